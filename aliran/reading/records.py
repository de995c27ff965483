"""One table to records of time, station, variable and value."""

from dataclasses import dataclass, replace
from datetime import tzinfo

import numpy as np
import pandas as pd

from aliran.reading.cells.names import Names
from aliran.reading.cells.stations import Stations
from aliran.reading.cells.texts import Cells, combinations
from aliran.reading.layouts.block import Block
from aliran.reading.layouts.entries import Entries, gather
from aliran.reading.layouts.roles import recognise
from aliran.reading.layouts.row_times import read_times
from aliran.reading.layouts.value_columns import find_value_columns, unpivot_dates
from aliran.reading.notes import quoted
from aliran.reading.options import ReadOptions
from aliran.reading.screening.quality import converted, usable
from aliran.reading.vocabulary import key, terms


@dataclass(frozen=True)
class Request:
    """What holds for all the files of one reading."""

    options: ReadOptions
    names: Names
    stations: Stations
    zone: tzinfo | None


@dataclass(frozen=True, eq=False)
class BlockValues:
    file: str
    in_utc: bool
    station: Cells
    variable: Cells
    numbers: pd.DataFrame
    """time, value, sign, provisional, row"""


def read_block(table: Block, request: Request, file_stem: str) -> BlockValues:
    table = unpivot_dates(table)
    recognise(table, request.stations, station_given=bool(request.options.station))
    series = find_value_columns(table, request.names, file_stem)
    entries = gather(table, series, request.names, request.options.decimal)
    if all(one.station for one in series):
        of_rows = table.constant("")
    else:
        in_sheet = bool(request.names.mentioned(table.sheet))
        of_rows = request.stations.of_rows(
            table, request.options.station, file_stem, variable_in_sheet=in_sheet
        )
    entries = usable(_at_known_stations(entries, of_rows, table, request.stations), table)
    wanted = np.bincount(entries.position, minlength=len(table.rows)) > 0
    same_series = combinations(of_rows, *(column.cells for column in table.with_role("variable")))[0]
    times = read_times(table, wanted, same_series, request.options.date_order, request.zone)
    entries = entries[~np.isnat(times.moments[entries.position])]
    value = converted(entries, table, request.names)
    entries, value = entries[~np.isnan(value)], value[~np.isnan(value)]
    numbers = {
        "time": times.moments[entries.position],
        "value": value,
        "sign": entries.sign,
        "provisional": entries.quality.map("provisional".__eq__),
        "row": table.rows[entries.position],
    }
    return BlockValues(table.log.file, times.in_utc, entries.station, entries.variable, pd.DataFrame(numbers))


def _at_known_stations(entries: Entries, of_rows: Cells, table: Block, stations: Stations) -> Entries:
    spelled, rows = entries.station.fill(of_rows[entries.position]), table.rows[entries.position]
    matched = spelled.rename(stations.match)
    stations.met |= bool(matched.filled.any())
    table.log.count("skipped", "skipped #value without a station", rows[~spelled.filled])
    if (unknown := spelled.filled & ~matched.filled).any():
        stations.strangers += list(spelled[unknown].texts)
        text = f"skipped #value at stations that the scenario does not have: {quoted(spelled[unknown].texts)}"
        table.log.count("skipped", text, rows[unknown])
    summary = matched.map(lambda name: not stations.fixed and key(name) in terms("summary"))
    table.log.count(
        "skipped", f"skipped #value of a summary: {quoted(matched[summary].texts)}", rows[summary]
    )
    return replace(entries, station=matched)[matched.filled & ~summary]
