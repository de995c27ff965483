"""Dates, times of day and zones."""

import pandas as pd
import pytest

from aliran.errors import InputError
from tests.aliran.reading.helpers import dated, lines, note, read, times, values


@pytest.mark.parametrize(
    "stamp",
    ["2024-03-25 14:30", "2024-03-25T14:30:00.000", "2024/3/25 14.30", "25/03/2024 14:30:00",
     "25.3.2024, 14:30",
     "3/25/2024 2:30 PM", "03/25/2024 02:30:00 p.m.", "25 Maret 2024 14.30", "Senin, 25 Mar 2024 pukul 14.30",
     "25-MAR-24 14:30", "March 25th, 2024 2:30pm", "25Mar2024 14:30", "25 de marzo de 2024 14:30",
     "202403251430", "20240325 1430", "20240325T143000", "45376.6041667", "45376,6041667",
     "2024-Mar-25 14:30"],
)  # fmt: skip
def test_spellings_of_one_moment(tmp_path, stamp):
    assert read(tmp_path, dated(stamp)).table["time"].tolist() == [pd.Timestamp("2024-03-25 14:30")]


@pytest.mark.parametrize("stamp", ["2024-08", "202408", "08/2024", "Agustus 2024", "Agt-24", "2024 Aug"])
def test_a_month_without_a_day_is_its_middle(tmp_path, stamp):
    result = read(tmp_path, dated(stamp))
    assert times(result) == ["2024-08-15 00:00"]
    assert note(result, "without a day").rows == (2,)


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("Tanggal;Jam", "25/03/2024;9.05", "2024-03-25 09:05"),
        ("date;time", "2024-03-25;905", "2024-03-25 09:05"),
        ("date;time", "2024-03-25 00:00:00;0,375", "2024-03-25 09:00"),
        ("date;time", "2024-03-25;24:00", "2024-03-26 00:00"),
        ("date;time", "2024-03-25;12:15 AM", "2024-03-25 00:15"),
        ("date;time", "2024-03-25;1899-12-30 09:05:00", "2024-03-25 09:05"),
        ("date;time", "2024-03-25;-", "2024-03-25 00:00"),
        ("Tanggal;Jam", "25/03/2024;09.05 WIB", "2024-03-25 02:05"),
        ("Tanggal;Jam (WITA)", "25/03/2024;09:05", "2024-03-25 01:05"),
        ("Tanggal;Jam", "25/03/2024;08:00-09:00", "2024-03-25 08:00"),
        ("date;time", "2024-03-25;10:00-05:00", "2024-03-25 15:00"),
        ("Tanggal;Jam", "25/03/2024;8,3", "2024-03-25 08:30"),
        ("periode_data;periode_pemantauan;bulan_sampling", "2023;PERIODE 4;9", "2023-09-15 00:00"),
        ("year;month;day", "2024.0;3.0;5.0", "2024-03-05 00:00"),
        ("month", "202403.0", "2024-03-15 00:00"),
        ("periode_data", "201509", "2015-09-15 00:00"),
        ("Tahun;Bulan", "2024;Mei", "2024-05-15 00:00"),
        ("Tanggal;Bulan;Tahun", "5;Mei;2024", "2024-05-05 00:00"),
        ("year;month;day;hour;minute", "2024;3;5;9;5", "2024-03-05 09:05"),
        ("Date (mm/dd/yyyy)", "03/05/2024", "2024-03-05 00:00"),
        ("Date Time, GMT+07:00", "2024-03-05 09:00", "2024-03-05 02:00"),
        ("Taken on;At", "2024-03-05;9:05", "2024-03-05 09:05"),
        ("", "2024-03-05 09:05", "2024-03-05 09:05"),
    ],
)
def test_a_moment_from_several_columns(tmp_path, headings, cells, expected):
    assert times(read(tmp_path, f"{headings};station;bod\n{cells};A;3\n")) == [expected]


def test_dates_that_fit_both_orders_are_asked_about(tmp_path):
    text = dated("01/02/2024", "03/02/2024")
    with pytest.raises(InputError, match=r"row 2: '01/02/2024' is ambiguous.*date_order \(--date-order\)"):
        read(tmp_path, text)
    assert times(read(tmp_path, text, date_order="mdy")) == ["2024-01-02 00:00", "2024-03-02 00:00"]


def test_one_date_settles_the_whole_column(tmp_path):
    assert times(read(tmp_path, dated("01/02/2024", "25/03/2024"))) == [
        "2024-02-01 00:00",
        "2024-03-25 00:00",
    ]
    assert times(read(tmp_path, dated("01/02/2024", "03/25/2024"))) == [
        "2024-01-02 00:00",
        "2024-03-25 00:00",
    ]


