"""What a calibration found, and whether it stood."""

import numpy as np
import xarray as xr

from aliran.report.page.blocks import Block, Column, figures, group, table
from aliran.report.phrases import counted
from estimation.result import get_table
from sim.quantities import number


def calibration(result: xr.Dataset) -> Block:
    fit = get_table(result, "calibration")
    if fit.empty:
        return None
    columns = {
        "key": Column("Key"),
        "start": figures("Start", number),
        "fitted": figures("Fitted", number),
        "standard_error": figures(
            "Standard error", lambda v: number(v, 2) if np.isfinite(v) else "undetermined"
        ),
        "low": figures("Lowest allowed", number),
        "high": figures("Highest allowed", number),
    }
    by_misfit = result.attrs.get("calibration_method") == "misfit"
    caption = "Least squares on the model alone, with priors" if by_misfit else "Maximum likelihood"
    caption += "; a value at its bound has no standard error. "
    if _is_rejected(result):
        columns["fitted"] = figures("Fitted, and not used", number)
    elif "calibration_accepted" in result.attrs:
        caption += (
            "These values are from every reading; each test was calibrated without its hidden ones. "
            * ("validation_n" in result)
        )
        caption += "The fitted scenario is calibrated.yaml."
    else:
        caption += "The fit used every reading, those hidden for validation too. "
        caption += "The fitted scenario is calibrated.yaml."
    return group("Calibration", on_calibration(result), table(fit, columns, caption.rstrip()))


def _is_rejected(result: xr.Dataset) -> bool:
    return not result.attrs.get("calibration_accepted", True)


def on_calibration(result: xr.Dataset) -> str:
    start, fitted = result.attrs["log_likelihood_start"], result.attrs["log_likelihood_fitted"]
    count = result.sizes["calibration_row"]
    if _is_rejected(result):
        return (
            f"The calibration of {counted(count, 'parameter')} was rejected, since it did not help on hidden "
            "readings. Every estimate here uses the starting values."
        )
    # Twice the gain is chi-squared if the start was right: this is its mean plus two standard deviations.
    by_chance = (count + 2 * np.sqrt(2 * count)) / 2
    meaning = (
        "more than chance would give" if fitted - start > by_chance else "no more than chance would give"
    )
    return (
        f"Calibrating {counted(count, 'parameter')} raised the log-likelihood by "
        f"{fitted - start:,.1f}, from {start:,.1f} to {fitted:,.1f}, which is {meaning}."
    ).replace(" -", " −")
