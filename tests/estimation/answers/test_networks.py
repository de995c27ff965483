"""The answers on a Y and on a braid, against closed forms. Every record is synthetic."""

import numpy as np
import pandas as pd
import pytest

from estimation import Filter, OpenLoop, Smoother, Twin, Validation, bare_model, compare
from estimation.linear.variants import travel_time_s
from estimation.questions import Alarms, Limit, Loads, MonitoringDesign, Spill, Standard
from estimation.result import notes, tables
from sim import Series, Topology
from sim.river import Bod, Headwater, Inflow, Oxygen, Substance, UncertainLoad, Zone
from tests.sim.rivers import DAY
from tests.sim.test_networks import SPEED, braid, river

Y = Topology.network(
    {"high": 6000, "brook": 4000, "low": 10_000},
    {"high": "low", "brook": "low"},
    gains={"high": 3, "brook": 1},
)
PLACES = {"Mouth": ("low", 9000), "Brook": ("brook", 3000), "High": ("high", 5000)}
HEADS = {"high": (3, 2), "brook": (1, 10)}
KG = 86.4
"""A day, for 1 g/s."""


def stations(network=Y, places=PLACES):
    return {name: network.x_m(*place) for name, place in places.items()}


def record(levels, visits=40, scatter=0.01, every="7D"):
    times, rng = pd.date_range("2024-01-01", periods=visits, freq=every), np.random.default_rng(0)
    values = {name: level * np.exp(scatter * rng.standard_normal(visits)) for name, level in levels.items()}
    table = pd.DataFrame(values | {"time": times}).melt("time", var_name="station")
    return table.assign(variable="tracer")


def answers(model, readings, *questions, at=None, **keys):
    keys = {"questions": questions, "validation": Validation(leave_out="none"), "warn": False} | keys
    return tables(compare(model, stations() if at is None else at, readings, [Smoother()], **keys))


def tracer(upstream_sd=0.0, per_km=0.0, zones=()):
    unknown = UncertainLoad(upstream_sd_mg_per_l=upstream_sd, sd_kg_per_km_per_day=per_km, zones=zones)
    return {"tracer": Substance(upstream_mg_per_l=1, unknown_load=unknown)}


def whole_reaches(network, *names):
    return [Zone(name.title(), *network.edges_m[network.index(name) :][:2]) for name in names]


def certain(described, *questions, **keys):
    model = described.discretize(2 * DAY)
    return answers(model, Twin(model, {"tracer": 0.01}), *questions, errors={"tracer": 0.01}, **keys)


def parts_at(found, station):
    return found["sources"].query("station == @station").set_index("source")["mg_per_l"].to_dict()


def test_a_dirty_headwater_is_in_breach_for_its_length_and_is_no_source_for_the_other_arm():
    described = river(Y, HEADS, substances=tracer(1e-3))
    found = certain(described, Standard({"tracer": Limit(maximum=5)}), Loads())
    assert found["compliance"].query("station == 'all'")["length_km"].item() == pytest.approx(4)
    assert parts_at(found, "High") == pytest.approx({"high": 2}, abs=0.01)
    assert parts_at(found, "Mouth") == pytest.approx({"high": 1.5, "brook": 2.5}, abs=0.01)
    assert set(found["sources"]["kind"]) == {"upstream"}
    along, with_upstream = found["load_cuts"].itertuples()
    assert along.finding.endswith("already in breach where it enters brook.")
    assert (with_upstream.cut, with_upstream.critical_reach) == (pytest.approx(0.5, abs=0.01), "brook")


def test_an_outfall_on_a_braid_is_cut_for_the_sake_of_its_own_arm():
    network = braid()
    mill = Inflow(name="mill", position_m=network.x_m("long", 1000), loads_kg_per_day={"tracer": 24 * KG})
    described, at = river(network, inflows=[mill], substances=tracer(1e-3)), {"End": network.x_m("end", 100)}
    found = certain(described, Standard({"tracer": Limit(maximum=5)}), Loads(), at=at)
    cut = found["load_cuts"].iloc[0]
    # 24 g/s in 3 m3/s adds 8 mg/L, where 4 are allowed.
    assert (cut["cut"], cut["critical_reach"]) == (pytest.approx(0.5, abs=0.01), "long")
    assert parts_at(found, "End") == pytest.approx({"upstream": 1, "mill": 2.4}, abs=0.01)


