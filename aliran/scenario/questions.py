"""The keys of what a run is asked: limits, spills, alarms and the monitoring design."""

import csv
from collections.abc import Iterator
from datetime import datetime
from typing import Annotated, Literal, Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, PositiveInt, model_validator

from aliran.reading import users_zone
from aliran.resources import DATA
from aliran.settings import IsoTime, Settings

UNIT_ENDINGS = {"mg/L": "mg_per_l", "m": "m", "m/s": "m_per_s", "m3/s": "m3_per_s"}


class Bounds(Settings):
    """A lowest value, a highest or both, in the variable's own unit."""

    min_mg_per_l: NonNegativeFloat | None = None
    """The lowest concentration allowed."""
    max_mg_per_l: NonNegativeFloat | None = None
    """The highest concentration allowed."""
    min_m: float | None = None
    """The lowest water level allowed."""
    max_m: float | None = None
    """The highest water level allowed."""
    min_m_per_s: float | None = None
    """The lowest velocity allowed."""
    max_m_per_s: float | None = None
    """The highest velocity allowed."""
    min_m3_per_s: float | None = None
    """The lowest discharge allowed."""
    max_m3_per_s: float | None = None
    """The highest discharge allowed."""

    def in_unit(self, unit: str) -> tuple[float | None, float | None]:
        return getattr(self, f"min_{UNIT_ENDINGS[unit]}"), getattr(self, f"max_{UNIT_ENDINGS[unit]}")

    @model_validator(mode="after")
    def _leaves_room(self) -> Self:
        if all(value is None for _, value in self):
            raise ValueError("no limit is given. Give one, such as max_mg_per_l, or remove the entry.")
        for low, high in map(self.in_unit, UNIT_ENDINGS):
            if low is not None and high is not None and low >= high:
                raise ValueError(
                    f"the minimum is {low:g} and the maximum {high:g}. Make the minimum the smaller."
                )
        return self


class Standard(Settings):
    indonesian_class: Literal["I", "II", "III", "IV"] | None = None
    """The river's class under PP 22/2021, which limits BOD, COD, oxygen and suspended solids."""
    limits: dict[str, Bounds] = {}
    """By variable: your own limits. Each replaces the class's for that variable."""
    allowed_breach_share: Annotated[float, Field(gt=0, lt=1)] = 0.1
    """For the cut in load: the share of the time for which a place may still be in breach."""

    def class_limits(self) -> Iterator[tuple[str, Bounds]]:
        if self.indonesian_class:
            table = (DATA / "standards" / "indonesia.csv").read_text(encoding="utf-8")
            for row in csv.DictReader(table.splitlines()):
                yield (
                    row["variable"],
                    Bounds.model_validate({row["bound"]: float(row[self.indonesian_class])}),
                )


class Spill(Settings):
    """A release to forecast. It is not added to the estimates."""

    name: str
    """The name in the tables and the report."""
    substance: str
    """What is released: one of the model's substances."""
    mass_kg: PositiveFloat
    """How much, in all."""
    position_km: float
    """Where. It is taken to mix across the river at once."""
    time: IsoTime | None = None
    """When it starts, in ISO 8601, in the scenario's time zone unless it has an offset. By default, at the
    end of the record."""
    duration_h: NonNegativeFloat = 0.0
    """For how long it runs, at an even rate. 0 is all at once."""
    max_mg_per_l: PositiveFloat | None = None
    """The limit to count the hours above, such as that at which an intake closes. By default, the
    standard's."""
    velocity_error_share: Annotated[float, Field(ge=0, le=0.9)] = 0.15
    """For the range: by how much the water may be faster or slower than in the model."""
    dispersion_error_factor: Annotated[float, Field(ge=1, le=10)] = 3.0
    """For the range: how many times larger or smaller the dispersion may be."""

    def moment(self, timezone: str) -> datetime | None:
        """Raises `ValueError` for a local time that a change of the clocks skips or repeats."""
        if self.time is None:
            return None
        moment = datetime.fromisoformat(self.time)
        if moment.tzinfo:
            return moment
        first, second = (moment.replace(tzinfo=users_zone(timezone), fold=fold) for fold in (0, 1))
        if first.utcoffset() != second.utcoffset():
            raise ValueError(f"the clocks change at {self.time} in {timezone}. Add its offset, as in +01:00.")
        return first


class Alarms(Settings):
    enabled: bool = True
    """Whether to test the record for sudden rises of the unknown loads."""
    false_alarm_probability: Annotated[float, Field(ge=1e-6, le=0.5)] = 0.05
    """The chance that a whole record like this one, with nothing unusual in it, raises any alarm."""
    most_listed: PositiveInt = 20
    """How many of the strongest alarms the table lists."""


class Design(Settings):
    enabled: bool = True
    """Whether to work out what other stations and schedules would give."""
    candidates_km: Annotated[list[float], Field(max_length=100)] = []
    """Where a new station could stand; each moves to the nearest saved position. By default, twelve sites
    spread along the river."""
    intervals_days: Annotated[list[Annotated[float, Field(ge=1e-4, le=3660)]], Field(max_length=20)] = []
    """The intervals between samples to compare. By default 30 and 7; for an estuary, twice and half the
    present one."""
