"""A gauge's record as the input of a model: its tide goes on where its readings do not."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sim.arrays import Array
from sim.series import Series
from sim.tides.harmonics import Tide, analyse_gauge, can_analyse
from sim.units import DAY_S, HOUR_S

_LONGEST_CHORD_S = 2 * HOUR_S
"""A straight line over this time misses a semidiurnal crest by an eighth of the amplitude."""
_MISSED_INTERVALS = 1.5
_START_S = 3 * DAY_S
"""So much of the record sets the motion at the start."""


@dataclass(frozen=True, eq=False)
class GaugeRecord:
    times_s: Array
    values: Array

    @classmethod
    def of(cls, series: Series) -> "GaugeRecord | None":
        """None for a series that is constant, or too coarse or too short to show a tide."""
        times_s, values = readings_of(series)
        return cls(times_s, values) if not series.is_constant and can_analyse(times_s, HOUR_S) else None

    @cached_property
    def tide(self) -> Tide:
        return analyse_gauge(self.times_s, self.values).joined_to(self.times_s, self.values)

    @cached_property
    def goes_on(self) -> bool:
        """Whether the record is long enough to be carried beyond its ends."""
        return can_analyse(self.times_s)

    @cached_property
    def bridges_gaps(self) -> bool:
        return self.goes_on and bool(self.tide.is_evident[0])

    @cached_property
    def _gaps(self) -> Array:
        """For the time before each reading, and that after the last, whether readings are lacking."""
        intervals_s = np.diff(self.times_s)
        gaps = intervals_s > max(_MISSED_INTERVALS * np.median(intervals_s), HOUR_S)
        return np.concatenate([[self.goes_on], gaps & (gaps.any() and self.bridges_gaps), [self.goes_on]])

    def lacks(self, times_s: Array) -> Array:
        """At which times the tide stands in for readings."""
        before, after = (np.searchsorted(self.times_s, times_s, side) for side in ("left", "right"))
        return self._gaps[after] & (before == after)

    def completed(self, times_s: Array, given: Array) -> Array:
        """`given`, but for the times that the record lacks."""
        if not (lacking := self.lacks(times_s)).any():
            return given
        values = np.array(given)
        values[lacking] = self.tide.predict(times_s[lacking]).mean[:, 0]
        return values

    def until(self, time_s: float) -> Series:
        count = max(np.searchsorted(self.times_s, time_s, "right"), 1)
        return Series(self.times_s[:count], self.values[:count])

    def waves_at_start(self) -> list[tuple[float, complex]]:
        """The angular frequency and the complex amplitude of each constituent, near time 0."""
        near = np.abs(self.times_s - np.clip(0, *self.times_s[[0, -1]])) <= _START_S
        if not can_analyse(self.times_s[near], HOUR_S):
            return []
        tide = analyse_gauge(self.times_s[near], self.values[near])
        return list(zip(tide.rad_per_s, tide.amplitudes[:, 0], strict=True)) if tide.is_evident[0] else []


def readings_of(series: Series) -> tuple[Array, Array]:
    """Each time once, with the value that holds from it."""
    last = np.diff(series.times_s, append=np.inf) > 0
    return series.times_s[last], series.values[last]


def too_coarse(times_s: Array) -> float | None:
    """The usual interval in seconds, if straight lines between these times would miss a tide."""
    intervals_s = np.diff(np.unique(times_s))
    usual_s = float(np.median(intervals_s)) if len(intervals_s) > 1 else 0.0
    return usual_s if usual_s > _LONGEST_CHORD_S else None
