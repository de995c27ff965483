"""Whether the estimates can be trusted: hidden readings, innovations and calibration."""

import numpy as np
import pandas as pd
import xarray as xr

from aliran import plots
from aliran.comparison import scored_variables
from aliran.plots.content import labels
from aliran.report.page.blocks import COUNT, Block, Column, bullets, figures, group, table
from aliran.report.page.gallery import Gallery
from aliran.report.phrases import ESTIMATOR, SCORES, STATION, counted, variable_column
from estimation.result import get_table
from sim.quantities import number, percent

_HIDDEN = {
    "hidden stations": "Whole stations were hidden in turn, and predicted from the other stations.",
    "hidden visits": "A share of the station visits was hidden in turn, and predicted from the rest.",
}
_BASELINES = (
    "The baselines need no model. Interpolation draws a line between the stations read on the same day, "
    "persistence repeats the last reading, and the station median is the station's usual value."
)
_A_TIE = 0.02
_FEW_READINGS = 20
_ENOUGH_IN_BAND = 0.93


def validation(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    return [*_hidden_readings(result, gallery), _innovations(result), _calibration(result)]


def _hidden_readings(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    scored, main = scored_variables(result, "validation"), result.attrs.get("main_estimator")
    if not scored:
        return []
    caption = "Error on hidden readings of {}; shorter is better. The pale bars are the baselines."
    scores = [
        table(
            rows.reset_index(),
            {"estimator": ESTIMATOR, **SCORES, "n": figures("Readings", COUNT)},
            f"{labels.quantity(result, variable)} on hidden readings. Bias is the estimate less the reading, "
            "and the band includes the reading's own error.",
            emphasis=rows.index == main,
        )
        for variable, rows in scored.items()
    ]
    return [
        bullets([against_baselines(result, variable, rows) for variable, rows in scored.items()]),
        f"{_HIDDEN[next(iter(scored.values()))['scored_on'].iloc[0]]} {_BASELINES}",
        group("", *gallery.for_each(plots.validation, result, scored, caption)),
        *scores,
        group("Validation at each station", *(_by_station(result, v) for v in scored), folded=True),
    ]


def _by_station(result: xr.Dataset, variable: str) -> Block:
    scores, main = get_table(result, "validation"), result.attrs["main_estimator"]
    scores = scores[(scores["variable"] == variable) & (scores["baseline"] | (scores["estimator"] == main))]
    own = {name: rows.iloc[1:].set_index("station") for name, rows in scores.groupby("estimator", sort=False)}
    frame = pd.DataFrame({name: rows["mae"] for name, rows in own.items()})
    frame = frame.join(own[main][["n", "coverage_95"]]).query("n > 0").reset_index()
    columns = {"station": STATION, "n": figures("Readings", COUNT)}
    columns |= {name: figures(labels.capital(labels.estimator_name(name)), number) for name in own}
    caption = f"{labels.quantity(result, variable)}: mean absolute error, and the main estimator's coverage."
    return table(frame, columns | {"coverage_95": SCORES["coverage_95"]}, caption)


def against_baselines(result: xr.Dataset, variable: str, scores: pd.DataFrame, *, brief: bool = False) -> str:
    """Whether the main estimator beat the best of the baselines, by the mean absolute error."""
    name, unit = labels.variable_name(result, variable), labels.unit(result, variable)
    main, baselines = result.attrs["main_estimator"], scores.loc[scores["baseline"], "mae"]
    if main not in scores.index or baselines.empty:
        return f"For {name}, there were too few readings to compare the model with the baselines."
    own, best = scores.loc[main], baselines.idxmin()
    if wins := own["mae"] < (1 - _A_TIE) * baselines[best]:
        verdict = f"beat every baseline, by {percent(1 - own['mae'] / baselines[best])} or more"
    elif own["mae"] <= (1 + _A_TIE) * baselines[best]:
        verdict = "did no better than the best baseline"
    else:
        verdict = "did not beat the baselines"
    rival = scores.loc[scores["baseline"], "rmse"].idxmin()
    wins_only_on_average = wins and own["rmse"] > (1 + _A_TIE) * scores["rmse"][rival]
    caveat = f" By RMSE, which weighs large errors more, {labels.estimator_name(rival)} did better."
    few = f" That rests on only {own['n']} readings." if own["n"] < _FEW_READINGS else ""
    errors = (
        f" {labels.capital(labels.the(main))} was off by {number(own['mae'])} {unit} on average, and the "
        f"best baseline, {labels.estimator_name(best)}, by {number(baselines[best])}."
    )
    return (
        f"On hidden readings of {name}, the model {verdict}.{'' if brief else errors}"
        f"{caveat if wins_only_on_average else ''}{_on_coverage(own)}{few}"
    )


def _on_coverage(scores: pd.Series) -> str:
    """A shortfall counts if it is large enough to matter, and over three standard errors."""
    if pd.isna(held := scores["coverage_95"]):
        return ""
    too_narrow = 0.95 - held > max(0.07, 3 * np.sqrt(0.95 * 0.05 / scores["n"]))
    return (
        f" The 95% band held {percent(held)} of the readings{', so it is too narrow' if too_narrow else ''}."
    )


def _innovations(result: xr.Dataset) -> Block:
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
        "If the model is right, the mean is 0, the spread 1, the correlation 0, and 95% are in the band."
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


def _calibration(result: xr.Dataset) -> Block:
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
    caption = (
        "Maximum likelihood; a value at its bound has no standard error. The fit used every reading, those "
        "hidden for validation too. The fitted scenario is calibrated.yaml."
    )
    return group("Calibration", on_calibration(result), table(fit, columns, caption))


def on_calibration(result: xr.Dataset) -> str:
    start, fitted = result.attrs["log_likelihood_start"], result.attrs["log_likelihood_fitted"]
    count = result.sizes["calibration_row"]
    # Twice the gain is chi-squared if the start was right: this is its mean plus two standard deviations.
    by_chance = (count + 2 * np.sqrt(2 * count)) / 2
    meaning = (
        "more than chance would give" if fitted - start > by_chance else "no more than chance would give"
    )
    return (
        f"Calibrating {counted(count, 'parameter')} raised the log-likelihood by "
        f"{fitted - start:,.1f}, from {start:,.1f} to {fitted:,.1f}, which is {meaning}."
    ).replace(" -", " −")