def test_dates_in_both_orders_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"row 2: '25/03/2024' has the day first.*row 3 has the month first"):
        read(tmp_path, dated("25/03/2024", "03/26/2024"))


def test_a_short_year_that_may_stand_first_is_asked_about(tmp_path):
    text = dated("24-03-05", "24-03-12", "24-03-19")
    with pytest.raises(InputError, match="year may be first or last"):
        read(tmp_path, text)
    assert times(read(tmp_path, text, date_order="ymd"))[-1] == "2024-03-19 00:00"
    assert times(read(tmp_path, dated("05-03-24", "19-03-24", "25-12-98")))[0] == "1998-12-25 00:00"


@pytest.mark.parametrize("stamp", ["2023-02-29", "10/12/1193", "2024-13-01", "2024-03-01 25:00", "Rata-rata"])
def test_an_impossible_date_is_skipped_with_its_row(tmp_path, stamp):
    result = read(tmp_path, dated("2024-02-29", stamp))
    assert values(result) == [1]
    assert note(result, "impossible date").rows == (3,)


@pytest.mark.parametrize("start", ["2024-03-10 04:00", "2024-11-03 03:00"])
@pytest.mark.parametrize("direction", [1, -1])
def test_the_same_readings_in_any_zone_across_a_clock_change(tmp_path, start, direction):
    utc = pd.date_range(start, periods=12, freq="30min", tz="UTC")[::direction]
    local = utc.tz_convert("America/New_York")
    expected = lines(read(tmp_path, dated(*utc.strftime("%FT%TZ"))))
    assert len(expected) == 12
    for stamps in (
        utc.tz_convert("-05:00").map(str),
        local.map(str),
        local.strftime("%F %R %Z"),
        local.strftime("%F %R"),
    ):
        assert lines(read(tmp_path, dated(*stamps), timezone="America/New_York")) == expected


def test_an_ambiguous_and_a_skipped_local_time_are_named(tmp_path):
    result = read(tmp_path, dated("2024-11-03 01:30", "2024-03-10 02:30"), timezone="America/New_York")
    assert "2024-11-03 01:30" in note(result, "ambiguous").message
    assert note(result, "jumped over").rows == (3,)
    assert times(result) == ["2024-11-03 05:30"]


def test_a_date_stays_where_the_clocks_skip_midnight(tmp_path):
    assert times(read(tmp_path, dated("2018-11-04"), timezone="America/Sao_Paulo")) == ["2018-11-04 03:00"]


def test_times_without_a_zone_stay_naive_and_say_so(tmp_path):
    result = read(tmp_path, dated("2024-03-25 14:30"))
    assert result.table["time"].dt.tz is None
    assert note(result, "no known zone").kind == "assumed"
    assert lines(read(tmp_path, dated("2024-03-25 14:30"), timezone="Asia/Jakarta")) == [
        "2024-03-25 07:30Z A bod 1"
    ]


def test_a_date_in_the_future_is_kept_with_a_warning(tmp_path):
    assert note(read(tmp_path, dated("2024-03-25", "2094-03-25")), "future").rows == (3,)


def test_an_unknown_zone_suggests_the_nearest(tmp_path):
    with pytest.raises(InputError, match="Asia/Jakarta"):
        read(tmp_path, dated("2024-03-25"), timezone="Asia/Djakarta")


def test_a_missing_row_is_the_same_as_an_empty_value(tmp_path):
    before, after = "time,station,bod\n2024-03-25 02:00,A,1\n", "2024-03-25 04:00,A,2\n"
    expected = ["2024-03-25 02:00 A bod 1", "2024-03-25 04:00 A bod 2"]
    assert lines(read(tmp_path, before + after)) == expected
    assert lines(read(tmp_path, before + "2024-03-25 03:00,A,\n" + after)) == expected


def test_a_year_alone_is_too_coarse(tmp_path):
    text = "site,BOD,year,Mo\n101,2.1,2014,3\n"
    with pytest.raises(InputError, match=r"a year alone is too coarse.*--column month"):
        read(tmp_path, text)
    assert times(read(tmp_path, text, columns={"month": "Mo"})) == ["2014-03-15 00:00"]


def test_a_dates_parts_in_the_plural_down_to_seconds(tmp_path):
    table = read(tmp_path, "years,months,days,hours,minutes,seconds,BOD\n2020,7,4,6,5,30,3\n").table
    assert str(table["time"][0]) == "2020-07-04 06:05:30"
