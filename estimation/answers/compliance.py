"""Is the river within its standard?"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from estimation.answers.analysis import Analysis
from estimation.answers.statistics import Interval, fading_variance, shares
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


def count_readings(limit: Limit, readings: Readings) -> dict[str, int]:
    """A reading that is only a bound is judged where all that it allows is in breach, or none of it is."""
    value, kind = readings.value, readings.bound + 1
    breaks = np.choose(kind, [value <= limit.minimum, limit.broken_by(value), value >= limit.maximum])
    below_keeps = (value <= limit.maximum) & (limit.minimum <= 0)
    above_keeps = (value >= limit.minimum) & (limit.maximum == np.inf)
    judged = breaks | np.choose(kind, [below_keeps, True, above_keeps])
    return {
        "readings": int(judged.sum()),
        "readings_in_breach": int(breaks.sum()),
        "readings_undecided": int((~judged).sum()),
    }


def _assess(analysis: Analysis, variable: str, limit: Limit) -> Iterator[dict[str, Any]]:
    case, outputs, model = analysis.case, analysis.case.outputs, analysis.case.model
    field, stations = outputs.field(variable), outputs.at_stations(variable)
    along, along_lasting = _add_probability(analysis, variable, limit, field), analysis.lasting[:, field]
    at, at_lasting = (
        _add_probability(analysis, f"{variable}_station", limit, stations),
        analysis.lasting[:, stations],
    )
    attrs = {"units": "1", "long_name": f"share of the time that {long_name(variable)} is in breach"}
    analysis.result[f"{variable}_breach_share"] = ("x", (analysis.weights @ along).clip(0, 1), attrs)

    lengths_m = model.topology.stands_for_m(outputs.x_m)
    places = [("all", along, along_lasting, lengths_m / lengths_m.sum(), stations)]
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
                | count_readings(limit, read)
                | {"reading_share": _reading_share(analysis, limit, block, read, in_time)}
            )


def _reading_share(analysis: Analysis, limit: Limit, block: slice, read: Readings, in_time: Array) -> float:
    """Of new readings at the times of these; without any, of readings at any time."""
    if block.start == block.stop:
        return np.nan
    case, estimate = (
        (analysis.experiment.case, analysis.saved) if len(read) else (analysis.case, analysis.main)
    )
    chance = estimate.outside(case, block, limit.minimum, limit.maximum, of_reading=True)
    return float(
        (chance[case.rows(read.time_s), read.output - block.start] if len(read) else in_time @ chance).mean()
    )


def _add_probability(analysis: Analysis, name: str, limit: Limit, block: slice) -> Array:
    """Adds the probability of breach of one of the result's arrays, and returns it at the answers' times."""
    source, ends = analysis.result[name], (limit.minimum, limit.maximum)
    probability = analysis.saved.outside(analysis.experiment.case, block, *ends)
    attrs = {"units": "1", "long_name": f"probability that {source.attrs['long_name']} breaks its limit"}
    attrs |= {key: value for key, value in vars(limit).items() if np.isfinite(value)}
    analysis.result[f"{name}_breach_probability"] = (source.dims[1:], probability.astype(np.float32), attrs)
    return (
        probability if analysis.main is analysis.saved else analysis.main.outside(analysis.case, block, *ends)
    )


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
