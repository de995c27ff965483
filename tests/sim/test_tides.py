"""Harmonic analysis and the screening of a gauge, on records whose parts are known."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from sim.series import Series
from sim.shallow_water import Boundary
from sim.tides.faults import find_faults
from sim.tides.harmonics import analyse

HOUR = 3600.0
WAVES = {12.4206012: 1.2, 12.0: 0.5, 12.6583475: 0.25, 23.9344697: 0.3, 25.8193417: 0.2, 6.2103006: 0.1}


def tide(times_s, rng=None):
    phases = rng.uniform(0, 7, len(WAVES)) if rng else np.arange(len(WAVES))
    return np.cos(2 * np.pi * times_s[:, None] / HOUR / list(WAVES) - phases) @ list(WAVES.values())


def hours(count, every=1.0):
    return HOUR * np.arange(0, count, every)


def test_the_constituents_and_the_level_of_an_irregular_record():
    times_s = np.sort(np.random.default_rng(0).uniform(0, 40 * 24 * HOUR, 900))
    found = analyse(times_s, 5 + tide(times_s))
    rows = [np.abs(found.rad_per_s - 2 * np.pi / HOUR / period).argmin() for period in WAVES]
    expected = list(WAVES.values()) * np.exp(-1j * np.arange(len(WAVES)))
    assert_allclose(found.amplitudes[rows, 0], expected, atol=2e-3)
    assert found.level == pytest.approx(5, abs=1e-3)


@pytest.mark.parametrize("days", [4, 10, 30])
def test_the_band_of_a_forecast_holds_however_long_the_record(days):
    rng, times_s, inside = np.random.default_rng(days), hours(24 * (days + 2)), []
    for _ in range(16):
        kept = np.exp(-1 / 24)
        surge = lfilter([0.15 * np.sqrt(1 - kept**2)], [1, -kept], rng.normal(size=len(times_s) + 99))[99:]
        levels = tide(times_s, rng) + surge
        mean, *variances = analyse(times_s[:-48], levels[:-48]).predict(times_s[-48:])
        inside.append(np.abs(mean[:, 0] - levels[-48:]) < 1.96 * np.sqrt(sum(variances)[:, 0]))
    assert 0.88 < np.mean(inside) < 0.99


def test_a_surge_fades_to_the_usual_level():
    times_s, ahead_s = hours(720), HOUR * np.array([720, 744, 1100])
    storm = 0.8 * np.exp(-(((times_s / HOUR - 719) / 24) ** 2))
    surge = analyse(times_s, 2 + tide(times_s) + storm).predict(ahead_s).mean[:, 0] - 2 - tide(ahead_s)
    assert surge[0] == pytest.approx(0.8, abs=0.1)
    assert surge[0] > surge[1] > surge[2]
    assert abs(surge[2]) < 0.2


@pytest.mark.parametrize("make", [Series, Series.held])
def test_an_end_carries_its_tide_through_a_gap_and_beyond_its_record(make):
    times_s = np.delete(hours(720, 0.5), np.s_[400:460])
    sea = Boundary("water_level", make(times_s, tide(times_s)))
    asked_s = HOUR * np.array([-2, 100, 205.3, 229, 721.7, 760])
    assert_allclose(sea.known(asked_s, 600), tide(asked_s), atol=0.02)


def test_a_river_s_inflow_is_held_as_before():
    head = Boundary("discharge", Series(hours(99), 50 + tide(hours(99))))
    assert_allclose(head.known(HOUR * np.array([120, 125]), 600), head.value.values[-1])


@pytest.mark.parametrize("every_h", [0.1, 1])
@pytest.mark.parametrize(
    "errors",
    [{50: 3}, {0: -2}, {-1: 1}, {40: 0.6, 90: 99}, {40: 2, 42: 2}, dict.fromkeys(range(60, 66), -1.5), {}],
)
def test_spikes_are_found_wherever_they_are(every_h, errors):
    times_s = hours(240, every_h)
    added = np.zeros(len(times_s))
    added[list(errors)] = list(errors.values())
    levels = tide(times_s) + np.random.default_rng(0).normal(0, 0.02, len(times_s)) + added
    assert find_faults(times_s, levels.round(2)).sound.tolist() == (added == 0).tolist()


def test_a_hurricane_a_calm_and_a_written_pulse_are_no_faults():
    times_s = hours(240)
    hurricane = 3 * np.exp(-np.abs(times_s / HOUR - 200) / 3)
    for levels in (
        tide(times_s) + hurricane,
        (tide(times_s) + hurricane)[:201],
        (0.03 * tide(times_s)).round(2),
        (0.2 * tide(times_s)).round(1),
        1.0 * (times_s == 50 * HOUR),
    ):
        assert find_faults(times_s[: len(levels)], levels).sound.all()


def test_a_flow_is_screened_only_if_it_turns():
    times_s = hours(240)
    flow = 900 * tide(times_s) + 4000 * (times_s == 70 * HOUR)
    (message,) = find_faults(times_s, flow, unit="m3/s").messages("Quay", lambda s: f"hour {s / HOUR:g}")
    assert f"{flow[70]:,.2f} m3/s on hour 70" in message
    assert find_faults(times_s, flow + 5000, unit="m3/s").sound.all()


def test_a_gauge_that_never_moves_is_judged_by_the_others():
    times_s = hours(72)
    assert find_faults(times_s, np.ones(72)).sound.all()
    assert not find_faults(times_s, np.ones(72), [(times_s, tide(times_s))]).sound.any()


@pytest.mark.parametrize(
    ("name", "gauges"),
    [("western_scheldt", ["Vlissingen", "Bath"]), ("lower_seine", ["caudebec", "petit_couronne"])],
)
def test_a_real_storm_and_real_bores_are_no_faults(shared_data, name, gauges):
    table = pd.read_csv(shared_data / name / "tidy.csv")
    for _, gauge in table[table["station"].isin(gauges)].groupby("station"):
        times = pd.to_datetime(gauge["time"])
        times_s = (times - times.min()).dt.total_seconds().to_numpy()
        assert find_faults(times_s, gauge["value"].to_numpy()).sound.all()
