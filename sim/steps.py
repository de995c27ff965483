"""Times in seconds, counted in a model's steps."""

from typing import Any

import numpy as np

from sim.arrays import Array

_ROUNDING = 1e-7


def steps_in(duration_s: float, dt: float) -> int:
    """The fewest steps that cover the duration, and at least one."""
    return max(1, int(np.ceil(duration_s / dt - _ROUNDING)))


def locate(times_s: Any, dt: float) -> tuple[Array, Array]:
    """Each time as a whole step and a fraction of the next. Times within rounding of a step are on it."""
    position = np.asarray(times_s, dtype=float) / dt
    step = np.floor(position + _ROUNDING).astype(np.int64)
    fraction = position - step
    return step, np.where(fraction < _ROUNDING, 0.0, fraction)


def locate_rising(times_s: Any, dt: float, n_steps: int) -> tuple[Array, Array]:
    """As `locate`, for times that must rise and lie within a run of so many steps."""
    times = np.array(times_s, dtype=float, ndmin=1)
    if not np.isfinite(times).all() or (np.diff(times) < 0).any():
        raise ValueError("The times to simulate must be finite and in rising order.")
    steps, fractions = locate(times, dt)
    if len(times) and (steps[0] < 0 or steps[-1] + fractions[-1] > n_steps):
        raise ValueError(
            f"The times run from {times[0]:g} to {times[-1]:g} s, "
            f"but the model covers 0 to {n_steps * dt:g} s. Discretize it for longer."
        )
    return steps, fractions
