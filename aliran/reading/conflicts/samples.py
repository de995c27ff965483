"""A block's usable values, grouped by what they are values of."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from aliran.reading.cells.texts import Cells
from aliran.reading.layouts.block import Column
from aliran.reading.layouts.entries import Entries
from aliran.reading.layouts.groups import group_codes


@dataclass(frozen=True, eq=False)
class Samples:
    entries: Entries
    time: np.ndarray
    value: np.ndarray
    """In the tidy table's unit."""
    row: np.ndarray
    """In the file."""

    def __getitem__(self, kept: np.ndarray) -> "Samples":
        if kept.all():
            return self
        return Samples(self.entries[kept], self.time[kept], self.value[kept], self.row[kept])

    def __len__(self) -> int:
        return len(self.value)

    @cached_property
    def series(self) -> np.ndarray:
        """A code for each station and variable."""
        return group_codes(self.entries.station.codes, self.entries.variable.codes)

    @cached_property
    def slot(self) -> np.ndarray:
        """A code for each station, variable and time: for each row of the tidy table."""
        return group_codes(self.series, self.time.view(np.int64))

    @cached_property
    def provisional(self) -> np.ndarray:
        return self.entries.quality.map("provisional".__eq__)

    def labels(self, column: Column) -> Cells:
        """What this column says in each value's row."""
        return column.cells[self.entries.block_row]

    def spelled(self, at: int | np.integer) -> str:
        return self.entries.text.at(at)


def varies(groups: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each value, whether its group holds another."""
    grouped = pd.Series(values).groupby(groups, sort=False)
    return (grouped.transform("max") > grouped.transform("min")).to_numpy()
