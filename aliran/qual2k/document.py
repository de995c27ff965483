"""A scenario's keys as YAML with comments, and its tables as CSV."""

import csv
import io
import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from aliran.scenario.saving import one_line

_WIDTH = 120
_COMMENTS = {
    "timezone": "The file's clock, with any daylight saving.",
    "assumptions": "What the import left out or took as given. The report repeats each.",
    "model": "Every key is in docs/scenario-keys.md. Nitrogen and phosphorus are in mg/L here, not ug/L.",
    "scheme": "For a finer river than QUAL2K's: scheme: second_order, with a cell_length_m.",
    "discharge_m3_per_s": "The headwater's flow.",
    "reaches": "From upstream. Each has `cells` fully mixed cells: QUAL2K's elements.",
    "network": "The reaches, and which each flows into. A kilometre below counts from the top of its reach.",
    "substances": "bod is the fast CBOD, as ultimate BOD. Rates are at 20 degC; a list is by reach.",
    "kinetics": "Each process is off when its group is removed.",
    "weather": "Longitude counts east.",
    "spin_up_days": "The file's days before its last. They repeat its date, and start from `initial`.",
    "inflows": "Point sources. A daily cycle is mean + amplitude cos(2 pi (hour - peak_h) / 24).",
    "diffuse_inflows": "Each discharge is the total over its stretch.",
    "weirs": "Where water falls and takes up oxygen.",
    "observations": "The file's field data. A date without a time is the mean of that day.",
    "twin": "Synthetic readings. To assimilate your own, list `stations` and set observations.path.",
    "alarms": "One day cannot show a sudden rise of a load.",
    "design": "Switch this on to see where a new station would help most.",
    "validation": "Stations are hidden in turn, and predicted from the rest.",
}


def scenario_text(keys: Mapping[str, Any], heading: str) -> str:
    return "\n".join([*(f"# {line}" for line in textwrap.wrap(heading, _WIDTH - 2)), *_group(keys, 0), ""])


def table_text(rows: list[dict[str, Any]]) -> str:
    text = io.StringIO()
    columns = list(dict.fromkeys(key for row in rows for key in row))
    writer = csv.DictWriter(text, columns, lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def _group(keys: Mapping[str, Any], depth: int, is_item: bool = False) -> Iterator[str]:
    indent = "  " * depth
    for key, value in keys.items():
        if key in _COMMENTS and not is_item:
            yield from [""] * (depth < 2)
            yield f"{indent}# {_COMMENTS[key]}"
        line = f"{indent}{key}: {one_line(value)}"
        if isinstance(value, dict) and "by_hour" not in value and (len(line) > _WIDTH or not depth):
            yield f"{indent}{key}:"
            yield from _group(value, depth + 1, is_item)
        elif key == "assumptions" or (isinstance(value, list) and any(isinstance(v, dict) for v in value)):
            yield f"{indent}{key}:"
            for item in value:
                yield from _item(item, depth + 1)
        else:
            yield from _wrapped(line, value, indent)


def _item(item: Any, depth: int) -> Iterator[str]:
    indent = "  " * depth
    if isinstance(item, dict) and "concentrations_mg_per_l" in item:
        first, *rest = _group(item, depth + 1, is_item=True)
        yield from (f"{indent}- {first.lstrip()}", *rest)
    else:
        yield from _wrapped(f"{indent}- {one_line(item)}", item, indent)


def _wrapped(line: str, value: Any, indent: str) -> list[str]:
    """Only lists of numbers are broken, as a break within a name would need care."""
    if not (isinstance(value, list) or (isinstance(value, dict) and "by_hour" in value)):
        return [line]
    return textwrap.wrap(line, _WIDTH, subsequent_indent=f"{indent}    ", break_on_hyphens=False)
