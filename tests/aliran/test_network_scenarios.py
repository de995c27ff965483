"""Networks in scenarios: their keys, their places, and whole runs."""

import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from aliran import InputError
from aliran.pipeline import compute
from aliran.pipeline.description import describe
from aliran.pipeline.plan import make_plan
from aliran.scenario import dump_scenario, load_scenario
from estimation.result import tables
from tests.sim.rivers import read

CHANNEL = {"depth_m": 1, "velocity_m_per_s": 0.25}
Y = [
    {"name": "low", "length_km": 5, "line": [[0, 0], [0, -0.045]]},
    {"name": "small", "downstream": "low", "length_km": 4, "line": [[0.036, 0], [0, 0]]},
    {"name": "big", "downstream": "low", "length_km": 6, "line": [[0, 0.054], [0, 0]]},
]


def plan(tmp_path, stations=(), network=Y, **model):
    keys = {"kind": "river", "network": network, "reach_defaults": CHANNEL, "discharge_m3_per_s": 15}
    keys |= {"substances": {"salt": {"upstream_mg_per_l": 1}}} | model
    (tmp_path / "s.yaml").write_text(json.dumps({"model": keys, "stations": stations or []}))
    return make_plan(load_scenario(tmp_path / "s.yaml"))


def at(found, *places):
    return read(found.model, "salt", [found.model.topology.x_m(*place) for place in places])


def test_a_table_s_flows_mix_at_a_node_or_through_a_link(tmp_path):
    rows = "a,link,3,1\nb,link,3,2\nc,d,3,3\nlink,d,0,\nd,,3,\n"
    (tmp_path / "n.csv").write_text("name,downstream,length_km,discharge_m3_per_s\n" + rows)
    heads = [{"reach": name, "concentrations_mg_per_l": {"salt": 10 * i}} for i, name in enumerate("abc", 1)]
    found = plan(tmp_path, network="n.csv", discharge_m3_per_s=None, headwaters=heads)
    assert at(found, ("d", 1000)) == pytest.approx([140 / 6])


def test_a_list_of_rates_follows_the_rows(tmp_path):
    found = plan(tmp_path, substances={"salt": {"upstream_mg_per_l": 1, "decay_per_day": [0, 2, 0]}})
    assert at(found, ("big", 6000), ("small", 4000)) == pytest.approx(
        [1, np.exp(-2 * 4000 / 0.25 / 86400)], rel=1e-3
    )


def test_a_row_s_own_channel_replaces_the_defaults(tmp_path):
    rows = [Y[0], Y[1] | {"width_m": 8}, Y[2]]  # 4 m3/s through 8 m2
    found = plan(tmp_path, network=rows, substances={"salt": {"upstream_mg_per_l": 1, "decay_per_day": 2}})
    assert at(found, ("small", 4000)) == pytest.approx([np.exp(-2 * 4000 / 0.5 / 86400)], rel=1e-3)


def test_sources_are_placed_by_reach_or_by_coordinates(tmp_path):
    mill = {"name": "mill", "latitude": 0.0001, "longitude": 0.018, "loads_kg_per_day": {"salt": 4 * 86.4}}
    farms = {"name": "farms", "reach": "big", "loads_kg_per_day": {"salt": 12 * 86.4}}
    found = plan(tmp_path, inflows=[mill], diffuse_inflows=[farms])
    places = ("small", 1900), ("small", 2100), ("big", 3000), ("big", 6000)
    assert at(found, *places) == pytest.approx([1, 2, 2, 3], rel=1e-3)


def test_stations_come_from_a_table_and_an_unknown_reach_gives_way_to_coordinates(tmp_path):
    rows = "A,big,1.5,,\nB,,,0,0.009\nC,R7,2,-0.009,0\nD,low,5.002,,\n"
    (tmp_path / "t.csv").write_text("name,reach,position_km,latitude,longitude\n" + rows)
    found = plan(tmp_path, "t.csv")
    places = [("big", 1500), ("small", 3000), ("low", 1000), ("low", 5000)]
    assert list(found.stations.values()) == pytest.approx(
        [found.model.topology.x_m(*p) for p in places], abs=1
    )
    assert any("C is placed by coordinates" in note.text for note in found.notes)
    (tmp_path / "saved.yaml").write_text(dump_scenario(found.scenario))
    (tmp_path / "t.csv").unlink()
    assert make_plan(load_scenario(tmp_path / "saved.yaml")).stations == found.stations


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"stations": [{"name": "A", "position_km": 1}]}, "stations.0.position_km: .*Give its reach"),
        ({"stations": [{"name": "A", "reach": "bigg", "position_km": 1}]}, "no reach 'bigg'.* big"),
        ({"stations": [{"name": "A", "reach": "big", "position_km": 7}]}, "km 7 is outside the reach big"),
        ({"reach_defaults": {}}, "reach big: give depth_m.*model.reach_defaults"),
        ({"discharge_m3_per_s": None}, "No water enters the reach big"),
        ({"headwaters": [{"reach": "low"}]}, "no headwater"),
        ({"reaches": [{"start_km": 0, "end_km": 1} | CHANNEL]}, "reaches or network, not both"),
        ({"network": [Y[0] | {"line": None}, *Y[1:]]}, "no line for low"),
        ({"substances": {}}, "neither substances nor observations.path"),
    ],
)
def test_a_fault_is_named(tmp_path, keys, message):
    with pytest.raises(InputError, match=message):
        plan(tmp_path, **keys)


