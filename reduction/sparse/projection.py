"""A large sparse system as a small dense one, without any matrix of n^2 entries."""

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import breadth_first_order
from scipy.sparse.linalg import splu

from reduction.algorithms.dense import Dense
from reduction.algorithms.norms import Response, first_guesses
from reduction.algorithms.poles import is_stable, unstable_states
from reduction.algorithms.splitting import Loss, Parts, split
from reduction.errors import ReductionError
from reduction.sparse.adi import Pencil, controllability_factor
from reduction.wording import say
from sim import StateSpace
from sim.arrays import Array

MAX_DENSE_STATES = 600


def project(system: StateSpace) -> Parts:
    """Split off the unstable part, and project the rest onto the states that the inputs move most."""
    pencil, unstable = _split_sources(Pencil.of(system))
    pencil = pencil.scaled(_balancing_units(pencil))
    stable = _galerkin(pencil, controllability_factor(pencil))
    return Parts(stable._replace(D=system.D), unstable, _loss(pencil, stable))


def low_rank_factors(system: StateSpace) -> tuple[Array, Array]:
    """The leading columns of both Gramian factors of a system with no unstable part."""
    pencil = Pencil.of(system)
    if _unstable_sources(pencil).any():
        raise ReductionError(say("no_gramians"))
    units = _balancing_units(pencil)
    pencil = pencil.scaled(units)
    dual = Pencil(pencil.A.T, pencil.C.T.toarray(), pencil.B.T, pencil.E.T, pencil.discrete)
    Lc, Lo = controllability_factor(pencil), pencil.E.T @ controllability_factor(dual)
    return units[:, None] * Lc, Lo / units[:, None]


def _explicit(system: Pencil, states: Array) -> Dense:
    """These states by themselves, with themselves as the output."""
    A, E = (M[states][:, states].toarray() for M in (system.A, system.E))
    B = np.linalg.solve(E, system.B[states])
    return Dense(np.linalg.solve(E, A), B, np.eye(len(A)), np.zeros_like(B), system.discrete)


def _unstable_sources(system: Pencil) -> Array:
    """Marks the small unstable blocks and all that feeds them. Large blocks show their instability later."""
    links = sparse.csr_array(abs(system.A) + abs(system.E))
    marked = np.zeros(links.shape[0], dtype=bool)
    for state in unstable_states(system.A, system.discrete, system.E, largest=MAX_DENSE_STATES):
        if not marked[state]:
            marked[breadth_first_order(links, state, return_predecessors=False)] = True
        if marked.sum() > MAX_DENSE_STATES:
            raise ReductionError(say("large_and_unstable"))
    return marked


def _split_sources(system: Pencil) -> tuple[Pencil, Dense]:
    """The sources are split densely. The rest then follows their unstable states x_u as X x_u."""
    marked = _unstable_sources(system)
    head, tail = np.flatnonzero(marked), np.flatnonzero(~marked)
    D = np.zeros((system.C.shape[0], system.B.shape[1]))
    if not marked.any():
        return system, Dense(np.zeros((0, 0)), system.B[:0], D[:, :0], D, system.discrete)
    stable, unstable, *_ = split(_explicit(system, head))
    (A_head, A), (E_head, E) = ((M[tail][:, head], M[tail][:, tail]) for M in (system.A, system.E))
    C_head, C = system.C[:, head], system.C[:, tail]
    X = _sylvester(
        Pencil(A, system.B[tail], C, E, system.discrete),
        unstable.A,
        A_head @ unstable.C - E_head @ unstable.C @ unstable.A,
    )
    T = sparse.csr_array(stable.C)
    rest = Pencil(
        sparse.block_array([[sparse.csr_array(stable.A), None], [A_head @ T, A]], format="csr"),
        np.vstack([stable.B, system.B[tail] - (E @ X + E_head @ unstable.C) @ unstable.B]),
        sparse.hstack([C_head @ T, C], format="csr"),
        sparse.block_array([[sparse.eye_array(stable.order), None], [E_head @ T, E]], format="csr"),
        system.discrete,
    )
    return rest, split(unstable._replace(C=C_head @ unstable.C + C @ X, D=D)).unstable


def _sylvester(system: Pencil, F: Array, G: Array) -> Array:
    """X with E X F - A X = G, for a small F."""
    T, U = linalg.schur(F, output="complex")
    X = G @ U
    for j in range(len(F)):
        X[:, j] = system.resolvent(T[j, j])(X[:, j] - system.E @ (X[:, :j] @ T[:j, j]))
    return (X @ U.conj().T).real


def _balancing_units(system: Pencil) -> Array:
    """Units in which each state is about as controllable as observable, so that its own do not matter."""
    A, B, C, E, _ = system = system.to_half_plane()
    probe = np.random.default_rng(0).standard_normal
    inputs, outputs = B @ probe((B.shape[1], 16)), C.T @ probe((C.shape[0], 16))
    moved, seen = np.zeros(len(B)), np.zeros(len(B))
    for rate in abs(A).max() / abs(E).max() * np.geomspace(1e-9, 10, 11):
        solve = system.resolvent(rate)
        moved += rate * np.sum(solve(inputs) ** 2, axis=1)
        seen += rate * np.sum((E.T @ solve(outputs, "T")) ** 2, axis=1)
    moved, seen = (size + (1e-16 * size.max() or 1.0) for size in (moved, seen))
    return (moved / seen) ** 0.25


def _galerkin(system: Pencil, Z: Array) -> Dense:
    """The exact Gramian's leading directions give a stable model; an unconverged factor's last may not."""
    V = Z / np.linalg.norm(Z, axis=0)
    V = V @ linalg.inv(linalg.cholesky(V.T @ V))  # the columns were orthogonal but for rounding
    solve = splu(sparse.csc_array(system.E)).solve
    C = system.C @ V
    D = np.zeros((len(C), system.B.shape[1]))
    projected = Dense(V.T @ solve(system.A @ V), V.T @ solve(system.B), C, D, system.discrete)
    while not is_stable(projected.A, projected.discrete):
        projected = projected.leading(int(0.9 * projected.order))
        if projected.order < V.shape[1] / 4:
            raise ReductionError(say("large_and_unstable"))
    return projected


def _loss(system: Pencil, projected: Dense) -> Loss:
    """The difference, sampled over the model's range of frequencies and at its sharpest resonances."""
    if projected.order == 0:
        return Loss(0.0, 0.0, projected.D)
    response = Response(projected.to_half_plane())
    B = system.B.astype(complex)

    def given(omega: float) -> Array:
        point = (1 + 1j * omega) / (1 - 1j * omega) if system.discrete else 1j * omega
        return system.C @ system.resolvent(point)(B)

    pairs = ((given(omega), response(omega)) for omega in first_guesses(response.poles))
    lost, kept = np.max([(np.linalg.norm(G - H, 2), np.linalg.norm(H, 2)) for G, H in pairs], axis=0)
    return Loss(float(lost), float(lost / (kept or 1.0)), (given(0.0) - response(0.0)).real)
