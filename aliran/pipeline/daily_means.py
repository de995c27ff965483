"""Readings that are means over a day, and must not be mistaken for the river at one moment of it."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sim import Process
from sim.process import trajectory
from sim.units import HOUR_S

DAILY_MEAN = "daily_mean"
"""A column of the observations, under `observations.daily_means`."""
_HOURS = np.arange(24)
_NOON = pd.Timedelta(hours=12)
_AS_GOOD = 0.002
"""Hours whose distances from the mean differ by this share of it do equally well."""


def at_noon(table: pd.DataFrame, timezone: str) -> pd.DataFrame:
    """Marks the readings at local midnight, which is also how a date alone is read, as that day's means."""
    local = table["time"].dt.tz_convert(timezone).dt.tz_localize(None)
    is_mean = local == local.dt.normalize()
    return table.assign(time=table["time"].mask(is_mean, table["time"] + _NOON), **{DAILY_MEAN: is_mean})


def span_of(table: pd.DataFrame) -> tuple[pd.Timestamp, pd.Timestamp]:
    """From the first reading to the last, with the whole day of each mean."""
    reach = table[DAILY_MEAN].astype(int) * _NOON if DAILY_MEAN in table else pd.Timedelta(0)
    return (table["time"] - reach).min(), (table["time"] + reach).max()


def at_mean_hours(
    table: pd.DataFrame, model: Process, stations: Mapping[str, float], start: pd.Timestamp
) -> pd.DataFrame:
    """Moves each mean to the hour at which the model alone is nearest to its own mean of that day.

    Its misfit is then that of the two means, while its value stays as it was measured.
    """
    means = table[table[DAILY_MEAN] & table["variable"].isin(list(model.variables))]
    means = means[means["station"].isin(list(stations))]
    if means.empty:
        return table
    midnights_s = (means["time"] - _NOON - start).dt.total_seconds().to_numpy()
    times_s, rows = np.unique(midnights_s[:, None] + HOUR_S * _HOURS, return_inverse=True)
    columns, pairs = pd.factorize(pd.MultiIndex.from_frame(means[["variable", "station"]]))
    values = trajectory(model, times_s, [(variable, stations[station]) for variable, station in pairs])
    cycles = values[rows.reshape(-1, len(_HOURS)), columns[:, None]]

    level = cycles.mean(axis=1, keepdims=True)
    off = np.where(_is_sampled(means, table[~table[DAILY_MEAN]]), np.inf, np.abs(cycles - level))
    is_good = off <= off.min(axis=1, keepdims=True) + _AS_GOOD * np.abs(level)
    hours = np.where(is_good, np.abs(_HOURS - 12), np.inf).argmin(axis=1)
    moved = table.copy()
    moved.loc[means.index, "time"] += pd.to_timedelta(hours - 12, unit="h")
    return moved


def _is_sampled(means: pd.DataFrame, samples: pd.DataFrame) -> np.ndarray:
    """By mean and hour of its day: whether its station has a sample of its own then."""
    keys = ["station", "variable", "time"]
    taken = pd.MultiIndex.from_frame(samples[keys])
    shifted = (means[keys].assign(time=means["time"] + pd.Timedelta(hours=hour - 12)) for hour in range(24))
    return np.column_stack([pd.MultiIndex.from_frame(each).isin(taken) for each in shifted])
