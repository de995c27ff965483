"""Gramian factors, Hankel singular values and the H-infinity norm of a user's system."""

from typing import Any

import numpy as np

from reduction.algorithms.dense import Dense
from reduction.algorithms.gramians import balanced, factors
from reduction.algorithms.norms import peak_gain
from reduction.algorithms.poles import is_stable
from reduction.algorithms.splitting import Parts, split
from reduction.errors import ReductionError
from reduction.sparse.projection import MAX_DENSE_STATES, low_rank_factors, project
from reduction.wording import say
from sim import StateSpace
from sim.arrays import Array

MAX_FALLBACK_STATES = 2000
"""Up to here, a system that defeats the projection is treated densely after all."""


def parts_of(system: StateSpace) -> Parts:
    """Dense stable and unstable parts, by projection if the system is large and sparse."""
    if _is_large_and_sparse(system):
        try:
            parts = project(system)
            if system.n_states > MAX_FALLBACK_STATES or (parts.loss and parts.loss.share < 0.01):
                return parts
        except ReductionError:
            if system.n_states > MAX_FALLBACK_STATES:
                raise
    return split(Dense.of(system))


def _is_large_and_sparse(system: StateSpace) -> bool:
    n = system.n_states
    entries = sum((M != 0).sum() for M in (system.A, system.E) if M is not None)
    return n > MAX_DENSE_STATES and entries < 0.2 * n**2


def gramian_factors(system: Any) -> tuple[Array, Array]:
    """Lc and Lo such that the Gramians are Lc Lc' and Lo Lo'; for a large sparse system, of low rank.

    With an E, they are the Gramians of (inv(E) A, inv(E) B, C).
    """
    system = StateSpace.from_system(system)
    if _is_large_and_sparse(system):
        return low_rank_factors(system)
    matrices = Dense.of(system)
    if not is_stable(matrices.A, matrices.discrete):
        raise ReductionError(say("no_gramians"))
    return factors(matrices)


def hankel_singular_values(system: Any) -> Array:
    """In falling order, one for each state; for a large sparse system, estimates of the leading ones."""
    stable, unstable, *_ = parts_of(StateSpace.from_system(system))
    if unstable.order:
        raise ReductionError(say("no_gramians"))
    return balanced(stable).values


def hinf_norm(system: Any) -> float:
    """The largest gain at any frequency; infinite if unstable, and an estimate if large and sparse."""
    stable, unstable, *_ = parts_of(StateSpace.from_system(system))
    if unstable.order:
        return np.inf
    full = balanced(stable)
    return peak_gain(full.system.leading(full.order_within(1e-9 * full.floor(0))))
