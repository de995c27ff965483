"""Lines from GIS files: their forms, their lengths, and how they are joined and mended."""

import csv
import json
import random
import zipfile

import numpy as np
import pytest
import shapely

from aliran.errors import InputError
from aliran.geography import NetworkOptions, read_network
from tests.aliran.geography.drawing import (
    ORIGIN,
    UTM_SCALE,
    Y_BELOW,
    Y,
    below,
    by_name,
    degrees,
    geojson,
    gis,
    in_utm,
    noted,
)

CHAIN = {name: [(1000 * at, 0), (1000 * at + 1000, 0)] for at, name in enumerate("ABC")}
CHAIN_BELOW = {"A": ["B"], "B": ["C"], "C": []}


@pytest.fixture
def read(tmp_path):
    def read(lines, columns=None, **options):
        path = tmp_path / f"lines{len([*tmp_path.iterdir()])}.geojson"
        return read_network(geojson(path, lines, **columns or {}), NetworkOptions(**options))

    return read


@pytest.mark.parametrize("name", ["y.gpkg", "y.shp", "y.geojson", "y.zip"])
def test_each_form(tmp_path, name):
    gis(tmp_path / name.replace("zip", "shp"), in_utm(Y), columns={"NAME": list(Y)})
    with zipfile.ZipFile(tmp_path / "y.zip", "w") as archive:
        for file in tmp_path.glob("y.[sdpc]*"):
            archive.write(file, f"folder/{file.name}")
    network = read_network(tmp_path / name)
    assert below(network) == Y_BELOW and not network.notes
    assert by_name(network, "lengths_m")["West"] == pytest.approx(5000 / UTM_SCALE, abs=0.01)


@pytest.mark.parametrize(
    ("crs", "east", "north", "latitude", "longitude"),
    [("EPSG:32749", 687_671, 9_192_733, -7.3, 112.7), ("EPSG:2180", 637_253, 461_197, 52, 21)],
)
def test_the_order_of_the_axes(tmp_path, crs, east, north, latitude, longitude):
    path = gis(tmp_path / "a.gpkg", [shapely.LineString([(east, north), (east + 900, north)])], crs)
    assert read_network(path).topology.lines[0][0] == pytest.approx([longitude, latitude], abs=2e-5)


@pytest.mark.parametrize(
    ("crs", "points", "length_m"),
    [
        ("EPSG:3857", [(2000, 8_399_738), (0, 8_399_738)], 1002.5),
        ("EPSG:3857", [(2000, 0), (0, 0)], 2000),
        ("EPSG:2264", [(2e6, 8e5), (2e6 + 3280.8, 8e5)], 1000),
        ("EPSG:32749", [(5e5, 9e6, 400), (5e5 + 300, 9e6, 0)], 300.1),
        ("EPSG:4326", [(179.995, 0), (-179.995, 0)], 1113.2),
    ],
)
def test_lengths_are_true_metres(tmp_path, crs, points, length_m):
    path = gis(
        tmp_path / "a.gpkg", [shapely.LineString(points)], crs, {"Shape_Leng": [7.0], "Length": [77.0]}
    )
    assert read_network(path).topology.length_m == pytest.approx(length_m, abs=0.15)


@pytest.mark.parametrize(
    ("header", "factor"), [("LENGTHKM", 1), ("length_m", 1000), ("Length", 1000), ("LENGTH", 1)]
)
def test_the_files_own_lengths(read, header, factor):
    lengths = by_name(read(CHAIN, {header: [1.01 * factor, 0.99 * factor, None]}), "lengths_m")
    assert lengths == pytest.approx({"A": 1010, "B": 990, "C": 1000 / UTM_SCALE})


@pytest.mark.filterwarnings("ignore:invalid value")
def test_heights_do_not_count(tmp_path):
    shapes = [
        shapely.LineString([(*(ORIGIN + point), z) for point, z in zip(line, heights, strict=True)])
        for line, heights in zip(CHAIN.values(), [(90, 80), (20, np.nan), (np.nan, 0)], strict=True)
    ]
    assert below(read_network(gis(tmp_path / "z.gpkg", shapes, columns={"id": list(CHAIN)}))) == CHAIN_BELOW


