"""Numbers, limits, units and what is set aside."""

import pytest

from aliran.errors import InputError
from tests.aliran.reading.helpers import column, lines, note, read, values


def test_a_number_a_limit_a_zero_and_a_non_detect_are_four_things(tmp_path):
    result = read(tmp_path, column("ammonium", "0.08", "<0.05", "0", "ND"))
    assert list(zip(values(result), result.table["flag"], strict=True)) == [(0.08, ""), (0.05, "<"), (0, "")]
    assert note(result, "limit that is not given").rows == (5,)


@pytest.mark.parametrize(
    ("cell", "flag", "value"),
    [
        ("< 1,94", "<", 1.94),
        ("≤2", "<", 2),
        (">= 50", ">", 50),
        ("+.83E-01", "", 0.083),
        ("1.250,5", "", 1250.5),
        ("1,250.5", "", 1250.5),
        ("1 250", "", 1250),
        ("1'250.5", "", 1250.5),
        ("3.2 mg/L", "", 3.2),
        ("320 µg/L", "", 0.32),
        ("E0.5", "", 0.5),
        ("3,2 ± 0,35", "", 3.2),
        ("320 +/- 20 µg/L", "", 0.32),
        ("3.1 J", "", 3.1),
        ("2 U", "<", 2),
        ("３.５", "", 3.5),
    ],
)
def test_spellings_of_a_number(tmp_path, cell, flag, value):
    assert lines(read(tmp_path, column("bod (mg/L)", cell))) == [f"2024-03-01 00:00 A bod {flag}{value:g}"]


@pytest.mark.parametrize(
    "cell", ["1..5", "3-5", "ca. 4", "4?", "06-Sep", "inf", "1.2.3", "3\x005", "12,34,5"]
)
def test_other_text_is_counted_and_not_read_in_part(tmp_path, cell):
    result = read(tmp_path, column("bod", "7", cell))
    assert values(result) == [7]
    assert note(result, "could not be read").rows == (3,)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1.250", "3.5"], [1.25, 3.5]),
        (["1.250", "3,5"], [1250, 3.5]),
        (["1,250", "3.5"], [1250, 3.5]),
        (["1,250", "0,350"], [1.25, 0.35]),
        (["1,250", "12,500.5"], [1250, 12500.5]),
        (["1,250", "3.5", "4,5"], [1.25, 3.5, 4.5]),
    ],
)
def test_the_column_settles_a_doubtful_mark(tmp_path, cells, expected):
    assert values(read(tmp_path, column("tss", *cells))) == expected


@pytest.mark.parametrize("cells", [["1.250", "80"], ["1,250", "80"], ["1.250", "1,250"]])
def test_a_mark_that_nothing_settles_is_asked_about(tmp_path, cells):
    with pytest.raises(InputError, match=r"row 2: '1.250' is ambiguous.*observations.decimal \(--decimal\)"):
        read(tmp_path, column("tss", *cells))


def test_the_option_settles_the_mark(tmp_path):
    assert values(read(tmp_path, column("tss", "1.250", "1,250"), decimal="comma")) == [1250, 1.25]


def test_commas_between_cells_mean_points_in_numbers(tmp_path):
    assert values(read(tmp_path, column("bod", "1.250", separator=","))) == [1.25]


def test_codes_for_missing_are_caught_before_conversion_and_a_negative_flow_stays(tmp_path):
    result = read(tmp_path, column("discharge (L/s)", "-999999", "1,00E+12", "-2500", "-9999"))
    assert values(result) == [-2.5]
    assert note(result, "code for missing").rows == (2, 3, 5)


def test_minus_99_is_a_level_in_centimetres_only(tmp_path):
    assert values(read(tmp_path, column("level (cm)", "-99", "5"))) == [-0.99, 0.05]
    assert values(read(tmp_path, column("level (m)", "-99", "5"))) == [5]


@pytest.mark.parametrize(
    ("heading", "impossible", "surprising"), [("DO", "51.5", 18), ("BOD", "-1", 427), ("pH", "20", 2.5)]
)
def test_impossible_values_go_and_surprising_ones_stay(tmp_path, heading, impossible, surprising):
    result = read(tmp_path, column(heading, impossible, str(surprising)))
    assert values(result) == [surprising]
    assert note(result, "impossible").rows == (2,)


