"""A fitted variable as the states that the filter carries, and what they say of every output."""

from dataclasses import dataclass, replace
from time import perf_counter
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse

from estimation.fitted.fit import Fit
from estimation.kalman import Dynamics
from reduction import Balancing, Reduction, balance
from sim.arrays import Array, dense
from sim.statespace import StateSpace

_FINEST_STEP = 1e-3
"""Of the quickest change. Times that share no longer step are rounded to this."""
_ROUNDING = 1e-13


class Component(NamedTuple):
    """States with dx/dt = F x + noise and the stationary covariance S, which add C x to the outputs."""

    F: Array
    S: Array
    C: Array
    rate: float
    """At which it fades; 0 if it lasts."""


@dataclass(frozen=True, eq=False)
class States:
    components: tuple[Component, ...]
    unseen: Array
    """For each output, the variance that no state carries: between the stations, or lost in a reduction."""
    lasting: Array
    """The part of that which never changes."""
    quickest_s: float

    @classmethod
    def of(cls, fit: Fit) -> "States":
        """Between the stations, each part is its best guess from the stations, plus something independent."""
        structure, values, setting = fit.structure, fit.values, fit.structure.setting
        S, _ = fit.objective.covariance(values)
        components, unseen = [], []
        for part, phases in structure.blocks:
            own = S[phases[0], phases[0]] / part.coupling[0, 0]
            cross, variance = np.zeros((setting.n_outputs, len(own))), np.zeros(setting.n_outputs)
            for term, correlation in structure.correlations(part, values, len(setting.own)):
                cross[setting.own] += values[term.spread] ** 2 * correlation
                variance[setting.own] += values[term.spread] ** 2
            if part is structure.blocks[-1].part:
                cross[setting.own] += structure.vague_variance
                variance[setting.own] += structure.vague_variance
                for name, pattern in structure.patterns(fit.scale).items():
                    cross += values.get(name, 0) ** 2 * pattern @ pattern[structure.stations].T
                    variance += values.get(name, 0) ** 2 * (pattern**2).sum(axis=1)
            C = cross @ linalg.pinvh(own, rtol=_ROUNDING)
            C[structure.stations] = 1.0 if part.is_uniform else np.eye(len(own))
            unseen.append((variance - (C * cross).sum(axis=1)).clip(0))
            rate = 1 / values[part.memory] if part.memory else 0.0
            F, read = np.kron(part.generator(rate), np.eye(len(own))), part.weights(np.zeros(1)).T
            components.append(Component(F, np.kron(part.coupling, own), np.kron(read, C), rate))
        if structure.transport:
            rate, carried = structure.load_rate(values), S[structure.carried, structure.carried]
            components.append(
                Component(
                    structure.transport.generator(rate), carried, structure.carried_readout(fit.scale), rate
                )
            )
        quickest = max(np.abs(np.linalg.eigvals(each.F)).max() for each in components)
        return cls(tuple(components), np.sum(unseen, axis=0), unseen[-1], max(1 / quickest, 1.0))

    @property
    def fading(self) -> list[Component]:
        return [each for each in self.components if each.rate]

    @property
    def n_fading(self) -> int:
        return sum(len(each.F) for each in self.fading)

    @property
    def P0(self) -> Array:
        return linalg.block_diag(*(each.S for each in self.components))

    def step_s(self, moments_s: Array) -> float:
        common = np.gcd.reduce(np.round(1000 * moments_s).astype(np.int64)) / 1000
        return max(float(common), _FINEST_STEP * self.quickest_s)

    def dynamics(self, step_s: float, rows: Array) -> Dynamics:
        turns = [linalg.expm(each.F * step_s) for each in self.components]
        noises = [
            _root(each.S - A @ each.S @ A.T) if each.rate else np.zeros((len(A), 1))
            for each, A in zip(self.components, turns, strict=True)
        ]
        A, G = (sparse.csr_array(linalg.block_diag(*blocks)) for blocks in (turns, noises))
        return Dynamics(A, G, sparse.csr_array(np.hstack([each.C[rows] for each in self.components])))


class FadingReducer:
    """Reduces the states that fade. Those that last cannot be, and are kept.

    A Hankel value grows with the root of the memory, so plain balancing would spend the order on slow drifts.
    The basis is therefore chosen with each part's noise scaled by the root of its rate, and the true noise is
    then projected on it.
    """

    def __init__(self, states: States, rows: Array) -> None:
        """`rows` are the outputs that decide what is kept."""
        start, fading = perf_counter(), states.fading
        self.states, self.unit = states, float(np.exp(np.mean([np.log(each.rate) for each in fading])))
        noises = [_root(-(each.F @ each.S + each.S @ each.F.T) / self.unit) for each in fading]
        self.scaling = np.repeat(
            [np.sqrt(each.rate / self.unit) for each in fading], [len(B.T) for B in noises]
        )
        self.F, self.B = (
            linalg.block_diag(*(each.F for each in fading)) / self.unit,
            linalg.block_diag(*noises),
        )
        self.C = np.hstack([each.C for each in fading])
        self.system = StateSpace(self.F, self.B * self.scaling, self.C[rows] / np.sqrt(len(rows)), dt=None)
        self.balancing: Balancing = balance(self.system)
        self.seconds = perf_counter() - start

    def reduce(
        self, method: str, order: int | None, tolerance: float | None = None
    ) -> tuple[States, Reduction]:
        """The outputs are read by regression on the reduced states, as in `linear.reduced`."""
        order = order and min(order, self.balancing.max_order)
        reduction = self.balancing.reduce(order, method, tolerance=tolerance)
        F, B = dense(reduction.system.A), dense(reduction.system.B) / self.scaling
        S = linalg.solve_continuous_lyapunov(F, -B @ B.T)
        # States of equal variance keep the filter's rounding small.
        size = np.sqrt(S.diagonal().clip(np.finfo(float).tiny ** 0.25))
        F, B, S = F * size / size[:, None], B / size[:, None], (S + S.T) / 2 / np.outer(size, size)
        cross = self.C @ linalg.solve_sylvester(self.F, F.T, -self.B @ B.T)
        C = cross @ linalg.pinvh(S, rtol=1e-11)
        whole = sum(((each.C @ each.S) * each.C).sum(axis=1) for each in self.states.fading)
        lasting = [each for each in self.states.components if not each.rate]
        reduced = replace(
            self.states,
            components=(Component(F * self.unit, S, C, self.unit), *lasting),
            unseen=self.states.unseen + (whole - (C * cross).sum(axis=1)).clip(0),
        )
        return reduced, reduction


def _root(covariance: Array) -> Array:
    """A factor with no more columns than the rank."""
    values, vectors = np.linalg.eigh((covariance + covariance.T) / 2)
    kept = values >= _ROUNDING * values[-1]
    return vectors[:, kept] * np.sqrt(values[kept].clip(0)) if kept.any() else np.zeros((len(values), 1))
