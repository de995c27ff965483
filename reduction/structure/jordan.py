"""The Jordan form, and controllability and observability as it shows them.

The smallest change in an entry can split a block, so the structure is found in rational arithmetic. The
eigenvalues that are roots of one irreducible factor p share their structure, which the null spaces of the
powers of p(A) give without computing any root. Roots enter only when the vectors are written out.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np
from scipy import linalg

from reduction.structure.exact import Exact, check_size, exact, unscaled
from reduction.structure.polynomials import divide_by_root
from sim import StateSpace
from sim.arrays import Array, dense
from sim.statespace import checks


class Chain(NamedTuple):
    eigenvalue: complex
    vectors: Array
    """Columns v1, v2, ...: (A - eigenvalue I) takes v1 to zero, and each of the others to the one before."""


class JordanForm(NamedTuple):
    J: Array
    P: Array

    @property
    def chains(self) -> list[Chain]:
        """The columns of P, block by block."""
        starts = [0, *np.flatnonzero(self.J.diagonal(1) == 0) + 1]
        return list(map(Chain, self.J.diagonal()[starts].tolist(), np.hsplit(self.P, starts[1:])))


class Mode(NamedTuple):
    eigenvalue: complex
    block_sizes: tuple[int, ...]
    controllable: bool
    observable: bool


def jordan_form(A: Any) -> JordanForm:
    """J and P with A = P J inv(P), for a real A of at most 50 rows, whose decimals are taken as exact.

    Blocks go by falling real part, the longest first. Both matrices are complex if an eigenvalue is.
    """
    rounded = checks.square("A", A)
    if rounded.shape[0] == 0:
        raise ValueError("A is empty, and has no Jordan form.")
    check_size(rounded.shape[0], "The Jordan form", "scipy.linalg.schur")
    A = exact(np.reshape(A, (1, 1)) if np.ndim(A) < 2 else A)
    chains = [chain for factor in _factors(A) for chain in factor.chains()]
    chains.sort(key=lambda chain: (*_place(chain.eigenvalue), -chain.vectors.shape[1]))
    lengths = [(chain.eigenvalue, chain.vectors.shape[1]) for chain in chains]
    J = linalg.block_diag(*(eigenvalue * np.eye(k) + np.eye(k, k=1) for eigenvalue, k in lengths))
    P = np.hstack([chain.vectors for chain in chains])
    if not _gives_back(dense(rounded), J, P):
        raise ValueError(
            "The chains of A are too nearly parallel for P to be inverted in floating point. If close "
            "eigenvalues are meant to be equal, round the entries or give fractions; else use "
            "scipy.linalg.schur."
        )
    return JordanForm(J, P) if J.imag.any() else JordanForm(J.real, P.real)


def jordan_modes(system: Any) -> list[Mode]:
    """Each eigenvalue's Jordan blocks, and whether they are controllable and observable, exactly.

    They are controllable if the rows of inv(P) B at the ends of those blocks are independent, and
    observable if the columns of C P at their starts are.
    """
    system = StateSpace.from_system(system)
    check_size(system.n_states, "The Jordan form", "analyze")
    system = system.explicit()
    A, B, C = exact(system.A), exact(system.B), exact(system.C)
    modes = []
    for factor, transposed in zip(_factors(A), _factors(A.transpose()), strict=True):
        sizes = tuple(length for length, _ in factor.tops)
        controllable, observable = transposed.is_seen_by(B.transpose()), factor.is_seen_by(C)
        modes += [Mode(_number(root), sizes, controllable, observable) for root in factor.roots()]
    return sorted(modes, key=lambda mode: _place(mode.eigenvalue))


class _Factor:
    """An irreducible factor p of the characteristic polynomial, in falling powers.

    It computes with M = scale * A, whose whole numbers spare a common divisor at every operation.
    """

    def __init__(self, M: Exact, scale: int, factor: Any, multiplicity: int, cofactor: Any) -> None:
        import mpmath

        self.M, self.scale, self.multiplicity, self.degree = M, scale, multiplicity, factor.degree()
        self._factor, self._cofactor = factor.rep.to_list(), cofactor.rep.to_list()
        self.p = unscaled(self._factor, scale)
        self._digits = mpmath.MPContext()
        self._digits.dps = 60 + 6 * self.degree * multiplicity

    @cached_property
    def N(self) -> Exact:
        """p(A), up to a scale."""
        return self.M.eval_poly_mul(self._factor, self.M**0)

    @cached_property
    def tops(self) -> list[tuple[int, Exact]]:
        """For each block of one root, longest first: its size k and a v with N^k v = 0 but not N^(k-1) v."""
        if self.multiplicity == 1:
            # The other factors take any vector into the null space of N, at far less cost than finding it.
            units = ((self.M**0)[:, i] for i in range(self.M.shape[0]))
            images = (self.M.eval_poly_mul(self._cofactor, unit) for unit in units)
            return [(1, next(v for v in images if not v.is_zero_matrix).primitive()[1])]
        kernels, rows = [self.N[:, :0]], self.M**0
        while kernels[-1].shape[1] < self.degree * self.multiplicity:
            # The reduced rows of a power have its null space, without its ever longer numbers.
            rows = _reduced(rows * self.N)[0]
            kernels.append(_kernel(rows))
        tops: list[tuple[int, Exact]] = []
        level: list[Exact] = []
        for k in range(len(kernels) - 1, 0, -1):
            level = [self.N * v for v in level]
            while kernels[k - 1].shape[1] + self.degree * len(level) < kernels[k].shape[1]:
                longer = kernels[0].hstack(*(_krylov(self.M, v, self.degree) for v in level))
                taken = kernels[k - 1].hstack(longer)
                first_new = _reduced(taken.hstack(kernels[k]))[1][taken.shape[1]] - taken.shape[1]
                level.append(_orthogonal_part(kernels[k][:, first_new], longer))
                tops.append((k, level[-1]))
        return tops

    def is_seen_by(self, C: Exact) -> bool:
        """Whether C times the first vectors of a root's chains gives independent columns."""
        C = C.clear_denoms(convert=True)[1]
        if self.multiplicity == 1:
            return not (C * _krylov(self.M, self.tops[0][1], self.degree)).is_zero_matrix
        eigenvectors = _kernel(self.N)
        seen = _krylov(self.M.transpose(), C.transpose(), self.degree).transpose() * eigenvectors
        return len(_reduced(seen)[1]) == eigenvectors.shape[1]

    def roots(self) -> list[Any]:
        """A fraction if there is one root, or else each to many digits."""
        if self.degree == 1:
            return [-self.p[1] / self.p[0]]
        digits = self._digits
        # Started off the real axis, since an iteration that starts on it never leaves it.
        near = np.roots((self.p / abs(self.p).max()).astype(float)) * (1 + 1e-6j)
        guesses = [digits.mpc(guess) + 1e-12 * (0.4 + 0.9j) ** k for k, guess in enumerate(near)]
        return digits.polyroots(list(self.p), maxsteps=2000, extraprec=digits.prec, roots_init=guesses)

    def chains(self) -> Iterator[Chain]:
        """Vector i of the chain that v starts is q(A) v, with q(z) = p(z)^k / (z - root)^i."""
        roots, lift = self.roots(), np.frompyfunc(self._digits.convert if self.degree > 1 else Fraction, 1, 1)
        for k, v in self.tops:
            powers = np.asarray(lift(unscaled(_krylov(self.M, v, k * self.degree).to_list(), self.scale)))
            p_to_the_k = np.asarray(lift(reduce(np.convolve, [self.p] * k)))
            for root in roots:
                q, columns = p_to_the_k, []
                for _ in range(k):
                    q = divide_by_root(q, root)[0]
                    columns.append(powers[:, : len(q)] @ q[::-1])
                vectors = np.column_stack(columns)
                largest = max(vectors.flat, key=abs)
                yield Chain(_number(root), (vectors / largest).astype(complex))


