"""What a caller states about a comparison. A scenario's keys come from these, so they need no scipy."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, Self

import numpy as np
import pandas as pd

from estimation.saving import along_reaches, regular_with_end, round_spacing_m, round_step_s
from sim.arrays import Array
from sim.parameters import ASSUMED, NOT_NEGATIVE, NUMERICAL, POSITIVE, Bounds, Parameter, check

if TYPE_CHECKING:
    from sim.model import Model
    from sim.process import Process
    from sim.topology import Topology


class Checked:
    def __post_init__(self) -> None:
        check(self)


@dataclass(frozen=True)
class MeasurementError(Checked):
    """The standard deviation of a reading: its parts, added in quadrature."""

    absolute: Annotated[float, Parameter("The absolute part, in the variable's unit.", "", NOT_NEGATIVE)]
    relative: Annotated[
        float, Parameter("The part that grows with the value, as a share of it.", "", NOT_NEGATIVE)
    ] = 0.0
    patchiness: Annotated[
        float,
        Parameter(
            "How far a grab sample may stray from the river's mean there, as a share. A lone high sample "
            "then counts for less, while a day on which the whole river is high is believed.",
            bounds=NOT_NEGATIVE,
        ),
    ] = 0.0

    @classmethod
    def of(cls, error: "float | MeasurementError") -> "MeasurementError":
        return error if isinstance(error, MeasurementError) else cls(float(error))

    def sd(self, value: Array, local: Array | None = None) -> Array:
        """`local` is the value without whatever has raised the whole river that day."""
        patchy = self.patchiness * (value if local is None else local)
        return np.sqrt(self.absolute**2 + (self.relative * value) ** 2 + patchy**2)


Errors = Mapping[str, float | MeasurementError]


@dataclass(frozen=True, eq=False)
class Twin(Checked):
    """In place of readings: a synthetic truth that is drawn from `model`, and read with these errors."""

    START: ClassVar[str] = "2024-01-01"
    """The first moment, where the period gives none."""

    model: "Process"
    errors: Errors
    """The variables that are read at a visit, each with its error."""
    sample_every_h: Annotated[
        float, Parameter("The interval between samples at each station.", "h", POSITIVE, source=ASSUMED)
    ] = 6.0
    missing_share: Annotated[
        float,
        Parameter("The share of readings that is lost, at random.", "", Bounds(ge=0, lt=1), source=ASSUMED),
    ] = 0.1
    detection_limits: Annotated[
        Mapping[str, float],
        Parameter("By variable: readings below this are reported as less than it.", "", POSITIVE),
    ] = field(default_factory=dict)
    own_intervals_h: Annotated[
        Mapping[str, float], Parameter("By station: an interval of its own.", "h", POSITIVE)
    ] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Calibration:
    """Parameters to fit before estimating."""

    build: Callable[[dict[str, float]], tuple["Process", Errors]]
    """From their values, the model and the readings' errors."""
    parameters: Mapping[str, tuple[float, float, float]]
    """By name: the start, which gives the model of the comparison, and the lowest and the highest value."""
    method: Literal["likelihood", "misfit"] = "likelihood"
    """The full filter's `likelihood`; or the `misfit` of the open loop, which suits a large or nonlinear
    model and cannot fit noise. There each start is also a prior, with a spread of a quarter of the range."""

    def __post_init__(self) -> None:
        if self.method not in ("likelihood", "misfit"):
            raise ValueError(f"method is {self.method!r}. Give 'likelihood' or 'misfit'.")


@dataclass(frozen=True)
class EnsembleSize(Checked):
    """An ensemble filter's members, and how their spread is kept up."""

    members: Annotated[
        int, Parameter("How many runs of the model it carries.", bounds=Bounds(ge=2), source=NUMERICAL)
    ] = 48
    inflation: Annotated[
        float,
        Parameter(
            "The factor on the spread after each update, which a model without noise needs. It gives back at "
            "most what the update took.",
            bounds=Bounds(ge=1),
            source=NUMERICAL,
        ),
    ] = 1.0


Noise = Literal["fitted", "given"]


@dataclass(frozen=True, kw_only=True)
class Period(Checked):
    """The stretch of time to estimate."""

    start: Any = None
    """The model's time 0: a datetime or ISO 8601 text. By default, that of the first reading."""
    duration_s: Annotated[
        float | None,
        Parameter("What is estimated. By default, all that the model covers.", "s", NOT_NEGATIVE),
    ] = None
    forecast_s: Annotated[
        float, Parameter("How much of that, at its end, is a forecast.", "s", NOT_NEGATIVE)
    ] = 0.0
    timezone: str = "UTC"
    """The zone of times that carry none, and of the plots."""

    def in_utc(self, time: Any) -> pd.Timestamp:
        time = pd.Timestamp(datetime.fromisoformat(time) if isinstance(time, str) else time)
        return (time if time.tzinfo else time.tz_localize(self.timezone)).tz_convert("UTC")

    def time(self, seconds: float) -> pd.Timestamp:
        return (self.start + pd.Timedelta(seconds=seconds)).round("s")


@dataclass(frozen=True, kw_only=True)
class Resolution(Checked):
    """How finely the estimate is saved."""

    step_s: Annotated[
        float | None,
        Parameter(
            "The interval between saved fields. By default a round one that gives at most about 500.",
            "s",
            POSITIVE,
        ),
    ] = None
    spacing_m: Annotated[
        float | None,
        Parameter(
            "The distance between saved positions. By default a round one that gives at most about 100; on a "
            "network, 200 and at least one for each reach.",
            "m",
            POSITIVE,
        ),
    ] = None

    def settled(self, model: "Model", duration_s: float, n_reading_times: int) -> Self:
        """With its defaults filled in. Many readings get fewer positions, as each one's time is saved."""
        timed = replace(self, step_s=self.step_s or round_step_s(duration_s, model.dt))
        n_times = timed.n_times(duration_s) + n_reading_times
        return replace(timed, spacing_m=self.spacing_m or round_spacing_m(model.topology, n_times))

    def n_times(self, duration_s: float) -> int:
        return int(duration_s / (self.step_s or np.inf)) + 1

    def positions_m(self, topology: "Topology") -> Array:
        spacing_m = self.spacing_m or topology.length_m
        if topology.names:
            return along_reaches(topology, spacing_m)
        return regular_with_end(topology.length_m, spacing_m)

    def times_s(self, duration_s: float) -> Array:
        return regular_with_end(duration_s, self.step_s or duration_s)


@dataclass(frozen=True, kw_only=True)
class Validation(Checked):
    """How the estimators are tested on readings that they were not given."""

    leave_out: Annotated[
        Literal["auto", "stations", "visits", "both", "none"],
        Parameter(
            "What is hidden from the estimators and then predicted. `auto` is `none` in a twin and `both` "
            "under fitted noise; under given noise, `stations` for continuous records and `visits` for "
            "occasional samples."
        ),
    ] = "auto"
    folds: Annotated[
        int,
        Parameter(
            "Into how many parts the visits, or at most the stations, are split.",
            bounds=Bounds(ge=2),
            source=NUMERICAL,
        ),
    ] = 5
    warm_up_h: Annotated[
        float, Parameter("Readings this soon after the start are not scored.", "h", NOT_NEGATIVE)
    ] = 0.0
    kept: Sequence[str] = ()
    """Stations that are never hidden, such as one that also drives the model."""
