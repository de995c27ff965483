"""The real Schur form in many digits, for the small matrices whose poles floating point cannot find.

The companion form of a repeated pole, or of poles many decades apart, holds its poles in digits that the
first rotation rounds away. Its Schur form holds them on the diagonal, and can be rounded without harm.
"""

from decimal import Decimal
from functools import lru_cache

import numpy as np

from sim.arrays import Array
from sim.statespace.decimals import MAX_PRECISE_STATES, decimals, many_digits
from sim.statespace.solver import even_units

_NEGLIGIBLE = Decimal("1e-60")
_MOST_SWEEPS = 1000
_HARMLESS_GROWTH = 500
_HARMLESS_SPREAD = 1e7


def is_sensitive(A: Array, discrete: bool) -> bool:
    """Whether A is small, and rounding on the scale of its norm would change its response.

    It would if a pole is very near the edge of stability, or if the resolvent there is far larger than the
    distance to the nearest pole explains.
    """
    if not 1 < len(A) <= MAX_PRECISE_STATES:
        return False
    units = even_units(A)
    A = A * units / units[:, None]
    poles = np.linalg.eigvals(A)
    edge = np.unique(np.exp(1j * abs(np.angle(poles))) if discrete else 1j * abs(poles.imag))
    distances = abs(edge[:, None] - poles).min(axis=1)
    if distances.min() * _HARMLESS_SPREAD <= np.linalg.norm(A, 1):
        return True
    least = np.linalg.svd(edge[:, None, None] * np.eye(len(A)) - A, compute_uv=False)[:, -1]
    return bool(np.any(least * _HARMLESS_GROWTH < distances))


def precise_schur(A: Array) -> tuple[Array, Array, Array]:
    """T = inv(V) A V in floats; V and inv(V) as Decimals. V is a change of units, and then a rotation."""
    return _precise_schur(np.asarray(A, float).tobytes(), len(A))


@lru_cache(maxsize=16)
def _precise_schur(entries: bytes, n: int) -> tuple[Array, Array, Array]:
    A = np.frombuffer(entries).reshape(n, n)
    units = even_units(A)
    with many_digits():
        # Below T stands U, which takes every rotation of T's columns.
        TU = decimals(np.vstack([A * units / units[:, None], np.eye(n)]))
        floor = _NEGLIGIBLE * abs(TU[:n]).max()
        for k in range(n - 2):
            _reflect(TU, k + 1, TU[k + 1 : n, k])
        _iterate(TU, floor)
        T, U, units = np.where(abs(TU[:n]) > floor, TU[:n], 0), TU[n:], decimals(units)
        return T.astype(float), units[:, None] * U, U.T / units


def _iterate(TU: Array, floor: Decimal) -> None:
    """Francis's double shifts, until only single poles and complex pairs are left on the diagonal."""
    last, sweeps = TU.shape[1] - 1, 0
    while last > 0:
        first = next((k for k in range(last, 0, -1) if abs(TU[k, k - 1]) <= floor), 0)
        if last - first < 2:
            if first < last:
                _standardize(TU, first)
            last, sweeps = first - 1, 0
            continue
        if (sweeps := sweeps + 1) > _MOST_SWEEPS:
            raise np.linalg.LinAlgError("The Schur form did not converge.")
        (a, b), (c, d) = TU[last - 1 : last + 1, last - 1 : last + 1]
        if sweeps % 10 == 0:  # symmetric poles can hold the usual shifts in a cycle
            a = d = d + (abs(c) + abs(TU[last - 1, last - 2])) * 3 / 4
        H = TU[first : first + 3, first : first + 2]
        shifted = H @ H[:2, 0] - (a + d) * H[:, 0]
        shifted[0] += a * d - b * c
        _reflect(TU, first, shifted)
        for k in range(first + 1, last):
            _reflect(TU, k, TU[k : min(k + 3, last + 1), k - 1])


def _standardize(TU: Array, k: int) -> None:
    """Makes a block of two triangular if its poles are real, and else gives it an even diagonal."""
    (a, b), (c, d) = TU[k : k + 2, k : k + 2]
    half = (a - d) / 2
    if (discriminant := half * half + b * c) >= 0:
        _reflect(TU, k, np.array([half + discriminant.sqrt().copy_sign(half), c]))
    else:
        mean = (b + c) / 2
        _reflect(TU, k, np.array([mean + (mean * mean + half * half).sqrt().copy_sign(mean), -half]))


def _reflect(TU: Array, start: int, x: Array) -> None:
    """Householder's reflection of the states from `start` on, which takes x to the first of them."""
    if not any(x[1:]):
        return
    n, v, states = TU.shape[1], x.copy(), slice(start, start + len(x))
    v[0] += Decimal(sum(v * v)).sqrt().copy_sign(v[0])
    w = v * (2 / (v @ v))
    rows = TU[states, max(start - 1, 0) :]
    rows -= np.outer(w, v @ rows)
    rows[1:, : min(start, 1)] = Decimal(0)
    for columns in (TU[: min(states.stop + 1, n), states], TU[n:, states]):
        columns -= np.outer(columns @ v, w)


def schur_poles(T: Array) -> Array:
    """Those of a real Schur form whose blocks of two have an even diagonal, in their order."""
    imag = np.sqrt(abs(T.diagonal(-1))) * np.sqrt(abs(T.diagonal(1)))
    return T.diagonal() + 1j * (np.append(imag, 0) - np.append(0, imag))
