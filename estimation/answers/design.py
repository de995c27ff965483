"""What does each station give, where should the next one go, and how often should they be sampled?"""

from typing import Any

import numpy as np
import pandas as pd

from estimation.answers.analysis import Analysis
from estimation.answers.fitted_monitoring import FittedMonitoring
from estimation.answers.monitoring import Monitoring
from estimation.answers.sites import candidate_sites
from estimation.fitted.estimator import FittedEstimate
from estimation.outputs import Outputs
from estimation.questions import MonitoringDesign
from estimation.readings import Readings, reading_sd
from estimation.saving import regular
from estimation.twin import Sampling
from estimation.wording import say
from sim.arrays import Array
from sim.messages import Message
from sim.units import DAY_S, HOUR_S

_NAMED_INTERVALS = {30.0: "monthly", 7.0: "weekly", 1.0: "daily"}
_YEAR_DAYS = 365.25
Trial = tuple[dict[str, Any], Array]


def add_design(analysis: Analysis, asked: MonitoringDesign) -> None:
    case, outputs = analysis.case, analysis.case.outputs
    sites = candidate_sites(case.model.topology, outputs, np.array(asked.candidates_m))
    if (monitoring := _monitoring(analysis, asked, sites)) is None:
        return
    now = monitoring.as_now()

    new = [(analysis.place(outputs.x_m[site]), monitoring.with_new(site)) for site in sites]
    analysis.add("new_stations", _ranked(_table(analysis, new, now), ascending=True))
    if len(case.readings):
        counts = np.bincount(case.readings.output % len(outputs.stations), minlength=len(outputs.stations))
        fewer = [
            ({"station": name, **analysis.place(x_m), "readings": counts[i]}, monitoring.without(i))
            for i, (name, x_m) in enumerate(outputs.stations.items())
            if counts[i]
        ]
        analysis.add("station_worth", _ranked(_table(analysis, fewer, now), ascending=False))
        # One survey has no schedule, and says nothing of how fast the river changes.
        if case.noise == "given" or np.bincount(case.readings.output).max() > 1:
            analysis.add("schedules", _table(analysis, _schedules(analysis, asked, monitoring, now), now))


def _monitoring(analysis: Analysis, asked: MonitoringDesign, sites: Array) -> Any:
    case, smooths = analysis.case, analysis.estimator.smooths
    if isinstance(analysis.main, FittedEstimate):
        return FittedMonitoring(case, analysis.main, sites, smooths) if len(case.readings) else None
    if not (case.model.regimes[0].G.shape[1] and analysis.affords("design")):
        return None
    visits = case.readings[:0] if len(case.readings) else _planned_visits(analysis, asked)
    return (
        Monitoring(case, analysis.reference, sites, smooths, visits)
        if len(case.readings) or len(visits)
        else None
    )


def _planned_visits(analysis: Analysis, asked: MonitoringDesign) -> Readings:
    site, known = Outputs(analysis.case.outputs.variables, {"new": 0.0}, np.empty(0)), analysis.case.errors
    errors = {name: known[name] for name in (known if asked.variables is None else asked.variables)}
    times_s = regular(analysis.end_s, asked.sample_every_h * HOUR_S)
    time_s, output = Sampling({"new": times_s}, errors).plan(site)
    fields = map(analysis.case.outputs.field, site.variables)
    usual = np.array([np.abs(analysis.at(field)[0]).mean() for field in fields])[output]
    return Readings(time_s, output, usual, reading_sd(site, errors, output, usual), np.zeros_like(output))


def _schedules(
    analysis: Analysis, asked: MonitoringDesign, monitoring: Monitoring, now: Array
) -> list[Trial]:
    record = analysis.case.readings
    gaps = np.concatenate([np.diff(record.time_s[record.output == o]) for o in np.unique(record.output)])
    present = gaps.mean() / DAY_S if gaps.any() else np.nan
    is_frequent = present < 1 if analysis.case.noise == "fitted" else not analysis.case.model.loads
    tidal = is_frequent and gaps.any()
    usual = [factor * np.median(gaps[gaps > 0]) / DAY_S for factor in (2, 0.5)] if tidal else [30.0, 7.0]
    intervals = dict.fromkeys(asked.intervals_days or usual)
    stations = len(np.unique(record.output % len(analysis.case.outputs.stations)))
    trials = [(say("as_now"), present, now), (say("no_samples"), np.inf, monitoring.unsampled())]
    trials += [(_spelled(days), days, monitoring.every(days * DAY_S)) for days in intervals]
    return [
        (
            {"schedule": name, "interval_days": days if np.isfinite(days) else np.nan}
            | {"visits_per_year": stations * _YEAR_DAYS / days},
            sd,
        )
        for name, days, sd in trials
    ]


def _spelled(days: float) -> Message:
    units = (("days", days), ("hours", 24 * days), ("minutes", 1440 * days))
    unit, count = next((pair for pair in units if pair[1] > 1.001), units[-1])
    return say(_NAMED_INTERVALS.get(days, f"every_{unit}"), count=count)


def _table(analysis: Analysis, trials: list[Trial], now: Array) -> list[dict[str, Any]]:
    """A variable that is certain already has no rows."""
    return [
        {"variable": variable} | labels | {"sd": sd[v], "unit": unit, "change": sd[v] / now[v] - 1}
        for v, (variable, unit) in enumerate(analysis.case.model.variables.items())
        for labels, sd in trials
        if now[v] > 0
    ]


def _ranked(rows: list[dict[str, Any]], ascending: bool) -> pd.DataFrame:
    if (table := pd.DataFrame(rows)).empty:
        return table
    return table.assign(
        rank=table.groupby("variable")["sd"].rank(method="first", ascending=ascending).astype(int)
    )
