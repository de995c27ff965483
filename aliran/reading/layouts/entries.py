"""The cells of a table that stand for a value, each with what its row and its heading say about it."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from aliran.reading.cells.names import Names
from aliran.reading.cells.numbers import ABOVE, BELOW, Content, Numbers, scan_numbers, settle
from aliran.reading.cells.texts import Cells
from aliran.reading.layouts.block import Block
from aliran.reading.layouts.value_columns import ValueColumn
from aliran.reading.notes import quoted
from aliran.reading.options import setting
from aliran.reading.vocabulary import key, terms, words


@dataclass(frozen=True, eq=False)
class Entries:
    """Parallel columns, with a row for each value."""

    position: np.ndarray
    """The row of the table, from 0."""
    text: Cells
    kind: np.ndarray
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

    def __getitem__(self, rows: np.ndarray) -> "Entries":
        if rows.all():
            return self
        return Entries(*(getattr(self, field.name)[rows] for field in fields(self)))


def gather(table: Block, series: list[ValueColumn], names: Names, decimal: str | None) -> Entries:
    variables, name_units = _row_variables(table, names)
    scans = [scan_numbers(one.column.cells) for one in series]
    parts, unwanted_rows = [], []
    unwanted: list[str] = []
    for one, numbers in zip(series, scans, strict=True):
        own = one.meaning
        variable, name_unit = (
            (table.constant(own.variable), table.constant(own.unit)) if own else (variables, name_units)
        )
        idle = variable.filled & ~variable.map(names.wanted.__contains__)
        present = idle & one.column.cells.filled
        unwanted += variable[present].texts.tolist() if present.any() else []
        unwanted_rows.append(table.rows[present])
        variable = variable.where(~idle, table.constant(""))
        entries = _entries(table, one, variable, name_unit, numbers, scans, decimal)
        if not own and not one.station:
            empty = variable.filled & (entries.kind == Content.EMPTY)
            table.log.count("skipped", "skipped #row without a value", table.rows[empty])
        parts.append(entries[variable.filled & (entries.kind != Content.EMPTY)])
    text = f"skipped #value of variables that the scenario does not use: {quoted(unwanted, 12)}"
    table.log.count("skipped", text, np.concatenate(unwanted_rows))
    stacked = [[getattr(part, field.name) for part in parts] for field in fields(Entries)]
    return Entries(*map(_stack, stacked))


def _stack(parts: list) -> Any:
    return Cells.stack(parts) if isinstance(parts[0], Cells) else np.concatenate(parts)


def _row_variables(table: Block, names: Names) -> tuple[Cells, Cells]:
    """Each row's variable and what its name says of the unit, by the first column with a known name."""
    variables = units = spelled = table.constant("")
    columns = table.with_role("variable")
    for column in columns:
        cells = table.filled_down(column) if len(columns) == 1 else column.cells
        meanings = {text: meaning for text in cells.texts if (meaning := names.meaning(text))}
        found = [
            {text: getattr(meaning, part) for text, meaning in meanings.items()}
            for part in ("variable", "unit")
        ]
        units = units.fill(cells.replace(found[1]))
        variables, spelled = variables.fill(cells.replace(found[0])), spelled.fill(cells)
    if columns and (unknown := ~variables.filled).any():
        table.log.count(
            "skipped",
            f"skipped #row of no known variable: {quoted(spelled[unknown].texts)}; "
            f"{setting('columns.VARIABLE')} names one",
            table.rows[unknown],
        )
    return variables, units


def _entries(
    table: Block,
    series: ValueColumn,
    variable: Cells,
    name_unit: Cells,
    numbers: Numbers,
    neighbours: list[Numbers],
    decimal: str | None,
) -> Entries:
    def values(numbers: Numbers, wanted: np.ndarray) -> np.ndarray:
        return settle(
            numbers,
            neighbours,
            decimal=decimal,
            separator=table.separator,
            rows=table.rows,
            wanted=wanted,
            log=table.log,
        )

    def described(role: str) -> Cells:
        columns = table.with_role(role) if series.described_by_row else []
        return columns[0].cells if columns else table.constant("")

    cells = numbers.cells
    value, kind, sign = values(numbers, variable.filled), numbers.kind[cells.codes], numbers.sign[cells.codes]
    unit, quality = described("unit"), table.constant("")
    if (numbers.unit != "").any():
        own = Cells.of(numbers.unit)
        unit = Cells(own.codes[cells.codes], own.texts).fill(unit)
    for column in series.flags:
        sign = np.where(sign == 0, column.cells.map(_sign, np.int8), sign)
        quality = quality.fill(column.cells.rename(_quality))
    sign = np.where(kind == Content.UNDETECTED, BELOW, sign)
    # Some publishers write 0 for a value that was not detected.
    unbounded = (
        (sign != 0) & (kind != Content.UNREADABLE) & (np.isnan(value) | ((value == 0) & (sign == BELOW)))
    )
    if unbounded.any():
        limit = values(scan_numbers(described("limit")), unbounded & variable.filled)
        value = np.where(unbounded, limit, value)
        kind = np.where(unbounded, np.where(np.isnan(limit), Content.UNDETECTED, Content.NUMBER), kind)
        unit = unit.where(~unbounded, described("limit_unit").fill(unit))
    if key(" ".join(words(series.column.heading)[:1])) in terms("provisional"):
        quality = table.constant("provisional")
    heading_unit = table.constant(series.unit)
    position = np.arange(len(cells))
    return Entries(
        position,
        cells,
        kind,
        value,
        sign,
        variable,
        table.constant(series.station),
        unit,
        heading_unit,
        name_unit,
        quality,
    )


def _sign(flag: str) -> int:
    if "<" in flag or "≤" in flag or key(flag) in terms("below"):
        return BELOW
    return ABOVE if ">" in flag or "≥" in flag or key(flag) in terms("above") else 0


def _quality(flag: str) -> str:
    return next((kind for kind in ("rejected", "extreme", "doubtful") if key(flag) in terms(kind)), "")
