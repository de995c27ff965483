"""The keys of an estuary's or a tidal river's hydraulics."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import sqrt
from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import Field, PositiveFloat, model_validator

from aliran.physics.base import MODEL, Frame, PhysicalSettings
from aliran.physics.estuary_ends import ChannelEnd
from aliran.physics.estuary_records import GaugeInputs
from aliran.physics.estuary_shape import Section, TidalReach, profiles
from aliran.physics.inputs import Context
from aliran.physics.time_series import TimeSeries
from aliran.settings import Key, UserPath, keys_of
from sim.shallow_water import Estuary
from sim.shallow_water.description import VARIABLES
from sim.units import HOUR_S

if TYPE_CHECKING:
    from sim.statespace import StateSpace


@keys_of(
    Estuary,
    length_m=("sea_km", "head_km"),
    depth_m=Key(default=None, meaning="The mean depth, where no reach or section gives it."),
    width_m=(
        Key(
            default=None,
            meaning="The width, where no reach or section gives it. With `narrowing_km`, that at the sea.",
        ),
        "narrowing_km",
        "reaches",
        "sections",
    ),
    sea=Key(takes=ChannelEnd, default=ChannelEnd()),
    head=Key(takes=ChannelEnd, default=ChannelEnd()),
    velocity_drift_m_per_s_per_sqrt_s=Key(
        "velocity_drift_m_per_s_per_sqrt_h",
        "m/s/√h",
        1 / sqrt(HOUR_S),
        meaning="The standard deviation by which wind and other unknown forces change the velocity in 1 h.",
        default=0.05,
        source="Assumed: a fifth of the Western Scheldt's in a storm",
    ),
    velocity_correlation_m=Key("velocity_correlation_km", "km", 1000),
)
class ShallowWaterSettings(PhysicalSettings):
    """Level and flow in a channel between the sea and its head. Flow counts towards the sea."""

    kind: Literal["shallow_water"] = "shallow_water"
    """The kind of model."""
    sea_km: float = 0.0
    """The kilometre of the sea end."""
    head_km: float
    """The kilometre of the landward end."""
    narrowing_km: PositiveFloat | None = None
    """The distance inland over which `width_m` shrinks by a factor e."""
    reaches: Annotated[list[TidalReach], Field(min_length=1)] | UserPath | None = None
    """Stretches of constant depth and width, or a table with a row for each and their keys as its columns."""
    sections: Annotated[list[Section], Field(min_length=1)] | UserPath | None = None
    """In place of `reaches`: surveyed places, or a table of them. Between them the shape changes linearly."""

    @model_validator(mode="after")
    def _one_channel(self) -> Self:
        if self.head_km == self.sea_km:
            raise ValueError("head_km equals sea_km. Give the channel a length.")
        if self.reaches and self.sections:
            raise ValueError("give the channel's shape by reaches or by sections, not both.")
        return self

    def inputs(self, context: Context) -> GaugeInputs:
        return GaugeInputs(context)

    def physics(self, frame: Frame) -> Estuary:
        depth, width = profiles(self)
        ends = {name: getattr(self, name).boundary((*MODEL, name), frame) for name in ("sea", "head")}
        return self.describe(
            MODEL, length_m=self.position_m(self.head_km), depth_m=depth, width_m=width, **ends
        )

    def boundary_system(self, positions_m: Sequence[float]) -> StateSpace:
        """What the ends follow leaves the matrices as they are, so no time series is read."""
        return self.physics(Frame(self, lambda *_: 0.0)).boundary_system(positions_m)

    @property
    def ends_km(self) -> tuple[float, float]:
        return self.sea_km, self.head_km

    @property
    def variables(self) -> dict[str, str]:
        return dict(VARIABLES)

    def measurable_inputs(self) -> Iterator[tuple[str, float | TimeSeries | None]]:
        for end in (self.sea, self.head):
            yield from (("water_level", end.water_level_m), ("discharge", end.discharge_m3_per_s))
