"""Fewer times and places than a result has, so that a figure stays small."""

from typing import NamedTuple

import numpy as np
import xarray as xr

from aliran.plots.content.clock import MINUTE, days
from sim.arrays import Array


class Band(NamedTuple):
    """An estimate and its 95% band, as times by places."""

    mean: Array
    low: Array
    high: Array
    below_zero: Array


class Thinning:
    """Times in bins, each drawn as its lowest and its highest value, so that no peak is lost."""

    def __init__(self, result: xr.Dataset, most: int) -> None:
        day = days(result)
        bins = np.arange(len(day)) if len(day) <= most else time_bins(day, most // 2)
        self._starts = np.flatnonzero(np.diff(bins, prepend=-1))
        self._ends = np.append(self._starts[1:], len(day)) - 1
        self._doubles = not 1 < len(day) <= most
        self.day = day
        if self._doubles:
            # A single time is drawn as a short dash.
            margin = 2 * MINUTE * (len(day) == 1)
            self.day = _interleave(day[self._starts] - margin, day[self._ends] + margin)

    def line(self, values: Array) -> Array:
        if not self._doubles:
            return values
        low, high = np.fmin.reduceat(values, self._starts), np.fmax.reduceat(values, self._starts)
        rising = values[self._starts] <= values[self._ends]
        return _interleave(np.where(rising, low, high), np.where(rising, high, low))

    def band(self, mean: Array, low: Array, high: Array, lowest: float = -np.inf) -> Band:
        below = is_below(mean, lowest)
        low, high = self._edge(np.fmin, low), self._edge(np.fmax, high)
        mean, low, high = (np.maximum(values, lowest) for values in (self.line(mean), low, high))
        return Band(mean, low, high, self._edge(np.logical_or, below))

    def _edge(self, extreme: np.ufunc, values: Array) -> Array:
        return np.repeat(extreme.reduceat(values, self._starts), 2, axis=0) if self._doubles else values


def is_below(values: Array, lowest: float) -> Array:
    """The ripples of a second-order scheme around zero do not count, as in the result's own mark."""
    return values < lowest - 1e-3 * np.abs(np.nan_to_num(values)).max(initial=0)


def time_bins(day: Array, count: int) -> Array:
    return np.minimum(((day - day[0]) / max(day[-1] - day[0], 1e-12) * count).astype(int), count - 1)


def _interleave(first: Array, second: Array) -> Array:
    return np.stack([first, second], axis=1).reshape(2 * len(first), *first.shape[1:])


class Raster:
    """An even grid of times and places over the result's uneven one."""

    def __init__(self, result: xr.Dataset, most_times: int, most_places: int) -> None:
        self._starts = [
            _cell_starts(days(result), most_times),
            _cell_starts(result["x"].values, most_places),
        ]

    def mean(self, values: Array) -> Array:
        """Each cell's mean, or the nearest value where a cell has none."""
        times, places = self._starts
        return _cell_means(_cell_means(values, times).T, places).T

    def any(self, marks: Array) -> Array:
        return self.mean(marks) > 0


def _cell_means(values: Array, starts: Array) -> Array:
    counts = np.maximum(np.diff(starts, append=len(values)), 1)
    return np.add.reduceat(values, starts, dtype=float) / counts[:, None]


def _cell_starts(known: Array, most: int) -> Array:
    count = min(most, 4 * len(known))
    return nearest(known, np.linspace(known[0], known[-1], count, endpoint=False))


def nearest(known: Array, wanted: Array) -> Array:
    return np.searchsorted((known[1:] + known[:-1]) / 2, wanted)
