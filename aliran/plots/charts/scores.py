"""How good each estimator is: against the baselines, and against its runtime."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from aliran.comparison import order_of, scored_variables
from aliran.plots.content import labels
from aliran.plots.content.choices import pick
from aliran.plots.drawing import keys
from aliran.plots.drawing.palette import BASELINE, MUTED, RULE, looks
from aliran.plots.drawing.sheet import NARROW, Margins, logarithmic, sheet, styled
from sim.quantities import number


@styled
def validation(result: xr.Dataset, variable: str | None = None) -> Figure:
    """The mean absolute error on hidden readings, of each estimator and each baseline."""
    scored = scored_variables(result, "validation")
    variable = pick("validated variable", variable, scored)
    scores, known = scored[variable].sort_values("mae", kind="stable"), looks(result)
    errors, names = scores["mae"], [labels.literal(labels.estimator_name(name), 18) for name in scores.index]
    margins = Margins(left=1.15, right=0.3, top=0.25)
    figure, (axes,) = sheet(result.attrs["synthetic"], [0.24 * len(errors) + 0.1], margins, {}, width=NARROW)
    rows = np.arange(len(errors))
    colours = [
        (BASELINE if baseline else known[name]).colour for name, baseline in scores["baseline"].items()
    ]
    bars = axes.barh(rows, errors, 0.65, color=colours)
    axes.bar_label(bars, [number(error) for error in errors], padding=3, size=8)
    axes.set_yticks(rows, names)
    axes.set(ylim=(len(errors) - 0.4, -0.6), xlabel=f"Mean absolute error ({labels.unit(result, variable)})")
    axes.margins(x=0.12)
    axes.locator_params("x", nbins=5)
    axes.grid(False)
    axes.set_title(labels.title(result, variable, 32))
    return figure


@styled
def accuracy(result: xr.Dataset, variable: str | None = None) -> Figure:
    """Each estimator's error, and the coverage of its 95% band, against its runtime."""
    scored = scored_variables(result, "metrics")
    variable = pick("scored variable", variable, scored)
    scores, known = scored[variable], looks(result)
    orders = sorted({order_of(name) for name in scores.index} - {0})
    sizes = {0: 7.0} | dict(zip(orders, np.linspace(9, 5.5, len(orders))[::-1], strict=True))
    size = {name: sizes[order_of(name)] for name in scores.index}
    dots = {
        name: keys.dot(known[name], ms=ms, mec="white", mew=0.5, zorder=12 - ms) for name, ms in size.items()
    }
    legend = {labels.estimator_name(name): keys.key(dot) for name, dot in dots.items()}
    margins = Margins(top=0.3, right=0.25, between=0.15)
    held = 100 * scores["coverage_95"]
    heights = [1.7, 0.95] if held.notna().any() else [1.7]
    figure, (error, *coverage) = sheet(result.attrs["synthetic"], heights, margins, legend, width=NARROW)
    for axes, values in zip(figure.axes, (scores["rmse"], held), strict=False):
        for name, dot in dots.items():
            axes.plot(scores["runtime_s"][name], values[name], **dot)
        axes.margins(x=0.1, y=0.15)
        axes.grid(axis="x", color=RULE, linewidth=0.6)
        logarithmic(axes, "x")
    if scores["rmse"].max() > 5 * scores["rmse"].min() > 0:
        logarithmic(error, "y")
    else:
        error.set_ylim(0, 1.15 * scores["rmse"].max() or 1)
    error.set(title=labels.title(result, variable), ylabel=f"RMSE ({labels.unit(result, variable)})")
    for axes in coverage:
        axes.axhline(95, color=MUTED, linewidth=0.7, dashes=(4, 2))
        axes.set(xlim=error.get_xlim(), ylim=(min(80, held.min() - 5), 102), ylabel="In band (%)")
        axes.locator_params("y", nbins=3)
        error.tick_params(labelbottom=False)
    figure.axes[-1].set_xlabel("Time of a pass (s)")
    return figure
