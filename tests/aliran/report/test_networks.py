"""Charts and sentences on a network. Expected places come from the lines in `network_cases`."""

import numpy as np
import pytest
import yaml
from matplotlib import colormaps
from matplotlib.collections import LineCollection, PathCollection

from aliran import InputError, plots
from aliran.plots.content import courses, positions
from aliran.report.sections.river import state_sentence
from aliran.scenario import load_scenario
from sim.topology import Topology
from tests.aliran.report.cases import HOSTILE
from tests.aliran.report.network_cases import BROOK, table_scenario


def names(axes):
    return {text.get_text().strip() for text in axes.texts}


def marked(axes, marker):
    return [round(km) for line in axes.lines if line.get_marker() == marker for km in line.get_xdata()]


@pytest.mark.parametrize(
    ("path", "length_km", "stations", "confluence_km"),
    [(None, 28, {"Spring", "Bridge", "Mouth"}, 10), ("Canal", 23, {"Spring", "Bridge", "Sluice"}, 10)],
)
def test_a_profile_follows_one_path(result_of, path, length_km, stations, confluence_km):
    axes = plots.profile(result_of("lines"), path=path).axes[0]
    assert axes.get_xlim() == pytest.approx((0, length_km), rel=0.005)
    assert {name for name in names(axes) if not name.startswith("limit")} == stations
    assert (marked(axes, "v"), marked(axes, "^")) == ([confluence_km], [confluence_km + 8])
    km, bod = axes.lines[0].get_data()
    assert (np.diff(km) >= 0).all()
    assert bod.max() < 4, "the brook's 6 mg/L is not on this path"


def test_a_path_through_a_tributary_has_its_values_and_its_outfall(result_of):
    figure = plots.profile(result_of("lines"), path=[BROOK, "Canal"])
    km, bod = figure.axes[0].lines[0].get_data()
    assert km[-1] == pytest.approx(6 + 8 + 5, rel=0.005)
    assert km[bod.argmax()] == pytest.approx(2, abs=1.1)
    assert names(figure.axes[1]) == {"Mill", "Upper", "Lower"}


@pytest.mark.parametrize("chart", [plots.field, plots.compliance, plots.monitoring])
def test_every_chart_along_the_river_takes_a_path(result_of, chart):
    axes = chart(result_of("lines"), path=[BROOK]).axes[-1]
    assert axes.get_xlim()[1] == pytest.approx(6 + 8 + 10, rel=0.03)
    assert (marked(axes, "v"), marked(axes, "^")) == ([6], [14])


def test_the_scenarios_path_is_saved_with_the_result(result_of):
    assert plots.profile(result_of("table")).axes[0].get_xlim() == (0, 23)
    assert plots.profile(result_of("table"), path=[]).axes[0].get_xlim() == (0, 28)


@pytest.mark.parametrize(
    ("path", "fault"),
    [(["Kanal"], "no reach 'Kanal'.*Canal"), (["Lower", "Canal"], "No water flows through")],
)
def test_a_wrong_path_is_refused_when_the_scenario_loads(result_of, tmp_path, path, fault):
    (tmp_path / "case.yaml").write_text(yaml.safe_dump(table_scenario(tmp_path) | {"report": {"path": path}}))
    with pytest.raises(InputError, match=f"report.path.*{fault}"):
        load_scenario(tmp_path / "case.yaml", ())
    with pytest.raises(InputError, match=fault):
        plots.profile(result_of("table"), path=path)


def test_one_channel_has_no_path_and_no_map(result_of):
    with pytest.raises(InputError, match="no network"):
        plots.profile(result_of("single_time"), path=["Upper"])
    with pytest.raises(InputError, match="no network"):
        plots.river_map(result_of("single_time"))
    with pytest.raises(InputError, match=r"report\.path.*there is none"):
        load_scenario("oxygen_sag", ["report.path=[Upper]"])


