"""Blocks of one sheet that only their titles tell apart."""

import re

from aliran.reading.cells.names import TIME_ROLES, Role
from aliran.reading.layouts.block import Block, Column
from aliran.reading.layouts.labels import station_in, when_in, without_numbering
from aliran.reading.notes import quoted
from aliran.reading.vocabulary import leading, terms, words

_ROWS_COMPARED = 100


def stations_from_titles(blocks: list[Block]) -> None:
    """The titles are places if they say so or name rivers, or if the blocks contradict each other."""
    names = [_title_name(block) for block in blocks] if len(blocks) > 1 else []
    if not all(names) or len(set(names)) < 2 or not _share_stations(blocks):
        return
    stated = all("station" in block.metadata for block in blocks)
    if not (stated or all(leading(words(name), terms("river")) for name in names) or _contradict(blocks)):
        blocks[0].log.on_file("warning", "titles_not_stations", names=quoted(names))
        return
    for block, name in zip(blocks, names, strict=True):
        points = block.with_role("station")[:1]
        if (
            not points
            and not any(column.meaning for column in block.columns)
            and not block.with_role("value")
        ):
            # The stations are in the headings.
            for column in block.unassigned:
                column.heading = column.heading and f"{name} {column.heading}"
            continue
        for column in points:
            column.role = Role("substation")
        block.columns.append(Column("station", block.constant(name), Role("station")))
    blocks[0].log.on_file("assumed", "stations_in_titles", names=quoted(names))


def _title_name(block: Block) -> str:
    """The last title that is about neither a time nor a variable."""
    if "station" in block.metadata:
        return block.metadata["station"] if block.with_role("station") else ""
    for title in block.titles[::-1]:
        when = when_in(title)
        if when.date or when.month or block.names.mentioned(title) or "variable" in block.metadata:
            return ""
        if when.rest and not re.search(r"[:=\t#]", title):
            return station_in(without_numbering(when.rest if when.year else title))
    return ""


def _share_stations(blocks: list[Block]) -> bool:
    """Whether a station and a variable are in more than one of them."""
    seen: set[tuple] = set()
    for block in blocks:
        series = {key[1:] for key in _first_values(block)}
        if series & seen:
            return True
        seen |= series
    return False


def _contradict(blocks: list[Block]) -> bool:
    """Whether many of a block's first values differ from an earlier one's for the same times."""
    seen: dict[tuple, str] = {}
    for block in blocks:
        values = _first_values(block)
        if 3 * sum(seen.get(key, text) != text for key, text in values.items()) >= max(len(values), 1):
            return True
        seen |= values
    return False


def _first_values(block: Block) -> dict[tuple, str]:
    """By time, station and variable, all as the sheet spells them."""

    def texts(row: int, *roles: str) -> tuple[str, ...]:
        return tuple(column.cells.at(row) for role in roles for column in block.with_role(role)[:1])

    stated = block.metadata.get("date"), *(when_in(title).year for title in block.titles[-1:])
    headed = [column for column in block.columns if column.meaning]
    columns = headed or block.with_role("value")[:1] or block.unassigned
    return {
        (
            (*stated, *texts(row, *TIME_ROLES)),
            *texts(row, "station", "variable"),
            column.meaning.variable if column.meaning else column.heading,
        ): column.cells.at(row)
        for row in range(min(len(block.rows), _ROWS_COMPARED))
        for column in columns
    }
