"""Months, gaps and clocks in a river's inputs; dry spells; and settings that no river can have."""

import numpy as np
import pandas as pd
import pytest

import aliran
from aliran.errors import InputError
from aliran.physics import Context
from aliran.pipeline.plan import make_plan
from aliran.scenario import load_scenario
from sim.river import Oxygen
from tests.aliran.test_river_settings import settings
from tests.sim.rivers import DAY, read, uniform

PIPE = {"name": "pipe", "position_km": 20, "loads_kg_per_day": {"dye": 8640}}
DYED = {"substances": {"dye": {"upstream_mg_per_l": 0}}, "inflows": [PIPE], "cell_length_m": 2000}
SCENARIO = """
model:
  kind: river
  discharge_m3_per_s: 10
  cell_length_m: 2000
  reaches: [{start_km: 0, end_km: 20, depth_m: 2, width_m: 10}]
  inflows: [{name: Mill, position_km: 5, discharge_m3_per_s: 0, concentrations_mg_per_l: {}}]
  weirs: [{name: Dam, position_km: 12, height_m: 1}]
  substances: {bod: {upstream_mg_per_l: 3}, dissolved_oxygen: {upstream_mg_per_l: 7}}
stations: [{name: A, position_km: 10}]
"""


def build(start="2023-01-01", days=90, timezone="UTC", **keys):
    context = Context(pd.Timestamp(start, tz=timezone).tz_convert("UTC"), days * DAY, timezone)
    return settings(**keys).build(context)


@pytest.fixture
def write(tmp_path):
    def write(text, name="input.csv"):
        (tmp_path / name).write_text(text)
        return str(tmp_path / name)

    return write


def coded(messages, code):
    return [message for message in messages if message.code == code]


@pytest.mark.parametrize("timezone", ["UTC", "Asia/Jakarta", "America/Denver"])
@pytest.mark.parametrize(
    "text",
    [
        "year,month,discharge (m3/s)\n2023,1,10\n2023,2,2\n2023,3,10\n2023,4,5\n",
        "date,discharge (m3/s)\n2023-01,10\n2023-02,2\n2023-03,10\n2023-04,5\n",
    ],
)
def test_a_months_value_holds_from_its_first_day(write, text, timezone):
    files, months = (
        build(days=119, timezone=timezone, discharge_m3_per_s=record | {"interpolation": "step"}, **DYED)
        for record in ({"file": write(text)}, {"by_month": [10, 2, 10, 5] * 3})
    )
    days = np.array([0, 30.9, 31.1, 35, 58.9, 63, 90.1])
    assert read(files, "dye", [0], DAY * days).ravel() == pytest.approx([10, 10, 50, 50, 50, 10, 20])
    assert files.periods == months.periods
    assert not files.warnings
    assert "15th" not in " ".join(files.facts)


def test_a_value_that_is_dated_the_15th_holds_from_the_15th(write):
    record = {"file": write("date,discharge (m3/s)\n2023-01-15,10\n2023-02-15,2\n"), "interpolation": "step"}
    model = build(discharge_m3_per_s=record, **DYED)
    assert read(model, "dye", [0], DAY * np.array([44.9, 45.1])).ravel() == pytest.approx([10, 50])


def test_a_stations_monthly_value_holds_from_its_first_day_too(write):
    sheet = write("date,station,bod (mg/L)\n2023-01,Top,2\n2023-02,Top,9\n2023-01,A,2\n2023-03,A,8\n")
    driven = "model.substances.bod.upstream_mg_per_l={station:Top,interpolation:step}"
    plan = make_plan(load_scenario(write(SCENARIO, "river.yaml"), [driven, f"observations.path={sheet}"]))
    assert read(plan.model, "bod", [0], DAY * np.array([16.5, 17.5])).ravel() == pytest.approx([2, 9])


def daily(missing, variable="discharge (m3/s)"):
    days = pd.date_range("2023-01-01", "2023-12-31").delete(missing)
    return f"date,{variable}\n" + "".join(f"{day:%Y-%m-%d},10\n" for day in days)


