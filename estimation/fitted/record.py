"""One variable's readings, and the rough figures from which its fit starts."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import stats

from estimation.fitted.scale import Scale
from estimation.readings import Readings
from sim.arrays import Array
from sim.units import DAY_S, HOUR_S

FEWEST_READINGS = 8
"""With fewer plain readings than this, nothing is fitted."""
_CONTINUOUS_S = 8 * HOUR_S
_GUESSED_INTERVAL_S = 30 * DAY_S
# Where the record cannot tell, a concentration is taken to vary by this share, on the word of so many
# readings.
_GUESSED_SHARE, _GUESSED_READINGS = 0.5, 2
_START_OFFSET = 0.3
_NORMAL_IQR = 1.349


@dataclass(frozen=True, eq=False)
class Record:
    readings: Readings
    """Their `output` is the station's place in the list, and within a moment they run downstream."""
    n_stations: int
    is_concentration: bool
    """Whether it is an amount, which cannot be negative and may vary by factors."""
    typical: float
    """What to expect without any reading."""
    modelled: Array | None = None
    """The open loop at each reading."""

    @classmethod
    def of(cls, readings: Readings, station_m: Array, is_concentration: bool, typical: float) -> "Record":
        """A concentration of 0 is taken as too small to see: less than half the least that was."""
        if is_concentration:
            value, none = readings.value, readings.value <= 0
            least = value[~none].min() / 2 if (~none).any() else typical or 1.0
            bound = np.where(none & (readings.bound == 0), -1, readings.bound)
            readings = replace(readings, value=np.where(none, least, value), bound=bound)
        return cls(readings, len(station_m), is_concentration, typical)

    def __len__(self) -> int:
        return len(self.readings)

    @cached_property
    def plain(self) -> Array:
        return self.readings.bound == 0

    @cached_property
    def counts(self) -> Array:
        return np.bincount(self.readings.output, minlength=self.n_stations)

    @cached_property
    def n_moments(self) -> int:
        return len(np.unique(self.readings.time_s))

    @cached_property
    def is_constant(self) -> bool:
        return len(self) > 1 and not np.ptp(self.readings.value)

    @property
    def can_be_fitted(self) -> bool:
        return self.plain.sum() >= FEWEST_READINGS and not self.is_constant

    @property
    def is_mostly_plain(self) -> bool:
        return bool(self.plain.sum() >= 0.8 * len(self))

    @property
    def is_one_survey(self) -> bool:
        return bool(len(self) and self.counts.max() == 1)

    @cached_property
    def interval_s(self) -> float:
        """The usual wait for a station's next reading."""
        waits = pd.Series(self.readings.time_s).groupby(self.readings.output).diff()
        return float(waits[waits > 0].median()) if (waits > 0).any() else _GUESSED_INTERVAL_S

    @cached_property
    def span_s(self) -> float:
        return max(float(np.ptp(self.readings.time_s)) if len(self) else 0.0, self.interval_s)

    @property
    def is_continuous(self) -> bool:
        return self.interval_s < _CONTINUOUS_S

    @cached_property
    def resolution(self) -> float:
        """The step to which the readings are rounded, where so many are equal that it shows."""
        values, counts = np.unique(self.readings.value[self.plain], return_counts=True)
        if len(values) < 2 or 2 * len(values) > counts.sum():
            return 0.0
        return float(np.diff(values).min())

    @cached_property
    def scale(self) -> Scale:
        """To start from."""
        values = self.readings.plain_value if len(self) else np.array([self.typical])
        median = float(np.median(values))
        size = abs(median) or float(np.abs(values).max()) or 1.0
        seen = stats.iqr(values) / _NORMAL_IQR or values.std()
        spread = _blended(seen, self.plain.sum() * (not self.is_constant), _GUESSED_SHARE * size)
        if not self.is_concentration:
            return Scale(median, seen if self.can_be_fitted else spread)
        return Scale(size, spread, _START_OFFSET * size, 0.0)

    @cached_property
    def spreads(self) -> tuple[float, float]:
        """In z: of a station's readings about its median, and of the stations' medians.

        Where a model explains some of either, it is that of the rest.
        """
        if not self.can_be_fitted:
            return 1.0, 1.0
        z = pd.Series(self.scale.z(self.readings.plain_value))
        left = z if self.modelled is None else z - self.scale.z(self.modelled.clip(self.scale.floor))
        within, between = np.minimum(self._spreads_of(z), self._spreads_of(left))
        return within, between

    def _spreads_of(self, z: pd.Series) -> tuple[float, float]:
        by_station = z.groupby(self.readings.output)
        about = (z - by_station.transform("median"))[self.counts[self.readings.output] > 1]
        seen = (stats.iqr(about) / _NORMAL_IQR or about.std()) if len(about) else 0.0
        within, medians = _blended(seen, len(about), 0.5), by_station.median()
        unknown = _GUESSED_SHARE * self.scale.median / self.scale.spread if self.is_concentration else 1.0
        between = _blended(
            medians.std(ddof=0),
            len(medians) - 1,
            min(unknown, 3.0) if len(medians) > 1 else max(unknown, 1.0),
        )
        return within, max(between, 0.3 * within)


def _blended(seen: float, count: int, guessed: float) -> float:
    return float(np.sqrt((count * seen**2 + _GUESSED_READINGS * guessed**2) / (count + _GUESSED_READINGS)))
