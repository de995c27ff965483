"""Positive systems: those whose states and outputs cannot go below zero."""

from typing import Any, NamedTuple

import numpy as np

from reduction.structure.exact import characteristic_polynomial, check_size, exact
from reduction.structure.polynomials import distinct_roots, newton_coefficients
from sim import StateSpace
from sim.arrays import Array, dense
from sim.statespace import checks

_ROUNDING = 1e-14
_IMPULSE_STEPS = 500


class ShiftedPolynomial(NamedTuple):
    coefficients: Array
    """Of det((z + 1) I - A), in falling powers."""
    stable: bool
    """Whether all of them are positive."""


def is_positive(system: StateSpace) -> bool:
    """No entry is negative; in continuous time, the diagonal of A may be."""
    rounding = 0 if system.E is None else _ROUNDING
    s = system.explicit()
    A = s.A - np.diag(s.A.diagonal()) if s.dt is None else s.A
    return all(np.all(-rounding * abs(M).max(initial=0) <= M) for M in (A, s.B, s.C, s.D))


def shifted_polynomial(system: Any) -> ShiftedPolynomial:
    """The stability test that needs no poles, for a discrete system whose A has no negative entry."""
    system = StateSpace.from_system(system)
    check_size(system.n_states, "The shifted polynomial", "analyze")
    A = system.explicit().A
    if system.dt is None or np.any(A < 0):
        raise ValueError(
            "The shifted polynomial decides stability only in discrete time, and only if A has no negative "
            "entry. Use analyze(system).stable."
        )
    coefficients = characteristic_polynomial(exact(A) - exact(np.eye(len(A))))
    return ShiftedPolynomial(coefficients.astype(float), bool(np.all(coefficients > 0)))


def monomial_transform(system: Any, P: Any) -> StateSpace:
    """P A inv(P), P B and C inv(P): states reordered and rescaled, so a positive system stays positive."""
    system = StateSpace.from_system(system)
    P = dense(checks.square("P", P, system.n_states))
    if np.any(P < 0) or any(np.any(np.count_nonzero(P, axis=axis) != 1) for axis in (0, 1)):
        raise ValueError(
            "P is not monomial: it needs one positive entry in each row and column, and no other."
        )
    return system.transform(np.divide(1, P.T, out=np.zeros_like(P), where=P.T != 0))


def positive_form(controllable: StateSpace, num: Array, den: Array) -> tuple[Array, Array, Array]:
    """A, B and C for the strictly proper num / den, of which `controllable` is a realization with its D.

    The poles stand on the diagonal with ones above it. Moving a larger pole forward only adds to C, so if
    the falling order fails, every order does.
    """
    if controllable.dt is None:
        raise ValueError("The positive form is for discrete time. Give a time step.")
    roots = distinct_roots(den)
    for pole, _ in roots:
        if pole.imag or pole.real < 0:
            shown = pole if pole.imag else pole.real
            raise _refusal(f"the pole {shown:.6g} is not real and nonnegative", controllable)
    poles = np.sort([pole.real for pole, count in roots for _ in range(count)])[::-1]
    if len(poles) and poles[0] >= 1:
        raise ValueError(
            f"There is no stable positive realization: the pole {poles[0]:.6g} is not below 1, so the "
            "denominator at z + 1 has a coefficient that is not positive."
        )
    D = controllable.D.item()
    if D < 0:
        raise ValueError(f"No positive realization exists: D = {D:.6g}, the value at infinity, is negative.")
    C = newton_coefficients(num, poles)
    C[abs(C) <= _ROUNDING * len(poles) * newton_coefficients(abs(num) + D * abs(den[1:]), poles)] = 0
    if np.any(C < 0):
        raise _refusal(f"C[{np.argmin(C)}] = {C.min():.6g} is negative", controllable)
    return np.diag(poles) + np.eye(len(poles), k=1), controllable.B, C


def _refusal(condition: str, system: StateSpace) -> ValueError:
    with np.errstate(all="ignore"):
        impulse = system.simulate(np.eye(_IMPULSE_STEPS, 1)).outputs.ravel()
    negative = np.flatnonzero(impulse < -1e-9 * np.maximum.accumulate(abs(impulse)))
    verdict = (
        f"No positive realization exists, since the impulse response is negative at step {negative[0]}."
        if len(negative)
        else "A positive realization of another form or a higher order may still exist."
    )
    return ValueError(f"The positive form fails: {condition}. {verdict}")
