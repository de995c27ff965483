"""Variants of a case and of its model, for questions about the departure from the open loop."""

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from estimation.case import Case, OpenLoopRun
from estimation.outputs import Outputs
from estimation.readings import Readings
from sim.arrays import Array
from sim.model import Model, Regime
from sim.units import LONGEST_TRAVEL_S

_MEMORIES_IN_SPIN_UP = 4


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
    E = sparse.eye_array(len(x)) if regime.E is None else regime.E
    return splu(sparse.csc_array(E - regime.A)).solve(E @ x)


def memory_s(model: Model) -> float:
    """About the longest time in which a disturbance fades to 1/e."""
    return max(model.spin_up_steps / _MEMORIES_IN_SPIN_UP, 1) * model.dt


def travel_time_s(model: Model) -> float:
    """The mean time that a release at 0 m takes to reach the far end, at the slowest flow."""
    variable, steps = next(iter(model.variables)), [1.0]
    for regime in model.regimes:
        if regime.release:
            C = regime.readout(variable, np.array([model.length_m]))[0]
            passed = summed_over_steps(regime, regime.release(variable, 0.0))
            if (total := (C @ passed)[0]) > 0:
                steps.append((C @ summed_over_steps(regime, passed))[0] / total)
    return min(max(steps) * model.dt, LONGEST_TRAVEL_S)
