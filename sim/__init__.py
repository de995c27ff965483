"""River physics as state-space models, and their simulation.

The names load on first use, so that a river's description and its messages need no scipy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sim.balance import mass_balance
    from sim.model import Model
    from sim.process import Process
    from sim.series import Series
    from sim.simulation import simulate
    from sim.statespace import StateSpace, simulate_time_varying
    from sim.topology import Topology

__all__ = [
    "Model",
    "Process",
    "Series",
    "StateSpace",
    "Topology",
    "mass_balance",
    "simulate",
    "simulate_time_varying",
]

_MODULES = {
    "Model": "model",
    "Process": "process",
    "Series": "series",
    "StateSpace": "statespace",
    "Topology": "topology",
    "mass_balance": "balance",
    "simulate": "simulation",
    "simulate_time_varying": "statespace",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'sim' has no attribute {name!r}")
    return getattr(import_module(f"sim.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
