"""Which readings are hidden, and what the estimators get in their place."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from estimation.case import Case
from estimation.drainage import Drainage, in_flow_order
from estimation.experiment import Experiment
from estimation.options import Validation
from estimation.result import FORECASTS, STATIONS, VISITS
from sim.arrays import Array
from sim.units import HOUR_S

_CONTINUOUS_S = 3 * HOUR_S
_OUTAGE_S = 17 * HOUR_S
"""No part of a day is then hidden more often than another."""
_STARTS = 8


class Fold(NamedTuple):
    kind: str
    hidden: Array
    """Which readings are predicted."""
    start_s: float | None = None
    """Of a forecast, which gets no later reading."""

    def task(self, case: Case) -> Case:
        """The case without these readings, at their times and stations."""
        case, readings = case.stations_only(), case.readings
        known = case.given(readings[~self.hidden]) if self.start_s is None else case.until(self.start_s)
        return known.at(np.unique(readings.time_s[self.hidden]))


def folds_of(asked: Validation, experiment: Experiment) -> list[Fold]:
    """Those of the kind that `metrics` reports come first."""
    case, folds = experiment.case, []
    free = ~np.isin(list(case.outputs.stations), asked.kept)[
        case.readings.output % max(len(case.outputs.stations), 1)
    ]
    for kind in _kinds(asked, experiment):
        if kind == STATIONS:
            split = split_by_station(case, asked.folds)
        elif case.noise == "fitted" and _is_continuous(case):
            split = split_by_outage(case, asked.folds)
        else:
            split = split_by_visit(case, asked.folds, experiment.seed)
        folds += [Fold(kind, free & (split == each)) for each in np.unique(split[free])]
    return folds + list(_forecasts(experiment) if folds else ())


def horizon_s(experiment: Experiment) -> float:
    """How far ahead the earlier forecasts reach: as far as the real one, if the record is twice as long."""
    return min(experiment.period.forecast_s, float(np.ptp(experiment.case.readings.time_s)) / 2)


def _forecasts(experiment: Experiment) -> Iterator[Fold]:
    """Each ends at a reading in the later half of the record, and has at least half of it to start from."""
    time_s, ahead_s = experiment.case.readings.time_s, horizon_s(experiment)
    moments = np.unique(time_s)
    ends = moments[moments - ahead_s >= (moments[0] + moments[-1]) / 2 - 1e-6] if ahead_s else moments[:0]
    for end_s in ends[np.unique(np.linspace(len(ends) - 1, 0, min(_STARTS, len(ends))).round().astype(int))]:
        yield Fold(FORECASTS, (time_s > end_s - ahead_s) & (time_s <= end_s), end_s - ahead_s)


def _kinds(asked: Validation, experiment: Experiment) -> list[str]:
    """In a continuous record, a reading's neighbours in time give it away."""
    case = experiment.case
    if (
        not len(case.readings)
        or asked.leave_out == "none"
        or (asked.leave_out == "auto" and experiment.truth is not None)
    ):
        return []
    several = len(np.unique(case.readings.output % len(case.outputs.stations))) > 1
    both = [STATIONS, VISITS] if several and _is_continuous(case) else [VISITS, *[STATIONS] * several]
    if asked.leave_out == "auto":
        return both if case.noise == "fitted" else both[:1]
    return both if asked.leave_out == "both" else [f"hidden {asked.leave_out}"]


def _is_continuous(case: Case) -> bool:
    return pd.Series(case.readings.time_s).groupby(case.readings.output).diff().median() <= _CONTINUOUS_S


def split_by_outage(case: Case, folds: int) -> Array:
    """A fold for each reading. Each station is out for a stretch at a time, and its neighbours are not."""
    time_s = case.readings.time_s
    stretch = (time_s // min(_OUTAGE_S, np.ptp(time_s) / (2 * folds))).astype(int)
    return (stretch + split_by_station(case, folds)) % folds


def split_by_station(case: Case, folds: int) -> Array:
    """A fold for each reading. Stations are dealt out from each to the next above or below it, so no such
    neighbours are hidden together. Only round a split may two folds be too few for that."""
    station, topology = case.readings.output % len(case.outputs.stations), case.model.topology
    x_m, rank = np.unique(case.outputs.station_x_m[station], return_inverse=True)
    order = in_flow_order(topology, x_m)
    neighbours = np.zeros((len(x_m), len(x_m)), dtype=bool)
    neighbours[np.ix_(order, order)] = Drainage(topology, x_m[order]).mixing > 0
    neighbours |= neighbours.T
    fold = np.full(len(x_m), -1)
    while len(waiting := np.flatnonzero(fold < 0)):
        dealt = fold >= 0
        next_one = waiting[neighbours[np.ix_(waiting, dealt)].any(axis=1).argmax()]
        counts = (
            np.bincount(fold[among], minlength=folds) for among in (dealt, dealt & neighbours[next_one])
        )
        fold[next_one] = np.lexsort(tuple(counts))[0]
    return fold[rank]


def split_by_visit(case: Case, folds: int, seed: int) -> Array:
    """A fold for each reading, at random. What was read at one station within an hour stays together."""
    station = case.readings.output % len(case.outputs.stations)
    time_s = case.readings.time_s
    visit = np.empty(len(station), dtype=int)
    count = 0
    along = np.lexsort((np.array(list(case.outputs.stations)), case.outputs.station_x_m))
    for own in (np.flatnonzero(station == s) for s in along):
        began = -np.inf
        for index in own:
            if time_s[index] - began >= 3600:
                began, count = time_s[index], count + 1
            visit[index] = count - 1
    return np.random.default_rng([seed, 2]).permutation(count)[visit] % folds
