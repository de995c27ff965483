"""Is the river within its standard?"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from estimation.answers.analysis import Analysis
from estimation.answers.statistics import Interval, fading_variance, shares
from estimation.case import Case
from estimation.estimator import normal_outside
from estimation.outputs import within
from estimation.questions import Limit, Standard
from estimation.readings import Readings
from estimation.result import set_message
from sim.arrays import Array
from sim.quantities import long_name

_NO_RANGE = Interval(np.nan, np.nan, np.nan)


def add_compliance(analysis: Analysis, standard: Standard) -> None:
    if not standard.limits:
        return
    set_message(analysis.result, "standard", standard.name)
    rows: list[dict[str, Any]] = []
    for variable, limit in standard.limits.items():
        rows += _assess(analysis, variable, limit)
    analysis.add("compliance", rows)


def breach_probability(limit: Limit, mean: Array, sd: Array) -> Array:
    return normal_outside(mean, sd, limit.minimum, limit.maximum)


def count_breaches(limit: Limit, readings: Readings) -> int:
    """A reading that is only a bound counts where the whole of what it allows is in breach."""
    below, above = readings.value <= limit.minimum, readings.value >= limit.maximum
    return int(np.choose(readings.bound + 1, [below, limit.broken_by(readings.value), above]).sum())


def _assess(analysis: Analysis, variable: str, limit: Limit) -> Iterator[dict[str, Any]]:
    case, outputs, model = analysis.case, analysis.case.outputs, analysis.case.model
    field, stations = outputs.field(variable), outputs.at_stations(variable)
    along, along_lasting = _add_probability(analysis, variable, limit, field), analysis.lasting[:, field]
    at, at_lasting = (
        _add_probability(analysis, f"{variable}_station", limit, stations),
        analysis.lasting[:, stations],
    )
    of_reading = analysis.main.outside(case, stations, limit.minimum, limit.maximum, of_reading=True)
    attrs = {"units": "1", "long_name": f"share of the time that {long_name(variable)} is in breach"}
    analysis.result[f"{variable}_breach_share"] = ("x", (analysis.weights @ along).clip(0, 1), attrs)

    places = [("all", along, along_lasting, shares(outputs.x_m), stations)]
    places += [
        (name, at[:, [i]], at_lasting[:, [i]], np.ones(1), slice(stations.start + i, stations.start + i + 1))
        for i, name in enumerate(outputs.stations)
    ]
    periods, shown = {"record": analysis.weights}, analysis.experiment.shown
    if analysis.experiment.period.forecast_s:
        periods["forecast"] = shares(case.times_s, start=analysis.end_s)
    for period, in_time in periods.items():
        for name, probability, constant, in_place, block in places:
            share = breach_share(
                probability, np.outer(in_time, in_place), case.times_s, analysis.memory_s(variable), constant
            )
            read = shown[within(shown.output, block) & (period == "record")]
            yield (
                {"variable": variable, "period": period, "station": name}
                | {key: value if np.isfinite(value) else np.nan for key, value in vars(limit).items()}
                | {"unit": model.variables[variable]}
                | share.columns("share")
                | (share.scaled(model.length_m / 1000) if name == "all" else _NO_RANGE).columns("length_km")
                | {"readings": len(read), "readings_in_breach": count_breaches(limit, read)}
                | {"reading_share": _reading_share(case, of_reading, stations, block, read, in_time)}
            )


def _reading_share(
    case: Case, of_reading: Array, stations: slice, block: slice, read: Readings, in_time: Array
) -> float:
    """Of new readings at the times of these; without any, of readings at any time."""
    if len(read):
        return float(of_reading[case.rows(read.time_s), read.output - stations.start].mean())
    expected = (in_time @ of_reading)[block.start - stations.start : block.stop - stations.start]
    return float(expected.mean()) if len(expected) else np.nan


def _add_probability(analysis: Analysis, name: str, limit: Limit, block: slice) -> Array:
    """The probability of breach of one of the result's arrays."""
    probability, source = (
        analysis.main.outside(analysis.case, block, limit.minimum, limit.maximum),
        analysis.result[name],
    )
    attrs = {"units": "1", "long_name": f"probability that {source.attrs['long_name']} breaks its limit"}
    attrs |= {key: value for key, value in vars(limit).items() if np.isfinite(value)}
    analysis.result[f"{name}_breach_probability"] = (source.dims[1:], probability.astype(np.float32), attrs)
    return probability


def breach_share(
    probability: Array, weights: Array, times_s: Array, memory_s: float, lasting: Array | float = 0.0
) -> Interval:
    """The weighted share of times by places that is in breach.

    The estimate does not say how its errors are correlated, so the range takes the worst: they are the same
    along the river at each moment, and fade no faster than `memory_s`, apart from the `lasting` share of
    their variance, which never does.
    """
    share = float((weights * probability).sum())
    spread = weights * np.sqrt((probability * (1 - probability)).clip(0))
    fading = fading_variance((spread * np.sqrt(1 - lasting)).sum(axis=1), times_s, memory_s)
    sd = np.sqrt((spread * np.sqrt(lasting)).sum() ** 2 + fading)
    return Interval(*np.clip(Interval.normal(share, sd), 0, 1).tolist())
