"""Whole runs, from a scenario to its result."""

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

from aliran.errors import InputError
from aliran.pipeline import compute, describe
from aliran.scenario import load_scenario
from estimation.result import notes, tables, variables

SMALL = """
title: Brook
timezone: Asia/Jakarta
model:
  kind: river
  scheme: upwind
  cell_length_m: 1000
  discharge_m3_per_s: 10
  reaches: [{start_km: 0, end_km: 12, velocity_m_per_s: 0.25, depth_m: 2}]
  substances:
    bod:
      upstream_mg_per_l: 5
      decay_per_day: 0.4
      unknown_load: {upstream_sd_mg_per_l: 0.6, sd_kg_per_km_per_day: 80, zones: 3}
stations: [{name: A, position_km: 2}, {name: B, position_km: 6.5}, {name: C, position_km: 11}]
measurement_error: {bod: {sd_mg_per_l: 0.2}}
twin: {duration_days: 10}
reduction: {methods: [bt], orders: [6]}
"""


@pytest.fixture
def small(tmp_path):
    """Loads the brook, with overrides and perhaps rows of (time, station, variable, value, flag)."""

    def load(*overrides, rows=None):
        (tmp_path / "brook.yaml").write_text(SMALL)
        if rows:
            table = pd.DataFrame(rows, columns=["time", "station", "variable", "value", "flag"])
            table.assign(unit=table["variable"].map({"ph": ""}).fillna("mg/L")).to_csv(
                tmp_path / "obs.csv", index=False
            )
            overrides += (f"observations.path={tmp_path / 'obs.csv'}",)
        return load_scenario(tmp_path / "brook.yaml", overrides)

    return load


def overall(result, table="metrics"):
    return tables(result)[table].query("station == 'all'").set_index(["estimator", "variable"])


@pytest.fixture(scope="module")
def default():
    return compute(load_scenario("kali_surabaya", ["model.cell_length_m=1000", "reduction.orders=[10]"]))


def test_the_result_has_the_contract_s_arrays(default):
    assert variables(default) == ["bod", "dissolved_oxygen"]
    assert list(default.estimator.values) == ["open_loop", "full", "smoother", "bt-10", "spa-10", "lmi-10"]
    assert default.bod.dims == default.bod_sd.dims == ("estimator", "time", "x")
    assert default.bod_station.dims == default.bod_station_sd.dims == ("estimator", "time", "station")
    assert default.bod_observed.dims == ("time", "station")
    assert default.bod_true.dims == ("time", "x")
    assert default.x[[0, -1]].values.tolist() == [0, 42_300]
    assert default.time[0] == np.datetime64("2023-12-31T17:00")
    assert default.attrs["synthetic"] == 1


def test_the_metrics_can_be_recomputed_from_the_arrays(default):
    error = default.bod.sel(estimator="spa-10") - default.bod_true
    covered = (abs(error) <= 1.96 * default.bod_sd.sel(estimator="spa-10")).mean()
    expected = [np.sqrt((error**2).mean()), abs(error).mean(), error.mean(), covered]
    found = overall(default).loc[("spa-10", "bod"), ["rmse", "mae", "bias", "coverage_95"]]
    assert found.tolist() == pytest.approx([float(value) for value in expected], abs=1e-4)
    assert len(tables(default)["metrics"]) == 6 * 2 * 10


@pytest.mark.parametrize("variable", ["bod", "dissolved_oxygen"])
def test_the_default_twin_meets_its_targets(default, variable):
    scores = overall(default).xs(variable, level=1)
    assert scores.rmse["full"] <= 0.6 * scores.rmse["open_loop"]
    assert 0.90 <= scores.coverage_95["full"] <= 0.98
    assert scores.rmse[["bt-10", "spa-10"]].max() <= 1.1 * scores.rmse["full"]
    assert scores.rmse["lmi-10"] <= 1.5 * scores.rmse["full"]


def test_the_paper_s_table_is_for_the_paper_s_system():
    result = compute(load_scenario("kali_surabaya_paper", ["reduction.orders=[3]"]))
    table = tables(result)["reduction"].set_index("method")
    assert table.hinf_error[["bt", "spa"]].tolist() == pytest.approx([2.97293e-3, 4.80709e-3], rel=1e-3)
    assert table.lower_bound["lmi"] == pytest.approx(2.33007e-3, rel=1e-3)
    assert table.hinf_error["lmi"] <= table.published_error["lmi"] == 2.5e-3
    full = tables(result)["structure"].iloc[0]
    assert full.tolist() == ["full", 42, True, True, False, True, 41]
    assert "can give negative" in " ".join(notes(result, "reduction"))


