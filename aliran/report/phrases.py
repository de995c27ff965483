"""Figures with their ranges, and the columns that several sections share."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import xarray as xr

from aliran.plots.content import labels
from aliran.report.page.blocks import Column, figures
from sim.quantities import number, percent

_Row: TypeAlias = Mapping[Any, Any] | pd.Series
RARE = 0.005
"""A share that rounds to 0%."""
MANY_VARIABLES = 4
"""Beyond so many, tables that come once for each are folded away."""
FEW_READINGS = 20
RANGES = "Brackets hold the 95% range."
STATION = Column("Station")
PLACE = {"reach": Column("Reach"), "km": figures("km", "{:g}".format)}
ESTIMATOR = Column("Estimator", labels.estimator_name)


def two_digits(value: float) -> str:
    return number(value, 2)


SCORES = {
    "rmse": figures("RMSE", number),
    "mae": figures("MAE", number),
    "crps": figures("CRPS", number),
    "bias": figures("Bias", two_digits),
    "coverage_95": figures("In 95% band", percent),
}
COSTS = {
    "runtime_s": figures("A pass, s", two_digits),
    "reduction_s": figures("Reduction, s", lambda value: two_digits(value) if value else "–"),
    "with_reduction_s": figures("With its reduction, s", two_digits),
    "pays_from": figures("Pays from pass", lambda count: "never" if np.isinf(count) else f"{count:,.0f}"),
    "hinf_error": figures("H∞ error", number),
}


def variable_column(result: xr.Dataset) -> Column:
    return Column("Variable", partial(labels.variable_name, result))


def ranged(
    row: _Row, name: str, form: Callable[[float], str] = two_digits, unit: str = "", gap: str = " "
) -> str:
    """Such as `3.1 km (2.4 to 3.9)`, from the columns `name`, `name_low` and `name_high`."""
    best, low, high = (form(row[f"{name}{end}"]) for end in ("", "_low", "_high"))
    return f"{best} {unit}".strip() + ("" if low == high else f"{gap}({low} to {high})")


def with_band(row: _Row, unit: str = "") -> str:
    """From the columns `median`, `low` and `high`."""
    if not np.isfinite(row["median"]):
        return "no estimate"
    band = f" ({number(row['low'])} to {number(row['high'])})" if row["low"] < row["high"] else ""
    return f"{number(row['median'])} {unit}".rstrip() + band


def with_ranges(rows: pd.DataFrame, **forms: Callable[[float], str]) -> pd.DataFrame:
    """Each of these columns as text, with its range."""
    records = rows.to_dict("records")
    return rows.assign(
        **{
            name: [None if pd.isna(row[name]) else ranged(row, name, form) for row in records]
            for name, form in forms.items()
        }
    )


def duration(days: float) -> str:
    units = (("years", days / 365.25), ("days", days), ("hours", 24 * days))
    unit, count = next((pair for pair in units if pair[1] >= 2), ("minutes", 1440 * days))
    return f"{float(f'{count:.2g}') if count < 100 else round(count):g} {unit}"


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (int(count) != 1)}"
