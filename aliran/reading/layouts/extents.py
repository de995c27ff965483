"""Where the tables on a sheet begin and end, one below the other."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from aliran.reading.cells.names import Names
from aliran.reading.forms.sheet import COMMENT, Sheet
from aliran.reading.layouts.bands import key_column, line_above
from aliran.reading.layouts.header import anchor_column, has_figures, score
from aliran.reading.layouts.labels import when_in

_COLUMNS_SEARCHED, _MOST_ROWS_TYPED, _MOST_WORDS = 6, 50_000, 2000
_HEADER_LINES = 4


def extents(
    sheet: Sheet, rows: np.ndarray, header: int, names: Names
) -> Iterator[tuple[np.ndarray, int, np.ndarray]]:
    """The rows above, the header and the rows below, for each block. `header` is the clearest of them."""
    anchor = key_column(sheet.row(header), names)
    headers = _headers_like(sheet, header, anchor, names)
    headers = sorted(headers + _other_headers(sheet, rows, headers, anchor, names))
    places = np.searchsorted(rows, headers)
    starts = [0, *(_title_start(sheet, rows, places[0], pair, anchor, names) for pair in pairwise(places))]
    heads = [_head(sheet, rows[place : place + _HEADER_LINES], anchor) for place in places]
    # A header that only repeats, page after page, starts no new block.
    new = [0] + [i for i in range(1, len(places)) if starts[i] < places[i] or heads[i] != heads[i - 1]]
    is_header, begins = np.zeros(len(sheet), bool), set(new)
    for i, place in enumerate(places):
        is_header[rows[place : place + (1 if i in begins else len(heads[i]))]] = True
    for i, end in zip(new, [*(starts[i] for i in new[1:]), len(rows)], strict=True):
        below = rows[places[i] + 1 : end]
        yield rows[starts[i] : places[i]], headers[i], below[~is_header[below]]


def _head(sheet: Sheet, rows: np.ndarray, anchor: int) -> list[list[str]]:
    """The header, and the rows below it that are blank at the side or merged with it."""
    lines = [sheet.row(rows[0])]
    for cells in map(sheet.row, rows[1:]):
        side = zip(cells[: anchor + 1], lines[0], strict=False)
        labelled = (
            len(cells) > anchor
            and cells[anchor][:1].isalpha()
            and any(when_in(cell).date for cell in cells[anchor + 1 :][-1:])
        )
        if not (labelled or all(cell in ("", above) for cell, above in side)):
            break
        lines.append(cells)
    return lines


def _headers_like(sheet: Sheet, header: int, anchor: int, names: Names) -> list[int]:
    """Every header that has the same name in the column `anchor`."""
    cells, column = sheet.row(header), sheet.column(anchor)
    if not cells[anchor]:
        return [header]
    needed = min(score(cells, names), (True, 2))
    alike = np.flatnonzero((column.texts == cells[anchor])[column.codes]).tolist()

    def is_header(row: int) -> bool:
        other = sheet.row(row)
        if other == cells or (found := score(other, names)) >= needed:
            return True
        if anchor_column(cells, names) is None and names.role(cells[anchor]):
            return (
                other[: anchor + 1] == cells[: anchor + 1]
                and any(other[anchor + 1 :])
                and not _is_fact(row, sheet, alike)
            )
        return row > header and found[:1] == (True,) and not any(when_in(cell).parts for cell in other)

    headers = list(filter(is_header, alike))
    # The lower half of a header that is merged down two rows has that name too.
    return [headers[0], *(row for before, row in pairwise(headers) if row > before + 1)]


def _is_fact(row: int, sheet: Sheet, alike: list[int]) -> bool:
    """`Lokasi | Jagir` just above a header."""
    return sum(map(bool, sheet.row(row))) == 2 and row + 1 in alike


def _other_headers(
    sheet: Sheet, rows: np.ndarray, headers: list[int], anchor: int, names: Names
) -> list[int]:
    """Those that call the dates or the variables by another name, or have them in another column."""
    anchored = np.zeros(len(sheet), bool)
    for at in range(min(_COLUMNS_SEARCHED, len(sheet.raw))) if len(sheet) <= _MOST_ROWS_TYPED else [anchor]:
        column = sheet.column(at)
        worded = np.flatnonzero(column.texts >= "A")
        if len(worded) <= _MOST_WORDS:
            anchored |= np.isin(
                column.codes, [code for code in worded if anchor_column([column.texts[code]], names) == 0]
            )
    anchored[headers] = False
    by_variables = _anchor_role(sheet.row(headers[0]), names) == "variable"
    found: list[int] = []
    for row in np.flatnonzero(anchored)[:_MOST_WORDS].tolist():
        place = int(np.searchsorted(rows, row))
        near = [other for other in headers + found if 0 < row - other <= _HEADER_LINES]
        if near and not any(has_figures(sheet.row(between)) for between in range(max(near) + 1, row)):
            continue
        following = rows[place + 1 : place + 1 + _HEADER_LINES]
        following = following[: next((at for at, other in enumerate(following) if other in headers), None)]
        if _heads_values(
            sheet.row(row), list(map(sheet.row, following)), by_variables, row > headers[0], names
        ):
            found.append(row)
    return found


def _anchor_role(cells: list[str], names: Names) -> str:
    anchor = anchor_column(cells, names)
    role = None if anchor is None else names.role(cells[anchor])
    return role.name if role else ""


def _heads_values(
    cells: list[str], following: list[list[str]], by_variables: bool, later: bool, names: Names
) -> bool:
    """A logger's preamble may list its sensors or its start below such names, and is no table."""
    if score(cells, names) < (True, 1 if later else 2) or COMMENT.match(cells[0]):
        return False
    anchor = anchor_column(cells, names) or 0
    below = [row[anchor] for row in following if len(row) > anchor and has_figures(row)]
    if _anchor_role(cells, names) == "variable":
        return by_variables and any(map(names.meaning, below))
    of_values = any(
        names.meaning(cell) or ((role := names.role(cell)) and role.name == "value") for cell in cells
    )
    return (later or of_values) and not has_figures(cells) and any(when_in(text).date for text in below)


def _title_start(
    sheet: Sheet, rows: np.ndarray, first: int, pair: tuple[int, int], anchor: int, names: Names
) -> int:
    """Where the titles above a later header begin, with such lines of stations or dates as the first has."""
    previous, header = pair
    place = header
    while place - 1 > previous:
        cells = sheet.row(rows[place - 1])
        texts = [cell for cell in cells if cell]
        labelled = len(texts) == 1 or any(text.endswith(":") or text.startswith(":") for text in texts[:2])
        labelled |= len(texts) == 2 and bool(names.role(texts[0]))
        dated = (
            len(cells) > anchor
            and cells[anchor][:1].isdigit()
            and not (len(texts) == 1 and when_in(texts[0]).rest)
        )
        twin = first - (header - place) - 1
        lines = (
            [line_above(row, anchor, names) for row in (cells, sheet.row(rows[twin]))]
            if twin >= 0
            else [None]
        )
        mirrored = all(lines) and len({line.label for line in lines if line}) == 1
        if not (COMMENT.match(cells[0]) or mirrored) and (dated or not labelled):
            break
        place -= 1
    return place