def test_the_map_is_to_scale_and_coloured_by_the_estimate(result_of):
    figure = plots.river_map(result_of("lines"), layer="estimate")
    axes = figure.axes[0]
    (stations,), (lines,) = (
        [c for c in axes.collections if isinstance(c, k)] for k in (PathCollection, LineCollection)
    )
    spring, brook, bridge, *_ = axes.transData.transform(stations.get_offsets())
    bar = next(line for line in axes.lines if len(line.get_xdata()) == 4)
    km = np.ptp(axes.transData.transform(bar.get_xydata())[:, 0]) / 5
    assert "5 km" in names(axes)
    np.testing.assert_allclose(
        [bridge - brook, bridge - spring], km * np.array([[4, 1], [8.8, -1.6]]), rtol=0.01
    )

    below_mill = stations.get_offsets()[1] - [0, 2 * km / figure.dpi]
    nearest = np.argmin([np.hypot(*(line.mean(axis=0) - below_mill)) for line in lines.get_segments()])
    for shade in (lines.get_colors()[nearest], stations.get_facecolors()[1]):
        assert np.linalg.norm(shade - colormaps["viridis"](0.93)) < 0.2


def test_a_schematic_has_true_distances_and_a_row_for_each_stem():
    lengths = {"a": 4000, "b": 1000, "left": 3000, "right": 6000, "c": 2000, "other": 500}
    below = {"a": ["left", "right"], "b": ["left", "right"], "left": "c", "right": "c"}
    network = Topology.network(lengths, below, shares={"left": 9})
    lines = dict(zip(network.names, courses.schematic(network).lines, strict=True))
    spans = {name: line[:, 0].tolist() for name, line in lines.items()}
    assert spans == {
        "a": [-9, -5],
        "b": [-6, -5],
        "left": [-5, -2],
        "right": [-5, -2],
        "c": [-2, 0],
        "other": [-0.5, 0],
    }
    rows = {name: line[0, 1] for name, line in lines.items()}
    assert rows["a"] == rows["left"] == rows["c"] != rows["b"]
    assert len({rows["left"], rows["right"], rows["other"]}) == 3


def test_the_page_names_the_reach_of_every_place(report_of):
    report = report_of("lines")
    for words in (
        "km in 5 reaches",
        "with 2 sources, 1 confluence, 1 split and 2 outlets",
        f"highest at km 2 of {BROOK}",
        f"It is worst at km 2 of {BROOK}",
        f"released at km 1 of {BROOK}",
        "Station Reach km Readings",
    ):
        assert words in report.words
    assert BROOK not in report.page
    files = {path.stem for path in report.folder.glob("plots/*.png")}
    assert {
        "map-bod",
        "map-bod-uncertainty",
        "map-bod-breach",
        "profile-canal",
        "compliance-bod-b-brook-x_",
    } <= files


def test_one_survey_has_a_schematic_and_no_chart_against_time(report_of):
    report = report_of("table")
    assert "39 km in 5 reaches" in report.words
    assert "this is a schematic" in report.words
    assert "Mouth Lower 9 2.50 2." in report.words
    assert report.words.index("Mouth Lower") < report.words.index(f"{HOSTILE[4]} {BROOK} 5")
    assert not [path for path in report.folder.glob("plots/*.svg") if "Local time" in path.read_text()]


def test_a_typical_band_weighs_length_and_not_the_number_of_positions(result_of):
    result = result_of("table")
    is_canal = result["reach"] == "Canal"
    result = result.isel(x=np.flatnonzero(is_canal | ~result["reach"].to_series().duplicated().to_numpy()))
    half = 1 + 8 * (result["reach"] == "Canal")
    result = result.assign(bod_low=result["bod"] - half, bod_high=result["bod"] + half)
    assert is_canal.sum() > 4
    assert state_sentence(result, "bod").endswith("±1.0 mg/L.")


def test_the_last_station_is_the_one_that_most_water_passes(result_of):
    assert positions.last_station(result_of("lines"), ["Sluice", "Mouth", "Spring"]) == "Mouth"


def test_of_two_names_that_collide_the_extreme_station_keeps_its_own(result_of):
    result = result_of("one_survey").assign_coords(station_km=("station", [0, 10, 20, 30, 49.8, 50]))
    assert names(plots.profile(result).axes[0]) & {"Site 4", "Site 5"} == {"Site 5"}
