"""The unknown loads' means over a record: their covariance, and what the stations can tell of them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.linalg import block_diag

from estimation.answers.statistics import Interval
from estimation.case import Case
from estimation.kalman import Dynamics
from estimation.linear.departure import DepartureModel
from estimation.linear.kalman_estimator import KalmanEstimator
from estimation.linear.residuals import residuals
from estimation.linear.usual_loads import learn_usual_loads, steady_load_gain
from estimation.linear.variants import about_zero, regime_shares, steps_until
from estimation.readings import Readings
from sim.arrays import Array

MOST_LOADS = 300
"""Each pair of loads is an output of the pass that finds their covariance."""

_LEAST_EXPLAINED = 0.02
_SAME_ESTIMATE = 0.9


@dataclass(frozen=True, eq=False)
class MeanLoads:
    """Each load is counted in its own standard deviations, of which `kg_per_day` is the size."""

    mean: Array
    covariance: Array
    prior: Array
    """The covariance without any reading."""
    kg_per_day: Array

    def total(self, loads: list[int]) -> Interval:
        """The sum of these loads, in kg a day."""
        size = self.kg_per_day[loads]
        variance = size @ self.covariance[np.ix_(loads, loads)] @ size
        return Interval.normal(float(size @ self.mean[loads]), np.sqrt(max(variance, 0.0)))

    @cached_property
    def seen(self) -> Array:
        return (self.prior - self.covariance).diagonal() > _LEAST_EXPLAINED * self.prior.diagonal()

    def groups(self, loads: list[int], in_a_row: bool = True) -> list[list[int]]:
        """These loads, in runs that the stations cannot tell apart.

        The prior less the posterior is the covariance of the estimates. Two estimates that always move
        together are one figure, shared out by the prior. Unless the loads lie `in_a_row`, one may go on
        with any earlier run, as a tributary does with the stretch that it joins.
        """
        explained = self.prior - self.covariance
        sd = np.sqrt(np.where(self.seen, explained.diagonal(), np.inf))
        alike = explained / np.outer(sd, sd)
        runs: list[list[int]] = []
        for load in loads:
            ends = [(run, run[-1:] if in_a_row else run) for run in (runs[-1:] if in_a_row else runs)]
            likeness = [alike[load, end].max() for _, end in ends]
            if max(likeness, default=0) > _SAME_ESTIMATE:
                ends[int(np.argmax(likeness))][0].append(load)
            else:
                runs.append([load])
        return runs


def load_sizes(case: Case) -> Array:
    """Each load's standard deviation in kg a day (regimes by loads). The boundary's changes with the flow."""
    gains = (steady_load_gain(case, regime) for regime in case.model.regimes)
    return np.array([gain[case.outputs.loads].diagonal() for gain in gains])


def mean_loads(case: Case, departure: DepartureModel, end_s: float) -> MeanLoads:
    """The loads' means up to `end_s`, given every reading. The filter carries their sums as extra states."""
    sizes, steps = load_sizes(case), steps_until(case.model, end_s)
    count = sizes.shape[1]
    first, second = np.triu_indices(count)
    pairs = sparse.eye_array(count, format="csr")[first] + sparse.eye_array(count, format="csr")[second]
    summing = KalmanEstimator("sums", _with_sums(case, departure, 1 / (sizes * steps), pairs / 2))
    outputs = replace(case.outputs.stations_only(), n_loads=len(first))
    end, record = np.array([steps * case.model.dt]), residuals(case)

    def moments(read: Readings) -> tuple[Array, Array]:
        estimate = summing.estimate(about_zero(case.model, outputs, end, read))
        halfway = np.zeros((count, count))
        halfway[first, second] = halfway[second, first] = estimate.spread[0, outputs.loads] ** 2
        own = halfway.diagonal()
        return estimate.mean[0, outputs.loads][first == second], 2 * halfway - (own[:, None] + own) / 2

    (mean, covariance), (_, prior) = moments(record), moments(record[:0])
    shares = regime_shares(case.model, end_s)
    usual = shares @ (learn_usual_loads(case).mean[:, case.outputs.loads] / sizes)
    if usual.any():
        # A constant was fitted too. Its spread is that of the patterns which the stations could show.
        wider = prior + np.eye(count) * (usual @ usual) / min(count, len(np.unique(record.output)))
        information = np.linalg.pinv(covariance, hermitian=True) - np.linalg.inv(prior)
        covariance, prior = np.linalg.inv(_positive_part(information) + np.linalg.inv(wider)), wider
    return MeanLoads(usual + mean, covariance, prior, shares @ sizes)


def _with_sums(
    case: Case, departure: DepartureModel, weights: Array, readout: sparse.sparray
) -> DepartureModel:
    """The departure with a running sum of each weighted load. It gives the stations, then sums of sums."""
    count, stations = weights.shape[1], case.outputs.stations_only().size
    identity = sparse.eye_array(count)

    def extended(d: Dynamics, weight: Array) -> Dynamics:
        C = sparse.csr_array(d.C)
        added = sparse.diags_array(weight) @ C[case.outputs.loads]
        return Dynamics(
            sparse.block_array([[sparse.csr_array(d.A), None], [added, identity]], format="csr"),
            sparse.vstack([sparse.csr_array(d.G), sparse.csr_array((count, d.G.shape[1]))], format="csr"),
            sparse.block_diag([C[:stations], readout], format="csr"),
            None if d.E is None else sparse.block_diag([d.E, identity], format="csr"),
        )

    carry = departure.handover
    return DepartureModel(
        tuple(map(extended, departure.dynamics, weights)),
        np.pad(departure.P0, (0, count)),
        0.0,
        np.pad(departure.truncation[:, :stations], ((0, 0), (0, readout.shape[0]))),
        (lambda old, new: block_diag(carry(old, new), np.eye(count))) if carry else None,
    )


def _positive_part(symmetric: Array) -> Array:
    values, vectors = np.linalg.eigh(symmetric)
    return vectors * values.clip(0) @ vectors.T
