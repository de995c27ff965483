"""A tide's forecast uses only the readings of its case."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from estimation import Estimate, Period, Smoother, Validation, compare
from sim import Series
from sim.shallow_water import Boundary, Estuary

DAY_S = 86_400
TIMES_S = np.arange(0, 6 * DAY_S + 1, 3600.0)
LEVELS = np.cos(2 * np.pi * TIMES_S / 44_714) + np.random.default_rng(0).normal(0, 0.02, len(TIMES_S))


@dataclass
class Keeper:
    """An estimator that keeps the case that it is given."""

    cases: list = field(default_factory=list)
    name = "keeper"

    def estimate(self, case):
        self.cases.append(case)
        return Estimate(case.open_loop)


def case_of(levels, follows_gauge):
    sea = Boundary("water_level", Series(TIMES_S, levels) if follows_gauge else 0, drift_per_sqrt_s=0.004)
    model = Estuary(length_m=4e4, depth_m=8, width_m=800, cell_length_m=8000, sea=sea).discretize(6 * DAY_S)
    readings = pd.DataFrame({"time": TIMES_S, "station": "Quay", "variable": "water_level", "value": levels})
    options = {"errors": {"water_level": 0.02}, "validation": Validation(leave_out="none"), "warn": False}
    compare(model, {"Quay": 2000}, readings, [keeper := Keeper()], period=Period(), **options)
    return keeper.cases[0]


@pytest.mark.parametrize("follows_gauge", [True, False])
def test_a_forecast_from_an_earlier_start_knows_nothing_later(follows_gauge):
    later = TIMES_S > 5 * DAY_S
    forecasts = [
        Smoother().estimate(case_of(levels, follows_gauge).until(5 * DAY_S).at(TIMES_S[later]))
        for levels in (LEVELS, LEVELS + later * (TIMES_S / DAY_S - 5))
    ]
    assert_allclose(forecasts[0].mean, forecasts[1].mean, atol=1e-6)
    assert_allclose(forecasts[0].sd, forecasts[1].sd, atol=1e-6)
    assert_allclose(forecasts[0].mean[:, 0], LEVELS[later], atol=0.08)