def test_an_order_that_cannot_be_had_is_left_out_with_a_note(small):
    result = compute(small("reduction.orders=[4,500]"))
    assert list(result.estimator.values[3:]) == ["bt-4"]
    assert any("bt-500 was left out" in text for text in notes(result, "left_out"))


def test_a_tolerance_or_a_share_of_error_chooses_the_order(small):
    assert tables(compute(small("reduction.tolerance=0.1")))["reduction"].upper_bound.item() <= 0.1
    scores = overall(compute(small("reduction.extra_error_share=0.02", "twin.duration_days=60")))
    assert scores.rmse.iloc[-1] < 1.04 * scores.rmse["full", "bod"]


def test_the_full_filter_can_be_skipped_and_the_run_says_so(small):
    whole, skipped = (compute(small(f"estimation.full={full}")) for full in ("true", "false"))
    assert list(skipped.estimator.values) == ["open_loop", "bt-6"]
    assert "full filter and the smoother were skipped" in notes(skipped, "left_out")[0]
    np.testing.assert_allclose(skipped.bod_sd, whole.bod_sd.sel(estimator=skipped.estimator), rtol=1e-3)


@pytest.mark.parametrize(
    ("overrides", "remedy"),
    [
        (["output.step_s=0.001", "output.spacing_m=1"], "output.step_s"),
        (["model.cell_length_m=1", "estimation.full=true", "memory_limit_gb=4"], "estimation.full=false"),
        (["model.cell_length_m=0.0001"], "cell_length_m"),
        (["twin.sample_every_h=1e-8"], "fewer samples"),
    ],
)
def test_a_run_that_cannot_fit_is_refused_before_it_starts(small, overrides, remedy):
    with pytest.raises(InputError, match=remedy):
        describe(small(*overrides))


ROWS = [
    ("2024-03-01T09:07:00+07:00", "A", "bod", 4.0, ""),
    ("2024-03-01T11:41:30+07:00", "C", "bod", 2.0, "<"),
    ("2024-03-01T11:41:30+07:00", "C", "ph", 7.0, ""),
    ("2024-04-02T10:00:00+07:00", "A", "bod", 5.5, ""),
    ("2024-04-02T10:00:00+07:00", "Elsewhere", "bod", 9.0, ""),
]


def test_observations_set_the_period_and_keep_their_own_times(small):
    result = compute(small(rows=ROWS))
    assert result.attrs["synthetic"] == 0
    assert "bod_true" not in result
    assert (
        result.time[[0, -1]].values.tolist()
        == pd.to_datetime(["2024-03-01T02:07", "2024-04-02T03:00"]).as_unit("ns").asi8.tolist()
    )
    visit = result.sel(time="2024-03-01T04:41:30", station="C")
    assert (visit.bod_observed.item(), visit.bod_flag.item()) == (2.0, -1)
    assert result.bod_observed.count() == 3
    said = " ".join(notes(result, "data"))
    assert "Elsewhere" in said
    assert "ph" in said


def test_a_forecast_forgets_the_last_sample(small):
    result = compute(small("estimation.forecast_days=20", "estimation.learn_usual_loads=false", rows=ROWS))
    assert result.time[-1] == np.datetime64("2024-04-22T03:00")
    end = result.isel(time=-1)
    for name in ("bod", "bod_sd"):
        np.testing.assert_allclose(
            end[name].sel(estimator="smoother"), end[name].sel(estimator="open_loop"), rtol=1e-3
        )


def test_one_sample_is_enough(small):
    result = compute(small(rows=ROWS[:1]))
    assert result.bod_station.sel(estimator="full", station="A").item() == pytest.approx(4.0, abs=0.15)


def test_records_of_nothing_that_the_model_has_are_refused(small):
    with pytest.raises(InputError, match="1 value of variables that the scenario does not use: 'ph'"):
        compute(small(rows=ROWS[2:3]))


def test_a_real_scenario_says_where_its_records_are():
    with pytest.raises(InputError, match=r"MATROOS.*observations\.path=FILE"):
        compute(load_scenario("western_scheldt"))


def test_oxygen_that_runs_out_is_marked_and_said(small):
    oxygen = "{upstream_mg_per_l:1,reaeration_per_day:0.1,bed_demand_g_per_m2_per_day:10}"
    result = compute(small(f"model.substances.dissolved_oxygen={oxygen}"))
    marked = result.dissolved_oxygen_below_zero
    assert marked.isel(x=-1).all()
    assert not marked.isel(x=0).any()
    assert result.dissolved_oxygen.where(~marked).min() > -0.01
    assert any("Oxygen runs out between km" in text for text in notes(result, "warning"))


