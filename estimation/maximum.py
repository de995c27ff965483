"""Maximum likelihood within bounds, with standard errors."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from estimation.wording import say
from sim.arrays import Array

_GRADIENT_STEP = 1e-5
_CURVATURE_STEP = 5e-3
_GAIN, _ROUGH_GAIN, _ROUGH_SHARE = 0.02, 2.0, 2e-3
"""In log likelihood: how far below the top a search may stop. Without standard errors it may stop further
off, by a share of the slope at its start, so that a gentle slope is still climbed."""
_AT_BOUND = 1e-3
_UNDETERMINED_SD = 0.25
"""A standard error above this share of the allowed range: the 95% interval is then as wide as the range."""
_CONFOUNDED = 0.98


@dataclass(frozen=True)
class SearchRange:
    """A parameter's start and bounds. A positive range is searched in its logarithm."""

    start: float
    low: float
    high: float

    def value(self, share: float) -> float:
        if self.low > 0:
            return float(np.clip(self.low * (self.high / self.low) ** share, self.low, self.high))
        return self.low + share * (self.high - self.low)

    def share(self, value: float) -> float:
        if self.low > 0:
            return float(np.log(value / self.low) / np.log(self.high / self.low))
        return (value - self.low) / (self.high - self.low)

    def slope(self, share: float) -> float:
        return self.value(share) * np.log(self.high / self.low) if self.low > 0 else self.high - self.low


@dataclass(frozen=True, eq=False)
class Maximum:
    table: pd.DataFrame
    """A row for each parameter: `key, start, fitted, standard_error, low, high`."""
    start_log_likelihood: float
    log_likelihood: float
    warnings: tuple[str, ...]

    @property
    def values(self) -> dict[str, float]:
        return dict(zip(self.table["key"], map(float, self.table["fitted"]), strict=True))


def maximize(
    log_likelihood: Callable[[dict[str, float]], float],
    parameters: Mapping[str, SearchRange],
    with_errors: bool = True,
) -> Maximum:
    """Maximize the likelihood over named parameters. Standard errors come from its curvature at the top."""
    ranges = list(parameters.values())

    def cost(shares: Array) -> float:
        return -log_likelihood(
            {key: r.value(s) for (key, r), s in zip(parameters.items(), shares, strict=True)}
        )

    start = np.array([r.share(r.start) for r in ranges])
    start_cost = cost(start)
    best, best_cost, converged = _search(cost, start, start_cost, rough=not with_errors)
    covariance = _covariance(cost, best, ~_at_bound(best) & with_errors)
    return summary(parameters, best, covariance, (start_cost, best_cost), converged)


def _at_bound(shares: Array) -> Array:
    return (shares < _AT_BOUND) | (shares > 1 - _AT_BOUND)


def summary(
    parameters: Mapping[str, SearchRange],
    best: Array,
    covariance: Array,
    costs: tuple[float, float],
    converged: bool,
) -> Maximum:
    """From shares of the ranges, and the costs at the start and at the end."""
    at_bound = _at_bound(best)
    sd = np.where(at_bound, np.nan, np.sqrt(np.diag(covariance)))
    table = pd.DataFrame(
        {"key": key, "start": r.start, "fitted": r.value(share), "standard_error": r.slope(share) * spread}
        | {"low": r.low, "high": r.high}
        for (key, r), share, spread in zip(parameters.items(), best, sd, strict=True)
    )
    warnings = _doubts(table, at_bound, covariance)
    if not converged:
        warnings.append(say("not_converged"))
    return Maximum(table, -costs[0], -costs[1], tuple(warnings))


def _search(
    cost: Callable[[Array], float], start: Array, start_cost: float, rough: bool
) -> tuple[Array, float, bool]:
    """L-BFGS-B, restarted until that gains nothing.

    Its first step is the whole gradient, which for a long record would land in a corner of the range. So each
    round scales the cost to make that step a tenth of the range.
    """
    best, best_cost, enough = start, start_cost, _GAIN
    for turn in range(6):
        nudges = np.diag(np.where(best > 0.5, -_GRADIENT_STEP, _GRADIENT_STEP))
        steepest = max(abs(cost(best + nudge) - best_cost) for nudge in nudges) / _GRADIENT_STEP
        if rough and not turn:
            enough = float(np.clip(_ROUGH_SHARE * steepest, _GAIN, _ROUGH_GAIN))
        scale, offset = max(10 * steepest, 1.0), best_cost
        found = minimize(
            lambda shares, scale=scale, offset=offset: (cost(shares) - offset) / scale,
            best,
            method="L-BFGS-B",
            bounds=[(0, 1)] * len(best),
            options={"eps": _GRADIENT_STEP, "ftol": enough / 20 / scale, "gtol": 0.05 / scale, "maxiter": 60},
        )
        gain = -found.fun * scale
        if gain > 0:
            best, best_cost = found.x, best_cost - gain
        if gain < enough:
            return best, best_cost, True
    return best, best_cost, False


def _covariance(cost: Callable[[Array], float], best: Array, free: Array) -> Array:
    """The inverse of the cost's curvature over the free parameters; NaN for those held at a bound."""
    centre = np.where(free, best.clip(_CURVATURE_STEP, 1 - _CURVATURE_STEP), best)
    steps = _CURVATURE_STEP * np.eye(len(best))[free]
    at_centre = cost(centre)

    def bend(step: Array) -> float:
        return (cost(centre + step) + cost(centre - step) - 2 * at_centre) / _CURVATURE_STEP**2

    curvature = np.diag([bend(step) for step in steps])
    for i, j in combinations(range(len(steps)), 2):
        curvature[i, j] = curvature[j, i] = (
            bend(steps[i] + steps[j]) - curvature[i, i] - curvature[j, j]
        ) / 2
    # A flat direction gets a spread far wider than the range, where an inverse would fail.
    strength, directions = np.linalg.eigh(curvature)
    covariance = np.full((len(best), len(best)), np.nan)
    covariance[np.ix_(free, free)] = directions / strength.clip(1e-4) @ directions.T
    return covariance


def _doubts(table: pd.DataFrame, at_bound: Array, covariance: Array) -> list[str]:
    keys, sd = table["key"], np.sqrt(np.diag(covariance))
    doubts: list[str] = [
        say("at_bound", key=keys[i], value=table["fitted"][i]) for i in np.flatnonzero(at_bound)
    ]
    doubts += [say("undetermined", key=keys[i]) for i in np.flatnonzero(sd > _UNDETERMINED_SD)]
    doubts += [
        say("confounded", key=keys[i], other=keys[j])
        for i, j in combinations(range(len(sd)), 2)
        if abs(covariance[i, j]) > _CONFOUNDED * sd[i] * sd[j]
    ]
    return doubts
