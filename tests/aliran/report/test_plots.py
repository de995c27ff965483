import subprocess
import sys

import matplotlib
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from matplotlib.collections import PolyCollection
from matplotlib.dates import date2num
from matplotlib.figure import Figure

from aliran import InputError, plots
from aliran.plots.content import clock, estimates
from aliran.plots.content.readings import Mark, readings
from aliran.plots.content.thinning import Thinning
from aliran.plots.drawing import palette
from sim.quantities import number, percent
from tests.aliran.report.cases import HOSTILE, NON_DETECT, SURPRISE


def timeline(times, zone="UTC"):
    return xr.Dataset(coords={"time": pd.DatetimeIndex(times)}, attrs={"timezone": zone})


def legend(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


@pytest.mark.parametrize("name", plots.__all__)
def test_each_plot_is_a_figure_that_leaves_the_users_settings_alone(result_of, name):
    with matplotlib.rc_context({"font.size": 31, "text.usetex": True}):
        before = dict(matplotlib.rcParams.items())
        figure = getattr(plots, name)(result_of("table" if name == "river_map" else "hostile"))
        assert dict(matplotlib.rcParams.items()) == before
    assert isinstance(figure, Figure)
    assert any(axes.get_xlabel() or figure.get_supxlabel() for axes in figure.axes)


def test_a_notebook_shows_a_figure_without_pyplot(result_of):
    assert plots.hankel_values(result_of("system_file"))._repr_png_().startswith(b"\x89PNG")
    code = "import sys, aliran.report; sys.exit('matplotlib.pyplot' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    "name", sorted(set(plots.__all__) - {"frequency_response", "hankel_values", "reduction_error"})
)
def test_a_plot_of_what_the_result_lacks_is_refused(result_of, name):
    with pytest.raises(InputError, match="This result has no"):
        getattr(plots, name)(result_of("system_file"))


def test_a_wrong_name_is_refused_with_the_right_ones(result_of):
    result = result_of("twin")
    with pytest.raises(InputError, match=r"no station 'Middle'. It has Upper and Lower"):
        plots.stations(result, names="Middle")
    with pytest.raises(InputError, match=r"no estimator 'bt-9'.*bt-2"):
        plots.profile(result, estimator="bt-9")
    with pytest.raises(InputError, match="no station to draw"):
        plots.stations(result_of("bare"))


def test_a_station_panel_draws_the_result_itself(result_of):
    result = result_of("twin")
    (axes,) = plots.stations(result, "bod", "Lower", "bt-3").axes
    own = result.sel(station="Lower", estimator="bt-3")
    (line,) = [line for line in axes.lines if line.get_color() == palette.looks(result)["bt-3"].colour]
    np.testing.assert_allclose(line.get_ydata(), own["bod_station"])
    band = axes.collections[0].get_paths()[0].vertices[1 : result.sizes["time"] + 1, 1]
    np.testing.assert_allclose(band, own["bod_station"] - 1.959964 * own["bod_station_sd"], rtol=1e-6)
    np.testing.assert_array_equal(axes.lines[-1].get_ydata(), own["bod_observed"].dropna("time"))


def test_non_detects_and_surprises_are_marked(result_of):
    figure = plots.stations(result_of("hostile"), "bod")
    for marker, (station, day) in (("v", NON_DETECT), ("D", SURPRISE)):
        marked = [
            x for line in figure.axes[station].lines if line.get_marker() == marker for x in line.get_xdata()
        ]
        assert date2num(np.datetime64(f"2024-03-{day + 1:02}T02:00")) in marked
    assert {"less than this (non-detect)", "surprising, still used", "start of the forecast"} <= set(
        legend(figure)
    )


@pytest.mark.parametrize(
    "draw", [plots.profile, plots.stations, plots.field, lambda result, _: plots.spill(result)]
)
def test_no_negative_oxygen_is_drawn_as_a_fact(result_of, draw):
    result = result_of("hostile")
    assert result["dissolved_oxygen_station"].sel(station=HOSTILE[-1]).max() < 0
    figure = draw(result, "dissolved_oxygen")
    assert any("below zero" in text for text in legend(figure))
    for axes in figure.axes:
        assert all(np.min(line.get_ydata()) >= 0 for line in axes.lines)
        assert all(band.get_paths()[0].vertices[:, 1].min() >= 0 for band in axes.findobj(PolyCollection))
        assert all(image.get_array().min() >= 0 for image in axes.images)


