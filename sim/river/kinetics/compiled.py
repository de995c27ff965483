"""The step loop, compiled. Importing it loads numba."""

import inspect
import zlib
from collections.abc import Callable
from typing import Any

import numpy as np
from numba.extending import register_jitable

from sim.arrays import Array
from sim.compilation import cached_njit
from sim.river.kinetics import plain, reactor
from sim.river.kinetics.reactor import Chemistry, Work, change, react, refill
from sim.river.kinetics.system import System
from sim.stepping import compiled as linear
from sim.stepping.compiled import Factors, row_times, solve
from sim.transport.limiter import Rows, by_rows

for _function in (reactor.rates, reactor.differentiate, reactor.damp, reactor.ration, change, react, refill):
    # The loops allocate nothing, so counting references to their arrays would only cost time.
    register_jitable(error_model="numpy", _nrt=False)(_function)


class Stepper(plain.Stepper):
    def __init__(self, system: System) -> None:
        super().__init__(system)
        self._matrices = by_rows(system.transport), linear.factorize(system.regime.E)

    def advance(
        self, x: Array, u: Array, given: Array, w: Array, wanted: Array, totals: plain.Totals
    ) -> Array:
        system, states = self.system, np.empty((len(wanted), len(x)))
        u, given, w = (np.array(each, dtype=float, order="C") for each in (u, given, w))
        known = np.append(x, np.zeros(u.shape[1]))
        scratch = np.zeros((2, max(len(x), totals.extents.shape[1])))
        setting = (*self._matrices, system.theta, system.memory, system.days, system.chemistry, self.work)
        water = known[: len(system.theta)].reshape(-1, system.count)
        _advance(
            *setting,
            known,
            water,
            u,
            given,
            w,
            wanted.astype(np.int64),
            states,
            *totals,
            *scratch,
            np.zeros((2, system.count)),
        )
        x[:] = known[: len(x)]
        return states


def _kernel(version: int) -> Callable[..., Any]:
    """Numba renews its cache when this file or an enclosed value changes, but not when another file does."""

    def advance(
        transport: Rows,
        E: Factors,
        theta: Array,
        memory: Array,
        days: float,
        chemistry: Chemistry,
        work: Work,
        known: Array,
        water: Array,
        u: Array,
        given: Array,
        w: Array,
        wanted: Array,
        states: Array,
        exposure: Array,
        extents: Array,
        step: Array,
        spare: Array,
        local: Array,
    ) -> int:
        """`known` is the state and then the inputs, and `water` its first part as cells by variables."""
        n, count, saved = len(theta), water.shape[1], 0
        y, carried, run = local[0], local[1], spare[: extents.shape[1]]
        for k in range(len(u) + 1):
            if saved < len(wanted) and wanted[saved] == k:
                for i in range(states.shape[1]):
                    states[saved, i] = known[i]
                saved += 1
            if k == len(u):
                break
            for i in range(u.shape[1]):
                known[states.shape[1] + i] = u[k, i]
            for cell in range(len(water)):
                for i in range(count):
                    y[i], carried[i] = water[cell, i], row_times(transport, cell * count + i, known)
                for j in range(len(run)):
                    run[j] = 0.0
                react(chemistry, cell, given[k], y, carried, days, run, work)
                for j in range(len(run)):
                    extents[cell, j] += run[j]
                for i in range(count):
                    carried[i] *= days
                change(chemistry.reactions, chemistry.targets, chemistry.gains[cell], carried, run, y)
                for i in range(count):
                    step[cell * count + i] = y[i]
            solve(E, step, spare)
            for i in range(n):
                exposure[i] += known[i] + theta[i] * step[i]
                value = known[i] + step[i]
                known[i] = 0.0 if abs(value) < linear.NEGLIGIBLE else value
            is_quiet = True
            for i in range(len(memory)):
                is_quiet &= known[n + i] == 0
                known[n + i] = memory[i] * known[n + i] + np.sqrt(1 - memory[i] ** 2) * w[k, i]
            refill(chemistry.volumes, chemistry.donors, water, is_quiet)
        return version

    return cached_njit(advance, error_model="numpy")


_advance = _kernel(zlib.crc32((inspect.getsource(reactor) + inspect.getsource(linear)).encode()))
