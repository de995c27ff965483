"""The answers of whole runs, on a river simple enough to work out by hand."""

import numpy as np
import pandas as pd
import pytest
import yaml

import aliran
from aliran.errors import InputError
from aliran.pipeline import compute
from aliran.scenario import load_scenario
from estimation.result import notes, tables

# 10 m3/s at 2 mg/L, and 3,456 kg a day at km 10, which adds 4 mg/L. Nothing decays.
RIVER = {
    "model": {
        "kind": "river",
        "scheme": "upwind",
        "cell_length_m": 1000,
        "discharge_m3_per_s": 10,
        "reaches": [{"start_km": 0, "end_km": 20, "velocity_m_per_s": 0.5, "depth_m": 1}],
        "substances": {"bod": {"upstream_mg_per_l": 2, "decay_per_day": 0}},
        "inflows": [{"name": "Mill", "position_km": 10, "loads_kg_per_day": {"bod": 3456}}],
    },
    "stations": [{"name": "Above", "position_km": 5}, {"name": "Below", "position_km": 15}],
    "standard": {"indonesian_class": "II"},
    "twin": {"duration_days": 10},
    "reduction": {"methods": []},
    "validation": {"leave_out": "none"},
}
UNKNOWN = "model.substances.bod.unknown_load={sd_kg_per_km_per_day:50,zones:4}"
SPILL = "spills=[{name:Tanker,substance:bod,mass_kg:1000,position_km:6%s}]"


@pytest.fixture
def load(tmp_path):
    (tmp_path / "river.yaml").write_text(yaml.safe_dump(RIVER))
    return lambda *overrides: load_scenario(tmp_path / "river.yaml", overrides)


@pytest.fixture
def answer(load):
    return lambda *overrides: tables(compute(load(*overrides)))


@pytest.fixture
def sheet(tmp_path):
    def write(times, above, below):
        frames = [
            pd.DataFrame({"time": times, "station": name, "bod": values})
            for name, values in (("Above", above), ("Below", below))
        ]
        pd.concat(frames).to_csv(tmp_path / "samples.csv", index=False)
        return f"observations.path={tmp_path / 'samples.csv'}"

    return write


def test_the_open_loop_alone_gives_the_hand_figures(answer):
    found = answer(SPILL % "")
    shares = found["compliance"].set_index("station")
    assert list(shares.loc[["Above", "Below"], "share"]) == pytest.approx([0, 1])
    assert shares.loc["all", "length_km"] == pytest.approx(10, abs=0.2)
    below = found["sources"].query("station == 'Below'").set_index("source")
    assert dict(below["mg_per_l"]) == pytest.approx({"upstream": 2, "Mill": 4})
    assert below.loc["Mill", "share"] == pytest.approx(2 / 3)
    cuts = found["load_cuts"]
    assert list(cuts["cut"]) == pytest.approx([0.75, 0.5], abs=1e-3)
    assert list(cuts["cut_kg_per_day"]) == pytest.approx([2592, 2592], rel=1e-3)
    assert "by 75% (about 2,600 kg a day;" in cuts["finding"][0]
    assert list(found["spills"]["station"]) == ["Below"]
    assert not {"loads", "alarms", "new_stations"} & set(found)


def test_no_cut_along_the_river_mends_the_upstream_water(answer):
    along, whole = answer("model.substances.bod.upstream_mg_per_l=4")["load_cuts"].itertuples()
    assert not along.enough and np.isnan(along.cut)
    assert "already in breach where it enters" in along.finding
    assert whole.cut == pytest.approx(5 / 8, abs=1e-3)


def test_an_oxygen_limit_is_met_by_cutting_bod():
    still = [f"model.substances.{name}.unknown_load=null" for name in ("bod", "dissolved_oxygen")]
    keys = [*still, "reduction.methods=[]", "twin.duration_days=1"]
    limit = "standard.limits={dissolved_oxygen:{min_mg_per_l:6.3}}"
    cut = tables(compute(load_scenario("oxygen_sag", [*keys, limit])))["load_cuts"].iloc[-1]
    assert cut.substances == "BOD"
    after = f"model.substances.bod.upstream_mg_per_l={15.2 * (1 - cut.cut)}"
    lowest = compute(load_scenario("oxygen_sag", [*keys, after]))["dissolved_oxygen"].min()
    assert lowest == pytest.approx(6.3, abs=0.002)


def test_a_class_limit_on_five_day_bod_is_converted_to_ultimate(answer):
    limit = answer("model.substances.bod.measure=ultimate")["compliance"]["maximum"][0]
    assert limit == pytest.approx(3 / (1 - np.exp(-5 * 0.23)))


