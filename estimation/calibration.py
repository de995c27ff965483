"""Calibration of a model's parameters, which stands only if it does hidden readings no harm."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from threading import Lock

import numpy as np
import pandas as pd

from estimation.case import Case, simulate_outputs
from estimation.estimator import Estimator, prepared
from estimation.estimators.filters import Filter, Smoother, noise_of
from estimation.experiment import checked_errors
from estimation.fitted.estimator import ModelAlone
from estimation.least_squares import LeastSquares
from estimation.linear.threads import in_parallel
from estimation.linear.ungauged import ungauged_km
from estimation.maximum import Maximum, SearchRange, maximize
from estimation.options import Calibration
from estimation.result import FORECASTS, STATIONS, Z_95, Note
from estimation.skill.folds import Fold
from estimation.skill.validation import Trial, run_trials
from estimation.wording import say
from sim.arrays import Array

_HARM = {"given": 1.03, "fitted": 0.99}
"""The ratio of hidden errors from which a calibration is rejected. Fitted noise already mends much of a wrong
model, so there a calibration has to earn its place."""
_CLEAR_HARM = 0.25
_HELD = 0.93
"""Of the readings at hidden stations. Each lies in a gap twice as wide as any real one, where a band holds
less."""
_BUILDING = Lock()
"""A user's `build` need not bear two calls at once."""
Refit = Callable[[Fold], dict[str, float]]
"""The values that are fitted without a fold's readings."""


@dataclass(frozen=True, eq=False)
class Calibrated:
    maximum: Maximum
    accepted: bool
    case: Case
    """With the fitted model; or, if that was rejected, as it was."""
    by_fold: list[Case]
    """For each fold, the case with a model that was fitted without its readings."""
    notes: list[Note]


def calibrate(
    asked: Calibration, case: Case, folds: Sequence[Fold], warm_up_s: float, progress: Callable[[str], None]
) -> Calibrated:
    progress("Calibrating")
    by_misfit = asked.method == "misfit"
    whole, refit = (_by_misfit if by_misfit else _by_likelihood)(asked, case, progress)
    notes = [Note("warning", text) for text in whole.warnings]
    if not folds:
        return Calibrated(
            whole,
            True,
            _rebuilt(asked, case, whole.values),
            [],
            [*notes, Note("model", say("calibration_untested"))],
        )

    def without(index: int) -> Case:
        progress(f"Calibrating without hidden readings: {index + 1} of {len(folds)}")
        return _rebuilt(asked, case, refit(folds[index]))

    by_fold = in_parallel(without, range(len(folds)))
    ratio, is_clear = _harm(
        ModelAlone() if by_misfit else Smoother(), case, by_fold, folds, warm_up_s, progress
    )
    if ratio > _HARM[case.noise] and (is_clear or case.noise == "fitted"):
        text = say("calibration_harms" if ratio > 1 else "calibration_idle", ratio=ratio)
        return Calibrated(
            whole, False, case, [case] * len(folds), [Note("failed" if ratio > 1 else "warning", text)]
        )
    notes.append(
        Note("model", say("calibration_helps" if ratio < 1 else "calibration_harmless", ratio=ratio))
    )
    fitted = _rebuilt(asked, case, whole.values)
    gauges = [i for i, fold in enumerate(folds) if fold.kind == STATIONS]
    if case.noise == "given" and gauges and not by_misfit:
        misses = {i: _misses(by_fold[i], folds[i], warm_up_s) for i in gauges}
        fitted = replace(fitted, ungauged_error_per_km=_ungauged_errors(list(misses.values())))
        for i in gauges:
            others = _ungauged_errors([misses[j] for j in gauges if j != i])
            by_fold[i] = replace(by_fold[i], ungauged_error_per_km=others)
        for name, error in fitted.ungauged_error_per_km.items():
            unit = case.process.variables[name]
            notes.append(Note("model", say("band_widened", variable=name, error=error, unit=unit)))
    return Calibrated(whole, True, fitted, by_fold, notes)


def _by_likelihood(asked: Calibration, case: Case, progress: Callable[[str], None]) -> tuple[Maximum, Refit]:
    whole = _maximum(asked, case, case.stations_only(), True, progress)
    if case.noise == "fitted":
        # The noise and the open loop are fitted in turn, each with the other held.
        first = _rebuilt(asked, case.stations_only(), whole.values)
        whole = _maximum(asked, first, first, True, progress)
    return whole, lambda fold: _maximum(asked, case, fold.task(case), False).values


