"""The estimators that rest on the model: the open loop, the full and reduced filters, and the smoother."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

from estimation.case import Case
from estimation.estimator import Estimate
from estimation.linear.departure import DepartureModel
from estimation.linear.kalman_estimator import KalmanEstimator
from estimation.linear.order import OrderChooser
from estimation.linear.reduced import Reducer
from estimation.result import Note
from estimation.wording import say

_CHEAP_STATES = 150
_FULL: WeakKeyDictionary[Case, DepartureModel] = WeakKeyDictionary()
_REDUCERS: WeakKeyDictionary[Case, Reducer] = WeakKeyDictionary()


class OnTheModel:
    """An estimator that is the linear filter on some model of the departure from the open loop."""

    def prepare(self, case: Case) -> KalmanEstimator:
        raise NotImplementedError

    def estimate(self, case: Case) -> Estimate:
        return self.prepare(case).estimate(case)


@dataclass(frozen=True)
class OpenLoop(OnTheModel):
    """The model alone. With `reduced`, its band comes from a reduced model, as a very large one needs."""

    reduced: bool = False
    name = "open_loop"

    def prepare(self, case: Case) -> KalmanEstimator:
        if not self.reduced:
            return KalmanEstimator(self.name, full_model(case), reads=False)
        reference = reducer_of(case).reference
        text = say("full_skipped", states=case.model.n_states, reduced=len(reference.P0))
        return KalmanEstimator(self.name, reference, reads=False, notes=(Note("left_out", text),))


@dataclass(frozen=True)
class Filter(OnTheModel):
    """The Kalman filter, which uses the readings up to each time: the full one, or one reduced by `method`.

    A reduced one takes one of `order`, the H-infinity `tolerance`, and `extra_error_share`: the share by
    which its expected error may exceed the full filter's. `seed` is for the records that this is tried on.
    """

    method: str | None = None
    order: int | None = None
    tolerance: float | None = None
    extra_error_share: float | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        sizes = sum(size is not None for size in (self.order, self.tolerance, self.extra_error_share))
        if sizes != (self.method is not None):
            raise ValueError(
                "A reduced filter takes a method and one of order, tolerance and extra_error_share, as in "
                'Filter(method="bt", order=20). The full one, Filter(), takes none.'
            )

    @property
    def name(self) -> str:
        if self.method is None:
            return "full"
        return self.method if self.order is None else f"{self.method}-{self.order}"

    def prepare(self, case: Case) -> KalmanEstimator:
        """Raises `ReductionError` where the method cannot do what is asked."""
        if self.method is None:
            return KalmanEstimator(self.name, full_model(case))
        reducer, notes = reducer_of(case), []
        if self.extra_error_share:
            chooser = OrderChooser(case, reducer, self.seed)
            reduced = chooser.choose(self.method, self.extra_error_share)
            notes = [
                Note("reduction", say("order_chosen", name=reduced.name, extra=chooser.extra_error(reduced)))
            ]
        else:
            order = reducer.order_within(self.tolerance, self.method) if self.tolerance else self.order
            reduced = reducer.reduce(self.method, order or 0)
        return KalmanEstimator(reduced.name, reduced.departure, reduced=reduced, notes=tuple(notes))


@dataclass(frozen=True)
class Smoother(OnTheModel):
    """The full model's smoother, which uses the later readings too."""

    name = "smoother"

    def prepare(self, case: Case) -> KalmanEstimator:
        return KalmanEstimator(self.name, full_model(case), smooths=True)


def full_model(case: Case) -> DepartureModel:
    if case not in _FULL:
        _FULL[case] = DepartureModel.full(case.model, case.outputs)
    return _FULL[case]


def reducer_of(case: Case) -> Reducer:
    """A case is balanced once, for every method and order."""
    if case not in _REDUCERS:
        _REDUCERS[case] = Reducer(case.model, case.outputs)
    return _REDUCERS[case]


def balanced(case: Case) -> Reducer | None:
    return _REDUCERS.get(case)


def reference_model(case: Case) -> DepartureModel:
    """The full model; or, if the case has been balanced, one that hardly differs and is much cheaper."""
    if reducer := balanced(case):
        reference = reducer.reference
        if case not in _FULL or case.model.n_states > max(_CHEAP_STATES, 2 * len(reference.P0)):
            return reference
    return full_model(case)
