"""Each row's station, from a column, a title, the user, or the name of the sheet or the file."""

import re

import numpy as np

from aliran.reading.cells.stations import Stations
from aliran.reading.cells.texts import Cells, combinations
from aliran.reading.layouts.block import Block

_UNNAMED_SHEET = re.compile(r"(?:sheet|lembar|hoja|blad|data|tabel|table)? ?\d*", re.IGNORECASE)


def row_stations(block: Block, stations: Stations, given: str | None) -> Cells:
    """As the file spells them. Of a code and a name, the one that the scenario uses."""
    columns = [column for column in block.with_role("station") if column.cells.filled.any()]
    if not columns:
        return block.constant(block.metadata.get("station") or given or _assumed(block, stations))
    cells = block.filled_down(columns[0])
    block.chosen.add(columns[0])
    if stations.fixed:
        for column in columns[1:]:
            keep = cells.map(stations.match) | ~column.cells.map(stations.match)
            cells = cells.where(keep, column.cells)
            block.chosen.update(() if keep.all() else [column])
    return cells


def with_substations(names: Cells, block: Block, rows: np.ndarray) -> Cells:
    """The stations of these rows, each followed by the place within it, as in `Jagir left`."""
    places = [block.filled_down(column)[rows] for column in block.with_role("substation")]
    codes, distinct = combinations(names, *places)
    return Cells.of([name and " ".join(filter(None, [name, *rest])) for name, *rest in distinct])[codes]


def _assumed(block: Block, stations: Stations) -> str:
    file_stem = block.sheet.file_stem
    sheet = "" if block.names.mentioned(block.sheet.name) else block.sheet.name
    name = file_stem if _UNNAMED_SHEET.fullmatch(sheet) else sheet
    if stations.fixed and not stations.match(name):
        name = next(filter(None, map(stations.mentioned, (sheet, file_stem, *block.titles))), name)
    block.log.on_file("assumed", "assumed_station", name=name, setting=block.log.setting("station"))
    return name
