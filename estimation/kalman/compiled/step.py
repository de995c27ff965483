"""One step of the dynamics, and its outputs, in the kernels' format."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from estimation.kalman.compiled.blocks import NEGLIGIBLE, Blocks, pack, padded, padded_size, substitution
from estimation.kalman.compiled.stages import Stage, make_stage
from estimation.kalman.problem import Dynamics
from estimation.kalman.transitions import factorize, noise_covariance, outputs_a_step_later
from sim.arrays import Array


class OutputMatrix(NamedTuple):
    """At the fraction f of a step, the output matrix has the weights C.weight + f slope."""

    C: Blocks
    slope: Array


def step_stages(dynamics: Dynamics, adjoint: bool) -> list[Stage]:
    """x -> inv(E) A x + G w, or for the adjoint x -> A' inv(E)' x."""
    n, size = dynamics.n_states, padded_size(dynamics.n_states)
    Q = None if adjoint else padded(noise_covariance(dynamics), size)
    if dynamics.E is None:
        return [make_stage(pack(dynamics.A.T if adjoint else dynamics.A, size), size, Q)]
    lu = factorize(dynamics.E)
    identity = sparse.eye_array(n, format="csr")
    before = identity[np.argsort(lu.perm_r)] @ sparse.csr_array(dynamics.A)
    after = [] if np.array_equal(lu.perm_c, np.arange(n)) else [identity[lu.perm_c]]
    if adjoint:
        chain = [
            *(pack(M.T, size) for M in after),
            solve := substitution(lu.U.T, lu.L.T),
            pack(before.T, size),
        ]
    else:
        chain = [pack(before, size), solve := substitution(lu.L, lu.U), *(pack(M, size) for M in after)]
    return [make_stage(M, size, Q if M is chain[-1] else None, solves=M is solve) for M in chain]


def pack_outputs(dynamics: Dynamics, between_steps: bool) -> OutputMatrix:
    C = dynamics.C
    if not between_steps:
        blocks = pack(C, C.shape[0])
        return OutputMatrix(blocks, np.zeros_like(blocks.weight))
    later = outputs_a_step_later(dynamics)
    if dynamics.E is not None:
        later[np.abs(later) < NEGLIGIBLE * np.abs(later).max(axis=1, keepdims=True)] = 0
    # As the two parts of one complex matrix, both ends of the step get the same list of columns.
    both = pack(C + 1j * later, C.shape[0])
    now, later = both.weight.real, both.weight.imag
    return OutputMatrix(both._replace(weight=now.copy()), later - now)
