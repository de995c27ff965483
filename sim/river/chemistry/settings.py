"""Which nonlinear processes act in a river. Each is off unless it is given."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, is_dataclass
from typing import Annotated, Any, Literal

from sim.parameters import NOT_NEGATIVE, SHARE, Bounds, Parameter, check
from sim.river.chemistry.algae import BOTTOM_ALGAE, STORED_N, STORED_P, BottomAlgae, Phytoplankton
from sim.river.chemistry.cells import Cells, Reaction
from sim.river.chemistry.heat import BED_TEMPERATURE, TEMPERATURE, Heat
from sim.river.chemistry.light import CHLOROPHYLL, Light
from sim.river.chemistry.rates import OxygenLimit, Rate, Stoichiometry
from sim.river.chemistry.weather import QUAL2KW, Weather
from sim.river.substances import OXYGEN, ByReach, warming_of

OWN_UNITS = {
    CHLOROPHYLL: "ug/L",
    "conductivity": "uS/cm",
    "fecal_coliform": "MPN/100mL",
    "total_coliform": "MPN/100mL",
    TEMPERATURE: "degC",
    BOTTOM_ALGAE: "g/m2",
}
OWNERS = {STORED_N: BOTTOM_ALGAE, STORED_P: BOTTOM_ALGAE, BED_TEMPERATURE: TEMPERATURE}
"""The states that are not variables, and the variable that each goes with."""
ATTACHED = (BOTTOM_ALGAE, *OWNERS)
"""The states that stay on the bed."""
_NEEDS = {
    "oxidation_limit": OXYGEN,
    "nitrification_limit": OXYGEN,
    "wind_reaeration": OXYGEN,
    "slow_bod_hydrolysis": "slow_bod",
    "nitrogen_hydrolysis": "organic_nitrogen",
    "phosphorus_hydrolysis": "organic_phosphorus",
    "detritus_dissolution": "detritus",
    "denitrification": "nitrate",
    "cod_uses_oxygen": "cod",
    "phytoplankton": CHLOROPHYLL,
}


@dataclass(frozen=True, kw_only=True)
class Dissolution(Rate):
    """Detritus turns into `slow_bod`; into `bod`, if the river has none."""

    fast_share: Annotated[float, Parameter("The share that becomes `bod` at once.", bounds=SHARE)] = 0.0


@dataclass(frozen=True, kw_only=True)
class Denitrification(Rate):
    """Nitrate is lost as gas where oxygen is low, and oxidizes `bod` as it goes."""

    oxygen_limit: Annotated[
        OxygenLimit, Parameter("The rate is multiplied by 1 minus this factor.", source=QUAL2KW)
    ] = field(default_factory=OxygenLimit)
    bed_m_per_day: Annotated[
        ByReach, Parameter("The speed at which the bed takes nitrate.", "m/day", Bounds(ge=0, le=1e3))
    ] = 0.0
    bed_temperature_factor: Annotated[float, warming_of("that speed", QUAL2KW)] = 1.07


def _flux(of: str) -> Parameter:
    return Parameter(
        f"The {of} that the bed gives; negative if it takes.", "g/m2/day", Bounds(ge=-200, le=200)
    )


@dataclass(frozen=True, kw_only=True)
class Bed:
    """What the sediment exchanges with the water."""

    share: Annotated[
        ByReach,
        Parameter(
            "The sediment's area over that of the surface. It scales these fluxes, the bed's demand for "
            "oxygen and nitrate, and all settling.",
            bounds=SHARE,
            source="All of the bed",
        ),
    ] = 1.0
    bod_g_per_m2_per_day: Annotated[ByReach, _flux("ultimate BOD, as methane,")] = 0.0
    ammonium_g_per_m2_per_day: Annotated[ByReach, _flux("ammonium")] = 0.0
    phosphate_g_per_m2_per_day: Annotated[ByReach, _flux("phosphate")] = 0.0


@dataclass(frozen=True, kw_only=True)
class Kinetics:
    """Makes the reactions nonlinear, so that nothing falls below zero. See [chemistry](chemistry.md)."""

    oxidation_limit: Annotated[OxygenLimit | None, Parameter("For the decay of `bod` and `slow_bod`.")] = None
    nitrification_limit: Annotated[OxygenLimit | None, Parameter("For nitrification.")] = None
    slow_bod_hydrolysis: Annotated[Rate | None, Parameter("From `slow_bod` to `bod`.")] = None
    nitrogen_hydrolysis: Annotated[Rate | None, Parameter("From `organic_nitrogen` to `ammonium`.")] = None
    phosphorus_hydrolysis: Annotated[Rate | None, Parameter("From `organic_phosphorus` to `phosphate`.")] = (
        None
    )
    detritus_dissolution: Annotated[Dissolution | None, Parameter("From `detritus` to BOD.")] = None
    denitrification: Annotated[Denitrification | None, Parameter("The loss of `nitrate`.")] = None
    bed: Annotated[Bed, Parameter("The sediment's area and prescribed fluxes.")] = Bed()
    sunlight_die_off: Annotated[
        Mapping[str, ByReach],
        Parameter(
            "By substance, such as `fecal_coliform`: the loss a day for each langley an hour of light.",
            bounds=NOT_NEGATIVE,
        ),
    ] = field(default_factory=dict)
    cod_uses_oxygen: Annotated[bool, Parameter("Whether the decay of `cod` uses its mass of oxygen.")] = False
    wind_reaeration: Annotated[
        Literal["banks_herrera", "wanninkhof"] | None,
        Parameter("Adds the wind's reaeration, in the reaches whose own is a formula."),
    ] = None
    stoichiometry: Annotated[Stoichiometry, Parameter("The ratios of the reactions.")] = field(
        default_factory=Stoichiometry
    )
    light: Annotated[Light, Parameter("How light fades in the water.")] = field(default_factory=Light)
    phytoplankton: Annotated[Phytoplankton | None, Parameter("Algae that drift.")] = None
    bottom_algae: Annotated[BottomAlgae | None, Parameter("Algae or plants on the bed.")] = None
    weather: Annotated[Weather | None, Parameter("What light, wind and heat need.")] = None
    heat: Annotated[Heat | None, Parameter("A heat budget, in place of a given temperature.")] = None
    initial: Annotated[
        Mapping[str, ByReach],
        Parameter(
            "By variable, in its unit: the value at time 0. The others start in their steady or daily state.",
            bounds=NOT_NEGATIVE,
        ),
    ] = field(default_factory=dict)
    spin_up_days: Annotated[
        int,
        Parameter(
            "Above 0: `initial` holds so many days before time 0, and the first day repeats until then, "
            "as in QUAL2K. The other variables start as if nothing reacted.",
            "days",
            Bounds(ge=0, le=3660),
        ),
    ] = 0
    reactions: Sequence[Callable[[Cells], Iterable[Reaction]]] = ()
    """Functions that give further rows of the table."""

    def variables(self, substances: Iterable[str]) -> dict[str, str]:
        return variables_of(substances, bool(self.heat), bool(self.bottom_algae))

    @property
    def hidden(self) -> list[str]:
        """The states that are not variables."""
        return [STORED_N, STORED_P] * bool(self.bottom_algae) + [BED_TEMPERATURE] * bool(self.heat)

    def faults(self, substances: Iterable[str], n_reaches: int) -> Iterator[str]:
        known = self.variables(substances)
        yield from _miscounted(self, "kinetics", n_reaches)
        needs = [(key, name) for key, name in _NEEDS.items() if getattr(self, key)]
        needs += [(key, name) for key in ("sunlight_die_off", "initial") for name in getattr(self, key)]
        for key, name in needs:
            if name not in known:
                yield f"kinetics.{key} needs {name}, which the river lacks. Add it to the substances."
        lit = [key for key in ("phytoplankton", "bottom_algae") if _needs_light(getattr(self, key))]
        for key in (*lit, "heat", "wind_reaeration", "sunlight_die_off"):
            if getattr(self, key) and not self.weather:
                yield f"kinetics.{key} needs the sun or the wind. Give kinetics.weather."


def variables_of(substances: Iterable[str], heat: bool, bottom_algae: bool) -> dict[str, str]:
    """The unit of each, with those that these processes add."""
    added = [TEMPERATURE] * heat + [BOTTOM_ALGAE] * bottom_algae
    return {name: OWN_UNITS.get(name, "mg/L") for name in (*substances, *added)}


def _needs_light(algae: Phytoplankton | BottomAlgae | None) -> bool:
    return algae is not None and algae.light_constant_w_per_m2 != 0


def _miscounted(value: Any, key: str, n_reaches: int) -> Iterator[str]:
    """Also checks each group's bounds."""
    if isinstance(value, list | tuple) and len(value) != n_reaches and key != "kinetics.reactions":
        yield f"{key} has {len(value)} values for {n_reaches} reaches. Give one value, or one for each reach."
    if is_dataclass(value):
        check(value, key)
        value = vars(value)
    for name, inner in value.items() if isinstance(value, Mapping) else ():
        yield from _miscounted(inner, f"{key}.{name}", n_reaches)
