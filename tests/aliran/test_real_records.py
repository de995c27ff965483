"""Skill on the public records, at readings that the estimators did not get."""

import json

import numpy as np
import pandas as pd
import pytest

from aliran.pipeline import compute
from aliran.scenario import load_scenario
from estimation.result import tables


def run(scenario, path, *overrides):
    return compute(load_scenario(scenario, [f"observations.path={path}", "reduction.methods=[]", *overrides]))


@pytest.mark.parametrize(("gauge", "interpolated"), [("Terneuzen", 0.093), ("Hansweert", 0.084)])
def test_the_scheldt_s_validation_beats_interpolation(shared_data, gauge, interpolated):
    result = run("western_scheldt", shared_data / "western_scheldt" / "tidy.csv")
    rmse = tables(result)["validation"].set_index(["station", "estimator"]).rmse[gauge]
    assert rmse["interpolation"] == pytest.approx(interpolated, abs=1e-3)
    assert rmse["full"] <= 0.055


@pytest.mark.parametrize("gauge", ["Terneuzen", "Hansweert"])
def test_the_scheldt_calibrates_from_a_far_start(shared_data, tmp_path, gauge):
    table = pd.read_csv(shared_data / "western_scheldt" / "tidy.csv")
    table[table.station != gauge].to_csv(tmp_path / "three.csv", index=False)
    start = ["model.depth_m=25", "model.friction_per_s=5e-4", "calibration.enabled=true"]
    result = run("western_scheldt", tmp_path / "three.csv", *start)
    estimate = result.water_level_station.sel(estimator="full", station=gauge).values
    assert np.sqrt(np.mean((estimate - table.value[table.station == gauge])[36:] ** 2)) <= 0.055
    band = result.sel(estimator="full", station=gauge)
    error_m, value = 0.01, table.value[table.station == gauge].values
    inside = abs(estimate - value) <= 1.96 * np.hypot(band.water_level_station_sd.values, error_m)
    assert 0.9 <= inside[36:].mean() <= 0.98
    assert tables(result)["calibration"].fitted.tolist()[:2] == pytest.approx([10, 1.5e-4], rel=0.35)
    assert result.attrs["log_likelihood_fitted"] > result.attrs["log_likelihood_start"] + 100


@pytest.mark.parametrize(("name", "seed"), [("tidy.csv", 0), ("Calidad_del_agua_del_Rio_Cauca.csv", 1)])
def test_the_cauca_s_smoother_beats_interpolation(shared_data, name, seed):
    result = run("cauca", shared_data / "cauca" / name, f"seed={seed}", "estimation.noise=given")
    scores = tables(result)["validation"].query("station == 'all'").set_index(["estimator", "variable"])
    assert (scores.mae["smoother"] <= 0.95 * scores.mae["interpolation"]).all()
    assert scores.coverage_95["smoother"].between(0.9, 0.98).all()
    assert result.nbytes < 20e6


def test_the_fitted_cauca_beats_the_best_baseline_and_keeps_a_clean_station_clean(shared_data):
    quick = ["validation={leave_out:visits,folds:3}", "design.enabled=false", "standard.indonesian_class=II"]
    found = tables(run("cauca", shared_data / "cauca" / "tidy.csv", *quick))
    assert set(found["verdicts"].verdict) == {"better"}
    scores = found["validation"].query("station == 'all' and estimator == 'smoother'")
    assert scores.coverage_95.between(0.92, 0.98).all()
    shares = found["compliance"].set_index(["variable", "station"]).reading_share
    assert shares["bod", "Paso de la Bolsa"] == pytest.approx(0.11, abs=0.06)  # the share of its readings


def test_the_southern_bug_s_ammonium_enters_below_the_city(shared_data, tmp_path):
    folder = shared_data / "southern_bug"
    pd.read_csv(folder / "tidy.csv").query("variable == 'ammonium'").to_csv(tmp_path / "a.csv", index=False)
    stations = pd.read_csv(folder / "stations.csv")[["name", "position_km"]].to_dict("records")
    (tmp_path / "bug.yaml").write_text(json.dumps({"stations": stations}))
    result = run(tmp_path / "bug.yaml", tmp_path / "a.csv", "validation.leave_out=none")
    estimate, city = result.sel(estimator="smoother"), {"station": "S19"}
    assert estimate["ammonium"].median("time").idxmax() == result["station_x"].sel(city)
    sampled = estimate["ammonium_station"].where(result["ammonium_observed"].notnull()).sel(city)
    assert sampled.median() == pytest.approx(4.9, rel=0.1)  # the median of its readings
    shares = tables(result)["sources"].query("station == 'S19'").set_index("source").share
    assert shares["S20 to S19"] > 0.8
