"""Tables of stations, and snapping."""

import numpy as np
import pytest

from aliran.errors import InputError
from aliran.geography import NetworkOptions, place, read_network, read_stations
from tests.aliran.geography.drawing import UTM_SCALE, Y, degrees, geojson, noted, station

SOUTH, EAST = -(7 + 18 / 60 + 30 / 3600), 112 + 42 / 60 + 45 / 3600


@pytest.fixture
def read(tmp_path):
    def read(*rows):
        (tmp_path / "stations.csv").write_text("\n".join(rows), encoding="utf-8")
        return read_stations(tmp_path / "stations.csv")

    return read


@pytest.fixture(scope="module")
def y(tmp_path_factory):
    return read_network(geojson(tmp_path_factory.mktemp("y") / "y.geojson", Y))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Station;Lat;Long", "-7,308333;112,7125"),
        ("site;Longitude (°E);Latitude (°N)", "112.7125;−7.308333"),
        ("Nama Titik;Lintang;Bujur", "7°18'30\" LS;112°42'45\" BT"),
        ("name;lat;lon", "S 07º 18’ 30,0”;E 112º 42’ 45,0”"),
        ("name;lat;lon", "-7 18 30;112:42:45"),
        ("name;lat;lon", "7°18.5'S;112d42m45E"),
        ("Stasiun;LS;BT", "7.308333;112.7125"),
        ("Stasiun;Lintang Selatan;Bujur Timur", "-7.308333;112.7125"),
        ("name;lat;lon", "-7.308333E+00;1.127125E+02"),
        ("name;X;Y", "112.7125;-7.308333"),
        ("Lokasi;Koordinat", "-7,308333, 112,7125"),
        ("Lokasi;Titik Koordinat", "112°42'45\" BT 7°18'30\" LS"),
        ("Lokasi;Koordinat", "S: 7°18'30\" E: 112°42'45\""),
        ("name;Lon/Lat", "112.7125 / -7.308333"),
    ],
)
def test_coordinates_as_they_are_typed(read, header, row):
    (found,) = read(header, f"Jagir;{row}")
    assert found.pop("covariates") == {}
    assert found == pytest.approx({"name": "Jagir", "latitude": SOUTH, "longitude": EAST}, abs=1e-6)


def test_what_is_filled_in_is_kept(read):
    header = "Station,Reach,km,lat,lon,Altitude (m),sample_every_h,owner"
    assert read(header, "01646500,12.0,3.5,38.9,77.1 W,120,,x", "B,,,1,2,,24,y") == [
        {"name": "01646500", "reach": "12", "position_km": 3.5, "latitude": 38.9, "longitude": -77.1}
        | {"covariates": {"altitude_m": 120}},
        {"name": "B", "latitude": 1, "longitude": 2, "sample_every_h": 24, "covariates": {}},
    ]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (["name,lat,lon", "A,112.7,-7.3"], "row 2: station A.*swapped"),
        (["name,lat,lon", "A,21 E,52 N"], "swapped"),
        (["name,lat,lon", "A,-7.3,"], "only a latitude"),
        (["name,lat,lon", "A,7°75'S,112"], "is no latitude"),
        (["name,lat,lon", "A,9192733,687671"], "in degrees"),
        (["name,x,y", "A,687671,9192733"], "latitude and longitude in degrees"),
        (["name,km", "A,1", "A,2"], "row 3: A is also in row 2"),
        (["what,km", "A,1"], "names the stations"),
    ],
)
def test_refused_tables(read, rows, message):
    with pytest.raises(InputError, match=message):
        read(*rows)


@pytest.mark.parametrize(("east", "north"), [(500, 10), (480, -25)])
def test_the_nearest_point_need_not_be_a_vertex(tmp_path, east, north):
    lines = {"Straight": [(0, 0), (1000, 0)], "Other": [(0, 900), (500, 60), (1000, 900)]}
    network = read_network(geojson(tmp_path / "two.geojson", lines))
    placed = place(network, {"S": station(east, north)})[0]["S"]
    assert (placed.reach, placed.runner_up) == ("Straight", "Other")
    measured = np.array([placed.along_m, placed.moved_m, placed.runner_up_m]) * UTM_SCALE
    assert measured == pytest.approx([east, abs(north), np.hypot(500 - east, 60 - north)], abs=0.02)