def _gives_back(A: Array, J: Array, P: Array) -> bool:
    try:
        return bool(abs(P @ J @ np.linalg.inv(P) - A).max() <= 1e-6 * abs(A).max())
    except np.linalg.LinAlgError:
        return False


def _factors(A: Exact) -> list[_Factor]:
    from sympy import Poly, Symbol

    scale, M = A.clear_denoms(convert=True)
    whole = Poly(M.charpoly(), Symbol("z"), domain=M.domain)
    return [_Factor(M, int(scale.element), p, count, whole.quo(p)) for p, count in whole.factor_list()[1]]


def _kernel(M: Exact) -> Exact:
    rows, pivots = _reduced(M)
    return rows.nullspace_from_rref(pivots).transpose().primitive()[1]


def _reduced(M: Exact) -> tuple[Exact, tuple[int, ...]]:
    """The reduced row echelon form, in whole numbers, and its pivot columns."""
    rows, pivots = M.rref(method="GJ")
    return rows.clear_denoms(convert=True)[1], pivots


def _orthogonal_part(v: Exact, others: Exact) -> Exact:
    """Vectors that are independent in exact arithmetic may still be parallel once rounded."""
    both = others.hstack(v)
    return (both * _kernel(others.transpose() * both)).primitive()[1]


def _krylov(A: Exact, v: Exact, count: int) -> Exact:
    columns = [v]
    while len(columns) < count:
        columns.append(A * columns[-1])
    return v.hstack(*columns[1:])


def _number(root: Any) -> complex:
    value = complex(root)
    return value if value.imag else value.real


def _place(eigenvalue: complex) -> tuple[float, float, float]:
    return -eigenvalue.real, -abs(eigenvalue.imag), -eigenvalue.imag
