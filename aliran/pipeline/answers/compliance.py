"""Is the river within its standard?"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from aliran.pipeline.answers.inquiry import Inquiry
from aliran.scenario.questions import Standard
from estimation.answers.cases import memory_s
from estimation.answers.compliance import Limit, Range, breach_share
from estimation.answers.weights import shares
from estimation.record import within
from estimation.usual_loads import learn_usual_loads
from sim.arrays import Array
from sim.quantities import long_name

_NO_RANGE = Range(np.nan, np.nan, np.nan)


def add_compliance(inquiry: Inquiry) -> None:
    if not inquiry.limits:
        return
    inquiry.result.attrs["standard"] = _name(inquiry.plan.scenario.standard)
    lasting = learn_usual_loads(inquiry.case).variance[inquiry.case.regimes(inquiry.case.times_s)]
    rows: list[dict[str, Any]] = []
    for variable, limit in inquiry.limits.items():
        rows += _assess(inquiry, variable, limit, lasting)
    inquiry.add("compliance", rows)


def _name(standard: Standard) -> str:
    if not standard.indonesian_class:
        return "the scenario's own limits"
    return f"Indonesian class {standard.indonesian_class}" + " with the scenario's own limits" * bool(
        standard.limits
    )


def _assess(inquiry: Inquiry, variable: str, limit: Limit, lasting: Array) -> Iterator[dict[str, Any]]:
    """`lasting` is the part of each output's variance that no passing of time averages away."""
    case, outputs, model = inquiry.case, inquiry.case.outputs, inquiry.case.model
    field, stations = outputs.field(variable), outputs.at_stations(variable)
    along, along_lasting = _add_probability(inquiry, variable, limit, lasting[:, field])
    at, at_lasting = _add_probability(inquiry, f"{variable}_station", limit, lasting[:, stations])
    attrs = {"units": "1", "long_name": f"share of the time that {long_name(variable)} is in breach"}
    inquiry.result[f"{variable}_breach_share"] = ("x", (inquiry.weights @ along).clip(0, 1), attrs)

    places = [("all", along, along_lasting, shares(outputs.x_m), stations)]
    places += [
        (name, at[:, [i]], at_lasting[:, [i]], np.ones(1), slice(stations.start + i, stations.start + i + 1))
        for i, name in enumerate(outputs.stations)
    ]
    periods = {"record": inquiry.weights}
    if inquiry.plan.scenario.estimation.forecast_days:
        periods["forecast"] = shares(case.times_s, start=inquiry.end_s)
    for period, in_time in periods.items():
        for name, probability, constant, in_place, block in places:
            share = breach_share(
                probability, np.outer(in_time, in_place), case.times_s, memory_s(model), constant
            )
            read = inquiry.readings[within(inquiry.readings.output, block) & (period == "record")]
            yield (
                {"variable": variable, "period": period, "station": name}
                | {key: value if np.isfinite(value) else np.nan for key, value in vars(limit).items()}
                | {"unit": model.variables[variable]}
                | share.columns("share")
                | (share.scaled(model.length_m / 1000) if name == "all" else _NO_RANGE).columns("length_km")
                | {"readings": len(read), "readings_in_breach": limit.count_breaches(read)}
            )


def _add_probability(inquiry: Inquiry, name: str, limit: Limit, lasting: Array) -> tuple[Array, Array]:
    """The probability of breach of one of the result's arrays, and the lasting share of its variance."""
    mean, sd = inquiry.estimate(name)
    probability, source = limit.probability(mean, sd), inquiry.result[name]
    attrs = {"units": "1", "long_name": f"probability that {source.attrs['long_name']} breaks its limit"}
    attrs |= {key: value for key, value in vars(limit).items() if np.isfinite(value)}
    inquiry.result[f"{name}_breach_probability"] = (source.dims[1:], probability.astype(np.float32), attrs)
    return probability, (lasting / np.where(sd > 0, sd**2, 1.0)).clip(0, 1)
