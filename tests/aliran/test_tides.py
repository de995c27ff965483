"""Estuaries with invented gauges, whose truth is the closed form of a standing tide."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pytest
import yaml
from numpy.testing import assert_allclose

import aliran
from estimation.result import get_table, notes

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

START = pd.Timestamp("2024-03-01")
KM = {"Mouth": 0, "Quay": 25, "Head": 38}
M2 = ((12.4206, 1.0, 0.0),)
MIXED = ((12.4206, 0.7, 40.0), (12.0, 0.3, 200.0), (23.9345, 0.4, 110.0), (25.8193, 0.2, 300.0))
GAUGED = {"water_level_m": {"station": "Mouth"}}
UNKNOWN = {"drift_m_per_sqrt_h": 0.3}


def given(waves=M2, **keys):
    tide = [dict(zip(("period_h", "amplitude_m", "phase_deg"), wave, strict=True)) for wave in waves]
    return {"tide": tide, "drift_m_per_sqrt_h": 0.05, "memory_h": 24} | keys


def standing(hours, km, waves=M2, depth_m=8):
    """Level and seaward velocity in a channel of 40 km that is closed at its head."""
    level = velocity = 0
    for period_h, amplitude_m, phase_deg in waves:
        omega = 2 * np.pi / (3600 * period_h)
        k = np.sqrt(omega * (omega - 2e-4j) / (9.81 * depth_m))
        wave = amplitude_m * np.exp(1j * (omega * 3600 * hours - np.radians(phase_deg))) / np.cos(k * 40e3)
        level += (wave * np.cos(k * 1000 * (40 - km))).real
        velocity += (wave * 9.81 * k * np.sin(k * 1000 * (40 - km)) / (1j * omega + 2e-4)).real
    return level, velocity


def gauges(days, waves=M2, every_h=0.5, first_h=0, names=("Mouth", "Quay"), datum_m=0):
    hours, rng = np.arange(first_h, 24 * days + 1e-6, every_h), np.random.default_rng(1)
    levels = {
        name: standing(hours, KM[name], waves)[0] + rng.normal(datum_m, 0.02, len(hours)) for name in names
    }
    return pd.DataFrame(levels, hours).round(3)


@dataclass
class Run:
    result: object

    def at(self, name, variable="water_level", estimator="smoother"):
        """The mean and the standard deviation, by hours since START."""
        own = self.result.sel(station=name, estimator=estimator)
        hours = (own.indexes["time"] - START) / pd.Timedelta("1h")
        return pd.DataFrame({"mean": own[f"{variable}_station"], "sd": own[f"{variable}_station_sd"]}, hours)

    def error(self, name, hours, waves=M2, variable="water_level", estimator="smoother"):
        part = self.at(name, variable, estimator).loc[hours]
        truth = standing(part.index.to_numpy(), KM[name], waves)[variable == "velocity"]
        return part["mean"] - truth, part["sd"]

    def warned(self, code):
        return [text for text in notes(self.result, "warning") if text.code.endswith(f".{code}")]


@pytest.fixture
def run(tmp_path):
    def run(levels, sea, *overrides, forecast_days=0):
        table = (
            levels.rename_axis(index="time", columns="station").stack().dropna().rename("value").reset_index()
        )
        table["time"] = START + pd.to_timedelta(table["time"], "h").dt.round("s")
        table.assign(variable="water_level", unit="m").to_csv(tmp_path / "levels.csv", index=False)
        shape = {"head_km": 40, "depth_m": 8, "width_m": 800, "cell_length_m": 4000, "theta": 0.5}
        scenario = {
            "model": {"kind": "shallow_water", **shape, "sea": sea},
            "timezone": "UTC",
            "stations": [{"name": name, "position_km": km} for name, km in KM.items()],
            "observations": {"path": "levels.csv"},
            "standard": {"limits": {"water_level": {"max_m": 1}}},
            "estimation": {"forecast_days": forecast_days},
            "reduction": {"methods": []},
            "validation": {"leave_out": "none"},
            "output": {"step_s": 600, "spacing_m": 10_000},
            "alarms": {"enabled": False},
            "design": {"enabled": False},
        }
        (tmp_path / "scenario.yaml").write_text(yaml.safe_dump(scenario))
        return Run(aliran.run(tmp_path / "scenario.yaml", *overrides))

    return run


@pytest.mark.parametrize(
    ("sea", "names", "waves"),
    [
        (GAUGED, ["Mouth", "Quay"], M2),
        (GAUGED, ["Mouth"], MIXED),
        (UNKNOWN, ["Mouth", "Quay"], MIXED),
        ({"drift_m_per_sqrt_h": 0.05, "memory_h": 24}, ["Quay"], M2),
    ],
)
def test_a_forecast_carries_the_tide_on(run, sea, names, waves):
    done = run(
        gauges(30, waves, 1, names=names),
        sea,
        "reduction.methods=[bt]",
        "reduction.orders=[10]",
        forecast_days=1,
    )
    for estimator in ("smoother", "full", "bt-10"):
        for variable in ("water_level", "velocity"):
            error, sd = done.error("Head", slice(720.1, None), waves, variable, estimator)
            assert error.abs().max() < 0.06, (estimator, variable)
            assert (error.abs() < 2 * sd).mean() > 0.9
            assert sd.max() < 0.2
    breach = get_table(done.result, "compliance").set_index(["period", "station"])["share"]
    truth = standing(np.linspace(720, 744, 999), 38, waves)[0]
    assert breach["forecast", "Head"] == pytest.approx(np.mean(truth > 1), abs=0.03)
    assert not notes(done.result, "warning")


@pytest.mark.parametrize("sea", [GAUGED, UNKNOWN])
def test_a_short_record_is_named_and_widens_the_band(run, sea):
    done = run(gauges(3, MIXED), sea, forecast_days=4)
    error, sd = done.error("Head", slice(72, None), MIXED)
    assert done.warned("short_record")
    assert (error.abs() < 2 * sd).mean() > 0.9
    assert sd.iloc[-72:].mean() > 2 * sd.iloc[:72].mean()


def test_a_record_too_short_for_any_tide_is_named(run):
    assert run(gauges(0.3), UNKNOWN, forecast_days=1).warned("not_carried")


@pytest.mark.parametrize("datum_m", [2, -7.5])
def test_the_usual_level_is_learned(run, datum_m):
    done = run(gauges(6, datum_m=datum_m), given(), forecast_days=3)
    assert_allclose(done.error("Head", slice(None))[0], datum_m, atol=0.08)
    assert not notes(done.result, "warning")


@pytest.mark.parametrize(("lost_h", "origin"), [(3, "2024-03-01"), (8, "2024-03-01T07:00+07:00")])
def test_a_phase_counts_from_a_stated_time_and_a_wrong_one_is_named(run, lost_h, origin):
    levels = gauges(4, first_h=lost_h)
    stated = run(levels, given(phase_from=origin))
    assert stated.error("Head", slice(None), estimator="open_loop")[0].abs().max() < 0.02
    assert not notes(stated.result, "warning")

    shifted = run(levels, given(), forecast_days=1)
    (warning,) = shifted.warned("contradicted")
    assert warning.arguments["hours"] == pytest.approx(min(lost_h, 12.42 - lost_h), abs=0.1)
    assert warning.arguments["early"] == (lost_h < 6)
    assert shifted.error("Head", slice(96, None))[0].abs().max() < 0.15


def test_a_tide_in_a_sea_that_is_said_to_stand_still_is_named(run):
    assert run(gauges(2), {}).warned("unexpected_tide")


@pytest.mark.parametrize(
    ("sea", "gauge"), [(GAUGED, "Quay"), (GAUGED, "Mouth"), (given(), "Quay"), (UNKNOWN, "Mouth")]
)
def test_no_answer_rests_on_a_gauge_that_spikes_or_sticks(run, sea, gauge):
    levels = gauges(6)
    levels.loc[30, gauge] += 3
    levels.loc[72:96, gauge] = levels.loc[72, gauge]
    done = run(levels, sea)
    (spike,), (stuck,) = done.warned("spikes"), done.warned("stuck")
    assert f"{gauge} spikes: {levels.loc[30, gauge]:.2f} m on 2024-03-02 06:00." in spike
    assert gauge in stuck and "from 2024-03-04 00:00 to 2024-03-05 00:00" in stuck
    for name in ("Quay", "Head"):
        assert done.error(name, slice(None))[0].abs().max() < 0.12


def test_the_tide_goes_on_while_the_only_gauge_is_out(run):
    levels = gauges(8, names=["Mouth"])
    done = run(levels.drop(levels.loc[100:130].index), UNKNOWN)
    assert done.error("Head", slice(100, 130))[0].abs().max() < 0.06


@pytest.mark.parametrize(
    ("sea", "every_h", "code"),
    [(GAUGED, 6.2103, "coarse_sea"), (GAUGED, 24, "coarse_sea"), (UNKNOWN, 6, "coarse_gauges")],
)
def test_a_record_too_coarse_for_a_tide_is_named(run, sea, every_h, code):
    (warning,) = run(gauges(6, every_h=every_h), sea).warned(code)
    assert warning.arguments["interval_h"] == pytest.approx(every_h, abs=0.01)


@pytest.mark.parametrize("sea", [GAUGED, UNKNOWN])
def test_a_gauged_tide_too_large_for_the_depth_is_named(run, sea):
    levels = gauges(2, [(12.4206, 3, 0)], names=["Mouth"])
    (warning,) = run(levels, sea, "model.depth_m=2").warned("large_tide")
    assert warning.arguments["amplitude_m"] == pytest.approx(3, abs=0.06)


@pytest.mark.parametrize(("days", "waves"), [(5, [(12.4206, 1, -90)]), (0.3, [(12.4206, 1, 90)]), (3, MIXED)])
def test_a_run_that_follows_a_gauge_starts_in_motion(run, days, waves):
    done = run(gauges(days, waves, names=["Mouth"]), GAUGED)
    for name in ("Mouth", "Quay"):
        error, _ = done.error(name, slice(0, 0), waves, "velocity")
        assert abs(error.item()) < 0.05
