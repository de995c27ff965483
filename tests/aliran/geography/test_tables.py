"""A table of reaches. Every river here is synthetic, and small enough to add up by hand."""

import subprocess
import sys

import openpyxl
import pytest

from aliran.errors import InputError
from aliran.geography import NetworkOptions, read_network
from tests.aliran.geography.drawing import below, by_name, noted

HEAD = "name,downstream,length_km"
BRAID = {"A": ["B", "C"], "B": ["D"], "C": ["D"], "D": []}


@pytest.fixture
def read(tmp_path):
    def read(*rows, **options):
        path = tmp_path / f"reaches{len([*tmp_path.iterdir()])}.csv"
        path.write_text("\n".join(rows), encoding="utf-8")
        return read_network(path, NetworkOptions(**options))

    return read


def braid(column, *cells):
    rows = ["A,B;C,10", "B,D,1", "C,D,2", "D,,5"]
    return [f"{HEAD},{column}", *(f"{row},{cell}" for row, cell in zip(rows, cells, strict=True))]


def test_importing_loads_no_heavy_library():
    code = "import sys, aliran.geography; print({'scipy', 'shapely', 'pyproj', 'pyogrio'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


@pytest.mark.parametrize(
    "rows",
    [
        [HEAD, "A,B;C,10", "B,D,1.5", "C,D,2", "D,,5"],
        [HEAD, "D,sea,5", "C,d,2", "A,B | C,10", "B,D,1.5"],
        [HEAD, "A,B;C,10 km", "B,D,1.5 km", "C,D,2 km", "D,,5 km", "Total,,18.5"],
        [f"{HEAD},from,to", "A,B;C,10,0,10", "B,D,1.5,0,1.5", "C,D,2,0,2", "D,,5,0,5"],
        ["name;downstream;length_km;depth_m", "A;B|C;10,000;1,5", "B;D;1,500;", "C;D;2,000;", "D;;5,000;"],
        [HEAD, 'A,"B, C",10', "B,D,1.5", "C,D,2", "D,-,5"],
        [HEAD, "A,B,10", "B,D,1.5", "A,C,", "C,D,2", "D,0,5"],
        ["name,from_node,to_node,length_m", "A,1,2,10000", "B,2,3,1500", "C,2,3,2000", "D,3.0,4,5000"],
        ["Kali Contoh", "", "Nama ruas;Hilir;Panjang (km)", 'A;"B;C";10', "", "B;D;1,5", "C;D;2", "D;laut;5"],
    ],
)
def test_each_way_to_write_a_braid(read, rows):
    network = read(*rows)
    assert below(network) == BRAID
    assert by_name(network, "lengths_m") == {"A": 10_000, "B": 1500, "C": 2000, "D": 5000}
    assert network.gain_unit == "km" and noted(network.notes, "equal_shares")
    assert by_name(network, "sizes")["D"] == pytest.approx(18_500)


@pytest.mark.parametrize("first", [55000900000001, 7])
@pytest.mark.parametrize("form", ["{}.0", "{:.13e}", "workbook"])
def test_long_numbers_are_names(read, tmp_path, first, form):
    if form == "workbook":
        book = openpyxl.Workbook()
        for row in (HEAD.split(","), [first, float(first + 1), 1], [first + 1, None, 2]):
            book.active.append(row)
        book.save(tmp_path / "reaches.xlsx")
        network = read_network(tmp_path / "reaches.xlsx")
    else:
        network = read(HEAD, f"{first},{form.format(first + 1)},1", f"{first + 1},,2")
    assert below(network) == {str(first): [str(first + 1)], str(first + 1): []}


@pytest.mark.parametrize(("top", "left", "right"), [(100, 1, 2), (40, 7, 0.5)])
@pytest.mark.parametrize("form", ["local", "totals", "halves", "all to one"])
def test_land_above_a_split_counts_once(read, top, left, right, form):
    whole = top + left + right
    cells = {
        "local": (top, left, right, 0),
        "totals": (top, top + left, top + right, whole),
        "halves": (top, top / 2 + left, top / 2 + right, whole),
        "all to one": (top, top + left, right, whole),
    }[form]
    network = read(*braid("local_area_km2" if form == "local" else "drainage_area_km2", *cells))
    assert by_name(network, "sizes")["D"] == pytest.approx(whole)
    assert network.gain_unit == "km2" and not noted(network.notes, "loses")
    if form != "all to one":
        assert by_name(network, "gains") == pytest.approx({"A": top, "B": left, "C": right, "D": 0})


def test_totals_along_an_arm_and_in_a_braid_within_it(read):
    rows = ["A,B;C,1,100", "B,E;F,1,101", "E,G,1,105", "F,G,1,109", "G,D,1,129", "C,D,1,102", "D,,1,163"]
    gains = by_name(read(f"{HEAD},drainage_area_km2", *rows), "gains")
    assert gains == pytest.approx({"A": 100, "B": 1, "C": 2, "E": 4, "F": 8, "G": 16, "D": 32})


@pytest.mark.parametrize(
    ("column", "cells", "share"),
    [
        ("share", ("", 0.7, 0.3, ""), 0.7),
        ("share", (100, 70, 30, 100), 0.7),
        ("share", ("", "70%", "", ""), 0.7),
        ("Share (%)", ("", "", 0.5, ""), 0.995),
        ("discharge_m3_per_s", (10, 8, 2, ""), 0.8),
        ("discharge_m3_per_s", (10, "", 4, ""), 0.6),
        ("Divergence", (0, 1, 2, 0), 0.9),
    ],
)
def test_shares(read, column, cells, share):
    network = read(*braid(column, *cells))
    assert by_name(network, "split_shares")["B"] == pytest.approx(share)
    assert not [note for note in network.notes if note.kind == "warning"]


