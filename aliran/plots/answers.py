"""The answers: compliance, spills and the monitoring design."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from aliran.plots import keys, labels, series
from aliran.plots.along_river import colour_bar, draw_map
from aliran.plots.palette import ALERT, BREACH_COLOURS, INK, MUTED, Look, looks
from aliran.plots.sheet import NARROW, Margins, pick, sheet, styled
from estimation.result import rows_by, variables

_MOST_CURVES, _MOST_SPILL_PANELS = 3, 3


@styled
def compliance(result: xr.Dataset, variable: str | None = None) -> Figure:
    """The share of the time in breach along the river, above the probability of breach by place and time."""
    limited = [name for name in variables(result) if series.limits(result, name)]
    variable = pick("variable with a limit", variable, limited)
    margins = Margins(left=0.85, top=0.25, bottom=1.15)
    figure, (share, chance) = sheet(result.attrs["synthetic"], [0.9, 2.0], margins, {}, width=NARROW)
    km, percent = result["km"].values, 100 * result[f"{variable}_breach_share"].values
    share.fill_between(km, percent, color=ALERT, alpha=keys.BAND_OPACITY, linewidth=0)
    share.plot(km, percent, color=ALERT, clip_on=False)
    share.set(
        xlim=km[[0, -1]],
        ylim=(0, 100),
        yticks=[0, 50, 100],
        xticks=[],
        ylabel="% of time" if result.sizes["time"] > 1 else "Chance (%)",
    )
    bounds = " to ".join(f"{limit.value:.3g}" for limit in series.limits(result, variable))
    bounds += f" {labels.unit(result, variable)}"
    share.set_title(f"{labels.title(result, variable, 18)} in breach of {bounds}", pad=7, size=8.5)
    probability = series.Raster(result, 400, 200).mean(result[f"{variable}_breach_probability"].values)
    image = draw_map(chance, result, 100 * probability, cmap=BREACH_COLOURS, vmin=0, vmax=100)
    chance.set_ylabel("Local time")
    colour_bar(figure, chance, image, "Probability of breach (%)")
    return figure


@styled
def spill(result: xr.Dataset, name: str | None = None) -> Figure:
    """The forecast of a spill's passage at the first, a middle and the last station below it."""
    spills = rows_by(result, "spills", "spill")
    name = pick("spill", name, spills)
    passages, curves = spills[name], rows_by(result, "spill_curves", "spill")[name]
    shown = list(dict.fromkeys([passages["substance"].iloc[0], *passages["variable"]]))[:_MOST_SPILL_PANELS]
    look = looks(result)[result.attrs["main_estimator"]]
    legend: dict[str, Any] = {"forecast, with its range": keys.band_key(look)}
    if passages["limit_mg_per_l"].notna().any():
        legend["limit"] = keys.key(keys.LIMIT)
    if runs_out(passages).any():
        legend[keys.NEGATIVE_TEXT] = keys.key(keys.NEGATIVE)
    heights = [1.9] + [1.6] * (len(shown) - 1)
    figure, panels = sheet(result.attrs["synthetic"], heights, Margins(), legend)
    below = passages.sort_values("arrival_h")["station"].unique()
    picked = below[np.unique(np.linspace(0, len(below) - 1, _MOST_CURVES).round().astype(int))]
    curves = curves[curves["station"].isin(picked)]
    end_h = min(curves["after_h"].max(), 2 * passages["peak_h_high"].max())
    for axes, variable in zip(panels, shown, strict=True):
        own = passages[(passages["variable"] == variable) & passages["station"].isin(picked)]
        for _, passage in own.iterrows():
            curve = curves[(curves["variable"] == variable) & (curves["station"] == passage["station"])]
            _draw_passage(axes, passage, curve, look)
        for limit in own["limit_mg_per_l"].dropna().unique():
            axes.axhline(limit, **keys.LIMIT)
        axes.margins(y=0.15)
        axes.set(xlim=(0, end_h), ylabel=labels.literal(labels.quantity(result, variable), 26))
        axes.tick_params(labelbottom=axes is panels[-1])
    panels[-1].set_xlabel("Time after the release (h)")
    return figure


def runs_out(passages: pd.DataFrame | pd.Series, end: str = "") -> Any:
    """Whether a spill takes all of a variable. The result then holds zero in place of a negative value."""
    return (passages["added_mg_per_l"] < 0) & (passages[f"peak_mg_per_l{end}"] <= 0)


def _draw_passage(axes: Axes, passage: pd.Series, curve: pd.DataFrame, look: Look) -> None:
    hours = curve["after_h"].to_numpy()
    best, low, high = (curve[f"mg_per_l{end}"].to_numpy() for end in ("", "_low", "_high"))
    keys.draw_band(axes, hours, low, high, look, opacity=0.13)
    axes.plot(hours, best, **keys.line(look))
    keys.draw_negatives(axes, hours, (best <= 0) & runs_out(passage))
    side = 1 if passage["added_mg_per_l"] > 0 else -1
    peak = passage["peak_h"], passage["peak_mg_per_l"]
    keys.write(axes, labels.literal(passage["station"], 18), peak, (0, 8 * side), ha="center", va="center")


@styled
def monitoring(result: xr.Dataset, variable: str | None = None) -> Figure:
    """How the river's uncertainty would change without each station, or with a new one."""
    sites = rows_by(result, "new_stations")
    variable = pick("monitoring design", variable, sites)
    colour = looks(result)[result.attrs["main_estimator"]].colour
    kinds = {
        "without this station": (rows_by(result, "station_worth").get(variable), MUTED),
        "with a new one here": (sites[variable], colour),
    }
    legend = {text: Patch(color=shade) for text, (rows, shade) in kinds.items() if rows is not None}
    figure, (axes,) = sheet(result.attrs["synthetic"], [2.1], Margins(top=0.3), legend, width=NARROW)
    first, last = result["km"].values[[0, -1]]
    for rows, shade in kinds.values():
        if rows is not None:
            axes.vlines(rows["km"], 0, 100 * rows["change"], color=shade, linewidth=min(5, 150 / len(rows)))
            top = rows.loc[rows["rank"].idxmin()]
            text = labels.literal(top["station"], 20) if "station" in top else labels.kilometre(top["km"])
            side = ("left", "center", "right")[int(np.clip(3 * (top["km"] - first) / (last - first), 0, 2))]
            keys.write(
                axes,
                text,
                (top["km"], 100 * top["change"]),
                (0, np.copysign(7, top["change"])),
                ha=side,
                va="center",
            )
    axes.axhline(0, color=INK, linewidth=0.6)
    axes.margins(y=0.15)
    margin = 0.02 * (last - first)
    axes.set(xlim=(first - margin, last + margin), ylabel="Change in uncertainty (%)")
    axes.set_xlabel(labels.distance_axis(result))
    axes.set_title(labels.title(result, variable))
    return figure
