"""The state of the river: its long profile, and the river in space and time."""

from functools import partial

import numpy as np
import xarray as xr

from aliran import plots
from aliran.comparison import is_bare, is_fitted
from aliran.plots.content import estimates, labels, paths, positions
from aliran.plots.content.readings import is_one_survey, needs_logarithms, only_station
from aliran.report.charted import chief_variables
from aliran.report.page.blocks import Block, Switchable, bullets, group
from aliran.report.page.gallery import Gallery
from aliran.report.sections.network import network_map, path_remark
from aliran.report.views import field_view, profile_view
from estimation.result import variables
from sim.quantities import number
from sim.river.substances import OXYGEN

_SKEWED = 1.2
_MOST_BRANCHES = 3


def state_of_river(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    if not variables(result):
        return []
    states = bullets([state_sentence(result, v) for v in variables(result) if estimates.limits(result, v)])
    if positions.is_one_place(result):
        return [states, network_map(result, gallery)]
    several, banded = not is_one_survey(result), estimates.has_band(result)
    caption = "The long profile. " + (
        "The line is the estimate's median over the period"
        + ", and the band its typical uncertainty at any one time" * banded
        + ". The estimate lay between the dotted lines nine tenths of the time."
        if several
        else f"The estimate on {labels.period(result)}{', with its 95% band' * banded}."
    )
    caption += zero_remark(result) + log_remark(result)
    whole, caption = network_map(result, gallery), caption + path_remark(result)
    still = gallery.add("profile", plots.profile(result), caption)
    return [
        states,
        whole,
        profile_view(result, caption, [still]),
        _branches(result, gallery),
        _fields(result, gallery) if several else None,
    ]


def _branches(result: xr.Dataset, gallery: Gallery) -> Block:
    shown = paths.path_of(result)
    pictures = [
        gallery.add(
            f"profile-{path.through[0]}",
            plots.profile(result, path=path.through),
            f"A long profile, as above.{path_remark(result, path.through)}",
        )
        for path in (paths.other_paths(result, shown, _MOST_BRANCHES) if shown else [])
    ]
    return group("Profiles of other branches with stations", *pictures, folded=True)


def zero_remark(result: xr.Dataset) -> str:
    if any(result.get(f"{variable}_below_zero", np.False_).any() for variable in variables(result)):
        return " An estimate below zero is drawn at zero and marked in pink."
    return ""


def log_remark(result: xr.Dataset, *shown: str) -> str:
    names = [
        labels.variable_name(result, v) for v in shown or variables(result) if needs_logarithms(result, v)
    ]
    return f" The scale is logarithmic for {labels.listed(names)}." if names else ""


def _fields(result: xr.Dataset, gallery: Gallery) -> Switchable:
    how = "Time runs upwards; the ticks along the top are stations. The colours leave out rare extremes."
    how += path_remark(result)
    stills = [
        gallery.add(
            f"field-{name}",
            plots.field(result, name),
            f"{labels.variable_title(result, name)} in space and time. {how}{log_remark(result, name)}",
        )
        for name in chief_variables(result)
    ]
    return field_view(result, f"The river in space and time. {how}{log_remark(result)}", stills)


def state_sentence(result: xr.Dataset, variable: str) -> str:
    """Where the variable is lowest and highest, or when it peaked, with the uncertainty."""
    station = only_station(result, variable) if is_bare(result) else None
    if station:
        result = result.isel(x=[positions.nearest_to(result, station)])
    shown = estimates.profile(result, variable, result.attrs["main_estimator"])
    if np.isnan(shown.median).all():
        return ""
    name, several = labels.variable_title(result, variable), not is_one_survey(result)
    amount, doubt = partial(labels.amount, result, variable), _doubt(result, variable, shown)
    usual = partial(positions.median_over_river, result)
    river = "network" if positions.is_network(result) else "channel"
    if not result[f"{variable}_observed"].count():
        name += ", which was not measured,"
    if several and (station or usual(shown.p95 - shown.p05) > 2 * np.ptp(shown.median)):
        least, most = (_figure(variable, value) for value in (shown.p05.min(), shown.p95.max()))
        where = f" at {station}" if station else f", along the whole {river}"
        lies = (
            f"stays near {amount(most)}"
            if least == most
            else f"mostly lies between {least} and {amount(most)}"
        )
        if is_fitted(result):
            # Between readings the estimate varies far less than the river.
            name = f"The estimate of {labels.variable_name(result, variable)}"
        return f"{name} {lies}{where}{doubt}{_peak(result, variable)}"
    (least, low), (most, high) = (
        (amount(_figure(variable, shown.median[index])), positions.places(result)[index])
        for index in (np.nanargmin(shown.median), np.nanargmax(shown.median))
    )
    name += f" {labels.verb(result, variable, 'is', 'are')}{' usually' * several}"
    if least == most or station:
        return f"{name} {least} {f'at {station}' if station else f'all along the {river}'}{doubt}"
    if not shown.median.min() and shown.below_zero.any():
        return f"{name} highest at {high} ({most}), and runs out from {low}{doubt}"
    return f"{name} lowest at {low} ({least}) and highest at {high} ({most}){doubt}"


def _figure(variable: str, value: float) -> str:
    return number(value, 3 if variable == "temperature" and abs(value) >= 10 else 2)


def _doubt(result: xr.Dataset, variable: str, shown: estimates.Profile) -> str:
    """The end of a sentence."""
    usual = partial(positions.median_over_river, result)
    below, above = usual(shown.median - shown.low), usual(shown.high - shown.median)
    if not above > 0:
        return "."
    band = "the 95% band" if is_one_survey(result) else "at any one time the 95% band"
    if is_fitted(result) and above > _SKEWED * below:
        low, high = (_figure(variable, usual(end)) for end in (shown.low, shown.high))
        around = labels.amount(result, variable, _figure(variable, usual(shown.median)))
        return f"; {band} around {around} is typically {low} to {high}."
    return f"; {band} is typically ±{labels.amount(result, variable, number(above, 2))}."


def _peak(result: xr.Dataset, variable: str) -> str:
    """The worst plain reading: the highest, or of oxygen the lowest."""
    values = result[f"{variable}_observed"].where(result[f"{variable}_flag"] == 0).values
    if not np.isfinite(values).any():
        return ""
    word, find = ("lowest", np.nanargmin) if variable == OXYGEN else ("highest", np.nanargmax)
    time, station = divmod(int(find(values)), values.shape[1])
    return (
        f" The {word} reading was {labels.amount(result, variable, number(values[time, station]))}, at "
        f"{result['station'].values[station]} on {labels.moment(result, labels.local_times(result)[time])}."
    )