def test_one_channel_refuses_a_reach():
    with pytest.raises(InputError, match="the river is one channel"):
        load_scenario("oxygen_sag", ["stations.0.reach=A"])


def test_the_manual_s_example_gives_the_mix_that_it_describes(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "networks.md").read_text(encoding="utf-8")
    (tmp_path / "s.yaml").write_text(re.findall(r"```yaml\n(.*?)```", manual, re.S)[1])
    found = make_plan(load_scenario(tmp_path / "s.yaml", ["model.substances.bod.decay_per_day=0"]))
    mixed = (8 * 2 + 20 + 900 / 86.4) / 9
    assert read(found.model, "bod", [found.stations["Bridge"]]) == pytest.approx([mixed])


def test_the_headwaters_flows_weigh_the_arms_and_are_overridden_by_their_reach(tmp_path):
    heads = [{"reach": "small", "discharge_m3_per_s": 9}]
    plan(tmp_path, headwaters=heads, discharge_m3_per_s=11)
    found = make_plan(load_scenario(tmp_path / "s.yaml", ["model.headwaters.small.discharge_m3_per_s=30"]))
    network = found.model.topology
    assert dict(zip(network.names, network.sizes, strict=True)) == pytest.approx(
        {"big": 6, "small": 30, "low": 41}
    )


def from_readings(tmp_path, network, stations, rows):
    table = pd.DataFrame(rows, columns=["time", "station", "variable", "value", "unit"])
    table.to_csv(tmp_path / "o.csv", index=False)
    keys = {"model": {"kind": "river", "network": network}, "observations": {"path": "o.csv"}}
    keys |= {"stations": stations, "validation": {"leave_out": "none"}, "design": {"enabled": False}}
    (tmp_path / "s.yaml").write_text(json.dumps(keys))
    return load_scenario(tmp_path / "s.yaml")


def test_the_order_of_stations_at_one_place_changes_no_filter(tmp_path):
    rng, days = np.random.default_rng(0), pd.date_range("2021-01-15", periods=8, freq="30D")
    rows = [(day, name, "chloride", rng.lognormal(3, 0.3), "mg/L") for day in days for name in "abc"]
    stations = [{"name": name, "reach": "low" if name == "c" else "big", "position_km": 2} for name in "abc"]
    one, other = (
        compute(from_readings(tmp_path, Y, listed, rows))["chloride"].sel(estimator="full").values
        for listed in (stations, stations[::-1])
    )
    assert one == pytest.approx(other, rel=1e-4)


def test_check_tells_the_network_s_notes_from_the_observations(tmp_path):
    lines = describe(plan(tmp_path, [{"name": "A", "latitude": 0.001, "longitude": 0.018}]).scenario)
    assert "Network: The station was moved onto the river's lines: A by 111 m." in lines


@pytest.mark.parametrize(("count", "methods"), [(100, ["bt"]), (101, [])])
def test_a_large_survey_is_reduced_only_on_request(tmp_path, count, methods):
    stations = [{"name": str(i), "reach": "big", "position_km": i / 20} for i in range(count)]
    rows = [("2021-01-15", "0", "chloride", 3, "mg/L")]
    assert from_readings(tmp_path, Y, stations, rows).reduction.methods == methods


def comb():
    """A stem of twelve reaches of 1 km, with a side stream into the top of each but the first."""
    rows = [
        {"name": f"m{i}", "downstream": f"m{i + 1}" * (i < 11) or None, "length_km": 1} for i in range(12)
    ]
    return rows + [{"name": f"s{i}", "downstream": f"m{i}", "length_km": 1} for i in range(1, 12)]


