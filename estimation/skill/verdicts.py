"""Whether the main estimator passed its tests on hidden readings."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import binom

from estimation.result import Note
from estimation.skill.folds import STATIONS
from estimation.wording import say

FEWEST_SCORED = 10
LOWEST_COVERAGE = 0.88
_BY_CHANCE = 0.05
_TIE = 1.02
"""Up to this ratio of errors, an estimate is as good as the baseline, though no better."""
_OF_ONE_STATION = ("station_median", "persistence", "line_in_time")
_PLAINEST = ("station_median", "persistence", "interpolation")


def distinct_baselines(rows: pd.DataFrame) -> pd.DataFrame:
    """Of one test's scores. Without neighbours, as in a forecast, a baseline falls back on a plainer one, and
    is then left out."""
    baselines = rows[rows["baseline"]].sort_values(
        "estimator", key=lambda names: names.map({name: i for i, name in enumerate(_PLAINEST)}), kind="stable"
    )
    errors = baselines[["mae", "rmse"]].map("{:.9g}".format)
    return baselines[~errors.duplicated()]


def verdicts(scores: pd.DataFrame, main: str) -> Iterator[dict[str, Any]]:
    """A row for each variable and kind of fold. A baseline has no band, so errors are compared by their
    mean."""
    overall = scores[(scores["station"] == "all") & (scores["n"] > 0)]
    for (kind, variable), rows in overall.groupby(["scored_on", "variable"], sort=False):
        own, baselines = rows[rows["estimator"] == main], distinct_baselines(rows[rows["estimator"] != main])
        if own.empty or baselines.empty:
            continue
        ours, best = own.iloc[0], baselines.loc[baselines["mae"].idxmin()]
        ratio = ours["mae"] / best["mae"] if best["mae"] else np.inf if ours["mae"] else 1.0
        held = np.round(ours["coverage_95"] * ours["n"])
        narrow = ours["coverage_95"] < LOWEST_COVERAGE and binom.cdf(held, ours["n"], 0.95) < _BY_CHANCE
        verdict = "better" if ratio < 1 / _TIE else "equal" if ratio <= _TIE else "worse"
        yield (
            {"variable": variable, "scored_on": kind, "n": ours["n"], "baseline": best["estimator"]}
            | {"error_ratio": ratio, "coverage_95": ours["coverage_95"], "band_holds": not narrow}
            | {"verdict": verdict if ours["n"] >= FEWEST_SCORED else "too few"}
        )


def failures(rows: list[dict[str, Any]]) -> Iterator[Note]:
    for row in rows:
        test = say(row["scored_on"].replace(" ", "_"))
        if row["verdict"] == "worse":
            borrows = row["scored_on"] == STATIONS and row["baseline"] in _OF_ONE_STATION
            baseline, more = say("nearest_" * borrows + row["baseline"]), row["error_ratio"] - 1
            yield Note(
                "failed", say("loses", test=test, variable=row["variable"], baseline=baseline, more=more)
            )
        if not row["band_holds"]:
            yield Note(
                "failed", say("too_narrow", test=test, variable=row["variable"], held=row["coverage_95"])
            )
