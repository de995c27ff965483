"""Whether the estimates can be trusted: validation, innovations, calibration, accuracy and runtime."""

import numpy as np
import pandas as pd
import xarray as xr

from aliran import plots
from aliran.comparison import overall_scores, scored_variables
from aliran.plots import labels
from aliran.report import verdicts
from aliran.report.blocks import COUNT, Block, Column, bullets, figures, group, table
from aliran.report.gallery import Gallery
from estimation.result import get_table
from sim.quantities import number, percent

SCORES = {
    "rmse": figures("RMSE", number),
    "mae": figures("MAE", number),
    "bias": figures("Bias", lambda value: number(value, 2)),
    "coverage_95": figures("In 95% band", percent),
}
COSTS = {
    "runtime_s": figures("Runtime, s", lambda value: number(value, 2)),
    "reduction_s": figures("Reduction, s", lambda value: number(value, 2) if value else "–"),
    "hinf_error": figures("H∞ error", number),
}
ESTIMATOR = Column("Estimator", labels.estimator_name)
_HIDDEN = {
    "hidden stations": "Whole stations were hidden in turn, and predicted from the other stations.",
    "hidden visits": "A share of the station visits was hidden in turn, and predicted from the rest.",
}
_NORMS = (
    "The H∞ error is a reduced model's worst error at any frequency. The smallest need not make the best "
    "filter, so judge a filter by its RMSE and its band."
)
_BASELINES = (
    "The baselines need no model. Interpolation draws a line between the stations read on the same day, "
    "persistence repeats the last reading, and the station median is the station's usual value."
)
_ESTIMATORS = (
    "The model alone uses no readings to follow the river. The full filter uses those up to each moment, and "
    "the smoother the later ones too. A name such as bt-20 is the filter on a model reduced to 20 states."
)


def validation(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    return [*_hidden_readings(result, gallery), _innovations(result), _calibration(result)]


def _hidden_readings(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    scored, main = scored_variables(result, "validation"), result.attrs.get("main_estimator")
    if not scored:
        return []
    names = {variable: labels.variable_name(result, variable) for variable in scored}
    pictures = [
        gallery.add(
            f"validation-{variable}",
            plots.validation(result, variable),
            f"Error on hidden readings of {name}; shorter is better. The pale bars are the baselines.",
        )
        for variable, name in names.items()
    ]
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
        bullets([verdicts.against_baselines(result, variable, rows) for variable, rows in scored.items()]),
        f"{_HIDDEN[next(iter(scored.values()))['scored_on'].iloc[0]]} {_BASELINES}",
        group("", *pictures),
        *scores,
        group("Validation at each station", *(_by_station(result, v) for v in scored), folded=True),
    ]


def _by_station(result: xr.Dataset, variable: str) -> Block:
    scores, main = get_table(result, "validation"), result.attrs["main_estimator"]
    scores = scores[(scores["variable"] == variable) & (scores["baseline"] | (scores["estimator"] == main))]
    own = {name: rows.iloc[1:].set_index("station") for name, rows in scores.groupby("estimator", sort=False)}
    frame = pd.DataFrame({name: rows["mae"] for name, rows in own.items()})
    frame = frame.join(own[main][["n", "coverage_95"]]).query("n > 0").reset_index()
    columns = {"station": Column("Station"), "n": figures("Readings", COUNT)}
    columns |= {name: figures(labels.capital(labels.estimator_name(name)), number) for name in own}
    caption = f"{labels.quantity(result, variable)}: mean absolute error, and the main estimator's coverage."
    return table(frame, columns | {"coverage_95": SCORES["coverage_95"]}, caption)


def _innovations(result: xr.Dataset) -> Block:
    checks = get_table(result, "innovations")
    if checks.empty:
        return None
    whole = ~checks["variable"].duplicated()
    columns = {
        "variable": Column("Variable", lambda variable: labels.variable_name(result, variable)),
        "station": Column("Station"),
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
        bullets([verdicts.on_innovations(result, row) for _, row in checks[whole].iterrows()]),
        table(checks[whole].drop(columns="station"), columns, caption),
        group("Innovations at each station", table(checks[~whole], columns, caption), folded=True),
    )


def _two_places(value: float) -> str:
    return f"{round(value, 2) + 0:.2f}".replace("-", "−")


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
    return group("Calibration", verdicts.on_calibration(result), table(fit, columns, caption))


def accuracy_and_runtime(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    if result.sizes.get("estimator", 0) < 2 and not result.attrs["synthetic"]:
        return []
    scored = scored_variables(result, "metrics")
    everything = overall_scores(result).drop_duplicates(["estimator", "variable"])
    if not scored:
        caption = "With no truth and no hidden readings, there is nothing to score the estimators on."
        return [table(everything.drop_duplicates("estimator"), {"estimator": ESTIMATOR, **COSTS}, caption)]
    basis = "against the synthetic truth" if result.attrs["synthetic"] else "on hidden readings"
    where = "along the whole river" if result.attrs["synthetic"] else "at all stations,"
    pictures = [
        gallery.add(
            f"accuracy-{variable}",
            plots.accuracy(result, variable),
            f"Error in {labels.variable_name(result, variable)} {basis}. Below, how often the 95% band held: "
            "well under the dashed line, an estimator is overconfident.",
        )
        for variable, rows in scored.items()
        if len(rows) > 1
    ]
    scores = [
        table(
            rows,
            {"estimator": ESTIMATOR, **SCORES, **COSTS},
            f"{labels.quantity(result, variable)}, {where} {basis}. Runtime is for all variables.",
            emphasis=rows["estimator"] == result.attrs["main_estimator"],
        )
        for variable, rows in everything.groupby("variable", sort=False)
        if variable in scored
    ]
    remark = _NORMS if everything["hinf_error"].notna().any() else None
    return [verdicts.on_reduced_filters(scored), _ESTIMATORS, group("", *pictures), *scores, remark]
