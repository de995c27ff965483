"""Run a model forward in time."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from sim.arrays import Array, Matrix
from sim.compilation import compiling
from sim.model import Model, Regime
from sim.stepping import plain
from sim.stepping.limited import LimitedRun
from sim.steps import locate_rising

_CHUNK_NUMBERS = 2_000_000
_CHUNK_STEPS = 8192
_NO_STEPS = np.empty(0, dtype=np.int64)


def simulate(
    model: Model,
    times_s: Any,
    outputs: Sequence[tuple[Matrix, Matrix]],
    *,
    rng: np.random.Generator | None = None,
) -> Array:
    """The outputs C x + D u at these rising times (times by outputs), linear between the model's steps.

    `outputs` holds one (C, D) for each regime. With `rng` the noise is drawn; without, it is zero.
    If the model `limits_fronts`, its response to the inputs is limited, and that to the noise is added.
    """
    if len(outputs) != len(model.regimes):
        raise ValueError(f"Give one (C, D) for each of the {len(model.regimes)} regimes, not {len(outputs)}.")
    return sample(Simulation(model, rng), model, times_s, outputs)


def sample(run: "Simulation", model: Model, times_s: Any, outputs: Sequence[tuple[Matrix, Matrix]]) -> Array:
    """As `simulate`, for a run that has the model's steps, regimes and inputs."""
    steps, fractions = locate_rising(times_s, model.dt, model.steps)
    y = np.empty((len(steps), outputs[0][0].shape[0]))
    if not len(steps):
        return y
    held_states = max(_CHUNK_NUMBERS // model.n_states, 1)
    for start, stop, regime in run.chunks(int(steps[-1]) + 1, breaks=steps[held_states::held_states]):
        rows = slice(*np.searchsorted(steps, [start, stop]))
        before, fraction = steps[rows] - start, fractions[rows, None]
        wanted, where = np.unique([before, before + (fractions[rows] > 0)], return_inverse=True)
        u = model.forcing(np.minimum(np.arange(start, stop + 1), model.steps))
        states = run.advance(regime, u[:-1], wanted)
        if len(wanted):
            C, D = outputs[regime]
            first, second = (C @ states.T + D @ u[wanted].T).T[where.reshape(2, -1)]
            y[rows] = first + fraction * (second - first)
    return y


def steady_state(regime: Regime, u: Array, w: Array | None = None) -> Array:
    """The state that constant inputs and noise lead to. Several columns give several states."""
    E = sparse.eye_array(regime.A.shape[0]) if regime.E is None else regime.E
    drive = regime.B @ u if w is None else regime.B @ u + E @ (regime.G @ w)
    try:
        return splu(sparse.csc_array(E - regime.A)).solve(np.asarray(drive, dtype=float))
    except RuntimeError as error:
        raise ValueError(
            "The model has a pole at 1, such as a random walk, and so no steady state."
        ) from error


def warm_up() -> None:
    """Compile the step loop, or load it from disk, so that no timing counts that."""
    _stepper_type()


@cache
def _stepper_type() -> type[plain.Stepper]:
    with compiling("The simulation"):
        from sim.stepping import compiled

        compiled.compile_kernel()
        return compiled.Stepper
    return plain.Stepper


class Simulation:
    """A model's state, which starts at time 0 and is advanced a chunk of steps at a time."""

    def __init__(self, model: Model, rng: np.random.Generator | None = None) -> None:
        first = model.periods[0][1]
        n_inputs, n_noises = model.regimes[first].B.shape[1], model.regimes[first].G.shape[1]
        self._model, self._rng = model, rng if n_noises else None
        self._steppers: dict[int, plain.Stepper] = {}
        self._chunk = int(np.clip(_CHUNK_NUMBERS // max(n_inputs, n_noises, 1), 16, _CHUNK_STEPS))
        self._linear = np.zeros(model.n_states)
        """All of the state, or beside a limited run what the noise adds to it."""
        for done in range(0, model.spin_up_steps if self._rng else 0, self._chunk):
            self._advance_linear(first, np.zeros((min(self._chunk, model.spin_up_steps - done), n_inputs)))
        self.limited = LimitedRun(model) if model.limits_fronts else None
        if self.limited is None:
            self._linear += model.x0

    @property
    def x(self) -> Array:
        return self._linear + (self.limited.x if self.limited else 0.0)

    def chunks(self, steps: int, breaks: Array = _NO_STEPS) -> Iterator[tuple[int, int, int]]:
        """(first step, step after the last, regime) of the stretches that make up so many steps."""
        switches = [first for first, _ in self._model.periods]
        starts = np.unique(np.concatenate([np.arange(0, steps, self._chunk), switches, breaks]))
        starts = starts[starts < steps]
        stops, regimes = np.append(starts[1:], steps), self._model.regime_at(starts)
        return zip(starts.tolist(), stops.tolist(), regimes.tolist(), strict=True)

    def advance(self, regime: int, u: Array, wanted: Array = _NO_STEPS, total: Array | None = None) -> Array:
        """As `Stepper.advance`, with this run's state and noise."""
        if self.limited is None:
            return self._advance_linear(regime, u, wanted, total)
        states = self.limited.advance(self._stepper(regime), regime, u, wanted, total)
        if self._rng:
            states += self._advance_linear(regime, np.zeros_like(u), wanted, total)
        return states

    def _advance_linear(
        self, regime: int, u: Array, wanted: Array = _NO_STEPS, total: Array | None = None
    ) -> Array:
        n_noises = self._model.regimes[regime].G.shape[1]
        w = np.zeros((1, n_noises)) if self._rng is None else self._rng.standard_normal((len(u), n_noises))
        return self._stepper(regime).advance(self._linear, u, w, wanted, total)

    def _stepper(self, regime: int) -> plain.Stepper:
        if regime not in self._steppers:
            self._steppers[regime] = _stepper_type()(self._model.regimes[regime])
        return self._steppers[regime]
