"""An estuary's description, joined to its numerics. These are imported late, as they load scipy."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from sim.shallow_water.description import EstuaryDescription

if TYPE_CHECKING:
    from sim.model import Model
    from sim.statespace import StateSpace


@dataclass(frozen=True, kw_only=True)
class Estuary(EstuaryDescription):
    """A channel from the sea, at x = 0, to its head. Velocity and discharge are positive towards the sea."""

    def discretize(self, duration_s: float, refinement: int = 1) -> "Model":
        """The model from time 0 to `duration_s`, with cells and step both `refinement` times finer."""
        from sim.shallow_water.discretization import discretize

        return discretize(self, duration_s, refinement)

    def boundary_system(self, positions_m: Sequence[float]) -> "StateSpace":
        """The water's states alone, from the boundary at the sea to the sum of the levels at these places."""
        from sim.shallow_water.discretization import boundary_system

        return boundary_system(self, positions_m)


def paper_system() -> "StateSpace":
    """The 30 states of Arif et al. (2019), from the sea level to state 15, the level 30 km inland."""
    cell_m = 60_000 / 14
    estuary = Estuary(
        length_m=14.5 * cell_m,
        depth_m=10,
        width_m=1,
        friction_per_s=2e-4,
        cell_length_m=cell_m,
        time_step_s=360,
        theta=0.5,
        gravity_m_per_s2=9.8,
    )
    return estuary.boundary_system([30_000]).explicit()
