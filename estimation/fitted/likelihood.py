"""The likelihood of a stationary linear process, with its slopes, in time linear in the readings.

The states have the stationary covariance S. Each fades at the rate of its group, apart from the last few,
which a given matrix turns. The filter's covariance is S - D, so a gap only scales D. One pass back then gives
every slope and every reading's leave-one-out residual, and no covariance is stored.
"""

import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from threading import Lock
from typing import Any, NamedTuple

import numpy as np

from estimation.fitted import primitives
from estimation.fitted.primitives import add, dot, multiply, scale_and_add, turn_last
from sim.arrays import Array
from sim.compilation import cached_njit, compiling

Passes = tuple[Callable[..., Any], Callable[..., Any]]

_FADED = 60.0
"""A state that fades by more than e to this power counts as forgotten, before it can underflow."""


class Schedule(NamedTuple):
    """When the states are read. Reading i is the sum of `weight[i]` times the states `state[i]`."""

    first: Array
    """The first reading of each moment, and then their number."""
    gap: Array
    """For each moment, the place in `gaps_s` of the wait for the next."""
    gaps_s: Array
    state: Array
    weight: Array
    group: Array
    """For each state, the place of its rate; -1 for one that does not fade."""

    @classmethod
    def of(cls, time_s: Array, state: Array, weight: Array, group: Array) -> "Schedule":
        moments, first = np.unique(time_s, return_index=True)
        gaps_s, gap = np.unique(np.diff(moments, append=moments[-1:]), return_inverse=True)
        state, weight = np.ascontiguousarray(state, np.int64), np.ascontiguousarray(weight, float)
        return cls(np.append(first, len(time_s)), gap, gaps_s, state, weight, group.astype(np.int64))


class Likelihood(NamedTuple):
    value: float
    innovation: Array
    """Each reading less what the earlier ones led to expect."""
    innovation_variance: Array
    residual: Array
    """Each reading less what all the others lead to expect."""
    residual_variance: Array
    by_covariance: Array
    by_rate: Array

    @property
    def by_value(self) -> Array:
        return -self.residual / self.residual_variance

    @property
    def by_variance(self) -> Array:
        return (self.by_value**2 - 1 / self.residual_variance) / 2


def likelihood(
    schedule: Schedule, S: Array, rates: Array, turns: Array, y: Array, R: Array, slopes: bool = True
) -> Likelihood:
    """Of the values `y` with the error variances `R`. `turns` has a matrix for each of the gaps."""
    return _likelihood(kernels(), schedule, S, rates, turns, y, R, slopes)


def _likelihood(
    passes: Passes, schedule: Schedule, S: Array, rates: Array, turns: Array, y: Array, R: Array, slopes: bool
) -> Likelihood:
    forward, backward = passes
    count, n = len(y), len(S)
    fading = np.exp(-np.minimum(np.outer(schedule.gaps_s, np.append(rates, 0)), _FADED))[:, schedule.group]
    fading, spare = np.ascontiguousarray(fading), np.zeros((max(turns.shape[1], 3), n))
    k, Dh, xh = np.zeros((count, n)), np.zeros((count, len(rates) + 1, n)), np.zeros((count, len(rates) + 1))
    e, F, u, d = np.zeros((4, count))
    forward(*schedule, fading, turns, S, y, R, k, Dh, xh, e, F, spare)
    by_covariance, by_rate = np.zeros((n, n)), np.zeros(len(rates))
    if slopes:
        back = np.ascontiguousarray(turns.transpose(0, 2, 1))
        backward(*schedule, fading, back, k, Dh, xh, e, F, u, d, by_covariance, by_rate, spare)
    with np.errstate(all="ignore"):
        value = -float(np.sum(e**2 / F + np.log(2 * np.pi * F))) / 2
        return Likelihood(value, e, F, u / d, 1 / d, (by_covariance + by_covariance.T) / 2, by_rate)


