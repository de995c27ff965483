"""Physics as a prior, and the answers, under fitted noise. Every record is synthetic."""

import numpy as np
import pytest
from scipy.stats import lognorm

from benchmarks.bench_physics import survey
from estimation import Filter, OpenLoop, Smoother, Twin, bare_model, compare
from estimation.questions import Alarms, Limit, Loads, MonitoringDesign, Standard
from estimation.result import tables
from sim.river import Bod, Inflow, Oxygen
from tests.estimation.cases import DAY, river
from tests.estimation.cases import STATIONS as GAUGES
from tests.estimation.fitted.records import codes, lognormal, run, table
from tests.sim.rivers import uniform

PLACES = {"A": 1000.0, "B": 8000.0, "C": 14_000.0, "D": 19_000.0}


def channel(outfall_mg_per_l=0.0, days=1200):
    """10 m3/s with 2 mg/L that does not decay, and an outfall of negligible flow at 10 km."""
    outfall = Inflow(
        name="mill",
        position_m=10_000.0,
        discharge_m3_per_s=0.01,
        concentrations_mg_per_l={"bod": outfall_mg_per_l},
    )
    water = {"bod": Bod(upstream_mg_per_l=2, decay_per_day=0)}
    return uniform(water, inflows=[outfall], cell_length_m=1000.0, scheme="upwind").discretize(days * DAY)


def test_right_physics_comes_close_to_the_true_noise_and_wrong_physics_does_little_harm():
    true, errors = river().discretize(30 * DAY), {"bod": 0.3}
    wrong = river(decay=3.6, discharge_m3_per_s=30.0, velocity=0.75).discretize(30 * DAY)
    bare = bare_model(true.variables, true.length_m, 30 * DAY)

    def rmse(model, noise):
        result = compare(
            model, GAUGES, Twin(true, errors), [Smoother()], errors=errors, noise=noise, warn=False
        )
        return tables(result)["metrics"]["rmse"][0]

    assert rmse(true, "fitted") < 1.15 * rmse(true, "given")
    assert rmse(wrong, "fitted") < 1.1 * rmse(bare, "fitted")


def test_readings_of_bod_alone_improve_the_oxygen():
    oxygen = {"dissolved_oxygen": Oxygen(upstream_mg_per_l=8, reaeration_per_day=1)}
    model = river(others=oxygen, spread=150.0, upstream=10.0).discretize(30 * DAY)
    result = compare(model, GAUGES, Twin(model, {"bod": 0.3}), [OpenLoop(), Filter(), Smoother()], warn=False)
    scores = tables(result)["metrics"].query("station == 'all' and variable == 'dissolved_oxygen'")
    alone, filtered, smoothed = scores["rmse"]
    assert max(filtered, smoothed) < 0.6 * alone
    assert "fitted.unread" in codes(result, "warning")


def test_one_survey_with_listed_outfalls_beats_interpolation_and_the_model_alone():
    errors = survey(0)
    assert errors["smoother"] < min(errors["interpolation"], errors["open_loop"])


def test_a_load_is_that_of_the_mean_and_the_sources_add_up():
    _, values = lognormal(visits=300, levels=(2, 2, 6, 6), day=0.7, error=0.1)
    result = run(table(values, days=4, stations=PLACES), Loads(), model=channel(), stations=PLACES)
    found = tables(result)
    loads, means = found["loads"].set_index("zone")["kg_per_day"], values.mean(axis=0)
    assert loads["B to C"] == pytest.approx(864 * (means[2] - means[1]), rel=0.12)
    assert loads["B to C"] > 1.12 * 864 * 4
    assert found["sources"].groupby("station")["mg_per_l"].sum().to_numpy() == pytest.approx(means, rel=0.1)


def test_a_zone_never_brings_less_than_nothing():
    readings = table([[2, 2.1, 0.5, 0.6]], stations=PLACES)
    result = run(readings, Loads(), Alarms(), MonitoringDesign(), model=channel(1000.0, 1), stations=PLACES)
    found = tables(result)
    assert found["loads"].set_index("zone").loc["B to C", "kg_per_day_low"] >= -864.001
    assert float(result["unknown_load"].sum("load").min()) >= -864.001 - 1728.001
    sums = found["sources"].groupby("station")["mg_per_l"].sum()
    assert (sums >= result["bod_station"].values[0, 0] * 0.99).all()
    assert (sums <= result["bod_station_high"].values[0, 0]).all()
    assert not {"schedules", "alarms"} & set(found)


def test_without_a_flow_the_source_is_where_the_level_rises_and_a_note_names_the_key():
    result = run(table(lognormal(levels=(0.7, 0.5, 5, 2.5))[1]), Loads())
    at_end = tables(result)["sources"].query("station == 'D'").set_index("source")["share"]
    assert at_end["B to C"] == pytest.approx(0.9, abs=0.03)
    assert at_end.sum() == pytest.approx(1)
    assert "loads" not in tables(result)
    assert "estimation.needs_flow" in codes(result, "model")


def test_the_shares_in_breach_are_those_of_the_river_and_of_its_readings():
    levels, standard = np.array([1.5, 2, 10, 3]), Standard({"bod": Limit(maximum=3)})
    rows = tables(run(table(lognormal(visits=200, levels=levels, error=0.4)[1]), standard))["compliance"][1:]
    assert rows["reading_share"].to_numpy() == pytest.approx(
        lognorm.sf(3, 0.4 * 2**0.5, scale=levels), abs=0.05
    )
    assert rows["share"].to_numpy() == pytest.approx(lognorm.sf(3, 0.4, scale=levels), abs=0.08)


def test_the_cut_is_the_share_that_brings_the_river_s_high_values_to_the_limit():
    readings = table(lognormal(visits=200, levels=(6,) * 4, error=0.05)[1], days=5, stations=PLACES)
    result = run(readings, Standard({"bod": Limit(maximum=3)}), Loads(), model=channel(), stations=PLACES)
    cut = tables(result)["load_cuts"].set_index("scope").loc["with upstream", "cut"]
    assert cut == pytest.approx(1 - 3 / lognorm.ppf(0.9, 0.4, scale=6), abs=0.05)


def test_an_alarm_names_the_stretch_and_the_day_and_a_quiet_record_has_none():
    values = lognormal(visits=60, day=0.2, error=0.1)[1]
    assert run(table(values), Alarms()).attrs["alarm_count"] == 0
    values[40, 2:] *= 6
    readings = table(values)
    (alarm,) = tables(run(readings, Alarms()))["alarms"].itertuples()
    assert (alarm.zone, alarm.station, alarm.time) == ("B to C", "C", readings["time"][160])
    assert alarm.zone_probability > 0.9


def test_the_next_station_goes_into_the_widest_gap():
    stations, rng = {"A": 0.0, "B": 2000.0, "C": 4000.0, "D": 6000.0, "E": 30_000.0}, np.random.default_rng(0)
    steps = rng.normal(0, 0.02, (60, 5)) * np.sqrt(np.diff([0, *stations.values()]) / 10 + 1)
    readings = table(20 + steps.cumsum(axis=1) + rng.normal(0, 0.1, (60, 5)), stations=stations)
    found = tables(run(readings, MonitoringDesign(), stations=stations))
    best = found["new_stations"].query("rank == 1").iloc[0]
    assert 12 < best["km"] < 24
    assert best["change"] < 0
    assert found["station_worth"].query("rank == 1")["station"].item() == "E"
