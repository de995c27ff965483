"""Laboratories' and agencies' codes, limits, fractions and blanks, on made-up values."""

import pytest

from tests.aliran.reading.helpers import column, lines, note, read, values

SKIPPED = None


def beside(tmp_path, heading, cell, variable="BOD"):
    """A result of 2 with this cell beside it, after an ordinary result of 7."""
    rows = f'2020-01-14,A,{variable},7,mg/L,\n2020-01-15,A,{variable},2,mg/L,"{cell}"\n'
    found = read(tmp_path, f"Date,Station,Parameter,Result,Unit,{heading}\n{rows}")
    return found, next((line.split()[-1] for line in lines(found)[1:]), SKIPPED)


@pytest.mark.parametrize(
    ("heading", "cells", "expected"),
    [
        ("MeasureQualifierCode", "U|UJ|U;H|J;U|LT|K|BRL|DL|D>T", "<2"),
        ("MeasureQualifierCode", "GT", ">2"),
        ("MeasureQualifierCode", "J|H|J-|D;H", "2"),
        ("MeasureQualifierCode", "R|H;R|U;R|LAC", SKIPPED),
        ("ResultDetectionConditionText", "*Non-detect|Below Long-term Blank-basd Dt Limit", "<2"),
        ("Lab Qualifier", "u|U H|BU|ND|< MDL|tidak terdeteksi", "<2"),
        ("Qualifier", "R|rejected", SKIPPED),
        ("Result_Flag_Code", "U", "<2"),
        ("Value Flags", "<", "<2"),
        ("FLAG_MARQUEUR", ">", ">2"),
        ("remark_cd", "R", "<2"),
        ("dqi_cd", "R|U|S", "2"),
        ("dqi_cd", "Q|X", SKIPPED),
        ("Quality", "Bad|Fail|Good", "2"),
        ("qc_agg", "4.0|9", SKIPPED),
        ("SYM", "R|E", "2"),
        ("censored", "TRUE", "<2"),
        ("censored", "FALSE", "2"),
        ("detect_flag", "N", "<2"),
        ("flag", "<0>|<1> (CSM)", "2"),
        ("flag", "<-3> [SSM]", SKIPPED),
        ("flag", "<-4> [SBL]", "<2"),
        ("medium_cd", "WS|WSQ", "2"),
        ("medium_cd", "OAQ|SB", SKIPPED),
        ("samp_type_cd", "2", SKIPPED),
        ("Sample type", "FB|Blanko", SKIPPED),
        ("ActivityTypeCode", "Quality Control Sample-Reference Sample", SKIPPED),
        ("ActivityTypeCode", "Quality Control Sample-Field Replicate", "2"),
    ],
)
def test_a_code_means_what_its_agency_says(tmp_path, heading, cells, expected):
    for cell in cells.split("|"):
        found, result = beside(tmp_path, heading, cell)
        assert result == expected, cell
        assert not any("unknown" in str(one) for one in found.notes), cell
        assert any(one.kind == "skipped" and one.count for one in found.notes) == (expected is SKIPPED), cell


@pytest.mark.parametrize(
    ("cell", "named"), [("XZ", "XZ"), ("J;ZQ", "ZQ"), ("4", "4"), ("flow <5", "flow <5")]
)
def test_an_unknown_code_is_noted_and_the_remedy_works(tmp_path, cell, named):
    found, result = beside(tmp_path, "Qualifier", cell)
    warning = note(found, f"'Qualifier: {named}'")
    assert (result, warning.kind, warning.rows) == ("2", "warning", (3,))
    remedied = [beside(tmp_path, "Qualifier", word)[1] for word in ("rejected", "<", ">")]
    assert remedied == [SKIPPED, "<2", ">2"]


def test_the_gravest_of_several_columns_counts(tmp_path):
    text = "date,station,bod,qualifier,result status\n2020-01-15,A,2,H,Rejected\n2020-01-16,A,3,H,Final\n"
    assert values(read(tmp_path, text)) == [3]


@pytest.mark.parametrize(
    ("oxygen", "flags", "bad", "good"),
    [("DO_mgl", "F_DO_mgl", "<-3> [GIM]", "<0>"), ("dissolved_oxygen", "dissolved_oxygen_qc_agg", "4", "1")],
)
@pytest.mark.parametrize("named", [False, True])
def test_a_numeric_code_rejects_its_own_variable_alone(tmp_path, oxygen, flags, bad, good, named):
    text = f"date,station,temp,{oxygen},{flags}\n2020-01-15,A,20,0.2,{bad}\n2020-01-16,A,21,8,{good}\n"
    assert values(read(tmp_path, text, columns={"flag": flags} if named else {})) == [20, 8, 21]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("MDL,MDL_UNIT", "5,ug/L"),
        ("MDL (µg/L)", "5"),
        ("Detection limit", "5 ug/L"),
        ("Detection limit,Detection limit units", "5,ppb"),
        ("LOD,LOD unit,MDL,MDL unit", ",g/L,5,ug/L"),
        ("MDL", "0.005"),
    ],
)
@pytest.mark.parametrize("units", [{}, {"ammonium": "mg/L as N"}])
def test_a_limit_has_its_own_unit(tmp_path, headings, cells, units):
    text = f"Date,Station,Parameter,Result,Unit,{headings}\n2020-01-15,A,Ammonia,ND,mg/L,{cells}\n"
    assert lines(read(tmp_path, text, units=units)) == ["2020-01-15 00:00 A ammonium <0.005"]


