"""The main job: run estimators on one model and its readings, and score them alike."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from time import perf_counter
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from estimation import dataset
from estimation import result as results
from estimation.answers.analysis import Analysis
from estimation.answers.answering import add_answers, check_questions
from estimation.answers.reduction_study import add_study, left_out, study_filters, study_system
from estimation.case import Case
from estimation.estimator import Estimate, Estimator, checked_estimate
from estimation.estimators.baselines import Baseline
from estimation.estimators.filters import Filter, OnTheModel, OpenLoop, Smoother
from estimation.experiment import Experiment, set_up
from estimation.linear.kalman_estimator import KalmanEstimate, KalmanEstimator
from estimation.linear.threads import linear_algebra_for
from estimation.options import Errors, Period, Resolution, Validation
from estimation.questions import Question, ReductionStudy, Standard
from estimation.result import Note, add_notes, add_table
from estimation.skill.innovations import innovation_checks, surprising
from estimation.skill.misfit import check_estimates
from estimation.skill.scores import METRICS_COLUMNS, scores_against
from estimation.skill.validation import validate
from estimation.wording import say
from reduction import ReductionError
from sim.balance import mass_balance
from sim.process import Process

Progress = Callable[[str], None]


def compare(
    model: Process,
    stations: Mapping[str, float],
    readings: Any,
    estimators: Iterable[Estimator] = (Filter(), Smoother()),
    *,
    errors: Errors | None = None,
    validation: Validation | None = None,
    questions: Iterable[Question] = (),
    period: Period | None = None,
    resolution: Resolution | None = None,
    learn_usual_loads: bool | None = None,
    seed: int = 0,
    progress: Progress = lambda step: None,
    warn: bool = True,
) -> xr.Dataset:
    """Estimate the whole river by each estimator, and return the result that docs/results.md describes.

    `stations` gives positions in metres, by name. `readings` is a table of `time`, `station`, `variable` and
    `value`, whose first time is the model's time 0, or a `Twin`. `errors` gives the standard deviation of a
    reading, by variable. `questions` are from `estimation.questions`. `seed` draws a twin's truth and the
    validation's folds. With `warn`, the notes that a user should hear of are also Python warnings.
    """
    check_questions(questions := list(questions), model)
    progress("Loading the compiled filter (the first run compiles it)")
    with linear_algebra_for(model.linearize()):
        progress("Simulating the river")
        period, resolution = period or Period(), resolution or Resolution()
        experiment = set_up(
            model, stations, readings, errors or {}, period, resolution, learn_usual_loads, seed
        )
        result = _run(experiment, list(estimators), validation or Validation(), questions, progress)
    for text in results.warnings(result) if warn else ():
        warnings.warn(text, stacklevel=2)
    return result


def compare_reductions(study: ReductionStudy, progress: Progress = lambda step: None) -> xr.Dataset:
    """The result for a system that is no river: the reduction's arrays and tables alone."""
    done = study_system(study, progress)
    result = dataset.empty_result(done.system.n_states)
    add_table(result, "metrics", pd.DataFrame(columns=METRICS_COLUMNS))
    progress("Measuring the reduced models' errors")
    add_notes(result, add_study(result, done, study))
    return result


def _run(
    experiment: Experiment,
    asked: list[Estimator],
    validation: Validation,
    questions: list[Question],
    progress: Progress,
) -> xr.Dataset:
    case = experiment.case
    estimators, on_estimators = _prepared(asked, case, progress)
    main = min(estimators, key=_rank)
    result = dataset.empty_result(
        case.model.n_states, experiment.truth is not None, experiment.period.timezone
    )
    result.attrs["main_estimator"] = main.name
    dataset.add_coordinates(result, experiment, [estimator.name for estimator in estimators])
    _estimate(
        result, experiment, estimators, validate(validation, experiment, estimators, progress), progress
    )

    notes = [*experiment.notes, *(Note("warning", text) for text in case.model.warnings)]
    notes += [
        *(Note("model", text) for text in case.model.facts),
        *check_estimates(result, case),
        *on_estimators,
    ]
    study = next((each for each in questions if isinstance(each, ReductionStudy)), None)
    if isinstance(main, KalmanEstimator):
        standard = next((each for each in questions if isinstance(each, Standard)), Standard({}))
        add_answers(Analysis(result, experiment, main.smooths, standard, notes), questions, progress)
    elif any(question is not study for question in questions):
        raise ValueError("The answers rest on a Filter or the Smoother. Add one to the estimators.")
    progress("Closing the mass balance")
    if case.model is case.process and len(balance := mass_balance(case.model)):
        add_table(result, "mass_balance", balance.reset_index())
    progress("Measuring the reduced models' errors")
    done = study_system(study, progress) if study else study_filters(case, estimators)
    add_notes(result, notes + add_study(result, done, study))
    return result


