"""The cells of a block that stand for a value, each with what its row and its heading say about it."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

import numpy as np

from aliran.reading.cells.names import Meaning
from aliran.reading.cells.numbers import BELOW, Content, settle
from aliran.reading.cells.texts import Cells
from aliran.reading.layouts.block import Block
from aliran.reading.layouts.channels import raw_rows
from aliran.reading.layouts.qualifying import read_flags, read_limits
from aliran.reading.layouts.value_columns import ValueColumn
from aliran.reading.notes import quoted
from aliran.reading.vocabulary import key, terms, unit_of, words


@dataclass(frozen=True, eq=False)
class Entries:
    """Parallel columns, with a row for each value."""

    block_row: np.ndarray
    """Counted from 0."""
    column: np.ndarray
    """Which of the block's columns of values it is from."""
    text: Cells
    content: np.ndarray
    value: np.ndarray
    sign: np.ndarray
    variable: Cells
    station: Cells
    """Empty unless the heading names it."""
    unit: Cells
    heading_unit: Cells
    name_unit: Cells
    """What the variable's name says of the unit."""
    quality: Cells
    """The kind of word with which the publisher qualifies it, if any."""
    unknown_codes: Cells
    """Its qualifiers that no code list has, after their column's heading."""
    limit_unit: Cells
    """Where the value is a limit from another column: that limit's own unit."""

    def __getitem__(self, rows: np.ndarray) -> "Entries":
        if rows.all():
            return self
        return Entries(*(getattr(self, field.name)[rows] for field in fields(self)))


def find_entries(block: Block, columns: list[ValueColumn], decimal: str | None) -> Entries:
    of_rows = _row_variables(block)
    numbers = [one.column.numbers for one in columns]
    values = partial(settle, neighbours=numbers, decimal=decimal, separator=block.sheet.separator)
    parts, unwanted_rows = [], []
    unwanted: list[str] = []
    for at, one in enumerate(columns):
        own = one.meaning
        variable, name_unit = map(block.constant, (own.variable, own.unit)) if own else of_rows
        idle = variable.filled & ~variable.map(block.names.wanted.__contains__)
        present = idle & one.column.cells.filled
        unwanted += variable[present].texts.tolist()
        unwanted_rows.append(block.rows[present])
        variable = variable.where(~idle, block.constant(""))
        entries = _entries(block, one, variable, name_unit, partial(values, rows=block.rows, log=block.log))
        entries.column.fill(at)
        if not own and not one.station:
            empty = variable.filled & (entries.content == Content.EMPTY)
            block.log.on_rows("skipped", "without_value", block.rows[empty])
        parts.append(entries[variable.filled & (entries.content != Content.EMPTY)])
    rows = np.concatenate(unwanted_rows)
    block.log.on_rows("skipped", "unused_variables", rows, names=quoted(unwanted, 12))
    stacked = [[getattr(part, field.name) for part in parts] for field in fields(Entries)]
    return Entries(*map(_stack, stacked))


def _stack(parts: list) -> Any:
    return Cells.stack(parts) if isinstance(parts[0], Cells) else np.concatenate(parts)


def _row_variables(block: Block) -> tuple[Cells, Cells]:
    """Each row's variable and what its name says of the unit, by the first column with a known name."""
    variables = units = spelled = block.constant("")
    columns = block.with_role("variable")
    for column in columns:
        cells = block.filled_down(column) if len(columns) == 1 else column.cells
        meanings = [block.names.meaning(text) or Meaning("") for text in cells.texts]
        units = units.fill(cells.relabel([meaning.unit for meaning in meanings]))
        variables = variables.fill(cells.relabel([meaning.variable for meaning in meanings]))
        spelled = spelled.fill(cells)
    if columns and (unknown := ~variables.filled).any():
        rows, setting = block.rows[unknown], block.log.setting("columns.VARIABLE")
        block.log.on_rows(
            "skipped", "unknown_variables", rows, names=quoted(spelled[unknown].texts), setting=setting
        )
    return variables, units


def _entries(
    block: Block, one: ValueColumn, variable: Cells, name_unit: Cells, values: Callable[..., np.ndarray]
) -> Entries:
    def described(role: str) -> Cells:
        columns = one.describing(role, block)
        return columns[0].cells if columns else block.constant("")

    cells, numbers = one.column.cells, one.column.numbers
    counts = variable.map(lambda name: unit_of(name) == "MPN/100mL")
    value = values(numbers, wanted=variable.filled, counts=counts)
    content, sign = numbers.content[cells.codes], numbers.sign[cells.codes]
    unit, limit_unit = described("unit"), block.constant("")
    if (numbers.unit != "").any():
        unit = cells.relabel(numbers.unit).fill(unit)
    flagged, quality, unknown = read_flags(block, one.flags)
    sign = np.where(sign == 0, flagged, sign)
    sign = np.where(content == Content.UNDETECTED, BELOW, sign)
    # Some publishers write 0 for a value that was not detected.
    no_bound = np.isnan(value) | ((value == 0) & (sign == BELOW))
    unbounded = (sign != 0) & (content != Content.UNREADABLE) & no_bound
    if unbounded.any():
        limit, limit_unit = read_limits(
            block, one.describing("limit", block), unbounded & variable.filled, values
        )
        value = np.where(unbounded, limit, value)
        content = np.where(unbounded, np.where(np.isnan(limit), Content.UNDETECTED, Content.NUMBER), content)
    if key(" ".join(words(one.column.heading)[:1])) in terms("provisional"):
        quality = block.constant("provisional")
    quality = quality.where(quality.filled | ~raw_rows(block, variable), block.constant("provisional"))
    rows, station, heading_unit = np.arange(len(cells)), block.constant(one.station), block.constant(one.unit)
    return Entries(
        rows,
        np.zeros(len(cells), np.int16),
        cells,
        content,
        value,
        sign,
        variable,
        station,
        unit,
        heading_unit,
        name_unit,
        quality,
        unknown,
        limit_unit,
    )
