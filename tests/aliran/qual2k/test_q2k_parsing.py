"""A .q2k file is read for what it says, however it was saved; a damaged one is refused by its line."""

import random
import re
from dataclasses import replace
from datetime import date

import pytest

from aliran.errors import InputError
from aliran.qual2k.document import scenario_text
from aliran.qual2k.parsing.dialects import read_case
from aliran.qual2k.translation import translate
from tests.aliran.qual2k.q2k_files import Reach, Source, k2_file, kw_field_data, kw_file

SOURCES = [
    Source("Fábrica 'Sur', km 2", 2, inflow=0.5, quality={4: (40, 0.001, 0.25)}),
    Source("Seepage", 2.5, end_km=0.5, inflow=0.1, quality={7: 900}),
]
KW = kw_file(sources=SOURCES, field_data=kw_field_data({1.3: {2: 6.5}}, {1.3: (5, 8)}, [(2, 6.5, 5.5)]))
K2 = k2_file(sources=SOURCES, stations=[(0, 1.3, {2: 6.5, 30: 800})])
each_dialect = pytest.mark.parametrize("text", [KW, K2], ids=["QUAL2Kw", "QUAL2K"])


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "river.q2k"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_case(path)

    return read


@each_dialect
def test_the_records_hold_what_was_written(read, text):
    case = read(text)
    assert (case.day, case.title, case.values["days"]) == (date(2020, 3, 21), "Río de prueba, synthetic", 3)
    assert [(reach.start_km, reach.end_km) for reach in case.reaches] == [
        (2.592, 1.728),
        (1.728, 0.864),
        (0.864, 0),
    ]
    assert case.headwaters[0].discharge == pytest.approx(2)
    assert case.headwaters[0].quality["ammonium"] == (500,) * 24
    point, diffuse = case.sources
    assert (point.name, point.inflow, point.quality["bod"]) == ("Fábrica 'Sur', km 2", 0.5, (40, 0.001, 0.25))
    assert (diffuse.end_km, diffuse.quality["nitrate"].mean) == (0.5, 900)
    assert case.reaches[2].weather["dew_point"] == (20,) * 24
    (oxygen,) = [s for s in case.surveys if s.statistic == "mean" and "dissolved_oxygen" in s.values]
    assert (oxygen.km, oxygen.values["dissolved_oxygen"]) == (1.3, 6.5)


def outside_quotes(text, change):
    return re.sub(r'"[^"]*"|[^"]+', lambda part: part[0] if part[0][0] == '"' else change(part[0]), text)


SAVINGS = {
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "utf-16": lambda text: text.encode("utf-16"),
    "marked utf-8": lambda text: text.encode("utf-8-sig"),
    "windows": lambda text: text.encode("cp1252") + b"\x1a",
    "no last line end": str.rstrip,
    "no leading zeros": lambda text: re.sub(r"(?<![\d.])0\.(?=\d)", ".", text),
    "exponents": lambda text: text.replace("0.001,", "1E-03,").replace("0.864", "8.64D-1"),
    "spaces": lambda text: outside_quotes(text, lambda part: part.replace(",", ", ")),
    "localized sheet": lambda text: outside_quotes(
        text, lambda p: p.replace(",", ";").replace(".", ",")
    ).replace(",FALSE,", "FALSE"),
    "padded sheet": lambda text: text.replace("\n", ",,,\n"),
}


@each_dialect
@pytest.mark.parametrize("saving", SAVINGS)
def test_how_it_was_saved_changes_nothing(read, text, saving):
    assert replace(read(SAVINGS[saving](text)), notes=[]) == read(text)


@each_dialect
def test_decimal_commas_between_commas_are_refused(read, text):
    with pytest.raises(InputError, match=r"line 4: expected the settings of the run .* decimal commas"):
        read(outside_quotes(text, lambda part: part.replace(".", ",")))


@each_dialect
def test_a_file_cut_at_any_line_is_never_taken_for_whole(read, text):
    lines, whole = text.splitlines(keepends=True), read(text)
    for kept in range(len(lines)):
        try:
            case = read("".join(lines[:kept]))
        except InputError as error:
            assert f"line {kept + 1}: expected " in str(error)
        else:
            lacks_nothing = (case.surveys, case.timed_samples) == (whole.surveys, whole.timed_samples)
            has_no_field_data = lines[kept - 1].endswith(',""\n')
            assert lacks_nothing or has_no_field_data or case.notes[-1].code == "qual2k.ends_early"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("QUAL2Kw version 5", "QUAL2Kw version 6", 'line 1: expected "QUAL2Kw version 5" or "v2.12"'),
        ("3,21,2020", "2,30,2020", "line 3: expected a date"),
        ('3,"Depth"', '4,"Depth"', "line 11: expected the row of the river's end in 38 fields, but found 55"),
        ('3,"Depth"', '3,"Deep"', "line 5: expected the second curve, one of Depth, Width"),
        ('"Lower",0,', '"Lower",1,', "line 9: expected a reach that ends downstream of km 0.864"),
        (
            "1.024,2.69",
            "1.O24,2.69",
            r"line \d+: expected the constants of oxygen, but field 1 .* is '1.O24'",
        ),
        ('"Internal"', '"Tsivoglou-Neal"', "line 7: expected a slope above 0"),
        ("1.024,2.69", "1.024,-2.69", "none below 0, but oxygen per carbon is -2.69"),
        (",2,0,0.5,", ",2,9,0.5,", "line 7: expected water in this reach"),
        ('"WQ Data",1', '"WQ Data",0', r"line \d+: expected a sheet of water quality data"),
    ],
)
def test_damage_is_named_with_its_line(read, old, new, message):
    assert KW.count(old) == 1
    with pytest.raises(InputError, match=message):
        translate(read(KW.replace(old, new)))


def test_a_workbook_is_told_from_its_text_file(read):
    with pytest.raises(InputError, match="this is a workbook"):
        read(b"PK\x03\x04" + bytes(100))


def damaged(text, rng):
    lines = text.splitlines()
    at = rng.randrange(len(lines) if rng.random() < 0.5 else 12)
    fields = lines[at].split(",")
    odd = ["", "x", "-1", "0", "1e999", "1e25", "1e-300", "-99999", "nan", '"', "3.5", "\0", "٣", "99999999"]
    fields[rng.randrange(len(fields))] = rng.choice(odd)
    changes = [[], [lines[at]] * 2, [lines[at][: rng.randrange(len(lines[at]))]], *[[",".join(fields)]] * 5]
    return "\n".join([*lines[:at], *rng.choice(changes), *lines[at + 1 :]])


@each_dialect
@pytest.mark.filterwarnings("error")
def test_any_damage_is_read_or_refused_with_a_line(read, text):
    rng, refused = random.Random(14), 0
    for _ in range(120):
        try:
            scenario_text(translate(read(damaged(text, rng))).keys, "")
        except InputError as error:
            assert re.search(r"river.q2k, line \d+: expected ", str(error))
            refused += 1
    assert 40 < refused < 120


def test_a_tributary_without_a_river_below_is_refused(read):
    text = k2_file([Reach(5, 0), Reach(3, 0)], headwaters=[(1, 2, {}), (2, 1, {})])
    with pytest.raises(InputError, match=r"line 7: expected, after this last reach of a tributary"):
        translate(read(text))
