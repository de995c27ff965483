"""Which columns hold values, and of what and where: long, or wide by variable, by station or by date."""

import re
from dataclasses import dataclass, field

from aliran.reading.cells.names import Meaning, Names
from aliran.reading.cells.numbers import Content
from aliran.reading.cells.units import is_unit, measure
from aliran.reading.layouts.block import Block, Column
from aliran.reading.layouts.labels import station_in
from aliran.reading.layouts.qualifying import companions
from aliran.reading.notes import quoted
from aliran.reading.vocabulary import key, split_brackets, terms


@dataclass(frozen=True, eq=False)
class ValueColumn:
    """A column of values. What its heading does not say, the other columns of each row do."""

    column: Column
    meaning: Meaning | None = None
    station: str = ""
    unit: str = ""
    flags: tuple[Column, ...] = ()
    described_by_row: bool = True
    """Whether the block's columns for unit, flag and limit are about this column."""
    beside: dict[str, list[Column]] = field(default_factory=dict)
    """By role, its own columns of units or limits, which replace the block's."""

    def describing(self, role: str, block: Block) -> list[Column]:
        """The columns that give its units or limits, the preferred one first."""
        return self.beside.get(role, block.with_role(role) if self.described_by_row else [])


def find_value_columns(block: Block) -> list[ValueColumn]:
    """By the first layout that fits the block. One that does not gives no columns, and notes nothing."""
    for layout in (_long, _by_variable, _one_column, _by_station_and_variable, _by_station):
        if found := layout(block):
            return found
    setting, value_setting = map(block.log.setting, (f"columns.{_likely_variable(block)}", "columns.value"))
    raise block.log.no_observations(
        "no_values", headings=block.headings, setting=setting, value_setting=value_setting
    )


def _likely_variable(block: Block) -> str:
    """For a remedy: one that the user or an unknown heading speaks of."""
    mentioned = (
        name for column in block.unassigned for name in sorted(block.names.mentioned(column.heading))
    )
    return block.names.default_variable or next(mentioned, "bod")


def _long(block: Block) -> list[ValueColumn]:
    """A column of variables and one of values, perhaps beside variables with columns of their own."""
    if not (block.with_role("variable") and (values := block.with_role("value"))):
        return []
    return [_described_by_row(block, values[0], None), *_variables_columns(block, alone=False)]


def _by_variable(block: Block) -> list[ValueColumn]:
    count = sum(bool(column.meaning) for column in block.columns)
    if not count or block.with_role("variable"):
        return []
    found = _variables_columns(block, alone=count == 1)
    flags = {flag for one in found for flag in one.flags}
    _note_unknown(block, [one.heading for one in block.unassigned if one.heading and one not in flags])
    return found


def _note_unknown(block: Block, headings: list[str]) -> None:
    if headings:
        setting = block.log.setting("columns.VARIABLE")
        block.log.on_file("skipped", "unknown_columns", names=quoted(headings), setting=setting)


def _one_column(block: Block) -> list[ValueColumn]:
    """A column of values, or else the only column of numbers beside the stations."""
    columns = block.with_role("value")[:1]
    if (
        not columns
        and block.with_role("station")
        and (block.with_role("variable") or block.names.default_variable)
    ):
        columns = _unknown_numbers(block)
    if len(columns) != 1:
        return []
    return [_described_by_row(block, columns[0], _only_variable(block))]


def _by_station_and_variable(block: Block) -> list[ValueColumn]:
    """Stations below a variable's spanning heading, or headings that name both, such as `Jagir BOD`."""
    if block.with_role("station") or block.with_role("variable"):
        return []
    columns = _unknown_numbers(block)
    if all(block.names.meaning(column.group) for column in columns):
        return [_stations_column(column, block.names.meaning(column.group)) for column in columns]
    found = [one for column in columns if (one := _split_heading(column, block.names))]
    stations = [one.station for one in found]
    others = [column.heading for column in columns if column not in [one.column for one in found]]
    if (
        any(map(_is_no_station, stations))
        or len(set(stations)) < 2
        or not all(_has_one_of(stations, heading) for heading in others)
    ):
        return []
    _note_unknown(block, others)
    block.log.on_file("assumed", "stations_in_headings", names=quoted(stations))
    return found


def _by_station(block: Block) -> list[ValueColumn]:
    """Beside a column of stations, an unknown heading is more likely another variable than a station."""
    columns = [
        one for one in _unknown_numbers(block) if not block.names.is_channel(f"{one.heading} {one.unit}")
    ]
    splits = filter(None, (_split_heading(column, block.names) for column in columns))
    if block.with_role("station") or not columns or any(_is_no_station(one.station) for one in splits):
        return []
    meaning = _only_variable(block)
    block.log.on_file("assumed", "columns_as_stations", names=quoted(column.heading for column in columns))
    return [_stations_column(column, meaning) for column in columns]


