"""Inputs that change with time, from files, stations and months, as series in model time."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from aliran.errors import InputError
from aliran.physics.coverage import Coverage
from aliran.physics.time_series import TimeSeries
from aliran.physics.wording import say
from aliran.reading import Observations, ReadOptions, read_observations, read_table
from aliran.reading.notes import ReaderNote
from aliran.reading.options import Naming, settings_below
from aliran.reading.vocabulary import standard_variables
from aliran.table_files import cached_by_file, key_of
from sim.series import Series

_LOAD = "load_in_kg_per_day"
WHOLE_MONTH = "whole_month"
"""A column of the observations, if some were dated by their month alone."""


@dataclass(frozen=True, eq=False)
class Context:
    """The run that a model is built for."""

    start: pd.Timestamp
    """Model time 0, in UTC."""
    duration_s: float
    timezone: str = "UTC"
    observations: pd.DataFrame | None = None
    """The tidy table, for inputs that are a station's own record."""

    @property
    def start_hour(self) -> float:
        """The hour of the local day at time 0, in standard time: the sun keeps no summer time."""
        # The year's least offset, since some zones are on record as keeping a winter time instead.
        weeks = pd.date_range(f"{self.start.year:04}-01-01", periods=52, freq="7D", tz="UTC", unit="s")
        local = (
            self.start + (weeks.tz_convert(self.timezone).tz_localize(None) - weeks.tz_localize(None)).min()
        )
        return local.hour + local.minute / 60 + local.second / 3600

    def clock(self, time_s: float) -> str:
        return self.local((self.start + pd.Timedelta(seconds=time_s)).round("s"))

    def first_moments(self, months: np.ndarray) -> pd.DatetimeIndex:
        """When each of these months begins by the local clock."""
        firsts = pd.DatetimeIndex(months.astype("datetime64[M]").astype("datetime64[s]"))
        return firsts.tz_localize(self.timezone, np.ones(len(firsts), bool), "shift_forward").tz_convert(
            "UTC"
        )

    def local(self, time: pd.Timestamp) -> str:
        return f"{time.tz_convert(self.timezone):%Y-%m-%d %H:%M}"


class Inputs:
    """Makes one run's series, and collects what the user should know about them."""

    def __init__(self, context: Context, own_units: bool = False) -> None:
        """Without `own_units`, chlorophyll is read in mg/L like any other substance."""
        self.context, self._own_units = context, own_units
        self.facts: list[str] = []
        self.warnings: list[str] = []

    def series(self, record: TimeSeries, key: str, variable: str | None) -> Series:
        """The input at `key`, which is a reading of `variable`, or else a load in kg a day."""
        if record.by_hour or record.mean is not None:
            return self._daily(record)
        context, held, monthly = self.context, record.interpolation == "step", bool(record.by_month)
        if record.by_month:
            values = self._by_month(record)
        else:
            table = self._file(record, key, variable) if record.file else self._station(record, key, variable)
            monthly = WHOLE_MONTH in table and bool(table[WHOLE_MONTH].all())
            values = self._readings(self._from_first_days(table, key) if held else table, key)
        times_s = (pd.DatetimeIndex(values.index) - context.start).total_seconds().to_numpy()
        coverage = Coverage(key, times_s, context.duration_s, context.clock, held, monthly)
        for serious, finding in (*coverage.ends(), *coverage.gaps()):
            (self.warnings if serious else self.facts).append(finding)
        return (Series.held if held else Series)(
            times_s + 3600 * record.lag_h, record.scale * values.to_numpy() + record.offset
        )

    def _daily(self, record: TimeSeries) -> Series:
        """From the day before the run, which sets its start."""
        if record.by_hour:
            day = np.array(record.by_hour)
        else:
            assert record.mean is not None
            phases = 2 * np.pi * (np.arange(0, 24, 0.5) - (record.peak_h or 0)) / 24
            day = (record.mean + (record.amplitude or 0) * np.cos(phases)).clip(
                0 if record.mean >= 0 else -np.inf
            )
        points = np.arange(-2 * len(day), (int(self.context.duration_s / 86400) + 3) * len(day))
        times_s = 86400 / len(day) * points - 3600 * self.context.start_hour
        joined = Series.held if record.interpolation == "step" else Series
        return joined(times_s, record.scale * day[points % len(day)])

    def _from_first_days(self, table: pd.DataFrame, key: str) -> pd.DataFrame:
        """The reader dates a month at its middle, which suits a sample. A value that holds starts earlier."""
        if WHOLE_MONTH not in table or not table[WHOLE_MONTH].any():
            return table
        self.facts.append(say("from_first_day", key=key))
        local = table["time"].dt.tz_convert(self.context.timezone).dt.tz_localize(None)
        firsts = pd.Series(self.context.first_moments(local.to_numpy()), index=table.index)
        return table.assign(time=table["time"].mask(table[WHOLE_MONTH], firsts))

    def _by_month(self, record: TimeSeries) -> pd.Series:
        start = self.context.start.tz_convert(self.context.timezone)
        years = int(self.context.duration_s / 86400 / 365) + 2
        months = np.arange(f"{start.year - 1:04}-12", f"{start.year + years:04}-03", dtype="datetime64[M]")
        firsts = self.context.first_moments(months)
        middles = firsts[:-1] + (firsts[1:] - firsts[:-1]) / 2
        values = np.array(record.by_month)[months[:-1].astype(int) % 12]
        return pd.Series(values, index=firsts[:-1] if record.interpolation == "step" else middles)

    def _station(self, record: TimeSeries, key: str, variable: str | None) -> pd.DataFrame:
        table = self.context.observations
        if variable is None:
            raise InputError(
                f"{key}: a station does not measure this. Give a file and its column, or a number."
            )
        if table is None:
            raise InputError(
                f"{key} is the record of the station {record.station!r}, but there are no observations. "
                "Give observations.path, or a number here."
            )
        table = table[(table["station"] == record.station) & (table["variable"] == variable)]
        if table.empty:
            raise InputError(
                f"{key}: the observations hold no {variable} at {record.station!r}. "
                "Name a station that has it, or give a number."
            )
        return table

    def _file(self, record: TimeSeries, key: str, variable: str | None) -> pd.DataFrame:
        # Without its scale, which calibration may vary, the record is the same and is not read again.
        unscaled = record.model_dump_json(exclude={"scale", "offset", "lag_h"})
        try:
            read = _read(record.file, unscaled, key, variable, self.context.timezone, self._own_units)
        except InputError as error:
            raise InputError(f"{key}: {error}") from error
        for note in read.notes:
            if record.interpolation == "step" and _lacks_day(note):
                continue
            serious = note.kind == "warning" or (note.kind == "skipped" and note.count)
            (self.warnings if serious else self.facts).append(say("from_file", key=key, note=note.message))
        return read.table

    def _readings(self, table: pd.DataFrame, key: str) -> pd.Series:
        below = table["flag"] == "<"
        if below.any():
            self.facts.append(say("below_limit", key=key, count=below.sum()))
        values = table["value"].where(~below, table["value"] / 2)
        return values.groupby(table["time"]).mean()