def test_calibration_saves_a_scenario_that_gives_the_same_estimate(small, tmp_path):
    twin = compute(small("twin.duration_days=40")).bod_observed.to_series().dropna()
    rows = [(f"{time.isoformat()}Z", station, "bod", value, "") for (time, station), value in twin.items()]
    key = "model.substances.bod.decay_per_day"
    fitting = [
        f"{key}=1.5",
        "calibration.enabled=true",
        f"calibration.parameters=[{{key:{key},low:0.05,high:3}}]",
    ]
    result = compute(small(*fitting, "estimation.learn_usual_loads=false", rows=rows))
    fit = tables(result)["calibration"].iloc[0]
    assert abs(fit.fitted - 0.4) < 3 * fit.standard_error < 0.5
    assert result.attrs["log_likelihood_fitted"] > result.attrs["log_likelihood_start"] + 10
    (tmp_path / "calibrated.yaml").write_text(result.attrs["calibrated"])
    again = compute(load_scenario(tmp_path / "calibrated.yaml"))
    assert "calibration" not in tables(again)
    np.testing.assert_allclose(again.bod, result.bod, rtol=1e-6)


def test_a_system_file_gets_the_reduction_alone(tmp_path):
    savemat(tmp_path / "two.mat", {"A": np.diag([0.5, 0.1]), "B": [[1.0], [1e-3]], "C": [[1.0, 1e-3]]})
    (tmp_path / "two.yaml").write_text(
        "model: {kind: file, path: two.mat, time_step_s: 1}\nreduction: {orders: [1]}"
    )
    result = compute(load_scenario(tmp_path / "two.yaml"))
    assert variables(result) == []
    assert result.hankel_value[0] == pytest.approx(4 / 3, rel=1e-5)
    assert result.frequency_gain.sel(system="bt-1")[-1] == pytest.approx(1 / 1.5, rel=1e-5)
    assert tables(result)["reduction"].hinf_error.max() < 1e-6


def weekly(station, variable, value):
    return [(f"2024-03-{day:02} 08:00", station, variable, value, "") for day in (1, 8, 15, 22)]


def test_the_assumed_error_does_not_drown_a_trace_substance(small):
    phenol = "{upstream_mg_per_l:0.002,unknown_load:{upstream_sd_mg_per_l:0.005}}"
    result = compute(small(f"model.substances.phenol={phenol}", rows=weekly("A", "phenol", 0.01)))
    at_a = result.phenol_station.sel(estimator="full", station="A", time="2024-03-22T01:00")
    assert at_a.item() == pytest.approx(0.01, rel=0.05)
    assert "an error of 0.001 mg/L" in " ".join(notes(result, "assumption"))


def test_readings_that_the_model_cannot_follow_are_named(small):
    rows = weekly("A", "bod", 4.8) + weekly("B", "chloride", 30)
    (warning,) = notes(
        compute(small("model.substances.chloride={upstream_mg_per_l:20}", rows=rows)), "warning"
    )
    assert "chloride usually misses the readings at B (-10 mg/L)" in warning
    assert "model.substances.chloride.unknown_load.sd_kg_per_km_per_day" in warning


def test_a_range_that_dries_the_river_is_blamed_on_the_calibration(small):
    scenario = small(
        "model.withdrawals=[{name:Works,position_km:5,discharge_m3_per_s:9}]",
        "calibration={enabled:true,parameters:[{key:model.withdrawals.0.discharge_m3_per_s,low:1,high:100}]}",
        "estimation.learn_usual_loads=false",
        rows=weekly("A", "bod", 4.8) + weekly("C", "bod", 0.1),
    )
    with pytest.raises(InputError, match=r"calibration\.parameters: their ranges allow .* Works takes"):
        compute(scenario)


def test_a_slipped_decimal_mark_is_named(small):
    rows = [*weekly("A", "bod", 4.8), ("2024-03-29 06:00", "A", "bod", 480, "")]
    said = " ".join(notes(compute(small(rows=rows)), "warning"))
    assert "480 mg/L at A on 2024-03-29" in said


@pytest.mark.parametrize(("date", "warned"), [("2024-06-29", False), ("2014-03-29", True)])
def test_a_mistyped_year_is_named(small, date, warned):
    rows = [*weekly("A", "bod", 4.8), (f"{date} 08:00", "A", "bod", 4.8, "")]
    assert any(f"row 6: {date} is" in line for line in describe(small(rows=rows))) == warned


def test_a_zero_with_only_a_relative_error_is_refused(small):
    scenario = small("measurement_error.bod={sd_mg_per_l:0,relative:0.1}", rows=weekly("A", "bod", 0))
    with pytest.raises(InputError, match=r"the 0 in obs\.csv, row 2, would be exact"):
        describe(scenario)
