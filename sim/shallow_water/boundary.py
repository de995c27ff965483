"""What is prescribed at an end of the channel, and how well it is known."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Literal

import numpy as np

from sim.arrays import Array
from sim.parameters import FINITE, NOT_NEGATIVE, POSITIVE, Parameter, check
from sim.series import Forcing, Series
from sim.tides.record import GaugeRecord


@dataclass(frozen=True)
class Constituent:
    """amplitude * cos(2 pi t / period - phase), in the unit of its boundary."""

    amplitude: Annotated[float, Parameter("Its amplitude.", "m or m3/s", FINITE, plausible=NOT_NEGATIVE)]
    period_s: Annotated[
        float,
        Parameter("Its period, such as 12.4206 h for M2, 12 h for S2 and 23.9345 h for K1.", "s", POSITIVE),
    ]
    phase_rad: Annotated[
        float, Parameter("How far its crest lags behind the start of the run.", "rad", FINITE)
    ] = 0.0

    def __post_init__(self) -> None:
        check(self)

    def phasor(self, times_s: Array | float) -> Array:
        return self.amplitude * np.exp(
            1j * (2 * np.pi * np.asarray(times_s) / self.period_s - self.phase_rad)
        )


@dataclass(frozen=True)
class Boundary:
    """A level in m, or a discharge in m3/s towards the sea: `value`, plus the tide, plus an unknown error."""

    variable: Literal["water_level", "discharge"]
    value: Annotated[Forcing, Parameter("The level or the discharge.", "m or m3/s")] = 0.0
    tide: Annotated[
        tuple[Constituent, ...], Parameter("Waves that are added to the level or the discharge.")
    ] = ()
    drift_per_sqrt_s: Annotated[
        float,
        Parameter(
            "Over a short time t, its unknown error changes with a standard deviation of this times sqrt(t).",
            "m/√s or m3/s/√s",
            NOT_NEGATIVE,
        ),
    ] = 0.0
    memory_s: Annotated[
        float | None,
        Parameter(
            "The time in which that error fades by a factor e. Without it, the error is a random walk.",
            "s",
            POSITIVE,
        ),
    ] = None

    def __post_init__(self) -> None:
        if self.variable not in ("water_level", "discharge"):
            raise ValueError(f"A boundary gives 'water_level' or 'discharge', not {self.variable!r}.")
        check(self)

    @property
    def is_level(self) -> bool:
        return self.variable == "water_level"

    @cached_property
    def record(self) -> GaugeRecord | None:
        """`value`, if it could hold a tide: a level, or a flow that turns, read often enough."""
        series = Series.of(self.value)
        turns = series.values.min() < 0 < series.values.max()
        return GaugeRecord.of(series) if self.is_level or turns else None

    def until(self, time_s: float) -> "Boundary":
        """As it was known at that time."""
        return replace(self, value=self.record.until(time_s)) if self.record else self

    def without_tide(self, times_s: Array, dt: float) -> Array:
        """A discharge is averaged over the step around each time, so that no water is stepped over."""
        series = Series.of(self.value)
        given = series.at(times_s) if self.is_level else series.average(times_s - dt / 2, times_s + dt / 2)
        return self.record.completed(times_s, given) if self.record else given

    def waves_at_start(self) -> tuple[Constituent, ...]:
        """The tide that is hidden in `value`."""
        waves = self.record.waves_at_start() if self.record else ()
        return tuple(Constituent(abs(size), 2 * np.pi / rate, -np.angle(size)) for rate, size in waves)

    def known(self, times_s: Array, dt: float) -> Array:
        return self.without_tide(times_s, dt) + sum(wave.phasor(times_s).real for wave in self.tide)

    def error_step(self, dt: float) -> tuple[float, float]:
        """The a and g of e[k+1] = a e[k] + g w[k], exact for any step."""
        if self.memory_s is None:
            return 1.0, self.drift_per_sqrt_s * np.sqrt(dt)
        duration = -np.expm1(-2 * dt / self.memory_s) * self.memory_s / 2
        return np.exp(-dt / self.memory_s), self.drift_per_sqrt_s * np.sqrt(duration)
