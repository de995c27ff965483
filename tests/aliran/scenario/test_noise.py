"""Whether the noise is fitted or given, where a scenario may not say."""

from pathlib import Path

import pytest
import yaml

from aliran.scenario import dump_scenario, load_scenario
from tests.aliran.report.cases import river

RELEASED = Path(__file__).resolve().parents[2] / "release" / "0.1" / "scenarios"
SAMPLES = {"observations": {"path": "lab.csv"}}
BARE = SAMPLES | {"stations": [{"name": "Mill", "position_km": 3}]}
CAUCA = SAMPLES | {"extends": "cauca"}
LOAD = "model.substances.bod.unknown_load"
SPREAD = {"model": {"substances": {"bod": {"unknown_load": {"sd_kg_per_km_per_day": 900}}}}}


@pytest.mark.parametrize(
    ("keys", "overrides", "noise"),
    [
        (BARE, [], "fitted"),
        (BARE, ["measurement_error.bod.relative=0.1"], "fitted"),
        (river(), [], "given"),
        (river(), [f"{LOAD}=null", "predict.path=wanted.csv"], "given"),
        (river(**SAMPLES), [], "given"),
        (river(**SAMPLES), ["predict.path=wanted.csv"], "given"),
        (river(**SAMPLES), ["estimation.noise=fitted"], "fitted"),
        (river(**SAMPLES), ["model=null"], "fitted"),
        (river(**SAMPLES), [f"{LOAD}=null"], "given"),
        (river(**SAMPLES), [f"{LOAD}=null", "predict.path=wanted.csv"], "fitted"),
        (SAMPLES | {"extends": "western_scheldt"}, ["predict.path=wanted.csv"], "given"),
        (CAUCA, [], "fitted"),
        ({"extends": "cauca"}, [], "fitted"),
        (CAUCA, ["model.discharge_m3_per_s=100", f"{LOAD}.memory_days=5"], "fitted"),
        (CAUCA, ["estimation.noise=given"], "given"),
        (CAUCA, [f"{LOAD}.upstream_sd_mg_per_l=2"], "given"),
        (CAUCA, ["measurement_error.bod.sd_mg_per_l=2"], "given"),
        (CAUCA, ["measurement_error.bod=null"], "fitted"),
        (CAUCA, [f"calibration.parameters=[{{key:{LOAD}.upstream_sd_mg_per_l,low:1,high:9}}]"], "given"),
        (CAUCA | SPREAD, [], "given"),
        (CAUCA | SPREAD, ["estimation.noise=fitted"], "fitted"),
        ({"extends": "cauca"}, ["observations.source=null"], "given"),
    ],
)
def test_the_default_and_that_saving_keeps_it(tmp_path, keys, overrides, noise):
    path = tmp_path / "case.yaml"
    path.write_text(yaml.safe_dump(keys))
    scenario = load_scenario(path, overrides)
    assert scenario.estimation.noise == noise
    path.write_text(dump_scenario(scenario))
    assert load_scenario(path) == scenario


@pytest.mark.parametrize("name", ["cauca", "kali_surabaya", "uvas_creek", "western_scheldt"])
def test_a_scenario_that_an_earlier_version_saved_stays_given(name):
    assert load_scenario(RELEASED / f"{name}.yaml", ["observations.path=lab.csv"]).estimation.noise == "given"