@pytest.mark.parametrize(
    ("variable", "heading", "same", "other"),
    [
        ("TSS", "ResultSampleFractionText", "Suspended", "Volatile"),
        ("TSS", "Result_SampleFraction", "Non-Filterable (Particle)", "Fixed"),
        ("COD", "ResultSampleFractionText", "Total", "Suspended"),
        ("Phosphorus", "Fraction", "Unfiltered", "Filtered, lab"),
        ("Nitrate", "Fraction", "Dissolved", "Bed Sediment"),
        ("BOD", "ResultTimeBasisText", "5 Day", "20 Day"),
    ],
)
def test_another_fraction_or_time_basis_is_another_quantity(tmp_path, variable, heading, same, other):
    assert beside(tmp_path, heading, same, variable)[1] == "2"
    found, result = beside(tmp_path, heading, other, variable)
    assert (result, note(found, "another quantity").count) == (SKIPPED, 1)


def test_a_fraction_in_a_name_and_a_blank_as_a_station_are_skipped(tmp_path):
    text = "date,station,COD,COD filtered\n2020-01-15,A,20,12\n2020-01-15,Field Blank,1,1\n"
    assert lines(read(tmp_path, text)) == ["2020-01-15 00:00 A cod 20"]


@pytest.mark.parametrize(("zone", "hour"), [("HAST", 20), ("GST", 0), ("SST", 21), ("BST", 21), ("EST", 15)])
def test_the_portals_own_zones(tmp_path, zone, hour):
    header = "ActivityStartDate,ActivityStartTime/Time,ActivityStartTime/TimeZoneCode,bod"
    assert read(tmp_path, f"{header}\n2020-01-15,10:00:00,{zone},2\n").table["time"][0].hour == hour


def test_one_unit_is_offered_only_where_it_would_be_right(tmp_path):
    text = "date,station,parameter,result,unit\n2020-01-15,A,bod,2,mgg/L\n"
    assert values(read(tmp_path, text, units={"bod": "mg/L"})) == [2]
    text += "2020-01-16,A,bod,3000,ug/L\n2020-01-17,A,bod,4,mg/L\n"
    assert "--unit" not in note(read(tmp_path, text), "cannot be converted").message
    assert note(read(tmp_path, text, units={"bod": "mg/L"}), "several units").kind == "warning"


def test_a_conductivity_too_low_for_microsiemens_is_asked_about(tmp_path):
    text = "date,station,bod,EC\n2020-01-15,A,2,0.41\n"
    assert "mS/cm" in note(read(tmp_path, text), "conductivity without a unit").message
    assert values(read(tmp_path, text, units={"conductivity": "mS/cm"})) == [2, 410]


def test_counts_as_powers_of_ten(tmp_path):
    found = read(tmp_path, column("Total coliform", "2,4 x 10^3", "11×10⁴", "> 1.6*10E5"))
    assert [line.split()[-1] for line in lines(found)] == ["2400", "110000", ">160000"]


def test_a_count_has_thousands_where_other_variables_have_decimals(tmp_path):
    rows = ["A,BOD,1.250", "A,Fecal coliform,24.000", "B,BOD,3.5", "B,Fecal coliform,930"]
    text = "date,station,parameter,result\n" + "".join(f"2020-01-15,{row}\n" for row in rows)
    assert values(read(tmp_path, text)) == [1.25, 24_000, 3.5, 930]
    assert values(read(tmp_path, text, decimal="point")) == [1.25, 24, 3.5, 930]


def test_each_variable_may_have_its_own_limit(tmp_path):
    text = "date,station,BOD,BOD MDL,Nitrite,Nitrite MDL (ug/L)\n2020-01-15,A,ND,2,ND,5\n"
    assert values(read(tmp_path, text)) == [2, 0.005]


def test_specific_conductance_is_not_averaged_with_raw_conductivity(tmp_path):
    rows = ["15,A,Conductivity,350", "15,A,Specific conductance,400", "16,A,Conductivity,360"]
    text = "date,station,parameter,result\n" + "".join(f"2020-01-{row}\n" for row in rows)
    assert values(read(tmp_path, text)) == [400, 360]
