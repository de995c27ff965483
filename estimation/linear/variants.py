"""Variants of a case and of its model, for questions about the departure from the open loop."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from estimation.case import Case, OpenLoopRun
from estimation.outputs import Outputs
from estimation.readings import Readings
from sim.arrays import Array, Matrix
from sim.model import Model, Regime
from sim.topology import INSIDE_M
from sim.units import DAY_S, LONGEST_TRAVEL_S

_MEMORIES_IN_SPIN_UP = 4
_CHUNK_STEPS = 50_000


def about_zero(model: Model, outputs: Outputs, times_s: Array, record: Readings) -> Case:
    """A case whose readings are residuals. It needs no simulation, so it can have any times."""
    moments = np.union1d(times_s, record.time_s)
    zeros = OpenLoopRun(moments, np.broadcast_to(0.0, (len(moments), outputs.size)))
    return Case(model, model, outputs, times_s, record, zeros)


def unforced(model: Model) -> Model:
    """The model from rest, with no known inputs. What happens in it is a departure, and so is linear."""
    return replace(
        model,
        x0=np.zeros(model.n_states),
        limits_fronts=False,
        forcing=lambda steps: np.zeros((len(steps), len(model.inputs))),
    )


def summed_over_steps(regime: Regime, x: Array) -> Array:
    """The sum of the states that follow from x, itself included, when nothing else drives them."""
    E, factors = _factored(regime)
    return factors.solve(E @ x)


def _factored(regime: Regime) -> tuple[Matrix, Any]:
    """E, and the factors of E - A."""
    E = sparse.eye_array(regime.A.shape[0]) if regime.E is None else regime.E
    return E, splu(sparse.csc_array(E - regime.A))


def memory_s(model: Model) -> float:
    """About the longest time in which a disturbance fades to 1/e."""
    return max(model.spin_up_steps / _MEMORIES_IN_SPIN_UP, 1) * model.dt


def travel_time_s(model: Model) -> float:
    """The mean time that a release takes to the outlets, from the slowest source at the slowest flow."""
    topology, variable, steps = model.topology, next(iter(model.variables)), [1.0]
    ends_m = np.append(topology.edges_m[1:-1] - INSIDE_M, topology.length_m)
    for regime in model.regimes:
        if regime.release:
            C = regime.readout(variable, ends_m[~np.isin(topology.bottoms, topology.tops)])[0]
            # Summed backwards from the outlets, which serves every source at once.
            E, factors = _factored(regime)
            passed = E.T @ factors.solve(C.T @ np.ones(C.shape[0]), "T")
            moments = np.array([passed, E.T @ factors.solve(passed, "T")])
            for x_m in topology.edges_m[:-1][topology.is_headwater]:
                total, moment = moments @ regime.release(variable, x_m)
                steps += [moment / total] if total > 0 else []
    return min(max(steps) * model.dt, LONGEST_TRAVEL_S)


def steps_until(model: Model, end_s: float) -> int:
    return max(int(np.ceil(end_s / model.dt - 1e-7)), 1)


def regime_shares(model: Model, end_s: float) -> Array:
    """The share of the time up to `end_s` that each regime holds."""
    (starts, regimes), steps = np.array(model.periods).T, steps_until(model, end_s)
    return np.bincount(regimes, np.diff(starts.clip(max=steps), append=steps), len(model.regimes)) / steps


def mean_inputs(model: Model, end_s: float) -> Array:
    """Regimes by inputs, over the record. A regime that only the forecast has gets the record's mean."""
    last = int(np.clip(np.ceil(end_s / model.dt), 1, model.steps))
    sums, counts = np.zeros((len(model.regimes), len(model.inputs))), np.zeros(len(model.regimes))
    for start in range(0, last, _CHUNK_STEPS):
        steps = np.arange(start, min(start + _CHUNK_STEPS, last))
        holds = model.regime_at(steps) == np.arange(len(model.regimes))[:, None]
        sums += holds @ model.forcing(steps)
        counts += holds.sum(axis=1)
    return np.where(counts[:, None] > 0, sums / counts.clip(1)[:, None], sums.sum(axis=0) / last)


def entering_kg_per_day(case: Case, regime: Regime, states: Array, inputs: Array) -> Array:
    """What each input brings of its own substance, given a column of steady states and inputs for each."""
    if not regime.budget:
        return np.full(len(inputs), np.nan)
    # A state that is no variable, such as the bed's temperature, has no mass to count.
    own = np.array([[i.variable == name for i in case.model.inputs] for name in case.outputs.variables])
    fluxes = [
        (flux @ np.vstack([states, inputs]) * own).sum(axis=0) for flux in regime.budget().fluxes.values()
    ]
    return DAY_S * np.clip(fluxes, 0, None).sum(axis=0)
