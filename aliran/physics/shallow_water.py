"""The keys of an estuary's or a tidal river's hydraulics."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from aliran.physics.base import Context, PhysicalSettings
from aliran.physics.time_series import TimeSeries, Varying
from aliran.settings import Settings, UserPath

if TYPE_CHECKING:
    from sim import Model, StateSpace


class Section(Settings):
    position_km: float
    """Where it was surveyed."""
    depth_m: PositiveFloat | None = None
    """The mean depth across the channel there."""
    width_m: PositiveFloat | None = None
    """The width there."""


class TidalReach(Settings):
    start_km: float
    """One end."""
    end_km: float
    """The other end."""
    name: str | None = None
    """What it is called."""
    depth_m: PositiveFloat | None = None
    """Its mean depth. By default `model.depth_m`."""
    width_m: PositiveFloat | None = None
    """Its width. By default `model.width_m`."""


class TidalConstituent(Settings):
    period_h: PositiveFloat
    """Its period, such as 12.4206 for M2, 12 for S2 and 23.9345 for K1."""
    amplitude_m: NonNegativeFloat | None = None
    """Its amplitude, at an end that gives a level."""
    amplitude_m3_per_s: NonNegativeFloat | None = None
    """Its amplitude, at an end that gives a discharge."""
    phase_deg: float = 0.0
    """How far its crest lags behind the start of the run; a whole period is 360."""


class ChannelEnd(Settings):
    """A level or a discharge. With neither, the sea is at level 0 and the head is closed."""

    water_level_m: Varying | None = None
    """The level, above the one from which depths count."""
    discharge_m3_per_s: Varying | None = None
    """The flow towards the sea: at the head, the river's inflow."""
    tide: list[TidalConstituent] = []
    """Waves that are added to the level or the discharge."""
    drift_m_per_sqrt_h: NonNegativeFloat | None = None
    """At a level: the standard deviation by which its unknown error changes in an hour."""
    drift_m3_per_s_per_sqrt_h: NonNegativeFloat | None = None
    """The same, at a discharge."""
    memory_h: PositiveFloat | None = None
    """The time in which that error fades by a factor e. Without it, the error is a random walk."""

    @model_validator(mode="after")
    def _one_variable(self) -> Self:
        if self.water_level_m is not None and self.discharge_m3_per_s is not None:
            raise ValueError("an end takes water_level_m or discharge_m3_per_s. Set one of them to null.")
        return self


class ShallowWaterSettings(PhysicalSettings):
    """Level and flow in a channel between the sea and its head. Flow counts towards the sea."""

    kind: Literal["shallow_water"] = "shallow_water"
    """The kind of model."""
    sea_km: float = 0.0
    """The kilometre of the sea end."""
    head_km: float
    """The kilometre of the landward end."""
    depth_m: PositiveFloat | None = None
    """The mean depth, where no reach or section gives it."""
    width_m: PositiveFloat | None = None
    """The width, where no reach or section gives it. With `narrowing_km`, the width at the sea."""
    narrowing_km: PositiveFloat | None = None
    """The distance inland over which `width_m` shrinks by a factor e."""
    reaches: Annotated[list[TidalReach], Field(min_length=1)] | UserPath | None = None
    """Stretches of constant depth and width, or a table with a row for each and their keys as its columns."""
    sections: Annotated[list[Section], Field(min_length=1)] | UserPath | None = None
    """In place of `reaches`: surveyed places, or a table of them. Between them the shape changes linearly."""
    friction_per_s: NonNegativeFloat = 2e-4
    """The rate at which the bed slows the flow."""
    sea: ChannelEnd = ChannelEnd()
    """What is known at the sea end."""
    head: ChannelEnd = ChannelEnd()
    """What is known at the landward end."""
    velocity_drift_m_per_s_per_sqrt_h: NonNegativeFloat = 0.05
    """The standard deviation by which wind and other unknown forces change the velocity in an hour."""
    velocity_correlation_km: PositiveFloat | None = None
    """The length of those forces' Gaussian correlation. By default a quarter of the channel."""
    cell_length_m: PositiveFloat | None = None
    """About how long a cell is. By default, a fiftieth of the channel."""
    time_step_s: PositiveFloat = 600.0
    """The step. The scheme is stable at any."""
    theta: Annotated[float, Field(ge=0.5, le=1)] = 0.55
    """The weight of a step's end. 0.5 is of second order; a little more damps waves that the grid makes."""
    gravity_m_per_s2: PositiveFloat = 9.81
    """The acceleration of gravity."""

    @model_validator(mode="after")
    def _one_channel(self) -> Self:
        if self.head_km == self.sea_km:
            raise ValueError("head_km equals sea_km. Give the channel a length.")
        if self.reaches and self.sections:
            raise ValueError("give the channel's shape by reaches or by sections, not both.")
        return self

    def build(self, context: Context, refinement: int = 1) -> Model:
        from aliran.physics.shallow_water_building import build

        return build(self, context, refinement)

    def boundary_system(self, positions_m: Sequence[float]) -> StateSpace:
        from aliran.physics.shallow_water_building import estuary

        return estuary(self, None).boundary_system(positions_m)

    @property
    def ends_km(self) -> tuple[float, float]:
        return self.sea_km, self.head_km

    @property
    def variables(self) -> dict[str, str]:
        return {"water_level": "m", "velocity": "m/s", "discharge": "m3/s"}

    @property
    def boundary_records(self) -> frozenset[tuple[str, str]]:
        return frozenset(
            (value.station, variable)
            for end in (self.sea, self.head)
            for variable, value in (("water_level", end.water_level_m), ("discharge", end.discharge_m3_per_s))
            if isinstance(value, TimeSeries) and value.station and not value.file
        )