@pytest.mark.parametrize(
    ("heading", "cell", "variable", "value"),
    [
        ("BOD5 (kg/m3)", "0.004", "bod", 4),
        ("bod_mg_l", "4", "bod", 4),
        ("Oksigen Terlarut (DO) [mg/L]", "4", "dissolved_oxygen", 4),
        ("Oxygen (µmol/L)", "250", "dissolved_oxygen", 8),
        ("Suhu Air (ºC)", "28", "temperature", 28),
        ("Water temp °F", "50", "temperature", 10),
        ("TMA (cm)", "57", "water_level", 0.57),
        ("water_level_ft", "10", "water_level", 3.048),
        ("Debit (m³/detik)", "20", "discharge", 20),
        ("Flow, cfs", "100", "discharge", 2.8317),
        ("Kecepatan arus (cm/s)", "40", "velocity", 0.4),
        ("Nitrate (mg/L as NO3)", "44.27", "nitrate", 10),
        ("Nitrate as NO3 (mg/L)", "44.27", "nitrate", 10),
        ("NO3-N (mg/L)", "10", "nitrate", 10),
        ("Nitrat (NO3) mg/L", "10", "nitrate", 10),
        ("NITRATOS (mg N-NO3/l)", "10", "nitrate", 10),
        ("FOSFATOS (mg PO4/l)", "3.066", "phosphate", 1),
        ("Ammonium (mg/l NH4)", "1.288", "ammonium", 1),
        ("NITRITOS (mg N-NO2/l)", "0.2", "nitrite", 0.2),
        ("Nitrite (mg/L as NO2)", "3.284", "nitrite", 1),
        ("Nitrógeno orgánico (mg N/L)", "1.5", "organic_nitrogen", 1.5),
        ("Total P", "0.3", "total_phosphorus", 0.3),
        ("Total Fosfat (P)", "0.3", "total_phosphorus", 0.3),
        ("Phosphorus, Total as P (ug/l)", "300", "total_phosphorus", 0.3),
        ("Residu Terlarut (g/L)", "0.25", "tds", 250),
        ("Klorofil-a (mg/m3)", "12", "chlorophyll_a", 12),
        ("Chlorophyll a (mg/L)", "0.012", "chlorophyll_a", 12),
        ("Clorofila a", "12", "chlorophyll_a", 12),
        ("DHL (µmhos/cm)", "410", "conductivity", 410),
        ("SpCond mS/cm", "0.41", "conductivity", 410),
        ("Conductividad eléctrica (mS/m)", "41", "conductivity", 410),
        ("Bakteri Koli Tinja (Jml/100 mL)", "2400", "fecal_coliform", 2400),
        ("Faecal coliforms (CFU/mL)", "24", "fecal_coliform", 2400),
        ("COLIFORMES TOTALES (NMP/100 ml)", "2.4E+09", "total_coliform", 2.4e9),
    ],
)
def test_names_and_units(tmp_path, heading, cell, variable, value):
    table = read(tmp_path, column(heading, cell), decimal="point").table
    assert table["variable"].tolist() == [variable]
    assert table["value"].tolist() == pytest.approx([value], rel=2e-4)


@pytest.mark.parametrize(
    "heading",
    ["Air temperature", "Temperature, air", "Suhu udara", "Nitrate + nitrite", "Total N", "DO (%)",
     "DO % sat", "Ammonia un-ionised as N", "BOD load (kg/d)", "BOD (kg/d)", "DOC",
     "Temperature (air)", "Chloride (?g/L)"],
)  # fmt: skip
def test_a_similar_name_or_another_dimension_is_not_taken(tmp_path, heading):
    result = read(tmp_path, f"date;station;cod;{heading}\n2024-03-01;A;20;7\n")
    assert lines(result) == ["2024-03-01 00:00 A cod 20"]
    assert any(note.kind == "skipped" for note in result.notes)


def test_a_concentration_without_a_unit_is_reported_and_a_level_is_asked_about(tmp_path):
    assert note(read(tmp_path, column("bod", "3")), "without a unit to be in mg/L").kind == "assumed"
    with pytest.raises(InputError, match=r"water_level has no unit.*observations.units.water_level"):
        read(tmp_path, column("level", "57"))
    assert values(read(tmp_path, column("level", "57"), units={"water_level": "cm"})) == [0.57]


