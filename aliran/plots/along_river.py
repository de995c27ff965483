"""The river along its length: the long profile, and the river in space and time."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from aliran.plots import clock, keys, labels, series
from aliran.plots.palette import (
    ALERT,
    BELOW_ZERO,
    FIELD_COLOURS,
    INK,
    MUTED,
    RULE,
    SPREAD_COLOURS,
    Look,
    looks,
    order_of,
)
from aliran.plots.sheet import Margins, pick, sheet, styled
from estimation.result import get_table, variables
from sim.arrays import Array

LANDMARKS = {"outfall": "▼", "tributary": "▽", "withdrawal": "▲", "weir": "■"}
_NAME_LETTERS = 18
_BEHIND_TEXT = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1}
_MEDIAN_READING = keys.altered(keys.MARKS[series.Mark.PLAIN][1], markersize=5)


@styled
def profile(result: xr.Dataset, variable: str | None = None, estimator: str | None = None) -> Figure:
    """The long profile of one variable, or of all, with the stations, the outfalls and the limit."""
    first = pick("variable", variable, variables(result))
    shown, estimator = [first] if variable else variables(result), series.chosen_estimator(result, estimator)
    look, landmarks = looks(result)[estimator], get_table(result, "landmarks")
    profiles = {name: series.profile(result, name, estimator) for name in shown}
    longest = max((min(len(name), _NAME_LETTERS) for name in result["station"].values), default=0)
    heights = [2.4 if len(shown) == 1 else 1.8] * len(shown) + [0.5] * (not landmarks.empty)
    margins = Margins(top=0.2 + 0.045 * longest, right=0.2 + 0.035 * longest, between=0.16)
    figure, panels = sheet(
        result.attrs["synthetic"], heights, margins, _profile_legend(result, profiles, estimator, look)
    )
    for axes, (name, each) in zip(panels, profiles.items(), strict=False):
        _draw_profile(axes, result, name, each, look)
    for axes in panels:
        axes.set_xlim(*result["km"].values[[0, -1]])
        axes.tick_params(labelbottom=axes is panels[-1], bottom=axes is panels[-1])
    _name_stations(panels[0], result)
    if not landmarks.empty:
        _draw_landmarks(panels[-1], landmarks.sort_values("x_m").to_dict("records"))
    panels[-1].set_xlabel(labels.distance_axis(result))
    return figure


def _profile_legend(
    result: xr.Dataset, profiles: dict[str, series.Profile], estimator: str, look: Look
) -> dict[str, Any]:
    several = result.sizes["time"] > 1
    median = "median " * several
    legend: dict[str, Any] = {
        f"{labels.estimator_name(estimator)}, {'median with ' * several}95% band": keys.band_key(look)
    }
    if several:
        legend["5th and 95th percentile over time"] = keys.key(_percentile(look))
    if any(series.median_readings(result, name)[0].size for name in profiles):
        legend[f"{median}reading"] = keys.key(_MEDIAN_READING)
    if result.attrs["synthetic"]:
        legend["synthetic truth"] = keys.key(keys.TRUTH)
    if any(each.below_zero.any() for each in profiles.values()):
        legend[f"{'at times ' * several}{keys.NEGATIVE_TEXT}"] = keys.key(keys.NEGATIVE)
    return legend


def _percentile(look: Look) -> dict[str, Any]:
    return {"color": look.colour, "linewidth": 0.9, "dashes": (1, 1.6)}


def _draw_profile(axes: Axes, result: xr.Dataset, variable: str, shown: series.Profile, look: Look) -> None:
    km = result["km"].values
    stations = result["station_km"].values
    axes.vlines(stations, 0, 1, transform=axes.get_xaxis_transform(), color=RULE, linewidth=0.6, zorder=0)
    keys.draw_band(axes, km, shown.low, shown.high, look)
    axes.plot(km, shown.median, **keys.line(look, 1.8))
    if result.sizes["time"] > 1:
        axes.plot(km, np.transpose([shown.p05, shown.p95]), **_percentile(look))
    if (truth := series.true_profile(result, variable)) is not None:
        axes.plot(km, truth, **keys.TRUTH)
    axes.plot(*series.median_readings(result, variable), clip_on=False, **_MEDIAN_READING)
    keys.draw_negatives(axes, km, shown.below_zero)
    for limit in series.limits(result, variable):
        axes.plot(km[[0, -1]], [limit.value] * 2, **keys.LIMIT)
        keys.write(axes, limit.text, (km[0], limit.value), (4, 4), color=ALERT, bbox=_BEHIND_TEXT)
    axes.margins(y=0.1)
    axes.set_ylabel(labels.literal(labels.quantity(result, variable), 30))


def _spaced(shares: Array, gap: float) -> list[int]:
    """Of positions from 0 to 1, as many as keep this gap between them."""
    kept: list[int] = []
    for index in np.argsort(shares, kind="stable"):
        if not kept or shares[index] - shares[kept[-1]] >= gap:
            kept.append(int(index))
    return kept


def _station_shares(result: xr.Dataset) -> Array:
    return result["station_x"].values / result["x"].values[-1]


def _name_stations(axes: Axes, result: xr.Dataset) -> None:
    place: dict[str, Any] = {
        "transform": axes.get_xaxis_transform(),
        "rotation": 40,
        "rotation_mode": "anchor",
    }
    for index in _spaced(_station_shares(result), 0.021):
        name = labels.literal(result["station"].values[index], _NAME_LETTERS)
        axes.text(result["station_km"].values[index], 1.02, name, size=7.5, **place)


def _draw_landmarks(axes: Axes, landmarks: list[Any]) -> None:
    """A sign for each, and its name in the first of three rows that has room for it."""
    axes.set(ylim=(3, -0.2), yticks=[])
    axes.spines["left"].set_visible(False)
    first, last = axes.get_xlim()
    ends = [-1.0] * 3
    for landmark in landmarks:
        km, name = landmark["km"], labels.literal(landmark["name"], 28)
        share, length = (km - first) / (last - first), 0.008 * len(name) + 0.02
        side = 1 if share + length < 1.03 else -1
        start = min(share, share + side * length)
        row = next((row for row, end in enumerate(ends) if end <= start), None)
        sign = LANDMARKS.get(landmark["kind"], "●")
        axes.text(km, (row or 0) + 0.35, sign, size=7.5, ha="center", va="center", color=INK)
        if row is not None:
            ends[row] = start + length + 0.01
            beside = km + side * 0.01 * (last - first)
            align = "left" if side > 0 else "right"
            axes.text(beside, row + 0.35, name, size=7.5, ha=align, va="center", color=MUTED)


@styled
def field(result: xr.Dataset, variable: str | None = None, estimator: str | None = None) -> Figure:
    """One variable in space and time, beside its standard deviation and a twin's truth."""
    variable = pick("variable", variable, variables(result))
    estimator = series.chosen_estimator(result, estimator)
    layers = field_layers(result, variable, estimator, series.Raster(result, 400, 200))
    negative = layers[0].below_zero
    legend = {keys.NEGATIVE_TEXT: Patch(color=BELOW_ZERO)} if negative.any() else {}
    margins = Margins(left=0.8, top=0.25, bottom=1.15, across=0.25)
    figure, panels = sheet(result.attrs["synthetic"], [2.7], margins, legend, columns=len(layers))
    for axes, layer in zip(panels, layers, strict=True):
        low, high = layer.scale
        image = draw_map(axes, result, layer.values, cmap=layer.colours, vmin=low, vmax=high)
        if layer.below_zero.any():
            draw_map(axes, result, np.where(layer.below_zero, 1.0, np.nan), cmap=ListedColormap([BELOW_ZERO]))
        axes.set_title(layer.title, pad=7)
        if axes is not panels[0]:
            axes.set_yticks([])
        colour_bar(figure, axes, image, labels.literal(layer.label, 34))
    panels[0].set_ylabel(f"Local time ({result.attrs['timezone']})")
    return figure


