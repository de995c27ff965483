"""How a run's estimators compare, for the terminal, the report and a sweep's summary."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd
import xarray as xr

from estimation import result as results
from estimation.result import FORECASTS, get_table, rows_by
from sim.quantities import plain_unit

_REDUCED = re.compile(r"(?:bt|spa|lmi|hankel)-([0-9]+)")


def overall_scores(result: xr.Dataset) -> pd.DataFrame:
    """A row for each variable and estimator, over the whole river; or else for each reduced model."""
    metrics = get_table(result, "metrics")
    errors = reduced_models(result).groupby("estimator", sort=False)["hinf_error"].max()
    if metrics.empty:
        return errors.reset_index().assign(scored_on="nothing")
    scores = metrics[metrics["station"] == "all"].drop(columns="station")
    scores = pd.concat(rows for _, rows in scores.groupby("variable", sort=False))
    scores.insert(2, "unit", [plain_unit(result[variable].attrs["units"]) for variable in scores["variable"]])
    if is_published(result):
        errors = errors.iloc[:0]
    return scores.assign(hinf_error=scores["estimator"].map(errors)).reset_index(drop=True)


def scored_variables(result: xr.Dataset) -> dict[str, pd.DataFrame]:
    """The `metrics` of all stations together, for each variable that could be scored."""
    whole = {variable: _overall(rows) for variable, rows in rows_by(result, "metrics").items()}
    return {variable: rows.set_index("estimator") for variable, rows in whole.items() if len(rows)}


def _overall(scores: pd.DataFrame) -> pd.DataFrame:
    return scores[(scores["station"] == "all") & np.isfinite(scores["rmse"])]


def hidden_scores(result: xr.Dataset) -> pd.DataFrame:
    """Every score on hidden readings, those of forecasts last. `scored_on` names the test."""
    return pd.concat(
        [get_table(result, name) for name in ("validation", "forecast_validation")], ignore_index=True
    )


def hidden_tests(result: xr.Dataset) -> dict[str, dict[str, pd.DataFrame]]:
    """By variable, its `tests_of`."""
    scores = hidden_scores(result)
    return {name: tests_of(result, scores, name) for name in validated_variables(scores)}


def validated_variables(scores: pd.DataFrame) -> list[str]:
    return list(_overall(scores)["variable"].unique()) if len(scores) else []


def tests_of(result: xr.Dataset, scores: pd.DataFrame, variable: str) -> dict[str, pd.DataFrame]:
    """By test, the `hidden_scores` at all stations together. No baseline repeats another."""
    found = {}
    for test, rows in _overall(scores[scores["variable"] == variable]).groupby("scored_on", sort=False):
        kept = ~rows["baseline"] | rows.index.isin(results.distinct_baselines(rows).index)
        kept |= rows["estimator"].isin([result.attrs["main_estimator"], "persistence" * (test == FORECASTS)])
        found[str(test)] = rows[kept].set_index("estimator")
    return found


def verdicts(result: xr.Dataset) -> pd.DataFrame:
    """As the table `verdicts`, which a result of 0.1 lacks."""
    scores = hidden_scores(result)
    return pd.DataFrame(results.verdicts(scores, result.attrs["main_estimator"]) if len(scores) else [])


def is_fitted(result: xr.Dataset) -> bool:
    return bool(result.attrs.get("noise") == "fitted")


def is_bare(result: xr.Dataset) -> bool:
    """Whether no river was described, so that there is no model to speak of."""
    return bool(result.attrs.get("model_kind") == "bare")


def reduced_models(result: xr.Dataset) -> pd.DataFrame:
    """The `reduction` table, with each model's name as `estimator`."""
    models = get_table(result, "reduction")
    names = [f"{method}-{order}" for method, order in zip(models["method"], models["order"], strict=True)]
    return models.assign(estimator=names, hinf_error=models["hinf_error"].astype(float))


def is_published(result: xr.Dataset) -> bool:
    """Whether the `reduction` table is for a paper's input and output, which no filter here reduces."""
    return "published_source" in result.attrs


def costs(result: xr.Dataset) -> pd.DataFrame:
    """By estimator, the time of a pass; for a reduced filter also `with_reduction_s` and `pays_from`.

    That is the fewest passes which, with one reduction, take less time than as many of the full filter.
    It is infinite where a pass is no faster, and NaN where the full filter did not run.
    """
    timed = overall_scores(result).drop_duplicates("estimator").set_index("estimator")
    pass_s, reduction_s = timed["runtime_s"], timed["reduction_s"].where(timed["reduction_s"] > 0)
    saved_s = (pass_s.get(yardstick(timed.index), np.nan) - pass_s).clip(lower=0)
    return timed[["runtime_s", "hinf_error"]].assign(
        with_reduction_s=pass_s + reduction_s, pays_from=np.floor(reduction_s / saved_s) + 1
    )


def order_of(estimator: str) -> int:
    """The states that a reduced filter keeps, and 0 for any other estimator."""
    return int(match[1]) if (match := _REDUCED.fullmatch(estimator)) else 0


def members_of(estimator: str) -> int:
    """Of an ensemble filter, and 0 for any other estimator."""
    return int(match[1]) if (match := re.fullmatch(r"ensemble-(\d+)", estimator)) else 0


def yardstick(estimators: Iterable[str]) -> str:
    """What the reduced filters are measured against: the full filter, or without it the largest ensemble."""
    names = list(estimators)
    return "full" if "full" in names else max(filter(members_of, names), key=members_of, default="full")


def method_of(estimator: str) -> str:
    """A reduced filter's method, and any other estimator's own name."""
    return estimator.partition("-")[0] if order_of(estimator) else estimator


def highest_orders(estimators: Iterable[str]) -> list[str]:
    """The estimators, without each method's lower orders."""
    return list({method_of(name): name for name in sorted(estimators, key=order_of)}.values())
