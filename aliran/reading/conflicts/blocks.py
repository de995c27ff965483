"""Tables of one file that give the same stations, times and variables other values."""

import numpy as np
import pandas as pd

from aliran.errors import InputError
from aliran.reading.cells.texts import Cells
from aliran.reading.conflicts.samples import varies
from aliran.reading.layouts.groups import group_codes
from aliran.reading.tidy import BlockValues


def refuse_rival_blocks(parts: list[BlockValues]) -> None:
    """A table that mostly contradicts another is about something else. One shared row is a duplicate."""
    if len(parts) < 2:
        return
    numbers = pd.concat([part.numbers for part in parts], ignore_index=True)
    sizes = np.array([len(part.numbers) for part in parts])
    block = np.repeat(np.arange(len(parts)), sizes)
    station = Cells.stack([part.station for part in parts])
    variable = Cells.stack([part.variable for part in parts])
    time = numbers["time"].to_numpy().view(np.int64)
    slot = group_codes(time, station.codes, variable.codes, numbers["provisional"].to_numpy())
    conflict = varies(slot, block) & varies(slot, numbers["value"].to_numpy())
    counts = np.bincount(block[conflict], minlength=len(parts))
    if not (rivals := np.flatnonzero(counts > sizes / 2)).size:
        return
    first = (conflict & (block == rivals[0])).argmax()
    second = (conflict & (slot == slot[first]) & (block != block[first])).argmax()
    logs = [parts[block[at]].log for at in (first, second)]
    places = [f"{log.file}, row {numbers['row'][at]}" for log, at in zip(logs, (first, second), strict=True)]
    remedy = "Name each table's station or date above it, as in 'Station: Jagir' or 'Date: 2024-03-25'."
    if logs[0].file != logs[1].file:
        remedy = f"Read one sheet, with {logs[0].setting('sheet')}, or give their stations other names."
    raise InputError(
        f"{' and '.join(places)}: two tables give {variable.at(first)} at {station.at(first)!r} different "
        f"values for the same times, which are not averaged. {remedy}"
    )
