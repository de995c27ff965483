"""Skill without a truth: predict readings that were hidden."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from estimation.case import Case
from estimation.estimator import Estimator, checked_estimate
from estimation.estimators.baselines import BASELINES, Baseline
from estimation.experiment import Experiment
from estimation.linear.kalman_estimator import KalmanEstimator
from estimation.options import Validation
from estimation.readings import reading_sd
from estimation.skill.scores import by_place, score
from sim.arrays import Array
from sim.units import HOUR_S

_CONTINUOUS_S = 3 * HOUR_S


def validate(
    asked: Validation,
    experiment: Experiment,
    estimators: Sequence[Estimator],
    progress: Callable[[str], None],
) -> pd.DataFrame | None:
    """Every estimator's and every baseline's scores on hidden readings, or None where none are hidden."""
    case, hidden = experiment.case, _what_to_hide(asked, experiment)
    if hidden == "none":
        return None
    fold = (
        split_by_station(case, asked.folds)
        if hidden == "stations"
        else split_by_visit(case, asked.folds, experiment.seed)
    )
    names, parts = [estimator.name for estimator in estimators], []
    for estimator in (*estimators, *(Baseline(name) for name in BASELINES if name not in names)):
        if not (is_baseline := isinstance(estimator, Baseline)):
            progress(f"Validating on hidden {hidden}: {estimator.name}")
        scores = cross_validate(estimator, case, fold, asked.warm_up_h * HOUR_S)
        parts.append(scores.assign(estimator=estimator.name, baseline=is_baseline))
    table = pd.concat(parts, ignore_index=True).assign(scored_on=f"hidden {hidden}")
    return table[["estimator", *table.columns.drop("estimator")]]


def cross_validate(estimator: Estimator, case: Case, fold: Array, warm_up_s: float = 0.0) -> pd.DataFrame:
    """Scores by variable and station, with each reading predicted from those of the other folds.

    The band is a reading's: it includes the measurement error.
    """
    case, readings = case.stations_only(), case.readings
    if isinstance(estimator, KalmanEstimator):
        estimator, fold = estimator.limited_to(case), fold * estimator.reads
    guess, sd = np.empty((2, len(readings)))
    for hidden in (fold == each for each in np.unique(fold)):
        times_s, row = np.unique(readings.time_s[hidden], return_inverse=True)
        estimate = checked_estimate(estimator, case.given(readings[~hidden]).at(times_s))
        guess[hidden], sd[hidden] = (
            a[row, readings.output[hidden]] for a in (estimate.mean, estimate.spread)
        )
    # An error that grows with the value must not learn the hidden value from the reading.
    error = reading_sd(case.outputs, case.errors, readings.output, guess) if case.errors else readings.sd
    # A bound has no value to measure an error from.
    scored = (readings.bound == 0) & (readings.time_s >= case.times_s[0] + warm_up_s)
    sd, actual = np.hypot(sd, error), np.where(scored, readings.value, np.nan)
    places = by_place(case.outputs, readings.output)
    return pd.DataFrame(labels | score(guess[own], sd[own], actual[own]) for labels, own in places)


def _what_to_hide(asked: Validation, experiment: Experiment) -> str:
    """`stations`, `visits` or `none`. In a continuous record, a reading's neighbours give it away."""
    readings = experiment.case.readings
    if not len(readings) or (asked.leave_out == "auto" and experiment.truth is not None):
        return "none"
    if asked.leave_out != "auto":
        return asked.leave_out
    intervals = pd.Series(readings.time_s).groupby(readings.output).diff()
    several = len(np.unique(readings.output % len(experiment.case.outputs.stations))) > 1
    return "stations" if several and intervals.median() <= _CONTINUOUS_S else "visits"


def split_by_station(case: Case, folds: int) -> Array:
    """A fold for each reading. Stations are dealt out in order, so no neighbours are hidden together."""
    station = case.readings.output % len(case.outputs.stations)
    _, rank = np.unique(case.outputs.station_x_m[station], return_inverse=True)
    return rank % folds


def split_by_visit(case: Case, folds: int, seed: int) -> Array:
    """A fold for each reading, at random. What was read at one station within an hour stays together."""
    station = case.readings.output % len(case.outputs.stations)
    time_s = case.readings.time_s
    visit = np.empty(len(station), dtype=int)
    count = 0
    for own in (np.flatnonzero(station == s) for s in np.unique(station)):
        began = -np.inf
        for index in own:
            if time_s[index] - began >= 3600:
                began, count = time_s[index], count + 1
            visit[index] = count - 1
    return np.random.default_rng([seed, 2]).permutation(count)[visit] % folds
