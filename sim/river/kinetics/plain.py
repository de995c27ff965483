"""The step loop in plain numpy: the test of the compiled one, and what runs where nothing can be compiled."""

from typing import NamedTuple

import numpy as np

from sim.arrays import Array
from sim.river.kinetics import reactor
from sim.river.kinetics.system import System


class Totals(NamedTuple):
    """Sums over the steps, for the mass balance."""

    exposure: Array
    """The states, as the fluxes saw them."""
    extents: Array
    """Cells by reactions."""


class Stepper:
    def __init__(self, system: System) -> None:
        self.system = system
        self.work = reactor.work_for(system.chemistry, system.count, len(system.program.timelines))

    def advance(self, x: Array, u: Array, given: Array, w: Array, wanted: Array, totals: Totals) -> Array:
        """Take a step for each row of `u`, `given` and `w`, changing `x`. Returns it after `wanted` steps."""
        states, rows = np.empty((len(wanted), len(x))), {k: row for row, k in enumerate(wanted.tolist())}
        for k in range(len(u) + 1):
            if k in rows:
                states[rows[k]] = x
            if k < len(u):
                self._step(x, u[k], given[k], w[k], totals)
        return states

    def _step(self, x: Array, u: Array, given: Array, w: Array, totals: Totals) -> None:
        system, chemistry, n = self.system, self.system.chemistry, len(self.system.theta)
        water, loads = x[:n].reshape(-1, system.count), x[n:]
        carried = (system.transport @ np.append(x, u)).reshape(water.shape)
        extents = np.zeros_like(totals.extents)
        for cell, y in enumerate(water.copy()):
            reactor.react(chemistry, cell, given, y, carried[cell], system.days, extents[cell], self.work)
        explicit = system.days * carried + system.gained(extents)
        change = system.regime.solve(np.pad(explicit.ravel(), (0, len(loads))))[:n]
        totals.exposure[:n] += x[:n] + system.theta * change
        totals.extents[:] += extents
        x[:n] += change
        reactor.refill(chemistry.volumes, chemistry.donors, water, not loads.any())
        loads[:] = system.memory * loads + np.sqrt(1 - system.memory**2) * w
