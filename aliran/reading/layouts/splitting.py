"""Splitting a sheet into its blocks: their headers, the titles above and the rows below."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from aliran.reading.cells.facts import stated_facts
from aliran.reading.cells.names import Names, Role
from aliran.reading.cells.texts import Cells
from aliran.reading.cells.timestamps import scan_timestamps
from aliran.reading.forms.sheet import COMMENT, Sheet
from aliran.reading.layouts.block import Block, Column
from aliran.reading.layouts.header import anchor_column, header_lines, named_columns, score
from aliran.reading.notes import quoted

_ROWS_SEARCHED = 60
_TITLES_KEPT = 100


def find_blocks(sheet: Sheet, names: Names) -> Iterator[Block]:
    """A file may hold several, one below the other, as when an agency sends several stations at once."""
    rows, comments = np.flatnonzero(sheet.filled()), sheet.comments()
    if not rows.size:
        raise sheet.log.no_observations("empty")
    # A comment can be the header only if the block starts right below it.
    candidates = rows[~(comments[rows] & np.append(comments[rows[1:]], True))][:_ROWS_SEARCHED]
    scores = [score(sheet.row(row), names) for row in candidates]
    if not any(scores):
        yield from _without_header(sheet, rows, comments, names)
        return
    for above, header, below in _extents(sheet, rows, candidates[scores.index(max(scores))], names):
        sheet.log.on_rows("skipped", "comments", below[comments[below]] + 1)
        lines, below = header_lines(sheet, header, below[~comments[below]], names)
        below = _sound_rows(sheet, below, max(map(len, lines)))
        spanned = above.size and above[-1] == header - 1 and not comments[header - 1]
        columns = named_columns(sheet, lines, sheet.row(header - 1) if spanned else [], below, names)
        yield _block(sheet, columns, below, above, names)


def _extents(
    sheet: Sheet, rows: np.ndarray, header: int, names: Names
) -> Iterator[tuple[np.ndarray, int, np.ndarray]]:
    """The rows above, the header and the rows below, for each block."""
    anchor = anchor_column(sheet.row(header), names) or 0
    headers = _headers_like(sheet, header, anchor, names)
    places = np.searchsorted(rows, headers)
    starts = [0, *(_title_start(sheet, rows, before, place, anchor) for before, place in pairwise(places))]
    # A header that only repeats, page after page, starts no new block.
    new = [0] + [
        i
        for i in range(1, len(places))
        if starts[i] < places[i] or sheet.row(headers[i]) != sheet.row(headers[i - 1])
    ]
    is_header = np.isin(np.arange(len(sheet)), headers)
    for i, end in zip(new, [*(starts[i] for i in new[1:]), len(rows)], strict=True):
        below = rows[places[i] + 1 : end]
        yield rows[starts[i] : places[i]], headers[i], below[~is_header[below]]


def _headers_like(sheet: Sheet, header: int, anchor: int, names: Names) -> list[int]:
    """Every header that has the same name in the column `anchor`."""
    cells, column = sheet.row(header), sheet.column(anchor)
    if not cells[anchor]:
        return [header]
    needed = min(score(cells, names), (True, 2))
    alike = np.flatnonzero((column.texts == cells[anchor])[column.codes]).tolist()
    headers = [row for row in alike if sheet.row(row) == cells or score(sheet.row(row), names) >= needed]
    # The lower half of a header that is merged down two rows has that name too.
    return [headers[0], *(row for before, row in pairwise(headers) if row > before + 1)]


def _title_start(sheet: Sheet, rows: np.ndarray, previous: int, place: int, anchor: int) -> int:
    """Where the titles above a later header begin."""
    while place - 1 > previous:
        cells = sheet.row(rows[place - 1])
        texts = [cell for cell in cells if cell]
        labelled = len(texts) == 1 or any(text.endswith(":") for text in texts[:2])
        dated = len(cells) > anchor and cells[anchor][:1].isdigit()
        if not COMMENT.match(cells[0]) and (dated or not labelled):
            break
        place -= 1
    return place


def _sound_rows(sheet: Sheet, rows: np.ndarray, width: int) -> np.ndarray:
    """Without the rows whose cells may have slipped into the wrong columns."""
    if not sheet.separator or not rows.size:
        return rows
    log, widths = sheet.log, sheet.widths[rows]
    slipped = sheet.filled(width)[rows] if widths.max() > width else np.zeros(len(rows), bool)
    log.on_rows("skipped", "long_rows", rows[slipped] + 1, separator=sheet.separator)
    if sheet.separator == " ":
        short = widths < width
        log.on_rows("skipped", "short_rows", rows[short] + 1)
        return rows[~slipped & ~short]
    uneven = ~slipped & (widths != np.bincount(widths).argmax()) & (widths != width) & (widths > 1)
    log.on_rows("warning", "uneven_rows", rows[uneven] + 1)
    return rows[~slipped]


def _without_header(sheet: Sheet, rows: np.ndarray, comments: np.ndarray, names: Names) -> Iterator[Block]:
    """Timestamps and values below comments that say what they are, as in a NOOS file."""
    starts = np.flatnonzero(comments[rows] & ~np.append(True, comments[rows[:-1]]))
    titles = np.array([], int)
    for part in np.split(rows, starts):
        below = part[~comments[part]]
        titles = np.concatenate([titles[-_TITLES_KEPT:], part[comments[part]]])
        if not below.size and part[0] > rows[0]:
            continue
        first = sheet.row(below[0] if below.size else part[0])
        roles = ["date", "time", "value"] if len(first) == 3 and ":" in first[1] else ["date", "value"]
        if len(first) != len(roles) or not scan_timestamps(Cells.of(first[:1])).dated.all():
            setting = sheet.log.setting("columns.date")
            raise sheet.log.no_observations("no_header", cells=quoted(first), setting=setting)
        below = _sound_rows(sheet, below, len(roles))
        columns = [Column(role, partial(sheet.cells, at, below), Role(role)) for at, role in enumerate(roles)]
        yield _block(sheet, columns, below, titles, names)


def _block(sheet: Sheet, columns: list[Column], rows: np.ndarray, above: np.ndarray, names: Names) -> Block:
    titles = ["\t".join(filter(None, sheet.row(row)))[:500] for row in above[-_TITLES_KEPT:]]
    return Block(sheet, names, columns, rows + 1, titles, stated_facts(titles, names))
