"""The scores, in plain words."""

import numpy as np
import pandas as pd
import xarray as xr

from aliran.plots import labels
from aliran.plots.palette import order_of
from sim.quantities import number, percent

_A_TIE = 0.02
_CLOSE_TO_FULL = 0.10
_FEW_READINGS = 20
_ENOUGH_IN_BAND = 0.93


def the(estimator: str) -> str:
    return f"the filter {estimator}" if order_of(estimator) else f"the {labels.estimator_name(estimator)}"


def against_baselines(result: xr.Dataset, variable: str, scores: pd.DataFrame, *, brief: bool = False) -> str:
    """Whether the main estimator beat the best of the baselines, by the mean absolute error."""
    name, unit = labels.variable_name(result, variable), labels.unit(result, variable)
    main, baselines = result.attrs["main_estimator"], scores.loc[scores["baseline"], "mae"]
    if main not in scores.index or baselines.empty:
        return f"For {name}, there were too few readings to compare the model with the baselines."
    own, best = scores.loc[main], baselines.idxmin()
    if own["mae"] < (1 - _A_TIE) * baselines[best]:
        verdict = f"beat every baseline, by {percent(1 - own['mae'] / baselines[best])} or more"
    elif own["mae"] <= (1 + _A_TIE) * baselines[best]:
        verdict = "did no better than the best baseline"
    else:
        verdict = "did not beat the baselines"
    rival = scores.loc[scores["baseline"], "rmse"].idxmin()
    wins_only_on_average = verdict.startswith("beat") and own["rmse"] > (1 + _A_TIE) * scores["rmse"][rival]
    caveat = f" By RMSE, which weighs large errors more, {labels.estimator_name(rival)} did better."
    few = f" That rests on only {own['n']} readings." if own["n"] < _FEW_READINGS else ""
    errors = (
        f" {labels.capital(the(main))} was off by {number(own['mae'])} {unit} on average, and the best "
        f"baseline, {labels.estimator_name(best)}, by {number(baselines[best])}."
    )
    return (
        f"On hidden readings of {name}, the model {verdict}.{'' if brief else errors}"
        f"{caveat if wins_only_on_average else ''} "
        f"The 95% band held {percent(own['coverage_95'])} of the readings{_on_coverage(own)}.{few}"
    )


def _on_coverage(scores: pd.Series) -> str:
    """A shortfall counts if it is large enough to matter, and over three standard errors."""
    shortfall = 0.95 - scores["coverage_95"]
    return ", so it is too narrow" if shortfall > max(0.07, 3 * np.sqrt(0.95 * 0.05 / scores["n"])) else ""


def against_truth(result: xr.Dataset, scored: dict[str, pd.DataFrame]) -> str:
    main, parts = result.attrs["main_estimator"], []
    for variable, scores in scored.items():
        if main in scores.index:
            own = scores.loc[main]
            alone = f"model alone {number(scores['rmse']['open_loop'], 2)}; " * (main != "open_loop")
            parts.append(
                f"{number(own['rmse'], 2)} {labels.unit(result, variable)} in "
                f"{labels.variable_name(result, variable)} "
                f"({alone}{percent(own['coverage_95'])} in the 95% band)"
            )
    return f"Against the synthetic truth, {the(main)} has an RMSE of {labels.listed(parts)}." if parts else ""


def on_reduced_filters(scored: dict[str, pd.DataFrame]) -> str:
    """The smallest reduced filter that is close to the full one in every variable, and what it saves."""
    rmse = pd.DataFrame({variable: scores["rmse"] for variable, scores in scored.items()})
    reduced = [name for name in rmse.index if order_of(name)]
    if "full" not in rmse.index or not reduced:
        return ""
    extra = (rmse.loc[reduced] / rmse.loc["full"] - 1).max(axis=1).dropna()
    if extra.empty:
        return ""
    close = extra.index[extra <= _CLOSE_TO_FULL]
    if close.empty:
        return (
            f"No reduced filter came within {_CLOSE_TO_FULL:.0%} of the full filter's error. The closest, "
            f"{extra.idxmin()}, has {percent(extra.min())} more; try a higher order."
        )
    name = min(close, key=lambda name: (order_of(name), extra[name]))
    runtime_s = next(iter(scored.values()))["runtime_s"]
    speed = runtime_s["full"] / runtime_s[name]
    gain = (
        f"It runs {number(speed, 2)} times as fast"
        if speed >= 1.2
        else "It is hardly faster, so reduction does not pay here"
    )
    close_by = f"within {_CLOSE_TO_FULL:.0%} of the full filter's error"
    return f"The smallest reduced filter {close_by} is {name}. {gain}."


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
        faults.append("one error foretells the next, so the model misses something")
    if faults:
        return f"For {name}, {'; '.join(faults)}."
    if checks["n"] < _FEW_READINGS:
        return f"For {name}, {checks['n']} readings are too few to show a fault."
    return f"For {name}, the forecasts' errors are as the model expects."


def _on_scatter(checks: pd.Series) -> str:
    if checks["sd"] < 1:
        return "so the bands may be too wide"
    if checks["within_95"] < _ENOUGH_IN_BAND:
        return "so the bands may be too narrow"
    return f"because of a few that lie far out ({percent(checks['within_95'])} are in the band)"


def on_calibration(result: xr.Dataset) -> str:
    start, fitted = result.attrs["log_likelihood_start"], result.attrs["log_likelihood_fitted"]
    count = result.sizes["calibration_row"]
    # Twice the gain is chi-squared if the start was right: this is its mean plus two standard deviations.
    by_chance = (count + 2 * np.sqrt(2 * count)) / 2
    meaning = (
        "more than chance would give" if fitted - start > by_chance else "no more than chance would give"
    )
    return (
        f"Calibrating {count} parameter{'s' * (count > 1)} raised the log-likelihood by "
        f"{fitted - start:,.1f}, from {start:,.1f} to {fitted:,.1f}, which is {meaning}."
    ).replace(" -", " −")
