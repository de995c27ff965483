"""Which columns hold values, and of what and where: long, or wide by variable, by station or by date."""

import re
from dataclasses import dataclass, replace

import numpy as np

from aliran.reading.cells.names import Meaning, Names, Role
from aliran.reading.cells.numbers import Content, scan_numbers
from aliran.reading.cells.texts import Cells
from aliran.reading.cells.timestamps import scan_timestamps
from aliran.reading.cells.units import is_unit, measure
from aliran.reading.layouts.block import Block, Column
from aliran.reading.notes import NoObservations, quoted
from aliran.reading.options import setting
from aliran.reading.vocabulary import key, month_number, split_brackets, terms, words


@dataclass(frozen=True, eq=False)
class ValueColumn:
    """A column of values. What its heading does not say, the other columns of each row do."""

    column: Column
    meaning: Meaning | None = None
    station: str = ""
    unit: str = ""
    flags: tuple[Column, ...] = ()
    described_by_row: bool = True
    """Whether the table's columns for unit, flag and limit are about this column."""


def unpivot_dates(table: Block) -> Block:
    """A table with a column for each date or month, as one with a row for each. Any other stays as it is."""
    free = [column for column in table.columns if not column.role and not column.meaning]
    if any(map(table.with_role, ("date", "time", "month", "value"))) or not free:
        return table
    dated = scan_timestamps(Cells.of([column.heading for column in free])).dated
    role = "date" if dated.any() else "month"
    wide = [
        c
        for c, is_date in zip(free, dated, strict=True)
        if is_date or (role == "month" and month_number(c.heading))
    ]
    if not wide:
        return table
    again = np.tile(np.arange(len(table.rows)), len(wide))
    columns = [replace(column, source=column.cells[again]) for column in table.columns if column not in wide]
    columns.append(Column(role, Cells.stack([table.constant(column.heading) for column in wide]), Role(role)))
    columns.append(Column("value", Cells.stack([column.cells for column in wide]), Role("value")))
    return replace(table, columns=columns, rows=table.rows[again])


def find_value_columns(table: Block, names: Names, file_stem: str) -> list[ValueColumn]:
    by_variable = [column for column in table.columns if column.meaning]
    values, has_variables = table.with_role("value")[:1], bool(table.with_role("variable"))
    if values and has_variables:
        beside = _by_variable(table, by_variable, alone=False)
        return [_long(table, values[0], None), *beside]
    if by_variable and not has_variables:
        series = _by_variable(table, by_variable, alone=len(by_variable) == 1)
        _note_unknown_columns(table, series)
        return series
    others = values or [column for column in table.columns if not column.role and _holds_numbers(column)]
    if table.with_role("station") and not values:
        # Beside a column of stations, an unknown heading is more likely another variable than a station.
        values = others = others if len(others) == 1 and (has_variables or names.default_variable) else []
    if not others:
        raise table.log.error(
            f"no column is known to hold a variable's values; the columns are {table.headings}. "
            f"Name one with {setting('columns.bod')}, or with {setting('columns.value')} "
            "if another column names the variables.",
            kind=NoObservations,
        )
    if not (values or has_variables) and (paired := _by_station_and_variable(table, others, names)):
        return paired
    meaning = None if has_variables else only_variable(table, names, file_stem)
    if values:
        return [_long(table, values[0], meaning)]
    table.log.add("assumed", f"these columns were taken for stations: {quoted(c.heading for c in others)}")
    return [_by_station(column, meaning) for column in others]


def _by_station_and_variable(table: Block, columns: list[Column], names: Names) -> list[ValueColumn]:
    """Stations below a variable's spanning heading, or headings that name both, such as `Jagir BOD`."""
    if all(names.meaning(column.group) for column in columns):
        return [_by_station(column, names.meaning(column.group)) for column in columns]
    series = [one for column in columns if (one := _split_heading(column, names))]
    if len(series) < len(columns) or len({one.station for one in series}) < 2:
        return []
    table.log.add("assumed", f"the headings were taken to name stations: {quoted(s.station for s in series)}")
    return series


def _split_heading(column: Column, names: Names) -> ValueColumn | None:
    outside, unit = split_brackets(column.heading[:200])
    for gap in re.finditer(r"[ _:/-]+", outside):
        left, right = outside[: gap.start()], outside[gap.end() :]
        for station, name in ((left, right), (right, left)):
            if station and (meaning := names.meaning(name)):
                return ValueColumn(column, meaning, station, unit or column.unit, described_by_row=False)
    return None


