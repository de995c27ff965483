"""Sudden changes of load."""

from typing import Any

import pandas as pd
import xarray as xr

from aliran.comparison import is_bare, is_fitted
from aliran.plots.content import labels
from aliran.report.page.blocks import Block, Column, figures, group, table
from aliran.report.phrases import RANGES, ranged, variable_column
from estimation.result import get_table
from sim.quantities import number, percent

_STRONGEST = 5


def alarms(result: xr.Dataset) -> list[Block]:
    raised = get_table(result, "alarms")
    if raised.empty:
        return []
    rows = raised.assign(
        kg_per_day=[_load(alarm, gap="\n") for _, alarm in raised.iterrows()],
        reading=[_reading(result, alarm) for _, alarm in raised.iterrows()],
        time=[_alarm_time(result, alarm) for _, alarm in raised.iterrows()],
        zone=[_alarm_zone(alarm) for _, alarm in raised.iterrows()],
    )
    columns = {
        "time": Column("First seen (began)" if is_fitted(result) else "Likely start"),
        "variable": variable_column(result),
        "zone": Column("Likely zone (chance)"),
        "kg_per_day": figures("Load, kg/day", str),
        "reading": figures("Reading (expected)", str),
        "z": figures("Strength", "{:.1f}".format),
        "station": Column("First seen at" if is_fitted(result) else "Seen most at"),
    }
    what = "Readings far beyond what was expected" if is_fitted(result) else "Sudden changes of load"
    caption = (
        f"{what}, strongest first, in local time. Strength is in standard deviations, and an alarm needs "
        f"{result.attrs['alarm_threshold']:.1f}. If {labels.basis(result)} is right, a record with nothing "
        f"unusual raises any alarm with a chance of {100 * result.attrs['false_alarm_probability']:.3g}%."
    )
    ranges = RANGES * bool(rows["kg_per_day"].notna().any())
    weaker = table(rows[_STRONGEST:], columns, ranges) if len(rows) > _STRONGEST else None
    return [table(rows[:_STRONGEST], columns, caption), group("Weaker alarms", weaker, folded=True)]


def _load(alarm: pd.Series, **form: Any) -> str | None:
    """Without a flow there is none."""
    return ranged(alarm, "kg_per_day", **form) if pd.notna(alarm["kg_per_day"]) else None


def _reading(result: xr.Dataset, alarm: pd.Series) -> str | None:
    if "reading" not in alarm:
        return None
    return f"{_measured(result, alarm)}\n({number(alarm['expected'], 2)})"


def _measured(result: xr.Dataset, alarm: pd.Series) -> str:
    return labels.amount(result, alarm["variable"], number(alarm["reading"]))


def _alarm_time(result: xr.Dataset, alarm: pd.Series) -> str:
    between = labels.interval(result, alarm["earliest"], alarm["latest"])
    return f"{labels.moment(result, alarm['time'])}\n({between})"


def _alarm_zone(alarm: pd.Series) -> str:
    text = f"{alarm['zone']} ({chance(alarm['zone_probability'])})"
    if alarm["runner_up_probability"] >= 0.05:
        text += f"\nor {alarm['runner_up']} ({chance(alarm['runner_up_probability'])})"
    return text


def on_alarms(result: xr.Dataset) -> str:
    if "alarm_count" not in result.attrs:
        return ""
    count = int(result.attrs["alarm_count"])
    if not count:
        return "No reading points to a sudden new load."
    alarm = get_table(result, "alarms").iloc[0]
    opening = "One alarm was raised:" if count == 1 else f"{count:,} alarms were raised. The strongest is"
    name, when = labels.variable_name(result, alarm["variable"]), labels.moment(result, alarm["time"])
    load = _load(alarm, unit="kg a day")
    event = f"a sudden change in the load of {name}, by {load}, around {when}."
    if "reading" in alarm:
        event = (
            f"{name} of {_measured(result, alarm)} at {alarm['station']} "
            f"on {when}, where {number(alarm['expected'], 2)} was expected."
        ) + f" That is a change in load of {load}." * bool(load)
    cause = "A wrong reading" if is_bare(result) else "A wrong reading, or a flaw in the model,"
    return (
        f"{opening} {event} The likely zone is “{alarm['zone']}” ({chance(alarm['zone_probability'])}). "
        f"{cause} can raise an alarm too."
    )


def chance(probability: float) -> str:
    """No model makes anything certain."""
    return percent(min(probability, 0.999))
