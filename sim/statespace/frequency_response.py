"""A system's response in frequency.

Three ways lead to it, each slower and surer than the last: one Schur form for all points, a factorization
for each, and exact arithmetic. A point moves on to the next while its estimated error is too large, so its
accuracy does not depend on which other points are asked for.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from sim.arrays import Array, Matrix, dense
from sim.statespace.decimals import MAX_PRECISE_STATES
from sim.statespace.exact_response import exact_transfer_at
from sim.statespace.solver import Solver, even_units

_SPARSE_FROM_STATES = 300
_SPARSE_ROW = 10
"""With fewer entries to a row, a sparse factorization for each point is the faster way."""
_SCHUR_FROM_POINTS = 16
_ENTRIES_AT_ONCE = 2**19
_MOST_EXACT_ENTRIES = 100
_ACCURACY = 1e-10
"""Of each entry of the response, as a share of that entry."""


class _System(NamedTuple):
    A: Matrix
    B: Array
    C: Matrix
    D: Array
    E: Matrix | None

    def in_even_units(self) -> "_System":
        A, B, C, D, E = self
        units = even_units(A)
        ratios = units / units[:, None]
        return _System(A * ratios, B / units[:, None], C * units, D, E if E is None else E * ratios)

    def as_sparse(self) -> "_System":
        A, E = self.A, sparse.eye_array(len(self.B)) if self.E is None else self.E
        return self._replace(A=sparse.csc_array(A), C=sparse.csr_array(self.C), E=sparse.csc_array(E))


def transfer_at(A: Matrix, B: Matrix, C: Matrix, D: Array, E: Matrix | None, points: Array) -> Array:
    """C inv(z E - A) B + D at each complex point z; not finite where z is a pole."""
    (p, n), m = C.shape, B.shape[1]
    if 0 in (len(points), n, m, p):
        return np.zeros((len(points), p, m), complex) + D
    # The cost grows with the number of right-hand sides, so solve for the narrower of B and C'.
    if p < m:
        return transfer_at(A.T, C.T, B.T, D.T, None if E is None else E.T, points).transpose(0, 2, 1)
    if n >= _SPARSE_FROM_STATES and sparse.issparse(A):
        system = _System(A, dense(B).astype(complex), C, D, E).as_sparse()
        return np.array([C @ _lu_solver(system, z)(system.B) for z in points]) + D
    with np.errstate(all="ignore"):
        return _checked(_System(dense(A), dense(B), dense(C), D, E if E is None else dense(E)), points)


def _checked(given: _System, points: Array) -> Array:
    A, B, C, D, E = given
    system, small = given.in_even_units(), len(A) <= MAX_PRECISE_STATES
    G, doubtful = np.empty((len(points), *D.shape), complex), np.ones(len(points), bool)
    if not small and max(np.count_nonzero(M) for M in (A, E) if M is not None) < _SPARSE_ROW * len(A):
        system = system.as_sparse()
    elif len(points) >= _SCHUR_FROM_POINTS:
        solve = _schur_solver(system)
        batches = min(len(points), 1 + len(points) * B.size // _ENTRIES_AT_ONCE)
        for batch in np.array_split(np.arange(len(points)), batches):
            G[batch], doubtful[batch] = _refined(system, points[batch], partial(solve, points[batch]))
    for k in np.flatnonzero(doubtful):
        G[[k]], doubtful[[k]] = _refined(system, points[[k]], _lu_solver(system, points[k]))
    if doubtful.any() and small and E is None and D.size <= _MOST_EXACT_ENTRIES:
        G[doubtful] = exact_transfer_at(A, B, C, D, points[doubtful])
    return G


def _refined(system: _System, points: Array, solve: Callable[[Array], Array]) -> tuple[Array, Array]:
    """The response after a step of iterative refinement, and which points are still in doubt.

    The error is estimated by a second step, on a residual that is given a rounding of known size.
    """
    A, B, C, D, E = system
    z, B, D = np.repeat(points, B.shape[1]), np.tile(B, len(points)), np.tile(D, len(points))

    def residual(X: Array) -> Array:
        return B + A @ X - z * (X if E is None else E @ X)

    X = solve(B)
    X = X + solve(residual(X))
    terms = abs(A) @ abs(X) + abs(z) * (abs(X) if E is None else abs(E) @ abs(X))
    # Phases without a pattern, so that the roundings do not cancel.
    epsilon, phases = np.finfo(float).eps, np.exp(1j * np.arange(len(X)) ** 2)[:, None]
    step = solve(residual(X) + epsilon * phases * terms)
    G, error = C @ X + D, abs(C @ step) + epsilon * abs(C) @ abs(X)
    sure = (error <= _ACCURACY * abs(G)) & np.isfinite(G)
    shape = (len(D), len(points), -1)
    return G.reshape(shape).transpose(1, 0, 2), ~sure.reshape(shape).all(axis=(0, 2))


def _lu_solver(system: _System, z: complex) -> Callable[[Array], Array]:
    M = complex(z) * (np.eye(len(system.B)) if system.E is None else system.E) - system.A
    if not sparse.issparse(M):
        return partial(linalg.lu_solve, linalg.lapack.zgetrf(M)[:2], check_finite=False)
    try:
        return splu(M).solve
    except RuntimeError:
        return lambda right: np.full(right.shape, np.nan)


def _schur_solver(system: _System) -> Callable[[Array, Array], Array]:
    """One n^3 factorization, and then n^2 for each point. The points' columns stand side by side."""
    solve_E = dense if system.E is None else Solver(system.E, "E is singular.").solve
    T, U = linalg.rsf2csf(*linalg.schur(solve_E(system.A)))
    into = U.conj().T if system.E is None else U.conj().T @ solve_E(np.eye(len(U)))

    def solve(points: Array, right: Array) -> Array:
        X = into @ right
        _back_substitute(T, np.repeat(points, system.B.shape[1]), X)
        return U @ X

    return solve


def _back_substitute(T: Array, z: Array, X: Array) -> None:
    """Replaces each column x of X by inv(z I - T) x, with that column's z. Halving makes it all products."""
    if len(T) == 1:
        X /= z - T[0, 0]
        return
    half = len(T) // 2
    _back_substitute(T[half:, half:], z, X[half:])
    X[:half] += T[:half, half:] @ X[half:]
    _back_substitute(T[:half, :half], z, X[:half])
