"""Balanced truncation and singular perturbation: two ways to drop a balanced system's last states."""

import numpy as np

from reduction.algorithms.dense import Dense
from reduction.algorithms.gramians import Balanced


def truncate(full: Balanced, order: int) -> Dense:
    """Balanced truncation: the dropped states are zero."""
    return full.system.leading(order)


def residualize(full: Balanced, order: int) -> Dense:
    """Singular perturbation approximation: the dropped states are at their steady values."""
    A, B, C, D, discrete = full.system
    r = order
    rest = np.eye(len(A) - r) - A[r:, r:] if discrete else -A[r:, r:]
    from_states, from_inputs = np.linalg.solve(rest, A[r:, :r]), np.linalg.solve(rest, B[r:])
    return Dense(
        A[:r, :r] + A[:r, r:] @ from_states,
        B[:r] + A[:r, r:] @ from_inputs,
        C[:, :r] + C[:, r:] @ from_states,
        D + C[:, r:] @ from_inputs,
        discrete,
    )
