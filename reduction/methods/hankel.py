"""Glover's optimal Hankel-norm approximation."""

import numpy as np

from reduction.algorithms.dense import Dense
from reduction.algorithms.gramians import EQUAL_VALUES, Balanced
from reduction.algorithms.splitting import split
from reduction.errors import ReductionError
from reduction.wording import say
from sim.arrays import Array


def hankel_approximation(full: Balanced, order: int) -> Dense:
    """The model of this order whose error has the least Hankel norm, sigma(order + 1)."""
    sigma = full.floor(order)
    system = full.system.leading(full.order_within(1e-7 * sigma))
    dilation = _all_pass_dilation(system.to_half_plane(), full.values[: system.order], sigma)
    stable, antistable, *_ = split(dilation)
    if stable.order != order:
        raise ReductionError(say("hankel_lost", order=order))
    # The dropped antistable part is best replaced by a constant midway along its response.
    steady = -antistable.C @ np.linalg.solve(antistable.A, antistable.B)
    stable = stable._replace(D=stable.D + steady / 2)
    return stable.to_disc(1.0) if system.discrete else stable


def _all_pass_dilation(system: Dense, values: Array, sigma: float) -> Dense:
    """A system with gain error at most sigma, and as many stable poles as there are values above it."""
    repeated = np.abs(values - sigma) <= EQUAL_VALUES * sigma
    A = system.A[np.ix_(~repeated, ~repeated)]
    B, C, S = system.B[~repeated], system.C[:, ~repeated], values[~repeated]
    U = -np.linalg.pinv(system.C[:, repeated].T, rcond=1e-8) @ system.B[repeated]
    gamma = (S - sigma) * (S + sigma)
    right = 1 / np.sqrt(np.abs(gamma))
    left = (np.sign(gamma) * right)[:, None]
    return Dense(
        left * (sigma**2 * A.T + S[:, None] * A * S - sigma * C.T @ U @ B.T) * right,
        left * (S[:, None] * B + sigma * C.T @ U),
        (C * S + sigma * U @ B.T) * right,
        system.D - sigma * U,
        discrete=False,
    )
