"""From a caller's tidy table to readings. What could be misread is refused, and what is unused is named."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from estimation.options import MeasurementError, Period
from estimation.outputs import Outputs
from estimation.readings import Readings, reading_sd
from estimation.result import Note
from estimation.wording import say

_NEEDED = ("time", "station", "variable", "value")
_BOUNDS = {"": 0, "<": -1, ">": 1}


def checked_table(readings: Any, period: Period) -> pd.DataFrame:
    """The table in order of time, with times in UTC, and `bound` and `assimilated` for each row."""
    table = pd.DataFrame(readings)
    if missing := [name for name in _NEEDED if name not in table]:
        raise ValueError(
            f"readings has no column {', '.join(missing)}. Give a row for each reading, with its "
            "time, station, variable and value."
        )
    value = pd.to_numeric(table["value"], errors="coerce").astype(float)
    for wrong in table.loc[~np.isfinite(value) & table["value"].notna(), "value"].head(1):
        raise ValueError(f"readings has the value {wrong!r}. Give a number, and any < or > as its `flag`.")
    flag = table["flag"].astype(object).fillna("") if "flag" in table else pd.Series("", table.index)
    for wrong in flag[~flag.isin(list(_BOUNDS))].head(1):
        raise ValueError(f"readings has the flag {wrong!r}. Give <, > or nothing.")
    return table.assign(
        time=in_utc(table["time"], period),
        station=table["station"].astype(str),
        value=value,
        bound=flag.map(_BOUNDS),
        assimilated=table.get("assimilated", True),
    ).sort_values("time", kind="stable")


def in_utc(times: pd.Series, period: Period) -> pd.Series:
    if times.isna().any():
        raise ValueError(
            f"readings has no time in row {times.index[times.isna()][0]}. Give it, or drop the row."
        )
    if pd.api.types.is_numeric_dtype(times):
        times = pd.to_timedelta(times, "s")
    if pd.api.types.is_timedelta64_dtype(times):
        return period.in_utc(period.start or "1970-01-01") + times
    if not pd.api.types.is_datetime64_any_dtype(times):
        try:
            times = pd.to_datetime(times.map(period.in_utc), utc=True)
        except ValueError as error:
            raise ValueError(
                f"readings has a time that is not certain ({error}). Give datetimes, ISO 8601 text or "
                "seconds."
            ) from error
    return (times if times.dt.tz else times.dt.tz_localize(period.timezone)).dt.tz_convert("UTC")


def usable_rows(
    table: pd.DataFrame, units: Mapping[str, str], stations: Mapping[str, float]
) -> tuple[pd.DataFrame, list[Note]]:
    """The rows that have a value, of the model's variables at the stations; and notes on the others."""
    table, notes = table[table["value"].notna()], []
    for column, known in (("variable", units), ("station", stations)):
        is_known = table[column].isin(list(known))
        # A record that only drives the model may be of anything, anywhere.
        if len(strays := table.loc[~is_known & table["assimilated"], column]):
            text = say(
                f"unknown_{column}s",
                count=len(strays),
                names=list(map(str, strays.unique())),
                known=list(known),
            )
            if len(strays) == len(table):
                raise ValueError(f"{text} Give readings that it can use.")
            notes.append(Note("data", text))
        table = table[is_known]
    if "unit" in table:
        for row in (
            table[table["unit"].notna() & (table["unit"] != table["variable"].map(units))]
            .head(1)
            .itertuples()
        ):
            raise ValueError(
                f"readings has {row.variable} in {row.unit}, but the model has it in {units[row.variable]}. "
                "Convert the values, and change their unit."
            )
    place = ["time", "station", "variable"]
    table = table.drop_duplicates([*place, "value", "bound"])
    for row in table[table.duplicated(place)].head(1).itertuples():
        raise ValueError(
            f"readings has two values of {row.variable} at {row.station} on {row.time}. Keep one, or their "
            "mean."
        )
    return table, notes


def as_readings(
    table: pd.DataFrame, outputs: Outputs, errors: Mapping[str, MeasurementError], start: pd.Timestamp
) -> Readings:
    variable = pd.Index(outputs.variables).get_indexer(table["variable"])
    output = variable * len(outputs.stations) + pd.Index(list(outputs.stations)).get_indexer(table["station"])
    value = table["value"].to_numpy(dtype=float)
    sd = reading_sd(outputs, errors, output, value)
    return Readings(seconds_since(start, table["time"]), output, value, sd, table["bound"].to_numpy(np.int8))


def seconds_since(start: pd.Timestamp, times: pd.Series) -> np.ndarray:
    return np.round((times - start).dt.total_seconds().to_numpy(), 6)
