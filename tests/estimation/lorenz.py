"""Lorenz's chaotic model of 1996 as a user's own process, set up as in Sakov and Oke (2008)."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from estimation import Ensemble
from estimation.case import Case
from estimation.outputs import Outputs
from estimation.readings import Readings
from sim import Model

SIZE, FORCE, STEP = 40, 8.0, 0.05
_NEXT, _LAST, _BEFORE_LAST = ((np.arange(SIZE) + by) % SIZE for by in (1, -1, -2))


def _rate(x):
    return (x[_NEXT] - x[_BEFORE_LAST]) * x[_LAST] - x + FORCE


class Lorenz96:
    dt, length_m, variables = 1.0, SIZE - 1.0, {"x": "m"}

    def __init__(self, steps):
        self.steps, self.x0 = steps, FORCE + np.eye(SIZE)[0]
        for _ in range(200):
            self.x0 = self.step(self.x0, 0)

    def step(self, x, k, rng=None):
        first = _rate(x)
        second = _rate(x + STEP / 2 * first)
        third = _rate(x + STEP / 2 * second)
        return x + STEP / 6 * (first + 2 * second + 2 * third + _rate(x + STEP * third))

    def observe(self, x, k, variable, positions_m):
        return x[np.asarray(positions_m, dtype=int)]

    def constrain(self, x):
        return x

    def linearize(self):
        return self._doubt

    @cached_property
    def _doubt(self):
        """It only says how far the start is in doubt."""
        unit = np.eye(SIZE)
        still = Model.from_matrices(
            0 * unit, Q=0 * unit, positions_m=np.arange(SIZE), dt=1, duration_s=self.steps, variable="x"
        )
        regime = replace(still.regimes[0], A=0 * unit, B=np.empty((SIZE, 0)), G=0.3 * unit)
        return replace(still, regimes=(regime,), x0=self.x0, spin_up_steps=1)


def analysis_error(steps, seed=0):
    """Of 24 members with an inflation of 1.02. Every state is read at every step, with an error of 1."""
    process, rng = Lorenz96(steps), np.random.default_rng(seed)
    truth = [process.x0 + 0.3 * rng.standard_normal(SIZE)]
    for k in range(steps):
        truth.append(process.step(truth[-1], k))
    times_s, read = np.arange(steps + 1.0), np.ravel(truth) + rng.standard_normal(np.size(truth))
    readings = Readings(
        times_s.repeat(SIZE),
        np.tile(np.arange(SIZE), steps + 1),
        read,
        0 * read + 1,
        np.zeros(len(read), int),
    )
    outputs = Outputs(("x",), {str(i): float(i) for i in range(SIZE)}, np.empty(0))
    estimate = Ensemble(24, 1.02, seed).estimate(Case.build(process, outputs, times_s, readings))
    return np.sqrt(np.mean((estimate.mean - truth)[100:] ** 2, axis=1)).mean()
