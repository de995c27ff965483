"""From an estuary's keys, tables and records to its model."""

import numpy as np
import pandas as pd
import pytest
import yaml
from numpy.testing import assert_allclose

from aliran.errors import InputError
from aliran.physics import Context, ShallowWaterSettings
from aliran.resources import CONFIGS
from sim.shallow_water import paper_system
from sim.simulation import simulate

START = pd.Timestamp("2024-03-01", tz="UTC")
HOUR = 3600
BY_TABLE = {"depth_m": None, "width_m": None}
REACHES = [
    {"start_km": 40, "end_km": 10, "depth_m": 2, "width_m": 50},
    {"start_km": 10, "end_km": 0, "depth_m": 5, "width_m": 200},
]


def settings(**keys):
    return ShallowWaterSettings.model_validate({"head_km": 40, "depth_m": 5, "width_m": 200} | keys)


def build(observations=None, **keys):
    return settings(**keys).build(Context(START, 24 * HOUR, "UTC", observations))


def read(model, variable, positions_m, hours=(0,)):
    return simulate(model, HOUR * np.array(hours), [model.regimes[0].readout(variable, positions_m)]).ravel()


def sections_m2(positions_m, **keys):
    """The wet section, from how fast a steady river flows through it."""
    return 100 / read(build(head={"discharge_m3_per_s": 100}, **keys), "velocity", positions_m)


def test_the_shipped_paper_scenario_is_the_paper_s_system():
    keys = yaml.safe_load((CONFIGS / "model" / "shallow_water_paper.yaml").read_text("utf-8"))
    system, paper = ShallowWaterSettings(**keys).boundary_system([30_000]).explicit(), paper_system()
    for name in "ABC":
        assert_allclose(getattr(system, name), getattr(paper, name), atol=1e-9)


def test_the_shape_comes_from_a_narrowing_reaches_or_sections(tmp_path):
    (tmp_path / "reaches.csv").write_text("Start (km);End (km);Width (m)\n40;10;50,5\n10;0;\n")
    (tmp_path / "sections.csv").write_text("position_km,depth_m,width_m\n50,1,100\n20,,100\n0,6,300\n")
    at = [5000, 35_000]
    assert_allclose(sections_m2(at, narrowing_km=20), 1000 * np.exp([-0.25, -1.75]))
    assert_allclose(sections_m2(at, **BY_TABLE, reaches=REACHES), [1000, 100])
    assert_allclose(sections_m2(at, **BY_TABLE, reaches=REACHES, sea_km=40, head_km=0), [100, 1000])
    assert_allclose(sections_m2(at, reaches=tmp_path / "reaches.csv"), [1000, 252.5])
    assert_allclose(sections_m2(at, **BY_TABLE, sections=tmp_path / "sections.csv"), [5.5 * 250, 2.5 * 100])


def test_a_tide_crests_its_phase_after_the_start():
    model = build(sea={"water_level_m": 0.5, "tide": [{"period_h": 12, "amplitude_m": 2, "phase_deg": 90}]})
    assert_allclose(read(model, "water_level", [0], [0, 3, 9]), [0.5, 2.5, -1.5])
    assert model.variables == settings().variables


def test_a_station_s_record_drives_an_end():
    times = START + pd.to_timedelta([0, 24], unit="h")
    table = pd.DataFrame(
        {"time": times, "station": "Weir", "variable": "discharge", "value": [20, 80], "flag": ""}
    )
    head = {"discharge_m3_per_s": {"station": "Weir"}}
    assert_allclose(read(build(table, head=head), "discharge", [40_000], [6, 12]), [35, 50])
    assert settings(head=head).boundary_records == {("Weir", "discharge")}
    assert settings(head=head).boundary_system([0]).steady_gain() == pytest.approx(1)


def test_a_drift_is_the_change_in_an_hour():
    model = build(sea={"drift_m_per_sqrt_h": 0.3}, velocity_drift_m_per_s_per_sqrt_h=0, time_step_s=900)
    assert model.regimes[0].G.sum() == pytest.approx(0.15)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"depth_m": None}, "model.depth_m is missing"),
        ({"reaches": REACHES}, "model.depth_m would have no effect"),
        (BY_TABLE | {"reaches": REACHES[:1]}, "do not between km 0 and km 10"),
        (BY_TABLE | {"reaches": REACHES, "head_km": 45}, "do not between km 40 and km 45"),
        (BY_TABLE | {"reaches": REACHES, "narrowing_km": 9}, "narrows model.width_m alone"),
        ({"sections": [{"position_km": 1}, {"position_km": 1}]}, "km 1 twice"),
        ({"sections": [{"position_km": 1000}]}, "all lie outside"),
        ({"head": {"tide": [{"period_h": 12, "amplitude_m": 1}]}}, "give model.head.water_level_m"),
        ({"sea": {"drift_m3_per_s_per_sqrt_h": 1}}, "its drift is drift_m_per_sqrt_h"),
        ({"cell_length_m": 30_000}, "cell_length_m must be from 0.2 to 20000"),
    ],
)
def test_keys_that_do_not_fit_together(keys, message):
    with pytest.raises(InputError, match=message):
        build(**keys)


@pytest.mark.parametrize(("amplitude_m", "warned"), [(2.4, False), (2.6, True)])
def test_a_tide_that_is_large_beside_the_depth_is_warned_of(amplitude_m, warned):
    model = build(sea={"tide": [{"period_h": 12.42, "amplitude_m": amplitude_m}]})
    assert any("only 5 m deep" in text for text in model.warnings) == warned
