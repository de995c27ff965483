"""One pass of the filter or the smoother over a case."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from time import perf_counter

import numpy as np

from estimation.case import Case
from estimation.departures import departures
from estimation.deviation import Deviation
from estimation.kalman import Measurements, Pass, Problem, run_filter, run_smoother
from estimation.usual_loads import learn_usual_loads
from sim.arrays import Array


@dataclass(frozen=True, eq=False)
class Estimate:
    mean: Array
    """Times by outputs."""
    sd: Array
    expected: Array
    """For each reading, what the filter expected before it saw any reading of that moment."""
    expected_sd: Array
    raw: Pass
    """The filter's own account, of the deviation alone."""
    runtime_s: float


@dataclass(frozen=True, eq=False)
class Estimator:
    """A way to estimate: the open loop reads nothing, a filter the past, the smoother everything."""

    name: str
    deviation: Deviation
    reads: bool = True
    smooths: bool = False
    reduction_s: float = 0.0

    def estimate(
        self, case: Case, times_s: Array | None = None, shocks: Sequence[Array] | None = None
    ) -> Estimate:
        """The outputs at `times_s`, which are among the case's times and by default all of them.

        With `shocks`, directions of the state for each regime, the smoother also tests for jumps along them.
        """
        start = perf_counter()
        if not self.reads:
            case = case.given(case.record[:0])
        times_s = case.times_s if times_s is None else times_s
        usual, truncation = learn_usual_loads(case), self.deviation.truncation
        record = departures(case, usual)
        # To a reduced filter, the part of the river that it lacks is one more error in each reading.
        variance = record.sd**2 + truncation[case.regimes(record.time_s), record.output]
        problem = self._problem(case, times_s, record.value, variance)
        raw = run_smoother(problem, shocks) if self.smooths else run_filter(problem)

        regime = case.regimes(times_s)
        mean = case.open_loop[case.rows(times_s)] + usual.mean[regime] + raw.mean
        sd = np.sqrt(raw.variance.clip(0) + (truncation + usual.variance)[regime])
        seconds = case.open_loop_s + self.deviation.P0_s + perf_counter() - start
        expected = case.record.value - record.value + raw.predicted
        return Estimate(mean, sd, expected, np.sqrt(raw.predicted_variance), raw, seconds)

    def log_likelihood(self, case: Case) -> float:
        return float(self.estimate(case, np.empty(0)).raw.log_likelihood)

    def _problem(self, case: Case, times_s: Array, value: Array, variance: Array) -> Problem:
        record, deviation = case.record, self.deviation
        moments = np.union1d(times_s, record.time_s)
        step, fraction = case.model.locate(moments)
        readings = Measurements(
            np.searchsorted(moments, record.time_s), record.output, value, variance, record.bound
        )
        saved = np.isin(moments, times_s)
        return Problem(
            deviation.dynamics,
            case.model.periods,
            step,
            fraction,
            saved,
            readings,
            deviation.P0,
            deviation.handover,
        )

    def limited_to(self, case: Case) -> "Estimator":
        """The same estimator for a case with fewer outputs, and with no work kept from earlier passes."""
        return replace(self, deviation=self.deviation.limited_to(case.outputs))
