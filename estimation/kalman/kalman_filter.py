"""The Kalman filter for a `StateSpace` and a table of readings, one row a step."""

from functools import lru_cache
from typing import Any

import numpy as np
import xarray as xr
from scipy import linalg, sparse

import estimation.kalman.arguments as arguments
import estimation.kalman.precision as precision
from estimation.kalman.passes import run_filter, run_smoother
from estimation.kalman.problem import Dynamics, Measurements, Pass, Problem
from estimation.kalman.row_times import as_table, check_times
from estimation.kalman.transitions import solve
from sim.arrays import Array, dense
from sim.statespace import StateSpace, checks


def kalman_filter(
    system: Any, y: Any, u: Any = None, *, Q: Any, R: Any, x0: Any, P0: Any, smooth: bool = False
) -> xr.Dataset:
    """Estimate the states of a discrete-time system from noisy readings of its outputs.

        x[k+1] = inv(E) (A x[k] + B u[k]) + w[k],    w ~ N(0, Q)
        y[k]   = C x[k] + D u[k] + v[k],             v ~ N(0, R)

    `y` is steps by outputs, NaN where missing. `u` is steps by inputs, and zero if left out. `x0` and `P0`
    are the mean and covariance of the state at the first row, before that row is seen. The system may also
    be from scipy.signal or python-control.

    The result has `estimate` and `variance` (time, state), each after its row is seen, or with `smooth` after
    all rows; `innovation` and `innovation_variance` (time, output), for each reading less its prediction from
    the rows before; and the total `log_likelihood`.
    """
    system = StateSpace.from_system(system)
    if system.dt is None:
        raise ValueError("The system is in continuous time. Call to_discrete with the readings' time step.")
    n, p = system.n_states, system.n_outputs
    y, u = as_table(y), as_table(u)
    check_times(y, u)
    y = arguments.series("y", y, system.output_names, "outputs")
    arguments.finite("y", np.where(np.isnan(y), 0, y), "Mark a missing reading with NaN.")
    u = _inputs(system, u, len(y))
    Q, P0 = arguments.covariance("Q", Q, n, "states"), arguments.covariance("P0", P0, n, "states")
    R = arguments.covariance("R", R, p, "outputs")
    problem = _problem(system, y - u @ system.D.T, u, Q, R, checks.vector("x0", x0, n, "states"), P0)
    outcome = run_smoother(problem) if smooth else run_filter(problem)
    precision.check_overflow(outcome)
    innovation, innovation_variance = _innovations(system, problem, outcome)
    fall, variance = precision.checked_fall(innovation_variance, R.diagonal()), outcome.variance
    if smooth and fall > precision.HARMLESS_FALL:
        variance = precision.meaningful_variance(variance, run_filter(problem).variance, fall)
    return xr.Dataset(
        {
            "estimate": (("time", "state"), outcome.mean[:, :n]),
            "variance": (("time", "state"), variance[:, :n]),
            "innovation": (("time", "output"), innovation),
            "innovation_variance": (("time", "output"), innovation_variance),
            "log_likelihood": outcome.log_likelihood,
        },
        coords=_coordinates(len(y), system.dt, system.state_names, system.output_names),
    )


def _inputs(system: StateSpace, u: Any, steps: int) -> Array:
    if u is None:
        return np.zeros((steps, system.n_inputs))
    u = arguments.series("u", u, system.input_names, "inputs")
    if len(u) == steps - 1 and not np.any(system.D):
        u = np.vstack([u, np.zeros(system.n_inputs)])
    if len(u) != steps:
        raise ValueError(
            f"u has {len(u)} rows and y has {steps}. Give a row of inputs for each row of readings."
        )
    return arguments.finite("u", u, "Inputs must be known at every step; fill the gap.")


def _problem(system: StateSpace, y: Array, u: Array, Q: Array, R: Array, x0: Array, P0: Array) -> Problem:
    """The outputs are the states themselves, and then the system's own."""
    (steps, p), n = y.shape, system.n_states
    A, C, E = system.A, np.vstack([np.eye(n), dense(system.C)]), system.E
    B = dense(system.B) if E is None else solve(E, system.B)
    G, variance = arguments.square_root(Q), R.diagonal()
    if not arguments.is_diagonal(R):
        # Correlated errors become states without memory, which are then read exactly.
        A, B = sparse.block_diag([A, sparse.csr_array((p, p))]), np.pad(B, ((0, p), (0, 0)))
        C, variance = np.hstack([C, np.eye(n + p, p, k=-n)]), np.zeros(p)
        E = None if E is None else sparse.block_diag([E, sparse.eye_array(p)])
        G = linalg.block_diag(G, arguments.square_root(R))
        x0, P0 = np.pad(x0, (0, p)), linalg.block_diag(P0, R)
    row, output = np.nonzero(~np.isnan(y))
    return Problem(
        dynamics=(Dynamics(A, G, C, E),),
        periods=((0, 0),),
        step=np.arange(steps),
        fraction=np.zeros(steps),
        saved=np.ones(steps, bool),
        readings=Measurements(row, n + output, y[row, output], variance[output], np.zeros_like(row)),
        P0=P0,
        x0=x0,
        drive=np.insert(u[:-1], 0, 0, axis=0) @ B.T if u.any() else None,
    )


def _innovations(system: StateSpace, problem: Problem, outcome: Pass) -> Array:
    """The innovations and their variances, each as steps by outputs."""
    tables, readings = np.full((2, len(problem.step), system.n_outputs), np.nan), problem.readings
    places = readings.row, readings.output - system.n_states
    tables[0][places], tables[1][places] = readings.value - outcome.predicted, outcome.predicted_variance
    return tables


@lru_cache(maxsize=1)
def _coordinates(steps: int, dt: float, states: tuple[str, ...], outputs: tuple[str, ...]) -> xr.Coordinates:
    """Kept for the next call, as in a fit: indexing them costs as much as a hundred small steps."""
    return xr.Coordinates({"time": dt * np.arange(steps), "state": list(states), "output": list(outputs)})
