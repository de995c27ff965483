"""An estuary, as it is before any grid is chosen."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from sim.parameters import NOT_NEGATIVE, NUMERICAL, POSITIVE, Bounds, Parameter, check
from sim.shallow_water.boundary import Boundary
from sim.shallow_water.profile import Profile

VARIABLES = {"water_level": "m", "velocity": "m/s", "discharge": "m3/s"}
_DEFAULT_CELLS = 50
_MAX_CELLS = 200_000
_MAX_CORRELATION_LENGTHS = 200
_STILL_SEA, _WALL = Boundary("water_level"), Boundary("discharge")
_PAPER = "Arif et al. (2019)"


@dataclass(frozen=True, kw_only=True)
class EstuaryDescription:
    """The fields of `Estuary`, which is all that its numerics know of it."""

    length_m: Annotated[float, Parameter("The distance from the sea to the head.", "m", POSITIVE)]
    depth_m: Annotated[float | Profile, Parameter("The mean depth.", "m", plausible=POSITIVE)]
    width_m: Annotated[float | Profile, Parameter("The width.", "m", plausible=POSITIVE)]
    friction_per_s: Annotated[
        float,
        Parameter(
            "The rate at which the bed slows the flow.",
            "1/s",
            NOT_NEGATIVE,
            source=f"{_PAPER}; calibrate it for a real channel",
        ),
    ] = 2e-4
    cell_length_m: Annotated[
        float | None,
        Parameter(
            "About how long a cell is. By default, a fiftieth of the channel.",
            "m",
            POSITIVE,
            source=NUMERICAL,
        ),
    ] = None
    time_step_s: Annotated[
        float,
        Parameter(
            "The step. The scheme is stable at any.",
            "s",
            POSITIVE,
            source=f"{NUMERICAL}: about 75 steps to a semidiurnal tide",
        ),
    ] = 600.0
    theta: Annotated[
        float,
        Parameter(
            "The weight of a step's end. 0.5 is of second order; a little more damps the grid's own waves.",
            bounds=Bounds(ge=0.5, le=1),
            source=f"{NUMERICAL}, as for the Western Scheldt",
        ),
    ] = 0.55
    gravity_m_per_s2: Annotated[
        float,
        Parameter(
            "The acceleration of gravity.", "m/s2", POSITIVE, source=f"Standard gravity; {_PAPER} take 9.8"
        ),
    ] = 9.81
    sea: Annotated[
        Boundary, Parameter("What is known at the sea end.", source=f"Level 0, as in {_PAPER}")
    ] = _STILL_SEA
    head: Annotated[
        Boundary, Parameter("What is known at the landward end.", source=f"Closed, as in {_PAPER}")
    ] = _WALL
    velocity_drift_m_per_s_per_sqrt_s: Annotated[
        float,
        Parameter(
            "Wind and other unknown forces change the velocity in a short time t with a standard deviation "
            "of this times sqrt(t).",
            "m/s/√s",
            NOT_NEGATIVE,
        ),
    ] = 0.0
    velocity_correlation_m: Annotated[
        float | None,
        Parameter(
            "The length of those forces' Gaussian correlation. By default a quarter of the channel.",
            "m",
            Bounds(gt=0),
            source="The Western Scheldt's 40 of 150 km",
        ),
    ] = None

    def __post_init__(self) -> None:
        check(self)
        if not self.length_m / _MAX_CELLS <= self.cell_m <= self.length_m / 2:
            raise ValueError(
                f"cell_length_m must be from {self.length_m / _MAX_CELLS:g} to {self.length_m / 2:g} "
                f"for this channel, not {self.cell_m:g}."
            )
        if not self.correlation_m >= (shortest := self.length_m / _MAX_CORRELATION_LENGTHS):
            raise ValueError(f"The velocity's correlation length must be at least {shortest:g} m here.")
        depth, width = (profile.at(np.array(self.length_m)) for profile in self.profiles)
        if not depth * width > 1e-6:
            raise ValueError(
                "The channel narrows to nothing before its head. Give a longer narrowing length."
            )

    @property
    def profiles(self) -> tuple[Profile, Profile]:
        return Profile.of(self.depth_m), Profile.of(self.width_m)

    @property
    def cell_m(self) -> float:
        return self.cell_length_m or self.length_m / _DEFAULT_CELLS

    @property
    def correlation_m(self) -> float:
        return self.velocity_correlation_m or self.length_m / 4

    @property
    def is_anchored(self) -> bool:
        """Two discharges leave the level open; two levels leave the flow open unless friction limits it."""
        return self.sea.is_level != self.head.is_level or (self.sea.is_level and self.friction_per_s > 0)
