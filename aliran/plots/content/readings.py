"""The readings at the stations, and how each is marked."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
import xarray as xr

from aliran.plots.content import positions
from aliran.plots.content.clock import days
from aliran.plots.content.thinning import time_bins
from sim.arrays import Array


class Mark(IntEnum):
    PLAIN, BELOW_LIMIT, ABOVE_LIMIT, SURPRISING = range(4)


class Readings(NamedTuple):
    day: Array
    value: Array
    mark: Array


def readings(result: xr.Dataset, variable: str, most: int) -> list[Readings]:
    """For each station. Of too many, each kind keeps its lowest and highest in each stretch of time."""
    day = days(result)
    values, flags = result[f"{variable}_observed"].values, result[f"{variable}_flag"].values
    marks = np.select(
        [flags < 0, flags > 0, result[f"{variable}_surprising"].values],
        [Mark.BELOW_LIMIT, Mark.ABOVE_LIMIT, Mark.SURPRISING],
    )
    found = []
    for value, mark in zip(values.T, marks.T, strict=True):
        kept = np.flatnonzero(np.isfinite(value))
        if len(kept) > most:
            group = time_bins(day[kept], max(most // 2, 1)) * len(Mark) + mark[kept]
            order = np.lexsort((value[kept], group))
            changes = np.diff(group[order], prepend=-1, append=-1) != 0
            kept = np.sort(kept[order[changes[:-1] | changes[1:]]])
        found.append(Readings(day[kept], value[kept], mark[kept]))
    return found


def median_readings(result: xr.Dataset, variable: str) -> tuple[Array, Array]:
    """The kilometre and the median of each station that was read. A non-detect counts as its limit."""
    values = result[f"{variable}_observed"].values
    read = np.isfinite(values).any(axis=0)
    return positions.of_stations(result)[read], np.array([np.nanmedian(column) for column in values.T[read]])
