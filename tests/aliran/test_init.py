"""From a sheet to a bare scenario."""

import csv
import shutil
from pathlib import Path

import pytest
import yaml

from aliran.cli import main
from aliran.errors import InputError
from aliran.geography import read_network
from aliran.pipeline.plan import make_plan
from aliran.scenario import load_scenario
from aliran.storage.starter import write_starter
from tests.aliran.geography.drawing import Y, geojson, gis, in_utm, station

NAMES = ["no", "01646500", "1e3", "${x}", "null", "Jl. A, B: #1", "it's [x]", "???", "水站", "$title", "~"]


@pytest.fixture(autouse=True)
def elsewhere(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)


def sheet(names, path="lab.csv"):
    rows = [[f"2024-03-{day} 09:00", name, 2 + n] for day in (14, 21) for n, name in enumerate(names)]
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["time", "station", "BOD (mg/L)"], *rows])
    return path


def filled(kilometres, folder="mine"):
    """The plan of the scenario, after its blanks are typed over."""
    path = Path(folder, "scenario.yaml")
    text = path.read_text(encoding="utf-8")
    for km in kilometres:
        text = text.replace("position_km: null", f"position_km: {km}", 1)
    path.write_text(text, encoding="utf-8")
    return make_plan(load_scenario(path))


def test_names_stay_text_and_in_the_sheets_order():
    assert main(["init", "mine", "--from", sheet(NAMES)]) == 0
    written = yaml.safe_load(Path("mine/scenario.yaml").read_text(encoding="utf-8"))
    assert written["stations"] == [{"name": name, "position_km": None} for name in NAMES]
    assert written["estimation"] == {"noise": "fitted"} and "model" not in written
    plan = filled(range(len(NAMES)))
    assert plan.stations == {name: 1000 * n for n, name in enumerate(NAMES)}
    assert len(plan.context.observations) == 2 * len(NAMES)


