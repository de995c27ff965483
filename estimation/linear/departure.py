"""What a filter tracks: the river's departure from the open loop, which only noise drives.

The model is linear, so the known inputs are simulated once, on the full grid, and add to whatever any filter
finds. A reduced filter therefore makes no truncation error in them, and spends no states on them.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from time import perf_counter

import numpy as np

from estimation.kalman import Dynamics, prior_covariance
from estimation.outputs import Outputs
from sim.arrays import Array
from sim.model import Model


@dataclass(frozen=True, eq=False)
class DepartureModel:
    """The zero-mean part of a model, full or reduced, for each regime."""

    dynamics: tuple[Dynamics, ...]
    P0: Array
    P0_s: float
    """The time that P0 took, which counts towards the filter's."""
    truncation: Array
    """The variance (regimes by outputs) of what a reduced model leaves out."""
    handover: Callable[[int, int], Array] | None = None

    @classmethod
    def spun_up(
        cls,
        model: Model,
        dynamics: tuple[Dynamics, ...],
        truncation: Array,
        handover: Callable[[int, int], Array] | None = None,
    ) -> "DepartureModel":
        start = perf_counter()
        P0 = prior_covariance(dynamics[model.periods[0][1]], model.spin_up_steps)
        return cls(dynamics, P0, perf_counter() - start, truncation, handover)

    @classmethod
    def full(cls, model: Model, outputs: Outputs) -> "DepartureModel":
        dynamics = tuple(Dynamics(r.A, r.G, outputs.readout(r)[0], r.E) for r in model.regimes)
        return cls.spun_up(model, dynamics, np.zeros((len(dynamics), outputs.size)))

    def with_outputs(self, rows: Array | slice) -> "DepartureModel":
        """The same for some of its outputs, with nothing kept from earlier passes."""
        dynamics = tuple(Dynamics(d.A, d.G, d.C[rows], d.E) for d in self.dynamics)
        return replace(self, dynamics=dynamics, truncation=self.truncation[:, rows])