def test_the_zones_of_many_reaches_are_sub_basins(tmp_path):
    unknown = {"sd_kg_per_km_per_day": 86.4, "zones": 3}
    found = plan(
        tmp_path, network=comb(), substances={"salt": {"upstream_mg_per_l": 0, "unknown_load": unknown}}
    )
    model, ends = found.model, ["m3", "m6", "m9", "m11"]
    assert [load.zone for load in model.loads] == [f"Sub-basin {i} ({e})" for i, e in enumerate(ends, 1)]
    # The second's 6 km, at 1 g/s each, show in its own side streams and in no others.
    regime, n = model.regimes[0], model.n_states - len(ends)
    change = (regime.A - regime.E).toarray()
    steady = np.linalg.solve(-change[:n, :n], change[:n, n + 1])
    reach = np.array(model.topology.names)[model.topology.reach_at(model.states_m[:n])]
    assert {name for name in reach[steady > 1e-9] if name[0] == "s"} == {"s4", "s5", "s6"}
    assert steady[reach == "m11"][-1] == pytest.approx(6 / 15, rel=0.02)


@pytest.mark.parametrize(("arm_km", "codes"), [(0.1, []), (2, ["trickle"])])
def test_an_arm_that_always_trickles_is_no_dry_spell(tmp_path, arm_km, codes):
    rows = [{"name": "top", "downstream": ["main", "arm"], "length_km": 9}, {"name": "main", "length_km": 9}]
    found = plan(
        tmp_path,
        network=[*rows, {"name": "arm", "length_km": arm_km, "share": 1e-5}],
        discharge_m3_per_s=None,
        headwaters=[{"reach": "top", "discharge_m3_per_s": 5}],
    )
    said = [warning.code.split(".")[-1] for warning in found.model.warnings]
    assert [code for code in said if code in {"trickle", "dry_spell"}] == codes


def test_the_shipped_basin_is_synthetic_and_its_filters_are_honest():
    result = compute(load_scenario("synthetic_basin", ["design.enabled=false", "reduction.orders=[25]"]))
    scores = tables(result)["metrics"].query("station == 'all' and variable == 'bod'").set_index("estimator")
    assert result.attrs["synthetic"] and result["station_reach"].sel(station="Creek Bridge") == "Mill Creek"
    (moved,) = tables(result)["snapping"].itertuples()
    assert (moved.station, moved.reach) == ("Creek Bridge", "Mill Creek") and 0 < moved.moved_m < 125
    assert scores.rmse["bt-25"] < 1.05 * scores.rmse["full"] < 0.7 * scores.rmse["open_loop"]
    assert scores.coverage_95[["full", "smoother", "bt-25"]].between(0.9, 0.99).all()
    assert (tables(result)["mass_balance"]["closure_error"] < 1e-10).all()


def test_the_middle_fork_is_estimated_from_its_lines_and_coordinates(shared_data, tmp_path):
    folder = shared_data / "middle_fork"
    pd.read_csv(folder / "stations.csv").drop(columns=["reach", "position_km"]).to_csv(
        tmp_path / "t.csv", index=False
    )
    scenario = {
        "model": {"kind": "river", "network": str(folder / "lines_wgs84.geojson")},
        "stations": "t.csv",
    }
    scenario |= {"observations": {"path": str(folder / "tidy.csv")}, "validation": {"leave_out": "stations"}}
    scenario |= {"estimation": {"covariates": ["altitude_m", "precipitation_mm"]}}
    (tmp_path / "s.yaml").write_text(yaml.safe_dump(scenario))
    result = compute(load_scenario(tmp_path / "s.yaml"))
    assert list(result["station_reach"].values) == list(pd.read_csv(folder / "stations.csv")["reach"])
    own = tables(result)["validation"].query("station == 'all' and estimator == 'smoother'").iloc[0]
    assert own["rmse"] < 0.795  # flow-weighted mixing without the covariates
    assert own["coverage_95"] >= 0.88


def test_a_discharge_follows_the_size_of_the_river_on_arms_without_a_station(tmp_path):
    rng, days = np.random.default_rng(0), pd.date_range("2021-01-15", periods=12, freq="30D")
    above_km = {"s2": 1, "s7": 1, "m1": 3, "m3": 7, "m6": 13, "m11": 23}
    rows = [
        (day, name, "discharge", km * rng.lognormal(0, 0.05), "m3/s")
        for day in days
        for name, km in above_km.items()
    ]
    stations = [{"name": name, "reach": name, "position_km": 1} for name in [*above_km, "s11", "m9"]]
    found = compute(from_readings(tmp_path, comb(), stations, rows))["discharge_station"].sel(
        estimator="smoother"
    )
    assert found.sel(station=["s11", "m9"]).median("time").values == pytest.approx([1, 19], rel=0.2)
