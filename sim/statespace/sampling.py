"""Conversion between continuous and discrete time, from the step `dt` to `new_dt`. One of the two is None."""

import warnings

import numpy as np
from scipy import linalg

from sim.arrays import Array, Matrix
from sim.statespace.decimals import MAX_PRECISE_STATES, decimals, many_digits
from sim.statespace.solver import Solver, even_units

_STIFF = 1e5
"""Rates times the step, from which the exponential is taken in many digits."""


def zero_order_hold(A: Array, B: Array, dt: float | None, new_dt: float | None) -> dict[str, Array]:
    """exp([[A, B], [0, 0]] dt) = [[Ad, Bd], [0, I]], read in either direction."""
    n, m = B.shape
    # States or inputs in large units would set the scaling of the exponential, and cost A its digits.
    scale = even_units(A - np.diag(A.diagonal())) if n else np.ones(0)
    A, B = A * scale / scale[:, None], B / scale[:, None]
    units = np.ldexp(1.0, np.frexp(abs(B).max(axis=0, initial=0))[1])
    top = np.hstack([A, B / units])
    if new_dt is None:
        M = _real_logarithm(np.vstack([top, np.eye(m, n + m, k=n)])) / dt
    else:
        with np.errstate(over="ignore", invalid="ignore"):
            M = _exponential(np.vstack([top, np.zeros((m, n + m))]), new_dt)
        if not np.isfinite(M).all():
            raise ValueError(
                f"The system grows beyond floating point within dt={new_dt:g}. Take a shorter step."
            )
    return {"A": M[:n, :n] * scale[:, None] / scale, "B": M[:n, n:] * units * scale[:, None]}


def bilinear(
    A: Matrix, B: Matrix, C: Matrix, D: Array, E: Matrix, dt: float | None, new_dt: float | None
) -> dict[str, Matrix]:
    """s = (2 / dt) (z - 1) / (z + 1), with an E that spares the inverse."""
    if new_dt is None:
        new_E, new_A, new_B, through, pole = (E + A) / 2, (A - E) / dt, B / dt, -B, "z = -1"
    else:
        new_E, new_A, new_B = E - A * new_dt / 2, E + A * new_dt / 2, B * new_dt
        through, pole = new_B, "s = 2 / dt"
    CE = Solver(new_E, f"The bilinear map sends the system's pole at {pole} to infinity.").solve_right(C)
    return {"A": new_A, "B": new_B, "C": CE @ E, "D": D + CE @ through / 2, "E": new_E}


def _exponential(M: Array, dt: float) -> Array:
    """exp(M dt). Each squaring that a fast pole calls for doubles the error of the slow ones."""
    size = np.linalg.norm(M, 1) * dt if 0 < len(M) <= MAX_PRECISE_STATES else 0
    if not _STIFF < size < 1e30:
        return linalg.expm(M * dt)
    squarings, eye = int(np.log2(size)) + 24, np.eye(len(M), dtype=object)
    with many_digits() as context:
        context.clear_traps()
        X, power = decimals(M) * decimals(float(dt)) / 2**squarings, eye
        for k in range(6, 0, -1):
            power = eye + X @ power / k
        for _ in range(squarings):
            power = power @ power
    return power.astype(float)


def _real_logarithm(M: Array) -> Array:
    poles = linalg.eigvals(M)
    if np.any((poles.real <= 1e-14) & (abs(poles.imag) <= 1e-14 + 1e-7 * abs(poles))):
        raise ValueError(
            "No continuous system gives a pole at zero or on the negative real axis under a zero-order "
            "hold. Use method='bilinear'."
        )
    with warnings.catch_warnings(action="ignore"):
        logarithm = linalg.logm(M).real
        error = linalg.norm(linalg.expm(logarithm) - M, 1, check_finite=False)
    if not error <= 1e-8 * linalg.norm(M, 1):
        raise ValueError("The logarithm of A is too ill-conditioned to undo the hold. Use method='bilinear'.")
    return logarithm
