"""The step loop in plain numpy: the test of the compiled one, and what runs where nothing can be compiled."""

from typing import NamedTuple

import numpy as np

from sim.arrays import Array
from sim.model import Regime
from sim.transport.limiter import Faces, Front, limit


class Limiting(NamedTuple):
    faces: Faces
    front: Front
    shown: Array
    """Filled with `Front.shown` after each of the wanted steps."""


class Stepper:
    def __init__(self, regime: Regime) -> None:
        self._regime = regime

    def advance(
        self,
        x: Array,
        u: Array,
        w: Array,
        wanted: Array,
        total: Array | None = None,
        limiting: Limiting | None = None,
    ) -> Array:
        """Take a step for each row of `u`, changing `x`, and return the states after `wanted` steps.

        `w` has a row for each step, or one for all. Each state that a step starts from is added to `total`.
        """
        regime, states = self._regime, np.empty((len(wanted), len(x)))
        rows = {k: row for row, k in enumerate(wanted.tolist())}
        for k in range(len(u) + 1):
            if k in rows:
                states[rows[k]] = x
                if limiting:
                    limiting.shown[rows[k]] = limiting.front.shown
            if k == len(u):
                break
            if total is not None:
                total += x
            Bu = regime.B @ u[k]
            right = regime.A @ x + Bu + (limiting.front.owed if limiting else 0.0)
            x[:] = regime.solve(right) + regime.G @ w[min(k, len(w) - 1)]
            if limiting:
                faces, front, _ = limiting
                limit(faces, front, np.tensordot(u[k], faces.steady, 1), x, right, Bu)
        return states
