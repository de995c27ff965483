"""A basis in which rounding does a system no harm."""

from typing import NamedTuple

import numpy as np

from reduction.algorithms.dense import Dense
from reduction.algorithms.poles import coupled_blocks
from reduction.algorithms.schur import is_sensitive, precise_schur
from sim.arrays import Array
from sim.statespace.decimals import decimals, many_digits
from sim.statespace.solver import even_units


class Conditioned(NamedTuple):
    system: Dense
    """In the state z = W' x, with x = V z."""
    W: Array
    V: Array


def conditioned(system: Dense) -> Conditioned:
    """Block upper triangular, with each block in even units, and in its Schur form if it is sensitive.

    Elimination and the QR iteration then keep every block to itself, so a fast pole cannot blur a slow one.
    """
    n = system.order
    blocks = coupled_blocks(system.A)[::-1] if n else []
    M, W, V = np.block([[system.A, system.B], [system.C, system.D]]), np.eye(n), np.eye(n)
    for block in (block for block in blocks if len(block) > 1):
        within = np.ix_(block, block)
        if not is_sensitive(M[within], system.discrete):
            units = even_units(M[within])
            M[:, block] *= units
            M[block] /= units[:, None]
            W[block, block], V[block, block] = 1 / units, units
        else:
            T, basis, inverse = precise_schur(M[within])
            rows, columns = np.flatnonzero(M[:, block].any(axis=1)), np.flatnonzero(M[block].any(axis=0))
            with many_digits():
                M[np.ix_(rows, block)] = decimals(M[np.ix_(rows, block)]) @ basis
                M[np.ix_(block, columns)] = inverse @ decimals(M[np.ix_(block, columns)])
            M[within], W[within], V[within] = T, inverse.T, basis
    order = np.concatenate([np.zeros(0, int), *blocks])
    A, B, C = M[np.ix_(order, order)], M[order, n:], M[n:, order]
    return Conditioned(system._replace(A=A, B=B, C=C), W[:, order], V[:, order])
