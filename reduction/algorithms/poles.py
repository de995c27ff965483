"""Poles and stability, from the block-triangular structure of a system.

A long river is a chain of equal poles. Rounding scatters these over a wide disc once the matrix is rotated,
while the diagonal blocks give them exactly.
"""

from graphlib import TopologicalSorter

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import connected_components

from sim.arrays import Array, Matrix, dense
from sim.statespace.solver import even_units

MARGIN = 1e-10
"""A pole this near the edge of stability is on it; in continuous time, as a share of its block's rates."""
SLOWEST_RATE = 1e-13
"""A continuous pole below this share of the fastest is what rounding left of an integrator."""


def coupled_blocks(A: Matrix) -> list[Array]:
    """The groups of states that all influence one another, each after every group that feeds it."""
    links = sparse.coo_array(A != 0)
    count, labels = connected_components(links, connection="strong")
    feeders: dict[int, set[int]] = {block: set() for block in range(count)}
    between = sparse.csr_array((links.data, (labels[links.row], labels[links.col])), shape=(count, count))
    for block, feeder in zip(*(index.tolist() for index in between.nonzero()), strict=True):
        if block != feeder:
            feeders[block].add(feeder)
    members = np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1])
    return [members[block] for block in TopologicalSorter(feeders).static_order()]


def depth(poles: Array, discrete: bool, rate: Array | float) -> Array:
    """How far inside the stable region each pole lies; in continuous time, as a share of `rate`."""
    return 1 - np.abs(poles) if discrete else -np.real(poles) / np.where(rate, rate, 1.0)


def is_stable(A: Matrix, discrete: bool, E: Matrix | None = None) -> bool:
    """Whether every pole is clear of the edge of stability."""
    return len(unstable_states(A, discrete, E)) == 0


def unstable_states(A: Matrix, discrete: bool, E: Matrix | None = None, largest: float = np.inf) -> Array:
    """The states of each block with a pole on or beyond the edge. Blocks above `largest` are passed over."""
    n = A.shape[0]
    if n == 0:
        return np.zeros(0, int)
    blocks = coupled_blocks(A if E is None else abs(A) + abs(E))
    poles, rates, examined = np.zeros(n, complex), np.zeros(n), np.zeros(n, bool)
    alone = np.array([block[0] for block in blocks if len(block) == 1], int)
    poles[alone] = A.diagonal()[alone] / (1 if E is None else E.diagonal()[alone])
    examined[alone] = True
    coupled = [block for block in blocks if 1 < len(block) <= largest]
    for block in coupled:
        poles[block], rates[block] = _poles_and_rate(A, E, block)
        examined[block] = True
    rates = np.maximum(rates, SLOWEST_RATE / MARGIN * abs(poles).max())
    unstable = examined & (depth(poles, discrete, rates) <= MARGIN)
    for block in coupled:
        unstable[block] = unstable[block].any()
    return np.flatnonzero(unstable)


def _poles_and_rate(A: Matrix, E: Matrix | None, block: Array) -> tuple[Array, float]:
    within = np.ix_(block, block)
    M = dense(A[within]) if E is None else np.linalg.solve(dense(E[within]), dense(A[within]))
    units = even_units(M)
    M = M * units / units[:, None]
    return np.linalg.eigvals(M), linalg.norm(M, 1)
