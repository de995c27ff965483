"""What each station is worth, and what a new one would bring."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from aliran.plots.content import labels, positions
from aliran.plots.content.choices import pick
from aliran.plots.drawing import keys
from aliran.plots.drawing.palette import INK, MUTED, looks
from aliran.plots.drawing.sheet import NARROW, Margins, sheet, styled
from estimation.result import rows_by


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
    first, last = positions.ends(result)
    for rows, shade in kinds.values():
        if rows is not None:
            axes.vlines(rows["km"], 0, 100 * rows["change"], color=shade, linewidth=min(5, 150 / len(rows)))
            top = rows.loc[rows["rank"].idxmin()]
            text = labels.literal(top["station"], 20) if "station" in top else positions.place(top["km"])
            side = ("left", "center", "right")[int(np.clip(3 * (top["km"] - first) / (last - first), 0, 2))]
            at = top["km"], 100 * top["change"]
            keys.write(axes, text, at, (0, np.copysign(7, top["change"])), ha=side, va="center")
    axes.axhline(0, color=INK, linewidth=0.6)
    axes.margins(y=0.15)
    margin = 0.02 * (last - first)
    axes.set(xlim=(first - margin, last + margin), ylabel="Change in uncertainty (%)")
    axes.set_xlabel(positions.axis_label(result))
    axes.set_title(labels.title(result, variable))
    return figure
