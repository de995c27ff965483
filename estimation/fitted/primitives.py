"""The few operations of the likelihood's kernel: each in numpy, and as loops that numba makes faster."""

from collections.abc import Callable
from typing import Any

import numpy as np

from sim.arrays import Array

LOOPS: dict[Callable[..., Any], Callable[..., Any]] = {}
"""By operation, what stands in for it in compiled code."""


def _in_place_of(operation: Callable[..., Any]) -> Callable[[Callable[..., Any]], None]:
    return lambda loops: LOOPS.__setitem__(operation, loops)


def dot(a: Array, b: Array) -> float:
    return float(a @ b)


@_in_place_of(dot)
def _(a: Array, b: Array) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


def add(y: Array, scale: float, x: Array) -> None:
    y += scale * x


@_in_place_of(add)
def _(y: Array, scale: float, x: Array) -> None:
    for i in range(len(y)):
        y[i] += scale * x[i]


def multiply(M: Array, x: Array, out: Array) -> None:
    out[:] = M @ x


@_in_place_of(multiply)
def _(M: Array, x: Array, out: Array) -> None:
    for i in range(len(M)):
        out[i] = dot(M[i], x)


def scale_and_add(M: Array, d: Array, U: Array, weights: Array) -> None:
    """M = diag(d) (M + U' diag(weights) U) diag(d)."""
    M[:] = (M + U.T * weights @ U) * np.outer(d, d)


@_in_place_of(scale_and_add)
def _(M: Array, d: Array, U: Array, weights: Array) -> None:
    for i in range(len(M)):
        row, own = M[i], d[i]
        for m in range(len(U)):
            add(row, weights[m] * U[m, i], U[m])
        for j in range(len(row)):
            row[j] *= own * d[j]


def turn_last(M: Array, x: Array, T: Array, spare: Array) -> None:
    """Apply T to the last states of x, and to both sides of the symmetric M."""
    if last := len(T):
        x[-last:] = T @ x[-last:]
        M[-last:] = T @ M[-last:]
        M[:, -last:] = M[:, -last:] @ T.T


@_in_place_of(turn_last)
def _(M: Array, x: Array, T: Array, spare: Array) -> None:
    first = len(M) - len(T)
    multiply(T, x[first:], spare[0])
    for i in range(len(T)):
        x[first + i] = spare[0, i]
    for i in range(len(T)):
        spare[i] = 0.0
        for j in range(len(T)):
            add(spare[i], T[i, j], M[first + j])
    for i in range(len(T)):
        for j in range(first):
            M[first + i, j] = M[j, first + i] = spare[i, j]
        for j in range(i + 1):
            M[first + i, first + j] = M[first + j, first + i] = dot(spare[i, first:], T[j])
