"""Splitting a sheet into its blocks: their headers, the titles above and the rows below."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from aliran.reading.cells.facts import stated_facts
from aliran.reading.cells.names import Names, Role
from aliran.reading.cells.texts import Cells
from aliran.reading.cells.timestamps import scan_timestamps
from aliran.reading.cells.zones import find_zone
from aliran.reading.forms.sheet import COMMENT, Sheet
from aliran.reading.layouts.bands import Band, header_band
from aliran.reading.layouts.block import Block, Column
from aliran.reading.layouts.crosstab import read_top, unpivoted
from aliran.reading.layouts.extents import extents
from aliran.reading.layouts.header import anchor_column, header_lines, named_columns, score
from aliran.reading.layouts.labels import when_in
from aliran.reading.layouts.side_by_side import part_of, side_by_side
from aliran.reading.notes import quoted

_ROWS_SEARCHED, _ROWS_SAMPLED = 60, 200
_TITLES_KEPT, _LONGEST_PREAMBLE = 100, 200


def find_blocks(sheet: Sheet, names: Names) -> Iterator[Block]:
    """A sheet may hold several, below or beside each other, as when an agency sends several stations."""
    earlier: list[Block] = []
    for block in _blocks(sheet, list(range(len(sheet.raw))), names):
        if earlier and not block.titles:
            # It only continues the table, with more stations or more variables.
            block.titles = earlier[-1].titles
            block.metadata = {role: fact for role, fact in earlier[-1].metadata.items() if role != "unit"}
        if earlier and block.rows.size and "zone" not in block.metadata:
            block.metadata |= _preambles_zone(block, earlier[-1])
        block.earlier_titles = earlier[0].titles if earlier else []
        earlier.append(block)
        yield block


def _preambles_zone(block: Block, before: Block) -> dict[str, str]:
    """A zone holds further down, also past a small table in a logger's preamble, such as its events."""
    zone = before.metadata.get("zone", "")
    if block.rows[0] <= _LONGEST_PREAMBLE:
        lines = _titles(block.sheet, np.arange(block.rows[0] - 1))
        zone = stated_facts(lines, block.names).get("zone", zone)
    return {"zone": zone} if find_zone(zone) else {}


def _blocks(sheet: Sheet, places: list[int], names: Names) -> Iterator[Block]:
    """`places` are those of the sheet's columns in the file."""
    rows, comments = np.flatnonzero(sheet.filled()), sheet.comments()
    if not rows.size:
        raise sheet.log.no_observations("empty")
    # A comment can be the header only if the block starts right below it.
    candidates = rows[~(comments[rows] & np.append(comments[rows[1:]], True))][:_LONGEST_PREAMBLE]
    scores = [score(sheet.row(row), names) for row in candidates[:_ROWS_SEARCHED]]
    if max(scores, default=()) < (True, 2):
        scores += [score(sheet.row(row), names) for row in candidates[_ROWS_SEARCHED:]]
    if not any(scores):
        yield from _without_header(sheet, rows, comments, names)
        return
    clearest = _main_line(sheet, candidates[scores.index(max(scores))], names)
    if tables := side_by_side(sheet.row(clearest), len(places), names):
        for table in tables:
            yield from _blocks(part_of(sheet, table), [places[at] for at in table], names)
        return
    for above, header, below in extents(sheet, rows, clearest, names):
        sheet.log.on_rows("skipped", "comments", below[comments[below]] + 1)
        below = below[~comments[below]]
        yield _cross_table(
            sheet, places, header_band(sheet, above, header, below, names), names
        ) or _plain_table(sheet, places, (above, header, below), names)


def _main_line(sheet: Sheet, header: int, names: Names) -> int:
    """A line of variables makes the clearest header, but another line may hold the stations' heading."""
    cells = sheet.row(header)
    side = next(at for at, cell in enumerate(cells) if cell)
    below = [sheet.row(row) for row in range(header + 1, min(header + 3, len(sheet)))]
    if anchor_column(cells, names) is not None or any(
        when_in(cell).date for row in below[:1] for cell in row[:side]
    ):
        return header

    def is_headed(line: list[str]) -> bool:
        return any(names.role(cell) for cell in line[:side] if not cell.endswith(":"))

    for row, line in enumerate(below, header + 1):
        if is_headed(line) and any(when_in(cell).parts for cell in line[side:]):
            return row
    above = (row for row in range(header - 1, max(header - 4, -1), -1) if any(sheet.row(row)[:side]))
    row = next(above, header)
    return row if is_headed(sheet.row(row)) else header


def _plain_table(
    sheet: Sheet, places: list[int], extent: tuple[np.ndarray, int, np.ndarray], names: Names
) -> Block:
    above, header, below = extent
    lines, below = header_lines(sheet, header, below, names)
    below = _sound_rows(sheet, below, max(map(len, lines)))
    over = sheet.row(header - 1) if above.size and above[-1] == header - 1 else []
    over = [] if over and COMMENT.match(over[0]) else over
    return _block(
        sheet, named_columns(_blank_columns(sheet, places, below), lines, over, names), below, above, names
    )


def _cross_table(sheet: Sheet, places: list[int], band: Band, names: Names) -> Block | None:
    """It is tried on the first rows, since most tables are none and some are long."""

    def below_band(rows: np.ndarray) -> Block:
        return _block(sheet, _blank_columns(sheet, places, rows), rows, band.above, names)

    if not band.below.size or not (top := read_top(below_band(band.below[:_ROWS_SAMPLED]), band)):
        return None
    rows = _sound_rows(sheet, band.below, len(band.lines[0].cells))
    return unpivoted(below_band(rows), top) if rows.size else None


def _blank_columns(sheet: Sheet, places: list[int], rows: np.ndarray) -> list[Column]:
    return [Column("", partial(sheet.cells, at, rows), number=place + 1) for at, place in enumerate(places)]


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
        columns = [
            Column(role, partial(sheet.cells, at, below), Role(role), number=at + 1)
            for at, role in enumerate(roles)
        ]
        yield _block(sheet, columns, below, titles, names)


def _block(sheet: Sheet, columns: list[Column], rows: np.ndarray, above: np.ndarray, names: Names) -> Block:
    titles = _titles(sheet, above)
    return Block(sheet, names, columns, rows + 1, titles, stated_facts(titles, names))


def _titles(sheet: Sheet, rows: np.ndarray) -> list[str]:
    return ["\t".join(filter(None, sheet.row(row)))[:500] for row in rows[-_TITLES_KEPT:]]