def test_layers(tmp_path):
    path = gis(tmp_path / "basin.gpkg", [shapely.Point(ORIGIN)], layer="sites")
    with pytest.raises(InputError, match="holds no lines"):
        read_network(path)
    gis(path, in_utm(Y), columns={"name": list(Y)}, layer="rivers")
    assert below(read_network(path)) == Y_BELOW
    gis(path, in_utm(CHAIN), columns={"name": list(CHAIN)}, layer="canals")
    with pytest.raises(InputError, match=r"network_options\.layer to one of rivers, canals"):
        read_network(path, NetworkOptions(snap_m=1))
    assert below(read_network(path, NetworkOptions(layer="canals"))) == CHAIN_BELOW


@pytest.mark.parametrize("suffix", ["prj", "dbf", "shx"])
def test_a_shapefiles_missing_part_is_named(tmp_path, suffix):
    path = gis(tmp_path / "y.shp", in_utm(Y), columns={"name": list(Y)})
    path.with_suffix(f".{suffix}").unlink()
    with pytest.raises(InputError, match=f"y.{suffix} is missing"):
        read_network(path)
    if suffix == "prj":
        assert below(read_network(path, NetworkOptions(crs=32749))) == Y_BELOW


@pytest.mark.filterwarnings("ignore:Normalized")
@pytest.mark.parametrize("encoding", ["latin1", "UTF-8"])
def test_a_shapefile_without_its_code_page_and_with_cut_headers(tmp_path, encoding):
    columns = {
        "name": ["Río", "Ñu", "C"],
        "velocity_m_per_s": [0.5, 0.2, -9999],
        "discharge_m3_per_s": [1, 2, 4],
    }
    path = gis(tmp_path / "y.shp", in_utm(Y), columns=columns, encoding=encoding)
    path.with_suffix(".cpg").unlink(missing_ok=True)
    network = read_network(path)
    assert network.rows == {"Río": {"velocity_m_per_s": 0.5}, "Ñu": {"velocity_m_per_s": 0.2}, "C": {}}
    assert by_name(network, "gains")["C"] == 1 and len(noted(network.notes, "taken_as")) == 2


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.geojson", "", "is not GeoJSON"),
        ("a.geojson", '{"type": "FeatureCollection", "features": [', "cannot be read"),
        ("a.geojson", '{"type": "FeatureCollection", "features": []}', "holds no lines"),
        ("a.geojson", '{"type": "LineString", "coordinates": [[-7, 112], [-7, 113]]}', "swapped"),
        ("a.geojson", '{"type": "LineString", "coordinates": [[5e5, 9e6], [6e5, 9e6]]}', "options.crs"),
        ("a.gpkg", "SQLite format 3", "cannot be read"),
        ("a.zip", "text", "cannot be unpacked"),
    ],
)
def test_bad_files(tmp_path, name, content, message):
    (tmp_path / name).write_text(content)
    with pytest.raises(InputError, match=message):
        read_network(tmp_path / name)


@pytest.mark.parametrize(
    "columns",
    [
        {"HYRIV_ID": [11, 12, 13], "NEXT_DOWN": [13, 13, 0]},
        {"COMID": [11, 12, 13], "NextDownID": [13, 13, 99]},
        {"comid": [11, 12, 13], "hydroseq": [3, 2, 1], "dnhydroseq": [1, 1, 0]},
        {"NHDPlusID": [11.0, 12.0, 13.0], "FromNode": [1, 2, 3], "ToNode": [3, 3, 4]},
        {"OBJECT_ID": ["11", "12", "13"], "NEXTDOWNID": ["13", "13", None], "nameTxt": ["a", "b", "c"]},
        {"id": [11, 12, 13], "downstream": [13, 13, None]},
    ],
)
def test_columns_link_the_lines_and_turn_them(read, columns):
    network = read([Y["West"], Y["East"][::-1], Y["Stem"][::-1]], columns)
    assert below(network) == {"11": ["13"], "12": ["13"], "13": []}
    for name, line in zip(["11", "12", "13"], Y.values(), strict=True):
        assert by_name(network, "lines")[name] == pytest.approx(degrees(line), abs=1e-9)


