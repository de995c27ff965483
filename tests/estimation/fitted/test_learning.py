"""What is learned from records whose making is known, and what odd records give."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import lognorm, norm

from estimation import Filter, Period, Smoother
from estimation.fitted import noise
from estimation.fitted.scale import Scale
from estimation.fitted.weighting import StandIns, Surprise, stand_ins
from estimation.result import tables
from tests.estimation.fitted.records import START, STATIONS, codes, lognormal, predicted, run, table

ONE = {"A": 0.0}


def learned(readings, **options):
    return tables(run(readings, **options))["noise"].set_index("part")


def test_factors_are_modelled_in_logarithms_and_differences_are_not():
    factors = learned(table(lognormal(visits=100)[1])).loc["reading_error"]
    assert factors["log_offset"] < 0.3 * factors["median"]
    assert factors["sd"] / (factors["median"] + factors["log_offset"]) == pytest.approx(0.15, rel=0.25)
    rng = np.random.default_rng(0)
    amounts = learned(
        table(np.array([5, 5, 12, 9]) + rng.normal(0, 1, (100, 1)) + rng.normal(0, 0.3, (100, 4)))
    )
    assert amounts.loc["reading_error", "log_offset"] > 3 * amounts.loc["reading_error", "median"]
    assert amounts.loc["reading_error", "sd"] == pytest.approx(0.3, rel=0.25)


def test_a_density_counts_the_jacobian_and_a_mean_the_skew():
    scale = Scale(10.0, 10.0, 0.0)
    assert norm.logpdf(scale.z(10.0)) + np.log(scale.slope(10.0)) == pytest.approx(-3.222, abs=1e-3)
    assert 864 * Scale(2.0, 2.0, 0.0).mean(0.0, 1.0) == pytest.approx(2849, abs=1)
    assert Scale(2.0, 2.0, 0.0).sd(0.0, 1.0) == pytest.approx(lognorm.std(1, scale=2))


def test_the_unit_changes_nothing():
    readings = table(lognormal()[1])
    mg, ug = (run(readings.assign(value=readings["value"] * factor)) for factor in (1, 1000))
    for name in ("bod", "bod_low", "bod_high"):
        np.testing.assert_allclose(ug[name], 1000 * mg[name], rtol=1e-3)


def test_the_order_of_the_rows_changes_nothing():
    readings = table(lognormal()[1])
    np.testing.assert_allclose(
        run(readings.sample(frac=1, random_state=0))["bod"], run(readings)["bod"], rtol=1e-6
    )


def test_the_bands_hold_the_river_and_new_readings_of_it():
    held = []
    for seed in range(4):
        river, values = lognormal(seed, visits=60)
        readings = table(values)
        hidden = np.random.default_rng(seed).random(len(readings)) < 0.3
        for of, actual in (("river", river), ("reading", values)):
            low, _, high = predicted(readings[~hidden], readings[hidden], of=of).T
            held.append(np.mean((low <= actual.ravel()[hidden]) & (actual.ravel()[hidden] <= high)))
    assert 0.91 < np.mean(held[::2]) < 0.995
    assert 0.92 < np.mean(held[1::2]) < 0.985


def test_the_profile_passes_through_each_station_s_usual_level_with_a_skewed_band():
    result = run(table(lognormal(levels=(0.5, 0.5, 5, 0.6))[1])).squeeze("estimator")
    usual = result["bod"].median("time")
    assert usual.sel(x=list(STATIONS.values())).values == pytest.approx([0.5, 0.5, 5, 0.6], rel=0.2)
    assert usual.idxmax() == STATIONS["C"]
    assert (result["bod_low"] >= 0).all()
    assert (result["bod_high"] - result["bod"]).mean() > 1.2 * (result["bod"] - result["bod_low"]).mean()


def test_the_season_is_carried_into_a_forecast():
    days = 15 * np.arange(100)
    wave = 8 + 2 * np.sin(2 * np.pi * np.append(days, 1500 + 30 * np.arange(12)) / 365.25)
    values = wave[:100, None] + np.random.default_rng(0).normal(0, 0.3, (100, 4))
    places = pd.DataFrame({"time": START + pd.to_timedelta(1500 + 30 * np.arange(12), "D"), "station": "B"})
    ahead = predicted(table(values, days=15), places, [0.5], period=Period(forecast_s=400 * 86_400))
    assert ahead.ravel() == pytest.approx(wave[100:], abs=0.3)


def test_a_sensor_s_daily_cycle_bridges_an_outage():
    hours = np.arange(24 * 8)
    wave = 8 + 2 * np.sin(2 * np.pi * hours / 24) + 0.5 * np.cos(4 * np.pi * hours / 24)
    readings = table(wave + np.random.default_rng(0).normal(0, 0.1, len(hours)), days=1 / 24, stations=ONE)
    out = (hours >= 100) & (hours < 120)
    assert predicted(readings[~out], readings[out], [0.5], stations=ONE).ravel() == pytest.approx(
        wave[out], abs=0.2
    )


@pytest.mark.parametrize("slip", [0.0, 500.0])
def test_one_slip_hardly_moves_the_median_or_the_band(slip):
    values = np.random.default_rng(0).lognormal(np.log(5), 0.3, 100)
    place = pd.DataFrame({"time": [START + pd.Timedelta(days=315)], "station": "A"})
    clean, slipped = (
        predicted(table(each, stations=ONE), place, stations=ONE)
        for each in (values, np.where(np.arange(100) == 70, slip, values))
    )
    np.testing.assert_allclose(slipped, clean, rtol=0.2)
    assert slipped[0, 1] == pytest.approx(clean[0, 1], rel=0.04)


def test_non_detects_count_as_bounds():
    values = np.random.default_rng(0).lognormal(0, 0.6, 400)
    readings = table(np.maximum(values, 1.2), stations=ONE, flag=np.where(values < 1.2, "<", ""))
    place = pd.DataFrame({"time": [START + pd.Timedelta(days=6015)], "station": "A"})
    found = predicted(readings, place, [0.5, 0.9], stations=ONE).ravel()
    assert found == pytest.approx(lognorm.ppf([0.5, 0.9], 0.6), rel=0.15)


def test_a_limit_far_below_the_forecast_has_a_finite_stand_in():
    surprise = Surprise(np.array([-40.0]), np.array([0.99]), np.array([0.01]))
    found = stand_ins(surprise, np.array([-1]), StandIns.neutral(1), may_jump=False)
    assert np.isfinite(found).all()
    assert found.shift[0] <= 0


def test_two_readings_a_second_apart_are_nearly_as_at_one_time():
    readings = table(lognormal()[1])
    twice = pd.concat(
        [
            readings,
            readings[40:41].assign(
                time=lambda row: row["time"] + pd.Timedelta("1s"), value=lambda row: 1.2 * row["value"]
            ),
        ]
    )
    np.testing.assert_allclose(
        predicted(twice, readings[60:64]), predicted(readings, readings[60:64]), rtol=0.03
    )


def test_a_record_a_hundred_times_as_quick_has_a_memory_as_much_shorter():
    rng, z = np.random.default_rng(0), np.zeros(150)
    for k in range(1, len(z)):
        z[k] = 0.8 * z[k - 1] + 0.3 * rng.normal()
    values, memories = np.exp(z[:, None] + rng.normal(0, 0.05, (150, 4))), []
    for days in (100, 1):
        parts = learned(table(values, days=days)).loc[["passing", "drift"]]
        memories.append(parts.loc[parts["sd"].idxmax(), "memory_days"] / days)
    assert memories == pytest.approx([-1 / np.log(0.8)] * 2, rel=0.5)


ODD = {
    "fitted.few": table([[3, 3.1, 3.2, 3.1]]),
    "fitted.constant": table(np.full((20, 4), 3.0)),
    "fitted.only_bounds": table(np.full((20, 4), 3.0), flag="<"),
    "fitted.one_station": table(lognormal(levels=[3])[1], stations=ONE),
}


@pytest.mark.parametrize("code", ODD)
def test_a_poor_record_gives_a_wide_estimate_and_a_note_and_costs_no_other_variable(code):
    good = table(lognormal()[1], variable="cod")
    result = run(pd.concat([ODD[code], good]))
    assert codes(result, "warning") == [code]
    low, high = (result[f"bod_{end}"].sel(x=22_000, method="nearest").median() for end in ("low", "high"))
    assert high - low > 1.5
    assert 0 <= low < 3
    np.testing.assert_allclose(result["cod_station"], run(good)["cod_station"], rtol=1e-3)


def test_only_zeros_and_a_single_reading_run():
    assert float(run(table(np.zeros((10, 4))))["bod"].max()) < 1
    one = run(table([4.0], stations=ONE), stations=ONE).isel(estimator=0, time=0, station=0)
    assert one["bod_station_low"] < 3.5 < 4.5 < one["bod_station_high"]


def test_a_fit_that_fails_leaves_the_guesses_and_says_so(monkeypatch):
    real = noise.fit

    def failing(structure, expected, search=True):
        if search and structure.setting.name == "bod":
            raise np.linalg.LinAlgError("singular")
        return real(structure, expected, search)

    monkeypatch.setattr(noise, "fit", failing)
    result = run(pd.concat([table(lognormal()[1], variable=name) for name in ("bod", "cod")]))
    assert codes(result, "warning") == ["fitted.failed"]
    assert result["bod_station"].median("time").values.ravel() == pytest.approx([2, 2, 10, 6], rel=0.3)


def test_a_level_may_be_negative_and_is_not_taken_in_logarithms():
    values = np.random.default_rng(0).normal(0, 0.5, (40, 1)) + np.array([-2, -1, 0, 1])
    result = run(
        table(values + np.random.default_rng(1).normal(0, 0.05, (40, 4)), variable="water_level", unit="m")
    )
    assert result["water_level_station"].median("time").values.ravel() == pytest.approx(
        [-2, -1, 0, 1], abs=0.2
    )


def test_the_filter_takes_only_the_fitted_values_from_later_readings(monkeypatch):
    readings, real, kept = table(lognormal()[1]), noise.fit, []
    changed = readings.copy()
    changed.loc[80:, "value"] = readings["value"][80:].to_numpy().reshape(-1, 4)[::-1].ravel()

    def with_the_first_values(structure, expected):
        kept.append(real(structure, expected))
        return type(kept[0])(kept[-1].objective, kept[0].values, kept[-1].for_smoother)

    monkeypatch.setattr(noise, "fit", with_the_first_values)
    first, second = (run(each, estimators=[Filter(), Smoother()]) for each in (readings, changed))
    early = {"time": slice(None, readings["time"][79].tz_convert(None))}
    ratio = (second["bod_station"] / first["bod_station"]).sel(early | {"estimator": "full"})
    assert abs(np.log(ratio)).max() < 0.03
    assert "fitted.from_the_whole_record" in codes(first, "model")


@pytest.mark.parametrize("method", ["bt", "spa", "hankel"])
def test_a_reduced_filter_keeps_the_passing_departure_beside_a_slow_drift(method):
    rng, stations = np.random.default_rng(0), {f"S{k}": 5000.0 * k for k in range(6)}
    slow = np.cumsum(rng.normal(0, 0.05, (80, 6)), axis=0)
    readings = table(10 + slow + rng.normal(0, 1, (80, 1)) + rng.normal(0, 0.2, (80, 6)), stations=stations)
    hidden = readings.index % 7 == 3
    full, reduced = (
        predicted(readings[~hidden], readings[hidden], [0.5], stations=stations, estimators=[each]).ravel()
        for each in (Filter(), Filter(method=method, order=7))
    )
    errors = [np.abs(each - readings["value"][hidden]).mean() for each in (full, reduced)]
    assert errors[0] < 0.4
    assert errors[1] < 1.15 * errors[0]


def test_an_order_is_chosen_or_capped_by_the_states_that_fade():
    asked = [Filter(), Filter(method="bt", order=50), Filter(method="spa", extra_error_share=0.05)]
    result = run(table(lognormal()[1]), estimators=asked)
    np.testing.assert_allclose(
        result["bod"].sel(estimator="bt-50"), result["bod"].sel(estimator="full"), rtol=1e-3
    )
    assert 1 <= int(str(result["estimator"].values[2]).removeprefix("spa-")) <= 8
