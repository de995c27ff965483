"""Tables that stand side by side on a sheet, each with its own column of dates or variables."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from aliran.reading.cells.names import TIME_ROLES, Names
from aliran.reading.forms.sheet import Sheet
from aliran.reading.layouts.header import anchor_column


def side_by_side(header: list[str], width: int, names: Names) -> list[list[int]]:
    """The columns of each table. A column of stations that only the first has serves them all."""
    anchor = anchor_column(header, names)
    if anchor is None or header.count(header[anchor]) < 2:
        return []
    first = next(
        at for at, cell in enumerate(header) if cell and header.count(cell) == header.count(header[anchor])
    )
    starts = [at for at, cell in enumerate(header) if cell == header[first]]
    tables = [list(range(start, end)) for start, end in pairwise([*starts, width])]
    roles = [role.name if (role := names.role(cell)) else "" for cell in header] + [""] * width
    if len({_holds(table, header, roles, names) for table in tables}) > 1 or not _holds(
        tables[0], header, roles, names
    ):
        return []
    stations = [at for at in range(starts[1]) if roles[at] == "station"]
    shared = [] if "station" in roles[starts[1] :] else stations
    return [list(range(starts[0])) + tables[0], *(table + shared for table in tables[1:])]


def _holds(table: list[int], header: list[str], roles: list[str], names: Names) -> str:
    """`values` if a heading says so, `unknown` if one may be a station's, and else nothing."""
    headed = [at for at in table if at < len(header) and header[at] and roles[at] not in TIME_ROLES]
    if any(roles[at] == "value" or names.meaning(header[at]) for at in headed):
        return "values"
    return "unknown" if any(not roles[at] for at in headed) else ""


def part_of(sheet: Sheet, columns: list[int]) -> Sheet:
    widths = np.full(len(sheet), len(columns))
    return replace(sheet, raw=[sheet.raw[at] for at in columns], widths=widths, _trimmed={})