def _forward(
    first: Array, gap: Array, gaps_s: Array, state: Array, weight: Array, group: Array,
    fading: Array, turns: Array, S: Array, y: Array, R: Array,
    k: Array, Dh: Array, xh: Array, e: Array, F: Array, spare: Array,
) -> None:  # fmt: skip
    """With h a reading's row, this keeps k = (S - D) h, and D h and x h for the part of h in each group."""
    x, D, w = np.zeros(len(S)), np.zeros(S.shape), np.zeros(len(y))
    along = np.zeros(Dh.shape[1])
    for moment in range(len(gap)):
        begin, end = first[moment], first[moment + 1]
        for i in range(begin, end):
            for j in range(state.shape[1]):
                s, h = state[i, j], weight[i, j]
                add(k[i], h, S[s])
                add(Dh[i, group[s]], h, D[s])
                xh[i, group[s]] += h * x[s]
            # D takes in a moment's readings only at its end, in one sweep.
            for earlier in range(begin, i):
                along[:] = 0.0
                for j in range(state.shape[1]):
                    along[group[state[i, j]]] += weight[i, j] * k[earlier, state[i, j]]
                for g in range(len(along)):
                    add(Dh[i, g], w[earlier] * along[g], k[earlier])
            e[i], F[i] = y[i], R[i]
            for g in range(len(along)):
                add(k[i], -1.0, Dh[i, g])
                e[i] -= xh[i, g]
            for j in range(state.shape[1]):
                F[i] += weight[i, j] * k[i, state[i, j]]
            w[i] = 1 / F[i]
            add(x, w[i] * e[i], k[i])
        scale_and_add(D, fading[gap[moment]], k[begin:end], w[begin:end])
        x *= fading[gap[moment]]
        turn_last(D, x, turns[gap[moment]], spare)


def _backward(
    first: Array, gap: Array, gaps_s: Array, state: Array, weight: Array, group: Array,
    fading: Array, turns: Array, k: Array, Dh: Array, xh: Array, e: Array, F: Array,
    u: Array, d: Array, by_covariance: Array, by_rate: Array, spare: Array,
) -> None:  # fmt: skip
    """Carries back the slope r by the state, and the N that makes (r r' - N) / 2 the slope by its covariance.

    A reading adds h a' to the slope by S. `by_scale` is the slope by a scaling of each group's x and D, which
    a gap leaves as it is, and which is all that a rate does.
    """
    n = k.shape[1]
    r, N, Nk, a = np.zeros(n), np.zeros((n, n)), np.zeros(n), np.zeros(n)
    by_scale, starts = (
        np.zeros(len(by_rate)),
        np.searchsorted(group[: (group >= 0).sum()], np.arange(len(by_rate) + 1)),
    )
    for moment in range(len(gap) - 1, -1, -1):
        add(by_rate, -gaps_s[gap[moment]], by_scale)
        scale_and_add(N, fading[gap[moment]], k[:0], e[:0])
        r *= fading[gap[moment]]
        turn_last(N, r, turns[gap[moment]], spare)
        for i in range(first[moment + 1] - 1, first[moment] - 1, -1):
            w, whole = 1 / F[i], spare[0]
            multiply(N, k[i], Nk)
            u[i], d[i] = w * (e[i] - dot(k[i], r)), w + w * w * dot(k[i], Nk)
            a[:] = 0.0
            add(a, u[i], r)
            add(a, w, Nk)
            whole[:] = 0.0
            for g in range(Dh.shape[1]):
                add(whole, 1.0, Dh[i, g])
            for g in range(len(by_rate)):
                by_scale[g] -= dot(a[starts[g] : starts[g + 1]], k[i, starts[g] : starts[g + 1]])
            for j in range(state.shape[1]):
                a[state[i, j]] += (u[i] ** 2 - d[i]) / 2 * weight[i, j]
                Nk[state[i, j]] -= d[i] * F[i] / 2 * weight[i, j]
            for g in range(len(by_rate)):
                own = dot(a[starts[g] : starts[g + 1]], whole[starts[g] : starts[g + 1]])
                by_scale[g] += u[i] * xh[i, g] - dot(a, Dh[i, g]) - own
            for j in range(state.shape[1]):
                s, h = state[i, j], weight[i, j]
                add(by_covariance[s], h, a)
                r[s] += h * u[i]
                add(N[s], -w * h, Nk)
                add(N[:, s], -w * h, Nk)


_ONE_AT_A_TIME = Lock()


def warm_up() -> None:
    """Compile the passes, or load them from disk, so that no later timing counts that."""
    kernels()


def kernels() -> Passes:
    """The two passes: compiled, or as they stand where nothing can be."""
    with _ONE_AT_A_TIME:
        return _kernels()


@cache
def _kernels() -> Passes:
    with compiling("The fit"):
        from numba.extending import overload

        options: Any = {"error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz"}}
        for operation, loops in primitives.LOOPS.items():
            overload(operation, jit_options=options | {"_nrt": False}, strict=False)(
                lambda *_, loops=loops: loops
            )
        # Numba would not notice a change in the other file.
        version = zlib.crc32(Path(primitives.__file__).read_bytes())
        for function in (_forward, _backward):
            function.__qualname__ += f"_{version:08x}"
        compiled = cached_njit(_forward, nogil=True, **options), cached_njit(_backward, nogil=True, **options)
        one = np.ones((1, 1))
        schedule = Schedule.of(one[0], 0 * one, one, np.zeros(1))
        _likelihood(compiled, schedule, one, one[0], np.zeros((1, 0, 0)), one[0], one[0], True)
        return compiled
    return _forward, _backward
