"""The smoother's pass, in the adjoint form of Bryson and Frazier, which never inverts a covariance.

Going back needs the filter's gains and covariances. They are taped for as many rows as fit in memory, and
computed again from checkpoints for the rows before those.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from estimation.kalman.compiled.blocks import Blocks, aligned_zeros, pack, padded
from estimation.kalman.compiled.compiler import without_denormals
from estimation.kalman.compiled.forward import NO_TABLE, ForwardPass, make_table, transform
from estimation.kalman.compiled.loop import Moments, Tape, smooth_rows
from estimation.kalman.compiled.schedule import Span
from estimation.kalman.compiled.simd import HEIGHT
from estimation.kalman.problem import Pass, Problem
from sim.arrays import Array, Matrix

TAPE_BYTES = 192 * 2**20
CHECKPOINT_BYTES = 64 * 2**20


class BackwardPass:
    def __init__(self, problem: Problem, shocks: Sequence[Matrix] | None) -> None:
        self.forward = forward = ForwardPass(problem, crossings=3)
        self.rows, self.tests_shocks = forward.rows, shocks is not None
        if shocks is None:
            shocks = [np.zeros((dynamics.n_states, 0)) for dynamics in problem.dynamics]
        self.n_directions = shocks[0].shape[1]
        self.shocks = make_table(self.rows.saved[-1], self.n_directions)
        in_use = forward.schedule.distinct_gaps
        self.directions = {i: pack(shocks[i].T, self.n_directions) for i in in_use}
        self.routes = {i: forward.jumps[i].routes(gaps, adjoint=True) for i, (gaps, _) in in_use.items()}
        self.products = {
            size: _full_blocks(forward.table.linear.shape[1], size) for size in forward.workspaces
        }
        size = max(forward.workspaces)
        self.most_checkpoints = max(2, CHECKPOINT_BYTES // (8 * size**2))
        self.taped_before = size * self.rows.readings + size**2 * self.rows.saved
        """How many numbers the rows before each row put on the tape."""
        self.capacity = max(TAPE_BYTES // 8, int(np.diff(self.taped_before).max(initial=0)))
        self.memory = aligned_zeros(min(self.capacity, self.taped_before[-1]))

    def run(self) -> Pass:
        size = self.forward.jumps[self.forward.schedule.dynamics[-1]].size
        nothing_later = Moments(aligned_zeros(size), aligned_zeros(size, size))
        with without_denormals():
            self._smooth(self.forward.initial_state(), 0, len(self.forward.schedule), nothing_later)
        if not self.tests_shocks:
            return self.forward.result()
        score, information = (part[:, : self.n_directions] for part in self.shocks)
        return replace(self.forward.result(), shock_score=score, shock_information=np.maximum(information, 0))

    def _smooth(self, state: Moments, begin: int, end: int, adjoints: Moments) -> Moments:
        """The adjoints before these rows, from the state before them and the adjoints after them."""
        if self.taped_before[end] - self.taped_before[begin] <= self.capacity:
            for span, tape in reversed(self._record(state, begin, end)):
                adjoints = self._rewind(span, tape, adjoints)
            return adjoints
        pieces = list(pairwise(self._cuts(begin, end)))
        checkpoints = [state]
        for first, stop in pieces[:-1]:
            checkpoints.append(self.forward.advance(_copy(checkpoints[-1]), first, stop, NO_TABLE))
        for first, stop in reversed(pieces):
            adjoints = self._smooth(checkpoints.pop(), first, stop, adjoints)
        return adjoints

    def _cuts(self, begin: int, end: int) -> list[int]:
        """Rows that part these into full tapes, or into fewer and longer pieces if those are too many."""
        cuts = [end]
        while cuts[-1] > begin:
            earliest = np.searchsorted(self.taped_before, self.taped_before[cuts[-1]] - self.capacity)
            cuts.append(max(begin, int(earliest)))
        stride = -(-(len(cuts) - 1) // self.most_checkpoints)
        return [begin, *reversed(cuts[:-1:stride])]

    def _record(self, state: Moments, begin: int, end: int) -> list[tuple[Span, Tape]]:
        tapes = []
        for span in self.forward.schedule.spans(begin, end):
            state = self.forward.enter(state, span)
            free = self.memory[self.taped_before[span.begin] - self.taped_before[begin] :]
            tape = self._blank_tape(span, len(state.vector), free)
            self.forward.walk(state, span.dynamics, span.begin, span.end, self.forward.table, tape)
            tapes.append((span, tape))
        return tapes

    def _blank_tape(self, span: Span, size: int, free: Array) -> Tape:
        readings, saved = (
            count[span.end] - count[span.begin] for count in (self.rows.readings, self.rows.saved)
        )
        gains, covariances, _ = np.split(free, np.cumsum([readings * size, saved * size**2]))
        return Tape(gains.reshape(readings, size), covariances.reshape(saved, size, size))

    def _rewind(self, span: Span, tape: Tape, adjoints: Moments) -> Moments:
        forward, i, size = self.forward, span.dynamics, len(adjoints.vector)
        smooth_rows(
            self.rows,
            span.begin,
            span.end,
            self.routes[i],
            forward.outputs[i],
            forward.updates,
            adjoints,
            forward.table,
            tape,
            self.directions[i],
            self.shocks,
            self.products[size],
            forward.workspaces[size],
        )
        T = forward.handover(span)
        return adjoints if T is None else transform(adjoints, T.T)


def _copy(state: Moments) -> Moments:
    return Moments(state.vector.copy(), padded(state.matrix, len(state.matrix)))


def _full_blocks(rows: int, columns: int) -> Blocks:
    """Room for a dense matrix."""
    count = rows // HEIGHT
    start = (columns * np.arange(count + 1)).astype(np.uint32)
    column = np.tile(np.arange(columns, dtype=np.uint32), count)
    return Blocks(HEIGHT * np.arange(count), start, column, aligned_zeros(count * columns, HEIGHT))
