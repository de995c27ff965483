"""Baselines, folds and the distance from the gauges on a network, against figures worked by hand."""

from dataclasses import replace

import numpy as np
import pytest

from estimation import bare_model
from estimation.case import Case
from estimation.drainage import Drainage, in_flow_order
from estimation.estimators.baselines import BASELINES, Baseline, baselines_for
from estimation.linear.ungauged import ungauged_km
from estimation.outputs import Outputs
from estimation.readings import Readings
from estimation.skill.folds import split_by_station, split_by_visit
from sim import Topology
from tests.sim.rivers import DAY
from tests.sim.test_networks import braid, random_network

BASINS = Topology.network(
    {"high": 6000, "brook": 4000, "low": 10_000, "apart": 1000},
    {"high": "low", "brook": "low"},
    gains={"high": 3, "brook": 1, "apart": 1},
)
PLACES = {"Source": ("high", 0), "High": ("high", 5000), "Brook": ("brook", 2000), "Town": ("low", 1000)}
STATIONS = {name: BASINS.x_m(*place) for name, place in (PLACES | {"Apart": ("apart", 500)}).items()}


def case_of(rows, stations=STATIONS, network=BASINS):
    """`rows` are each a day, a station and a value."""
    days, names, values = zip(*sorted(rows), strict=True)
    output, blank = np.array([list(stations).index(name) for name in names]), np.zeros(len(rows), np.int8)
    readings = Readings(DAY * np.array(days, float), output, np.array(values, float), blank + 1.0, blank)
    model = bare_model({"tracer": "mg/L"}, network, 30 * DAY)
    return Case.build(model, Outputs(("tracer",), stations, np.empty(0)), DAY * np.arange(30.0), readings)


def guess(name, case, day=0):
    return dict(zip(case.outputs.stations, Baseline(name).estimate(case).mean[day], strict=True))


def test_the_mix_weighs_the_next_stations_above_by_their_water_within_the_same_few_days():
    weekly = [(day, "Source", 50) for day in (0, 7, 14)] + [(0, "High", 2), (7, "High", 6)]
    case = case_of([*weekly, (2, "Brook", 10), (9, "Brook", 30), (16, "Brook", 10)])
    found = [guess("flow_weighted_mix", case, day)["Town"] for day in (0, 7, 14)]
    assert found == pytest.approx([(3 * 2 + 10) / 4, (3 * 6 + 30) / 4, (3 * 50 + 10) / 4])


def test_a_station_on_one_arm_of_a_braid_speaks_for_its_share():
    network = braid()
    stations = {name: network.x_m(name, 1000) for name in ("end", "long", "top")}
    case = case_of([(0, "top", 10), (0, "long", 20)], stations, network)
    assert guess("flow_weighted_mix", case)["end"] == pytest.approx(0.7 * 10 + 0.3 * 20)


@pytest.mark.parametrize("name", BASELINES)
def test_with_no_gauge_above_or_below_a_baseline_takes_the_nearest_or_the_median(name):
    found = guess(name, case_of([(0, "Source", 1), (0, "High", 5)]))
    assert (found["Brook"], found["Apart"]) == pytest.approx((5, 3))


def test_only_a_branched_river_is_tested_against_the_mix():
    basin = case_of([(0, "High", 1)])
    channel = replace(basin, model=bare_model({"bod": "mg/L"}, 1000, 0))
    assert {*baselines_for(basin)} - {*baselines_for(channel)} == {"flow_weighted_mix"}


def test_the_distance_from_the_gauges_is_by_water_and_finite():
    assert ungauged_km(case_of([(0, "High", 1)])) == pytest.approx([5, 0, 3, 2, 16])


@pytest.mark.parametrize("seed", range(4))
def test_folds_part_next_neighbours_however_the_stations_are_listed(seed):
    rng = np.random.default_rng(seed)
    lengths, below, _ = random_network(rng)
    network = Topology.network(lengths, below)
    stations = {f"s{i}": x for i, x in enumerate(rng.uniform(0, network.length_m, 14))}
    rows = [(day, name, 1) for day in range(3) for name in stations]
    one, other = (case_of(rows, each, network) for each in (stations, dict(reversed(stations.items()))))
    assert np.array_equal(split_by_station(one, 4), split_by_station(other, 4))
    assert np.array_equal(split_by_visit(one, 4, 0), split_by_visit(other, 4, 0))

    x_m, fold = one.outputs.station_x_m[one.readings.output[:14]], split_by_station(one, 4)[:14]
    order = in_flow_order(network, x_m)
    above, next_below = np.nonzero(Drainage(network, x_m[order]).mixing)
    assert len(above) and (fold[order][above] != fold[order][next_below]).all()


def test_two_folds_are_enough_for_a_tree():
    case = case_of([(0, name, 1) for name in PLACES])
    fold = dict(zip(sorted(PLACES), split_by_station(case, 2), strict=True))
    assert fold["Source"] == fold["Town"] != fold["High"] == fold["Brook"]
