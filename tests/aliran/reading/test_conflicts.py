"""Different values for one station, time and variable. Each remedy is tested by following it."""

import re

import pytest

from aliran.cli import main
from aliran.errors import InputError
from tests.aliran.reading.helpers import lines, note, read, remedies, values


def refusal(folder, text, **settings):
    with pytest.raises(InputError) as caught:
        read(folder, text, **settings)
    return str(caught.value)


def followed(folder, text):
    """The table that each remedy gives."""
    return [read(folder, text, **settings) for settings in remedies(refusal(folder, text))]


@pytest.mark.parametrize(
    ("headings", "cells", "first"),
    [
        ("1_00300,2_00300", "8,2", 8),
        ("DO,DO", "8,7", 8),
        ("DO,DO (ppm)", "8.0,8.2", 8),
        ("1_00060,2_00060,3_00060", "900,100,800", 900 * 0.3048**3),
        ("Gage height (ft),Water surface elevation (ft)", "5,505", 1.524),
        ("Level (m),Stage (m)", "505.1,505.4", 505.1),
        ("BOD,BOD5", "<2,6", 2),
    ],
)
def test_columns_that_disagree_are_not_averaged(tmp_path, headings, cells, first):
    text = f"date,site,{headings}\n2024-03-01,A,{cells}\n"
    assert re.search(r"row 2: the columns .* disagree.*--column", refusal(tmp_path, text))
    assert values(followed(tmp_path, text)[0]) == pytest.approx([first])


@pytest.mark.parametrize("headings", ["DO top,DO bottom", "Total flow (m3/s),Spillway flow (m3/s)"])
def test_parts_of_one_site_are_not_stations(tmp_path, headings):
    text, first = f"date,{headings}\n2024-03-01,8,2\n", headings.split(",")[0]
    (variable,) = re.findall(rf"{re.escape(first)}.*?--column (\w+)", refusal(tmp_path, text))
    assert variable != "bod" and values(read(tmp_path, text, columns={variable: first})) == [8]


@pytest.mark.parametrize("reaches", [("Upper", "Middle"), ("Top", "Bottom")])
def test_the_ends_of_a_reach_are_no_depths(tmp_path, reaches):
    assert (
        len(read(tmp_path, "date,Where,bod\n2024-03-01,{},2\n2024-03-01,{},4\n".format(*reaches)).table) == 2
    )


def test_each_site_of_a_file_keeps_its_variable_when_one_column_is_chosen(tmp_path):
    text = "site_no,date,1_00300,2_00300\nA,2024-03-01,8,2\nsite_no,date,3_00300\nB,2024-03-01,6\n"
    assert values(followed(tmp_path, text)[0]) == [8, 6]


@pytest.mark.parametrize(
    ("headings", "cells", "value"),
    [
        ("DO,Oxygen", "8.14,8.1", 8.14),
        ("Temp (°C),Temp (°F)", "18.3,65", 18.3),
        ("p30209,p00061", "35,1230", 35),
    ],
)
def test_columns_that_agree_but_for_rounding_are_one(tmp_path, headings, cells, value):
    assert values(read(tmp_path, f"date,site,{headings}\n2024-03-01,A,{cells}\n")) == [value]


def test_columns_that_take_turns_must_share_a_range(tmp_path):
    text = "date,site,Stage (m),Level (m)\n2024-03-01,A,5,\n2024-03-02,A,,{}\n2024-03-03,A,6,\n"
    assert values(followed(tmp_path, text.format(505))[0]) == [5, 6]
    result = read(tmp_path, text.format(5.5))
    assert (values(result), note(result, "never in one row").kind) == ([5, 5.5, 6], "warning")


@pytest.mark.parametrize(
    "text",
    ["BOD\ndate,Jagir,Jagir\n2024-03-15,3,9\n", "Parameter,Jagir,\n,Mar 2024,Mar 2024\nBOD,3,9\n"],
)
def test_a_heading_typed_twice(tmp_path, text):
    assert lines(followed(tmp_path, text)[0]) == ["2024-03-15 00:00 Jagir bod 3"]


def profile(*rows, heading="Depth (m)"):
    return f"time,site,{heading},DO\n" + "".join(f"2024-03-{row}\n" for row in rows)


@pytest.mark.parametrize(
    ("heading", "top", "bottom", "later"),
    [
        ("Depth (m)", "0.5", "6", "09:00"),
        ("Depth (m)", "0.5", "6", "09:07"),
        ("Kedalaman (cm)", "20", "150", "09:20"),
        ("BEMONSTERINGSHOOGTE", "-100", "-900", "09:00"),
        ("Where", "Surface", "Bottom", "09:05"),
    ],
)
def test_a_profile_is_represented_by_its_shallowest_reading(tmp_path, heading, top, bottom, later):
    rows = f"01 {later},A,{bottom},1", f"01 09:00,A,{top},8", f"01 09:00,B,{bottom},3"
    text = profile(*rows, heading=heading)
    result = read(tmp_path, text)
    assert (values(result), note(result, "shallowest").rows) == ([8, 3], (2,))
    assert sorted(values(read(tmp_path, text, keep={heading: bottom}))) == [1, 3]


