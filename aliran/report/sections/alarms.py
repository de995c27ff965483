"""Sudden changes of load."""

import pandas as pd
import xarray as xr

from aliran.plots.content import labels
from aliran.report.page.blocks import Block, Column, figures, group, table
from aliran.report.phrases import RANGES, ranged, variable_column
from estimation.result import get_table
from sim.quantities import percent

_STRONGEST = 5


def alarms(result: xr.Dataset) -> list[Block]:
    raised = get_table(result, "alarms")
    if raised.empty:
        return []
    rows = raised.assign(
        kg_per_day=[ranged(alarm, "kg_per_day", gap="\n") for _, alarm in raised.iterrows()],
        time=[_alarm_time(result, alarm) for _, alarm in raised.iterrows()],
        zone=[_alarm_zone(alarm) for _, alarm in raised.iterrows()],
    )
    columns = {
        "time": Column("Likely start"),
        "variable": variable_column(result),
        "zone": Column("Likely zone (chance)"),
        "kg_per_day": figures("Load, kg/day", str),
        "z": figures("Strength", "{:.1f}".format),
        "station": Column("Seen most at"),
    }
    caption = (
        "Sudden changes of load, strongest first, in local time. Strength is in standard deviations, and an "
        f"alarm needs {result.attrs['alarm_threshold']:.1f}. If the model is right, a record with nothing "
        f"unusual raises any alarm with a chance of {100 * result.attrs['false_alarm_probability']:.3g}%."
    )
    weaker = table(rows[_STRONGEST:], columns, RANGES) if len(rows) > _STRONGEST else None
    return [table(rows[:_STRONGEST], columns, caption), group("Weaker alarms", weaker, folded=True)]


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
    return (
        f"{opening} a sudden change in the load of {labels.variable_name(result, alarm['variable'])}, by "
        f"{ranged(alarm, 'kg_per_day', unit='kg a day')}, around {labels.moment(result, alarm['time'])}. "
        f"The likely zone is “{alarm['zone']}” ({chance(alarm['zone_probability'])}). "
        "A wrong reading, or a flaw in the model, can raise an alarm too."
    )


def chance(probability: float) -> str:
    """No model makes anything certain."""
    return percent(min(probability, 0.999))
