"""A result's numbers as they are drawn: thinned, and with no concentration below zero.

The figures and the page's switchable views both take them from here.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
import xarray as xr

from aliran.plots import labels
from aliran.plots.clock import MINUTE, days, forecast_day
from aliran.plots.sheet import pick
from estimation.skill.scores import Z_95
from sim.arrays import Array

_PROFILE_TIMES = 1500
_GOLDEN = (5**0.5 - 1) / 2


class Mark(IntEnum):
    PLAIN, BELOW_LIMIT, ABOVE_LIMIT, SURPRISING = range(4)


class Band(NamedTuple):
    """An estimate and its 95% band, as times by places."""

    mean: Array
    low: Array
    high: Array
    below_zero: Array


class Readings(NamedTuple):
    day: Array
    value: Array
    mark: Array


class Profile(NamedTuple):
    """Along the river: the median over time, its typical 95% band, and the 5th and 95th percentiles."""

    median: Array
    low: Array
    high: Array
    p05: Array
    p95: Array
    below_zero: Array


class Limit(NamedTuple):
    value: float
    bound: str
    text: str


class Layer(NamedTuple):
    """A map of the river in space and time."""

    title: str
    label: str
    values: Array
    colours: str
    scale: tuple[float, float]
    below_zero: Array


def limits(result: xr.Dataset, variable: str) -> list[Limit]:
    name = f"{variable}_breach_probability"
    attrs, found = result[name].attrs if name in result else {}, []
    for key, word in (("minimum", "at least"), ("maximum", "at most")):
        if key in attrs:
            bound = f"{word} {attrs[key]:.3g} {labels.unit(result, variable)}"
            found.append(Limit(float(attrs[key]), bound, f"limit: {bound}"))
    return found


def chosen_estimator(result: xr.Dataset, asked: str | None) -> str:
    return pick("estimator", asked or result.attrs["main_estimator"], result["estimator"].values)


def floor(result: xr.Dataset, variable: str) -> float:
    return 0.0 if f"{variable}_below_zero" in result else -np.inf


class Thinning:
    """Times in bins, each drawn as its lowest and its highest value, so that no peak is lost."""

    def __init__(self, result: xr.Dataset, most: int) -> None:
        day = days(result)
        bins = np.arange(len(day)) if len(day) <= most else _bins(day, most // 2)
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

    def band(self, mean: Array, sd: Array, lowest: float = -np.inf) -> Band:
        # The ripples of a second-order scheme around zero are not marked, as in the result's own mark.
        below = mean < lowest - 1e-3 * np.abs(np.nan_to_num(mean)).max(initial=0)
        low, high = self._edge(np.fmin, mean - Z_95 * sd), self._edge(np.fmax, mean + Z_95 * sd)
        mean, low, high = (np.maximum(values, lowest) for values in (self.line(mean), low, high))
        return Band(mean, low, high, self._edge(np.logical_or, below))

    def _edge(self, extreme: np.ufunc, values: Array) -> Array:
        return np.repeat(extreme.reduceat(values, self._starts), 2, axis=0) if self._doubles else values


def _bins(day: Array, count: int) -> Array:
    return np.minimum(((day - day[0]) / max(day[-1] - day[0], 1e-12) * count).astype(int), count - 1)


def _interleave(first: Array, second: Array) -> Array:
    return np.stack([first, second], axis=1).reshape(2 * len(first), *first.shape[1:])


def station_band(result: xr.Dataset, variable: str, estimator: str, thinning: Thinning) -> Band:
    mean, sd = (result[f"{variable}_station{end}"].sel(estimator=estimator).values for end in ("", "_sd"))
    return thinning.band(mean, sd, floor(result, variable))


def station_truth(result: xr.Dataset, variable: str, thinning: Thinning) -> Array | None:
    if f"{variable}_station_true" not in result:
        return None
    return np.maximum(thinning.line(result[f"{variable}_station_true"].values), floor(result, variable))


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
            group = _bins(day[kept], max(most // 2, 1)) * len(Mark) + mark[kept]
            order = np.lexsort((value[kept], group))
            changes = np.diff(group[order], prepend=-1, append=-1) != 0
            kept = np.sort(kept[order[changes[:-1] | changes[1:]]])
        found.append(Readings(day[kept], value[kept], mark[kept]))
    return found


def median_readings(result: xr.Dataset, variable: str) -> tuple[Array, Array]:
    """The kilometre and the median of each station that was read. A non-detect counts as its limit."""
    values = result[f"{variable}_observed"].values
    read = np.isfinite(values).any(axis=0)
    return result["station_km"].values[read], np.array([np.nanmedian(column) for column in values.T[read]])


def profile(result: xr.Dataset, variable: str, estimator: str) -> Profile:
    rows, lowest = _even_rows(result), floor(result, variable)
    mean, sd = (result[name].sel(estimator=estimator).values[rows] for name in (variable, f"{variable}_sd"))
    p05, median, p95 = np.percentile(mean, [5, 50, 95], axis=0)
    half = Z_95 * np.median(sd, axis=0)
    median, low, high, p05, p95 = np.maximum([median, median - half, median + half, p05, p95], lowest)
    return Profile(median, low, high, p05, p95, below_zero(result, variable, estimator).max(axis=0))


def true_profile(result: xr.Dataset, variable: str) -> Array | None:
    if f"{variable}_true" not in result:
        return None
    median = np.median(result[f"{variable}_true"].values[_even_rows(result)], axis=0)
    return np.maximum(median, floor(result, variable))


def _even_rows(result: xr.Dataset) -> Array:
    """Rows that weigh all of the record alike, though times crowd round samples."""
    day = days(result)
    if len(day) <= _PROFILE_TIMES:
        shares: Array = np.linspace(0, 1, (len(day) - 1) * (_PROFILE_TIMES // len(day)) + 1)
    else:
        # Even steps that skip rows could keep time with a tide.
        shares = np.arange(_PROFILE_TIMES) * _GOLDEN % 1
    return _nearest(day, day[0] + ((forecast_day(result) or day[-1]) - day[0]) * shares)


def _nearest(known: Array, wanted: Array) -> Array:
    return np.searchsorted((known[1:] + known[:-1]) / 2, wanted)


def below_zero(result: xr.Dataset, variable: str, estimator: str) -> Array:
    if f"{variable}_below_zero" not in result:
        return np.zeros((result.sizes["time"], result.sizes["x"]), dtype=bool)
    return result[f"{variable}_below_zero"].sel(estimator=estimator).values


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
    return _nearest(known, np.linspace(known[0], known[-1], count, endpoint=False))


def colour_range(values: Array) -> tuple[float, float]:
    """Without the rare extremes, so that one spike does not flatten the picture."""
    finite = values[np.isfinite(values)]
    if not finite.size:
        return 0.0, 1.0
    low, usual_low, usual_high, high = np.percentile(finite, [0.5, 3, 97, 99.5])
    if high - low > 4 * (usual_high - usual_low) > 0.2 * abs(usual_high):
        low, high = usual_low, usual_high
    if high - low <= 1e-6 * abs(high):
        high = max(finite.max(), low + max(0.01 * abs(low), 1e-6))
    return float(low), float(high)


def station_ranges(
    band: Band, truth: Array | None, read: list[Readings], held_to: list[Limit]
) -> list[tuple[float, float]]:
    curves = [band.low, band.high] if truth is None else [band.low, band.high, truth]
    also = [limit.value for limit in held_to]
    return [_value_range([c[:, index] for c in curves], each.value, also) for index, each in enumerate(read)]


def _value_range(estimates: list[Array], measured: Array, also: list[float]) -> tuple[float, float]:
    """An axis for estimates and readings. A rare, very high value is left to be marked at its edge."""
    values = np.concatenate([[*also], *(np.ravel(each) for each in estimates)])
    values, measured = values[np.isfinite(values)], measured[np.isfinite(measured)]
    everything = np.concatenate([values, measured])
    if not everything.size:
        return 0.0, 1.0
    low, high = everything.min(), everything.max()
    if len(measured) >= 20:
        typical = np.concatenate(
            [also, *(np.percentile(each, [2.5, 97.5]) for each in (everything, measured))]
        )
        if high - low > 4 * np.ptp(typical) > 0:
            high = min(high, typical.max() + np.ptp(typical) / 2)
    margin = 0.06 * max(high - low, 0.02 * abs(high), 1e-6)
    return float(low - margin), float(high + margin)
