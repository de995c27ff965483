"""The Kalman filter and smoother in plain numpy: the readable version, the test and the fallback.

Readings are taken one at a time. The smoother is that of Bryson and Frazier, which inverts no covariance: it
carries back the adjoints lambda and Lambda, and the smoothed state is N(x + P lambda, P - P Lambda P).
"""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import special

from estimation.kalman.problem import Dynamics, Pass, Problem
from estimation.kalman.transitions import Doubling, RowMatrices, without_underflow
from sim.arrays import Array, Matrix, dense

TAPE_BYTES = 192 * 2**20


class Update(NamedTuple):
    """What a reading of c x does: x += score h and P -= weight h h', where h = P c."""

    c: Array
    h: Array
    score: float
    weight: float
    log_density: float
    innovation: float = np.nan


def predict(x: Array, P: Array, Phi: Matrix, Q: Array | float) -> tuple[Array, Array]:
    P = Phi @ (Phi @ P).T + Q
    return Phi @ x, without_underflow((P + P.T) / 2)


def condition(x: Array, P: Array, update: Update) -> tuple[Array, Array]:
    return x + update.score * update.h, P - update.weight * np.outer(update.h, update.h)


def condition_adjoint(adjoint: Array, Lambda: Array, update: Update) -> tuple[Array, Array]:
    """With the gain k = weight h, Lambda becomes (I - c k') Lambda (I - k c') + weight c c'."""
    c, k = update.c, update.weight * update.h
    Lambda = Lambda - np.outer(c, k @ Lambda)
    return adjoint + (update.score - k @ adjoint) * c, Lambda + np.outer(update.weight * c - Lambda @ k, c)


def weigh(x: Array, P: Array, c: Array, value: float, R: float, bound: int, prior_S: float) -> Update:
    """`prior_S` is the reading's variance before the others of its row, against which rounding is judged."""
    h, surprise = P @ c, value - c @ x
    S = np.maximum(c @ h, 0) + R
    if R == 0 and 1e-14 * prior_S >= S:
        # An exact reading of what is known exactly teaches nothing. If it disagrees, it is impossible.
        excess = bound * surprise if bound else abs(surprise)
        return Update(c, h, 0, 0, -np.inf if excess > 1e-6 * (abs(value) + np.sqrt(prior_S)) else 0)
    if not bound:
        log_density = -0.5 * (surprise**2 / S + np.log(2 * np.pi * S))
        return Update(c, h, surprise / S, 1 / S, log_density, surprise / np.sqrt(S))
    # The moments of the truncated normal. Far out, slope + z cancels, and its series takes over.
    z = -bound * surprise / np.sqrt(S)
    slope = np.sqrt(2 / np.pi) / special.erfcx(-z / np.sqrt(2))
    curvature = slope * (slope + z) if z > -500 else 1 - z**-2
    return Update(c, h, bound * slope / np.sqrt(S), curvature / S, special.log_ndtr(z))


class Filtered(NamedTuple):
    """The state after a row, and what each of its readings did."""

    row: int
    x: Array
    P: Array
    updates: list[Update]


def forward(matrices: RowMatrices, rows: range, x: Array, P: Array, out: Pass) -> Iterator[Filtered]:
    problem, y = matrices.problem, matrices.problem.readings
    for row in rows:
        for Phi, Q in matrices.into(row):
            x, P = predict(x, P, Phi, Q)
        if problem.drive is not None:
            x = x + problem.drive[row]
        read, C = matrices.readings(row)
        out.predicted[read] = C @ x
        out.predicted_variance[read] = np.maximum(_variances(C, P), 0) + np.take(y.variance, read)
        updates = []
        for j, c in zip(read, C, strict=True):
            updates.append(weigh(x, P, c, y.value[j], y.variance[j], y.bound[j], out.predicted_variance[j]))
            x, P = condition(x, P, updates[-1])
            out.innovation[j] = updates[-1].innovation
        yield Filtered(row, x, P, updates)


@np.errstate(all="ignore")
def run_filter(problem: Problem) -> Pass:
    matrices, out, log_likelihood = RowMatrices(problem), _blank_pass(problem), 0.0
    for row, x, P, updates in forward(matrices, range(len(problem.step)), *problem.initial_state(), out):
        log_likelihood += sum(update.log_density for update in updates)
        if problem.saved[row]:
            C, slot = matrices.outputs(row), matrices.slot[row]
            out.mean[slot], out.variance[slot] = C @ x, np.maximum(_variances(C, P), 0)
    return replace(out, log_likelihood=float(log_likelihood))


@np.errstate(all="ignore")
def run_smoother(problem: Problem, shocks: Sequence[Matrix] | None = None) -> Pass:
    matrices, out, log_likelihood = RowMatrices(problem), _blank_pass(problem), 0.0
    score, information = np.zeros((2, len(out.mean), 0 if shocks is None else shocks[0].shape[1]))
    rows = range(len(problem.step))
    for row, x, P, updates in _in_reverse(matrices, rows, *problem.initial_state(), out):
        if row == rows[-1]:
            adjoint, Lambda = np.zeros_like(x), np.zeros_like(P)
        if problem.saved[row]:
            C, slot = matrices.outputs(row), matrices.slot[row]
            out.mean[slot] = C @ (x + P @ adjoint)
            out.variance[slot] = np.maximum(_variances(C, P) - _variances(C @ P, Lambda), 0)
        for update in reversed(updates):
            adjoint, Lambda = condition_adjoint(adjoint, Lambda, update)
            log_likelihood += update.log_density
        if problem.saved[row] and shocks is not None:
            g = shocks[matrices.index(row)].T
            score[slot], information[slot] = g @ adjoint, np.maximum(_variances(g, Lambda), 0)
        for Phi, _ in reversed(list(matrices.into(row))):
            adjoint, Lambda = predict(adjoint, Lambda, Phi.T, 0.0)
    out = replace(out, log_likelihood=float(log_likelihood))
    return out if shocks is None else replace(out, shock_score=score, shock_information=information)


@np.errstate(all="ignore")
def prior_covariance(dynamics: Dynamics, steps: int) -> Array:
    return Doubling((dynamics,)).jump(0, steps).Q if steps else np.zeros(dynamics.A.shape)


def _in_reverse(matrices: RowMatrices, rows: range, x: Array, P: Array, out: Pass) -> Iterator[Filtered]:
    """The filter's rows, last first. If they do not fit in memory, the first half is filtered twice."""
    if len(rows) <= max(1, TAPE_BYTES // matrices.row_bytes):
        yield from reversed(list(forward(matrices, rows, x, P, out)))
    else:
        first, second = rows[: len(rows) // 2], rows[len(rows) // 2 :]
        middle = deque(forward(matrices, first, x, P, out), maxlen=1).pop()
        yield from _in_reverse(matrices, second, middle.x, middle.P, out)
        yield from _in_reverse(matrices, first, x, P, out)


def _variances(C: Matrix, P: Array) -> Array:
    """The diagonal of C P C'."""
    return ((C @ P) * dense(C)).sum(axis=1)


def _blank_pass(problem: Problem) -> Pass:
    mean, variance = np.zeros((2, np.count_nonzero(problem.saved), problem.dynamics[0].C.shape[0]))
    predicted, predicted_variance, innovation = np.zeros((3, len(problem.readings.row)))
    return Pass(mean, variance, predicted, predicted_variance, innovation, 0.0)
