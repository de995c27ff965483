"""Long waves in an estuary or a tidal river: the linear shallow-water equations."""

from sim.shallow_water.boundary import Boundary, Constituent
from sim.shallow_water.estuary import Estuary, paper_system
from sim.shallow_water.profile import Profile

__all__ = ["Boundary", "Constituent", "Estuary", "Profile", "paper_system"]
