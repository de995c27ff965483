"""The state of the river, and its stations."""

import numpy as np
import pandas as pd
import xarray as xr

from aliran import plots
from aliran.plots import labels, series
from aliran.plots.at_stations import MOST_TIMES, stations_in_order
from aliran.report.blocks import COUNT, Block, Column, Switchable, bullets, figures, group, table
from aliran.report.gallery import Gallery
from estimation.result import variables
from sim.quantities import number
from sim.river.substances import OXYGEN

_PANELS_A_SHEET = 15


def state_of_river(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    if not variables(result):
        return []
    several = result.sizes["time"] > 1
    caption = "The long profile. " + (
        "The line is the estimate's median over the period, and the band its typical uncertainty at any one "
        "time. The estimate lay between the dotted lines nine tenths of the time."
        if several
        else f"The estimate on {labels.period(result)}, with its 95% band."
    )
    caption += _zero_remark(result)
    still = gallery.add("profile", plots.profile(result), caption)
    return [
        bullets([state_sentence(result, v) for v in variables(result) if series.limits(result, v)]),
        Switchable("profile", ["estimator"], caption, [still]),
        _fields(result, gallery) if several else None,
    ]


def _zero_remark(result: xr.Dataset) -> str:
    if any(result.get(f"{variable}_below_zero", np.False_).any() for variable in variables(result)):
        return " An estimate below zero is drawn at zero and marked in pink."
    return ""


def _fields(result: xr.Dataset, gallery: Gallery) -> Switchable:
    how = "Time runs upwards; the ticks along the top are stations. The colours leave out rare extremes."
    stills = [
        gallery.add(
            f"field-{variable}",
            plots.field(result, variable),
            f"{labels.capital(labels.variable_name(result, variable))} in space and time. {how}",
        )
        for variable in variables(result)
    ]
    return Switchable("field", ["variable", "estimator"], f"The river in space and time. {how}", stills)


def at_stations(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    names = stations_in_order(result)
    if not names:
        return []
    sheets = [names[start : start + _PANELS_A_SHEET] for start in range(0, len(names), _PANELS_A_SHEET)]
    how = (
        "The band is the uncertainty of the river's own value, so readings, which have an error of their "
        f"own, scatter more widely. Each panel has its own scale.{_zero_remark(result)}"
    )
    if result.sizes["time"] > MOST_TIMES:
        how += " Where times crowd, each short stretch shows only its lowest and highest values."
    stills = [
        gallery.add(
            f"stations-{variable}{f'-{place}' if len(sheets) > 1 else ''}",
            plots.stations(result, variable, sheet),
            f"{labels.capital(labels.variable_name(result, variable))} at the stations. {how}",
        )
        for place, sheet in enumerate(sheets, 1)
        for variable in variables(result)
    ]
    caption = f"Choose a panel to enlarge it. {how}"
    return [
        Switchable("stations", ["variable", "station", "estimator"], caption, stills),
        group(
            "The readings at each station", *(_readings(result, v) for v in variables(result)), folded=True
        ),
    ]


def _readings(result: xr.Dataset, variable: str) -> Block:
    values = result[f"{variable}_observed"].to_pandas()
    if not values.notna().any(axis=None):
        return None
    plain = values.where(result[f"{variable}_flag"].values == 0)
    frame = pd.DataFrame(
        {
            "station": values.columns,
            "km": result["station_km"].values,
            "n": values.count(),
            "bounds": values.count() - plain.count(),
            "surprising": result[f"{variable}_surprising"].sum("time").values,
            "low": plain.min(),
            "median": values.median(),
            "high": plain.max(),
        }
    )
    columns = {
        "station": Column("Station"),
        "km": figures("km", "{:g}".format),
        "n": figures("Readings", COUNT),
        "bounds": figures("Given as a limit", COUNT),
        "surprising": figures("Surprising", COUNT),
        "low": figures("Lowest", number),
        "median": figures("Median", number),
        "high": figures("Highest", number),
    }
    caption = (
        f"{labels.quantity(result, variable)}. In the median, a non-detect counts at its limit. "
        "A surprising one was over four standard deviations from the forecast, and was still used."
    )
    return table(frame.loc[stations_in_order(result)], columns, caption)


def state_sentence(result: xr.Dataset, variable: str) -> str:
    """Where the variable is lowest and highest, or when it peaked, with the uncertainty."""
    shown = series.profile(result, variable, result.attrs["main_estimator"])
    name, unit = labels.capital(labels.variable_name(result, variable)), labels.unit(result, variable)
    half, several = np.median(shown.high - shown.median), result.sizes["time"] > 1
    band = "at any one time the 95% band" if several else "the 95% band"
    doubt = f"; {band} is typically ±{number(half, 2)} {unit}." if half > 0 else "."
    if not result[f"{variable}_observed"].count():
        name += ", which was not measured,"
    if several and np.median(shown.p95 - shown.p05) > 2 * np.ptp(shown.median):
        least, most = number(shown.p05.min(), 2), number(shown.p95.max(), 2)
        where = ", along the whole channel"
        return f"{name} mostly lies between {least} and {most} {unit}{where}{doubt}{_peak(result, variable)}"
    (least, low), (most, high) = (
        (number(shown.median[index], 2), labels.kilometre(result["km"].values[index]))
        for index in (np.argmin(shown.median), np.argmax(shown.median))
    )
    name += " is usually" if several else " is"
    if least == most:
        return f"{name} {least} {unit} all along the channel{doubt}"
    if not shown.median.min() and shown.below_zero.any():
        return f"{name} highest at {high} ({most} {unit}), and runs out from {low}{doubt}"
    return f"{name} lowest at {low} ({least} {unit}) and highest at {high} ({most} {unit}){doubt}"


def _peak(result: xr.Dataset, variable: str) -> str:
    """The worst plain reading: the highest, or of oxygen the lowest."""
    values = result[f"{variable}_observed"].where(result[f"{variable}_flag"] == 0).values
    if not np.isfinite(values).any():
        return ""
    word, find = ("lowest", np.nanargmin) if variable == OXYGEN else ("highest", np.nanargmax)
    time, station = divmod(int(find(values)), values.shape[1])
    return (
        f" The {word} reading was {number(values[time, station])} {labels.unit(result, variable)}, at "
        f"{result['station'].values[station]} on {labels.moment(result, labels.local_times(result)[time])}."
    )