def test_arms_that_one_station_cannot_tell_apart_are_a_group_and_end_on_their_own_reaches():
    zones = [*whole_reaches(Y, "high", "brook"), Zone("tail", Y.x_m("low", 9500), Y.x_m("low", 10_000))]
    model = river(Y, HEADS, substances=tracer(0, 20, zones), cell_length_m=500).discretize(20 * DAY)
    at, errors = {"Town": Y.x_m("low", 5000)}, {"tracer": 0.1}
    loads = answers(model, Twin(model, errors), Loads(), at=at, errors=errors)["loads"].set_index("zone")
    assert loads["group"].to_dict() == {"High": "High and Brook", "tail": "", "Brook": "High and Brook"}
    assert list(loads["end_reach"]) == list(loads["start_reach"]) == ["high", "brook", "low"]
    assert list(loads["end_km"]) == [6, 4, 10]
    assert not loads["seen"]["tail"]


@pytest.mark.parametrize("brook_m", [0, 3000])
@pytest.mark.parametrize("heads", [None, {"high": (3, 1), "brook": (1, 1)}])
def test_fitted_zones_are_sub_basins_with_the_loads_that_the_stations_need(heads, brook_m):
    described = river(Y, heads, discharge_m3_per_s=0 if heads else 4, cell_length_m=500, scheme="upwind")
    at = stations(places=PLACES | {"Brook": ("brook", brook_m)})
    found = answers(
        described.discretize(280 * DAY), record({"High": 2, "Brook": 10, "Mouth": 6}), Loads(), at=at
    )
    # Beyond the 1 mg/L that is known: 3 m3/s by 1, 1 m3/s by 9, and 4 m3/s by the 2 that the mix lacks.
    expected = {"above High": 3 * KG, "above Brook": 9 * KG, "High and Brook to Mouth": 8 * KG}
    loads = found["loads"].set_index("zone")["kg_per_day"].to_dict()
    assert loads == pytest.approx(expected, rel=0.03)
    assert "above Brook" not in parts_at(found, "High")
    assert parts_at(found, "Mouth")["above Brook"] == pytest.approx(9 / 4, rel=0.02)
    for station, level in {"High": 2, "Brook": 10, "Mouth": 6}.items():
        assert sum(parts_at(found, station).values()) == pytest.approx(level, rel=0.01)


def test_runoff_above_the_highest_station_counts_as_its_water_and_that_below_does_not():
    network = Topology.network({"a": 2000, "b": 2000, "c": 4000}, {"a": "c", "b": "c"})
    model = river(network, discharge_m3_per_s=8, cell_length_m=250).discretize(280 * DAY)
    at = {"Middle": network.x_m("c", 2000), "Mouth": network.x_m("c", 4000)}
    found = answers(model, record({"Middle": 5, "Mouth": 4}), Loads(), at=at)
    assert list(found["loads"]["kg_per_day"]) == pytest.approx([6 * 4 * KG, 0], abs=0.03 * 24 * KG)


def test_a_sub_basin_with_a_short_reach_has_the_load_that_its_flow_carries():
    network = Topology.network({"a": 3000, "link": 20, "b": 3000}, {"a": "link", "link": "b"})
    at = {"Top": network.x_m("a", 3000), "Link": network.x_m("link", 20)}
    model = river(network, cell_length_m=1000).discretize(280 * DAY)
    loads = answers(model, record({"Top": 1, "Link": 3}), Loads(), at=at)["loads"]
    assert loads["kg_per_day"][1] == pytest.approx(10 * 2 * KG, rel=0.03)


