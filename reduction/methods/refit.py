"""The minimax refit of a reduced model's C and D."""

import numpy as np
from scipy import linalg, optimize, special

from reduction.algorithms.dense import Dense, transposed
from reduction.algorithms.gramians import Balanced
from reduction.algorithms.norms import Response, true_error
from sim.arrays import Array

MAX_INPUTS = 24
SHARPNESS = (30, 200, 2000, 30000)
"""How closely each round's smooth maximum follows the true one."""
WORK = 8e8
"""The multiplications that one round may spend."""


def refit(full: Balanced, reduced: Dense) -> tuple[Dense, float, float]:
    """The better of the model and its refit, that one's true error, and the error before."""
    before = true_error(full, reduced)
    system = full.system.leading(full.order_within(1e-3 * full.floor(reduced.order)))
    candidate = _minimax(system, reduced)
    after = true_error(full, candidate)
    return (candidate, after, before) if after < before else (reduced, before, before)


def _minimax(system: Dense, reduced: Dense) -> Dense:
    """Correct C and D, within the outputs that the error spans and its strongest inputs."""
    error = system.minus(reduced).to_half_plane()
    outputs = np.linalg.qr(np.hstack([error.C, error.D]))[0]
    inputs = np.linalg.svd(system.B, full_matrices=False)[2][:MAX_INPUTS].T
    response = Response(Dense(error.A, error.B @ inputs, outputs.T @ error.C, outputs.T @ error.D @ inputs))
    r, m = reduced.order, inputs.shape[1]
    signals = Dense(reduced.A, reduced.B @ inputs, np.eye(r + m, r), np.eye(r + m, m, -r), reduced.discrete)
    omega = _grid(response.poles, 600 if m <= 3 else 200)
    errors = np.array([response(w) for w in omega])
    regressors = _responses(signals.to_half_plane(), omega)
    step = outputs @ _best_correction(errors, regressors)
    return reduced._replace(C=reduced.C + step[:, :r], D=reduced.D + step[:, r:] @ inputs.T)


def _responses(system: Dense, omega: Array) -> Array:
    shifted = 1j * omega[:, None, None] * np.eye(system.order) - system.A
    return system.C @ np.linalg.solve(shifted, system.B[None]) + system.D


def _grid(poles: Array, points: int) -> Array:
    """Frequencies evenly spaced in the phase of an all-pass with these poles: dense where they resonate."""
    rates = np.abs(poles)
    resonances = np.abs(poles.imag[:, None] + poles.real[:, None] * np.array([-3, -1, 0, 1, 3]))
    fine = np.unique([0, *np.geomspace(rates.min() / 100, rates.max() * 100, 1000), *resonances.ravel()])
    phase = np.arctan2(fine[:, None] - poles.imag, np.abs(poles.real)).sum(axis=1)
    # Slow poles are few but strong, so part of the grid is spread evenly over the decades.
    progress = phase / phase[-1] + 0.5 * np.arcsinh(fine / rates.min()) / np.arcsinh(fine[-1] / rates.min())
    return np.interp(np.linspace(0, progress[-1], points), progress, fine)


def _best_correction(errors: Array, regressors: Array) -> Array:
    """The real K that minimises the largest singular value of errors[k] - K regressors[k] over all k.

    This is convex. As a semidefinite program it is slow with many signals, so a smooth maximum is minimised
    instead, sharper each round, from the model as it is.
    """
    points, p, m = errors.shape
    size = regressors.shape[1]
    scale = np.linalg.norm(errors, 2, axis=(1, 2)).max()
    evaluations = int(np.clip(WORK / (4 * points * m * p * (2 * m + 2 * size)), 8, 60))
    # In coordinates that whiten the regressors, the problem is far better conditioned.
    strength = np.linalg.norm(regressors, axis=(0, 2))[:, None] + np.finfo(float).tiny
    flat = np.hstack(list(regressors / strength)).view(float)
    root = np.linalg.cholesky(flat @ flat.T + 1e-12 * np.eye(size))
    whiten = np.sqrt(points) * linalg.solve_triangular(root, np.eye(size), lower=True) / strength.T
    data = (errors / scale, whiten @ regressors)
    K = np.zeros(p * size)
    for sharpness in SHARPNESS:
        options = {"maxfun": evaluations, "ftol": 1e-10}
        K = optimize.minimize(_smooth_maximum, K, (*data, sharpness), "L-BFGS-B", True, options=options).x
    return scale * K.reshape(p, size) @ whiten


def _smooth_maximum(K: Array, errors: Array, regressors: Array, sharpness: float) -> tuple[float, Array]:
    """The log-sum-exp of all squared singular values, and its gradient."""
    residuals = errors - K.reshape(errors.shape[1], -1) @ regressors
    squares, directions = np.linalg.eigh(transposed(residuals) @ residuals)
    total = special.logsumexp(sharpness * squares)
    shares = np.exp(np.maximum(sharpness * squares - total, -100))
    weights = (directions * shares[:, None, :]) @ transposed(directions)
    gradient = -2 * np.tensordot(residuals, (regressors @ weights).conj(), axes=([0, 2], [0, 2])).real
    return total / sharpness, gradient.ravel()