def test_a_place_is_where_the_topology_draws_it_also_with_a_stated_length(tmp_path):
    path = geojson(tmp_path / "bend.geojson", {"A": [(0, 0), (0, 1000), (3000, 1000)]}, length_km=[6])
    topology = (network := read_network(path)).topology
    placed = place(network, {"S": station(1000, 1100)})[0]["S"]
    # The topology takes its shares of the way on a sphere.
    assert placed.along_m == pytest.approx(3000, rel=0.003)
    assert topology.degrees([topology.x_m("A", placed.along_m)]) == pytest.approx(
        degrees([(1000, 1000)]), abs=1e-6
    )


def test_the_note_on_many_stations_names_only_those_that_moved_most(y):
    stations = {f"S{east}": station(east, -3000) for east in (0, 10, 20, 30, 40)}
    assert noted(place(y, stations)[1], "moved_most")[0].endswith("S40 by 40 m, S30 by 30 m, S20 by 20 m.")
    assert noted(place(y, {"S0": stations["S0"]})[1], "on_lines")


def test_a_rival_is_another_river_and_not_the_next_reach(y, tmp_path):
    stations = {"Between": station(2, 100), "Clear": station(20, -3000), "Told": station(2, 100, "West")}
    placed, notes = place(y, stations)
    assert [one.reach for one in placed.values()] == ["East", "Stem", "West"]
    assert [text.split()[1] for text in noted(notes, "rival")] == ["Between"]
    assert "Clear by 20 m" in noted(notes, "moved")[0]
    assert place(y, {"Clear": stations["Clear"]})[0]["Clear"] == placed["Clear"]
    assert place(y, dict(reversed(stations.items()))) == (placed, notes)
    chain = read_network(
        geojson(tmp_path / "a.geojson", {"A": [(0, 0), (900, 0)], "B": [(900, 0), (2000, 0)]})
    )
    assert not noted(place(chain, {"S": station(899, 30)})[1], "rival")


def test_a_station_on_a_node_reads_the_mixed_water(y):
    assert place(y, {"S": station(0, 0)})[0]["S"][:2] == ("Stem", pytest.approx(0, abs=1e-3))


def test_a_named_line_includes_its_pieces(tmp_path):
    lines = {"Main": [(0, 0), (4000, 0)], "Side": [(500, 900), (1000, 0)]}
    placed, _ = place(read_network(geojson(tmp_path / "a.geojson", lines)), {"S": station(3000, 5, "Main")})
    assert placed["S"][:2] == ("Main.2", pytest.approx(2000 / UTM_SCALE, abs=0.1))


def test_a_far_station_is_refused_with_the_likely_cause(y):
    north, east, _ = station(0, -3000)
    for point, cause in [((east, north), "swapped"), ((-north, east), "latitude may have the wrong sign")]:
        with pytest.raises(InputError, match=f"Station Jagir .*{cause}"):
            place(y, {"Jagir": (*point, None)})
    far = {"Jagir": station(2500, -3000)}
    with pytest.raises(InputError, match=r"Jagir .* is 2,501 m from the nearest line, Stem.*snap_m"):
        place(y, far)
    assert place(y, far, NetworkOptions(snap_m=2600))[0]["Jagir"].reach == "Stem"
    with pytest.raises(InputError, match="Station S: There is no reach 'Stom'"):
        place(y, {"S": station(0, 0, "Stom")})


@pytest.mark.parametrize(("file", "prefix"), [("edges.gpkg", "R"), ("lines_wgs84.geojson", "")])
def test_every_site_of_middle_fork_is_on_its_true_reach(shared_data, file, prefix):
    sites = read_stations(shared_data / "middle_fork" / "stations.csv")
    network = read_network(shared_data / "middle_fork" / file)
    placed, _ = place(network, {site["name"]: (site["latitude"], site["longitude"], None) for site in sites})
    assert [prefix + one.reach for one in placed.values()] == [site["reach"] for site in sites]
    along_km = [one.along_m / 1000 for one in placed.values()]
    assert len(sites) == 45 and along_km == pytest.approx([site["position_km"] for site in sites], abs=0.003)
