import numpy as np
import pandas as pd
import pytest

from estimation import Filter, Period, Resolution, Validation, compare
from estimation.answers.compliance import breach_probability, breach_share, count_readings
from estimation.answers.statistics import shares
from estimation.questions import Limit, Loads, Standard
from estimation.readings import Readings
from estimation.result import tables
from sim.river import Oxygen, UncertainLoad
from tests.sim.rivers import DAY, read, uniform


def test_probability_is_the_normal_tail_on_either_side():
    mean, sd = np.array([3.0, 5.0, 3.0, 3.1]), np.array([1.0, 1.0, 0.0, 0.0])
    assert breach_probability(Limit(maximum=3), mean, sd) == pytest.approx([0.5, 0.97725, 0, 1], abs=1e-5)
    assert breach_probability(Limit(minimum=2, maximum=4), mean, sd)[0] == pytest.approx(0.31731, abs=1e-5)


def test_a_bound_is_a_breach_only_if_all_that_it_allows_is():
    value, bound = np.array([5.0, 5, 3, 3, 2]), np.array([0, -1, 1, 0, 1])
    record = Readings(np.zeros(5), np.zeros(5, int), value, np.ones(5), bound)
    assert count_readings(Limit(maximum=3), record)["readings_in_breach"] == 2
    assert count_readings(Limit(minimum=5), record)["readings_in_breach"] == 2


def test_a_cluster_of_times_counts_for_its_length_only():
    times = np.array([0.0, 0.1, 0.2, 0.3, 1, 10])
    assert shares(times) @ times == pytest.approx(5)
    assert shares(times, end=1)[-1] == 0
    assert shares(times, start=1) == pytest.approx([0, 0, 0, 0, 0.5, 0.5])
    assert shares(times, end=0) == pytest.approx([1, 0, 0, 0, 0, 0])
    assert shares(times[:1]) == [1]


@pytest.mark.parametrize(
    ("memory_s", "lasting", "half_width"), [(1e-3, 0, 0.098), (1e12, 0, 0.5), (1e-3, 1, 0.5)]
)
def test_the_range_is_binomial_for_independent_times_and_wide_for_one_error(memory_s, lasting, half_width):
    even = np.full((100, 1), 0.5)
    share = breach_share(even, even / 50, np.arange(100.0), memory_s, lasting)
    assert share == pytest.approx((0.5, 0.5 - half_width, 0.5 + half_width), abs=1e-4)


@pytest.mark.parametrize(
    ("limit", "expected"),
    [(Limit(maximum=3), [4, 2, 4]), (Limit(minimum=4), [4, 2, 4]), (Limit(maximum=9), [6, 0, 2])],
)
def test_a_bound_that_allows_both_sides_of_the_limit_is_undecided(limit, expected):
    value, bound = np.array([5.0, 5, 5, 4, 3, 2, 8, 2]), np.array([-1, -1, -1, 0, 0, -1, 1, 1])
    record = Readings(np.zeros(8), np.zeros(8, int), value, np.ones(8), bound)
    assert list(count_readings(limit, record).values()) == expected


@pytest.mark.parametrize(
    ("reaeration", "photosynthesis", "respiration", "limit"), [(6, 10, 22, 6), (4, 6, 12, 7)]
)
def test_a_breach_every_night_is_seen_however_rarely_the_result_is_saved(
    reaeration, photosynthesis, respiration, limit
):
    rates = {"photosynthesis_g_per_m2_per_day": photosynthesis, "respiration_g_per_m2_per_day": respiration}
    oxygen = Oxygen(
        upstream_mg_per_l=7,
        saturation_mg_per_l=9,
        reaeration_per_day=reaeration,
        unknown_load=UncertainLoad(upstream_sd_mg_per_l=0.01),
        **rates,
    )
    model = uniform({"dissolved_oxygen": oxygen}, depth=1.0, velocity=0.1, cell_length_m=2000.0).discretize(
        365 * DAY
    )
    day = read(model, "dissolved_oxygen", [19_000], 100 * DAY + np.arange(0, DAY, 300.0)).ravel()
    visits = pd.DataFrame(
        {
            "time": np.arange(1, 13) * 30 * DAY,
            "station": "end",
            "variable": "dissolved_oxygen",
            "value": day[0],
        }
    )
    found = [
        tables(
            compare(
                model,
                {"end": 19_000},
                visits,
                [Filter()],
                errors={"dissolved_oxygen": 0.1},
                validation=Validation(leave_out="none"),
                questions=[Standard({"dissolved_oxygen": Limit(minimum=limit)}), Loads()],
                period=Period(start="2024-01-01"),
                resolution=Resolution(step_s=step_s),
                warn=False,
            )
        )
        for step_s in (None, 14 * DAY)
    ]
    assert 0.2 < np.mean(day < limit) < 0.8
    assert found[0]["compliance"]["share"][1] == pytest.approx(np.mean(day < limit), abs=0.015)
    for name in ("compliance", "sources", "load_cuts", "load_history"):
        pd.testing.assert_frame_equal(found[0][name], found[1][name], rtol=1e-6)
