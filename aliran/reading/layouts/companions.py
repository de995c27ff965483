"""Which values a column of flags, units or detection limits is about, in a table with several variables."""

from dataclasses import replace

from aliran.reading.layouts.block import Block, Column
from aliran.reading.layouts.hints import holds_signs
from aliran.reading.layouts.qualifying import companions
from aliran.reading.layouts.value_columns import ValueColumn
from aliran.reading.vocabulary import key, split_brackets

_ROLES = ("flag", "unit", "limit")


def with_companions(block: Block, columns: list[ValueColumn]) -> list[ValueColumn]:
    """`BOD, Unit, DO, Unit` gives each variable the column beside it, and `BOD unit` the one it names."""
    if not all(one.meaning and one.column.meaning for one in columns):
        return columns
    found = {one.column: one for one in columns}
    named = {flag for flags in companions(block).values() for flag in flags}
    for role in _ROLES:
        alike = [column for column in block.with_role(role) if column not in named]
        for companion in alike:
            owners = _owners(companion, alike, block)
            for column, one in found.items():
                if owners is not None:
                    found[column] = _attached(one, companion, role, column in owners)
    return list(found.values())


def _owners(companion: Column, alike: list[Column], block: Block) -> list[Column] | None:
    """None where neither its heading nor its place says."""
    heading = key(companion.heading)
    by_name = [
        column
        for column in block.columns
        if column not in alike and (name := key(split_brackets(column.heading)[0]))
        if not column.role and heading != name and (heading.startswith(name) or heading.endswith(name))
    ]
    if by_name:
        return [max(by_name, key=lambda column: len(key(split_brackets(column.heading)[0])))]
    repeated = [
        column for column in alike if key(column.heading).rstrip("0123456789") == heading.rstrip("0123456789")
    ]
    if len(repeated) > 1:
        before = _neighbour(repeated[0], block, -1) is None or (
            _neighbour(repeated[-1], block, 1) is not None and holds_signs(companion)
        )
        return list(filter(None, [_neighbour(companion, block, 1 if before else -1)]))
    if companion.role and companion.role.rank < 0:
        return block.columns
    if not heading and holds_signs(companion):
        return list(filter(None, [_neighbour(companion, block, 1) or _neighbour(companion, block, -1)]))
    return None


def _neighbour(companion: Column, block: Block, step: int) -> Column | None:
    """The next column of values on one side, past other companions."""
    beyond = block.columns[block.columns.index(companion) :: step][1:]
    column = next((column for column in beyond if not (column.role and column.role.name in _ROLES)), None)
    return column if column and not column.role else None


def _attached(one: ValueColumn, companion: Column, role: str, belongs: bool) -> ValueColumn:
    if role == "flag":
        flags = tuple(flag for flag in one.flags if flag is not companion)
        return replace(one, flags=(*flags, companion) if belongs else flags)
    return replace(one, beside=one.beside | {role: one.beside.get(role, []) + [companion] * belongs})
