"""Conversion between continuous and discrete time, from the step `dt` to `new_dt`. One of the two is None."""

import warnings

import numpy as np
from scipy import linalg

from sim.arrays import Array, Matrix
from sim.statespace.solver import Solver


def zero_order_hold(A: Array, B: Array, dt: float | None, new_dt: float | None) -> dict[str, Array]:
    """exp([[A, B], [0, 0]] dt) = [[Ad, Bd], [0, I]], read in either direction."""
    n, m = B.shape
    # Inputs in large units would otherwise set the scaling of the exponential, and cost A its digits.
    units = np.ldexp(1.0, np.frexp(abs(B).max(axis=0, initial=0))[1])
    top = np.hstack([A, B / units])
    if new_dt is None:
        M = _real_logarithm(np.vstack([top, np.eye(m, n + m, k=n)])) / dt
    else:
        with np.errstate(over="ignore", invalid="ignore"):
            M = linalg.expm(np.vstack([top, np.zeros((m, n + m))]) * new_dt)
        if not np.isfinite(M).all():
            raise ValueError(
                f"The system grows beyond floating point within dt={new_dt:g}. Take a shorter step."
            )
    return {"A": M[:n, :n], "B": M[:n, n:] * units}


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