def _long(table: Block, column: Column, meaning: Meaning | None) -> ValueColumn:
    unit = column.unit or split_brackets(column.heading)[1] or (column.role.detail if column.role else "")
    return ValueColumn(column, meaning, unit=unit, flags=tuple(table.with_role("flag")))


def _by_variable(table: Block, columns: list[Column], *, alone: bool) -> list[ValueColumn]:
    """Where variables repeat below different spanning headings, those are the stations."""
    variables = {column.meaning.variable for column in columns if column.meaning}
    groups, companions = {column.group for column in columns}, _companions(table)
    by_group = (
        len(variables) < len(columns) and len(groups) > 1 and all(groups) and not table.with_role("station")
    )
    return [
        ValueColumn(
            column,
            column.meaning,
            station=column.group if by_group else "",
            unit=column.unit,
            flags=(*_own_flags(column, companions), *(table.with_role("flag") if alone else ())),
            described_by_row=alone,
        )
        for column in columns
    ]


def _companions(table: Block) -> dict[str, Column]:
    """Columns that qualify one other, by its key: `BOD flag`, USGS's `04_00300_cd` and `r00300`."""
    found = {}
    for column in table.columns:
        tokens = words(column.heading)
        if len(tokens) > 1 and tokens[-1] in terms("companion"):
            found["".join(tokens[:-1])] = column
        elif re.fullmatch(r"r\d{5}", column.heading):
            found["p" + column.heading[1:]] = column
    return found


def _own_flags(column: Column, companions: dict[str, Column]) -> list[Column]:
    names = [
        column.heading,
        split_brackets(column.heading)[0],
        column.meaning.variable if column.meaning else "",
    ]
    return [companions[name] for name in dict.fromkeys(map(key, names)) if name in companions]


def _by_station(column: Column, meaning: Meaning | None) -> ValueColumn:
    outside, inside = split_brackets(column.heading)
    if is_unit(inside):
        return ValueColumn(column, meaning, outside, inside)
    return ValueColumn(column, meaning, column.heading, column.unit or split_brackets(column.group)[1])


def _holds_numbers(column: Column) -> bool:
    if not column.heading:
        return False
    kinds = scan_numbers(column.cells).kind[column.cells.codes]
    return (kinds == Content.NUMBER).sum() >= max((kinds == Content.UNREADABLE).sum(), 1)


def _note_unknown_columns(table: Block, series: list[ValueColumn]) -> None:
    used = {flag for one in series for flag in one.flags}
    unknown = [c.heading for c in table.columns if c.heading and not (c.role or c.meaning or c in used)]
    if unknown:
        text = (
            f"skipped the columns of no known variable: {quoted(unknown)}; "
            f"{setting('columns.VARIABLE')} names one"
        )
        table.log.add("skipped", text)


def only_variable(table: Block, names: Names, file_stem: str) -> Meaning:
    """As a title states it, or the user; or else as a title, the sheet or the file's name mentions it."""
    # NOOS files give the quantity as their unit, and are always in SI units.
    if quantity := names.meaning(table.facts.get("unit", "")):
        return Meaning(quantity.variable, quantity.unit or names.variables[quantity.variable].unit)
    if stated := names.meaning(table.facts.get("variable", "")):
        return stated
    if variable := names.default_variable or _mentioned(table, names, file_stem):
        return Meaning(variable, _title_unit(table.titles))
    raise table.log.error(
        f"nothing says which known variable the values are; the columns are {table.headings}. Set "
        f"{setting('variable')}, or name a variable's column with {setting('columns.bod')}.",
        kind=NoObservations,
    )


def _mentioned(table: Block, names: Names, file_stem: str) -> str:
    """A mention does not count against a title that states some unknown quantity."""
    if "variable" in table.facts or not is_unit(table.facts.get("unit", "m")):
        return ""
    for source, texts in {
        "title": table.titles,
        "sheet's name": [table.sheet],
        "file's name": [file_stem],
    }.items():
        mentioned = set().union(*map(names.mentioned, texts))
        if len(mentioned) == 1:
            variable = mentioned.pop()
            text = f"the values were taken for {variable}, from the {source}; {setting('variable')} sets this"
            table.log.add("assumed", text)
            return variable
    return ""


def _title_unit(titles: list[str]) -> str:
    units = [
        inside for title in titles for inside in re.findall(r"[(\[](.*?)[)\]]", title) if is_unit(inside)
    ]
    return units[0] if len(set(map(measure, units))) == 1 else ""