def field_layers(
    result: xr.Dataset, variable: str, estimator: str, raster: series.Raster
) -> list[series.Layer]:
    """The estimate, a twin's truth on the same scale, and the estimate's standard deviation."""
    mean, sd = (
        raster.mean(result[name].sel(estimator=estimator).values) for name in (variable, f"{variable}_sd")
    )
    lowest, negative = (
        series.floor(result, variable),
        raster.any(series.below_zero(result, variable, estimator)),
    )
    mean, quantity = np.maximum(mean, lowest), labels.quantity(result, variable)
    name = estimator if order_of(estimator) else labels.capital(labels.estimator_name(estimator))
    truth = raster.mean(result[f"{variable}_true"].values) if f"{variable}_true" in result else None
    scale = series.colour_range(mean if truth is None else np.maximum([mean, truth], lowest))
    layers = [series.Layer(name, quantity, mean, FIELD_COLOURS, scale, negative)]
    if truth is not None:
        below = truth < lowest - 1e-3 * np.abs(truth).max()
        layers.append(series.Layer("Synthetic truth", quantity, truth, FIELD_COLOURS, scale, below))
    if sd.any():
        label, spread = (
            f"Standard deviation ({labels.unit(result, variable)})",
            (0.0, series.colour_range(sd)[1]),
        )
        layers.append(series.Layer("Uncertainty", label, sd, SPREAD_COLOURS, spread, np.zeros_like(negative)))
    return layers


def draw_map(axes: Axes, result: xr.Dataset, values: Array, **colouring: Any) -> Any:
    """Values on a `Raster`, with the river across and time running upwards."""
    extent = (result["km"].values[0], result["km"].values[-1], *clock.span(result))
    image = axes.imshow(
        values, extent=extent, origin="lower", aspect="auto", interpolation="none", **colouring
    )
    axes.grid(False)
    axes.locator_params("x", nbins=6)
    axes.set_xlabel(labels.distance_axis(result))
    if forecast := clock.forecast_day(result):
        axes.axhline(forecast, color="white", linewidth=1, dashes=(3, 2), gapcolor=INK)
    stations = result["station_km"].values
    place: dict[str, Any] = {"transform": axes.get_xaxis_transform(), "clip_on": False}
    axes.plot(stations, np.ones(len(stations)), linestyle="", marker=2, markersize=3, color=INK, **place)
    clock.mark(axes.yaxis, clock.ticks(result, 7))
    return image


def colour_bar(figure: Figure, axes: Axes, image: Any, label: str) -> Any:
    box, height = axes.get_position(), figure.get_figheight()
    strip = figure.add_axes((box.x0 + 0.1 * box.width, 0.48 / height, 0.8 * box.width, 0.09 / height))
    bar = figure.colorbar(image, strip, orientation="horizontal", label=label)
    bar.outline.set_visible(False)
    strip.tick_params(labelsize=8, length=2.5, width=0.6, color=MUTED, labelcolor=MUTED)
    strip.locator_params("x", nbins=4)
    return bar
