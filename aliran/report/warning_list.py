"""The warnings that open the page. Those on rows of the data come by kind, and in full further down."""

import re

import xarray as xr

from estimation.result import notes

_ON_ROWS = re.compile(r"(?P<file>.+?): (?P<finding>.+) \(rows? \d[^()]*\)\.", re.DOTALL)


def data_warnings(result: xr.Dataset) -> list[str]:
    return [text for text in notes(result, "warning") if _ON_ROWS.fullmatch(text)]


def opening_warnings(result: xr.Dataset) -> list[str]:
    others, alike = [], dict[tuple[str, ...], list[re.Match[str]]]()
    for text in notes(result, "warning"):
        if match := _ON_ROWS.fullmatch(text):
            alike.setdefault(_kind(match["finding"]), []).append(match)
        else:
            others.append(text)
    return [*others, *map(_first_of, alike.values())]


def _kind(finding: str) -> tuple[str, ...]:
    """The first words, without counts and plurals, such as `found duplicate of`."""
    return tuple(word.removesuffix("s") for word in re.findall(r"[a-z]+", finding)[:3])


def _first_of(alike: list[re.Match[str]]) -> str:
    more = len(alike) - 1
    rest = f", and {more:,} more warning{'s' * (more > 1)} like this" if more else ""
    return f"{alike[0]['file']}: {alike[0]['finding']}. “Data and model” has the rows{rest}."
