"""The empirical formulas of the oxygen balance."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from sim.arrays import Array
from sim.units import DAY_S, GRAVITY_M_PER_S2

ReaerationFormula: TypeAlias = Literal[
    "covar",
    "oconnor_dobbins",
    "churchill",
    "owens_gibbs",
    "tsivoglou_neal",
    "thackston_dawson",
    "usgs_pool_riffle",
    "usgs_channel_control",
]
NEED_SLOPE = ("tsivoglou_neal", "thackston_dawson", "usgs_pool_riffle", "usgs_channel_control")
_REAERATION: dict[ReaerationFormula, tuple[float, float, float]] = {
    "oconnor_dobbins": (3.93, 0.5, 1.5),
    "churchill": (5.026, 1.0, 1.67),
    "owens_gibbs": (5.32, 0.67, 1.85),
}
"""The factor and the exponents of velocity and depth."""


def saturation(temperature_c: Array, altitude_m: float | Array = 0.0) -> Array:
    """Oxygen in fresh water at equilibrium with the air, in mg/L."""
    T = temperature_c + 273.15
    at_sea = np.exp(-139.34410 + 1.575701e5 / T - 6.642308e7 / T**2 + 1.243800e10 / T**3 - 8.621949e11 / T**4)
    pressure_atm = (1 - 2.25577e-5 * altitude_m) ** 5.25588
    vapour_atm = np.exp(11.8571 - 3840.70 / T - 216961 / T**2)
    return at_sea * (pressure_atm - vapour_atm) / (1 - vapour_atm)


def reaeration(formula: ReaerationFormula, velocity: Array, depth: Array) -> Array:
    """The rate per day at 20 degC. `covar` takes, at each place, the formula made for such a stream."""
    if formula == "covar":
        deep, swift, shallow = (reaeration(name, velocity, depth) for name in _REAERATION)
        return np.where(depth < 0.61, shallow, np.where(depth > 3.45 * velocity**2.5, deep, swift))
    factor, velocity_exponent, depth_exponent = _REAERATION[formula]
    return factor * velocity**velocity_exponent / depth**depth_exponent


def reaeration_by_slope(formula: str, velocity: Array, depth: Array, discharge: Array, slope: Array) -> Array:
    """The same for the formulas that `NEED_SLOPE`. The last two are Melching and Flores's."""
    fall, width, is_small = velocity * slope, discharge / velocity / depth, discharge < 0.556
    if formula == "tsivoglou_neal":
        return np.where(discharge < 0.4247, 31_183, 15_308) * fall
    if formula == "thackston_dawson":
        shear = np.sqrt(GRAVITY_M_PER_S2 * slope * width * depth / (width + 2 * depth))
        return 2.16 * (1 + 9 * (velocity / np.sqrt(GRAVITY_M_PER_S2 * depth)) ** 0.25) * shear / depth
    if formula == "usgs_pool_riffle":
        return np.where(
            is_small, 517 * fall**0.524 * discharge**-0.242, 596 * fall**0.528 * discharge**-0.136
        )
    return np.where(
        is_small, 88 * fall**0.313 * depth**-0.353, 142 * fall**0.333 * depth**-0.66 * width**-0.243
    )


@dataclass(frozen=True)
class Daylight:
    """A half sine from sunrise to sunset and zero at night, with a daily mean of 1."""

    sunrise_s: float
    length_s: float

    def average(self, starts_s: Array, ends_s: Array) -> Array:
        return (self._days(ends_s) - self._days(starts_s)) * DAY_S / (ends_s - starts_s)

    def _days(self, times_s: Array) -> Array:
        days, since_sunrise = np.divmod(times_s - self.sunrise_s, DAY_S)
        return days + (1 - np.cos(np.pi * np.minimum(since_sunrise / self.length_s, 1))) / 2
