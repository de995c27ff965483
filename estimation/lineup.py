"""The estimators of a comparison: made ready, ranked, and timed."""

from collections.abc import Callable, Iterable
from time import perf_counter
from typing import NamedTuple

from estimation.answers.reduction_study import left_out
from estimation.case import Case
from estimation.ensemble.estimator import EnsembleEstimator
from estimation.estimator import Estimate, Estimator, checked_estimate, prepared
from estimation.estimators.baselines import Baseline
from estimation.estimators.filters import Filter, OnTheModel, OpenLoop
from estimation.fitted.estimator import FittedEstimator, ModelAlone
from estimation.linear.kalman_estimator import KalmanEstimator
from estimation.result import Note
from estimation.wording import say
from reduction import ReductionError


class Entrant(NamedTuple):
    asked: Estimator
    ready: Estimator

    def prepared_for(self, case: Case) -> Estimator:
        """The same for another model. One that cannot be made for it fails when it is run."""
        asked = self.asked
        if isinstance(asked, Filter) and isinstance(self.ready, KalmanEstimator) and self.ready.reduced:
            asked = Filter(asked.method, self.ready.reduced.reductions[0].order)
        try:
            return prepared(asked, case)
        except ReductionError:
            return asked


def entrants(
    asked: Iterable[Estimator], case: Case, progress: Callable[[str], None]
) -> tuple[list[Entrant], list[Note]]:
    """The estimators that can run; and notes on them and on the others."""
    asked, found, notes = list(asked), list[Entrant](), list[Note]()
    is_certain = case.noise == "given" and not case.model.regimes[0].G.shape[1]
    if is_certain and any(isinstance(each, OnTheModel) for each in asked):
        asked = [OpenLoop(), *(each for each in asked if not isinstance(each, OnTheModel))]
        notes.append(Note("left_out", say("only_open_loop")))
    if case.curvature and case.noise == "given" and any(isinstance(each, OnTheModel) for each in asked):
        progress("Drawing the nonlinear river's departures")
        _ = case.curvature.curves  # all filters share them, so no runtime counts them
    for estimator in asked:
        progress(f"Preparing: {estimator.name}")
        try:
            found.append(Entrant(estimator, prepared(estimator, case)))
        except ReductionError as error:
            notes.append(left_out(say("the_filter", name=estimator.name), error))
        else:
            notes += getattr(found[-1].ready, "notes", ())
    names = [each.ready.name for each in found]
    if not names:
        raise ValueError(
            " ".join(["No estimator is left to run. Give one, such as Filter().", *(n.text for n in notes)])
        )
    for name in (name for name in names if names.count(name) > 1):
        raise ValueError(f"Two estimators are named {name!r}. Give each once, with a name of its own.")
    return found, notes


def rank(estimator: Estimator) -> tuple[int, float]:
    """The findings rest on the smoother, else the full filter, the largest ensemble, the closest reduced
    filter, or any other."""
    if isinstance(estimator, EnsembleEstimator):
        return 0, 1 / estimator.asked.members
    if isinstance(estimator, FittedEstimator):
        return (1, -(estimator.size.order or 0)) if estimator.size else (0, -estimator.smooths)
    if not isinstance(estimator, KalmanEstimator):
        return {Baseline: 4, ModelAlone: 3}.get(type(estimator), 2), 0.0
    if estimator.reduced:
        return 1, estimator.reduced.loss
    return (0, -estimator.smooths) if estimator.reads else (3, 0.0)


def timed(estimator: Estimator, case: Case) -> tuple[Estimate, dict[str, float]]:
    """A pass that profits from no earlier one, with its `runtime_s` and `reduction_s`."""
    reduction_s, earlier_s = 0.0, 0.0
    if isinstance(estimator, KalmanEstimator):
        reduction_s = estimator.reduced.reduction_s if estimator.reduced else 0.0
        estimator, earlier_s = estimator.limited_to(case), case.run.seconds + estimator.departure.P0_s
    elif isinstance(estimator, FittedEstimator):
        estimator.ready(case)
        reduction_s, earlier_s = sum(each.seconds for each in estimator.reductions(case)), case.run.seconds
    elif isinstance(estimator, EnsembleEstimator):
        earlier_s = estimator.start_s
    elif isinstance(estimator, ModelAlone):
        earlier_s = case.run.seconds
    start = perf_counter()
    estimate = checked_estimate(estimator, case)
    return estimate, {"runtime_s": perf_counter() - start + earlier_s, "reduction_s": reduction_s}
