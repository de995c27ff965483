"""A discrete system's response in time."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from sim.arrays import Array, Matrix, dense
from sim.statespace import checks


class System(Protocol):
    """What a step needs of a `StateSpace`."""

    A: Matrix
    B: Matrix
    C: Matrix
    D: Array
    dt: float | None

    def _solve_E(self, right: Matrix) -> Array: ...


class Trajectory(NamedTuple):
    outputs: Array
    """y[k], steps by outputs."""
    states: Array
    """x[k], steps + 1 by states: the last row is where a further run would start."""


def simulate_time_varying(
    systems: Sequence[System] | Callable[[int], System], u: Any, x0: Any = None
) -> Trajectory:
    """x[k+1] = A[k] x[k] + B[k] u[k] and y[k] = C[k] x[k] + D[k] u[k], from x0 or from rest.

    `systems` holds a system for each row of `u` (steps by inputs), or is a function from k to that system.
    """
    u = dense(checks.real_array("u", u))
    if u.ndim not in (1, 2) or len(u) == 0:
        raise ValueError(f"u must have a row for each step, but its shape is {u.shape}.")
    if not callable(systems) and len(systems) != len(u):
        raise ValueError(f"There are {len(systems)} systems for the {len(u)} steps of u. Give one a step.")
    system_at = systems if callable(systems) else systems.__getitem__
    u = u[:, None] if u.ndim == 1 else u
    system = system_at(0)
    p, n = system.C.shape
    x, y = np.zeros((len(u) + 1, n)), np.empty((len(u), p))
    if x0 is not None:
        x[0] = checks.vector("x0", x0, n, "states")
    for k in range(len(u)):
        system = system_at(k) if k else system
        _check_step(system, k, (n, u.shape[1], p))
        y[k] = system.C @ x[k] + system.D @ u[k]
        x[k + 1] = system._solve_E(system.A @ x[k] + system.B @ u[k])
    return Trajectory(y, x)


def _check_step(system: System, k: int, sizes: tuple[int, int, int]) -> None:
    if system.dt is None:
        raise ValueError("A continuous system has no steps to simulate. Call to_discrete(dt) first.")
    (p, n), m = system.C.shape, system.B.shape[1]
    if m != sizes[1]:
        raise ValueError(
            f"u must be steps by inputs. It has {sizes[1]} columns, "
            f"but the system of step {k} has {m} inputs."
        )
    if (n, m, p) != sizes:
        raise ValueError(f"The system of step {k} must have {sizes[0]} states and {sizes[2]} outputs.")