@pytest.mark.parametrize("links", [{}, {"downstream": [None, "Main", "Main"]}])
@pytest.mark.parametrize("short_m", [0, 8, -3])
def test_a_line_is_cut_where_tributaries_end_on_it(read, links, short_m):
    lines = {
        "Main": [(0, 0), (10_000, 0)],
        "N": [(3000, 2000), (3000, short_m)],
        "S": [(7000, -900), (7000, 0)],
    }
    network = read(lines, {"local_area_km2": [100, 5, 2], "depth_m": [2, 1, 1]} | links)
    assert below(network) == {
        "Main": ["Main.2"],
        "N": ["Main.2"],
        "Main.2": ["Main.3"],
        "S": ["Main.3"],
        "Main.3": [],
    }
    expected = {"Main": 30, "Main.2": 40, "Main.3": 30, "N": 5, "S": 2}
    assert by_name(network, "gains") == pytest.approx(expected, abs=1e-3)
    assert network.rows["Main.3"] == {"depth_m": 2} and noted(network.notes, "cut")


def test_parts(read):
    network = read({"A": [CHAIN["C"], CHAIN["A"], CHAIN["B"]]})
    assert network.topology.lines[0][[0, -1]] == pytest.approx(degrees([(0, 0), (3000, 0)]), abs=1e-9)
    apart = {"A": [CHAIN["A"], [(6000, 0), (7000, 0)]], "B": [(7000, 0), (8000, 0)]}
    network = read(apart)
    assert network.topology.length_m == pytest.approx(3000 / UTM_SCALE) and noted(network.notes, "parts")
    assert "5,002 m apart" in noted(read(apart, {"downstream": ["B", None]}).notes, "bridged")[0]


def test_gaps(read):
    def with_gap(gap_m):
        return CHAIN | {"B": [(1000 + gap_m, 0), (2000, 0)]}

    network = read(with_gap(30))
    assert below(network) == CHAIN_BELOW and "A (latitude -7.32" in noted(network.notes, "gaps_closed")[0]
    with pytest.raises(InputError, match=r"gap of 200 m between the end of A \(latitude .* and B.* to 202"):
        read(with_gap(200))
    assert below(read(with_gap(200), gap_m=202)) == CHAIN_BELOW
    for network in (read(with_gap(200), gap_m=50), read(with_gap(700))):
        assert below(network)["A"] == [] and noted(network.notes, "gaps_open")


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        # Two rivers whose mouths are side by side.
        ({"A": [(0, 0), (5000, 0)], "B": [(0, 300), (5000, 300)]}, {"A": [], "B": []}),
        # A last reach of 2 m, and a spring beside another stream.
        (
            Y | {"End": [(0, -6000), (0, -6002)], "Rill": [(20, -100), (500, -500), (0, -6000)]},
            Y_BELOW | {"Stem": ["End"], "Rill": ["End"], "End": []},
        ),
        # A fork at the lower end, and arms at right angles.
        (
            {"A": CHAIN["A"], "L": [(1000, 0), (2000, 700)], "R": [(1000, 0), (2000, -700)]},
            {"A": ["L", "R"], "L": [], "R": []},
        ),
        (
            {"A": CHAIN["A"], "L": [(1000, 0), (1000, 700)], "R": [(1000, 0), (1000, -700)]},
            {"A": ["L", "R"], "L": [], "R": []},
        ),
        # A braid that closes at the outlet.
        (
            {"A": CHAIN["A"], "B": CHAIN["B"], "Arm": [(1000, 0), (1500, 300), (2000, 0)]},
            {"A": ["Arm", "B"], "B": [], "Arm": []},
        ),
    ],
)
def test_what_is_sound_is_not_mended(read, lines, expected):
    assert below(read(lines)) == expected


