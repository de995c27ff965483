"""From a river's keys, tables and records to its model."""

from dataclasses import MISSING, fields

import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError

from aliran.errors import InputError
from aliran.physics import Context, RiverSettings, SystemFile, channel, substances
from sim import river
from sim.arrays import dense
from tests.sim.rivers import DAY, read

START = pd.Timestamp("2024-03-01", tz="UTC")
REACH = {"start_km": 20, "end_km": 0, "velocity_m_per_s": 0.5, "depth_m": 2}


def settings(**keys):
    usual = {"reaches": [REACH], "discharge_m3_per_s": 10, "substances": {"bod": {"upstream_mg_per_l": 3}}}
    return RiverSettings.model_validate(usual | keys)


def build(days=20, timezone="UTC", observations=None, **keys):
    return settings(**keys).build(Context(START, days * DAY, timezone, observations))


def upstream(record, at_days, **options):
    """The upstream BOD that a record gives, so many days into the run."""
    model = build(substances={"bod": {"upstream_mg_per_l": record}}, scheme="upwind", **options)
    return read(model, "bod", [0], DAY * np.array(at_days)).ravel()


def discharge(record, at_days, **options):
    """The discharge that a record gives, from how it dilutes 1 g/s."""
    pipe = {"name": "pipe", "position_km": 20, "loads_kg_per_day": {"dye": 86.4}}
    model = build(
        discharge_m3_per_s=record, substances={"dye": {"upstream_mg_per_l": 0}}, inflows=[pipe], **options
    )
    return 1 / read(model, "dye", [0], DAY * np.array(at_days)).ravel()


@pytest.fixture
def write(tmp_path):
    def write(text, encoding="utf-8"):
        path = tmp_path / "Río table.csv"
        path.write_bytes(text.encode(encoding))
        return str(path)

    return write


@pytest.mark.parametrize(
    ("keys", "description"),
    [
        (RiverSettings, river.River),
        (substances.UnknownLoad, river.UncertainLoad),
        *((getattr(channel, n), getattr(river, n)) for n in ("Reach", "Inflow", "Weir")),
        *((getattr(substances, n), getattr(river, n)) for n in ("Substance", "Bod", "Ammonium", "Oxygen")),
    ],
)
def test_a_scenario_and_python_have_the_same_defaults(keys, description):
    shared = [
        f for f in fields(description) if f.name in keys.model_fields and f.default not in (MISSING, (), "")
    ]
    assert shared
    assert {f.name: f.default for f in shared} == {f.name: keys.model_fields[f.name].default for f in shared}


def test_kilometres_may_fall_and_reaches_come_in_any_order():
    def river_with(km):
        ends = [(0, 4.1), (4.1, 20)]
        reaches = [
            {"start_km": km(a), "end_km": km(b), "depth_m": b / 10, "width_m": 20} for a, b in ends[::-1]
        ]
        town = {"name": "town", "position_km": km(7.3), "loads_kg_per_day": {"bod": 900}}
        return settings(reaches=reaches, inflows=[town])

    rising, falling = river_with(lambda km: 100 + km), river_with(lambda km: 42.3 - km)
    x = np.linspace(0, 20_000, 50)
    assert read(rising.build(Context(START, DAY)), "bod", x) == pytest.approx(
        read(falling.build(Context(START, DAY)), "bod", x)
    )
    assert rising.landmarks == falling.landmarks == (("town", "outfall", 7300),)
    assert (falling.position_m(35), falling.kilometre(7300)) == pytest.approx((7300, 35))
    with pytest.raises(InputError, match=r"km 22 is outside the model, which runs from km 42\.3 to km 22\.3"):
        falling.position_m(22)


@pytest.mark.parametrize(
    ("keys", "zones"),
    [
        ({"zones": 2}, [("km 20 to 10", 0, 10_000), ("km 10 to 0", 10_000, 20_000)]),
        ({"zone_length_km": 30}, [("km 20 to 0", 0, 20_000)]),
        ({"zones": [{"name": "town", "start_km": 8, "end_km": 5}]}, [("town", 12_000, 15_000)]),
    ],
)
def test_zones_are_a_count_a_length_or_a_list(keys, zones):
    bod = {"upstream_mg_per_l": 3, "unknown_load": {"sd_kg_per_km_per_day": 5, **keys}}
    assert [(load.zone, load.start_m, load.end_m) for load in build(substances={"bod": bod}).loads] == zones


