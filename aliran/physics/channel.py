"""The keys of a river's reaches, and of what enters, leaves and stands along it."""

from typing import Annotated, Literal

from pydantic import Field, NonNegativeFloat, PositiveFloat

from aliran.physics.time_series import Amount
from aliran.settings import Settings

Dispersion = NonNegativeFloat | Literal["fischer", "seo_cheong"]
Exponent = Annotated[float, Field(ge=0, le=1)]


class Reach(Settings):
    """Give `depth_m` and one of velocity, width and area; or `manning_n`, `slope` and `width_m`."""

    name: str | None = None
    """What messages call it."""
    start_km: float
    """Its upstream end. Kilometres may rise or fall in the direction of the flow."""
    end_km: float
    """Its downstream end, where the next reach starts."""
    depth_m: PositiveFloat | None = None
    """The mean depth."""
    velocity_m_per_s: PositiveFloat | None = None
    """The mean velocity."""
    width_m: PositiveFloat | None = None
    """The width; with `side_slope`, that of the bed."""
    area_m2: PositiveFloat | None = None
    """The area of the flowing cross-section."""
    rated_discharge_m3_per_s: PositiveFloat | None = None
    """Makes a rating curve: depth and velocity are as given at this discharge, and follow powers of it."""
    velocity_exponent: Exponent = 0.4
    """The rating curve's power for the velocity."""
    depth_exponent: Exponent = 0.6
    """The rating curve's power for the depth."""
    manning_n: PositiveFloat | None = None
    """Manning's roughness, in s/m^(1/3). The depth then follows from the flow."""
    slope: PositiveFloat | None = None
    """The fall of the bed for each metre of length, for Manning's equation and the dispersion formulas."""
    side_slope: NonNegativeFloat = 0.0
    """For Manning's equation: how far each bank runs out for each metre that it rises."""
    dispersion_m2_per_s: Dispersion | None = None
    """This reach's own dispersion, in place of the river's."""
    storage_area_m2: NonNegativeFloat = 0.0
    """The cross-section of still water, in pools and in the bed, that exchanges with the channel."""
    exchange_per_s: NonNegativeFloat = 0.0
    """The share of the channel's water that is exchanged with that storage in a second."""


class Source(Settings):
    name: str
    """The name in plots and in the shares of the sources."""
    discharge_m3_per_s: Amount = 0.0
    """The water that it adds."""
    concentrations_mg_per_l: dict[str, Amount] = {}
    """By substance: what that water carries."""
    loads_kg_per_day: dict[str, Amount] = {}
    """By substance: mass that it adds beyond that, with or without water."""


class Inflow(Source):
    position_km: float
    """Where it enters. A station at this very position reads the mixed water."""
    kind: Literal["outfall", "tributary"] = "outfall"
    """How plots mark it."""


class DiffuseInflow(Source):
    """Its discharge and loads are totals, spread evenly over its length."""

    start_km: float
    """Its upstream end."""
    end_km: float
    """Its downstream end."""


class Withdrawal(Settings):
    name: str
    """The name in plots and messages."""
    position_km: float
    """Where it takes water."""
    discharge_m3_per_s: Amount
    """The water that it takes, which must be less than the river carries there."""


class Weir(Settings):
    name: str
    """The name in plots and messages."""
    position_km: float
    """Where it stands."""
    height_m: Annotated[float, Field(ge=0, le=4.5)]
    """The fall from the water above it to that below."""
    water_quality_factor: PositiveFloat = 1.0
    """For aeration: 1.8 in clean water, 1.6 slightly, 1.0 moderately and 0.65 grossly polluted."""
    shape_factor: PositiveFloat = 0.8
    """For aeration: 0.7 to 0.9 for a broad crest, 0.8 to 1.05 for a sharp one, 0.05 for a sluice gate."""