def _by_misfit(asked: Calibration, case: Case, progress: Callable[[str], None]) -> tuple[Maximum, Refit]:
    if case.noise == "fitted":
        raise ValueError(
            "A calibration on the misfit needs given noise. Calibrate by likelihood, or give that."
        )
    readings, outputs = case.readings, case.outputs.stations_only()
    times_s, row = np.unique(readings.time_s, return_inverse=True)

    def simulate(values: dict[str, float]) -> Array:
        with _BUILDING:
            process, _ = asked.build(values)
        return simulate_outputs(process, outputs, times_s)[row, readings.output]

    def refit(fold: Fold) -> dict[str, float]:
        return squares.refit(~fold.hidden if fold.start_s is None else readings.time_s <= fold.start_s)

    squares = LeastSquares(simulate, _ranges(asked), case)
    return squares.fit(lambda done: progress(f"Calibrating: round {done}")), refit


def _ranges(asked: Calibration) -> dict[str, SearchRange]:
    return {name: SearchRange(*bounds) for name, bounds in asked.parameters.items()}


def _rebuilt(asked: Calibration, case: Case, values: Mapping[str, float]) -> Case:
    with _BUILDING:
        process, errors = asked.build(dict(values))
    built = Case.build(
        process, case.outputs, case.times_s, case.readings, checked_errors(process, errors, [])
    )
    return replace(
        built,
        ungauged_error_per_km=case.ungauged_error_per_km if asked.method == "misfit" else {},
        learn_usual_loads=case.learn_usual_loads,
        noise=case.noise,
        local_errors=case.local_errors,
        covariates=case.covariates,
    )


def _maximum(
    asked: Calibration,
    start: Case,
    task: Case,
    with_errors: bool,
    progress: Callable[[str], None] = lambda step: None,
) -> Maximum:
    """For the task's readings. Fitted noise is held as it is with the model of `start`."""
    task, tries = task.at(np.empty(0)), count(1)

    def log_likelihood(values: dict[str, float]) -> float:
        if (tried := next(tries)) % 100 == 0:
            progress(f"Calibrating: {tried} settings tried")
        trial = _rebuilt(asked, task, values)
        if task.noise == "fitted":
            return noise_of(start).log_likelihood(task, trial)
        return Filter().given(trial).log_likelihood(trial)

    return maximize(log_likelihood, _ranges(asked), with_errors)


def _harm(
    judge: Estimator,
    case: Case,
    by_fold: list[Case],
    folds: Sequence[Fold],
    warm_up_s: float,
    progress: Callable[[str], None],
) -> tuple[float, bool]:
    """The judge's error with calibration over that without, on average over the variables, in the worst
    test; and whether that is more harm than chance could do."""
    tested = [i for i, fold in enumerate(folds) if fold.kind != FORECASTS]
    before, after = (
        run_trials(
            [Trial(folds[i], cases[i], [prepared(judge, cases[i])]) for i in tested], warm_up_s, progress
        )
        for cases in ([case] * len(folds), by_fold)
    )
    found = [(0.0, False)]
    for kind in {folds[i].kind for i in tested}:
        own = [i for i in tested if folds[i].kind == kind]
        errors = pd.DataFrame(
            {
                name: np.abs(np.concatenate([each[i][0].error for i in own]))
                for name, each in (("before", before), ("after", after))
            }
        )
        variable = case.outputs.variable[np.concatenate([case.readings.output[folds[i].hidden] for i in own])]
        usual = errors["before"].groupby(variable).transform("mean")
        change = ((errors["after"] - errors["before"]) / usual.where(usual > 0)).dropna()
        if len(change):
            found.append((1 + change.mean(), change.mean() > min(_CLEAR_HARM, 2 * change.sem())))
    return max(found)


def _misses(case: Case, fold: Fold, warm_up_s: float) -> pd.DataFrame:
    """For each hidden reading, the error a km that the smoother's band lacks to hold it."""
    task, hidden = fold.task(case), case.readings[fold.hidden]
    estimate, place = Smoother().estimate(task), (task.rows(hidden.time_s), hidden.output)
    lacking = ((estimate.mean[place] - hidden.value) / Z_95) ** 2 - estimate.spread[place] ** 2 - hidden.sd**2
    km = ungauged_km(task)[hidden.output]
    table = pd.DataFrame(
        {"variable": case.outputs.variable[hidden.output], "lacking": lacking.clip(0), "km": km}
    )
    return table[(hidden.bound == 0) & (hidden.time_s >= warm_up_s) & (km > 0)].eval(
        "per_km = lacking**0.5 / km"
    )


def _ungauged_errors(misses: list[pd.DataFrame]) -> dict[str, float]:
    """By variable, that with which the band holds at hidden stations."""
    needed = pd.concat(misses).groupby("variable")["per_km"].quantile(_HELD) if misses else {}
    return {str(name): float(f"{error:.3g}") for name, error in needed.items() if error > 0}
