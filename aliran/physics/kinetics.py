"""The keys of nonlinear reactions, algae and heat."""

from datetime import datetime
from typing import Any

from aliran.physics.base import varying
from aliran.settings import LEFT_OUT, Derived, Key, KeyPath, keys_of
from sim import river


@keys_of(river.Rate)
class Rate(Derived): ...


@keys_of(river.OxygenLimit)
class OxygenLimit(Derived): ...


@keys_of(river.Dissolution)
class Dissolution(Derived): ...


@keys_of(river.Denitrification, oxygen_limit=Key(takes=OxygenLimit, default=OxygenLimit()))
class Denitrification(Derived): ...


@keys_of(river.Bed)
class Bed(Derived): ...


@keys_of(river.Stoichiometry)
class Stoichiometry(Derived): ...


@keys_of(river.Light)
class Light(Derived): ...


@keys_of(river.Quota)
class Quota(Derived): ...


@keys_of(river.Heat)
class Heat(Derived): ...


_RATE, _LIMIT = Key(takes=Rate), Key(takes=OxygenLimit)
_ALGAE = {"growth": _RATE, "respiration": _RATE, "death": _RATE, "oxygen_limit": _LIMIT}
_QUOTAS = {
    name: Key(takes=Quota, default=Quota(**vars(getattr(river.BottomAlgae, name))))
    for name in ("nitrogen", "phosphorus")
}


@keys_of(river.Phytoplankton, **_ALGAE)
class Phytoplankton(Derived): ...


@keys_of(river.BottomAlgae, **_ALGAE, **_QUOTAS, excretion=_RATE)
class BottomAlgae(Derived): ...


@keys_of(
    river.Weather,
    start=LEFT_OUT,
    air_temperature_c=varying(lambda path: "air_temperature"),
    dew_point_c=varying(lambda path: "dew_point"),
    wind_m_per_s=varying(lambda path: "wind"),
    cloud_share=varying(lambda path: "cloud"),
    shade_share=varying(lambda path: "shade"),
    solar_w_per_m2=varying(lambda path: "sunlight"),
)
class Weather(Derived):
    def describe(self, path: KeyPath = (), frame: Any = None, /, **given: Any) -> river.Weather:
        start = frame.context.start.to_pydatetime(warn=False) if frame.context else datetime(2000, 1, 1)
        return super().describe(path, frame, start=start, **given)


@keys_of(
    river.Kinetics,
    oxidation_limit=_LIMIT,
    nitrification_limit=_LIMIT,
    slow_bod_hydrolysis=_RATE,
    nitrogen_hydrolysis=_RATE,
    phosphorus_hydrolysis=_RATE,
    detritus_dissolution=Key(takes=Dissolution),
    denitrification=Key(takes=Denitrification),
    bed=Key(takes=Bed, default=Bed()),
    stoichiometry=Key(takes=Stoichiometry, default=Stoichiometry()),
    light=Key(takes=Light, default=Light()),
    phytoplankton=Key(takes=Phytoplankton),
    bottom_algae=Key(takes=BottomAlgae),
    weather=Key(takes=Weather),
    heat=Key(takes=Heat),
    reactions=LEFT_OUT,
)
class Kinetics(Derived): ...
