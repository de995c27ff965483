"""Telling a column by what it holds, where the vocabulary does not know its heading."""

import re
from collections.abc import Callable

from aliran.reading.cells.names import TIME_ROLES, Role
from aliran.reading.cells.stations import Stations
from aliran.reading.cells.texts import combinations
from aliran.reading.cells.timestamps import scan_timestamps
from aliran.reading.layouts.block import Block, Column
from aliran.reading.vocabulary import lookup, words

_CLOCK = re.compile(r"\d\d?:\d\d(?::\d\d)?(?: ?[a-z]{2,4})?|", re.IGNORECASE)
_NAME = re.compile(r"[^\W\d_]{2}|^[^\W\d_]")
_MOST_STATIONS = 10_000


def assign_roles(block: Block, stations: Stations, *, station_given: bool) -> None:
    """Gives the roles of date, time and station, where no column has them, to columns that fit."""
    if not any(map(block.with_role, TIME_ROLES)):
        _assign(block, "date", _holds_dates)
    if block.with_role("date") and not block.with_role("time"):
        _assign(block, "time", _holds_clocks)
    if not (station_given or block.with_role("station") or "station" in block.metadata):
        _assign(block, "station", lambda column: _holds_stations(column, block, stations))


def _assign(block: Block, role: str, fits: Callable[[Column], bool]) -> None:
    if column := next(filter(fits, block.unassigned), None):
        column.role = Role(role)
        name = column.heading or block.columns.index(column) + 1
        block.log.on_file(
            "assumed", f"{role}_column", column=name, setting=block.log.setting(f"columns.{role}")
        )


def _holds_dates(column: Column) -> bool:
    """A bare number may be a date to a spreadsheet, but under an unknown heading it may be anything."""
    spelled = column.cells.map(lambda text: len(re.findall(r"\d+|[^\W\d_]{3,}", text[:40])) > 2)
    return (scan_timestamps(column.cells).dated & spelled).mean() > 0.5


def _holds_clocks(column: Column) -> bool:
    return all(map(_CLOCK.fullmatch, column.cells.texts)) and bool(column.cells.filled.any())


def _holds_stations(column: Column, block: Block, stations: Stations) -> bool:
    """Names that the scenario knows, that the heading hints at, or that tell the rows of one time apart."""
    cells = column.cells
    if len(cells.texts) > _MOST_STATIONS or not cells.map(_NAME.search).all():
        return False
    if stations.fixed:
        return any(map(stations.match, cells.texts))
    if any(lookup("columns").get(word, {}).get("role") == "station" for word in words(column.heading)):
        return True
    keys = [other.cells for role in (*TIME_ROLES, "variable") for other in block.with_role(role)]
    return bool(keys) and combinations(*keys, cells)[0].max() + 1 >= 1.5 * (combinations(*keys)[0].max() + 1)
