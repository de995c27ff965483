"""What an analyst would guess without a model. Each gets the readings that the filters get."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from estimation.case import Case
from estimation.estimator import Estimate
from estimation.readings import Readings
from sim.arrays import Array
from sim.topology import Topology

SAME_DAY_S = 12 * 3600.0


@dataclass(frozen=True, eq=False)
class Gauged:
    """One variable's readings at the stations that have any, and where and when a guess is wanted."""

    topology: Topology
    series: list[Readings]
    station_m: Array
    wanted_m: Array
    times_s: Array
    nearest: Array
    """For each wanted position, its own station if that has readings, and else the nearest that has."""


def station_median(gauged: Gauged) -> Array:
    medians = np.array([np.median(series.plain_value) for series in gauged.series])
    return np.tile(medians[gauged.nearest], (len(gauged.times_s), 1))


def persistence(gauged: Gauged) -> Array:
    """The last reading; before the first, the median."""

    def last(series: Readings) -> Array:
        values = np.append(np.median(series.plain_value), series.plain_value)
        return values[np.searchsorted(series.time_s, gauged.times_s, side="right")]

    return np.column_stack([last(series) for series in gauged.series])[:, gauged.nearest]


def interpolation(gauged: Gauged) -> Array:
    """A straight line between the nearest stations read on the same day; the median where none was."""
    today = np.column_stack([_on_the_day(series, gauged.times_s) for series in gauged.series])
    guess = _between_neighbours(gauged, today)
    return np.where(np.isnan(guess), station_median(gauged), guess)


def median_plus_departure(gauged: Gauged) -> Array:
    """The usual level there, plus the departure from their own that the neighbours show on the day."""
    usual, medians, today = _usual_and_today(gauged)
    return usual + np.nan_to_num(_between_neighbours(gauged, today - medians))


def median_times_ratio(gauged: Gauged) -> Array:
    usual, medians, today = _usual_and_today(gauged)
    return usual * np.nan_to_num(
        _between_neighbours(gauged, today / np.where(medians > 0, medians, np.nan)), nan=1.0
    )


def line_in_time(gauged: Gauged) -> Array:
    """From the station's reading before to its reading after; level beyond the last."""
    lines = [np.interp(gauged.times_s, series.time_s, series.plain_value) for series in gauged.series]
    return np.column_stack(lines)[:, gauged.nearest]


def _usual_and_today(gauged: Gauged) -> tuple[Array, Array, Array]:
    """The stations' medians, interpolated to the wanted positions and as they are; and their values by
    time."""
    medians = np.array([[np.median(series.plain_value) for series in gauged.series]])
    today = np.column_stack([_on_the_day(series, gauged.times_s) for series in gauged.series])
    return _between_neighbours(gauged, medians), medians, today


BASELINES: dict[str, Callable[[Gauged], Array]] = {
    "interpolation": interpolation,
    "persistence": persistence,
    "station_median": station_median,
    "median_plus_departure": median_plus_departure,
    "median_times_ratio": median_times_ratio,
    "line_in_time": line_in_time,
}


@dataclass(frozen=True)
class Baseline:
    """An estimator that needs no model, and gives no band. See docs/estimation.md for the names."""

    name: str

    def __post_init__(self) -> None:
        if self.name not in BASELINES:
            raise ValueError(f"There is no baseline {self.name!r}. Choose from {', '.join(BASELINES)}.")

    def estimate(self, case: Case) -> Estimate:
        outputs, readings, topology = case.outputs, case.readings, case.model.topology
        mean, x_m = np.full((len(case.times_s), outputs.size), np.nan), outputs.position_m
        for variable in outputs.variables:
            wanted = np.flatnonzero(outputs.variable == variable)
            if len(read := np.intersect1d(readings.output, wanted)):
                distance = np.where(wanted[:, None] == read, -1, topology.distance_m(x_m[wanted], x_m[read]))
                series = [readings[readings.output == output] for output in read]
                gauged = Gauged(
                    topology, series, x_m[read], x_m[wanted], case.times_s, distance.argmin(axis=1)
                )
                mean[:, wanted] = BASELINES[self.name](gauged)
        return Estimate(mean)


def _between_neighbours(gauged: Gauged, values: Array) -> Array:
    """From values by time and station, with gaps: linear between the next above and below, level beyond."""
    above = gauged.topology.downstream_m(gauged.station_m, gauged.wanted_m).T
    below = gauged.topology.downstream_m(gauged.wanted_m, gauged.station_m)
    (upper, upper_m), (lower, lower_m) = _closest(values, above), _closest(values, below)
    line = upper + (lower - upper) * upper_m / np.where(upper_m + lower_m > 0, upper_m + lower_m, 1)
    return np.where(np.isnan(line), np.fmax(upper, lower), line)


def _closest(values: Array, distances_m: Array) -> tuple[Array, Array]:
    """By time and wanted position: the value of the closest station that has one, and how far that is."""
    value, distance = np.full((2, len(values), len(distances_m)), np.nan)
    for own, away in zip(values.T, distances_m.T, strict=True):
        closer = np.isfinite(own)[:, None] & np.isfinite(away) & ~(distance <= away)
        value, distance = np.where(closer, own[:, None], value), np.where(closer, away, distance)
    return value, distance


def _on_the_day(series: Readings, time_s: Array) -> Array:
    """A station's value at these times, from its readings within half a day of them; else NaN."""
    after = np.searchsorted(series.time_s, time_s).clip(max=len(series) - 1)
    before = (after - 1).clip(min=0)
    near_before, near_after = (np.abs(series.time_s[i] - time_s) <= SAME_DAY_S for i in (before, after))
    value = series.plain_value
    between = np.interp(time_s, series.time_s, value)
    return np.select(
        [near_before & near_after, near_after, near_before], [between, value[after], value[before]], np.nan
    )