def test_zones_between_two_stations_are_one_and_those_below_the_last_unseen(answer):
    zones = answer(UNKNOWN)["loads"]
    assert list(zones["seen"]) == [True, True, True, False]
    assert list(zones["group"]) == ["", "km 5 to 15", "km 5 to 15", ""]
    pair = zones.iloc[1]
    assert pair.group_kg_per_day_high - pair.group_kg_per_day < pair.kg_per_day_high - pair.kg_per_day


def test_a_usual_load_is_found_from_a_real_record(answer, sheet):
    days = pd.date_range("2024-01-13", periods=40, freq="7D")
    found = answer(UNKNOWN, sheet(days, 2.0, 8.0))
    pair = found["loads"].iloc[1]
    assert pair.group_kg_per_day == pytest.approx(2 * 864, rel=0.05)
    assert pair.group_kg_per_day_low < 2 * 864 < pair.group_kg_per_day_high
    assert found["sources"].query("station == 'Below'")["mg_per_l"].sum() == pytest.approx(8, abs=0.1)
    assert "alarms" not in found


def test_two_events_are_two_alarms_ranked_by_strength(answer, sheet):
    times = pd.date_range("2024-01-13", periods=160, freq="6h")
    above, below = np.full(160, 2.0), np.full(160, 6.0)
    below[40:48] += 3
    above[120:128] += 3
    below[121:129] += 3
    alarms = answer(UNKNOWN, sheet(times, above, below))["alarms"]
    assert list(alarms["station"]) == ["Above", "Below"]
    assert alarms["zone"][0] == "km 0 to 5"
    assert {alarms["zone"][1], alarms["runner_up"][1]} == {"km 5 to 10", "km 10 to 15"}
    for alarm, first in zip(alarms.itertuples(), times[[120, 40]].tz_localize("UTC"), strict=True):
        assert first - pd.Timedelta("1D") < alarm.earliest <= alarm.time <= alarm.latest <= first
        assert alarm.kg_per_day_low < 3 * 864 < alarm.kg_per_day_high


def test_a_forecast_is_not_part_of_the_record(answer):
    rising = "model.substances.bod.upstream_mg_per_l={by_month:[2,9,9,9,9,9,9,9,9,9,9,2],interpolation:step}"
    found = answer(rising, "twin.duration_days=30", "estimation.forecast_days=10")
    above = found["compliance"].query("station == 'Above'").set_index("period")["share"]
    assert dict(above) == pytest.approx({"record": 0, "forecast": 0.89}, abs=0.02)
    assert found["sources"]["mg_per_l"][0] == pytest.approx(2)


def test_the_worst_season_sets_the_cut_and_a_spill_meets_its_own_flow(answer):
    flow = "model.discharge_m3_per_s={by_month:[10,20,20,20,20,20,20,20,20,20,20,10],interpolation:step}"
    runs = [answer(flow, "twin.duration_days=60", SPILL % time) for time in (",time:'2024-01-10'", "")]
    assert runs[0]["load_cuts"]["cut"][0] == pytest.approx(0.75, abs=1e-3)
    dry, wet = (run["spills"].iloc[0] for run in runs)
    assert (dry.background_mg_per_l, wet.background_mg_per_l) == pytest.approx((6, 4))
    for run, discharge in zip(runs, (10, 20), strict=True):
        curve = run["spill_curves"]
        dose = np.trapezoid(
            curve["mg_per_l"] - run["spills"]["background_mg_per_l"][0], 3600 * curve["after_h"]
        )
        assert dose * discharge == pytest.approx(1e6, rel=0.03)


def test_more_samples_and_stations_never_add_uncertainty(answer):
    found = answer(UNKNOWN, "design.candidates_km=[2,19]")
    assert (found["station_worth"]["change"] > 0).all() and (found["new_stations"]["change"] < 0).all()
    assert list(found["new_stations"]["km"]) == [2, 19]
    sd = found["schedules"].set_index("schedule")["sd"]
    assert sd["no samples"] > sd["monthly"] > sd["weekly"] > sd["as now"]


def test_a_river_without_stations_is_told_where_to_put_one(load):
    result = compute(load(UNKNOWN, "stations=[]", SPILL % ""))
    found = tables(result)
    assert not found["loads"]["seen"].any()
    assert found["new_stations"].query("rank == 1")["km"].item() > 10
    assert any("No station lies below" in text for text in notes(result, "left_out"))