def test_stations_at_the_top_of_both_arms_of_a_split_leave_the_sources_adding_up():
    network, levels = braid(), {"Top": 2, "One": 3, "Two": 3, "End": 5}
    at = stations(
        network, {"Top": ("top", 100), "One": ("short", 0), "Two": ("long", 0), "End": ("end", 4000)}
    )
    found = answers(river(network, cell_length_m=500).discretize(280 * DAY), record(levels), Loads(), at=at)
    assert found["sources"].groupby("station")["mg_per_l"].sum().to_dict() == pytest.approx(levels, rel=0.02)
    assert found["loads"]["kg_per_day"].sum() == pytest.approx(10 * 4 * KG, rel=0.05)


def test_without_a_flow_the_stations_above_mix_by_their_water():
    model = bare_model({"tracer": "mg/L"}, Y, 280 * DAY)
    found = answers(model, record({"High": 2, "Brook": 10, "Mouth": 6}), Loads())
    expected = {"above High": 1.5, "above Brook": 2.5, "High and Brook to Mouth": 2}
    assert parts_at(found, "Mouth") == pytest.approx(expected, rel=0.03)
    assert parts_at(found, "Brook") == pytest.approx({"above Brook": 10}, rel=0.02)


@pytest.mark.parametrize(
    ("raised", "zones"),
    [
        ({"Brook": 20, "Mouth": 5}, {"above Brook"}),
        ({"Mouth": 5}, {"High and Brook to Mouth"}),
        ({"High": 10, "Brook": 20}, {"above High", "above Brook"}),
    ],
)
def test_a_fitted_alarm_is_traced_up_the_branch_that_shows_it(raised, zones):
    table = record({"High": 4, "Brook": 4, "Mouth": 4}, visits=150, scatter=0.05)
    table["value"] += table["station"].map(raised).fillna(0) * (table["time"] == table["time"][90])
    alarms = answers(bare_model({"tracer": "mg/L"}, Y, 1050 * DAY), table, Alarms())["alarms"]
    assert set(alarms["zone"][alarms["time"].dt.tz_localize(None) == table["time"][90]]) == zones


def test_a_jump_on_a_tributary_is_named_under_given_noise():
    substances, keys = tracer(0, 5, whole_reaches(Y, *Y.names)), {"cell_length_m": 1000, "scheme": "upwind"}
    jump = {"tracer": Series.held([0, 10 * DAY], [0, 400])}
    mill = Inflow(name="mill", position_m=Y.x_m("brook", 1500), loads_kg_per_day=jump)
    model, true = (
        river(Y, HEADS, substances=substances, inflows=inflows, **keys).discretize(20 * DAY)
        for inflows in ([], [mill])
    )
    alarms = answers(model, Twin(true, {"tracer": 0.1}), Alarms(), errors={"tracer": 0.1})["alarms"]
    assert alarms["zone"][0] == "Brook"


def test_the_travel_time_is_that_from_the_farthest_source():
    lengths, gains = {"big": 1000, "far": 9000, "end": 3000}, {"big": 9, "far": 1}
    network = Topology.network(lengths, {"big": "end", "far": "end"}, gains=gains)
    assert travel_time_s(river(network).discretize(DAY)) == pytest.approx(12_000 / SPEED, rel=0.02)


def test_a_spill_passes_a_braid_twice_and_misses_what_is_not_below_it():
    lengths = {"top": 2000, "short": 1000, "long": 24_000, "end": 1000, "side": 1000}
    below = {"top": ["short", "long"], "short": "end", "long": "end", "side": "end"}
    network = Topology.network(
        lengths, below, shares={"short": 0.8, "long": 0.2}, gains={"top": 1, "side": 1}
    )
    described = river(network, substances=tracer(1e-3), dispersion_m2_per_s=2, cell_length_m=500)
    spill = Spill(name="tanker", substance="tracer", mass_kg=100, position_m=network.x_m("top", 1000))
    found = certain(described, spill, at=stations(network, {"Side": ("side", 900), "End": ("end", 500)}))
    (row,), curve = found["spills"].itertuples(), found["spill_curves"]
    assert (row.station, row.reach, row.km, row.release_reach, row.release_km) == (
        "End",
        "end",
        0.5,
        "top",
        1,
    )
    assert row.peak_h == pytest.approx(2500 / SPEED / 3600, rel=0.03)
    later = curve[curve["after_h"] > 10].set_index("after_h")["mg_per_l"]
    assert later.idxmax() == pytest.approx(25_500 / SPEED / 3600, rel=0.04)