def test_photosynthesis_follows_the_local_clock():
    oxygen = {"dissolved_oxygen": {"upstream_mg_per_l": 8, "photosynthesis_g_per_m2_per_day": 1}}
    model = build(timezone="Asia/Jakarta", substances=oxygen, scheme="upwind")
    steps = np.arange(DAY / model.dt)
    assert steps[model.forcing(steps)[:, -1].argmax()] * model.dt == 5 * 3600


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"reaches": [REACH, REACH | {"start_km": 25, "end_km": 21}]}, "Start the second at km 21"),
        ({"reaches": [REACH, REACH | {"start_km": 20, "end_km": 25}]}, "the same way"),
        (
            {"reaches": [REACH | {"name": "Upper", "width_m": 9}]},
            r"model.reaches: reach Upper \(km 20 to 0\)",
        ),
        ({"reaches": "nowhere.csv"}, "nowhere.csv is not a file"),
        ({"weirs": [{"name": "Dam", "position_km": 21, "height_m": 1}]}, "weirs.Dam.position_km: km 21"),
        ({"withdrawals": [{"name": "Canal", "position_km": 5, "discharge_m3_per_s": 15}]}, "from km 20 to 0"),
        ({"diffuse_inflows": [{"name": "Farms", "start_km": 2, "end_km": 9}]}, "Farms must end downstream"),
        ({"discharge_m3_per_s": 0}, "must flow"),
        ({"discharge_m3_per_s": {"station": "Gauge"}}, "discharge_m3_per_s is the record.*observations.path"),
    ],
)
def test_an_impossible_river_is_bad_input(keys, cause):
    with pytest.raises(InputError, match=cause):
        build(**keys)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"BOD": {"upstream_mg_per_l": 1}}, "write BOD as bod"),
        ({"DO": {"upstream_mg_per_l": 1}}, "as dissolved_oxygen"),
        ({"ph": {"upstream_mg_per_l": 7}}, "cannot name a substance"),
        ({"cod": {"upstream_mg_per_l": 1, "reaeration_per_day": 2}}, "substances.cod.reaeration_per_day"),
        ({"bod": {"upstream_mg_per_l": {"station": "A", "by_month": [1] * 12}}}, "one of file, station"),
        ({"bod": None}, "at least 1"),
    ],
)
def test_each_substance_takes_only_its_own_keys(given, cause):
    with pytest.raises(ValidationError, match=cause):
        settings(substances=given)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (
            "start_km,end_km,depth_m,area_m2,dispersion_m2_per_s\n20,12.5,1.5,30,\n12.5,0,2,45,fischer\n",
            "utf-8",
        ),
        (
            "Reaches of the Río\r\n\r\nStart (km);End (km);Depth [m];Area (m²);Dispersion (m2/s);Notes;\r\n"
            "12,5;0;2;45;Fischer;año 2020;\r\n;;;;;;\r\n20; 12,5 ;1,5;30;-;;\r\n",
            "cp1252",
        ),
        (
            "START_KM\tEND_KM\tDEPTH_M\tAREA_M2\tSLOPE\tDISPERSION_M2_PER_S\r"
            "20\t12.5\t1.5\t3e1\r12.5\t0\t2\t45\t\tfischer",
            "utf-16",
        ),
    ],
)
def test_a_table_of_reaches_is_read_as_it_is(write, text, encoding):
    assert settings(reaches=write(text, encoding)).ordered_reaches == [
        channel.Reach(start_km=20, end_km=12.5, depth_m=1.5, area_m2=30),
        channel.Reach(start_km=12.5, end_km=0, depth_m=2, area_m2=45, dispersion_m2_per_s="fischer"),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "start_km,end_km,depth (ft),width_m\n0,1,2,3\n",
            "'depth \\(ft\\)' is not known. Did you mean depth_m",
        ),
        ("start_km,depth_m,width_m\n0,2,3\n", "no column end_km"),
        ("start_km,end_km,depth_m,width_m\n0,1,2,3\n1,,2,3\n", "row 3: end_km is empty"),
        ("start_km,end_km,depth_m,width_m\n0,1,-2,3\n", "row 2: depth_m should be greater than 0"),
        ("start_km,end_km,depth_m,width_m\n0,1,deep,3\n", "row 2: 'deep'"),
        ("start_km,end_km,depth_m,width_m\n0,1,,3\n", "table.csv: the reach from km 0 to 1: give depth_m"),
        ("start_km,end_km,depth_m,Depth (m)\n0,1,2,3\n", "both depth_m"),
        ("start_km;end_km;depth_m;width_m\n0;1;2;1,250\n", "row 2: '1,250' is ambiguous.*Save the table"),
        ("start_km,end_km,depth_m,width_m\n", "no rows"),
        ("", "empty"),
    ],
)
def test_a_faulty_table_of_reaches_names_the_place(write, text, cause):
    with pytest.raises(InputError, match=cause):
        build(reaches=write(text))


