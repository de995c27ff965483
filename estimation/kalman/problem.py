"""What the filter is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sim.arrays import Array, Matrix, dense


@dataclass(frozen=True, eq=False)
class Dynamics:
    """x[k+1] = inv(E) A x[k] + G w[k] with w ~ N(0, I), and the outputs C x. Sparse or dense.

    Passes over one object share the jumps built for it, so its matrices must not be changed.
    """

    A: Matrix
    G: Matrix
    C: Matrix
    E: Matrix | None = None

    def __post_init__(self) -> None:
        n = self.n_states
        shapes = (
            self.A.shape,
            self.G.shape[:1],
            self.C.shape[1:],
            (n, n) if self.E is None else self.E.shape,
        )
        _require(shapes == ((n, n), (n,), (n,), (n, n)), f"A, G, C and E must all be for {n} states")

    @property
    def n_states(self) -> int:
        return int(self.A.shape[0])


@dataclass(frozen=True, eq=False)
class Measurements:
    """Parallel arrays, sorted by row. The errors are independent, and their variance may be 0."""

    row: Array
    output: Array
    value: Array
    variance: Array
    bound: Array
    """0 for a number, -1 if the reading was below `value`, +1 if it was above."""

    def __post_init__(self) -> None:
        shapes = {
            np.shape(column) for column in (self.row, self.output, self.value, self.variance, self.bound)
        }
        _require(shapes == {(len(self.row),)}, "the readings' arrays must be of one length")
        _require(np.diff(self.row) >= 0, "readings must be sorted by row")
        _require(np.isfinite(self.value), "a reading must be finite; leave out the missing ones")
        _require(np.isfinite(self.variance), "a reading's variance must be finite")
        _require(np.asarray(self.variance) >= 0, "a reading's variance cannot be negative")
        _require(np.isin(self.bound, (-1, 0, 1)), "a reading's bound must be -1, 0 or +1")


@dataclass(frozen=True, eq=False)
class Problem:
    """Rows are moments in rising order. A row's outputs are ((1 - f) C + f C inv(E) A) x[step]."""

    dynamics: tuple[Dynamics, ...]
    periods: tuple[tuple[int, int], ...]
    """(first step, index into `dynamics`) in rising order, from step 0."""
    step: Array
    fraction: Array
    saved: Array
    """For each row, whether its outputs are wanted."""
    readings: Measurements
    P0: Matrix
    """The covariance at step 0."""
    handover: Callable[[int, int], Matrix] | None = None
    """(from index, to index) to the matrix that carries the state over. Without it, the state stays."""
    x0: Array | None = None
    """The mean at step 0, if it is not zero."""
    drive: Array | None = None
    """Rows by states: what known inputs have added to the state since the row before. Otherwise nothing."""

    def __post_init__(self) -> None:
        self._check_rows()
        self._check_periods()
        self._check_sizes()

    def initial_state(self) -> tuple[Array, Array]:
        P0 = dense(self.P0).astype(float, copy=False)
        return np.zeros(len(P0)) if self.x0 is None else np.asarray(self.x0, float), P0

    def handover_matrix(self, old: int, new: int) -> Matrix | None:
        """None if the state stays as it is."""
        if old == new or self.handover is None:
            return None
        T, shape = self.handover(old, new), (self.dynamics[new].n_states, self.dynamics[old].n_states)
        if T.shape != shape:
            raise ValueError(f"The handover from {old} to {new} must have shape {shape}.")
        return T

    def _check_rows(self) -> None:
        shapes = {np.shape(column) for column in (self.step, self.fraction, self.saved)}
        _require(shapes == {(len(self.step),)}, "step, fraction and saved must be of one length")
        gap, fraction = np.diff(self.step, prepend=0), np.asarray(self.fraction)
        _require(gap % 1 == 0, "steps must be whole numbers")
        _require((fraction >= 0) & (fraction < 1), "a fraction must be at least 0 and below 1")
        rising = (gap > 0) | ((gap == 0) & (np.diff(fraction, prepend=0) >= 0))
        _require(rising, "rows must be in rising order, from step 0")
        _require(_within(self.readings.row, len(gap)), "a reading names a row that does not exist")

    def _check_periods(self) -> None:
        _require(len(self.periods) > 0 and self.periods[0][0] == 0, "the first period must start at step 0")
        starts, indices = np.array(self.periods).T
        _require(np.diff(starts) > 0, "periods must be in rising order")
        _require(_within(indices, len(self.dynamics)), "a period names dynamics that do not exist")

    def _check_sizes(self) -> None:
        n, outputs = self.dynamics[self.periods[0][1]].n_states, self.dynamics[0].C.shape[0]
        _require(np.shape(self.P0) == (n, n), f"P0 must be {n} by {n}")
        _require(self.x0 is None or np.shape(self.x0) == (n,), f"x0 must hold {n} values")
        _require(all(d.C.shape[0] == outputs for d in self.dynamics), "all dynamics must share their outputs")
        _require(_within(self.readings.output, outputs), "a reading names an output that does not exist")
        one_size = all(d.n_states == n for d in self.dynamics)
        _require(one_size or self.handover is not None, "dynamics of different sizes need a handover")
        if self.drive is not None:
            _require(one_size and self.drive.shape == (len(self.step), n), "drive must be rows by states")


@dataclass(frozen=True, eq=False)
class Pass:
    """The outcome of a filter or a smoother. What concerns the readings is the filter's in both."""

    mean: Array
    """Saved rows by outputs: after that row's readings, or for the smoother after all readings."""
    variance: Array
    predicted: Array
    """For each reading, its output before any reading of its row."""
    predicted_variance: Array
    """The variance of the reading about `predicted`, its own error included."""
    innovation: Array
    """For each reading, its standardized residual given all before it. NaN for bounds and certainties."""
    log_likelihood: float
    shock_score: Array | None = None
    """Saved rows by directions g: g' lambda, with that row's readings included."""
    shock_information: Array | None = None
    """g' Lambda g. A jump along g just before the row has size score / information."""


def _within(indices: Array, count: int) -> Array:
    return (np.asarray(indices) >= 0) & (np.asarray(indices) < count)


def _require(holds: Array | bool, message: str) -> None:
    if not np.all(holds):
        raise ValueError(f"Cannot filter: {message}.")
