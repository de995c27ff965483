"""Every column has a role or is named as unused, and none that could matter is dropped in silence."""

import pandas as pd
import pytest

from aliran.cli import main
from aliran.errors import InputError
from aliran.physics.inputs import Context, Inputs
from aliran.physics.time_series import TimeSeries
from tests.aliran.reading.helpers import lines, note, read, values


def test_the_command_shows_the_account_on_standard_error(tmp_path, capsys):
    (path := tmp_path / "lab.csv").write_text("No,Date,Site,BOD (mg/L),Iron,,Limit\n1,2024-03-25,A,3,1,x,2\n")
    assert main(["read", str(path)]) == 0
    out, err = capsys.readouterr()
    assert err.splitlines()[0] == (
        "lab.csv, rows 2-2: 'Date' as date. 'Site' as station. 'BOD (mg/L)' as bod. "
        "Unused: 'No', 'Iron', column 6, 'Limit'."
    )
    assert "Unused" not in out


@pytest.mark.parametrize(
    ("headings", "day"),
    [("Date,Sample date", 14), ("Tanggal,Tanggal analisis", 25), ("Date,Collected on", 14)],
)
def test_a_second_date_is_named(tmp_path, headings, day):
    text = f"{headings},Parameter,Result\n2024-03-25,2024-03-14,BOD,3\n"
    result = read(tmp_path, text)
    other = note(result, "the dates were taken").message.arguments["finding"].arguments["column"]
    assert result.table["time"][0].day == day
    assert read(tmp_path, text, columns={"date": other}).table["time"][0].day == 39 - day


def test_signs_and_units_are_known_under_any_heading(tmp_path):
    text = "date,site,parameter,Kz,value,Einh\n2024-03-01,A,BOD,<,2,mg/l\n2024-03-02,A,BOD,,4000,µg/l\n"
    assert [line.split()[-1] for line in lines(read(tmp_path, text))] == ["<2", "4"]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("BOD,Flag,Unit,Iron,Flag,Unit,COD,Flag,Unit", "2000,<,µg/L,1,>,mg/L,9,,mg/L"),
        (",BOD,,COD", "<,2,,9"),
        ("BOD,COD,COD unit,BOD unit,BOD flag", "2000,9,mg/L,µg/L,<"),
    ],
)
def test_each_variable_has_its_own_flag_and_unit(tmp_path, headings, cells):
    result = read(tmp_path, f"date,site,{headings}\n2024-03-01,A,{cells}\n")
    assert lines(result) == ["2024-03-01 00:00 A bod <2", "2024-03-01 00:00 A cod 9"]


def test_another_variables_flag_is_not_the_only_known_ones(tmp_path):
    assert lines(read(tmp_path, "date,site,BOD,Flag,Iron,Flag\n2024-03-01,A,2,,1,<\n"))[0].endswith("bod 2")


def test_one_flag_for_several_variables_is_named(tmp_path):
    text = "date,site,BOD,COD,Flag\n2024-03-01,A,2,9,rejected\n2024-03-02,A,3,8,\n"
    assert note(read(tmp_path, text), "'Flag' may qualify").kind == "warning"
    assert values(read(tmp_path, text, columns={"flag": "Flag"})) == [3, 8]


def test_unknown_columns_that_may_qualify_a_long_table_are_named(tmp_path):
    text = "date,parameter,value,Concentration,Lab QA,Boat\n2024-03-01,BOD,2,7,rejected,Anna\n"
    result = read(tmp_path, text)
    assert "'Boat'" not in note(result, "'Lab QA'").message
    assert note(result, "'Concentration' holds values").kind == "warning"
    assert values(read(tmp_path, text, columns={"value": "Concentration"})) == [7]


@pytest.mark.parametrize(
    ("headings", "first", "second", "stations"),
    [
        ("id", "7", "8", ["7", "8"]),
        ("StnCode", "101", "102", ["101", "102"]),
        ("Punto,Clave de sitio", "Orilla,N", "Orilla,S", ["N", "S"]),
        ("Titik,Nama Sungai", "Hulu,Code", "Hulu,Opak", ["Code", "Opak"]),
        ("Station,Site name,Site elevation", "K1,Mill,5", "K2,Mill,9", ["K1", "K2"]),
    ],
)
def test_the_column_that_tells_the_stations_apart(tmp_path, headings, first, second, stations):
    rows = [
        f"2024-03-0{day},{cells},{day + at}\n" for day in (1, 2) for at, cells in enumerate((first, second))
    ]
    assert read(tmp_path, f"date,{headings},bod\n" + "".join(rows)).table["station"].tolist() == stations * 2


def test_a_river_and_a_point_on_it_name_the_station_together(tmp_path):
    places = ["Code,Hulu", "Code,Hilir", "Opak,Hulu", "Opak,Hilir"]
    text = "date,Sungai,Titik,bod\n" + "".join(
        f"2024-03-0{at + 1},{place},3\n" for at, place in enumerate(places)
    )
    assert read(tmp_path, text).table["station"].tolist() == [place.replace(",", " ") for place in places]


@pytest.mark.parametrize("headings", ["Station 1,Station 2", "Site A,Site B", "Titik No 1,Titik No 2"])
def test_a_stations_own_column_holds_values(tmp_path, headings):
    result = read(tmp_path, f"date,{headings}\n2024-03-01,2,3\n", variable="bod")
    assert result.table["station"].tolist() == headings.split(",")


def test_a_depth_is_the_level_that_the_user_asks_for(tmp_path):
    assert values(read(tmp_path, "date,site,Depth (cm)\n2024-03-01,A,150\n", variable="water_level")) == [1.5]


def test_a_samples_number_is_no_station(tmp_path):
    text = "id,date,bod\n1,2024-03-01,2\n2,2024-03-02,3\n3,2024-03-03,4\n"
    assert set(read(tmp_path, text).table["station"]) == {"sheet"}


def test_another_quantity_at_a_station_is_no_station(tmp_path):
    text = "date,Old_Mill_BOD,Old_Mill_Iron,Weir_BOD,Weir_Iron\n2024-03-01,2,70,3,80\n"
    assert lines(read(tmp_path, text, variable="bod")) == [
        "2024-03-01 00:00 Old Mill bod 2",
        "2024-03-01 00:00 Weir bod 3",
    ]


def test_a_models_input_is_offered_keys_that_exist(tmp_path):
    (path := tmp_path / "flow.csv").write_text("Rok,Miesiac,Przeplyw\n2024,1,12\n2024,2,14\n")
    inputs = Inputs(Context(pd.Timestamp("2024-01-15", tz="UTC"), 31 * 86_400))
    keys = {"file": path, "column": "Przeplyw", "unit": "m3/s"}
    with pytest.raises(InputError, match=r"model\.flow\.columns\.year.*model\.flow\.columns\.month"):
        inputs.series(TimeSeries(**keys), "model.flow", "discharge")
    record = TimeSeries(**keys, columns={"year": "Rok", "month": "Miesiac"})
    assert list(inputs.series(record, "model.flow", "discharge").values) == [12, 14]
