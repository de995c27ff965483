"""The dates and stations that are typed above a table or between its rows, and not in a column."""

from dataclasses import replace

import numpy as np

from aliran.reading.cells.facts import stated_facts
from aliran.reading.cells.names import TIME_ROLES, Role
from aliran.reading.cells.texts import Cells
from aliran.reading.layouts.block import Block, Column
from aliran.reading.layouts.groups import count_groups
from aliran.reading.layouts.labels import station_in, when_in, without_numbering
from aliran.reading.notes import quoted
from aliran.reading.vocabulary import key, terms

_MOST_ROWS_TYPED = 50_000


def date_from_titles(block: Block) -> None:
    """For a table of one visit: one that has no column of times, and each station and variable once."""
    if any(block.with_role(role) for role in TIME_ROLES if role not in ("time", "period", "year")):
        return
    if any(
        when_in(text).date
        for role in TIME_ROLES
        for c in block.with_role(role)
        for text in c.cells.texts[:20]
    ):
        return
    keys = [
        c.carried_down.codes for role in ("station", "substation", "variable") for c in block.with_role(role)
    ]
    if "date" in block.metadata or not keys or count_groups(*keys) < 0.6 * len(block.rows):
        return
    for texts in (block.titles, [block.sheet.name], block.earlier_titles, [block.sheet.file_stem]):
        whens = {replace(when, rest="") for when in map(when_in, texts) if when.date or when.month}
        if len(whens) == 1:
            when = whens.pop()
            block.columns += [
                Column(role, block.constant(text), Role(role)) for role, text in when.parts.items()
            ]
            block.log.on_file(
                "assumed", "date_from_title", date=when.date or f"{when.day} {when.month}".strip()
            )
        if whens:
            return


def with_sections(block: Block) -> Block:
    """A line such as `Stasiun: Jagir` or `Februari 2023` among the rows holds for those below it."""
    if len(block.rows) > _MOST_ROWS_TYPED or len(block.columns) < 2:
        return block
    sheet = block.sheet
    short = np.unique(block.rows[~sheet.filled(3)[block.rows - 1]]) - 1
    texts = {row + 1: "\t".join(filter(None, sheet.row(row))) for row in _lone(short, block)}
    facts = {
        row: fact for row, text in texts.items() if row < block.rows.max() and (fact := _fact(text, block))
    }
    bare = {
        row: {"station": station_in(without_numbering(text))}
        for row, text in texts.items()
        if row not in facts
    }
    if not any("station" in fact for fact in facts.values()) and _are_stations(bare, facts, block):
        facts |= bare
        block.log.on_file(
            "assumed", "stations_in_titles", names=quoted(one["station"] for one in bare.values())
        )
    roles = [role for role in ("station", "date", "month") if any(role in fact for fact in facts.values())]
    if not (roles := [role for role in roles if not block.with_role(role)]):
        return block
    block = block.of_rows(~np.isin(block.rows, list(facts)))
    for role in roles:
        starts = sorted(row for row, fact in facts.items() if role in fact)
        labels = Cells.of([block.metadata.get(role, ""), *(facts[row][role] for row in starts)])
        block.columns.append(Column(role, labels[np.searchsorted(starts, block.rows)], Role(role)))
    return block


def _lone(rows: np.ndarray, block: Block) -> list[int]:
    """The rows with one text, or with a label and its value."""
    sheet = block.sheet
    cells = [sheet.cells(at, rows) for at in range(min(3, len(sheet.raw)))]
    single = sum(one.filled.astype(int) for one in cells) == 1
    labelled = np.logical_or.reduce(
        [one.map(lambda text: text[:1].isalpha() and bool(block.names.role(text))) for one in cells[:2]]
    )
    worded = np.logical_or.reduce([one.map(lambda text: any(map(str.isalpha, text))) for one in cells])
    return rows[(single & worded) | labelled].tolist()


def _fact(text: str, block: Block) -> dict[str, str]:
    facts = stated_facts([text], block.names)
    when = when_in(facts.get("date") or text)
    if "station" in facts:
        return {"station": facts["station"]}
    if when.rest or when.day:
        return {}
    return {role: part for role, part in when.parts.items() if role in ("date", "month")}


def _are_stations(lines: dict[int, dict[str, str]], others: dict, block: Block) -> bool:
    """Bare names are, if the first stands above all rows and the same times come again below each."""
    keys = [c.cells.codes for role in (*TIME_ROLES, "variable") for c in block.with_role(role)]
    if len(lines) < 2 or not keys or others or min(lines) > block.rows.min():
        return False
    if any(
        block.names.mentioned(line["station"]) or key(line["station"]) in terms("summary")
        for line in lines.values()
    ):
        return False
    body = ~np.isin(block.rows, list(lines))
    keys = [codes[body] for codes in keys]
    section = np.searchsorted(sorted(lines), block.rows[body])
    return count_groups(section, *keys) >= 1.5 * count_groups(*keys)
