"""A name for each line, whatever the order of the file's rows."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from aliran.geography.columns import Columns
from aliran.geography.headers import NAMING
from aliran.geography.links import has_links, referred_header
from aliran.geography.options import setting
from aliran.geography.wording import located
from sim.arrays import Array


def line_names(columns: Columns, parts: Mapping[int, list[Array]]) -> dict[int, str]:
    """By row, in the file's order. Rows share a name only where the file's links take them for one reach."""
    headers = columns.headers(*NAMING)
    cells = {header: columns.names(header) for header in headers}
    referred = referred_header(columns, headers)
    if referred and columns.meanings[referred].key != "sequence":
        return _completed({**cells[columns.use(referred).name]}, parts, columns, shared=True)
    twins = _twins(parts, [*cells.values()], by_name_too=has_links(columns))
    rows = [row for row in columns.rows if row not in twins]

    def tells_apart(header: str) -> bool:
        return columns.meanings[header].rank < 0 or len({cells[header][row] for row in rows} - {""}) == len(
            rows
        )

    header = next(filter(tells_apart, headers), next(iter(headers), ""))
    labels = cells[columns.use(header).name] if header else dict.fromkeys(columns.rows, "")
    left_out = [located(labels[row] or "its copy", parts[row][0][0]) for row in twins]
    columns.log.on(left_out, "warning", "duplicates")
    return _completed({row: labels[row] for row in rows}, parts, columns, shared=False)


def outline(points: Array) -> bytes:
    """The same for a line and its copy, whichever way that is drawn."""
    rounded = points.round(7) + 0.0
    return min(rounded.tobytes(), rounded[::-1].tobytes())


def _twins(parts: Mapping[int, list[Array]], names: list[dict[int, str]], by_name_too: bool) -> set[int]:
    """The rows that repeat another's line. Links may need both of two lines that have their own names."""
    first: dict[tuple, int] = {}
    labels = {row: tuple((not one[row], one[row]) for one in names) for row in parts}
    for row in sorted(parts, key=lambda row: (labels[row], parts[row][0].tobytes())):
        first.setdefault((frozenset(map(outline, parts[row])), by_name_too and labels[row][:1]), row)
    return {*parts} - {*first.values()}


def _completed(
    labels: dict[int, str], parts: Mapping[int, list[Array]], columns: Columns, shared: bool
) -> dict[int, str]:
    """A label that is blank, or that several lines have, gets a number."""
    counts, numbers = Counter(labels.values()), Counter[str]()
    unclear = [row for row, label in labels.items() if not label or (counts[label] > 1 and not shared)]
    for row in sorted(unclear, key=lambda row: np.vstack(parts[row]).mean(axis=0).round(7).tolist()):
        stem = name = labels[row] or "line"
        while name == stem or name in counts:
            numbers[stem] += 1
            name = f"{stem} {numbers[stem]}"
        labels[row] = name
    if unclear:
        example = min(labels[row] for row in unclear)
        columns.log.note("data", "invented", name=example, setting=setting("columns.name"))
    return labels