def test_an_edited_file_is_read_again(write):
    assert settings(reaches=write("start_km,end_km\n0,5\n")).ends_km == (0, 5)
    assert settings(reaches=write("start_km,end_km\n0,15\n")).ends_km == (0, 15)


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("time,discharge (m3/s)\n2024-03-01 00:00,10.5\n2024-03-11 00:00,20\n", {}),
        (
            "time,value\n2024-03-01T07:00+07:00,21\n2024-03-11T07:00+07:00,40\n",
            {"scale": 0.5, "unit": "m3/s"},
        ),
        ("Tanggal;Jam;Debit (m3/s)\n11/03/2024;00:00;20\n25/02/2024;00:00;10,5\n", {}),
        (
            "time,Inlet (L/s),Outlet (L/s)\n2024-03-01 00:00,10500,1\n2024-03-11 00:00,20000,2\n",
            {"column": "Inlet"},
        ),
        (
            "time,Q\n01/03/2024 00:00,10500\n05/03/2024 00:00,-999999\n11/03/2024 00:00,20000\n",
            {"column": "Q", "unit": "L/s", "date_order": "dmy"},
        ),
        (
            "time,station,flow (m3/s)\n"
            "2024-03-01 00:00,A,10.5\n2024-03-01 00:00,B,1\n2024-03-11 00:00,A,20\n",
            {"station": "a"},
        ),
    ],
)
def test_a_discharge_comes_from_a_file(write, text, keys):
    assert discharge({"file": write(text), "interpolation": "step", **keys}, [9.9, 10.1]) == pytest.approx(
        [10.5, 20]
    )


def test_a_files_times_are_local_and_its_values_joined_by_lines(write):
    record = {
        "file": write("date,BOD,COD\n2024-03-01 06:00,2,9\n2024-03-11 06:00,<8,9\n2024-03-21 06:00,7,9\n")
    }
    assert upstream(record, [5, 10, 15], timezone="Asia/Dhaka") == pytest.approx([3, 4, 5.5], abs=1e-3)


def test_a_load_comes_from_a_files_column(write):
    path = write("time,Mill (kg/day),Farm (t/day)\n2024-03-01 00:00,864000,1\n2024-03-21 00:00,8640000,2\n")

    def mill(**keys):
        return build(
            inflows=[{"name": "m", "position_km": 20, "loads_kg_per_day": {"bod": {"file": path, **keys}}}],
            scheme="upwind",
        )

    assert read(mill(column="Mill"), "bod", [0], 10 * DAY) == pytest.approx(5503)
    with pytest.raises(InputError, match="kg a day, not t/day"):
        mill(column="Farm")
    with pytest.raises(InputError, match="name the column"):
        mill()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("date,BOD\n01/03/2024,2\n02/04/2024,3\n", r"model\.substances\.bod\.upstream_mg_per_l\.date_order"),
        ("date,COD\n2024-03-01,2\n", "holds no bod"),
        ("date,station,BOD\n2024-03-01,A,2\n2024-03-01,B,3\n", r"several stations \(A, B\)"),
        ("date,BOD\n2019-03-01,2\n2019-04-01,3\n", "known from 2019-03-01.*run is from 2024-03-01"),
    ],
)
def test_a_file_that_does_not_settle_the_input_is_refused(write, text, cause):
    with pytest.raises(InputError, match=cause):
        upstream({"file": write(text)}, [0])