def test_a_station_a_metre_below_a_spill_has_finite_figures():
    spill = Spill(name="tanker", substance="tracer", mass_kg=1, position_m=Y.x_m("brook", 2999))
    spills = certain(river(Y, HEADS, substances=tracer(1e-3)), spill)["spills"].set_index("station")
    assert list(spills.index) == ["Mouth", "Brook"]
    assert np.isfinite(spills.filter(regex="^(peak|added|arrival)")).all(axis=None)


def test_the_next_station_goes_on_an_ungauged_polluting_tributary():
    substances = tracer(0.05, 30, whole_reaches(Y, "brook"))
    model = river(Y, HEADS, substances=substances, cell_length_m=500, scheme="upwind").discretize(10 * DAY)
    at, errors = {"High": Y.x_m("high", 5000)}, {"tracer": 0.3}
    found = answers(model, Twin(model, errors), MonitoringDesign(), at=at, errors=errors)
    sites = found["new_stations"].sort_values("rank")
    assert (sites["reach"].iloc[0], set(sites["reach"])) == ("brook", set(Y.names))
    assert list(found["station_worth"]["reach"]) == ["high"]


def test_a_value_below_zero_is_placed_on_its_reach():
    mill = Inflow(name="mill", position_m=Y.x_m("brook", 100), loads_kg_per_day={"bod": 200 * KG})
    water = {
        "bod": Bod(upstream_mg_per_l=1, decay_per_day=1),
        "dissolved_oxygen": Oxygen(upstream_mg_per_l=8),
    }
    model = river(Y, inflows=[mill], substances=water, discharge_m3_per_s=4).discretize(DAY)
    result = compare(model, stations(), Twin(model, {"bod": 1}), [OpenLoop()], errors={"bod": 1}, warn=False)
    (note,) = (text for text in notes(result, "warning") if text.code.endswith("negative_on_reaches"))
    assert "to 4 of brook" in note and "of high" not in note


def test_the_bands_are_honest_on_a_network():
    """With short reaches, a split, two outlets, BOD and oxygen, and a flow that changes."""
    lengths = {"a": 7000, "b": 4000, "link": 2, "c": 5000, "d": 40, "e": 2000, "west": 4000, "east": 3000}
    below = {"a": "link", "b": "link", "link": "c", "c": "d", "e": "d", "d": ["west", "east"]}
    network = Topology.network(lengths, below, shares={"west": 2})
    zones = whole_reaches(network, "a", "b", "c", "e", "east")
    unknown = UncertainLoad(upstream_sd_mg_per_l=0.6, sd_kg_per_km_per_day=30, memory_days=1, zones=zones)
    water = {
        "bod": Bod(upstream_mg_per_l=8, decay_per_day=0.6, unknown_load=unknown),
        "dissolved_oxygen": Oxygen(upstream_mg_per_l=7, reaeration_per_day=1.5),
    }
    keys = {"discharge_m3_per_s": Series.held([0, 30 * DAY, 60 * DAY], [8, 14, 8]), "cell_length_m": 1000}
    head = Headwater(reach="b", discharge_m3_per_s=2, concentrations_mg_per_l={"bod": 12})
    model = river(network, substances=water, headwaters=[head], **keys).discretize(90 * DAY)
    at = stations(network, {"A": ("a", 6000), "B": ("b", 4000), "C": ("c", 3000), "W": ("west", 2000)})
    errors, estimators = {"bod": 0.3, "dissolved_oxygen": 0.1}, [Filter(), Filter("bt", 20), Smoother()]
    scores = tables(compare(model, at, Twin(model, errors), estimators, errors=errors, warn=False))["metrics"]
    overall = scores.query("station == 'all'")
    assert len(overall) == 6 and overall["coverage_95"].between(0.9, 0.98).all()
