"""What the tide leaves unexplained: it is known at the readings, and fades away from them."""

from dataclasses import dataclass

import numpy as np

from sim.arrays import Array
from sim.units import HOUR_S

_LAGS_S = HOUR_S * np.array([0, 1, 2, 3, 4, 6, 8, 10, 12, 15, 18, 21, 24, 30, 36, 48])
_MEMORIES_S = HOUR_S * np.geomspace(0.25, 480, 60)
_USUAL_SD = 2.0
_SPANS_IN_A_RECORD = 4
"""Correlations over more than a quarter of the record say more of its mean than of the surge."""


@dataclass(frozen=True, eq=False)
class Surge:
    """Each series' residuals, whose correlation over a time t is `lasting` * exp(-t / `memory_s`)."""

    times_s: Array
    residuals: Array
    """Times by series."""
    variance: Array
    lasting: Array
    memory_s: Array

    @classmethod
    def fit(cls, times_s: Array, residuals: Array) -> "Surge":
        lags_s = np.maximum(_LAGS_S, np.median(np.diff(times_s)))
        lags_s = np.unique(lags_s[lags_s <= max((times_s[-1] - times_s[0]) / _SPANS_IN_A_RECORD, lags_s[0])])
        seen = np.array([correlation(times_s, residuals, lag_s) for lag_s in lags_s])
        shapes = np.exp(-lags_s / _MEMORIES_S[:, None])
        overlap, size = shapes @ seen, (shapes**2).sum(axis=1, keepdims=True)
        lasting = (overlap / size.clip(1e-300)).clip(0, 1)
        best = (lasting**2 * size - 2 * lasting * overlap).argmin(axis=0)
        variance = np.mean(residuals**2, axis=0)
        return cls(times_s, residuals, variance, lasting[best, np.arange(len(best))], _MEMORIES_S[best])

    def weights(self, times_s: Array) -> tuple[Array, Array, Array]:
        """The readings before and after each time, their weights, and the share of variance that is left.

        The shapes are 2 by times, 2 by times by series, and times by series.
        """
        edged = np.concatenate([[-np.inf], self.times_s, [np.inf]])
        after = np.searchsorted(self.times_s, times_s, side="right")
        away_s = np.abs(edged[[after, after + 1]] - times_s)
        to_each = self.lasting * np.exp(-away_s[..., None] / self.memory_s)
        between = self.lasting * np.exp(-away_s.sum(axis=0)[:, None] / self.memory_s)
        weights = (to_each - between * to_each[::-1]) / (1 - between**2)
        rows = np.array([after - 1, after]).clip(0, len(self.times_s) - 1)
        return rows, weights, (1 - (weights * to_each).sum(axis=0)).clip(0)

    def storm_variance(self, rows: Array, weights: Array) -> Array:
        """A surge far above the usual ones may end at once or last on, whatever their memory."""
        excess = (self.residuals[rows] ** 2 - _USUAL_SD**2 * self.variance).clip(0)
        return (excess * weights * (1 - weights)).clip(0).sum(axis=0)


def correlation(times_s: Array, residuals: Array, lag_s: float) -> Array:
    """Of each series with itself about `lag_s` later, from how much it changes in that time."""
    later = np.searchsorted(times_s, times_s + 0.9 * lag_s).clip(max=len(times_s) - 1)
    paired = np.abs(times_s[later] - times_s - lag_s) <= lag_s / 2
    if not paired.any():
        return np.zeros(residuals.shape[1])
    change = np.mean((residuals[later[paired]] - residuals[paired]) ** 2, axis=0)
    return 1 - change / (2 * np.mean(residuals**2, axis=0).clip(1e-300))
