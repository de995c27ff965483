"""The state of the river: its long profile, and the river in space and time."""

import numpy as np
import xarray as xr

from aliran import plots
from aliran.plots.content import estimates, labels, positions
from aliran.report.page.blocks import Block, Switchable, bullets
from aliran.report.page.gallery import Gallery
from aliran.report.views import field_view, profile_view
from estimation.result import variables
from sim.quantities import number
from sim.river.substances import OXYGEN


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
    caption += zero_remark(result)
    still = gallery.add("profile", plots.profile(result), caption)
    return [
        bullets([state_sentence(result, v) for v in variables(result) if estimates.limits(result, v)]),
        profile_view(result, caption, [still]),
        _fields(result, gallery) if several else None,
    ]


def zero_remark(result: xr.Dataset) -> str:
    if any(result.get(f"{variable}_below_zero", np.False_).any() for variable in variables(result)):
        return " An estimate below zero is drawn at zero and marked in pink."
    return ""


def _fields(result: xr.Dataset, gallery: Gallery) -> Switchable:
    how = "Time runs upwards; the ticks along the top are stations. The colours leave out rare extremes."
    stills = gallery.for_each(plots.field, result, variables(result), f"{{}} in space and time. {how}")
    return field_view(result, f"The river in space and time. {how}", stills)


def state_sentence(result: xr.Dataset, variable: str) -> str:
    """Where the variable is lowest and highest, or when it peaked, with the uncertainty."""
    shown = estimates.profile(result, variable, result.attrs["main_estimator"])
    if np.isnan(shown.median).all():
        return ""
    name, unit = labels.variable_title(result, variable), labels.unit(result, variable)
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
        (number(shown.median[index], 2), positions.place(positions.along(result)[index]))
        for index in (np.nanargmin(shown.median), np.nanargmax(shown.median))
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