def test_a_record_that_stops_early_is_held_with_a_warning(write):
    model = build(temperature_c={"file": write("date,temperature (degC)\n2024-03-01,25\n2024-03-05,26\n")})
    assert "model.temperature_c is known from" in model.warnings[0]


def test_monthly_values_repeat_each_year():
    months = {"by_month": list(range(1, 13))}
    assert upstream(months, [15.5, 290.5, 306, 380.5], days=400) == pytest.approx([3, 12, 6.5, 3], abs=1e-3)
    assert discharge(months | {"interpolation": "step"}, [30.9, 31.1, 310], days=400) == pytest.approx(
        [3, 4, 1]
    )


def test_a_stations_record_drives_the_model():
    rows = [(0, "A", "bod", 2.0), (0, "A", "discharge", 7.0), (0, "B", "bod", 9.0), (20, "A", "bod", 6.0)]
    table = pd.DataFrame(rows, columns=["time", "station", "variable", "value"]).assign(flag="")
    table["time"] = START + pd.to_timedelta(table["time"], unit="D")
    record = {"station": "A"}
    assert upstream(record, [5], observations=table) == pytest.approx([3])
    assert discharge(record, [5], observations=table) == pytest.approx([7])
    assert settings(discharge_m3_per_s=record).boundary_records == {("A", "discharge")}
    with pytest.raises(InputError, match="no discharge at 'B'"):
        discharge({"station": "B"}, [5], observations=table)


def test_a_system_file_needs_its_time_step(tmp_path):
    path = tmp_path / "system.npz"
    np.savez(path, A=[[-0.5]], B=[[1]], C=[[2]])
    assert SystemFile(path=path, time_step_s="continuous").load().dt is None
    system = SystemFile(path=path, time_step_s=60).load()
    assert (system.dt, dense(system.C).item()) == (60, 2)
    with pytest.raises(InputError, match="time_step_s"):
        SystemFile(path=path).load()


@pytest.mark.parametrize("name", ["km", "unknown_load", "station_x", "bod_flag", "tss_breach_share"])
def test_a_substance_cannot_take_the_name_of_a_result_s_array(name):
    with pytest.raises(ValidationError, match="cannot name a substance"):
        settings(substances={name: {"upstream_mg_per_l": 1}})


def test_keys_that_would_do_nothing_are_named():
    with pytest.raises(InputError, match="Give rated_discharge_m3_per_s"):
        build(reaches=[REACH | {"velocity_exponent": 0.3}])
    storage, load = build(
        reaches=[REACH | {"storage_area_m2": 3}],
        substances={"bod": {"upstream_mg_per_l": 3, "unknown_load": {"zones": 3}}},
    ).warnings
    assert "km 20 to 0 has no effect" in storage
    assert "unknown load of bod has no spread" in load


@pytest.mark.parametrize(("missing", "warned"), [(range(0), False), (range(8, 20), True)])
def test_a_long_gap_in_a_record_is_named(write, missing, warned):
    rows = "".join(f"2024-03-{day:02},10\n" for day in range(1, 31) if day not in missing)
    model = build(discharge_m3_per_s={"file": write("date,discharge (m3/s)\n" + rows)})
    assert ("from 2024-03-07 00:00 to 2024-03-20 00:00" in " ".join(model.warnings)) == warned


def test_a_warning_about_an_input_has_a_code_and_its_arguments(write):
    model = build(temperature_c={"file": write("date,temperature (degC)\n2024-03-01,25\n2024-03-05,26\n")})
    assert model.warnings[0].code == "physics.held"
    assert model.warnings[0].arguments["periods"].arguments == {
        "key": "model.temperature_c",
        "first": "2024-03-01 00:00",
        "last": "2024-03-05 00:00",
        "start": "2024-03-01 00:00",
        "end": "2024-03-21 00:00",
    }