def _prepared(asked: list[Estimator], case: Case, progress: Progress) -> tuple[list[Estimator], list[Note]]:
    """The estimators that can run, each ready to; and notes on them and on the others."""
    ready: list[Estimator] = []
    notes: list[Note] = []
    if not case.model.regimes[0].G.shape[1] and any(isinstance(each, OnTheModel) for each in asked):
        asked = [OpenLoop(), *(each for each in asked if not isinstance(each, OnTheModel))]
        notes.append(Note("left_out", say("only_open_loop")))
    for estimator in asked:
        progress(f"Preparing: {estimator.name}")
        try:
            ready.append(estimator.prepare(case) if hasattr(estimator, "prepare") else estimator)
        except ReductionError as error:
            notes.append(left_out(say("the_filter", name=estimator.name), error))
        else:
            notes += getattr(ready[-1], "notes", ())
    names = [estimator.name for estimator in ready]
    if not names:
        raise ValueError(
            " ".join(["No estimator is left to run. Give one, such as Filter().", *(n.text for n in notes)])
        )
    for name in (name for name in names if names.count(name) > 1):
        raise ValueError(f"Two estimators are named {name!r}. Give each once, with a name of its own.")
    return ready, notes


def _rank(estimator: Estimator) -> tuple[int, float]:
    """The findings rest on the smoother, else the full filter, the closest reduced one, or any other."""
    if not isinstance(estimator, KalmanEstimator):
        return 4 if isinstance(estimator, Baseline) else 2, 0.0
    if estimator.reduced:
        return 1, estimator.reduced.loss
    return (0, -estimator.smooths) if estimator.reads else (3, 0.0)


def _estimate(
    result: xr.Dataset,
    experiment: Experiment,
    estimators: Sequence[Estimator],
    validation: pd.DataFrame | None,
    progress: Progress,
) -> None:
    case, metrics, flagged = experiment.case, [], experiment.case.readings[:0]
    for estimator in estimators:
        progress(f"Estimating: {estimator.name}")
        estimate, costs = _timed(estimator, case)
        dataset.add_estimate(result, case, estimator.name, estimate)
        scores = _scores(experiment, estimator.name, estimate, validation)
        metrics.append(scores.assign(estimator=estimator.name, **costs))
        is_main = estimator.name == result.attrs["main_estimator"]
        if is_main and isinstance(estimate, KalmanEstimate) and len(estimate.expected):
            flagged = case.readings[surprising(case, estimate)]
            if len(checks := innovation_checks(case, estimate)):
                add_table(result, "innovations", checks)
    dataset.add_observations(result, experiment, flagged)
    if experiment.truth is not None:
        dataset.add_truth(result, case, experiment.truth)
    for name, meaning in (("runtime_s", "time of one pass"), ("reduction_s", "time of the reduction")):
        seconds = [scores[name].iloc[0] for scores in metrics]
        result[name] = ("estimator", seconds, {"units": "s", "long_name": meaning})
    add_table(result, "metrics", pd.concat(metrics)[METRICS_COLUMNS])
    if validation is not None and validation["n"].any():
        add_table(result, "validation", validation[validation["n"] > 0])


def _timed(estimator: Estimator, case: Case) -> tuple[Estimate, dict[str, float]]:
    """A pass that profits from no earlier one, with its `runtime_s` and `reduction_s`."""
    reduction_s = 0.0
    if isinstance(estimator, KalmanEstimator):
        reduction_s = estimator.reduced.reduction_s if estimator.reduced else 0.0
        estimator = estimator.limited_to(case)
    start = perf_counter()
    estimate = checked_estimate(estimator, case)
    runtime_s = perf_counter() - start + getattr(estimate, "earlier_s", 0.0)
    return estimate, {"runtime_s": runtime_s, "reduction_s": reduction_s}


def _scores(
    experiment: Experiment, name: str, estimate: Estimate, validation: pd.DataFrame | None
) -> pd.DataFrame:
    outputs, nothing = experiment.case.outputs, np.empty((0, experiment.case.outputs.size))
    if experiment.truth is not None:
        return scores_against(experiment.truth, outputs, estimate).assign(scored_on="synthetic truth")
    if validation is not None:
        return validation[validation["estimator"] == name]
    return scores_against(nothing, outputs, Estimate(nothing)).assign(scored_on="nothing")
