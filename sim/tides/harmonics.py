"""Harmonic analysis: a record as its usual level, the constituents, and a surge that fades.

It is a Bayesian regression. Classical analysis drops the constituents that a record is too short to tell
apart, and is then wrong without knowing it. Here they all stay, each with a prior that follows the strength
of its species, so that what the record leaves open shows in the variance of a prediction.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sim.arrays import Array
from sim.tides.constituents import M2_PERIOD_S, RAD_PER_S, SPECIES, SPRING_NEAP_S, USUAL_SHARE
from sim.tides.surge import Surge, correlation
from sim.units import DAY_S, HOUR_S

COARSEST_S = 3 * HOUR_S
"""The longest interval between readings at which a tide can be analysed."""
_FEWEST_READINGS = 6
_LONGEST_S = 369 * DAY_S
"""Beyond a year the moon's node changes the constituents, and a longer record gains nothing."""
_ENOUGH_READINGS = 1500
_FEWEST_CYCLES = 4
_ROUNDS = 12
_ROWS_AT_ONCE = 4096
_PRIOR_WEIGHT = 2.0
"""A constituent's usual share counts for as much as its own cosine and sine."""
_LEAST_NOISE = 1e-3
_TIDAL_SHARE = 0.5
_STORM_FACTOR = 4.0
"""Noise of more than this many times the usual variance is a storm's."""


class Prediction(NamedTuple):
    """Each is times by series."""

    mean: Array
    tide_variance: Array
    """From the error of the usual level and the constituents."""
    surge_variance: Array