def _is_no_station(word: str) -> bool:
    """As in `DO bottom`, `Spillway flow` and `Air temp`."""
    return key(word) in terms("no_station") | terms("surface_layer") | terms("bottom_layer")


def _has_one_of(stations: list[str], heading: str) -> bool:
    """As `Jagir Turbidity` has, beside `Jagir BOD`."""
    name = key(split_brackets(heading)[0])
    return any(name.startswith(station) or name.endswith(station) for station in map(key, stations))


def _split_heading(column: Column, names: Names) -> ValueColumn | None:
    outside, unit = split_brackets(column.heading[:200])
    for gap in re.finditer(r"[ _:/-]+", outside):
        left, right = outside[: gap.start()], outside[gap.end() :]
        for station, name in ((left, right), (right, left)):
            if station and (meaning := names.meaning(name)):
                station = station.replace("_", " ") if "_" in gap[0] else station
                return ValueColumn(column, meaning, station, unit or column.unit, described_by_row=False)
    return None


def _described_by_row(block: Block, column: Column, meaning: Meaning | None) -> ValueColumn:
    unit = column.unit or split_brackets(column.heading)[1] or (column.role.detail if column.role else "")
    return ValueColumn(column, meaning, unit=unit, flags=tuple(block.with_role("flag")))


def _variables_columns(block: Block, *, alone: bool) -> list[ValueColumn]:
    """Where variables repeat below different spanning headings, those are the stations."""
    columns = [column for column in block.columns if column.meaning]
    variables = {column.meaning.variable for column in columns if column.meaning}
    groups, own_flags = {column.group for column in columns}, companions(block)
    by_group = (
        len(variables) < len(columns) and len(groups) > 1 and all(groups) and not block.with_role("station")
    )
    return [
        ValueColumn(
            column,
            column.meaning,
            station=station_in(column.group) if by_group else "",
            unit=column.unit,
            flags=(*own_flags.get(column, ()), *(block.with_role("flag") if alone else ())),
            described_by_row=alone,
        )
        for column in columns
    ]


def _stations_column(column: Column, meaning: Meaning | None) -> ValueColumn:
    outside, inside = split_brackets(column.heading)
    if is_unit(inside):
        return ValueColumn(column, meaning, outside, inside)
    return ValueColumn(
        column, meaning, station_in(column.heading), column.unit or split_brackets(column.group)[1]
    )


def _unknown_numbers(block: Block) -> list[Column]:
    """The columns with a heading but no role that hold mostly numbers."""

    def holds_numbers(column: Column) -> bool:
        content = column.numbers.content[column.cells.codes]
        return (content == Content.NUMBER).sum() >= max((content == Content.UNREADABLE).sum(), 1)

    return [
        column for column in block.columns if column.heading and not column.role and holds_numbers(column)
    ]


def _only_variable(block: Block) -> Meaning | None:
    """None if a column names the variables. Else what a title states, the user says, or a name mentions."""
    if block.with_role("variable"):
        return None
    # NOOS files give the quantity as their unit, and are always in SI units.
    if quantity := block.names.meaning(block.metadata.get("unit", "")):
        return Meaning(quantity.variable, quantity.unit or block.names.variables[quantity.variable].unit)
    if stated := block.names.meaning(block.metadata.get("variable", "")):
        return stated
    if variable := block.names.default_variable or _mentioned(block):
        return Meaning(variable, _title_unit(block.titles))
    setting, column_setting = map(block.log.setting, ("variable", f"columns.{_likely_variable(block)}"))
    raise block.log.no_observations(
        "no_variable", headings=block.headings, setting=setting, column_setting=column_setting
    )


def _mentioned(block: Block) -> str:
    """A mention does not count against a title that states some unknown quantity."""
    if "variable" in block.metadata or not is_unit(block.metadata.get("unit", "m")):
        return ""
    sources = {"title": block.titles, "sheet": [block.sheet.name], "file": [block.sheet.file_stem]}
    for source, texts in sources.items():
        mentioned = set().union(*map(block.names.mentioned, texts))
        if len(mentioned) == 1:
            variable, setting = mentioned.pop(), block.log.setting("variable")
            block.log.on_file("assumed", f"variable_from_{source}", variable=variable, setting=setting)
            return variable
    return ""


def _title_unit(titles: list[str]) -> str:
    units = [
        inside for title in titles for inside in re.findall(r"[(\[](.*?)[)\]]", title) if is_unit(inside)
    ]
    return units[0] if len(set(map(measure, units))) == 1 else ""
