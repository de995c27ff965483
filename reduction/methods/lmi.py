"""H-infinity reduction by linear matrix inequalities, after Ebihara and Hagiwara."""

import warnings

import numpy as np
from scipy import linalg

from reduction.algorithms.dense import Dense, central_rate
from reduction.algorithms.gramians import Balanced
from reduction.errors import ReductionError
from reduction.wording import say
from sim.arrays import Array

MAX_STATES = 30
"""The solver's time grows with the sixth power of the states."""
SPARE_STATES = 8
"""With no more states than the order, the method would return balanced truncation."""
LMI_LIMIT = say("lmi_limit", states=MAX_STATES, spare=SPARE_STATES)
MAX_INPUTS = 12
"""Each input direction costs the solver as much as a state does."""
SLACK = 1e-6
SOLVER_SETTINGS = {
    "tol_gap_rel": 1e-5,
    "tol_gap_abs": 1e-5,
    "tol_feas": 1e-7,
    "max_iter": 60,
    "max_threads": 1,
    "iterative_refinement_enable": False,
    "chordal_decomposition_enable": False,
}


def highest_lmi_order(full: Balanced) -> int:
    return full.system.order if full.system.order <= MAX_STATES else MAX_STATES - SPARE_STATES


def _states_kept(full: Balanced, order: int) -> int:
    """How many balanced states enter the inequalities."""
    wanted = max(int(np.sum(full.values >= 1e-3 * full.floor(order))), order + SPARE_STATES)
    if full.system.order <= MAX_STATES:
        return min(wanted, full.system.order)
    return max(min(wanted, order + 12, 24), order + SPARE_STATES)  # a large model, where time counts


def lmi_approximation(full: Balanced, order: int) -> Dense:
    """The model of this order with the least error bound that the inequalities can certify."""
    system, sigma = full.system.leading(_states_kept(full, order)), full.floor(order)
    # The problem is the same under any bilinear map, and best conditioned with the poles far from the circle.
    continuous = system.to_half_plane()
    shift = central_rate(continuous.A)
    A, B, C, D, _ = continuous.to_disc(shift)
    B, C = B / np.sqrt(sigma), C / np.sqrt(sigma)
    inputs, outputs = np.linalg.svd(B, full_matrices=False)[2][:MAX_INPUTS].T, np.linalg.qr(C)[0]
    scaled = Dense(A, B @ inputs, outputs.T @ C, np.zeros((outputs.shape[1], inputs.shape[1])))
    X, Q, gamma = _solve(scaled, full.values[: system.order] / sigma, order)
    Ar, Br, Cr, Dr, _ = _recover(scaled, X, Q, gamma)
    # The weakest input directions were left out. The reduced state follows -E' x, so they drive it as they
    # drive that.
    Br = Br @ inputs.T - (B - B @ inputs @ inputs.T)[:order]
    root = np.sqrt(sigma)
    image = Dense(Ar, root * Br, root * outputs @ Cr, D + sigma * outputs @ Dr @ inputs.T)
    A, B, C, D, _ = image.to_half_plane()
    reduced = Dense(shift * A, np.sqrt(shift) * B, np.sqrt(shift) * C, D, discrete=False)
    return reduced.to_disc(1.0) if system.discrete else reduced


def _solve(system: Dense, values: Array, order: int) -> tuple[Array, Array, float]:
    """Minimise gamma^2 with [A B]' X [A B] < diag(X, gamma^2 I) and A' P A - P + C' C < 0, P = X + E Q E'."""
    import cvxpy as cp

    A, B, C = system.A, system.B, system.C
    n, m = B.shape
    # X is near inv(Sigma) and P near Sigma: each inequality is written in the units that make its unknown I.
    s = np.sqrt(np.maximum(values, 1))
    units = np.outer(s, s)
    X, gamma_squared = cp.Variable((n, n), symmetric=True), cp.Variable()
    Q = cp.Variable((max(order, 1),) * 2, PSD=True)  # cvxpy has no empty matrices
    AB, states = np.hstack([A * s, B]) / s[:, None], np.eye(n, n + m)
    inputs = np.diag(np.arange(n + m) >= n).astype(float)
    E, Ap, Cp = np.eye(n, Q.shape[0]) * (order > 0), s[:, None] * A / s, C / s
    P = cp.multiply(units**-2, X) + E @ Q @ E.T
    constraints = [
        states.T @ X @ states + gamma_squared * inputs - AB.T @ X @ AB >> 0,
        P - Ap.T @ P @ Ap - Cp.T @ Cp >> 0,
    ]
    problem = cp.Problem(cp.Minimize(gamma_squared), constraints)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the solver's doubts about accuracy: the result is rechecked
            problem.solve(solver=cp.CLARABEL, **SOLVER_SETTINGS)
    except cp.SolverError as error:
        raise _failure(order, say("solver_broke_down")) from error
    if X.value is None or Q.value is None or gamma_squared.value is None:
        raise _failure(order, say("solver_status", status=problem.status))
    return X.value / units, (E @ Q.value @ E.T * units)[:order, :order], float(np.sqrt(gamma_squared.value))


def _recover(system: Dense, X: Array, Q: Array, gamma: float) -> Dense:
    """The reduced matrices K that make the weighted error system M + U K V a contraction."""
    A, B, C, _, _ = system
    (n, m), p, r = B.shape, len(C), len(Q)
    try:
        root_X, root_Q = linalg.cholesky(X), linalg.cholesky(Q + SLACK * np.eye(r))
    except linalg.LinAlgError as error:
        raise _failure(r, say("solver_infeasible")) from error
    L = np.block([[root_X, np.zeros((n, r))], [root_Q @ np.eye(r, n), root_Q]])
    left, right = linalg.block_diag(L, np.eye(p)), linalg.block_diag(np.linalg.inv(L), np.eye(m) / gamma)
    M = np.zeros((n + r + p, n + r + m))
    M[:n, :n], M[:n, n + r :], M[n + r :, :n] = A, B, C
    M, U, V = left @ M @ right, left[:, n:], right[n:]
    K = _parrott(M, U, V)
    if not np.linalg.norm(M + U @ K @ V, 2) < 1 + 1e-3:
        raise _failure(r, say("solver_infeasible"))
    return Dense(K[:r, :r], K[:r, r:], -K[r:, :r], -K[r:, r:])


def _parrott(M: Array, U: Array, V: Array) -> Array:
    """The central K among those that minimise the largest singular value of M + U K V."""
    rows, columns = U.shape[1], len(V)
    (left, RU), (right, RV) = linalg.qr(U), linalg.qr(V.T)
    N = left.T @ M @ right
    N11, N12, N21, N22 = N[:rows, :columns], N[:rows, columns:], N[rows:, :columns], N[rows:, columns:]
    least = max(np.linalg.norm(N[rows:], 2), np.linalg.norm(N[:, columns:], 2)) * (1 + 1e-9)
    corner = -N12 @ np.linalg.solve(least**2 * np.eye(N22.shape[1]) - N22.T @ N22, N22.T @ N21)
    K = linalg.solve_triangular(RU[:rows], corner - N11)
    return linalg.solve_triangular(RV[:columns], K.T).T


def _failure(order: int, cause: str) -> ReductionError:
    return ReductionError(say("lmi_failed", order=order, cause=cause))