def test_sources_that_take_more_oxygen_than_there_is_sum_to_none(result_of):
    figure = plots.sources(result_of("hostile"), "dissolved_oxygen")
    assert any("below zero" in text for text in legend(figure))
    assert min(segment[0, 0] for segment in figure.axes[0].collections[-1].get_segments()) == 0


def test_water_runs_left_to_right_however_kilometres_are_counted(result_of):
    assert plots.profile(result_of("twin")).axes[0].get_xlim() == (20, 0)
    tide = plots.profile(result_of("estuary"))
    assert [axes.get_ylabel() for axes in tide.axes] == [
        "Water level (m)",
        "Velocity (m/s)",
        "Discharge (m³/s)",
    ]
    assert "sea on the left" in tide.axes[-1].get_xlabel()
    assert tide.axes[0].get_ylim()[0] < 0


def test_every_estimator_has_its_own_colour():
    names = [f"{method}-{order}" for method in ("bt", "spa", "lmi", "hankel") for order in range(1, 9)]
    names += ["open_loop", "full", "smoother", "ensemble-50", "my-own"]
    looks = palette.looks_of(names)
    assert len({looks[name].colour for name in names}) == len(names)


def test_thinning_keeps_a_one_step_spike_and_dip():
    mean = np.full((35_000, 1), 5.0)
    mean[12_345], mean[23_456] = 90, -3
    thinning = Thinning(timeline(pd.date_range("1990", "2024", periods=len(mean))), 200)
    band = thinning.band(mean, mean - 1.96, mean + 1.96, lowest=0)
    assert len(thinning.day) <= 200
    assert (band.mean.max(), band.mean.min()) == (90, 0)
    assert band.high.max() == pytest.approx(91.96, abs=0.001)
    assert np.flatnonzero(band.below_zero)[0] // 2 == 100 * 23_456 // 35_000


def test_thinned_readings_keep_the_extremes_and_the_rare_marks(result_of):
    result = result_of("large").isel(station=[0]).copy(deep=True)
    result["bod_flag"][777] = -1
    (kept,) = readings(result, "bod", 100)
    assert len(kept.value) < 110
    assert kept.value.max() == result["bod_observed"].max()
    assert list(kept.mark).count(Mark.BELOW_LIMIT) == 1


def test_the_profile_weighs_time_and_not_the_number_of_samples(result_of):
    result = result_of("twin").isel(time=slice(30)).copy(deep=True)
    crowded = [*pd.date_range("2024-01-01", periods=20, freq="min"), *pd.date_range("2024-01-02", periods=10)]
    result["time"] = crowded
    result["bod"][:, :20], result["bod"][:, 20:] = 9, 2
    assert (estimates.profile(result, "bod", "full").median == 2).all()


def test_ticks_are_round_in_local_time():
    ticks = clock.ticks(timeline(["2024-01-01T12:00", "2024-01-02T06:00"], "Asia/Jakarta"), 4)
    assert list(ticks.values()) == ["2 Jan", "06:00", "12:00"]
    assert next(iter(ticks)) == date2num(np.datetime64("2024-01-01T17:00"))


@pytest.mark.parametrize("start", ["2024-03-10T06:30", "2024-11-03T05:30"])
def test_any_span_gets_a_few_ticks_even_across_a_change_of_the_clocks(start):
    for seconds in np.geomspace(5, 3e9, 40):
        times = [pd.Timestamp(start), pd.Timestamp(start) + pd.Timedelta(seconds=seconds)]
        assert 1 <= len(clock.ticks(timeline(times, "America/New_York"), 5)) <= 6


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.5, "0.500"),
        (99.96, "100"),
        (-123456, "−123,000"),
        (2.3038e-6, "2.30e−6"),
        (-0.0, "0"),
        (np.nan, "–"),
    ],
)
def test_numbers_are_rounded_to_three_digits(value, text):
    assert number(value) == text


def test_a_near_certainty_is_not_rounded_to_one():
    assert [percent(share) for share in (0, 0.001, 0.5, 0.999, 1)] == [
        "0%",
        "<1%",
        "50%",
        ">99%",
        "100%",
    ]
