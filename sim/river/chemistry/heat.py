"""The heat that the water gains from the sun, the air and the bed. Fluxes are in W/m2."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from sim.parameters import SHARE, Bounds, Parameter
from sim.river.chemistry.cells import TINY, Cells, Reaction, varying
from sim.river.chemistry.expressions import Term
from sim.river.chemistry.weather import LANGLEY_PER_DAY, QUAL2KW, Weather
from sim.river.substances import ByReach
from sim.units import DAY_S

TEMPERATURE, BED_TEMPERATURE = "temperature", "bed_temperature"
WATER_J_PER_M3_PER_C = 4.184e6
_STEFAN_BOLTZMANN, _KELVIN = 5.670e-8, 273.15
_WATER_EMISSIVITY, _BOWEN_MMHG_PER_C, _MBAR_PER_MMHG = 0.97, 0.47, 1.333224
_MPH_AT_2_M, _ACRE_M2 = (2 / 7) ** 0.15 / 0.44704, 4046.86
_CLEAR_SKY: dict[str, Callable[[Term, Term], Term]] = {
    "brunt": lambda mbar, kelvin: 0.6 + 0.031 * np.sqrt(mbar / _MBAR_PER_MMHG),
    "satterlund": lambda mbar, kelvin: 1.08 * (1 - np.exp(-(mbar ** (kelvin / 2016)))),
    "idso_jackson": lambda mbar, kelvin: 1 - 0.261 * np.exp(-0.000777 * (kelvin - _KELVIN) ** 2),
    "swinbank": lambda mbar, kelvin: 9.2e-6 * kelvin**2,
    "idso_1": lambda mbar, kelvin: 0.179 * mbar ** (1 / 7) * np.exp(350 / kelvin),
    "idso_2": lambda mbar, kelvin: 0.7 + 5.95e-5 * mbar * np.exp(1500 / kelvin),
}
_KOBERG = (
    (1.43052757, -3.43402413, 5.65909609, -3.25272249),
    (-0.02586655, 0.13397992, -0.2204455, 0.12796842),
    (0.0001106, -0.00073087, 0.00121134, -0.00076437),
)
"""QUAL2K's fit to Koberg's chart: by the power of the air's temperature, and of the sky's clearness."""


@dataclass(frozen=True, kw_only=True)
class Heat:
    """Makes `temperature` a variable. The river's `temperature_c` is then that of the upstream water."""

    longwave_formula: Annotated[
        Literal["brunt", "brutsaert", "koberg", "satterlund", "idso_jackson", "swinbank", "idso_1", "idso_2"],
        Parameter("For the emissivity of the air.", source=QUAL2KW),
    ] = "brunt"
    brutsaert_factor: Annotated[
        float, Parameter("The factor in `brutsaert`.", bounds=Bounds(ge=0, le=2), source="Brutsaert's own")
    ] = 1.24
    cloud_longwave_factor: Annotated[
        float, Parameter("The share that full cloud adds to the air's radiation.", "", SHARE, source=QUAL2KW)
    ] = 0.17
    wind_formula: Annotated[
        Literal["brady_graves_geyer", "adams_1", "adams_2"],
        Parameter("For evaporation and convection.", source=QUAL2KW),
    ] = "brady_graves_geyer"
    sky_share: Annotated[
        ByReach, Parameter("The share of the sky that is open to long waves.", "", SHARE, source="No canopy")
    ] = 1.0
    bed_conductivity_w_per_m_per_c: Annotated[
        ByReach,
        Parameter(
            "The bed's conduction of heat; 0 leaves it out.", "W/m/degC", Bounds(ge=0, le=1e3), source=QUAL2KW
        ),
    ] = 1.6
    bed_diffusivity_m2_per_s: Annotated[
        ByReach,
        Parameter("That over the bed's heat capacity.", "m2/s", Bounds(gt=0, le=1e-3), source=QUAL2KW),
    ] = 6.4e-7
    bed_thickness_m: Annotated[
        ByReach, Parameter("The layer that stores heat.", "m", Bounds(gt=0, le=100), source=QUAL2KW)
    ] = 0.1

    def reactions(self, cells: Cells, weather: Weather, sunlight: Term) -> Iterator[Reaction]:
        water, air = cells[TEMPERATURE], varying(weather.air_temperature_c)
        saturated, vapour = _vapour_mmhg(water), _vapour_mmhg(varying(weather.dew_point_c))
        lift = _virtual_f(water, saturated) - _virtual_f(air, vapour)
        transfer = self._transfer(varying(weather.wind_m_per_s), lift, cells.surface_m2)
        radiated = self._emissivity(weather, air, vapour) * (air + _KELVIN) ** 4 - (water + _KELVIN) ** 4
        longwave = cells.by_reach(self.sky_share) * _WATER_EMISSIVITY * _STEFAN_BOLTZMANN * radiated
        warming = {TEMPERATURE: DAY_S / WATER_J_PER_M3_PER_C * cells.per_depth}
        yield Reaction("sunlight", sunlight, warming)
        yield Reaction("long waves", longwave, warming)
        yield Reaction("evaporation", transfer * (vapour - saturated), warming)
        yield Reaction("convection", transfer * _BOWEN_MMHG_PER_C * (air - water), warming)

        conductivity = cells.by_reach(self.bed_conductivity_w_per_m_per_c)
        thickness = cells.by_reach(self.bed_thickness_m)
        capacity = conductivity / cells.by_reach(self.bed_diffusivity_m2_per_s) * thickness
        conducted = 2 * conductivity / thickness * (cells[BED_TEMPERATURE] - water)
        yield Reaction("bed heat", conducted, warming | {BED_TEMPERATURE: -DAY_S / (capacity + TINY)})

    def _transfer(self, wind: Term, lift: Term, surface_m2: Term) -> Term:
        """In W/m2 for each mmHg."""
        if self.wind_formula == "brady_graves_geyer":
            return LANGLEY_PER_DAY * (19 + 0.95 * wind**2)
        forced = 24.2 * (surface_m2 / _ACRE_M2) ** -0.05 if self.wind_formula == "adams_1" else 17.0
        return 0.1313 * np.sqrt(22.4**2 * np.maximum(lift, 0) ** (2 / 3) + (forced * _MPH_AT_2_M * wind) ** 2)

    def _emissivity(self, weather: Weather, air: Term, vapour_mmhg: Term) -> Term:
        mbar, kelvin, cloud = _MBAR_PER_MMHG * vapour_mmhg, air + _KELVIN, varying(weather.cloud_share)
        if self.longwave_formula == "koberg":
            clearness = 1 - weather.cloud_solar_factor * cloud**2
            chart = sum(c * air**i * clearness**j for i, row in enumerate(_KOBERG) for j, c in enumerate(row))
            return np.minimum(chart, 0.735) + 0.0263 * np.sqrt(mbar)
        if self.longwave_formula == "brutsaert":
            clear = self.brutsaert_factor * (mbar / kelvin) ** (1 / 7)
        else:
            clear = _CLEAR_SKY[self.longwave_formula](mbar, kelvin)
        return clear * (1 + self.cloud_longwave_factor * cloud**2)


def _vapour_mmhg(celsius: Term) -> Term:
    return 4.596 * np.exp(17.27 * celsius / (237.3 + celsius))


def _virtual_f(celsius: Term, vapour_mmhg: Term) -> Term:
    return (1.8 * celsius + 32) / (1 - 0.378 * vapour_mmhg / 760)
