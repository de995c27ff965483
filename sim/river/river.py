"""A river's description, joined to its numerics."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from sim.river.description import RiverDescription

if TYPE_CHECKING:
    from sim.model import Model
    from sim.river.kinetics.process import KineticRiver


@dataclass(frozen=True, kw_only=True)
class River(RiverDescription):
    """A river that flows one way and is mixed across its section."""

    def discretize(self, duration_s: float, refinement: int = 1) -> "Model | KineticRiver":
        """The model from time 0 to at least `duration_s`. `refinement` divides the cells and the step."""
        # Imported late, so that describing a river loads no scipy.
        from sim.river.discretization import discretize

        if self.kinetics:
            from sim.river.kinetics import process

            return process.discretize(self, self.kinetics, duration_s, refinement)
        return discretize(self, duration_s, refinement)
