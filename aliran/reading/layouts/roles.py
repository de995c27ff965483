"""Telling a column by what it holds, where its heading is unknown or another column has the like."""

from collections.abc import Callable
from dataclasses import replace

from aliran.reading.cells.names import TIME_ROLES, Role
from aliran.reading.cells.timestamps import scan_timestamps
from aliran.reading.layouts.block import Block, Column
from aliran.reading.layouts.hints import (
    hints_at,
    holds_clocks,
    holds_dates,
    holds_layers,
    holds_signs,
    holds_units,
    holds_words,
    layer_depth_m,
)
from aliran.reading.vocabulary import key, words

_BY_CONTENT = 10_000
"""The rank of a role that no heading states: after every name in the vocabulary."""


def assign_roles(block: Block) -> None:
    """Gives the roles that no column has, but for the station's, to columns that fit."""
    _drop_idle_variable_column(block)
    _plural_parts(block)
    _depth_as_level(block)
    if not (block.with_role("variable") or any(column.meaning for column in block.columns)):
        _assign(block, "variable", lambda column: _holds_variables(column, block))
    if not any(map(block.with_role, TIME_ROLES)):
        _assign(block, "date", holds_dates)
    if block.with_role("date") and not block.with_role("time"):
        _assign(block, "time", holds_clocks)
    _prefer_sampling_date(block)
    for column in block.columns:
        if not column.role and (role := _companion_role(column, block)):
            column.meaning, column.role = None, Role(role, _BY_CONTENT)
    for column in block.unassigned:
        if role := _qualifying_role(column, block):
            column.role = Role(role, _BY_CONTENT)


def keep_usual_meanings(blocks: list[Block]) -> None:
    """A column that the user chose in one table of a sheet displaces none in a table that lacks it."""
    held = [{column.meaning.variable for column in block.columns if column.meaning} for block in blocks]
    anywhere = set().union(*held)
    for block, own in zip(blocks, held, strict=True):
        for column in block.unassigned if own != anywhere and not block.unpivoted else ():
            usual = block.names.usual_meaning(column.heading)
            column.meaning = usual if usual and usual.variable in anywhere - own else None


def take_for(block: Block, column: Column, role: str) -> None:
    column.role = Role(role)
    name = column.heading or column.number
    block.log.on_file("assumed", f"{role}_column", column=name, setting=block.log.setting(f"columns.{role}"))


def _assign(block: Block, role: str, fits: Callable[[Column], bool]) -> None:
    fitting = sorted(block.unassigned, key=lambda column: not hints_at(column.heading, "sampling"))
    if column := next(filter(fits, fitting), None):
        take_for(block, column, role)


def _depth_as_level(block: Block) -> None:
    """The user says that the values are levels, and the file has nothing else to offer."""
    has_values = block.with_role("value") or any(column.meaning for column in block.columns)
    if block.names.default_variable == "water_level" and not has_values and not block.with_role("variable"):
        for column in block.with_role("depth")[:1]:
            if column.role and column.role.rank >= 0 and not holds_words(column):
                column.role = replace(column.role, name="value")


def _plural_parts(block: Block) -> None:
    """`years, months, days, hours` are a date's parts together. Alone, each is more likely a duration."""
    plurals = {key(column.heading).removesuffix("s"): column for column in block.unassigned}
    if any(map(block.with_role, TIME_ROLES)) or not {"year", "month", "day"} <= set(plurals):
        return
    for part in {"year", "month", "day", "hour", "minute", "second"} & set(plurals):
        plurals[part].role = block.names.role(part)


def _holds_variables(column: Column, block: Block) -> bool:
    meanings = (
        block.names.meaning(text) for text in column.cells.texts[:50] if len(text) > 1 and text[0].isalpha()
    )
    return len({meaning.variable for meaning in meanings if meaning}) > 1


def _drop_idle_variable_column(block: Block) -> None:
    """A `PARAM` of codes beside a column of `Flow` does not make the table a long one."""
    if block.with_role("value") or not any(column.meaning for column in block.columns):
        return
    for column in block.with_role("variable"):
        if not any(map(block.names.meaning, column.cells.texts[:1000])):
            column.role = None


def _prefer_sampling_date(block: Block) -> None:
    """Beside `Sample date`, a plain `Date` on other days is that of the report."""
    dates = block.with_role("date")
    if not dates or not (role := dates[0].role) or role.rank < 0 or hints_at(dates[0].heading, "sampling"):
        return
    for column in [*dates[1:], *block.unassigned]:
        of_sampling = hints_at(column.heading, "sampling") and not hints_at(column.heading, "afterwards")
        if of_sampling and holds_dates(column) and on_other_days(column, dates[0]):
            column.role = replace(column.role or Role("date"), rank=-1)
            return


def on_other_days(column: Column, other: Column) -> bool:
    """Whether any of the first thousand rows differ in day or month, in whichever order these stand."""
    first, second = (scan_timestamps(each.cells[slice(1000)]) for each in (column, other))
    days = [[stamps.of_rows(part).astype(int) for part in ("month", "day")] for stamps in (first, second)]
    differs = (sum(days[0]) != sum(days[1])) | (days[0][0] * days[0][1] != days[1][0] * days[1][1])
    return bool((differs & first.dated & second.dated).any())


def _companion_role(column: Column, block: Block) -> str:
    """Of `BOD unit` or `BOD MDL`. `pH units` holds numbers."""
    tokens = words(column.heading)
    for cut in range(1, min(len(tokens), 4)):
        role = block.names.role(" ".join(tokens[cut:]))
        if role and role.name in ("unit", "limit") and block.names.meaning(" ".join(tokens[:cut])):
            return role.name if role.name == "limit" or holds_words(column) else ""
    return ""


def _qualifying_role(column: Column, block: Block) -> str:
    """Of a column that changes what the values beside it mean."""
    if holds_signs(column):
        return "flag"
    # Without a column of stations, top and bottom may be the ends of a reach.
    surface = [text for text in column.cells.texts[:10] if layer_depth_m(text) == 0]
    if holds_layers(column) and surface and (block.with_role("station") or key(surface[0]) != "top"):
        return "depth"
    wide = any(other.meaning for other in block.columns)
    return "unit" if (wide or not block.with_role("unit")) and holds_units(column) else ""
