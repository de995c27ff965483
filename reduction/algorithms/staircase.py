"""The part of a system that its inputs reach, by the orthogonal staircase.

The rank of [B, AB, A^2 B, ...] is of no use for this: its columns soon all point one way.
"""

import numpy as np
from scipy import linalg
from scipy.sparse.csgraph import connected_components

from reduction.algorithms.dense import EPSILON, Dense
from reduction.algorithms.poles import coupled_blocks
from reduction.algorithms.schur import is_sensitive
from sim.arrays import Array
from sim.statespace.decimals import decimals, many_digits
from sim.statespace.solver import even_units

_NEGLIGIBLE = 1e-10
"""A link counts as absent below this share of the others, once the states' units are evened out."""


def linked_states(A: Array, B: Array) -> Array:
    """Marks the states to which a path of nonzero entries leads from an input."""
    linked = front = np.count_nonzero(B, axis=1) > 0
    while front.any():
        front = A[:, front].any(axis=1) & ~linked
        linked = linked | front
    return linked


def controllable_part(system: Dense, rescale: bool = True) -> Dense:
    """`system` itself if it is controllable. A path must lead to every state."""
    A, B, C, *_ = system
    if len(A) == 0:
        return system
    exponents = _state_exponents(A, B) if rescale else np.zeros(len(A), int)
    A, B = np.ldexp(A, exponents - exponents[:, None]), np.ldexp(B, -exponents[:, None])
    inputs = B[:, B.any(axis=0)]
    V = _reached_basis(A, inputs / abs(inputs).max(axis=0))
    if V.shape[1] < len(A) and rescale and is_sensitive(system.A, system.discrete):
        V = max(V, firmly_reached_basis(A, inputs), key=lambda basis: basis.shape[1])
    if V.shape[1] == len(A):
        return system
    C = np.ldexp(C, exponents)
    # An output in which everything cancels is left with rounding alone, and sees nothing.
    sees = np.any(abs(C @ V) > _NEGLIGIBLE * abs(C) @ abs(V), axis=1)
    return system._replace(A=V.T @ A @ V, B=V.T @ B, C=C @ V * sees[:, None])


def _reached_basis(A: Array, B: Array) -> Array:
    """Orthonormal columns that span what the inputs reach.

    Each stair magnifies the rounding of those before it, and a long staircase can so climb into states that
    nothing drives. If a change in the last digits moves the stairs, such modes are taken out first.
    """
    V, heights = _staircase(A, B)
    rng = np.random.default_rng(0)
    again = _staircase(*(M * (1 + 4 * EPSILON * rng.standard_normal(M.shape)) for M in (A, B)))[1]
    if len(heights) == len(again) and np.allclose(heights, again, rtol=1e-6, atol=0):
        return V
    W = _without_undriven_modes(A, B)
    if W.shape[1] == len(A):
        return V
    return min(W @ _staircase(W.T @ A @ W, W.T @ B)[0], V, key=lambda basis: basis.shape[1])


def _staircase(A: Array, B: Array) -> tuple[Array, list[float]]:
    """Each stair holds what A adds to the stair before it; a column's height is how much it adds."""
    n, shifted, negligible = len(A), _without_mean_pole(A), _negligible_link(A)
    V, found, heights = np.empty((n, n), order="F"), 0, []
    stair, threshold = B, _NEGLIGIBLE
    while found < n and stair.size:
        known = V[:, :found]
        U, sizes, _ = np.linalg.svd(stair - known @ (known.T @ stair), full_matrices=False)
        rank = min(int(np.sum(sizes > threshold)), n - found)
        # What is left after a cancellation is no longer orthogonal to the rest.
        new = np.linalg.qr(U[:, :rank] - known @ (known.T @ U[:, :rank]))[0]
        V[:, found : found + rank] = new
        found += rank
        heights += sizes[:rank].tolist()
        stair, threshold = shifted @ new, negligible
    return V[:, :found], heights


