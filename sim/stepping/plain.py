"""The step loop in plain numpy: the test of the compiled one, and what runs where nothing can be compiled."""

import numpy as np

from sim.arrays import Array
from sim.model import Regime


class Stepper:
    def __init__(self, regime: Regime) -> None:
        self._regime = regime

    def advance(self, x: Array, u: Array, w: Array, wanted: Array, total: Array | None = None) -> Array:
        """Take a step for each row of `u`, changing `x`, and return the states after `wanted` steps.

        `w` has a row for each step, or one for all. Each state that a step starts from is added to `total`.
        """
        regime, states = self._regime, np.empty((len(wanted), len(x)))
        rows = {k: row for row, k in enumerate(wanted.tolist())}
        for k in range(len(u) + 1):
            if k in rows:
                states[rows[k]] = x
            if k == len(u):
                break
            if total is not None:
                total += x
            x[:] = regime.solve(regime.A @ x + regime.B @ u[k]) + regime.G @ w[min(k, len(w) - 1)]
        return states