@pytest.mark.parametrize("command", [["run"], ["check"], ["run", "-m", "seed=1,2"]])
def test_one_error_names_every_station_without_a_position(command, capsys):
    names = [f"Bridge {letter}" for letter in "ABCDEFGH"]
    main(["init", "mine", "--from", sheet(names)])
    capsys.readouterr()
    assert main([*command, "mine", "stations.0.position_km=0", "stations.1.position_km='???'"]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert [name for name in names if name in line] == names[1:]


def test_a_sheet_that_needed_answers_runs_with_those_that_init_was_given():
    rows = ["Tanggal;Pos A;Sisi;KOB5", "01/02/2024;Мост;kiri;1.250", "01/02/2024;Мост;kanan;9.000"]
    Path("lab.csv").write_text("\n".join(rows), encoding="cp1251")
    assert main(["init", "mine", "--from", "lab.csv"]) == 2
    assert not Path("mine").exists()
    flags = [
        "--date-order=mdy",
        "--decimal=comma",
        "--encoding=cp1251",
        "--unit=bod=ug/L",
        "--keep=Sisi=kiri",
    ]
    flags += ["--column", "station=Pos A", "--column", "bod=KOB5", "--timezone", "+07:00"]
    assert main(["init", "mine", "--from", "lab.csv", *flags]) == 0
    (row,) = filled([3]).context.observations.itertuples()
    assert (row.station, row.value) == ("Мост", pytest.approx(1.25))
    assert f"{row.time.tz_convert('+07:00'):%Y-%m-%d}" == "2024-01-02"


def test_several_sheets_move_with_their_project():
    Path("a").mkdir()
    sheets = ["--from", sheet(["Weir"], "a/~1.csv"), "--from", sheet(["Mill"], "a/2.csv")]
    assert main(["init", "a", *sheets]) == 0
    shutil.move("a", "b")
    assert set(filled([1, 2], "b").context.observations["station"]) == {"Weir", "Mill"}


def test_nothing_is_overwritten_and_no_flag_is_ignored():
    Path("scenario.yaml").write_text("mine")
    assert main(["init", ".", "--from", sheet(["Mill"])]) == 2
    assert Path("scenario.yaml").read_text() == "mine"
    assert main(["init", "other", "--timezone", "Asia/Jakarta"]) == 2


@pytest.mark.parametrize(
    ("kilometres", "x_km", "kind", "flow"),
    [
        ([2, 5, 9], [0, 3, 7], "assumption", "from A (km 2) to C (km 9)"),
        ([9, 5, 2], [0, 4, 7], "data", "from A (km 9) to C (km 2)"),
        ([5, 9, 2], [3, 7, 0], "warning", "from C (km 2) to B (km 9)"),
        ([5, 9, 5], [0, 4, 0], "warning", "from A (km 5) to B (km 9)"),
    ],
)
def test_the_run_says_which_way_it_takes_the_river_to_flow(kilometres, x_km, kind, flow):
    main(["init", "mine", "--from", sheet("ABC")])
    plan = filled(kilometres)
    assert [x / 1000 for x in plan.stations.values()] == x_km
    assert [note.kind for note in plan.notes if flow in str(note.text)] == [kind]


def written_stations():
    return yaml.safe_load(Path("mine/scenario.yaml").read_text(encoding="utf-8"))["stations"]


def sheet_with_coordinates(**points):
    rows = [
        f"2024-03-{day},{name},{','.join(map(str, point[:2] if point else ('', '')))},{day / 7 + len(name)}"
        for day in (14, 21, 28)
        for name, point in points.items()
    ]
    Path("lab.csv").write_text("\n".join(["date,station,Latitude,Longitude,BOD (mg/L)", *rows]))
    return "lab.csv"


@pytest.mark.parametrize(
    "text",
    [
        "Tanggal;Titik;Lintang;Bujur;BOD\n14/03/2024;Jagir;7°18'00\" LS;112°45'00\" BT;2\n"
        "21/03/2024;Jagir;;;3",
        "Tanggal;Titik;LS;BT;BOD\n14/03/2024;Jagir;7:18:00;112:45:00;2",
        "date;station;Koordinat;parameter;value\n2024-03-14;Jagir;-7,3 112,75;BOD;2",
        "station,lat,lon,parameter,2024-03-14,2024-03-21\nJagir,-7.3,112.75,BOD,2,3",
        "date,station,ActivityLocation/LatitudeMeasure,ActivityLocation/LongitudeMeasure,BOD\n"
        "2024-03-14,Jagir,7.3,112.75,2\n2024-03-15,jagir,-7.3,112.75,2\n2024-03-16,Jagir,-7.3,112.75,2",
        "Lokasi: Jagir\nKoordinat: 7°18' LS 112°45' BT\n\ndate,BOD,COD\n2024-03-14,2,9",
    ],
)
def test_a_sheets_coordinates_are_kept(text, capsys):
    Path("lab.csv").write_text(text, encoding="utf-8")
    assert main(["init", "mine", "--from", "lab.csv"]) == 0
    assert written_stations() == [
        {"name": "Jagir", "position_km": None, "latitude": -7.3, "longitude": 112.75}
    ]
    assert ("differ by up to" in capsys.readouterr().err) == ("jagir" in text)


def test_on_a_network_only_stations_without_coordinates_are_asked_about(capsys):
    lab = sheet_with_coordinates(Up=station(-1500, 2010), Lost=None, Swapped=(112.7, -7.3))
    assert main(["init", "mine", "--from", lab, "--network", str(geojson(Path("y.geojson"), Y))]) == 0
    up, *others = written_stations()
    assert list(up) == ["name", "latitude", "longitude"]
    assert others == [{"name": name, "reach": None, "position_km": None} for name in ("Lost", "Swapped")]
    printed = capsys.readouterr()
    assert "to: Lost, Swapped." in printed.out and "not used for Swapped" in printed.err


def test_a_network_that_needs_an_option_is_written_but_a_broken_one_is_not(capsys):
    command = ["init", "mine", "--from", sheet_with_coordinates(Up=station(0, 0)), "--network"]
    assert main([*command, "missing.gpkg"]) == 2 and not Path("mine").exists()
    gis(Path("y.shp"), in_utm(Y), columns={"name": list(Y)}).with_suffix(".prj").unlink()
    assert main([*command, "y.shp"]) == 0
    assert "Before it can run: y.shp: y.prj is missing" in capsys.readouterr().out
    assert main(["init", "other", "--network", "y.shp"]) == 2


def test_a_full_disk_leaves_no_file():
    resource = pytest.importorskip("resource")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        with pytest.raises(InputError, match="Cannot write"):
            write_starter(Path("mine"))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert not [*Path("mine").iterdir()]


def test_with_coordinates_and_lines_nothing_need_be_typed():
    lab = sheet_with_coordinates(Up=station(-1500, 2000), Down=station(30, -4500))
    assert main(["init", "mine", "--from", lab, "--network", str(geojson(Path("y.geojson"), Y))]) == 0
    plan, topology = filled([]), read_network(Path("y.geojson")).topology
    expected = {"Up": topology.x_m("West", 2500), "Down": topology.x_m("Stem", 4500)}
    assert plan.stations == pytest.approx(expected, abs=3)
    options = "model.network_options"
    assert (
        main(["check", "mine", f"{options}.backwards=[East]", f"{options}.crs=4326", f"{options}.ignore=[]"])
        == 0
    )