def test_odd_shares_are_named(read):
    network = read(*braid("share", 0.6, 3, 1, ""))
    assert by_name(network, "split_shares")["B"] == 0.75
    assert "add up to 4" in noted(network.notes, "shares_scaled")[0] and noted(network.notes, "idle_shares")


@pytest.mark.parametrize(
    ("flows", "gains", "code"),
    [
        ((1, 2, "", ""), (1, 2, 0, 0), None),
        ((1, 2, 4, 4.5), (1, 2, 1, 0.5), None),
        ((1, 2, 2.5, 4), (1, 2, 0, 1), "loses"),
        # 8 m3/s are left for 2 + 3 + 3 km.
        ((1, "", "", 9), (1, 2, 3, 3), "filled"),
        # The other headwater yields 3 m3/s a km.
        ((3, 0, "", ""), (3, 6, 0, 0), "filled"),
    ],
)
def test_gains_from_discharges(read, flows, gains, code):
    rows = [f"{row},{flow}" for row, flow in zip(["A,C,1", "B,C,2", "C,D,3", "D,,3"], flows, strict=True)]
    network = read(f"{HEAD},Debit (m³/detik)", *rows)
    assert by_name(network, "gains") == pytest.approx(dict(zip("ABCD", gains, strict=True)))
    assert network.gain_unit == "m3/s" and len(network.notes) == bool(code)
    assert not code or noted(network.notes, code)


def test_a_blank_headwater_takes_its_flow_from_its_area(read):
    network = read(f"{HEAD},discharge_m3_per_s,local_area_km2", "A,C,1,2,10", "B,C,1,,35", "C,,1,,1")
    assert by_name(network, "gains") == pytest.approx({"A": 2, "B": 7, "C": 0})


def test_other_units_are_converted_and_other_columns_named(read):
    header = (
        "name,downstream,length_mi,depth_ft,Velocity (cm/s),Slope (%),dispersion_m2_per_s,Forest (%),owner"
    )
    network = read(header, "B,,1,10,50,0.2,Fischer,30,x", "A,B,2,,,0,12,,y")
    assert by_name(network, "lengths_m") == {"A": 3218.688, "B": 1609.344}
    assert list(network.rows) == ["B", "A"] and network.rows["A"] == {"dispersion_m2_per_s": 12}
    expected = {"depth_m": 3.048, "velocity_m_per_s": 0.5, "slope": 0.002, "dispersion_m2_per_s": "fischer"}
    assert network.rows["B"] == pytest.approx(expected)
    assert network.numbers["forest"] == {"B": 30}
    assert "Forest (%), owner" in noted(network.notes, "unused")[0]


@pytest.mark.parametrize(
    "header", ["depth", "dept_m", "depth_fathoms", "velocty_m_per_s", "area_km2", "flow"]
)
def test_a_header_that_nearly_is_a_key_is_refused_and_the_remedies_work(read, header):
    rows = [f"{HEAD},{header}", "A,,1,2"]
    with pytest.raises(InputError, match=f"'{header}' is not known"):
        read(*rows)
    assert read(*rows, ignore=[header]).rows == {"A": {}}
    assert read(*rows, columns={"width_cm": header}).rows == {"A": {"width_m": 0.02}}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (["name,downstream", "A,B", "B,"], "no column length_km"),
        (["name,length_km", "A,1", "B,1"], "no column downstream"),
        ([HEAD], "no rows"),
        ([HEAD, "A,B,1", "B,,"], "row 3: B has no length_km"),
        ([HEAD, "A,B,-1", "B,,1"], "row 2: A has a negative length_km"),
        ([HEAD, "A,Brantaz,1", "Brantas,,1"], "row 2: A flows into Brantaz.*Did you mean Brantas"),
        ([HEAD, "A,B,1", "B,C,1", "C,B,1"], r"loop, through . \(row .\), . \(row .\)\."),
        ([HEAD, "A,A,1"], r"loop, through A \(row 2\)"),
        ([HEAD, "A,B,1", "A,B,2", "B,,1"], "row 3: A has another length_km than in row 2"),
        ([HEAD, ",B,1", "B,,1"], "row 2: its name is empty"),
        (braid("share", "", 1, 0, ""), r"share of C \(row 4\) is 0"),
        (braid("discharge_m3_per_s", -1, "", "", ""), "is negative"),
    ],
)
def test_refusals(read, rows, message):
    with pytest.raises(InputError, match=message):
        read(*rows)


def test_a_link_that_the_table_did_not_ask_for_is_named(read):
    network = read(HEAD, "A,B;C,1", "T,C,1", "B,,1", "C,,1")
    assert "T also feeds B" in noted(network.notes, "shared_node")[0]


def test_thames_with_lengths(read, shared_data):
    header, *rows = (shared_data / "thames" / "links.csv").read_text().splitlines()
    network = read(f"{header},length_km", *(f"{row},10" for row in rows))
    assert by_name(network, "sizes")["Thames at Wallingford"] == pytest.approx(33.868)
    assert noted(network.notes, "taken_as") and "Runnymede" in noted(network.notes, "loses")[0]


def test_a_count_is_a_whole_number(read):
    assert repr(read(f"{HEAD},cells", "A,,1,3").rows["A"]["cells"]) == "3"
