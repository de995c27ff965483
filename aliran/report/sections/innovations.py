"""Whether the filter's surprises are as large, and as random, as it expects."""

import numpy as np
import pandas as pd
import xarray as xr

from aliran.plots.content import labels
from aliran.report.page.blocks import COUNT, Block, bullets, figures, group, table
from aliran.report.phrases import FEW_READINGS, STATION, variable_column
from estimation.result import get_table
from sim.quantities import number, percent

_ENOUGH_IN_BAND = 0.93


def innovations(result: xr.Dataset) -> Block:
    checks = get_table(result, "innovations")
    if checks.empty:
        return None
    whole = ~checks["variable"].duplicated()
    columns = {
        "variable": variable_column(result),
        "station": STATION,
        "n": figures("Readings", COUNT),
        "mean": figures("Mean", _two_places),
        "sd": figures("Spread", _two_places),
        "lag1_correlation": figures("Correlation with the last", _two_places),
        "within_95": figures("In 95% band", percent),
    }
    caption = (
        f"If {labels.basis(result)} is right, the mean is 0, the spread 1, the correlation 0, and 95% are "
        "in the band."
    )
    return group(
        "Innovation checks",
        "An innovation is a reading less the filter's forecast of it, in units of the expected spread.",
        bullets([on_innovations(result, row) for _, row in checks[whole].iterrows()]),
        table(checks[whole].drop(columns="station"), columns, caption),
        group("Innovations at each station", table(checks[~whole], columns, caption), folded=True),
    )


def _two_places(value: float) -> str:
    return f"{round(value, 2) + 0:.2f}".replace("-", "−")


def on_innovations(result: xr.Dataset, checks: pd.Series) -> str:
    """A departure counts if it is large enough to matter, and over three standard errors."""
    name, chance = labels.variable_name(result, checks["variable"]), 3 / np.sqrt(checks["n"])
    faults = []
    if abs(checks["mean"]) > max(0.2, chance * checks["sd"]):
        faults.append(f"readings run {'above' if checks['mean'] > 0 else 'below'} the forecasts")
    if abs(checks["sd"] - 1) > max(0.2, chance / np.sqrt(2)):
        faults.append(
            f"readings scatter {number(checks['sd'], 2)} times as much as expected, {_on_scatter(checks)}"
        )
    if abs(checks["lag1_correlation"]) > max(0.2, chance):
        faults.append(f"one error foretells the next, so {labels.basis(result)} misses something")
    if faults:
        return f"For {name}, {'; '.join(faults)}."
    if checks["n"] < FEW_READINGS:
        return f"For {name}, {checks['n']} readings are too few to show a fault."
    return f"For {name}, the forecasts' errors are as {labels.basis(result)} expects."


def _on_scatter(checks: pd.Series) -> str:
    if checks["sd"] < 1:
        return "so the bands may be too wide"
    if checks["within_95"] < _ENOUGH_IN_BAND:
        return "so the bands may be too narrow"
    return f"because of a few that lie far out ({percent(checks['within_95'])} are in the band)"
