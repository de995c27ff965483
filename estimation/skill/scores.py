"""The one scorer, for every estimator and baseline."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from estimation.estimator import Estimate
from estimation.outputs import Outputs, within
from estimation.result import Z_95
from sim.arrays import Array

METRICS_COLUMNS = [
    *("estimator", "variable", "station", "rmse", "mae", "bias", "coverage_95"),
    *("runtime_s", "reduction_s", "n", "scored_on"),
]


def score(estimate: Array, sd: Array | None, actual: Array) -> dict[str, float]:
    """RMSE, MAE, bias (estimate less actual) and the share of `actual` inside the 95% band.

    Places where either is NaN do not count. Without `sd` there is no band, and the coverage is NaN.
    """
    error = np.asarray(estimate - actual, dtype=float)
    known = np.isfinite(error)
    error = error[known]
    if not error.size:
        return {"rmse": np.nan, "mae": np.nan, "bias": np.nan, "coverage_95": np.nan, "n": 0}
    has_band = sd is not None and not np.isnan(sd[known]).all()
    return {
        "rmse": float(np.sqrt(np.mean(error**2))),
        "mae": float(np.mean(np.abs(error))),
        "bias": float(np.mean(error)),
        "coverage_95": float(np.mean(np.abs(error) <= Z_95 * np.asarray(sd)[known])) if has_band else np.nan,
        "n": error.size,
    }


def scores_against(truth: Array, outputs: Outputs, estimate: Estimate) -> pd.DataFrame:
    """At each station, and as station `all` along the whole river, at every saved time."""
    rows = []
    for labels, own in by_place(outputs, np.arange(outputs.size)):
        chosen = outputs.field(labels["variable"]) if labels["station"] == "all" else own
        rows.append(labels | score(estimate.mean[:, chosen], estimate.spread[:, chosen], truth[:, chosen]))
    return pd.DataFrame(rows)


def by_place(outputs: Outputs, output: Array) -> Iterator[tuple[dict[str, str], Array]]:
    """Each variable at all stations together and at each, with which of these outputs belong to it."""
    for variable in outputs.variables:
        block = outputs.at_stations(variable)
        yield {"variable": variable, "station": "all"}, within(output, block)
        for index, station in enumerate(outputs.stations, block.start):
            yield {"variable": variable, "station": station}, output == index
