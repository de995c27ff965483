"""Repeated solves with one matrix, dense or sparse, and the scaling that makes units harmless."""

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import LinearOperator, onenormest, splu

from sim.arrays import Array, Matrix, dense

_SINGULAR_CONDITION = 1e15


class Solver:
    """The LU factors of M. Raises ValueError(`if_singular`) when M is singular to working precision.

    Rows and columns are scaled first, so that mere units do not make a matrix look singular.
    """

    def __init__(self, M: Matrix, if_singular: str) -> None:
        if self._is_regular(M, np.ones(M.shape[0])):
            return
        # The largest entries alone do not show the units of a companion form, which grow from state to state.
        if sparse.issparse(M) or not self._is_regular(M, even_units(M - np.diag(M.diagonal()))):
            raise ValueError(if_singular)

    def solve(self, right: Matrix) -> Array:
        """inv(M) right, for a vector or a matrix."""
        return (self._columns * self._solve((self._rows * dense(right).T).T).T).T

    def solve_right(self, left: Matrix) -> Array:
        """left inv(M)."""
        return self._rows * self._solve((self._columns * dense(left)).T, transposed=True).T

    def _solve(self, right: Array, transposed: bool = False) -> Array:
        if right.size == 0:
            return right
        if sparse.issparse(self._scaled):
            return self._lu.solve(right, trans="T" if transposed else "N")
        return linalg.lu_solve(self._lu, right, trans=int(transposed), check_finite=False)

    def _is_regular(self, M: Matrix, units: Array) -> bool:
        self._rows = _reciprocal_maxima(M * units, axis=1)
        M = M * self._rows[:, None]
        self._columns = units * _reciprocal_maxima(M * units, axis=0)
        self._scaled = M * self._columns
        return not len(units) or self._factor() < _SINGULAR_CONDITION

    def _factor(self) -> float:
        """Factors the scaled matrix, and estimates its condition number."""
        M = self._scaled
        norm = abs(M).sum(axis=0).max()
        if not sparse.issparse(M):
            self._lu = linalg.lapack.dgetrf(M)[:2]
            reciprocal = linalg.lapack.dgecon(self._lu[0], norm)[0]
            return 1 / reciprocal if reciprocal > 0 else np.inf
        try:
            self._lu = splu(sparse.csc_array(M))
        except RuntimeError:
            return np.inf
        inverse = LinearOperator(M.shape, self._solve, lambda v: self._solve(v, True), dtype=float)
        return float(norm * onenormest(inverse, t=1))


def even_units(A: Array) -> Array:
    """Powers of two d, such that each row of A * d / d[:, None] is about as large as its column."""
    # scipy.linalg.matrix_balance warns of an invalid cast once a unit passes 2^63.
    return linalg.lapack.dgebal(A, scale=1, permute=0)[3]


def _reciprocal_maxima(M: Matrix, axis: int) -> Array:
    """Powers of two, which scale without rounding."""
    maxima = dense(abs(M).max(axis=axis)) if M.shape[0] else np.empty(0)
    return np.ldexp(1.0, -np.frexp(maxima)[1])
