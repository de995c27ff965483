"""Whether the filter's surprises are what its model expects."""

import numpy as np
import pandas as pd

from estimation.case import Case
from estimation.fitted.estimator import FittedEstimate
from estimation.linear.kalman_estimator import KalmanEstimate
from estimation.result import Z_95
from estimation.skill.scores import by_place
from sim.arrays import Array

SURPRISE_SD = 4.0
"""A reading this many standard deviations from what was expected is flagged, and still used."""


def surprising(case: Case, estimate: KalmanEstimate | FittedEstimate) -> Array:
    """Which readings were far from what the filter expected. A bound can surprise only on its own side."""
    z = estimate.surprise
    return np.where(case.readings.bound == 0, np.abs(z), case.readings.bound * z) > SURPRISE_SD


def innovation_checks(case: Case, estimate: KalmanEstimate | FittedEstimate) -> pd.DataFrame:
    """If the model is right, the standardized innovations have mean 0, spread 1 and no memory."""
    z = estimate.innovation
    output = case.readings.output
    previous = pd.Series(z).groupby(output).shift().to_numpy()
    rows = []
    for labels, own in by_place(case.outputs, output):
        values = z[own & np.isfinite(z)]
        if len(values) > 1:
            pairs = own & np.isfinite(z * previous)
            lag = np.sum((z[pairs] - values.mean()) * (previous[pairs] - values.mean()))
            spread = len(values) * values.var()
            rows.append(
                labels
                | {"n": len(values), "mean": values.mean(), "sd": values.std(ddof=1)}
                | {
                    "lag1_correlation": lag / spread if spread else np.nan,
                    "within_95": np.mean(np.abs(values) <= Z_95),
                }
            )
    return pd.DataFrame(rows)