@pytest.mark.parametrize(("lines", "expected"), [(Y, Y_BELOW), (CHAIN, CHAIN_BELOW)])
@pytest.mark.parametrize("which", range(3))
@pytest.mark.parametrize("gap_m", [0, 10])
def test_any_one_line_drawn_backwards_is_turned(read, lines, expected, which, gap_m):
    name = list(lines)[which]
    wrong = lines | {name: [(east, north + gap_m) for east, north in lines[name][::-1]]}
    network = read(wrong)
    assert below(network) == expected and f"{name} (latitude" in noted(network.notes, "turned")[0]
    assert below(read(wrong, backwards=[name])) == expected


def test_directions_that_cannot_be_told_are_asked_about(read):
    with pytest.raises(InputError, match=r"A \(.*B \(.* opposite directions"):
        read({"A": CHAIN["A"], "B": CHAIN["B"][::-1]})
    comb = CHAIN | {f"T{at}": [(at * 700 - 300, 900), (at * 700, 0)] for at in range(1, 5)}
    upwards = {name: line[::-1] for name, line in comb.items()}
    with pytest.raises(InputError, match="backwards to all"):
        read(upwards)
    assert below(read(upwards, backwards="all")) == below(read(comb))


def test_a_loop_is_refused_with_its_place(read):
    with pytest.raises(InputError, match=r"loop, through .*Back \(latitude -7\.\d+, longitude 111\.\d+\)"):
        read(CHAIN | {"Back": [(2000, 0), (1500, 400), (1000, 0)]})


@pytest.mark.parametrize("copy", ["B", "Z"])
@pytest.mark.parametrize("step", [1, -1])
def test_a_line_that_is_drawn_twice_counts_once(read, copy, step):
    network = read([*CHAIN.values(), CHAIN["B"][::step]], {"name": [*CHAIN, copy]})
    assert below(network) == CHAIN_BELOW and f"{copy} (lat" in noted(network.notes, "duplicates")[0]


@pytest.mark.parametrize("names", [None, ["Kali", "Kali", "Brantas"]])
def test_invented_names_do_not_depend_on_the_rows_order(read, names):
    lines = list(Y.values())
    first, second = (read(lines[::step], names and {"name": names[::step]}) for step in (1, -1))
    assert first.topology == second.topology and len(first.rows) == 3 and noted(first.notes, "invented")


def test_middle_fork_is_one_network_in_three_files(shared_data, tmp_path):
    folder = shared_data / "middle_fork"
    rows = list(csv.DictReader((folder / "reaches.csv").read_text().splitlines()))
    shuffled = json.loads((folder / "lines_wgs84.geojson").read_text())
    random.Random(0).shuffle(shuffled["features"])
    (tmp_path / "shuffled.geojson").write_text(json.dumps(shuffled))
    assert (
        read_network(tmp_path / "shuffled.geojson").topology
        == read_network(folder / "lines_wgs84.geojson").topology
    )
    for name, cut in (("reaches.csv", 0), ("lines_wgs84.geojson", 0), ("edges.gpkg", 1)):
        network = read_network(folder / name)
        assert below(network) == {row["name"][cut:]: row["downstream"][cut:].split() for row in rows}
        lengths = {row["name"][cut:]: 1000 * float(row["length_km"]) for row in rows}
        assert by_name(network, "lengths_m") == pytest.approx(lengths, rel=0.01)
        assert not [note for note in network.notes if note.kind == "warning"]


def test_new_hope_by_its_nodes_and_by_its_lines_alone(shared_data):
    path = shared_data / "new_hope" / "new_hope.gpkg"
    network = read_network(path)
    arms = np.bincount(network.topology.tops)
    assert (len(network.rows), (arms > 1).sum(), list(below(network).values()).count([])) == (746, 83, 1)
    assert network.topology.length_m == pytest.approx(577_400, abs=50)
    assert below(read_network(path, NetworkOptions(ignore=["FromNode", "ToNode", "DnHydroseq"]))) == below(
        network
    )
    totals = read_network(path, NetworkOptions(ignore=["AreaSqKM"]))
    assert totals.topology.sizes.max() == pytest.approx(max(network.numbers["totdasqkm"].values()), rel=0.002)