def test_one_sampling_date_is_enough(answer, sheet):
    found = answer(UNKNOWN, sheet(["2024-01-13 09:00"], 2.1, 6.2), SPILL % "")
    assert list(found["compliance"]["share"][1:]) == pytest.approx([0, 1], abs=1e-3)
    assert {"loads", "sources", "load_cuts", "spills", "station_worth", "schedules"} <= set(found)


def test_a_reduced_reference_gives_the_full_filters_answers(answer):
    flow = "model.discharge_m3_per_s={by_month:[10,20,20,20,20,20,20,20,20,20,20,10],interpolation:step}"
    keys = UNKNOWN, flow, "twin.start=2024-01-27", "design.candidates_km=[12]"
    full, reduced = answer(*keys), answer(*keys, "estimation.full=false", "reduction.methods=[bt]")
    for column in ("kg_per_day", "kg_per_day_high"):
        assert list(reduced["loads"][column]) == pytest.approx(list(full["loads"][column]), abs=5)
    assert reduced["new_stations"]["change"][0] == pytest.approx(full["new_stations"]["change"][0], abs=0.03)


def test_an_estuary_has_limits_and_a_design_but_no_loads():
    keys = [
        "observations.source=null",
        "twin.duration_days=1",
        "twin.sample_every_h=1",
        "reduction.methods=[]",
    ]
    found = tables(
        compute(load_scenario("western_scheldt", [*keys, "standard.limits={water_level:{max_m:0}}"]))
    )
    assert {"compliance", "station_worth", "new_stations"} <= set(found)
    assert not {"loads", "sources", "load_cuts", "alarms"} & set(found)
    sd = found["schedules"].query("variable == 'water_level'").set_index("schedule")["sd"]
    assert sd["every 2 hours"] > sd["as now"] > sd["every 30 minutes"]


def test_the_answers_are_saved_as_tables(load, tmp_path):
    saved = aliran.run(tmp_path / "river.yaml", UNKNOWN, SPILL % "", output_dir=tmp_path / "out")
    assert aliran.open_result(tmp_path / "out")["bod_breach_probability"].attrs["maximum"] == 3
    for name in ("compliance", "loads", "load_history", "sources", "load_cuts", "spills", "new_stations"):
        assert len(pd.read_csv(tmp_path / "out" / f"{name}.csv")) == len(tables(saved)[name])


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        (["standard.indonesian_class=V"], "indonesian_class"),
        (["standard.limits={bdo:{max_mg_per_l:3}}"], "no variable bdo"),
        (["standard.limits={bod:{max_m:3}}"], "Use max_mg_per_l"),
        (["standard.limits={bod:{min_mg_per_l:4,max_mg_per_l:3}}"], "Make the minimum the smaller"),
        (["standard.limits={bod:{}}"], "no limit is given"),
        (["design.candidates_km=[25]"], "km 25 is outside"),
        (["alarms.false_alarm_probability=5"], "false_alarm_probability"),
        ([SPILL % "", "spills.0.position_km=-1"], "km -1 is outside"),
        ([SPILL % "", "spills.0.substance=cod"], "carries no cod"),
        ([SPILL % ",time:noon"], "not an ISO 8601 time"),
        ([SPILL % ",time:'2024-10-27T02:30'", "timezone=Europe/Amsterdam"], "the clocks change"),
    ],
)
def test_bad_questions_are_refused_on_loading(load, overrides, message):
    with pytest.raises(InputError, match=message):
        load(*overrides)


def test_compliance_counts_the_readings_that_drive_the_model(answer, sheet):
    samples = sheet(pd.date_range("2024-03-01", periods=3), [2.0, 3.5, 2.0], 6.0)
    found = answer(samples, "model.substances.bod.upstream_mg_per_l={station:Above}")["compliance"]
    assert list(found.set_index("station").loc["Above", ["readings", "readings_in_breach"]]) == [3, 1]


def test_schedules_compare_alike_when_the_flow_changes(answer, sheet):
    samples = sheet(pd.date_range("2024-01-01", periods=9, freq="30D"), 2.0, 6.0)
    flow = "model.discharge_m3_per_s={by_month:[20,20,5,20,5,5,20,5,20,20,5,5],interpolation:step}"
    found = answer(samples, flow, UNKNOWN, "alarms.enabled=false", "design.intervals_days=[60,30,7]")
    sd = found["schedules"].set_index("schedule")["sd"]
    assert sd["no samples"] >= sd["every 60 days"] > sd["monthly"] > sd["weekly"]
    assert sd["monthly"] == pytest.approx(sd["as now"], rel=0.01)
