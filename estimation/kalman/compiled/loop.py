"""The step loop of the filter, and that of the smoother, over rows of one period."""

from typing import NamedTuple

from estimation.kalman.compiled import algebra, update
from estimation.kalman.compiled.blocks import Blocks
from estimation.kalman.compiled.compiler import inner, kernel
from estimation.kalman.compiled.schedule import Rows
from estimation.kalman.compiled.simd import HEIGHT, load_quad, multiply_add, store
from estimation.kalman.compiled.stages import Routes, Scratch, advance_covariance, advance_mean
from estimation.kalman.compiled.step import OutputMatrix
from estimation.kalman.compiled.update import Updates
from sim.arrays import Array


class Moments(NamedTuple):
    """A vector and a symmetric matrix: the state's mean and covariance, or their adjoints."""

    vector: Array
    matrix: Array


class Table(NamedTuple):
    """Saved rows by outputs: the outputs of a `Moments`. Left alone if it has no rows."""

    linear: Array
    quadratic: Array


class Tape(NamedTuple):
    """What a run of rows leaves behind for later use. Each part is left alone if it has no rows."""

    gains: Array
    """The h of each reading."""
    covariances: Array
    """P at each saved row."""


class Workspace(NamedTuple):
    scratch: Scratch
    U: Array
    V: Array
    """Both have two rows of states for each reading of a row."""
    blended: Array
    """The weights of the output matrix at a fraction of a step."""


@inner
def _output_matrix(outputs: OutputMatrix, fraction: float, blended: Array) -> Blocks:
    C, slope = outputs
    if fraction == 0:
        return C
    for k in range(0, slope.size, HEIGHT):
        store(blended, k, multiply_add(fraction, load_quad(slope, k), load_quad(C.weight, k)))
    return Blocks(C.row, C.start, C.column, blended)


@kernel
def filter_rows(
    rows: Rows,
    begin: int,
    end: int,
    routes: Routes,
    outputs: OutputMatrix,
    updates: Updates,
    state: Moments,
    table: Table,
    tape: Tape,
    settled: bool,
    work: Workspace,
) -> None:
    """Carry the state through the rows from `begin` up to `end`.

    Once `settled`, the covariance is left alone, and the gains are read from the tape, round and round.
    """
    (x, P), (spare_vector, spare, strip) = state, work.scratch
    for row in range(begin, end):
        advance_mean(routes, rows.route[row], x, spare_vector)
        for i in range(rows.drive.shape[1]):
            x[i] += rows.drive[row, i]
        if not settled:
            P, spare = advance_covariance(routes, rows.route[row], P, spare, strip)

        first, stop = rows.readings[row], rows.readings[row + 1]
        if stop > first:
            read, c, gains = updates.output[first:stop], work.U[: stop - first], work.V
            if len(tape.gains):
                gains = tape.gains[(first - rows.readings[begin]) % len(tape.gains) :]
            for m in range(len(read)):
                update.output_row(outputs, read[m], rows.fraction[row], c[m])
            if not settled:
                update.prior_gains(outputs, read, P, c, gains)
            update.condition(updates, first, c, gains, x, settled)
            if not settled:
                update.shrink(P, updates.weight[first:stop], gains, work.U)

        slot = rows.saved[row]
        if rows.saved[row + 1] > slot and len(table.linear):
            C = _output_matrix(outputs, rows.fraction[row], work.blended)
            algebra.apply(C, x, table.linear[slot], False)
            if not settled:
                algebra.quadratic_forms(C, P, table.quadratic[slot], False, strip)
            if len(tape.covariances):
                algebra.reflect(P)
                algebra.copy(P, tape.covariances[slot - rows.saved[begin]])
    algebra.copy(P, state.matrix)


@kernel
def smooth_rows(
    rows: Rows,
    begin: int,
    end: int,
    routes: Routes,
    outputs: OutputMatrix,
    updates: Updates,
    adjoints: Moments,
    table: Table,
    tape: Tape,
    directions: Blocks,
    shocks: Table,
    CP: Blocks,
    work: Workspace,
) -> None:
    """Carry the adjoints back through rows that the filter has taped, and correct its table.

    The smoothed state has the mean x + P lambda and the covariance P - P Lambda P.
    """
    (adjoint, Lambda), (spare_vector, spare, strip) = adjoints, work.scratch
    for row in range(end - 1, begin - 1, -1):
        slot = rows.saved[row]
        is_saved = rows.saved[row + 1] > slot
        if is_saved:
            C = _output_matrix(outputs, rows.fraction[row], work.blended)
            algebra.multiply_into_blocks(C, tape.covariances[slot - rows.saved[begin]], CP.weight)
            algebra.apply(CP, adjoint, table.linear[slot], True)
            algebra.quadratic_forms(CP, Lambda, table.quadratic[slot], True, strip)

        first, stop = rows.readings[row], rows.readings[row + 1]
        if stop > first:
            for m in range(stop - first):
                update.output_row(outputs, updates.output[first + m], rows.fraction[row], work.U[m])
            gains = tape.gains[first - rows.readings[begin] : stop - rows.readings[begin]]
            update.condition_adjoint(updates, first, gains, adjoint, Lambda, work.U, work.V)

        if is_saved:
            algebra.apply(directions, adjoint, shocks.linear[slot], False)
            algebra.quadratic_forms(directions, Lambda, shocks.quadratic[slot], False, strip)
        advance_mean(routes, rows.route[row], adjoint, spare_vector)
        Lambda, spare = advance_covariance(routes, rows.route[row], Lambda, spare, strip)
    algebra.copy(Lambda, adjoints.matrix)