@dataclass(frozen=True, eq=False)
class Tide:
    """Series that are level + Re(sum of amplitudes * exp(i rad_per_s t)) + surge."""

    rad_per_s: Array
    coefficients: Array
    """The level, the cosines and the sines, by series."""
    covariances: Array
    """Two covariances of the coefficients: what the noise causes, and what the record leaves open."""
    scales: Array
    """The factor on each of the two, by series."""
    surge: Surge

    @property
    def level(self) -> Array:
        return self.coefficients[0]

    @property
    def amplitudes(self) -> Array:
        """Complex, as constituents by series."""
        cosines, sines = np.split(self.coefficients[1:], 2)
        return cosines - 1j * sines

    @property
    def is_evident(self) -> Array:
        """For each series, whether the tide makes most of its rise and fall."""
        times_s = self.surge.times_s
        later = np.searchsorted(times_s, times_s + COARSEST_S / 2).clip(max=len(times_s) - 1)
        left, tidal = (each[later] - each for each in (self.surge.residuals, self.harmonic(times_s)))
        whole = left + tidal
        return (left**2).sum(axis=0) < (1 - _TIDAL_SHARE) * (whole**2).sum(axis=0)

    def harmonic(self, times_s: Array) -> Array:
        """The level and the constituents alone, as times by series."""
        parts = np.array_split(times_s, 1 + len(times_s) // _ROWS_AT_ONCE)
        return np.vstack([_design(part, self.rad_per_s) @ self.coefficients for part in parts])

    def joined_to(self, times_s: Array, values: Array) -> "Tide":
        """The same tide, with the surge known at all these times and not only at those analysed."""
        residuals = np.reshape(values, (len(times_s), -1)) - self.harmonic(times_s)
        return replace(self, surge=replace(self.surge, times_s=times_s, residuals=residuals))

    def predict(self, times_s: Array) -> Prediction:
        """After the record, before it, or in its gaps."""
        parts = np.array_split(times_s, 1 + len(times_s) // _ROWS_AT_ONCE)
        return Prediction(*map(np.vstack, zip(*map(self._predict, parts), strict=True)))

    def _predict(self, times_s: Array) -> Prediction:
        surge = self.surge
        rows, weights, unknown = surge.weights(times_s)
        mean = self.harmonic(times_s) + (weights * surge.residuals[rows]).sum(axis=0)
        # A wrong coefficient is also in the neighbours' residuals, which take part of its error back.
        terms = np.array([_design(at, self.rad_per_s) for at in (times_s, *surge.times_s[rows])])
        signed = np.concatenate([np.ones_like(weights[:1]), -weights])
        tide_variance = sum(
            scale * np.einsum("its,ijt,jts->ts", signed, np.einsum("itk,jtk->ijt", terms @ P, terms), signed)
            for P, scale in zip(self.covariances, self.scales, strict=True)
        )
        doubt = _doubt(surge.times_s[-1] - surge.times_s[0])
        surge_variance = unknown * surge.variance + surge.storm_variance(rows, weights)
        return Prediction(mean, doubt * np.clip(tide_variance, 0, None), doubt * surge_variance)


def can_analyse(times_s: Array, shortest_s: float = M2_PERIOD_S) -> bool:
    """Whether readings at these rising times are frequent enough, and span `shortest_s`."""
    return (
        len(times_s) >= _FEWEST_READINGS
        and times_s[-1] - times_s[0] >= shortest_s
        and bool(np.median(np.diff(times_s)) <= COARSEST_S)
    )


def thinned(times_s: Array) -> Array:
    """The rows worth analysing: those of the last year, and of a long record about one an hour."""
    spacing_s = min((times_s[-1] - times_s[0]) / _ENOUGH_READINGS, HOUR_S)
    bins = np.floor((times_s[-1] - times_s) / spacing_s + 1e-6)
    return np.flatnonzero((np.diff(bins, append=-1) != 0) & (times_s >= times_s[-1] - _LONGEST_S))


def analyse(times_s: Array, values: Array, gauged: Array | slice = slice(None)) -> Tide:
    """The tide of one series, or of each column of `values`, at times that rise strictly.

    The `gauged` columns settle the priors. All columns then pass through the same linear fit, so that
    relations between them, such as that of level and flow, hold for their tides too.
    """
    values = np.reshape(values, (len(times_s), -1))
    kept = _searched(times_s)
    X, centre = _design(times_s, RAD_PER_S[kept]), values.mean(axis=0)
    values = values - centre
    memory_s, weights, prior = _priors(times_s, X, values[:, gauged], kept)
    Xw, white = (weights * _whitened(times_s, each, memory_s) for each in (X, values))
    P = _posterior(Xw.T @ Xw, prior)
    coefficients = P @ (Xw.T @ white)
    left_open = (P / prior) @ P
    noise = _noise_variance(white - Xw @ coefficients, np.sum(1 - P.diagonal() / prior))
    energy = (coefficients[1:] ** 2).sum(axis=0)
    strength = energy / max(np.mean(energy[gauged] / noise[gauged]), 1e-300)
    surge = Surge.fit(times_s, values - X @ coefficients)
    coefficients[0] += centre
    covariances = np.array([P - left_open, left_open])
    return Tide(RAD_PER_S[kept], coefficients, covariances, np.array([noise, strength]), surge)


def analyse_gauge(times_s: Array, values: Array) -> Tide:
    """The tide of one gauge. It is remembered, as every estimator and every trial of a calibration asks."""
    rows = thinned(times_s)
    return _remembered(np.array([times_s[rows], values[rows]], dtype=float).tobytes())


@lru_cache(maxsize=16)
def _remembered(record: bytes) -> Tide:
    times_s, values = np.frombuffer(record).reshape(2, -1)
    return analyse(times_s, values)


def _doubt(record_s: float) -> float:
    """A factor on the variances: they were judged on the record, which may have missed springs and storms.

    The rule is empirical. It is about 4 for two days, 2 for a week and 1.1 for a month.
    """
    cycles = max(record_s, DAY_S) / SPRING_NEAP_S
    return float(1 + np.exp(-cycles / 2) / (2 * cycles))


def _searched(times_s: Array) -> Array:
    """Not those too quick for the readings; nor those so slow that they would pass a surge off as tide."""
    periods_s, longest_s = 2 * np.pi / RAD_PER_S, max(np.ptp(times_s) / _FEWEST_CYCLES, 2 * DAY_S)
    return (periods_s > 2.02 * np.median(np.diff(times_s))) & (periods_s < longest_s)


def _priors(times_s: Array, X: Array, values: Array, kept: Array) -> tuple[float, Array, Array]:
    """The noise's memory, the rows' weights, and the coefficients' variances over the noise's.

    The variances follow MacKay's updates, which seek those that make the record likeliest.
    """
    species, usual = SPECIES[kept], USUAL_SHARE[kept] ** 2
    values = values / values.std(axis=0).clip(1e-150)
    interval_s = float(np.median(np.diff(times_s)))
    memory_s, weights, variances = DAY_S, np.ones((len(X), 1)), 100 * usual
    for _ in range(_ROUNDS):
        prior = _with_level(variances)
        Xw, white = (weights * _whitened(times_s, each, memory_s) for each in (X, values))
        P = _posterior(Xw.T @ Xw, prior)
        coefficients, determined = P @ (Xw.T @ white), (1 - P.diagonal() / prior).clip(1e-12)
        noise = _noise_variance(white - Xw @ coefficients, determined.sum()).clip(_LEAST_NOISE**2)
        energy, counts = (
            sum(np.split(a[1:], 2)) for a in ((coefficients**2 / noise).mean(axis=1), determined)
        )
        strength = np.bincount(species, energy / usual)[species] / np.bincount(species, counts)[species]
        variances = ((energy + _PRIOR_WEIGHT * strength * usual) / (counts + _PRIOR_WEIGHT)).clip(1e-9)
        residuals = values - X @ coefficients
        kept_share = correlation(times_s, residuals, interval_s).mean()
        memory_s = min(-interval_s / np.log(np.clip(kept_share, 0.01, 0.9999)), 10 * DAY_S)
        weights = _calm(times_s, _whitened(times_s, residuals, memory_s) / np.sqrt(noise))
    return memory_s, weights, _with_level(variances)


def _calm(times_s: Array, white: Array) -> Array:
    """A weight for each row, below 1 in a storm, which would otherwise come back as tide."""
    total = np.append(0, np.cumsum(np.mean(white**2, axis=1)))
    first, stop = np.searchsorted(times_s, [times_s - M2_PERIOD_S / 2, times_s + M2_PERIOD_S / 2])
    local = ((total[stop] - total[first]) / (stop - first)).clip(1e-12)
    return np.sqrt(np.minimum(_STORM_FACTOR * np.median(local) / local, 1))[:, None]


def _with_level(variances: Array) -> Array:
    """Nothing is presumed of the usual level."""
    return np.concatenate([[1e9], variances, variances])


def _design(times_s: Array, rad_per_s: Array) -> Array:
    angles = np.outer(times_s, rad_per_s)
    return np.column_stack([np.ones(len(angles)), np.cos(angles), np.sin(angles)])


def _whitened(times_s: Array, columns: Array, memory_s: float) -> Array:
    """Noise of this memory becomes independent from row to row, and keeps its variance."""
    kept = np.exp(-np.diff(times_s) / memory_s)[:, None]
    return np.vstack([columns[:1], (columns[1:] - kept * columns[:-1]) / np.sqrt(1 - kept**2)])


def _posterior(information: Array, prior: Array) -> Array:
    precision = information + np.diag(1 / prior)
    scale = np.outer(*2 * [precision.diagonal() ** -0.5])
    return np.linalg.inv(precision * scale) * scale


def _noise_variance(white_residuals: Array, fitted: float) -> Array:
    return ((white_residuals**2).sum(axis=0) / max(len(white_residuals) - fitted, 1)).clip(1e-300)
