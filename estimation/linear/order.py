"""Choosing a reduced filter's order without the truth."""

from dataclasses import replace

import numpy as np

from estimation.case import Case, simulate_outputs
from estimation.linear.kalman_estimator import KalmanEstimator
from estimation.linear.reduced import ReducedModel, Reducer
from estimation.wording import say
from reduction import ReductionError

_MOMENTS_WANTED = 1500
_MOST_DRAWS = 16


class OrderChooser:
    """Finds the lowest order whose expected error is within a share of the full filter's.

    The full filter's error is independent of anything computed from the readings. So a reduced filter's mean
    squared error is the full filter's variance plus the mean square of the gap between the two estimates.
    That gap is averaged over records drawn from the model on the case's own schedule.
    """

    def __init__(self, case: Case, reducer: Reducer, seed: int) -> None:
        self.reducer = reducer
        self.outputs = case.outputs
        moments = max(len(np.unique(case.readings.time_s)), 1)
        streams = np.random.default_rng([seed, 1]).spawn(
            int(np.clip(_MOMENTS_WANTED // moments, 1, _MOST_DRAWS))
        )
        self.draws = [_redrawn(case, rng) for rng in streams]
        reference = KalmanEstimator("reference", reducer.reference)
        self.best = [reference.estimate(draw) for draw in self.draws]

    def extra_error(self, reduced: ReducedModel) -> float:
        """The share by which the field's expected RMSE exceeds the full filter's, for the worst variable."""
        estimator = KalmanEstimator(reduced.name, reduced.departure)
        pairs = zip(self.draws, self.best, strict=True)
        gap = np.mean(
            [np.mean((estimator.estimate(d).mean - best.mean) ** 2, axis=0) for d, best in pairs], axis=0
        )
        floor = np.mean(self.best[0].spread ** 2, axis=0)
        fields = [self.outputs.field(variable) for variable in self.outputs.variables]
        return max(np.sqrt(1 + gap[f].sum() / floor[f].sum()) - 1 for f in fields if floor[f].any())

    def choose(self, method: str, share: float) -> ReducedModel:
        """Bisect for an order that is within `share` while the one below it is not.

        A refused order counts as too low until the method has accepted one, and as too high after.
        """
        low, high, order = 0, self.reducer.max_order + 1, 4
        chosen, accepted, refusals = None, False, list[str]()
        while high - low > 1:
            order = min(order, high - 1)
            try:
                reduced = self.reducer.reduce(method, order)
            except ReductionError as error:
                low, high = (low, order) if accepted else (order, high)
                refusals = [error.args[0]]
            else:
                accepted = True
                if self.extra_error(reduced) <= share:
                    chosen, high = reduced, order
                else:
                    low = order
            order = max(min(2 * low, (low + high) // 2), low + 1)
        if chosen is None:
            raise ReductionError(
                say("sentences", items=[say("no_order", method=method, share=share), *refusals])
            )
        return chosen


def _redrawn(case: Case, rng: np.random.Generator) -> Case:
    """The case with readings of a river drawn from its own model."""
    record, stations = case.readings, case.outputs.stations_only()
    river = np.empty(0)
    if len(record):
        river = simulate_outputs(case.process, stations, case.times_s, rng)[
            case.rows(record.time_s), record.output
        ]
    value = river + record.sd * rng.standard_normal(len(record))
    record = replace(record, value=value, bound=np.zeros_like(record.bound))
    return replace(case, readings=record, learn_usual_loads=False, errors={})
