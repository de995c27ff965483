"""A river's water quality, from its description to a `Model`."""

from sim.river.channel import DiffuseInflow, Headwater, Inflow, Reach, Weir, Withdrawal
from sim.river.river import River
from sim.river.substances import Ammonium, Bod, Oxygen, Substance, UncertainLoad, Zone

__all__ = [
    "Ammonium",
    "Bod",
    "DiffuseInflow",
    "Headwater",
    "Inflow",
    "Oxygen",
    "Reach",
    "River",
    "Substance",
    "UncertainLoad",
    "Weir",
    "Withdrawal",
    "Zone",
]
