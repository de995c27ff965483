"""A system's response in frequency."""

from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from sim.arrays import Array, Matrix, dense
from sim.statespace.solver import Solver, even_units

_SPARSE_FROM_STATES = 300
_SCHUR_FROM_POINTS = 16
_ENTRIES_AT_ONCE = 2**21


def transfer_at(A: Matrix, B: Matrix, C: Matrix, E: Matrix | None, points: Array) -> Array:
    """C inv(z E - A) B at each complex point z; not finite where z is a pole."""
    (p, n), m = C.shape, B.shape[1]
    if 0 in (len(points), n, m, p):
        return np.zeros((len(points), p, m), complex)
    large = sparse.issparse(A) and n >= _SPARSE_FROM_STATES
    by_schur = not large and len(points) >= _SCHUR_FROM_POINTS
    if by_schur and E is not None:
        solver = Solver(E, "E is singular.")
        A, B, E = solver.solve(A), solver.solve(B), None
    # The cost grows with the number of right-hand sides, so solve for the narrower of B and C'.
    if p < m:
        return transfer_at(A.T, C.T, B.T, None if E is None else E.T, points).transpose(0, 2, 1)
    if by_schur:
        return _by_schur_form(dense(A), dense(B), dense(C), points)
    form = sparse.csc_array if large else dense
    A, B, E = form(A), dense(B).astype(complex), form(sparse.eye_array(n) if E is None else E)
    return np.array([C @ _solve_unless_singular(z * E - A, B) for z in points])


def _solve_unless_singular(M: Any, B: Array) -> Array:
    try:
        return splu(M).solve(B) if sparse.issparse(M) else np.linalg.solve(M, B)
    except (RuntimeError, np.linalg.LinAlgError):
        return np.full(B.shape, np.nan)


def _by_schur_form(A: Array, B: Array, C: Array, points: Array) -> Array:
    """One n^3 factorization, and then n^2 for each point."""
    scale = even_units(A)
    T, U = linalg.rsf2csf(*linalg.schur(A * scale / scale[:, None]))
    B, C = U.conj().T @ (B / scale[:, None]), (C * scale) @ U
    batches = min(len(points), 1 + len(points) * B.size // _ENTRIES_AT_ONCE)
    responses = []
    with np.errstate(all="ignore"):
        for batch in np.array_split(points, batches):
            X = np.tile(B, len(batch))
            _back_substitute(T, np.repeat(batch, B.shape[1]), X)
            responses.append((C @ X).reshape(len(C), len(batch), -1).transpose(1, 0, 2))
    return np.concatenate(responses)


def _back_substitute(T: Array, z: Array, X: Array) -> None:
    """Replaces each column x of X by inv(z I - T) x, with that column's z. Halving makes it all products."""
    if len(T) == 1:
        X /= z - T[0, 0]
        return
    half = len(T) // 2
    _back_substitute(T[half:, half:], z, X[half:])
    X[:half] += T[:half, half:] @ X[half:]
    _back_substitute(T[:half, :half], z, X[:half])
