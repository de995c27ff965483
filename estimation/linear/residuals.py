"""The readings as a filter takes them: less the usual river, each with the error that it deserves."""

from dataclasses import replace

import numpy as np
import pandas as pd

from estimation.case import Case
from estimation.linear.usual_loads import UsualLoads, learn_usual_loads, steady_load_gain
from estimation.outputs import within
from estimation.readings import Readings, reading_sd
from sim.arrays import Array
from sim.units import DAY_S

_PLAUSIBLE_SD = 3.0
_RECENT_READINGS = 6


def residuals(case: Case, usual: UsualLoads | None = None) -> Readings:
    """The readings, less what the known inputs and the usual loads give."""
    record, usual = case.readings, usual or learn_usual_loads(case)
    regime = case.regimes(record.time_s)
    expected = case.open_loop_at_readings + usual.mean[regime, record.output]
    sd = _reading_sd(case, np.abs(expected), regime)
    if case.local_errors:
        level = _recent_level(record, np.abs(expected))
        sd = np.hypot(sd, reading_sd(case.outputs, case.local_errors, record.output, level))
    return replace(record, value=record.value - expected, sd=sd)


def _reading_sd(case: Case, expected: Array, regime: Array) -> Array:
    """A relative error is taken of the station's recent level. Taken of the reading, it would favour low
    ones.

    Patchiness is meant to: it is taken of the reading, but of no more than the river could plausibly be, or a
    spill would have so large an error that the filter would ignore it.
    """
    record, sd = case.readings, case.readings.sd.copy()
    growing = {name: error for name, error in case.errors.items() if error.relative or error.patchiness}
    if not growing:
        return sd
    plausible = np.full(len(record), np.inf)
    if case.model.loads and any(error.patchiness for error in growing.values()):
        spread = np.array(
            [np.linalg.norm(steady_load_gain(case, each), axis=1) for each in case.model.regimes]
        )
        plausible = expected + _PLAUSIBLE_SD * spread[regime, record.output]
    for variable, error in growing.items():
        own = within(record.output, case.outputs.at_stations(variable))
        size = np.abs(record.value[own])
        local = size / _excess_of_the_day(record[own], expected[own])
        sd[own] = error.sd(_recent_level(record[own], expected[own]), np.minimum(local, plausible[own]))
    return sd


def _recent_level(record: Readings, expected: Array) -> Array:
    """The median of the station's last readings before each, and of what the model expects."""
    by_station = pd.Series(np.abs(record.plain_value)).groupby(record.output)
    level = np.nanmedian(
        [expected, *(by_station.shift(back) for back in range(1, _RECENT_READINGS + 1))], axis=0
    )
    return np.where(level > 0, level, np.abs(record.value))


def _excess_of_the_day(record: Readings, expected: Array) -> Array:
    """By what factor, 1 or more, each day's readings as a whole exceed their usual level."""
    ratio = pd.Series(record.plain_value / np.where(expected > 0, expected, np.nan))
    return np.fmax(ratio.groupby(np.round(record.time_s / DAY_S)).transform("median").to_numpy(), 1.0)