def firmly_reached_basis(A: Array, B: Array) -> Array:
    """The stairs, however low, that stand when every entry is changed by a negligible share of itself.

    Beside a fast pole, all links among the slow ones look negligible. This climbs in many digits instead.
    """
    rng = np.random.default_rng(0)
    shaken = [M * (1 + _NEGLIGIBLE / 10 * rng.standard_normal(M.shape)) for M in (A, B)]
    with many_digits():
        # The given system and the shaken one, stacked.
        A, B = decimals(np.array([A, shaken[0]])), decimals(np.array([B, shaken[1]]))
        V, waiting = B[..., :0], np.split(B, B.shape[2], axis=2)
        while waiting and V.shape[2] < V.shape[1]:
            stair = waiting.pop(0)
            size = abs(stair).max()
            for _ in range(2):
                stair = stair - V @ (V.mT @ stair)
            heights = np.sqrt(stair.mT @ stair)
            given, other = heights.ravel()
            if given > max(10 * abs(other - given), size / 10**50):
                V = np.concatenate([V, stair / heights], axis=2)
                waiting.append(A @ V[..., -1:])
    return V[0].astype(float)


def _without_undriven_modes(A: Array, B: Array) -> Array:
    """An orthonormal basis that leaves out each left eigenvector w with w B = 0 (the test of Hautus)."""
    poles, left = np.linalg.eig(A.T)
    negligible = _negligible_link(A)
    count, labels = connected_components(abs(poles[:, None] - poles) <= negligible)
    undriven = []
    for label in range(count):
        space = linalg.orth(left[:, labels == label], rcond=1e-6)
        _, sizes, combinations = np.linalg.svd(B.T @ space)
        undriven.append(space @ combinations[np.sum(sizes > _NEGLIGIBLE) :].conj().T)
    modes = np.hstack(undriven)
    U = np.linalg.svd(np.hstack([modes.real, modes.imag]))[0]
    out, kept = U[:, : modes.shape[1]], U[:, modes.shape[1] :]
    # Nearly parallel eigenvectors do not span their invariant subspace accurately.
    leak = max(abs(out.T @ A @ kept).max(initial=0) / negligible, abs(out.T @ B).max(initial=0) / _NEGLIGIBLE)
    return kept if leak <= 1 else np.eye(len(A))


def _negligible_link(A: Array) -> float:
    return _NEGLIGIBLE * linalg.norm(_without_mean_pole(A), 1) + len(A) * EPSILON * linalg.norm(A, 1)


def _without_mean_pole(A: Array) -> Array:
    """A shift leaves the staircase as it is, and shows the true size of a finely sampled A near I."""
    return A - np.mean(A.diagonal()) * np.eye(len(A))


def _state_exponents(A: Array, B: Array) -> Array:
    """Powers of two for the states' units, such that the units they came in no longer matter.

    States that influence one another are balanced. Each such block is then scaled as a whole, from the
    inputs down, until the strongest link into it is as large as the blocks themselves.
    """
    exponents = np.zeros(len(A), int)
    blocks = coupled_blocks(A)
    size = abs(_without_mean_pole(A).diagonal()).max()
    for block in (block for block in blocks if len(block) > 1):
        links = A[np.ix_(block, block)] * (1 - np.eye(len(block)))
        units = even_units(links)
        exponents[block] = np.log2(units)
        size = max(size, abs(links * units / units[:, None]).max())
    size = max(size, 1e-3 * abs(A.diagonal()).max()) or 1.0
    with np.errstate(divide="ignore"):
        from_states, from_inputs = np.log2(abs(A) / size), np.log2(abs(B).max(axis=1))
    for block in blocks:
        incoming = from_states[block] + exponents
        incoming[:, block] = -np.inf
        exponents[block] += round(
            (np.maximum(incoming.max(axis=1), from_inputs[block]) - exponents[block]).max()
        )
    return exponents