def test_the_users_unit_must_be_one_and_leaves_percentages_alone(tmp_path):
    text = "date,station,DO,DO (%)\n2024-03-01,A,1.5,18\n"
    assert values(read(tmp_path, text, units={"dissolved_oxygen": "mg/L"})) == [1.5]
    with pytest.raises(InputError, match="'cm' is no known unit like mg/L"):
        read(tmp_path, text, units={"dissolved_oxygen": "cm"})


def test_a_non_detect_takes_its_limit_from_another_column(tmp_path):
    text = "date,station,parameter,result,unit,qualifier,detection limit\n" + (
        "2024-03-01,A,BOD,,mg/L,ND,2\n2024-03-02,A,BOD,ND,mg/L,,3\n2024-03-03,A,BOD,5,mg/L,,2\n"
    )
    assert [line.split()[-1] for line in lines(read(tmp_path, text))] == ["<2", "<3", "5"]


@pytest.mark.parametrize(
    ("twin", "expected", "kinds"),
    [("", "4", []), ("4.0", "4", ["skipped"]), ("6", "5", ["warning"]), ("<5", "4", ["warning"])],
)
@pytest.mark.parametrize("twin_first", [False, True])
def test_one_time_twice_is_one_value(tmp_path, twin, expected, kinds, twin_first):
    cells = [twin, "4"] if twin_first else ["4", twin]
    result = read(tmp_path, "time,station,bod\n" + "".join(f"2024-03-01 08:00,A,{cell}\n" for cell in cells))
    assert lines(result) == [f"2024-03-01 08:00 A bod {expected}"]
    assert [note.kind for note in result.notes if "duplicate" in note.message] == kinds


def test_a_conflict_is_named_with_its_values_and_rows(tmp_path):
    result = read(tmp_path, "time,station,bod\n2024-03-01,A,4\n2024-03-02,A,1\n2024-03-01,a,6\n")
    text = str(note(result, "conflict"))
    assert (
        text.startswith("sheet.csv: ")
        and "4 and 6 at 'A' on 2024-03-01" in text
        and text.endswith("(rows 2, 4).")
    )


@pytest.mark.parametrize(("cells", "kept"), [(["<5", "<2"], "<2"), ([">5", ">9"], ">9")])
def test_of_two_limits_the_closer_is_kept(tmp_path, cells, kept):
    result = read(tmp_path, "time,station,bod\n" + "".join(f"2024-03-01,A,{cell}\n" for cell in cells))
    assert lines(result) == [f"2024-03-01 00:00 A bod {kept}"]


def test_a_station_is_found_however_its_words_are_spaced(tmp_path):
    spelled = ["Karang Pilang", "st-1", "1 2", "km -3", "P-4"]
    text = "time,station,bod\n" + "".join(f"2024-03-01,{name},4\n" for name in spelled)
    result = read(tmp_path, text, stations=["Karangpilang", "ST 1", "12", "km 3", "P4", "P 4"])
    assert set(result.table["station"]) == {"Karangpilang", "ST 1"}


def test_a_conflict_says_that_its_time_is_in_utc(tmp_path):
    text = "time,station,bod\n2024-03-01 09:00,A,4\n2024-03-01 09:00,A,6\n"
    assert "02:00:00 UTC" in str(note(read(tmp_path, text, timezone="Asia/Jakarta"), "conflict"))


def test_a_sheet_of_other_variables_is_told_which_are_wanted(tmp_path):
    with pytest.raises(InputError, match="The scenario takes water_level, velocity"):
        read(tmp_path, column("bod", "4"), variables=["water_level", "velocity"])


def test_a_substance_of_a_model_stays_in_mg_per_l(tmp_path):
    text = "date,station,chlorophyll_a (ug/L),conductivity (mg/L)\n2024-03-01,A,12,400\n"
    table = read(tmp_path, text, substances=["chlorophyll_a", "conductivity"]).table
    assert (table["value"].tolist(), set(table["unit"])) == ([0.012, 400], {"mg/L"})
