"""The parts of a model that a user gives as matrices."""

from typing import Any

import numpy as np
from scipy import linalg, sparse

from sim.arrays import Array, Matrix, dense
from sim.statespace import checks
from sim.topology import require_inside

_LONGEST_SPIN_UP = 10_000
_SETTLED = 1e-6
"""The share of a state's variance that one more step of spin-up may still add."""
_TRANSIENT_STEPS = 50
_GROWN = 100


def noise_factor(Q: Any, n_states: int) -> Matrix:
    """L with L L' = Q, and no more columns than that needs. A number or a vector is Q's diagonal."""
    Q = checks.real_array("Q", Q)
    if Q.ndim < 2:
        variances = np.full(n_states, Q) if Q.size == 1 else checks.vector("Q", Q, n_states, "states")
        Q = sparse.diags_array(variances)
    Q = sparse.csr_array(checks.square("Q", Q, n_states))
    fault = "Q must be a covariance: symmetric, and with no negative eigenvalue."
    noisy = np.flatnonzero(abs(Q).sum(axis=0) + abs(Q).sum(axis=1))
    if (Q.diagonal()[noisy] <= 0).any():
        raise ValueError(fault)
    spreads = sparse.diags_array(np.sqrt(Q.diagonal()), format="csr")[:, noisy]
    if Q.count_nonzero() == len(noisy):
        return spreads
    # As correlations, so that a state in small units is not taken for rounding.
    sd = spreads.sum(axis=0)
    correlation = dense(Q[noisy][:, noisy]) / np.outer(sd, sd)
    variances, shapes = linalg.eigh(correlation)
    if variances[0] < -1e-8 * variances[-1] or not np.allclose(correlation, correlation.T):
        raise ValueError(fault)
    kept = variances > 1e-13 * variances[-1]
    return sparse.csr_array(spreads @ (shapes[:, kept] * np.sqrt(variances[kept])))


def spin_up(A: Matrix, L: Matrix) -> int:
    """The steps after which a kick of noise has faded from every state.

    A random walk gets the longest spin-up, which leaves its start to the readings. A growing state is
    stopped well before it overflows.
    """
    x = L @ np.random.default_rng(0).standard_normal(L.shape[1])
    variances, totals = np.zeros(len(x)), []
    for k in range(_LONGEST_SPIN_UP):
        variances += x**2
        totals.append(variances.sum())
        grows = k >= min(2 * len(x), _TRANSIENT_STEPS) and totals[k] > _GROWN * totals[k // 2]
        if grows or (x**2 <= _SETTLED * variances).all():
            break
        x = A @ x
    return k + 1


def known_inputs(u: Any, steps: int, n_inputs: int) -> Array:
    """A row for each step and one for the end, from a constant or from a row for each step."""
    u = dense(checks.real_array("u", u))
    if u.ndim < 2:
        u = u.reshape(-1, 1) if n_inputs == 1 else u.reshape(1, -1)
    if u.ndim > 2 or u.shape[1] != n_inputs or (len(u) != 1 and len(u) < steps):
        raise ValueError(
            f"u needs a value for each of the {n_inputs} columns of B, once or for each of the {steps} "
            f"steps, but its shape is {u.shape}."
        )
    return u[np.minimum(np.arange(steps + 1), len(u) - 1)]


def rising_positions(positions_m: Any, n_rows: int, of: str) -> Array:
    positions = checks.vector("positions_m", positions_m, n_rows, of)
    if not n_rows or positions[0] < 0 or (np.diff(positions) <= 0).any():
        raise ValueError("positions_m must rise, from 0 or more.")
    return positions


def padded(matrix: Matrix, n_rows: int, n_columns: int) -> Matrix:
    """A sparse copy, with zeros added below and to the right."""
    larger = sparse.csr_array(matrix, copy=True)
    larger.resize((n_rows, n_columns))
    return larger


def readout(
    C: Matrix, known_m: Array, length_m: float, n_inputs: int, name: str, variable: str, positions_m: Array
) -> tuple[Matrix, Matrix]:
    """C's rows, which hold at `known_m`: linear between those, and the same beyond the outermost."""
    if variable != name:
        raise ValueError(f"The model has no {variable}. Its variable is {name}.")
    positions = np.array(positions_m, dtype=float, ndmin=1)
    require_inside(positions, length_m)
    place = np.interp(positions, known_m, np.arange(len(known_m)))
    before, after = np.floor(place).astype(int), np.ceil(place).astype(int)
    between = C[before] + sparse.diags_array(place - before) @ (C[after] - C[before])
    return between, sparse.csr_array((len(positions), n_inputs))
