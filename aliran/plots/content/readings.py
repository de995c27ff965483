"""The readings at the stations, and how each is marked."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from aliran.comparison import is_fitted
from aliran.plots.content import positions
from aliran.plots.content.clock import days
from aliran.plots.content.thinning import time_bins
from estimation.result import variables
from sim.arrays import Array

_WIDE_RATIO = 50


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


def is_one_survey(result: xr.Dataset) -> bool:
    """Whether the result is a picture of one moment, so that nothing can be said of "the time"."""
    if result.sizes["time"] == 1:
        return True
    if not is_fitted(result) or "forecast_start" in result.attrs:
        return False
    counts = [np.isfinite(result[f"{name}_observed"].values).sum(axis=0) for name in variables(result)]
    return bool(np.max(counts, initial=0) == 1)


def only_station(result: xr.Dataset, variable: str) -> str | None:
    """The station with readings, if there is just one."""
    read = result["station"].values[np.isfinite(result[f"{variable}_observed"].values).any(axis=0)]
    return str(read[0]) if len(read) == 1 else None


def needs_logarithms(result: xr.Dataset, variable: str) -> bool:
    """Whether the readings span so many factors of ten, as coliforms do, that a plain axis hides most."""
    values = result[f"{variable}_observed"].values
    values = values[np.isfinite(values)]
    if not (is_fitted(result) and f"{variable}_below_zero" in result and values.size):
        return False
    low, high = np.quantile(values, [0.05, 0.95], method="nearest")
    return bool(high > _WIDE_RATIO * low > 0)


def median_readings(result: xr.Dataset, variable: str) -> tuple[Array, Array]:
    """The kilometre and the median of each station that was read. A non-detect counts as its limit."""
    values = result[f"{variable}_observed"].values
    read = np.isfinite(values).any(axis=0) & np.isfinite(positions.of_stations(result))
    return positions.of_stations(result)[read], np.array([np.nanmedian(column) for column in values.T[read]])


def extremes(result: xr.Dataset, shown: list[str]) -> list[int]:
    """The stations with each variable's highest and lowest median reading: the first to be named."""
    placed = np.flatnonzero(np.isfinite(result["station_x"].values))
    medians = [pd.DataFrame(result[f"{name}_observed"].values)[placed].median().dropna() for name in shown]
    found = [find(own) for find in (pd.Series.idxmax, pd.Series.idxmin) for own in medians if len(own)]
    return list(dict.fromkeys(map(int, found)))
