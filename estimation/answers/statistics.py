"""Intervals, and means over times and positions that are not evenly spaced."""

from typing import NamedTuple

import numpy as np

from estimation.result import Z_95
from sim.arrays import Array


class Interval(NamedTuple):
    """A best value, and the ends of its 95% range."""

    best: float
    low: float
    high: float

    @classmethod
    def normal(cls, mean: float, sd: float) -> "Interval":
        return cls(mean, mean - Z_95 * sd, mean + Z_95 * sd)

    def columns(self, name: str) -> dict[str, float]:
        return {name: self.best, f"{name}_low": self.low, f"{name}_high": self.high}

    def scaled(self, factor: float) -> "Interval":
        return Interval(self.best * factor, *sorted((self.low * factor, self.high * factor)))


def shares(points: Array, start: float = -np.inf, end: float = np.inf) -> Array:
    """The share of the stretch from start to end that is nearest to each of the rising points."""
    edges = np.concatenate([points[:1], (points[:-1] + points[1:]) / 2, points[-1:]])
    spans = np.diff(edges.clip(start, end))
    if not spans.any():
        spans[np.abs(points - max(start, points[0])).argmin()] = 1.0
    return spans / spans.sum()


def fading_variance(sd: Array, times_s: Array, memory_s: float) -> float:
    """The variance of a sum whose terms have the correlation exp(-|t - t'| / memory)."""
    kept = np.exp(-np.diff(times_s, prepend=times_s[0]) / memory_s)
    variance = earlier = 0.0
    for term, factor in zip(sd.tolist(), kept.tolist(), strict=True):
        earlier *= factor
        variance += term * (term + 2 * earlier)
        earlier += term
    return variance
