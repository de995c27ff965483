"""Where the pollution comes from, under fitted noise: from the estimate's mean along the river."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.linalg import block_diag

from estimation.answers.analysis import Analysis
from estimation.answers.sources import Sources, apportion
from estimation.answers.statistics import Interval, fading_variance
from estimation.drainage import Drainage, in_flow_order
from estimation.outputs import within
from sim.arrays import Array
from sim.quantities import UPSTREAM
from sim.river.substances import OXYGEN

UNEXPLAINED = "not explained by loads"
_DRAWS = 400


def mean_over_record(analysis: Analysis, outputs: Array) -> tuple[Array, Array]:
    """Of every output, and the standard deviation of that at these."""
    sd, times_s = analysis.main.spread * analysis.weights[:, None], analysis.case.times_s
    variance = [
        (sd[:, i] * np.sqrt(analysis.lasting[:, i])).sum() ** 2
        + fading_variance(
            sd[:, i] * np.sqrt(1 - analysis.lasting[:, i]),
            times_s,
            analysis.memory_s(analysis.case.outputs.variable[i]),
        )
        for i in outputs
    ]
    return analysis.weights @ analysis.main.expectation, np.sqrt(variance)


def with_flow(analysis: Analysis) -> Sources:
    """The known inputs, each zone's load, and what is left where a load would have had to be negative.

    Together they give the estimate's mean at every output.
    """
    case, zones = analysis.case, analysis.zones
    known = apportion(case, analysis.end_s, None, np.empty(0), analysis.weights)
    mean, sd = mean_over_record(analysis, zones.stations)
    beyond, count = mean - known.shares @ known.effects.sum(axis=2), len(zones.loads)
    gains = zones.gains if count else known.effects[..., :0]
    usual, loads = np.tensordot(known.shares, gains, 1), np.zeros(count)
    felt = np.abs(zones.inverses).sum(axis=(0, 2)) > 0 if count else loads
    # Oxygen answers to the other substances' loads, so it comes last.
    for i in sorted(np.flatnonzero(felt), key=lambda i: zones.loads[i].variable == OXYGEN):
        station = zones.stations[i]
        loads[i] = max((beyond[station] - usual[station] @ loads) / usual[station, i], zones.lowest[i])
    left = np.broadcast_to((beyond - usual @ loads)[:, None], (len(gains), len(mean), 1))
    errors = np.tensordot(known.shares, zones.inverses, 1) * sd if count else np.zeros((0, 0))
    labels = [(z.zone, z.variable, UPSTREAM if z.is_boundary else "unknown") for z in zones.loads]
    added = pd.DataFrame([*labels, (UNEXPLAINED, "", "process")], columns=known.labels.columns)
    return replace(
        known,
        labels=pd.concat([known.labels, added], ignore_index=True),
        effects=np.concatenate([known.effects, gains * loads, left], axis=2),
        kg_per_day=np.concatenate([known.kg_per_day, loads, [0.0]]),
        doubt=np.pad(np.hstack([known.doubt, usual]), ((0, 0), (0, 1))),
        covariance=block_diag(known.covariance, errors @ errors.T, 0.0),
    )


def zone_rows(analysis: Analysis, sources: Sources) -> Iterator[dict[str, Any]]:
    zones, first = analysis.zones, len(analysis.case.model.inputs)
    for i, load in enumerate(zones.loads):
        found = Interval.normal(
            sources.kg_per_day[first + i], np.sqrt(sources.covariance[first + i, first + i])
        )
        yield (
            {"variable": load.variable, "zone": load.zone}
            | analysis.place(load.start_m, "start_")
            | analysis.place(load.end_m, "end_")
            | Interval(*np.maximum(found, zones.lowest[i])).columns("kg_per_day")
            | {"seen": bool(found.high > found.low), "group": ""}
            | Interval(np.nan, np.nan, np.nan).columns("group_kg_per_day")
        )


def without_flow(analysis: Analysis) -> Iterator[dict[str, Any]]:
    """Where a station's mean is more than the stations above it bring, its own zone is a source; where it is
    less, all above shrink alike.

    This is the least that a zone must bring, since it may also have lost some.
    """
    case, rng = analysis.case, np.random.default_rng(0)
    for variable in (v for v, unit in case.model.variables.items() if unit == "mg/L" and v != OXYGEN):
        read = np.unique(
            case.readings.output[within(case.readings.output, case.outputs.at_stations(variable))]
        )
        read = read[in_flow_order(case.model.topology, case.outputs.position_m[read])]
        drainage = Drainage(case.model.topology, case.outputs.position_m[read])
        names = [list(case.outputs.stations)[each % len(case.outputs.stations)] for each in read]
        mean, sd = mean_over_record(analysis, read)
        relative = sd / np.maximum(mean[read], np.finfo(float).tiny)
        levels = mean[read] * np.exp(
            np.minimum(relative, 2) * np.pad(rng.standard_normal((_DRAWS, len(read))), ((1, 0), (0, 0)))
        )
        for i, parts in enumerate(_parts(drainage, levels) if len(read) > 1 else ()):
            level = levels[:, i]
            for j in np.flatnonzero(parts[0] > 1e-6 * level[0]).tolist():
                kind = "unknown" if len(drainage.next_above(j)) else UPSTREAM
                source = {"source": drainage.zone(j, names), "kind": kind}
                yield (
                    {"variable": variable, "station": names[i]}
                    | source
                    | _drawn(parts[:, j]).columns("mg_per_l")
                    | _drawn(parts[:, j] / level).columns("share")
                )


def _parts(drainage: Drainage, levels: Array) -> list[Array]:
    """From levels as draws by stations: for each station, what each zone adds there, as draws by zones."""
    found: list[Array] = []
    for i, level in enumerate(levels.T):
        parts = sum((drainage.mixing[j, i] * found[j] for j in drainage.next_above(i)), 0 * levels)
        before = parts.sum(axis=1)
        parts *= np.minimum(level / np.where(before > 0, before, 1), 1)[:, None]
        parts[:, i] = (level - before).clip(0)
        found.append(parts)
    return found


def _drawn(values: Array) -> Interval:
    """The first is the best, and the rest are draws."""
    low, high = np.quantile(values[1:], [0.025, 0.975])
    return Interval(values[0], min(low, values[0]), max(high, values[0]))
