"""The settings that several reactions share. Rates are at 20 degC."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from sim.parameters import NOT_NEGATIVE, POSITIVE, Bounds, Parameter
from sim.river.chemistry.cells import Cells
from sim.river.chemistry.expressions import Term
from sim.river.chemistry.weather import QUAL2KW
from sim.river.substances import OXYGEN, OXYGEN_PER_NITROGEN, ByReach, warming_of

_LAST_OXYGEN_MG_PER_L = 0.01
_REDFIELD = "Redfield's ratios, as QUAL2K rounds them"


@dataclass(frozen=True, kw_only=True)
class Rate:
    """A first-order rate."""

    rate_per_day: Annotated[
        ByReach, Parameter("At 20 degC.", "1/day", NOT_NEGATIVE, plausible=Bounds(ge=0, le=1e4))
    ]
    temperature_factor: Annotated[float, warming_of("the rate", QUAL2KW)] = 1.07

    def per_day(self, cells: Cells) -> Term:
        return cells.warmed(self.rate_per_day, self.temperature_factor)


@dataclass(frozen=True, kw_only=True)
class OxygenLimit:
    """How a process slows as the oxygen O runs out."""

    form: Annotated[
        Literal["exponential", "half_saturation", "second_order"],
        Parameter("The factor 1 - exp(-K O), or O / (K + O), or O^2 / (K + O^2).", source=QUAL2KW),
    ] = "exponential"
    constant: Annotated[float, Parameter("K, with O in mg/L.", bounds=NOT_NEGATIVE, source=QUAL2KW)] = 0.6


def aerobic(cells: Cells, limit: OxygenLimit | None = None) -> Term:
    """The share of its rate that a process keeps. With no limit of its own, it stops as the oxygen ends."""
    if limit is None or (limit.constant == 0 and limit.form != "exponential"):
        return 1 - np.exp(-cells[OXYGEN] / _LAST_OXYGEN_MG_PER_L) if OXYGEN in cells else 1.0
    oxygen = cells[OXYGEN]
    if limit.form == "exponential":
        return 1 - np.exp(-limit.constant * oxygen)
    amount = oxygen if limit.form == "half_saturation" else oxygen * oxygen
    return amount / (limit.constant + amount)


def _mass(of: str) -> Parameter:
    return Parameter(f"The {of} in some amount of algae, by mass.", "", POSITIVE, source=_REDFIELD)


@dataclass(frozen=True, kw_only=True)
class Stoichiometry:
    """What algae and detritus are made of, and the oxygen that oxidation takes."""

    carbon: Annotated[float, _mass("carbon")] = 40.0
    nitrogen: Annotated[float, _mass("nitrogen")] = 7.2
    phosphorus: Annotated[float, _mass("phosphorus")] = 1.0
    dry_weight: Annotated[float, _mass("dry weight")] = 100.0
    chlorophyll: Annotated[float, _mass("chlorophyll a")] = 1.0
    oxygen_per_carbon: Annotated[
        float, Parameter("The g that oxidize a g of carbon.", "", Bounds(ge=0, le=10), source=QUAL2KW)
    ] = 2.69
    oxygen_per_nitrogen: Annotated[
        float,
        # Some QUAL2K models were calibrated with 4570, and agree with their engine only so.
        Parameter("The g that nitrify a g of N.", "", Bounds(ge=0, le=5000), source="Two O2 for each N"),
    ] = OXYGEN_PER_NITROGEN

    @property
    def oxygen_per_dry_weight(self) -> float:
        return self.oxygen_per_carbon * self.carbon / self.dry_weight

    @property
    def dry_weight_per_chlorophyll(self) -> float:
        """In mg for each ug."""
        return self.dry_weight / self.chlorophyll / 1000

    @property
    def bod_per_nitrate(self) -> float:
        """Denitrification oxidizes five atoms of carbon with four of nitrogen."""
        return self.oxygen_per_carbon * 5 * 12.0107 / (4 * 14.0067)

    def nutrients(self, dry_weight: float, nitrogen_as: str, phosphorus_as: str) -> dict[str, float]:
        share = dry_weight / self.dry_weight
        return {nitrogen_as: share * self.nitrogen, phosphorus_as: share * self.phosphorus}
