"""The keys of a river's reaches, and of what enters, leaves and stands along it."""

from typing import Literal

from aliran.physics.base import kilometre, varying
from aliran.settings import Derived, Key, keys_of
from sim import river

_DISCHARGE = varying(lambda path: "discharge")
_CARRIED = {
    "discharge_m3_per_s": _DISCHARGE,
    "concentrations_mg_per_l": varying(lambda path: path[-1]),
    "loads_kg_per_day": varying(lambda path: None),
}


@keys_of(river.Reach, name=Key(default=None), length_m=("start_km", "end_km"))
class Reach(Derived):
    start_km: float
    """Its upstream end. Kilometres may rise or fall in the direction of the flow."""
    end_km: float
    """Its downstream end, where the next reach starts."""


@keys_of(river.Inflow, **_CARRIED, position_m=kilometre("position_km"))
class Inflow(Derived):
    kind: Literal["outfall", "tributary"] = "outfall"
    """How plots mark it."""


@keys_of(river.DiffuseInflow, **_CARRIED, start_m=kilometre("start_km"), end_m=kilometre("end_km"))
class DiffuseInflow(Derived): ...


@keys_of(river.Withdrawal, position_m=kilometre("position_km"), discharge_m3_per_s=_DISCHARGE)
class Withdrawal(Derived): ...


@keys_of(river.Weir, position_m=kilometre("position_km"))
class Weir(Derived): ...
