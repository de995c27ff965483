"""The band of rows that heads a cross table, with each merged cell standing over all its columns."""

from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from aliran.reading.cells.names import TIME_ROLES, Names
from aliran.reading.forms.sheet import COMMENT, Sheet
from aliran.reading.layouts.header import anchor_column
from aliran.reading.layouts.labels import heading_role
from aliran.reading.vocabulary import words

_KEY_ROLES = ("variable", "station", *TIME_ROLES)
_LABEL_ROLES = ("station", "depth", *TIME_ROLES)
_MOST_LINES, _ROWS_SAMPLED = 8, 40


@dataclass(frozen=True)
class Line:
    cells: list[str]
    label: str = ""
    """The role that the row gives itself, as `Tanggal | 1 Mei | 2 Mei` does."""
    over: bool = False
    """Whether it stands above the header, where a title may stand too."""


@dataclass(frozen=True, eq=False)
class Band:
    lines: list[Line]
    variables_at: int | None
    """The column that names the variables, if one does."""
    above: np.ndarray
    """The titles' rows."""
    below: np.ndarray


def header_band(sheet: Sheet, above: np.ndarray, header: int, below: np.ndarray, names: Names) -> Band:
    cells = sheet.row(header)
    variables_at = _variables_at(cells, [sheet.row(row) for row in below[:_ROWS_SAMPLED]], names)
    keys = [at for at, cell in enumerate(cells) if _role(cell, names) in _KEY_ROLES]
    key = min(keys, default=0) if variables_at is None else variables_at
    lines = {header: (variables_at is not None and _labelled(cells, key, names, 1)) or Line(cells)}
    for row in takewhile(lambda row: _continues(sheet.row(row), cells, key), below[:_MOST_LINES]):
        lines[row] = Line(sheet.row(row))
    for row in below[:_ROWS_SAMPLED] if variables_at is not None else ():
        if line := _labelled(sheet.row(row), key, names, 1):
            lines[row] = line
    for row in above[::-1][:_MOST_LINES]:
        if line := line_above(sheet.row(row), key, names):
            if line.label or row + 1 in lines:
                lines[row] = line
        elif sum(map(bool, sheet.row(row))) < 3:
            break
    width = max(len(line.cells) for line in lines.values())
    padded = [
        Line(line.cells + [""] * (width - len(line.cells)), line.label, line.over)
        for _, line in sorted(lines.items())
    ]
    return Band(
        padded, variables_at, above[~np.isin(above, list(lines))], below[~np.isin(below, list(lines))]
    )


def key_column(header: list[str], names: Names) -> int:
    """The one that says what a row is of: its time or variable, or else its station."""
    stations = (at for at, cell in enumerate(header) if _role(cell, names) == "station")
    anchor = anchor_column(header, names)
    return next(stations, 0) if anchor is None else anchor


def _role(cell: str, names: Names) -> str:
    role = names.role(cell) if cell else None
    return role.name if role else ""


def _variables_at(header: list[str], rows: list[list[str]], names: Names) -> int | None:
    """By the names in a column, whatever stands above them. `Parameter` may also span variables' columns."""

    def known(at: int) -> int:
        meanings = (names.meaning(row[at]) for row in rows if at < len(row) and row[at][:1].isalpha())
        return len({meaning.variable for meaning in meanings if meaning})

    for at, cell in enumerate(header):
        role = _role(cell, names)
        spans = (
            bool(rows)
            and at > 0
            and not any(rows[0][:at])
            and bool(rows[0][at:])
            and rows[0][at] not in ("", cell)
        )
        if role == "variable" and not spans:
            return at
    if any(names.meaning(cell) for cell in header if cell):
        return None
    return next(
        (at for at in range(min(len(header), 3)) if known(at) > (_role(header[at], names) not in TIME_ROLES)),
        None,
    )


def _continues(cells: list[str], header: list[str], key: int) -> bool:
    """Its first cells are blank, or merged with the header's."""
    return all(cell in ("", above) for cell, above in zip(cells[: key + 1], header, strict=False))


def _labelled(cells: list[str], key: int, names: Names, fewest: int) -> Line | None:
    filled = [at for at, cell in enumerate(cells) if words(cell)]
    if (
        len(filled) <= fewest
        or filled[0] > key + 2
        or (role := _role(cells[filled[0]], names)) not in _LABEL_ROLES
    ):
        return None
    if any(_role(cells[at], names) for at in filled[1:]):
        return None
    return Line([cell if at in filled[1:] else "" for at, cell in enumerate(cells)], role)


def line_above(cells: list[str], key: int, names: Names) -> Line | None:
    """A row above the header that says something of each column. With one value, it is a title."""
    if COMMENT.match(cells[0]):
        return None
    return _labelled(cells, key, names, 2) or (None if any(cells[: key + 1]) else Line(cells, over=True))


def spread(lines: list[Line], names: Names) -> list[list[str]]:
    """Each line's cells. A merged cell holds its text on the left, and ends where one above it does."""
    own = [
        [
            "" if any(cell == upper.cells[at] for upper in lines[:level]) else cell
            for at, cell in enumerate(line.cells)
        ]
        for level, line in enumerate(lines)
    ]
    levels: list[list[str]] = []
    for level, line in enumerate(lines):
        cells = list(own[level])
        sparse = line.label and 2 * sum(map(bool, cells)) <= max(sum(map(bool, other)) for other in own)
        for at in range(1, len(cells)):
            spanning = any(lower[at] for lower in own[level + 1 :])
            if not any(lower[at - 1] for lower in own[level + 1 :]) and heading_role(cells[at - 1], names):
                continue
            begins = any(
                upper[at] and not other.label for upper, other in zip(own[:level], lines, strict=False)
            )
            if not cells[at] and ((spanning and not begins) or (sparse and any(other[at] for other in own))):
                cells[at] = cells[at - 1]
        levels.append(cells)
    return levels


def centred(texts: list[str], leaves: list[str]) -> list[str]:
    """A name may be typed over the middle of its columns, unmerged. The lowest line then shows the groups."""
    if texts[0] or not any(texts):
        return texts
    starts = [at for at, leaf in enumerate(leaves) if leaf == leaves[0]]
    names = [(at, text) for at, text in enumerate(texts) if text and text != texts[at - 1]]
    groups = list(zip(starts, [*starts[1:], len(texts)], strict=True))
    if len(names) != len(groups) or any(
        not start <= at < end for (at, _), (start, end) in zip(names, groups, strict=True)
    ):
        return texts
    return [text for (_, text), (start, end) in zip(names, groups, strict=True) for _ in range(start, end)]