@pytest.mark.parametrize(("interpolation", "code"), [("linear", "physics.gap"), ("step", "physics.gap_held")])
def test_each_gap_of_a_daily_record_is_named_by_its_dates(write, interpolation, code):
    record = {"file": write(daily([*range(160, 176), 40, 300, 301])), "interpolation": interpolation}
    model = build(days=364, discharge_m3_per_s=record)
    assert [warning.code for warning in model.warnings] == [code]
    assert "from 2023-06-09 00:00 to 2023-06-26 00:00" in model.warnings[0]
    (short,) = coded(model.facts, "physics.gaps")
    assert "between 2023-02-09 00:00 and 2023-02-11 00:00, between 2023-10-27 00:00 and 2023-10-30" in short


def test_a_gap_outside_the_run_is_not_named_and_many_are_counted(write):
    record = {"file": write(daily(range(100, 360, 5), "temperature (degC)"))}
    assert not coded(build(days=90, temperature_c=record).facts, "physics.gaps")
    assert "and 32 more" in coded(build(days=364, temperature_c=record).facts, "physics.gaps")[0]


@pytest.mark.parametrize("interpolation", ["linear", "step"])
def test_a_daily_record_that_lacks_its_last_days_says_so(write, interpolation):
    record = {"file": write(daily(range(349, 365))), "interpolation": interpolation}
    (note,) = coded(build(days=364, discharge_m3_per_s=record).facts, "physics.periods")
    assert "to 2023-12-15 00:00" in note
    assert coded(build(days=400, discharge_m3_per_s=record).warnings, "physics.held")


def test_a_missing_month_is_a_gap_and_a_list_of_changes_has_none(write):
    months = "year,month,discharge (m3/s)\n2023,1,10\n2023,2,\n2023,3,5\n"
    (gap,) = coded(
        build(discharge_m3_per_s={"file": write(months), "interpolation": "step"}).warnings,
        "physics.gap_held",
    )
    assert (gap.arguments["first"], gap.arguments["last"]) == ("2023-01-01 00:00", "2023-03-01 00:00")
    days = ("01-01", "01-02", "01-05", "01-13", "03-01", "03-03")
    changes = "date,discharge (m3/s)\n" + "".join(f"2023-{day},10\n" for day in days)
    model = build(discharge_m3_per_s={"file": write(changes, "changes.csv"), "interpolation": "step"})
    assert not model.warnings and not coded(model.facts, "physics.gaps")


@pytest.mark.parametrize(
    ("timezone", "noon_utc"),
    [("Europe/London", 12), ("Europe/Dublin", 12), ("America/New_York", 17), ("Australia/Sydney", 2)],
)
@pytest.mark.parametrize("start", ["2023-01-10", "2023-07-10"])
def test_the_sun_keeps_no_summer_time(start, timezone, noon_utc):
    oxygen = {"dissolved_oxygen": {"upstream_mg_per_l": 8, "photosynthesis_g_per_m2_per_day": 1}}
    model = build(start, 1, timezone, substances=oxygen, scheme="upwind")
    peak_s = model.forcing(np.arange(model.steps))[:, -1].argmax() * model.dt
    assert (pd.Timestamp(start, tz=timezone) + pd.Timedelta(seconds=peak_s)).tz_convert(
        "UTC"
    ).hour == noon_utc


SECTIONS = [
    {"depth_m": 2, "width_m": 10},
    {"depth_m": 2, "velocity_m_per_s": 0.5},
    {"depth_m": 2, "velocity_m_per_s": 0.5, "rated_discharge_m3_per_s": 10},
    {"manning_n": 0.035, "slope": 2e-4, "width_m": 20},
]


def dry(section, month, flow=1e-6, **keys):
    flows = {"by_month": [flow if each == month else 10 for each in range(1, 13)], "interpolation": "step"}
    reach = {"start_km": 20, "end_km": 0} | section
    return build(reaches=[reach], discharge_m3_per_s=flows, cell_length_m=2000, **keys)


@pytest.mark.parametrize("section", SECTIONS)
@pytest.mark.parametrize("month", [1, 2])
def test_a_dry_spell_runs_with_a_warning_if_nothing_is_put_into_it(section, month):
    bod = {"upstream_mg_per_l": 3, "unknown_load": {"upstream_sd_mg_per_l": 0.5}}
    model = dry(section, month, substances={"bod": bod, "dissolved_oxygen": {"upstream_mg_per_l": 7}})
    assert coded(model.warnings, "river.dry_spell")[0].arguments["days"] == pytest.approx([31, 28][month - 1])
    oxygen = read(model, "dissolved_oxygen", np.linspace(0, 20_000, 21), DAY * np.arange(90))
    assert 2 < oxygen.min() < oxygen.max() < 9.1


