"""Encodings, folders, damage, limits of size, and tables other than observations."""

import json
import zipfile

import openpyxl
import pandas as pd
import pytest

from aliran.errors import InputError
from aliran.reading import parse_numbers, parse_times, read_observations, read_table
from aliran.reading.forms import limits, opening
from aliran.reading.forms.sheet import sheet_of
from tests.aliran.reading.helpers import column, lines, note, read, values, write_workbook


def test_a_western_byte_far_into_the_file_and_beside_utf8(tmp_path):
    text = (
        column("bod", *["3"] * 3000).encode()
        + "2040-01-01;Río;1\n".encode()
        + "2040-01-02;Río;2\n".encode("cp1252")
    )
    result = read(tmp_path, text)
    assert result.table["station"].tolist()[-2:] == ["Río", "Río"]
    assert note(result, "Windows-1252").kind == "assumed"


@pytest.mark.parametrize(("name", "encoding"), [("Волга", "cp1251"), ("Río", "gbk")])
def test_another_code_page_is_asked_about(tmp_path, name, encoding):
    text = f"date,station,bod\n2024-03-25,{name},3\n".encode(encoding)
    with pytest.raises(InputError, match=r"row 2.*observations.encoding \(--encoding\)"):
        read(tmp_path, text)
    assert lines(read(tmp_path, text, encoding=encoding)) == [f"2024-03-25 00:00 {name} bod 3"]


def test_a_decimal_comma_between_commas_does_not_shift_the_row(tmp_path):
    result = read(tmp_path, "date,station,bod,do\n2024-03-01,A,3,5,6\n2024-03-02,A,4,7\n")
    assert values(result) == [4, 7]
    assert note(result, "more cells than the header").rows == (2,)


def test_an_open_quotation_mark_does_not_swallow_rows(tmp_path):
    with pytest.raises(InputError, match="row 2: a quotation mark"):
        read(tmp_path, 'date,bod,notes\n2024-03-01,3,"muddy\n2024-03-02,4,clear\n2024-03-03,5,clear\n')
    assert values(read(tmp_path, 'date,bod,notes\n2024-03-01,3,"muddy,\nhigh"\n2024-03-02,4,clear\n')) == [
        3,
        4,
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "it is empty"),
        (b"date,station,bod\n", "values below its header"),
        (b"\x89PNG\r\n\x1a\n" + bytes(range(256)), "neither text nor an Excel workbook"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"7.9,3.87\n8.0,3.76\n", "no header names a column of dates"),
        (b"hours,chloride\n7.9,3.87\n", r"no column holds dates.*--column date="),
        (b"date,station,iron,zinc\n2024-03-01,A,1,2\n", "'iron', 'zinc'.*--column bod="),
        (b"date,station,bod\n2024-03-01,A,ND\n", "no observation could be read.*limit that is not given"),
    ],
)
def test_a_file_without_observations_says_why(tmp_path, content, message):
    with pytest.raises(InputError, match=f"sheet.csv.*{message}"):
        read(tmp_path, content)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"nowhere\.csv cannot be opened"):
        read_observations(tmp_path / "nowhere.csv")


def test_a_folder_passes_over_remarks_but_not_over_doubt(tmp_path):
    (tmp_path / "a.csv").write_text(column("bod", "1"))
    (tmp_path / "b.TXT").write_text(column("bod", "1", "2"))
    (tmp_path / "readme.txt").write_text("Sampled from the bridge.")
    (tmp_path / "~$open.xlsx").write_text("lock")
    result = read_observations(tmp_path)
    assert values(result) == [1, 2]
    assert note(result, "readme.txt").kind == "skipped"
    (tmp_path / "c.csv").write_text("date,station,bod\n01/02/2024,A,3\n")
    with pytest.raises(InputError, match=r"c\.csv, row 2"):
        read_observations(tmp_path)


def test_files_with_and_without_a_zone_need_the_setting(tmp_path):
    (tmp_path / "a.csv").write_text("time,station,bod\n2024-03-01T07:00Z,A,1\n")
    (tmp_path / "b.csv").write_text("time,station,bod\n2024-03-01 13:00,A,2\n")
    with pytest.raises(InputError, match=r"b\.csv.*--timezone"):
        read_observations(tmp_path)
    assert values(read_observations(tmp_path, timezone="Asia/Jakarta")) == [2, 1]


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as stream:
        stream.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(InputError, match="bytes, and the limit is"):
        read_observations(tmp_path / "huge.csv")


@pytest.mark.parametrize(
    ("content", "what"),
    [("\n" * (limits.ROWS + 1), "rows"), ("a," * 9000, "columns")],
    ids=["rows", "columns"],
)
def test_too_many_rows_or_columns(tmp_path, content, what):
    with pytest.raises(InputError, match=f"{what}, and the limit is"):
        read(tmp_path, content)


def test_a_workbook_that_unpacks_past_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1_000_000)
    write_workbook(tmp_path / "lab.xlsx", {"Sheet1": [["date", "bod"]]})
    with zipfile.ZipFile(tmp_path / "lab.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * 1_000_000)
    with pytest.raises(InputError, match="bytes when unpacked"):
        read_observations(tmp_path / "lab.xlsx")


def test_a_stray_cell_in_the_far_corner_is_refused_but_a_format_there_is_not(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["date", "bod"])
    book.active.append(["2024-03-01", 3])
    book.active["XFD1048576"].number_format = "0.00"
    book.save(tmp_path / "lab.xlsx")
    assert values(read_observations(tmp_path / "lab.xlsx")) == [3]
    book.active["XFD1048576"] = "x"
    book.save(tmp_path / "lab.xlsx")
    with pytest.raises(InputError, match="up to its farthest one"):
        read_observations(tmp_path / "lab.xlsx")


def test_another_table_is_read_with_the_same_care(tmp_path):
    path = tmp_path / "flow.csv"
    path.write_bytes(
        "Débit, 2024\n\nfrom ;flow;note\n25/03/2024; 1.250 ;wet\n\n1/4/2024;7,5;\n".encode("utf-16")
    )
    table = read_table(path)
    assert table.index.tolist() == [4, 6]
    assert parse_numbers(table["flow"]).tolist() == [1250, 7.5]
    assert parse_times(table["from"], timezone="Asia/Jakarta")[6] == pd.Timestamp("2024-03-31 17:00Z")
    with pytest.raises(InputError, match=r"flow\.csv, row 4: 'wet' in column 'note' is no plain number"):
        parse_numbers(table["note"])
    with pytest.raises(InputError, match=r"row 4: 'wet' in column 'note' is no possible time"):
        parse_times(table["note"])


def test_an_empty_column_parses_to_an_empty_column(tmp_path):
    (tmp_path / "reaches.csv").write_text("from,flow\n")
    table = read_table(tmp_path / "reaches.csv")
    assert parse_numbers(table["flow"]).empty and parse_times(table["from"], timezone="UTC").empty


def test_a_new_form_needs_only_its_line_in_the_table(tmp_path, monkeypatch):
    def read_json(data, options, log):
        return [sheet_of(json.loads(data), log)]

    form = opening.Form(".json", lambda data: data.startswith(b"[["), read_json)
    monkeypatch.setattr(opening, "FORMS", (*opening.FORMS, form))
    result = read(tmp_path, '[["date", "BOD (mg/L)"], ["2024-03-25", "<2"]]', "Jagir.json")
    assert lines(result) == ["2024-03-25 00:00 Jagir bod <2"]
