"""Validation that can say no."""

import numpy as np
import pytest
from scipy.stats import norm

from estimation import Calibration, Estimate, Filter, Period, Smoother, Validation, compare
from estimation.fitted import noise
from estimation.result import tables
from estimation.skill.scores import score
from tests.estimation.cases import DAY, river
from tests.estimation.cases import STATIONS as GAUGES
from tests.estimation.fitted.records import codes, lognormal, run, table

TESTED = Validation(folds=2)


def overall(result, name="validation"):
    return tables(result)[name].query("station == 'all'").set_index(["scored_on", "estimator"])


def test_crps_is_near_the_closed_form_and_without_a_band_the_absolute_error():
    z = np.array([0.0, 1.0, -2.0])
    exact = np.mean(z * (2 * norm.cdf(z) - 1) + 2 * norm.pdf(z) - np.pi**-0.5)
    assert score(np.zeros(3), np.ones(3), z)["crps"] == pytest.approx(exact, rel=0.01)
    assert score(np.zeros(3), None, z)["crps"] == 1


def test_both_ways_are_scored_and_the_verdict_is_against_the_best_baseline():
    result = run(table(lognormal(visits=60)[1]), validation=TESTED)
    scores, verdicts = overall(result), tables(result)["verdicts"].set_index("scored_on")
    assert list(verdicts.index) == ["hidden visits", "hidden stations"]
    assert (scores["n"] == 240).all()
    assert verdicts.loc["hidden visits", "baseline"] == "median_times_ratio"
    for kind, verdict in verdicts.iterrows():
        assert verdict["error_ratio"] == pytest.approx(
            scores.loc[kind]["mae"]["smoother"] / scores.loc[kind].query("baseline")["mae"].min()
        )
    assert set(tables(result)["metrics"]["scored_on"]) == {"hidden visits"}


def test_no_fit_sees_a_reading_on_which_it_is_scored():
    readings = table(lognormal()[1])
    raised = readings.assign(value=readings["value"] + 50 * (readings["station"] == "B"))
    before, after = (
        tables(run(each, validation=Validation(leave_out="stations")))["validation"].query(
            "estimator == 'smoother' and station == 'B'"
        )
        for each in (readings, raised)
    )
    assert after["bias"].item() == pytest.approx(before["bias"].item() - 50, abs=1e-6)


def test_a_forecast_is_scored_from_earlier_starts_without_later_readings(monkeypatch):
    days, real, ends = np.arange(150), noise.fit, []
    values = (
        8
        + 2 * np.sin(2 * np.pi * days * 10 / 365.25)[:, None]
        + np.random.default_rng(0).normal(0, 0.1, (150, 4))
    )

    def spied(structure, expected):
        ends.append(structure.record.readings.time_s.max() / DAY)
        return real(structure, expected)

    monkeypatch.setattr(noise, "fit", spied)
    result = run(
        table(values, days=10),
        validation=Validation(leave_out="stations", folds=2),
        period=Period(forecast_s=90 * DAY),
    )
    scores = overall(result, "forecast_validation").loc["forecasts"]
    assert scores.loc["smoother", "rmse"] < 0.2 < 1 < scores.loc["persistence", "rmse"]
    assert (scores["horizon_days"] == 90).all()
    assert sum(745 <= end <= 1400 for end in ends) == 8
    assert "forecasts" not in set(tables(result)["validation"]["scored_on"])


class Overconfident:
    name = "sure"

    def estimate(self, case):
        return Estimate(np.full((len(case.times_s), case.outputs.size), 20.0), 0.01)


def test_a_poor_estimator_fails_both_checks():
    result = run(
        table(lognormal()[1]),
        validation=Validation(leave_out="visits", folds=2),
        estimators=[Overconfident()],
    )
    assert codes(result, "failed") == ["estimation.loses", "estimation.too_narrow"]


def calibrated(values, start, noise="given", **changes):
    def build(found):
        return river(decay=found["decay"], spread=5.0).discretize(10 * DAY), {"bod": 0.1}

    calibration = Calibration(build, {"decay": (start, 0.01, 5.0)})
    options = {"validation": Validation(leave_out="stations"), "learn_usual_loads": False, "warn": False}
    readings = table(values + np.random.default_rng(0).normal(0, 0.1, (20, 4)), days=0.5, stations=GAUGES)
    model, errors = build({"decay": start})
    return compare(
        model,
        GAUGES,
        readings,
        [Filter(), Smoother()],
        errors=errors,
        noise=noise,
        **{"calibration": calibration} | options | changes,
    )


@pytest.mark.parametrize("noise", ["given", "fitted"])
def test_a_calibration_that_helps_is_kept(noise):
    result = calibrated(5 * np.exp(-1.5 * np.array(list(GAUGES.values())) / 0.25 / DAY), 0.05, noise)
    assert result.attrs["calibration_accepted"]
    assert tables(result)["calibration"]["fitted"].item() == pytest.approx(1.5, rel=0.15)


def test_a_calibration_that_harms_hidden_stations_is_rejected():
    result = calibrated(np.array([5, 5, 5, 1.0]), 0.01)
    assert not result.attrs["calibration_accepted"]
    assert "estimation.calibration_harms" in codes(result, "failed")
    untouched = calibrated(np.array([5, 5, 5, 1.0]), 0.01, calibration=None)
    np.testing.assert_array_equal(result["bod"], untouched["bod"])