def test_a_blank_depth_beside_a_deep_one_is_the_surface(tmp_path):
    assert values(read(tmp_path, profile("01 09:00,A,,8", "01 09:00,A,6,1"))) == [8]


def test_the_flags_of_the_command_follow_the_advice(tmp_path, capsys):
    (path := tmp_path / "a.csv").write_text(
        "date,site,Depth,DO,DO\n2024-03-01,A,0,8,7\n2024-03-01,A,6.0,2,1\n"
    )
    assert main(["read", str(path), "--keep", "Depth=6", "--column", "do=column 5"]) == 0
    assert capsys.readouterr().out.splitlines()[1:] == ["2024-03-01T00:00:00,A,dissolved_oxygen,1.0,mg/L,"]


def test_a_visit_that_lacks_the_top_of_its_profile_is_skipped(tmp_path):
    assert values(read(tmp_path, profile("01 09:00,A,0.5,8", "01 09:00,A,6,1", "08 09:00,A,6,2"))) == [8]


@pytest.mark.parametrize("rows", [5, 60])
def test_a_logger_that_the_tide_covers_keeps_every_reading(tmp_path, rows):
    text = profile(
        *(f"01 {at // 4:02}:{at % 4 * 15:02},A,{1 + abs(at % 24 - 12) / 4},8" for at in range(rows))
    )
    assert len(read(tmp_path, text).table) == rows


def test_two_moored_sensors_that_report_in_turn(tmp_path):
    text = profile(*(f"01 {at // 4:02}:{at % 4 * 15:02},A,{['0.5,8', '6,1'][at % 2]}" for at in range(20)))
    assert values(read(tmp_path, text)) == [8] * 10


@pytest.mark.parametrize(("left", "right"), [("left", "right"), ("1", "2")])
def test_a_column_that_tells_the_rows_apart_is_asked_about(tmp_path, left, right):
    rows = [("A", left, 2), ("A", right, 4), ("B", left, 5), ("B", right, 9)]
    text = "date,site,Bank,bod\n" + "".join("2024-03-01,{},{},{}\n".format(*row) for row in rows)
    places, kept, averaged = followed(tmp_path, text)
    assert places.table["station"].tolist() == [f"{site} {bank}" for site, bank, _ in rows]
    assert (values(places), values(kept), values(averaged)) == ([2, 4, 5, 9], [2, 5], [3, 7])


def test_kilometres_may_be_the_stations(tmp_path):
    places, *_ = followed(tmp_path, "date,km,bod\n2024-03-01,0,2\n2024-03-01,12.5,4\n")
    assert lines(places) == ["2024-03-01 00:00 0 bod 2", "2024-03-01 00:00 12.5 bod 4"]


def test_a_rare_conflict_keeps_the_usual_kind(tmp_path):
    text = "date,site,Bank,bod\n2024-03-01,A,right,9\n" + "".join(
        f"2024-03-0{day},A,left,2\n" for day in range(1, 9)
    )
    result = read(tmp_path, text)
    assert (values(result), note(result, "'Bank' is 'right'").rows) == ([2] * 8, (2,))
    assert values(read(tmp_path, text, keep={"Bank": "right"})) == [9]


def test_fractions_are_not_averaged(tmp_path):
    text = "date,site,parameter,fraction,value\n" + "".join(
        f"2024-03-01,A,{row}\n" for row in ("Phosphate,Total,0.9", "Phosphate,Dissolved,0.2", "pH,,7")
    )
    assert values(read(tmp_path, text)) == [7, 0.2]
    assert values(read(tmp_path, text, keep={"fraction": "total"})) == [7, 0.9]


@pytest.mark.parametrize(
    ("heading", "labels"),
    [
        ("Ulangan", "12"),
        ("Sample ID", ["S101", "S102"]),
        ("Kind", ["Routine", "Field duplicate"]),
        ("Turbidity", "79"),
    ],
)
def test_replicates_are_still_averaged(tmp_path, heading, labels):
    text = f"date,site,{heading},bod\n2024-03-01,A,{labels[0]},2\n2024-03-01,A,{labels[1]},3\n"
    assert values(read(tmp_path, text)) == [2.5]


def test_sheets_that_contradict_each_other(tmp_path):
    sheets = {
        name: [["date", "site", "DO"], ["2024-03-01", "A", value]] for name, value in [("Up", 8), ("Down", 2)]
    }
    assert re.search(r"'Up', row 2 and .*'Down', row 2.*--sheet", refusal(tmp_path, sheets, name="a.xlsx"))
    assert values(read(tmp_path, sheets, "a.xlsx", sheet="Down")) == [2]


def test_a_mistyped_choice_is_refused(tmp_path):
    text = profile("01 09:00,A,0.5,8")
    assert "No column in the files is named 'Deep'" in refusal(tmp_path, text, keep={"Deep": 6})
    assert "to one of '0.5'" in refusal(tmp_path, text, keep={"Depth (m)": 6})
