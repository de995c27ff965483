"""Telling a column by what it holds, where the vocabulary does not know its heading."""

import re
from collections.abc import Callable
from dataclasses import replace

from aliran.reading.cells.names import TIME_ROLES, Role
from aliran.reading.cells.stations import Stations
from aliran.reading.cells.texts import combinations
from aliran.reading.cells.timestamps import scan_timestamps
from aliran.reading.layouts.block import Block, Column
from aliran.reading.options import setting
from aliran.reading.vocabulary import lookup, words

_CLOCK = re.compile(r"\d\d?:\d\d(?::\d\d)?(?: ?[a-z]{2,4})?|", re.IGNORECASE)
_NAME = re.compile(r"[^\W\d_]{2}|^[^\W\d_]")
_MOST_STATIONS = 10_000


def recognise(table: Block, stations: Stations, *, station_given: bool) -> None:
    """Gives the roles of date, time and station, where no column has them, to columns that fit."""
    if not any(map(table.with_role, TIME_ROLES)):
        _assign(table, "date", _holds_dates)
    if table.with_role("date") and not table.with_role("time"):
        _assign(table, "time", _holds_clocks)
    if not (station_given or table.with_role("station") or "station" in table.facts):
        _assign(table, "station", lambda column: _holds_stations(column, table, stations))


def _assign(table: Block, role: str, fits: Callable[[Column], bool]) -> None:
    for at, column in enumerate(table.columns):
        if not column.role and not column.meaning and fits(column):
            table.columns[at] = replace(column, role=Role(role))
            name = repr(column.heading) if column.heading else at + 1
            table.log.add(
                "assumed", f"column {name} was taken for the {role}; {setting(f'columns.{role}')} sets it"
            )
            return


def _holds_dates(column: Column) -> bool:
    """A bare number may be a date to a spreadsheet, but under an unknown heading it may be anything."""
    spelled = column.cells.map(lambda text: len(re.findall(r"\d+|[^\W\d_]{3,}", text[:40])) > 2)
    return (scan_timestamps(column.cells).dated & spelled).mean() > 0.5


def _holds_clocks(column: Column) -> bool:
    return all(map(_CLOCK.fullmatch, column.cells.texts)) and bool(column.cells.filled.any())


def _holds_stations(column: Column, table: Block, stations: Stations) -> bool:
    """Names that the scenario knows, that the heading hints at, or that tell the rows of one time apart."""
    cells = column.cells
    if len(cells.texts) > _MOST_STATIONS or not cells.map(_NAME.search).all():
        return False
    if stations.fixed:
        return any(map(stations.match, cells.texts))
    if any(lookup("columns").get(word, {}).get("role") == "station" for word in words(column.heading)):
        return True
    keys = [other.cells for role in (*TIME_ROLES, "variable") for other in table.with_role(role)]
    return bool(keys) and combinations(*keys, cells)[0].max() + 1 >= 1.5 * (combinations(*keys)[0].max() + 1)
