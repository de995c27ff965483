"""Linear systems in state-space form."""

from sim.statespace.system import StateSpace
from sim.statespace.time_response import simulate_time_varying

__all__ = ["StateSpace", "simulate_time_varying"]
