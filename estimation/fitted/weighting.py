"""A Gaussian filter's stand-in for a reading whose error has heavy tails, or that is only a bound."""

from typing import NamedTuple

import numpy as np
from scipy import special, stats

from sim.arrays import Array

DEGREES_OF_FREEDOM = 8
# Student's t as a mixture of normals: these multiples of the variance, in these shares.
_MULTIPLES = np.exp(np.arange(-1.8, 14, 0.6))
_SHARES = stats.invgamma.pdf(_MULTIPLES, DEGREES_OF_FREEDOM / 2, scale=DEGREES_OF_FREEDOM / 2) * _MULTIPLES
_SHARES /= _SHARES.sum()
_LIKELY = _SHARES > 1e-9
_LEAST_CURVATURE = 1e-4
_NEWTON_STEPS = 3


class StandIns(NamedTuple):
    """Reading i counts as its value plus `shift`, with the variance `multiple` * error^2 + `extra`."""

    multiple: Array
    shift: Array
    extra: Array

    @classmethod
    def neutral(cls, count: int) -> "StandIns":
        return cls(np.ones(count), np.zeros(count), np.zeros(count))

    def variance(self, error_variance: Array) -> Array:
        return self.multiple * error_variance + self.extra


class Surprise(NamedTuple):
    """What other readings lead to expect of each."""

    residual: Array
    """The reading, or its limit, less that."""
    variance: Array
    """The river's, without the reading's own error."""
    error_variance: Array

    @classmethod
    def of(cls, residual: Array, variance: Array, used: StandIns, error_variance: Array) -> "Surprise":
        """From the residuals of the stand-ins."""
        river = np.maximum(variance - used.variance(error_variance), 1e-9 * error_variance)
        return cls(residual - used.shift, river, error_variance)


def stand_ins(surprise: Surprise, bound: Array, before: StandIns, may_jump: bool) -> StandIns:
    """Those that move the estimate as the true errors would. For a bound this is expectation propagation.

    With `may_jump`, the river's own changes have tails as heavy as the error's. A surprise is then put down
    to the error only as far as that is the larger of the two, and a flood is not taken for a faulty sensor.
    """
    residual, variance, error = (column[:, None] for column in surprise)
    total = believed = variance + error * _MULTIPLES
    shares = _SHARES
    if may_jump:
        total = np.hstack([total, variance * _MULTIPLES + error])
        believed = np.hstack([believed, np.broadcast_to(variance + error, believed.shape)])
        shares = np.tile(_SHARES, 2)
    z, is_bound = residual / np.sqrt(total), bound != 0
    log_odds = -(z**2 + np.log(total)) / 2
    log_odds[is_bound] = special.log_ndtr(-bound[is_bound, None] * z[is_bound])
    S = 1 / (special.softmax(log_odds + np.log(shares), axis=1) / believed).sum(axis=1)

    z = -bound * surprise.residual / np.sqrt(S)
    slope = np.sqrt(2 / np.pi) / special.erfcx(-z / np.sqrt(2))
    curvature = (slope * (slope + z)).clip(_LEAST_CURVATURE, 1)
    multiple = (S - surprise.variance) / surprise.error_variance
    new = StandIns(
        multiple,
        np.where(is_bound, bound * slope * np.sqrt(S) / curvature - surprise.residual, 0),
        np.where(is_bound, S * (1 / curvature - 1), 0),
    )
    # Neighbouring bounds each answer as if alone, and would swing to and fro: each goes half the way.
    own, old, fresh = (
        multiple * surprise.error_variance,
        before.variance(surprise.error_variance),
        new.variance(surprise.error_variance),
    )
    halfway = 2 / (1 / old + 1 / fresh)
    shift = halfway * (before.shift / old + new.shift / fresh) / 2
    return StandIns(multiple, np.where(is_bound, shift, 0), np.where(is_bound, (halfway - own).clip(0), 0))


def reading_below(residual: Array, variance: Array, error_variance: Array | float) -> Array:
    """The probability that a reading is less than so far above what is expected."""
    return _mixed(residual, variance, error_variance)[0]


def reading_quantile(level: Array, variance: Array, error_variance: Array | float) -> Array:
    """The inverse of `reading_below`, by Newton's method on the normal score."""
    wanted = special.ndtri(level)
    residual = wanted * np.sqrt(variance + error_variance)
    for _ in range(_NEWTON_STEPS):
        below, density = _mixed(residual, variance, error_variance)
        score = special.ndtri(below.clip(1e-15, 1 - 1e-15))
        residual = residual + (wanted - score) * np.exp(-(score**2) / 2) / (np.sqrt(2 * np.pi) * density)
    return residual


def _mixed(residual: Array, variance: Array, error_variance: Array | float) -> tuple[Array, Array]:
    sd = np.sqrt(np.asarray(variance)[..., None] + np.multiply.outer(error_variance, _MULTIPLES[_LIKELY]))
    z, shares = np.asarray(residual)[..., None] / sd, _SHARES[_LIKELY] / _SHARES[_LIKELY].sum()
    return special.ndtr(z) @ shares, (np.exp(-(z**2) / 2) / sd) @ shares / np.sqrt(2 * np.pi)
