"""The jobs of a sweep, side by side."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from aliran.plots.content import labels
from aliran.plots.drawing import keys
from aliran.plots.drawing.palette import looks_of
from aliran.plots.drawing.sheet import Margins, logarithmic, sheet, styled


@styled
def job_scores(
    rows: pd.DataFrame, measure: str, axis_label: str, names: Mapping[int, str], synthetic: bool
) -> Figure:
    """A line for each of the named jobs, with a dot for each of its estimators."""
    rows = rows[rows["job"].isin(names)]
    estimators = list(rows["estimator"].unique())
    known = looks_of(estimators)
    dots = {name: keys.dot(known[name]) for name in estimators}
    legend = {labels.estimator_name(name): keys.key(dot) for name, dot in dots.items()}
    texts = [labels.literal(name, 52) for name in names.values()]
    margins = Margins(left=0.3 + 0.068 * max(map(len, texts)))
    figure, (axes,) = sheet(synthetic, [0.36 * len(names) + 0.2], margins, legend)
    for name, offset in zip(estimators, np.linspace(-0.3, 0.3, len(estimators) + 2)[1:], strict=False):
        own = rows[rows["estimator"] == name]
        axes.plot(own[measure], pd.Index(list(names)).get_indexer(own["job"]) + offset, **dots[name])
    axes.set_yticks(range(len(names)), texts)
    axes.set(ylim=(len(names) - 0.5, -0.5), xlabel=axis_label)
    logarithmic(axes, "x")
    return figure
