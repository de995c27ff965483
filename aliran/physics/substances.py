"""The keys of what a river carries. Rates are at 20 degC; a list gives one for each reach, from upstream."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    NonNegativeFloat,
    PositiveFloat,
    PositiveInt,
    TypeAdapter,
    ValidationInfo,
    model_validator,
)

from aliran.physics.time_series import Amount
from aliran.settings import Settings

ByReach = NonNegativeFloat | list[NonNegativeFloat]
TemperatureFactor = Annotated[float, Field(ge=0.8, le=1.3)]


class Zone(Settings):
    name: str
    """The name that its load is reported under."""
    start_km: float
    """Its upstream end."""
    end_km: float
    """Its downstream end."""


class UnknownLoad(Settings):
    """What enters without being known, and is estimated from the readings."""

    upstream_sd_mg_per_l: NonNegativeFloat = 0.0
    """The standard deviation of the true upstream concentration about the given one."""
    sd_kg_per_km_per_day: NonNegativeFloat = 0.0
    """The standard deviation of a zone's load, for each km of its length. Zones vary independently."""
    memory_days: Annotated[PositiveFloat, Field(le=3660)] = 2.0
    """The time in which a load's correlation with itself falls to 1/e."""
    zones: PositiveInt | list[Zone] = 5
    """A number of equal zones, or a list of named ones."""
    zone_length_km: PositiveFloat | None = None
    """In place of a number of zones: about how long each is."""

    @model_validator(mode="after")
    def _one_kind_of_zones(self) -> Self:
        if self.zone_length_km and isinstance(self.zones, list):
            raise ValueError("give a list of zones or zone_length_km, not both.")
        return self


class Solute(Settings):
    upstream_mg_per_l: Amount
    """The concentration at the upstream end."""
    upstream_before_mg_per_l: NonNegativeFloat | None = None
    """What it was before the run, which sets the starting state: a tracer's background, say."""
    unknown_load: UnknownLoad | None = None
    """Without it, no load of this substance is estimated."""


class Substance(Solute):
    """Any substance but BOD, oxygen and ammonium: `cod`, `tss`, `nitrate`, `chloride`, a name of your own."""

    decay_per_day: ByReach = 0.0
    """The first-order loss; for nitrate, denitrification."""
    settling_m_per_day: ByReach = 0.0
    """The speed at which it sinks to the bed."""
    temperature_factor: TemperatureFactor = 1.047
    """The factor on the decay for each degree above 20."""


class Bod(Substance):
    """The substance `bod`. Its decay uses oxygen; its settling does not."""

    decay_per_day: ByReach = 0.23
    """The rate of oxidation in the river."""
    measure: Literal["five_day", "ultimate"] = "five_day"
    """Which BOD the inputs, the readings and the results are."""
    bottle_rate_per_day: PositiveFloat = 0.23
    """The decay in the laboratory's bottle, which relates five-day to ultimate BOD."""


class Ammonium(Solute):
    """The substance `ammonium`, as N. It turns into `nitrate`, and uses 4.57 times its mass of oxygen."""

    nitrification_per_day: ByReach = 0.2
    """The rate at which it turns into nitrate."""
    temperature_factor: TemperatureFactor = 1.083
    """The factor on nitrification for each degree above 20."""


class Oxygen(Solute):
    """The substance `dissolved_oxygen`."""

    reaeration_per_day: ByReach | Literal["covar", "oconnor_dobbins", "churchill", "owens_gibbs"] = "covar"
    """A rate or a formula. `covar` chooses among the other three by depth and velocity."""
    temperature_factor: TemperatureFactor = 1.024
    """The factor on reaeration for each degree above 20."""
    saturation_mg_per_l: PositiveFloat | None = None
    """By default, that of fresh water at the river's temperature and altitude."""
    bed_demand_g_per_m2_per_day: ByReach = 0.0
    """The oxygen that the sediment takes."""
    bed_temperature_factor: TemperatureFactor = 1.065
    """The factor on the bed's demand for each degree above 20."""
    photosynthesis_g_per_m2_per_day: ByReach = 0.0
    """The oxygen that plants give in a day, as a half sine over the daylight."""
    respiration_g_per_m2_per_day: ByReach = 0.0
    """The oxygen that plants take, day and night."""
    plant_temperature_factor: TemperatureFactor = 1.066
    """The factor on photosynthesis and respiration for each degree above 20."""
    daylight_h: Annotated[float, Field(gt=0, le=24)] = 12.0
    """The time from sunrise to sunset."""
    solar_noon_h: Annotated[float, Field(ge=0, lt=24)] = 12.0
    """The hour at which the sun is highest, in the scenario's time zone at the start of the run."""


_ANY_OTHER = TypeAdapter(dict[str, Substance])
_BY_NAME: dict[str, TypeAdapter[Any]] = {
    "bod": TypeAdapter(dict[str, Bod]),
    "dissolved_oxygen": TypeAdapter(dict[str, Oxygen]),
    "ammonium": TypeAdapter(dict[str, Ammonium]),
}
_NOT_CONCENTRATIONS = ("ph", "temperature", "water_level", "velocity", "discharge")
_IN_THE_RESULT = re.compile(
    r"time|x|km|estimator|(station|load|unknown_load)(_.*)?"
    r"|.*_(sd|station|observed|true|flag|surprising|below_zero|breach_probability|breach_share)"
)
_OTHER_SPELLINGS = {
    "do": "dissolved_oxygen",
    "oxygen": "dissolved_oxygen",
    "o2": "dissolved_oxygen",
    "bod5": "bod",
    "ammonia": "ammonium",
    "nh4": "ammonium",
    "no3": "nitrate",
}


def _by_name(substances: Any, info: ValidationInfo) -> Any:
    """Each entry as the group that its name calls for. An entry of null removes the substance."""
    if not isinstance(substances, dict):
        return substances
    groups: dict[str, Solute] = {}
    for name, keys in substances.items():
        if keys is not None:
            _check_name(str(name))
            groups |= _BY_NAME.get(name, _ANY_OTHER).validate_python({name: keys}, context=info.context)
    return groups


def _check_name(name: str) -> None:
    plain = "_".join("".join(c if c.isascii() and c.isalnum() else " " for c in name.lower()).split())
    usual = _OTHER_SPELLINGS.get(plain, plain)
    if usual in _NOT_CONCENTRATIONS or not usual[:1].isalpha() or _IN_THE_RESULT.fullmatch(usual):
        raise ValueError(
            f"{name} cannot name a substance, which is a concentration in mg/L. Choose another name."
        )
    if usual != name:
        raise ValueError(f"write {name} as {usual}.")


Substances = Annotated[
    dict[str, Substance | Bod | Oxygen | Ammonium], BeforeValidator(_by_name), Field(min_length=1)
]
