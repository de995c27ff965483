"""When would a spill reach each station, how strong, and for how long?"""

from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import numpy as np
import pandas as pd

from aliran.physics.river import RiverSettings
from aliran.pipeline.answers.inquiry import Inquiry
from aliran.result import Note
from aliran.scenario.questions import Spill
from estimation.answers.compliance import Limit, Range
from estimation.answers.spills import SETTLED, Passage, Release, Response, passage, respond_finely
from estimation.record import Outputs
from sim.model import Model
from sim.quantities import long_name
from sim.units import HOUR_S

# A variable that a spill moves by less than this share of the released one is not listed.
_NEGLIGIBLE_SHARE = 1e-6
_RUNS_OUT = (
    "The spill {!r} would use up the {} at some stations. The linear model does not hold there: "
    "the value is shown as zero, and the time in breach may be longer than forecast."
)


def add_spills(inquiry: Inquiry) -> None:
    if not inquiry.plan.scenario.spills:
        return
    build = cache(partial(inquiry.regridded, _with_dispersion(inquiry)))
    rows, curves = [], []
    for spill in inquiry.plan.scenario.spills:
        release = _release(inquiry, spill)
        below = {name: x_m for name, x_m in inquiry.case.outputs.stations.items() if x_m > release.position_m}
        if not below:
            inquiry.leave_out(f"No station lies below the spill {spill.name!r}. Add one where it matters.")
            continue
        outputs = Outputs(inquiry.case.outputs.variables, below, np.empty(0))
        response, model, change = respond_finely(build, release, outputs)
        inquiry.notes.extend(_remarks(spill, model, change))
        for variable, station, limit, passing in _passages(inquiry, spill, release, outputs, response):
            labels = {"spill": spill.name, "variable": variable, "station": station}
            rows.append(
                labels
                | {"released": inquiry.time(release.time_s), "substance": spill.substance}
                | {
                    "mass_kg": spill.mass_kg,
                    "release_km": spill.position_km,
                    "km": inquiry.km(below[station]),
                }
                | _figures(passing, limit)
            )
            if passing.peak.best < 0 and variable != spill.substance:
                inquiry.notes.append(Note("warning", _RUNS_OUT.format(spill.name, long_name(variable))))
            columns = {"after_h": passing.after_s / HOUR_S} | Range(*passing.curves.clip(0)).columns(
                "mg_per_l"
            )
            curves.append(pd.DataFrame(labels | columns))
    if rows:
        inquiry.add("spills", rows)
        inquiry.add("spill_curves", pd.concat(curves))


def _with_dispersion(inquiry: Inquiry) -> RiverSettings:
    """A filter can do without dispersion, but it is what sets a spill's peak."""
    settings = inquiry.plan.scenario.physics
    assert isinstance(settings, RiverSettings)
    if settings.dispersion_m2_per_s or all(
        r.dispersion_m2_per_s is not None for r in settings.ordered_reaches
    ):
        return settings
    text = (
        "Where the scenario gives no dispersion, spills spread by the formula of Seo and Cheong (1998). "
        "Set model.dispersion_m2_per_s if a tracer test has measured it."
    )
    inquiry.notes.append(Note("assumption", text))
    return settings.model_copy(update={"dispersion_m2_per_s": "seo_cheong"})


def _release(inquiry: Inquiry, spill: Spill) -> Release:
    start, moment = inquiry.plan.context.start, spill.moment(inquiry.plan.scenario.timezone)
    time_s = inquiry.end_s if moment is None else (moment - start.to_pydatetime()).total_seconds()
    if not 0 <= time_s <= inquiry.case.times_s[-1]:
        text = (
            f"The spill {spill.name!r} is at {spill.time}, {'before' if time_s < 0 else 'after'} the run. "
            "It is forecast with the flow and the background at the nearest end of the run."
        )
        inquiry.notes.append(Note("warning", text))
    return Release(
        spill.substance,
        inquiry.plan.scenario.physics.position_m(spill.position_km),
        time_s,
        spill.mass_kg,
        spill.duration_h * HOUR_S,
        spill.velocity_error_share,
        spill.dispersion_error_factor,
    )


def _remarks(spill: Spill, model: Model, change: float) -> Iterator[Note]:
    yield Note(
        "assumption",
        f"The spill {spill.name!r} is forecast on a fine grid of its own. Its ranges allow for water "
        f"{spill.velocity_error_share:.0%} faster or slower, "
        f"and a dispersion {spill.dispersion_error_factor:g} times larger or smaller. "
        "Past the end of the run, the flow and the background stay as they were.",
    )
    if not change < SETTLED:
        yield Note(
            "warning",
            f"The spill {spill.name!r} is narrower at some station than a grid of {model.n_states:,} states "
            "can follow, so its peak there is too low. "
            "The station is very near, or the dispersion very small.",
        )


def _passages(
    inquiry: Inquiry, spill: Spill, release: Release, outputs: Outputs, response: Response
) -> Iterator[tuple[str, str, Limit, Passage]]:
    sizes, names = np.abs(response.added).max(axis=0), list(inquiry.case.outputs.stations)
    for variable in outputs.variables:
        limit = inquiry.limits.get(variable, Limit())
        if variable == spill.substance and spill.max_mg_per_l:
            limit = Limit(maximum=spill.max_mg_per_l)
        mean, sd = inquiry.estimate(f"{variable}_station")
        own, released = outputs.at_stations(variable), sizes[outputs.at_stations(spill.substance)]
        for name, added, size, scale in zip(
            outputs.stations, response.added[:, own].T, sizes[own], released, strict=True
        ):
            if size > _NEGLIGIBLE_SHARE * scale:
                background = inquiry.case.times_s, mean[:, names.index(name)], sd[:, names.index(name)]
                yield variable, name, limit, passage(response.after_s, added, release, background, limit)


def _figures(passing: Passage, limit: Limit) -> dict[str, Any]:
    bound = limit.maximum if passing.added.best > 0 else limit.minimum
    return (
        {"limit_mg_per_l": bound if np.isfinite(bound) else np.nan, "background_mg_per_l": passing.background}
        | {"background_in_breach": bool(limit.broken_by(np.array(passing.background)))}
        | passing.arrival_s.scaled(1 / HOUR_S).columns("arrival_h")
        | passing.peak_s.scaled(1 / HOUR_S).columns("peak_h")
        | passing.added.columns("added_mg_per_l")
        | Range(*np.clip(passing.peak, 0, None)).columns("peak_mg_per_l")
        | passing.breach_s.scaled(1 / HOUR_S if limit != Limit() else np.nan).columns("breach_h")
    )
