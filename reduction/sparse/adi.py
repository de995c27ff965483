"""A low-rank factor of the controllability Gramian from sparse matrices, by the ADI iteration."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from reduction.algorithms.poles import MARGIN, SLOWEST_RATE
from reduction.errors import ReductionError
from reduction.wording import say
from sim import StateSpace
from sim.arrays import Array, Matrix, dense, without_underflow

# These three keep the time and the memory in proportion to the number of states.
MAX_RANK = 400
MAX_SHIFTS = 600
MAX_COLUMNS = 12000

TOLERANCE = 1e-7
"""For the residual and for the directions kept, each relative to the largest."""


class Pencil(NamedTuple):
    """E x' = A x + B u, y = C x, with sparse A, C and E."""

    A: Matrix
    B: Array
    C: Matrix
    E: Matrix
    discrete: bool

    @classmethod
    def of(cls, system: StateSpace) -> "Pencil":
        E = sparse.eye_array(system.n_states) if system.E is None else system.E
        A, C, E = (sparse.csc_array(M) for M in (system.A, system.C, E))
        return cls(A, dense(system.B), C, E, system.dt is not None)

    def scaled(self, units: Array) -> "Pencil":
        """The same system in the state x / units."""
        into, out = sparse.diags_array(1 / units), sparse.diags_array(units)
        A, E = (sparse.csc_array(into @ M @ out) for M in (self.A, self.E))
        return Pencil(A, into @ self.B, self.C @ out, E, self.discrete)

    def to_half_plane(self) -> "Pencil":
        """A continuous system with the same controllability Gramian."""
        if not self.discrete:
            return self
        return Pencil(self.A - self.E, np.sqrt(2) * self.B, self.C, self.A + self.E, False)

    def resolvent(self, point: complex) -> Callable[..., Array]:
        """Solves (point E - A) x = b."""
        try:
            return splu((point * self.E - self.A).tocsc(), panel_size=1, relax=1).solve
        except RuntimeError as error:
            raise ReductionError(say("large_and_unstable")) from error


def controllability_factor(system: Pencil) -> Array:
    """Z with Z Z' near the Gramian. Its columns are orthogonal, fall in size, and number `MAX_RANK` at most.

    Z Z' leaves a residual W W' in the Lyapunov equation, and each shift shrinks W near one frequency.
    """
    if _has_integrator(system):
        raise ReductionError(say("large_and_unstable"))
    system = system.to_half_plane()
    W, start = system.B, np.linalg.norm(system.B)
    Z, fresh, recent = np.zeros((len(W), 0)), [], deque[Array](maxlen=8)
    shifts: list[complex] = []
    columns = 0
    for _ in range(MAX_SHIFTS):
        W = _compress(W, 0.3 * TOLERANCE * start)
        if np.linalg.norm(W) <= TOLERANCE * start or columns >= MAX_COLUMNS:
            break
        shifts = shifts or _next_shifts(system, W, list(recent))
        W, block = _step(system, W, shifts.pop(0))
        if not np.linalg.norm(W) < 1e6 * start:
            raise ReductionError(say("large_and_unstable"))
        block = _compress(block)
        fresh.append(block)
        recent.append(block[:, :4])
        columns += block.shape[1]
        if sum(block.shape[1] for block in fresh) >= MAX_RANK:
            added = np.hstack(fresh)
            Z, fresh = _compress(np.hstack([Z, added])), []
            if np.linalg.norm(added) < np.linalg.norm(Z[:, -1]):
                return Z
    return _compress(np.hstack([Z, *fresh]))


def _has_integrator(system: Pencil) -> bool:
    """By inverse iteration. Rounding may put such a pole on the stable side, where ADI would converge."""
    half = system.to_half_plane()
    solve, mode = half.resolvent(0.0), np.random.default_rng(0).standard_normal(len(half.B))
    for _ in range(4):
        mode = solve(half.E @ (mode / np.linalg.norm(mode)))
    own, weights = abs(half.A.diagonal()), abs(half.E.diagonal())
    fastest = (own[weights > 0] / weights[weights > 0]).max(initial=0)
    slowest_allowed = MARGIN / 2 if system.discrete else SLOWEST_RATE * fastest
    return not np.linalg.norm(mode) * slowest_allowed < 1


def _step(system: Pencil, W: Array, shift: complex) -> tuple[Array, Array]:
    """The next residual and the new columns of Z. A complex shift stands for its conjugate too."""
    if abs(shift.imag) <= 1e-3 * shift.real:
        V = system.resolvent(shift.real)(W)
        return W - 2 * shift.real * (system.E @ V), np.sqrt(2 * shift.real) * V
    V = system.resolvent(shift)(W.astype(complex))
    ratio = shift.real / shift.imag
    first, second = V.real + ratio * V.imag, np.hypot(ratio, 1) * V.imag
    return W - 4 * shift.real * (system.E @ first), 2 * np.sqrt(shift.real) * np.hstack([first, second])


def _next_shifts(system: Pencil, W: Array, recent: list[Array], count: int = 6) -> list[complex]:
    """Mirrored Ritz values on the newest columns: those that most shrink the projected residual."""
    Q = linalg.qr(np.hstack([W[:, :6], *recent]), mode="economic", check_finite=False)[0]
    E = Q.T @ (system.E @ Q)
    poles, vectors = np.linalg.eig(np.linalg.lstsq(E, Q.T @ (system.A @ Q))[0])
    residuals = np.linalg.norm(np.linalg.lstsq(E @ vectors, Q.T @ W[:, :6])[0], axis=1)
    least_damping = 1e-6 * np.abs(poles) + 1e-14 * np.abs(poles).max()
    rates = np.maximum(np.abs(poles.real), least_damping) + 1j * poles.imag
    weights = residuals / np.sqrt(rates.real)  # what each mode still has to add to Z
    shifts = []
    for _ in range(min(count, len(rates))):
        shift = rates[np.argmax(weights)]
        shifts.append(complex(shift))
        for s in {shift, shift.conjugate()}:
            weights = weights * np.abs((rates - s) / (rates + s.conjugate()))
    return shifts


def _compress(Z: Array, negligible: float = 0.0) -> Array:
    """The same Z Z' from orthogonal columns in falling order of size, without the negligible ones."""
    squares, rotation = np.linalg.eigh(Z.T @ Z)
    rank = np.count_nonzero(squares > max(negligible**2, (3 * TOLERANCE) ** 2 * squares.max(initial=0)))
    return without_underflow(Z @ np.ascontiguousarray(rotation[:, ::-1][:, : min(rank, MAX_RANK)]))
