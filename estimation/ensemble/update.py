"""The serial square-root update (Whitaker and Hamill, 2002), as weights that recombine the members."""

import numpy as np

from estimation.kalman.plain.forward import reading_update
from sim.arrays import Array

_ROUNDING = 1e-12
_ONE = np.ones(1)


def serial_update(
    predicted: Array, value: Array, variance: Array, bound: Array, limit_sd: float = np.inf
) -> tuple[Array, Array]:
    """W, such that members @ W have seen these readings; and each reading's standardized innovation.

    `predicted` is readings by members. Each reading moves the mean and shrinks the spread exactly as it would
    in the Kalman filter, so no reading is perturbed. One that is further off than `limit_sd` moves the mean
    as if it were that far (Huber's rule).
    """
    count, size = predicted.shape
    means = predicted.mean(axis=1)
    anomalies = predicted - means[:, None]
    agreed = (_ROUNDING * np.abs(predicted).max(axis=1)) ** 2 + _ROUNDING * anomalies.var(axis=1)
    shift, root, innovation = np.zeros(size), np.eye(size), np.full(count, np.nan)
    for j, (y, R, side) in enumerate(zip(value.tolist(), variance.tolist(), bound.tolist(), strict=True)):
        a = anomalies[j] @ root
        mean, P = float(means[j] + anomalies[j] @ shift), float(a @ a) / (size - 1)
        if not side and agreed[j] < R + P:
            innovation[j] = (y - mean) / (P + R) ** 0.5
        if agreed[j] >= P:
            continue
        score, weight = _of_bound(mean, P, y, R, side) if side else ((y - mean) / (P + R), 1 / (P + R))
        most = limit_sd / (P + R) ** 0.5
        h = root @ a / (size - 1)
        shift += min(max(score, -most), most) * h
        root -= (weight / (1 + max(1 - weight * P, 0) ** 0.5) * h)[:, None] * a
    return root + shift[:, None], innovation


def _of_bound(mean: float, P: float, y: float, R: float, side: int) -> tuple[float, float]:
    update = reading_update(mean * _ONE, P * _ONE[:, None], _ONE, y, R, side, P + R)
    return update.score, update.weight


def recombined(members: Array, weights: Array, inflation: float = 1.0) -> Array:
    """Inflation gives back no more spread than the update took, so what no gauge sees cannot run away."""
    mean = members.mean(axis=1, keepdims=True)
    before = members - mean
    after = before @ weights
    if inflation == 1:
        return mean + after
    shift = after.mean(axis=1, keepdims=True)
    after -= shift
    was, left = (np.linalg.norm(each, axis=1, keepdims=True) for each in (before, after))
    taken = np.divide(was, left, out=np.ones_like(was), where=left > 0)
    return mean + shift + after * np.minimum(inflation, taken)
