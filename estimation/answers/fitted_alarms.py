"""Alarms under fitted noise: readings that neither the past nor the stations above them led to expect."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.special import ndtri, softmax

from estimation.answers.analysis import Analysis
from estimation.answers.statistics import Interval
from estimation.fitted.estimator import FittedEstimate
from estimation.fitted.weighting import reading_below
from sim.arrays import Array
from sim.quantities import UPSTREAM
from sim.river.substances import OXYGEN

_EVENT_INTERVALS = 3
"""Surprises within so many of a station's intervals, or memories of a passing departure, are one event."""
_UNUSUAL = 2.0
"""In standard deviations, by earlier moments alone: an ordinary reading below a faulty one is no alarm."""


def fitted_alarms(
    analysis: Analysis, estimate: FittedEstimate, probability: float
) -> tuple[list[dict[str, Any]], float] | None:
    """Strongest first, with the normal score that a reading must exceed. None if nothing can be tested."""
    records = {name: fitted.fit.structure.record for name, fitted in estimate.fits.items()}
    tested = [
        name
        for name, r in records.items()
        if name in analysis.case.model.nonnegative and r.can_be_fitted and not r.is_one_survey
    ]
    if not tested:
        return None
    threshold = -float(ndtri(-np.log1p(-probability) / sum(len(records[name]) for name in tested)))
    rows = [row for name in tested for row in _events(analysis, estimate, name, threshold)]
    return [
        {"rank": rank} | row for rank, row in enumerate(sorted(rows, key=lambda row: -row["z"]), 1)
    ], threshold


def _events(
    analysis: Analysis, estimate: FittedEstimate, name: str, threshold: float
) -> Iterator[dict[str, Any]]:
    fit, harmful = estimate.fits[name].fit, -1 if name == OXYGEN else 1
    readings, surprise = fit.structure.record.readings, fit.for_filter.surprise
    z = -ndtri(reading_below(-harmful * surprise.residual, *surprise[1:]).clip(1e-300))
    passed = estimate.passes[name]
    is_unusual = harmful * passed.residual > _UNUSUAL * np.sqrt(passed.residual_variance)
    raised = np.flatnonzero((z > threshold) & is_unusual & (harmful * readings.bound >= 0))
    lasts_s = _EVENT_INTERVALS * max(fit.structure.record.interval_s, fit.values["passing_memory"])
    for event in (
        np.split(raised, np.flatnonzero(np.diff(readings.time_s[raised]) > lasts_s) + 1)
        if len(raised)
        else ()
    ):
        first = int(event[0])
        yield (
            {"variable": name}
            | _placed(analysis, estimate, name, first)
            | {"z": z[event].max()}
            | _seen(analysis, estimate, name, first)
        )


def _placed(analysis: Analysis, estimate: FittedEstimate, name: str, first: int) -> dict[str, Any]:
    """The rise began above the highest station that shows it too, in the same round of visits."""
    fit, passed = estimate.fits[name].fit, estimate.passes[name]
    readings, x_m, names = (
        fit.structure.record.readings,
        fit.structure.setting.x_m,
        list(analysis.case.outputs.stations),
    )
    away_s = np.abs(readings.time_s - readings.time_s[first])
    near = np.flatnonzero(
        (away_s <= fit.structure.record.interval_s / 2) & (x_m[readings.output] < x_m[readings.output[first]])
    )
    near = near[np.lexsort((away_s[near], -x_m[readings.output[near]]))]
    chain = np.append(first, near[np.diff(x_m[readings.output[near]], prepend=np.inf) != 0])
    rise, above = passed.residual[first], chain[1:]
    evidence = (passed.residual[above] * rise - rise**2 / 2) / passed.residual_variance[above]
    odds: Array = softmax(np.cumsum(np.append(0, evidence)))
    stations = [names[output] for output in readings.output[chain]]
    is_first = x_m[readings.output[chain[-1]]] <= x_m[readings.output].min()
    zones = [
        *(f"{upper} to {lower}" for lower, upper in pairwise(stations)),
        UPSTREAM if is_first else f"above {stations[-1]}",
    ]
    best, *others = np.argsort(-odds, kind="stable")
    return (
        {"zone": zones[best], "zone_probability": odds[best]}
        | {
            "runner_up": zones[others[0]] if others else "",
            "runner_up_probability": odds[others[0]] if others else np.nan,
        }
        | _timed(analysis, readings.time_s[readings.output == readings.output[first]], readings.time_s[first])
        | _load(analysis, estimate, name, first).columns("kg_per_day")
    )


def _timed(analysis: Analysis, visits_s: Array, seen_s: float) -> dict[str, Any]:
    """It began after the station's reading before."""
    before_s = visits_s[visits_s < seen_s].max(initial=0)
    return {
        "time": analysis.time(seen_s),
        "earliest": analysis.time(before_s),
        "latest": analysis.time(seen_s),
    }


def _expected(estimate: FittedEstimate, name: str, index: int) -> Interval:
    """By the same readings as the alarm's strength is, those of the same moment among them."""
    fit = estimate.fits[name].fit
    residual, *variances = (each[index] for each in fit.for_filter.surprise)
    z = fit.scale.z(fit.structure.record.readings.value[index]) - residual
    return Interval(*fit.scale.value(np.array(Interval.normal(float(z), np.sqrt(sum(variances))))))


def _load(analysis: Analysis, estimate: FittedEstimate, name: str, index: int) -> Interval:
    """What would raise the station by so much, if it entered just above."""
    readings, zones = estimate.fits[name].fit.structure.record.readings, analysis.zones
    output = analysis.case.outputs.at_stations(name).start + readings.output[index]
    if output not in zones.stations:
        return Interval(np.nan, np.nan, np.nan)
    gain = zones.gains[
        analysis.case.regimes(readings.time_s[index : index + 1])[0],
        output,
        list(zones.stations).index(output),
    ]
    return Interval(*(np.array(_expected(estimate, name, index)) - readings.value[index])).scaled(-1 / gain)


def _seen(analysis: Analysis, estimate: FittedEstimate, name: str, index: int) -> dict[str, Any]:
    readings = estimate.fits[name].fit.structure.record.readings
    station = list(analysis.case.outputs.stations)[readings.output[index]]
    return {
        "station": station,
        "reading": readings.value[index],
        "expected": _expected(estimate, name, index).best,
    }