@pytest.mark.parametrize("section", SECTIONS)
@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (DYED | {"inflows": [PIPE | {"position_km": 12}]}, "the dye of pipe"),
        (
            {"substances": {"bod": {"upstream_mg_per_l": 3, "unknown_load": {"sd_kg_per_km_per_day": 20}}}},
            "unknown_load",
        ),
    ],
)
def test_a_dry_spell_under_a_load_is_refused_by_its_name_and_dates(section, keys, cause):
    with pytest.raises(InputError, match=f"2023-02-01 00:00 to 2023-03-01 00:00: A dry spell .*{cause}"):
        dry(section, 2, **{key: value for key, value in keys.items() if key != "cell_length_m"})


@pytest.mark.parametrize(("section", "month"), [(SECTIONS[0], 1), (SECTIONS[2], 2), (SECTIONS[3], 2)])
def test_a_dry_spell_in_which_the_bed_takes_more_oxygen_than_water_holds_is_refused(section, month):
    oxygen = {"upstream_mg_per_l": 7, "bed_demand_g_per_m2_per_day": 1, "reaeration_per_day": 0.005}
    with pytest.raises(InputError, match=r"dry spell .*bed demand"):
        dry(section, month, 1e-5, substances={"dissolved_oxygen": oxygen})


def test_no_flow_is_refused_with_its_dates():
    with pytest.raises(InputError, match=r"2023-02-01 00:00 to 2023-03-01 00:00: .*dry spell"):
        dry(SECTIONS[0], 2, 0)


OXYGEN, REACH = "model.substances.dissolved_oxygen", "model.reaches.0"


@pytest.mark.parametrize(
    ("override", "cause"),
    [
        (f"{OXYGEN}.saturation_mg_per_l=95", "saturation_mg_per_l .* 20, but is 95.*not percent"),
        (f"{OXYGEN}.saturation_mg_per_l=0.95", "saturation_mg_per_l"),
        (f"{OXYGEN}.upstream_mg_per_l=85", "upstream_mg_per_l is 85 .* percentage"),
        (f"{OXYGEN}.upstream_mg_per_l={{by_month:[7,7,7,7,7,7,7,7,7,7,7,7],scale:10}}", "is 70"),
        (f"{OXYGEN}.upstream_before_mg_per_l=85", "upstream_before_mg_per_l is 85"),
        (f"{OXYGEN}.bed_demand_g_per_m2_per_day=1500", "bed_demand"),
        (f"{OXYGEN}.photosynthesis_g_per_m2_per_day=[4000]", "photosynthesis"),
        ("model.inflows.0.concentrations_mg_per_l={dissolved_oxygen:60}", "of Mill is 60"),
        ("model.substances.bod.upstream_mg_per_l=2e6", "no water holds"),
        ("model.substances.bod.bottle_rate_per_day=23", "bottle_rate_per_day"),
        ("model.discharge_m3_per_s=10000", "a velocity of 500 m/s.*unit of discharge_m3_per_s"),
        ("model.weirs.0.shape_factor=80", "shape_factor"),
        (f"{REACH}.depth_m=2000", "depth_m"),
        (f"{REACH}.slope=2", "slope"),
        (f"{REACH}.manning_n=30", "manning_n"),
        (f"{REACH}.end_km=20000", "length_m"),
        ("standard.limits={dissolved_oxygen:{min_mg_per_l:60}}", "min_mg_per_l: no water holds"),
    ],
)
def test_an_impossible_setting_is_refused(write, override, cause):
    with pytest.raises(InputError, match=cause):
        aliran.run(write(SCENARIO, "river.yaml"), override)


def test_python_refuses_a_saturation_in_percent_too():
    with pytest.raises(ValueError, match="saturation_mg_per_l must be from 0 to 20"):
        uniform({"dissolved_oxygen": Oxygen(upstream_mg_per_l=7, saturation_mg_per_l=95)})
