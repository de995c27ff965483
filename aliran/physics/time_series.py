"""The keys of an input that changes with time."""

from typing import Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, Tag, model_validator

from aliran.settings import Settings, UserPath


class StandIn(Settings):
    """What an input follows where its own station has no record."""

    station: str | None = None
    """Another station. Without one, the input is the constant `offset`."""
    scale: float = 1.0
    """A factor on its readings."""
    offset: float = 0.0
    """What is added after that, in the input's unit."""
    lag_h: float = 0.0
    """How much later its readings hold for the input; below 0, earlier."""
    doubt: Annotated[float, Field(ge=1)] = 1.0
    """A factor on the input's `spread_m` or `log_spread`."""


class TimeSeries(Settings):
    """In place of a number: a `file`, a `station`'s own readings, values by month or hour, or a sine."""

    file: UserPath | None = None
    """A table of times and values, or any file that `aliran read` reads."""
    column: str | None = None
    """The heading of the file's column of values. By default the variable is found by its name."""
    columns: dict[str, str] | None = None
    """The file's other columns by role, as in `observations.columns`, such as `{date: Tag}`."""
    keep: dict[str, str | float] | None = None
    """The label to read, where a column tells several values of one time apart, as in `observations.keep`."""
    unit: str | None = None
    """The unit of the file's values, such as `cfs` or `L/s`, where it states none."""
    station: str | None = None
    """A station of the observations, whose readings then drive the model; with `file`, a station in it."""
    by_month: Annotated[list[float], Field(min_length=12, max_length=12)] | None = None
    """Twelve values from January, the same each year."""
    by_hour: Annotated[list[float], Field(min_length=24, max_length=24)] | None = None
    """Twenty-four values from midnight, in the standard time of `timezone`, the same each day."""
    mean: float | None = None
    """That of a daily sine. Unless it is negative, the sine is cut off at 0."""
    amplitude: Annotated[float, Field(ge=0)] | None = None
    """How far that sine rises above its mean."""
    peak_h: Annotated[float, Field(ge=0, le=24)] | None = None
    """The hour at which it is highest, in standard time."""
    interpolation: Literal["linear", "step"] = "linear"
    """Whether values are joined by lines (monthly ones at mid-month), or each holds until the next."""
    scale: float = 1.0
    """A factor on the values, to try a cut, say."""
    offset: float = 0.0
    """For a `file` or a `station`: what is added after `scale`, in the input's unit."""
    lag_h: float = 0.0
    """For these too: how much later the values hold for the input, as from a gauge up a tributary."""
    stand_ins: list[StandIn] = []
    """For a `station` that may lack a record. The first is followed that covers at least 80% as much of the
    run as the best of them, and half of it if a constant is listed. One that is among the `stations` is also
    `assimilated`."""
    assimilated: bool = False
    """Whether the `station`'s readings also correct the estimate, as suits one far from the input. They are
    never hidden or scored."""
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    """The order of day, month and year in the file, where its dates fit more than one."""
    decimal: Literal["point", "comma"] | None = None
    """The file's decimal mark, where numbers such as 1.250 fit both."""
    encoding: str | None = None
    """The file's encoding, such as `cp1251`, where it is neither Unicode nor Western European."""
    sheet: str | None = None
    """The one sheet of a workbook to read."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        sine = [each is not None for each in (self.mean, self.amplitude, self.peak_h)]
        if sum(map(bool, (self.file or self.station, self.by_month, self.by_hour, any(sine)))) != 1:
            raise ValueError("give a number, or one of file, station and by_month, by_hour or a sine's mean.")
        if any(sine) and not all(sine):
            raise ValueError("give a daily sine its mean, amplitude and peak_h.")
        if (self.offset or self.lag_h) and not (self.file or self.station):
            raise ValueError("offset and lag_h are for a file or a station. Leave them out.")
        if (self.stand_ins or self.assimilated) and (self.file or not self.station):
            raise ValueError("stand_ins and assimilated are for a station without a file. Leave them out.")
        of_file = self.column, self.columns, self.keep, self.unit, self.date_order, self.decimal
        if not self.file and any((*of_file, self.encoding, self.sheet)):
            raise ValueError("without a file, only interpolation and scale apply. Leave the others out.")
        return self


def _form(value: Any) -> str:
    return "a series" if isinstance(value, dict | TimeSeries) else "a number"


def or_time_series(number: Any) -> Any:
    """The type of a key that takes this kind of number, or a time series."""
    forms = Annotated[number, Tag("a number")] | Annotated[TimeSeries, Tag("a series")]
    return Annotated[forms, Discriminator(_form)]
