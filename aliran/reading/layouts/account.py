"""What each column of a block was taken for, and which of the unused ones could matter."""

from itertools import groupby

import numpy as np

from aliran.reading.cells.names import TIME_ROLES
from aliran.reading.layouts.block import Block, Column
from aliran.reading.layouts.hints import hints_at, holds_dates
from aliran.reading.layouts.qualifying import read_flags
from aliran.reading.layouts.roles import on_other_days
from aliran.reading.layouts.value_columns import ValueColumn
from aliran.reading.notes import quoted
from aliran.reading.wording import say
from sim.messages import Message

_CHOSEN_AMONG = (*TIME_ROLES, "minute", "second", "station")
_DESCRIBING = ("flag", "unit", "limit")
_IDLE = ("other", "standard", "value")


def uses(block: Block, columns: list[ValueColumn], counts: np.ndarray) -> dict[Column, Message]:
    """What each column that is in use was taken for. `counts` are the usable values of the `columns`."""
    found = {}
    for column in block.columns:
        role = column.role.name if column.role else "other"
        if column in block.chosen or role not in (*_CHOSEN_AMONG, *_DESCRIBING, *_IDLE):
            found[column] = say("as_role", role=role)
    for one in columns:
        found |= dict.fromkeys(one.flags, say("as_role", role="flag"))
        found |= dict.fromkeys(one.describing("unit", block)[:1], say("as_role", role="unit"))
        found |= dict.fromkeys(one.describing("limit", block), say("as_role", role="limit"))
    for one in columns:
        variable = one.meaning.variable if one.meaning else say("as_values")
        found[one.column] = (
            say("at_station", what=variable, station=one.station)
            if one.station
            else say("as_role", role=variable)
        )
    for at in np.flatnonzero(counts == 0):
        found[columns[at].column] = say("in_vain", use=found[columns[at].column])
    return found


def account_of(block: Block, used: dict[Column, Message]) -> Message:
    """Names every column with a heading or a cell."""
    across = block.unpivoted.columns if block.unpivoted else []
    own = [column for column in block.columns if column.number]
    parts = [
        say("columns_as", names=[block.described(column) for column in alike], use=use)
        for use, alike in groupby((column for column in own if column in used), used.get)
    ]
    derived = [used[column] for column in block.columns if not column.number and column in used]
    if block.unpivoted and (inner := block.unpivoted.companions):
        parts.append(
            say("columns_as", names=[block.described(column) for column in inner], use=say("as_companions"))
        )
    if across:
        ends = {"first": block.described(across[0]), "last": block.described(across[-1])}
        parts.append(say("across", count=len(across), roles=derived, **ends))
    elif derived:
        parts.append(say("around", roles=derived))
    idle = [c for c in own if c not in used and (c.heading or c.cells.filled.any())]
    unused = say("unused", names=[block.described(column) for column in idle]) if idle else ""
    rows = {"first": int(block.rows.min()), "last": int(block.rows.max())}
    titles = say("below_titles", count=len(block.titles)) if block.titles else ""
    return say("account", file=block.log.file, titles=titles, parts=parts, unused=unused, **rows)


def account_of_unused(block: Block) -> Message:
    names = [block.described(column) for column in block.columns if column.heading and column.number]
    rows = {"first": int(block.rows.min()), "last": int(block.rows.max())}
    return say("unused_block", file=block.log.file, names=names, **rows)


def note_unused(block: Block, used: dict[Column, Message]) -> None:
    """Names the unused columns that could change what the values mean, also where no account is shown."""
    log = block.log
    idle = [column for column in block.columns if column not in used and column.cells.filled.any()]
    dates = [column for column in block.with_role("date") if column in used]
    for column in idle:
        role, name = column.role.name if column.role else "", block.name_of(column)
        if role in ("flag", "unit", "limit"):
            signs, quality, _ = read_flags(block, [column] if role == "flag" else [])
            grave = role == "unit" or signs.any() or quality.filled.any()
            log.on_file(
                "warning" if grave else "skipped",
                "loose_companion",
                column=name,
                setting=log.setting(f"columns.{role}"),
            )
        elif role == "value":
            log.on_file("warning", "other_values", column=name, setting=log.setting("columns.value"))
        elif dates and role in ("date", "") and holds_dates(column) and on_other_days(column, dates[0]):
            names = {"column": name, "chosen": block.name_of(dates[0])}
            log.on_file("assumed", "other_dates", setting=log.setting("columns.date"), **names)
    # A table with a column for each variable has named all its unknown columns already.
    if not any(column.meaning for column in block.columns):
        unknown = [column.heading for column in idle if not column.role]
        if telling := [heading for heading in unknown if hints_at(heading, "qualifier")]:
            log.on_file(
                "skipped", "telling_columns", names=quoted(telling, 12), setting=log.setting("columns.ROLE")
            )
