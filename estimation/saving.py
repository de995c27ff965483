"""The times and positions at which an estimate is saved."""

import numpy as np

from sim.arrays import Array
from sim.topology import INSIDE_M, Topology
from sim.units import DAY_S, HOUR_S

_MINUTE_S = 60.0
_ROUND_STEPS = [
    *(1.0, 2.0, 5.0, 10.0, 15.0, 30.0),
    *(n * _MINUTE_S for n in (1, 2, 5, 10, 15, 30)),
    *(n * HOUR_S for n in (1, 2, 3, 6, 12)),
    *(n * DAY_S for n in (1, 2, 7, 14, 30, 90, 365)),
]
_ROUND_SPACINGS = [digit * 10.0**power for power in range(-2, 7) for digit in (1, 2, 5)]
_MOST_STEPS = 500
_MOST_POSITIONS = 100
_MOST_POINTS = 400_000
_FEWEST_POSITIONS = 20


def round_step_s(duration_s: float, model_step_s: float) -> float:
    return _at_least(_ROUND_STEPS, max(duration_s / _MOST_STEPS, model_step_s))


def round_spacing_m(topology: Topology, n_times: int) -> float:
    most = _MOST_POSITIONS * (1 + topology.is_branched)
    positions = np.clip(_MOST_POINTS / n_times, _FEWEST_POSITIONS, most)
    return _at_least(_ROUND_SPACINGS, topology.length_m / positions)


def regular(end: float, step: float) -> Array:
    """0, step, 2 step and so on up to `end`, to a millionth so that equal values from two grids are equal."""
    return np.round(np.arange(int(end / step + 1e-9) + 1) * step, 6)


def regular_with_end(end: float, step: float) -> Array:
    return np.union1d(regular(end, step), [np.floor(round(end * 1e6, 2)) / 1e6])


def along_reaches(network: Topology, spacing_m: float) -> Array:
    """Both ends of each reach and even steps between them; of a reach shorter than a step, the middle."""
    pieces = [
        top_m + np.linspace(0, length_m - INSIDE_M, round(length_m / spacing_m) + 1)
        if length_m >= spacing_m
        else [top_m + length_m / 2]
        for top_m, length_m in zip(network.edges_m, network.lengths_m, strict=False)
    ]
    return np.concatenate(pieces).round(6)


def _at_least(choices: list[float], least: float) -> float:
    return next((choice for choice in choices if choice >= least * (1 - 1e-9)), choices[-1])
