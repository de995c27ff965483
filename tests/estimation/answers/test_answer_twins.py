"""The answers against a twin's truth, on few seeds. benchmarks/bench_answers.py takes many."""

import numpy as np
import pytest

from benchmarks import twin_answers as twins


@pytest.fixture(scope="module")
def river():
    return twins.Experiment("kali_surabaya", "model.cell_length_m=1000")


def test_probabilities_of_breach_come_true(river):
    found = twins.reliability(river, range(20))
    assert found.standard_error < 0.02
    assert found.observed == pytest.approx(found.stated, abs=3 * found.standard_error)
    assert found.share_covered >= 0.9


def test_mean_loads_lie_within_their_range(river):
    assert 0.88 <= twins.load_coverage(river, range(40)) <= 0.99


def test_an_unannounced_load_is_one_alarm_in_its_zone(river):
    outcomes = twins.unannounced_loads(river, range(20), at_a_point=False)
    assert np.mean([found[0].load == zone for zone, found in outcomes]) >= 0.9
    assert np.mean([len(found) == 1 for _, found in outcomes]) >= 0.85


def test_false_alarms_are_as_frequent_as_stated():
    short = twins.Experiment("kali_surabaya", "model.cell_length_m=1000", "twin.duration_days=12")
    share = twins.false_alarm_share(short, 0.2, thresholds=2, seeds=range(200))
    assert share == pytest.approx(0.2, abs=3 * np.sqrt(0.2 * 0.8 / 200))


@pytest.mark.parametrize(
    "release", [(0.8, 100, 3), (0.4, 5, 2, 0.5), (0.3, 20, 0)], ids=["at once", "slow", "at km 0"]
)
def test_a_spill_follows_the_closed_form(release):
    assert max(twins.spill_errors(*release).values()) < 0.05


def test_the_suggested_station_beats_the_median_site(river):
    errors, suggested = twins.new_station_errors(river, range(6))
    assert errors[suggested] < np.median(errors)