def with_whole_months(read: Observations) -> pd.DataFrame:
    """The table, and a mark on any values that the file dates by their month alone."""
    table, rows = read.table, [row for note in read.notes if _lacks_day(note) for row in note.rows]
    if not rows:
        return table
    # Files and sheets count their rows alike, so the date must fit too, in any time zone.
    return table.assign(**{WHOLE_MONTH: table["row"].isin(rows) & table["time"].dt.day.isin([14, 15])})


def _lacks_day(note: ReaderNote) -> bool:
    return getattr(note.message.arguments.get("finding"), "code", "") == "reading.without_day"


@cached_by_file
def _read(
    path: Path, keys: str, key: str, variable: str | None, timezone: str, own_units: bool
) -> Observations:
    """`keys` is a `TimeSeries` as JSON, which can be hashed."""
    record = TimeSeries.model_validate_json(keys)
    name, unit, naming = variable or _LOAD, record.unit, settings_below(key)
    if variable is None:
        _check_load_column(path, record, naming)
        # The reader knows no loads. Read as ug/L they come out in tonnes, and large ones pass its screening.
        unit = "ug/L"
    options = ReadOptions(
        variable=name,
        columns=(record.columns or {}) | ({name: record.column} if record.column else {}),
        keep=record.keep or {},
        units={name: unit} if unit else {},
        station=record.station or path.stem,
        **record.model_dump(include={"date_order", "decimal", "encoding", "sheet"}),
    )
    wanted = [record.station] if record.station else None
    known = [name, *standard_variables()]
    read = read_observations(
        path,
        options,
        timezone=timezone,
        stations=wanted,
        variables=known,
        substances=[name] * (not own_units),
        naming=naming,
    )
    table = with_whole_months(read)[read.table["variable"] == name]
    if table.empty:
        skipped = " ".join(str(note) for note in read.notes if note.kind == "skipped")
        raise InputError(
            f"{path.name} holds no {name}. Name the column that has it, as `column`. {skipped}".strip()
        )
    if len(stations := table["station"].unique()) > 1:
        raise InputError(
            f"{path.name} holds several stations ({', '.join(stations[:6])}). Name one, as `station`."
        )
    return Observations(table if variable else table.assign(value=1000 * table["value"]), read.notes)


def _check_load_column(path: Path, record: TimeSeries, naming: Naming) -> None:
    if (column := record.column) is None:
        raise InputError(f"name the column of {path.name} that holds the load in kg a day, as `column`.")
    table = read_table(path, ReadOptions(encoding=record.encoding, sheet=record.sheet), naming=naming)
    headers = [header for header in table.columns if key_of(header).startswith(key_of(column))]
    for stated in filter(None, [record.unit, *re.findall(r"[(\[](.*?)[)\]]", " ".join(headers[:1]))]):
        if not re.fullmatch(r"kg_(per_)?(d|day|hari|día|dia)(_1)?", key_of(stated)):
            raise InputError(
                f"a load is in kg a day, not {stated}. Leave the unit out, and convert with `scale`."
            )
