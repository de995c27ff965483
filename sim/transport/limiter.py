"""The flux limiter, which keeps the known inputs' response from overshooting at a sharp front.

Each face carries the range of the values that its water can have. A range widens to what the face above
passes on, and shrinks where the water is level. Inside it, the linear step stands as it is. Outside, the
value at the face is changed, and the flux through the face with it, so that no mass is made or lost.

`limit` is plain loops, since each face needs the one above it. The compiled stepper compiles it.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from scipy import sparse

from sim.arrays import Array, Matrix

Rows: TypeAlias = tuple[Array, Array, Array]
"""A sparse matrix by rows: where each starts, its columns and its values."""

_ROUNDING = 1e-13
_REACH = 2.0
"""A range reaches at most this many times as far from the value as the nearby water differs from it."""


class Faces(NamedTuple):
    """A regime's faces from upstream: for each variable, the one by which the water leaves each cell."""

    cells: Array
    """The state of that cell."""
    stores: Array
    """The state of its storage zone, or -1."""
    values: Rows
    """From the states to the value at each face."""
    caused: Rows
    """From the states of other variables: what their reactions add while the water crosses the cell."""
    received: Rows
    """From the faces above: what the cell gains in a step, for each unit of their values."""
    inherited: Array
    """For each entry of that: the share of a lasting change above that arrives at the face."""
    courant: Array
    """What the cell loses likewise by its own face. Zero where the flux is to be left alone."""
    mean_share: Array
    """A lasting change in the cell's mean, for each unit of that at its face."""
    steady: Array
    """Inputs by four by faces: the steady value, the cell's mean, `caused`, and the storage zone's value."""


class Front(NamedTuple):
    """What the limiter carries from step to step. All but the last are by face."""

    low: Array
    high: Array
    value: Array
    mean: Array
    """The cell's mean half a step on, which is what the value at this step leaves in it."""
    unevenness: Array
    """How far the water that is arriving differs from the value."""
    shown: Array
    """What the limiter added to the value."""
    passed: Array
    """The same for the flux. It differs where dispersion has overfilled the cell."""
    passed_total: Array
    owed: Array
    """By state: what the changed fluxes add in the next step."""

    @classmethod
    def at(cls, x: Array, faces: Faces) -> "Front":
        value = as_matrix(faces.values, len(x)) @ x
        unevenness, shown, passed, total = np.zeros((4, len(value)))
        low, high, owed = value.copy(), value.copy(), np.zeros(len(x))
        return cls(low, high, value, x[faces.cells], unevenness, shown, passed, total, owed)


def by_rows(matrix: Matrix) -> Rows:
    rows = sparse.csr_array(matrix, dtype=float)
    # Unsigned indices spare numba its check for negative ones.
    return rows.indptr.astype(np.uint32), rows.indices.astype(np.uint32), np.array(rows.data)


def as_matrix(rows: Rows, n_columns: int) -> Matrix:
    starts, columns, values = rows
    return sparse.csr_array((values, columns.astype(int), starts.astype(int)), (len(starts) - 1, n_columns))


def limit(faces: Faces, front: Front, steady: Array, x: Array, right: Array, Bu: Array) -> None:
    """Update `front` after the step E x = `right`. `steady` is that of `faces`, for this step's inputs."""
    cells, stores, values, caused, received, inherited, courant, mean_share, _ = faces
    lows, highs, limited, means, unevenness, shown, passed, passed_total, owed = front
    for face in range(len(cells)):
        cell, level = cells[face], steady[0, face]
        linear, reacted, gained = 0.0, -steady[2, face], 0.0
        for k in range(values[0][face], values[0][face + 1]):
            linear += values[2][k] * x[values[1][k]]
        for k in range(caused[0][face], caused[0][face + 1]):
            reacted += caused[2][k] * x[caused[1][k]]

        # Only departures from the steady state are handed down, so no load or reaction looks like a ripple.
        low = high = arriving = level + reacted
        nearby = 0.0
        for k in range(received[0][face], received[0][face + 1]):
            above, share = received[1][k], inherited[k]
            gained += received[2][k] * passed[above]
            low += share * (lows[above] - steady[0, above])
            high += share * (highs[above] - steady[0, above])
            arriving += share * (limited[above] - steady[0, above])
            nearby += share * unevenness[above]
        low, high = min(low, lows[face]), max(high, highs[face])
        slack = abs(reacted) + _ROUNDING * (abs(low) + abs(high))

        if courant[face] > 0:
            mean = 2 * x[cell] - right[cell] + Bu[cell] / 2 + gained
            least = min(steady[1, face] + mean_share[face] * (low - level) - slack, means[face])
            most = max(steady[1, face] + mean_share[face] * (high - level) + slack, means[face])
            per_unit = 1 / courant[face]
            at_least, at_most = (mean - most) * per_unit, (mean - least) * per_unit
            value = min(max(linear + min(max(0.0, at_least), at_most), low - slack), high + slack)
            passed[face] = min(max(value - linear, at_least), at_most)
            means[face] = mean - courant[face] * passed[face]
        else:
            value, passed[face], means[face] = min(max(linear, low - slack), high + slack), 0.0, x[cell]
        limited[face], shown[face] = value, value - linear
        owed[cell] = gained - courant[face] * passed[face]
        passed_total[face] += passed[face]

        unevenness[face] = abs(arriving - value)
        if stores[face] >= 0:
            nearby += abs(x[stores[face]] - steady[3, face] - (value - level))
        reach = _REACH * (unevenness[face] + nearby)
        lows[face], highs[face] = max(low, value - reach), min(high, value + reach)
