"""Skill on the public records, at readings that the estimators did not get."""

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
    assert tables(result)["calibration"].fitted.tolist()[:2] == pytest.approx([10, 1.5e-4], rel=0.35)
    assert result.attrs["log_likelihood_fitted"] > result.attrs["log_likelihood_start"] + 100


@pytest.mark.parametrize(("name", "seed"), [("tidy.csv", 0), ("Calidad_del_agua_del_Rio_Cauca.csv", 1)])
def test_the_cauca_s_smoother_beats_interpolation(shared_data, name, seed):
    result = run("cauca", shared_data / "cauca" / name, f"seed={seed}")
    scores = tables(result)["validation"].query("station == 'all'").set_index(["estimator", "variable"])
    assert (scores.mae["smoother"] <= 0.95 * scores.mae["interpolation"]).all()
    assert scores.coverage_95["smoother"].between(0.9, 0.98).all()
    assert result.nbytes < 20e6
