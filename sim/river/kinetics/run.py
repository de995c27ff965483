"""A nonlinear run: where it starts, and how it is stepped."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from sim.arrays import Array
from sim.compilation import compiling
from sim.model import Model
from sim.river.chemistry.algae import BOTTOM_ALGAE, STORED_N, STORED_P
from sim.river.chemistry.heat import BED_TEMPERATURE, TEMPERATURE
from sim.river.kinetics import plain
from sim.river.kinetics.reactor import LEAST_SCALE
from sim.river.kinetics.system import System
from sim.simulation import Simulation
from sim.units import DAY_S, LONGEST_TRAVEL_S

_NO_STEPS = np.empty(0, dtype=np.int64)
_SETTLED, _UNSETTLED, _SETTLING_DAYS = 1e-7, 1e-2, 100
"""A day's relative change that counts as none, and one that a user should hear of."""
_SEED_G_PER_M2 = 10.0
_CHUNK_STEPS = 2048


class Engine:
    """`carrier` is the river without its reactions, whose regimes are those of `systems`."""

    def __init__(self, carrier: Model, systems: Sequence[System]) -> None:
        self.carrier, self.systems, self.first = carrier, systems, carrier.periods[0][1]
        self.day_steps = max(round(DAY_S / carrier.dt), 1)
        self._steppers: dict[int, plain.Stepper] = {}
        self.settled, self.unsettled = self._settle()
        """The state that the day before time 0 leads to, if it repeats; the variables that still move."""
        self.x0 = self._with_initial(self.settled)

    def advance(
        self,
        regime: int,
        x: Array,
        u: Array,
        given: Array,
        rng: np.random.Generator | None = None,
        wanted: Array = _NO_STEPS,
        totals: plain.Totals | None = None,
    ) -> Array:
        system, shape = self.systems[regime], (len(u), len(self.carrier.loads))
        w = np.zeros(shape) if rng is None else rng.standard_normal(shape)
        arguments = x, u, given, w, wanted, totals or no_totals(system)
        if regime not in self._steppers:
            self._steppers[regime] = stepper_for(system)
        with np.errstate(all="ignore"):
            states = self._steppers[regime].advance(*arguments)
        if not np.isfinite(x).all():
            names = [system.names[i % system.count] for i in np.flatnonzero(~np.isfinite(x))[:1]]
            raise ValueError(
                f"The reactions gave {names[0]} no finite value. Check that each growth has a limit, and "
                "that no rate law divides by zero."
            )
        return states

    def start(self, rng: np.random.Generator | None) -> Array:
        """With `rng`, after noise has acted for the carrier's spin-up."""
        if rng is None or not self.carrier.loads:
            return self.x0.copy()
        x = self.settled.copy()
        for _ in range(-(-self.carrier.spin_up_steps // self.day_steps)):
            self.advance(self.first, x, *self._day_before, rng)
        return np.append(self._with_initial(x)[: -len(self.carrier.loads)], x[-len(self.carrier.loads) :])

    @cached_property
    def _day_before(self) -> tuple[Array, Array]:
        system = self.systems[self.first]
        steps = np.arange(self.day_steps) - (0 if system.kinetics.spin_up_days else self.day_steps)
        u, substances = self.carrier.forcing(steps), system.equations.flow.mesh.river.substances
        for column, known in enumerate(self.carrier.inputs):
            before = substances[known.variable].upstream_before_mg_per_l
            if known.is_boundary and before is not None:
                u[:, column] = before
        return u, system.given(steps)

    def _settle(self) -> tuple[Array, list[str]]:
        system = self.systems[self.first]
        x = self._with_initial(np.maximum(self.carrier.x0, 0), seed=True)
        if system.kinetics.spin_up_days:
            for _ in range(system.kinetics.spin_up_days):
                self.advance(self.first, x, *self._day_before)
            return x, []
        if {*system.kinetics.initial} >= {*system.names} - {*system.kinetics.hidden}:
            return x, []
        travel_days = min(system.equations.flow.travel_time_s, LONGEST_TRAVEL_S) / DAY_S
        water = x[: len(system.theta)].reshape(-1, system.count)
        for _ in range(_SETTLING_DAYS + int(3 * travel_days)):
            before = water.copy()
            self.advance(self.first, x, *self._day_before)
            moved = np.abs(water - before).max(axis=0) / (water.max(axis=0) + LEAST_SCALE)
            if moved.max() < _SETTLED:
                break
        settling = {*system.names} - {*system.kinetics.initial, *system.kinetics.hidden}
        return x, [
            name for name, m in zip(system.names, moved, strict=True) if m > _UNSETTLED and name in settling
        ]

    def _with_initial(self, x: Array, seed: bool = False) -> Array:
        """With `seed`, the bed also gets what it needs to start from."""
        system, x = self.systems[self.first], x.copy()
        water, kinetics = x[: len(system.theta)].reshape(-1, system.count), system.kinetics
        if kinetics.spin_up_days and not seed:
            return x
        values = {BOTTOM_ALGAE: _SEED_G_PER_M2} if seed and kinetics.bottom_algae else {}
        values |= {name: system.cells.by_reach(value) for name, value in kinetics.initial.items()}
        if BOTTOM_ALGAE in values:
            values |= kinetics.stoichiometry.nutrients(values[BOTTOM_ALGAE], STORED_N, STORED_P)
        for name, value in values.items():
            water[:, system.names.index(name)] = value
        if kinetics.heat and (seed or TEMPERATURE in values):
            water[:, system.names.index(BED_TEMPERATURE)] = water[:, system.names.index(TEMPERATURE)]
        return x

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_steppers": {}}


class KineticRun(Simulation):
    """As a linear model's run. It keeps the `totals` of each regime."""

    def __init__(self, engine: Engine, rng: np.random.Generator | None = None) -> None:
        self._engine, self._model, self._rng, self._chunk = engine, engine.carrier, rng, _CHUNK_STEPS
        self._x, self._done = engine.start(rng), 0
        self.totals = [no_totals(system) for system in engine.systems]

    @property
    def x(self) -> Array:
        return self._x

    def advance(self, regime: int, u: Array, wanted: Array = _NO_STEPS, total: Array | None = None) -> Array:
        given = self._engine.systems[regime].given(self._done + np.arange(len(u)))
        self._done += len(u)
        return self._engine.advance(regime, self._x, u, given, self._rng, wanted, self.totals[regime])


def no_totals(system: System) -> plain.Totals:
    return plain.Totals(
        np.zeros(len(system.theta)), np.zeros((len(system.chemistry.volumes), len(system.table)))
    )


_FAILED: list[bool] = []


def stepper_for(system: System) -> plain.Stepper:
    """The compiled one, once it has shown that it runs."""
    if not _FAILED:
        with compiling("The reactions' loop"):
            from sim.river.kinetics import compiled

            stepper, layout = compiled.Stepper(system), system.equations.layout
            u, w = np.empty((0, len(layout.signals))), np.empty((0, len(system.memory)))
            stepper.advance(
                np.zeros(layout.n_states), u, system.given(_NO_STEPS), w, _NO_STEPS, no_totals(system)
            )
            return stepper
        _FAILED.append(True)
    return plain.Stepper(system)
