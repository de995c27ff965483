"""The keys of a river's reaches, and of what enters, leaves and stands along it."""

from typing import Literal

from aliran.physics.base import varying
from aliran.physics.places import PLACE, Located, ReachName, Stretch
from aliran.settings import LEFT_OUT, Derived, Key, keys_of
from sim import river

_DISCHARGE = varying(lambda path: "discharge")
_CARRIED = {
    "discharge_m3_per_s": _DISCHARGE,
    "concentrations_mg_per_l": varying(lambda path: path[-1]),
    "loads_kg_per_day": varying(lambda path: None),
    "temperature_c": varying(lambda path: "temperature"),
}


@keys_of(river.Reach, name=Key(default=None), length_m=("start_km", "end_km"))
class Reach(Derived):
    start_km: float
    """Its upstream end. Kilometres may rise or fall in the direction of the flow."""
    end_km: float
    """Its downstream end, where the next reach starts."""


@keys_of(river.Reach, name=LEFT_OUT, length_m=LEFT_OUT)
class ReachDefaults(Derived):
    """On a network: the channel of each reach whose row does not state its own."""


@keys_of(
    river.Headwater,
    reach=Key(takes=ReachName),
    discharge_m3_per_s=_DISCHARGE,
    concentrations_mg_per_l=_CARRIED["concentrations_mg_per_l"],
    temperature_c=_CARRIED["temperature_c"],
)
class Headwater(Derived):
    @property
    def name(self) -> str:
        return self.reach


@keys_of(river.Inflow, **_CARRIED, position_m=PLACE)
class Inflow(Located):
    kind: Literal["outfall", "tributary"] = "outfall"
    """How plots mark it."""


@keys_of(river.DiffuseInflow, **_CARRIED, start_m=("start_km",), end_m=("end_km", "reach"))
class DiffuseInflow(Stretch): ...


@keys_of(river.Withdrawal, position_m=PLACE, discharge_m3_per_s=_DISCHARGE)
class Withdrawal(Located): ...


@keys_of(
    river.DiffuseWithdrawal, discharge_m3_per_s=_DISCHARGE, start_m=("start_km",), end_m=("end_km", "reach")
)
class DiffuseWithdrawal(Stretch): ...


@keys_of(river.Weir, position_m=PLACE)
class Weir(Located): ...
