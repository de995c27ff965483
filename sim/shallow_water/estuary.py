"""The description of an estuary, and the model that follows from it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from sim.arrays import Array
from sim.model import Input, Model
from sim.shallow_water import scheme
from sim.shallow_water.boundary import Boundary
from sim.shallow_water.geometry import Grid, Profile
from sim.statespace import StateSpace
from sim.units import DAY_S

VARIABLES = {"water_level": "m", "velocity": "m/s", "discharge": "m3/s"}
MAX_CELLS = 200_000
MAX_CORRELATION_LENGTHS = 200

_SEMIDIURNAL_S = 44_714.0
_LARGEST_TIDE_SHARE = 0.5
_POINTS_PER_WAVE = 20
_STILL_SEA, _WALL = Boundary("water_level"), Boundary("discharge")


@dataclass(frozen=True, kw_only=True)
class Estuary:
    """A channel from the sea, at x = 0, to its head. Velocity and discharge are positive towards the sea."""

    length_m: float
    depth_m: float | Profile
    width_m: float | Profile
    friction_per_s: float
    cell_length_m: float
    """The grid takes the nearest cell length that fits the channel."""
    time_step_s: float
    theta: float = 0.55
    """The weight of a step's end. 0.5 is of second order; a little more damps waves that the grid makes."""
    gravity_m_per_s2: float = 9.81
    sea: Boundary = _STILL_SEA
    head: Boundary = _WALL
    velocity_drift_m_per_s_per_sqrt_s: float = 0.0
    """Unknown forces, such as wind, change the velocity in a short time t by this times sqrt(t)."""
    velocity_correlation_m: float | None = None
    """The length of those forces' Gaussian correlation. By default a quarter of the channel."""

    def __post_init__(self) -> None:
        for name in ("length_m", "cell_length_m", "time_step_s", "gravity_m_per_s2"):
            if not 0 < getattr(self, name) < np.inf:
                raise ValueError(f"{name} must be positive, not {getattr(self, name)}.")
        for name in ("friction_per_s", "velocity_drift_m_per_s_per_sqrt_s"):
            if not 0 <= getattr(self, name) < np.inf:
                raise ValueError(f"{name} must be zero or positive, not {getattr(self, name)}.")
        if not 0.5 <= self.theta <= 1:
            raise ValueError(f"theta must be from 0.5, below which waves grow, to 1, not {self.theta}.")
        if not self.length_m / MAX_CELLS <= self.cell_length_m <= self.length_m / 2:
            raise ValueError(
                f"cell_length_m must be from {self.length_m / MAX_CELLS:g} to {self.length_m / 2:g} "
                f"for this channel, not {self.cell_length_m:g}."
            )
        if not self._correlation_m >= (shortest := self.length_m / MAX_CORRELATION_LENGTHS):
            raise ValueError(f"The velocity's correlation length must be at least {shortest:g} m here.")
        if not (self._grid(1).section_m2(np.array([self.length_m])) > 1e-6).all():
            raise ValueError(
                "The channel narrows to nothing before its head. Give a longer narrowing length."
            )

    def discretize(self, duration_s: float, refinement: int = 1) -> Model:
        """The model from time 0 to `duration_s`, with cells and step both `refinement` times finer."""
        if not (0 <= duration_s < np.inf and refinement >= 1 and refinement == int(refinement)):
            raise ValueError(
                "The duration must not be negative and the refinement must be a whole number from 1, "
                f"unlike {duration_s} s and {refinement}."
            )
        grid, dt = self._grid(int(refinement)), self.time_step_s / refinement
        ends, water = (self.sea, self.head), self._water(grid, dt)
        regime = scheme.with_noise(water, grid, ends, self._kicks(grid, dt), dt)
        x0 = scheme.start(water, ends, dt, self._is_anchored)
        return Model(
            dt=dt,
            steps=max(1, int(np.ceil(duration_s / dt - 1e-7))),
            length_m=self.length_m,
            variables=dict(VARIABLES),
            regimes=(regime,),
            inputs=(Input("sea", self.sea.variable), Input("head", self.head.variable)),
            forcing=lambda steps: np.column_stack([end.known((steps + 1) * dt, dt) for end in ends]),
            x0=np.pad(x0, (0, regime.G.shape[1])),
            spin_up_steps=int(np.ceil(self._spin_up_s / dt)),
            facts=tuple(self._facts(grid, dt)),
            warnings=tuple(self._warnings(grid, dt)),
        )

    def boundary_system(self, positions_m: Sequence[float]) -> StateSpace:
        """The water's states alone, from the boundary at the sea to the sum of the levels at these places."""
        grid = self._grid(1)
        E, A, B = self._water(grid, self.time_step_s)
        C = grid.readout("water_level", np.asarray(positions_m)).sum(axis=0)
        return StateSpace(
            A, B[:, [0]], C, dt=self.time_step_s, E=E, input_names=["sea"], output_names=["water_level"]
        )

    def _grid(self, refinement: int) -> Grid:
        levels = (self.sea.is_level, self.head.is_level)
        shape = Profile.of(self.depth_m), Profile.of(self.width_m)
        return Grid.fit(self.length_m, self.cell_length_m, refinement, levels, *shape)

    def _water(self, grid: Grid, dt: float) -> scheme.ThetaScheme:
        return scheme.theta_scheme(grid, dt, self.theta, self.friction_per_s, self.gravity_m_per_s2)

    def _kicks(self, grid: Grid, dt: float) -> Array:
        if not self.velocity_drift_m_per_s_per_sqrt_s:
            return np.empty((len(grid.x_m), 0))
        patterns = scheme.smooth_patterns(grid, self._correlation_m)
        return self.velocity_drift_m_per_s_per_sqrt_s * np.sqrt(dt) * patterns

    @property
    def _correlation_m(self) -> float:
        return self.length_m / 4 if self.velocity_correlation_m is None else self.velocity_correlation_m

    @property
    def _is_anchored(self) -> bool:
        """Two discharges leave the level open; two levels leave the flow open unless friction limits it."""
        return self.sea.is_level != self.head.is_level or (self.sea.is_level and self.friction_per_s > 0)

    @property
    def _spin_up_s(self) -> float:
        """In two days a random walk that keeps up with the tide has spread as wide as the tide."""
        memory = max(self.sea.memory_s or 0, self.head.memory_s or 0)
        return float(np.clip(3 * memory, 2 * DAY_S, 365 * DAY_S))

    def _wave_speeds(self, grid: Grid) -> Array:
        return np.sqrt(self.gravity_m_per_s2 * grid.depth.at(grid.x_m))

    def _facts(self, grid: Grid, dt: float) -> Iterator[str]:
        yield (
            f"Levels are computed at {grid.is_level.sum()} points, {grid.cell_m:,.0f} m apart, in steps of "
            f"{dt:g} s. A wave crosses up to {self._wave_speeds(grid).max() * dt / grid.cell_m:.2g} cells a "
            f"step; the implicit scheme (theta {self.theta:g}) is stable at any step."
        )
        yield "Velocity and discharge are positive towards the sea."

    def _warnings(self, grid: Grid, dt: float) -> Iterator[str]:
        period = min((wave.period_s for wave in (*self.sea.tide, *self.head.tide)), default=_SEMIDIURNAL_S)
        longest_step = period / _POINTS_PER_WAVE
        if dt > longest_step:
            yield (
                f"Steps of {dt:g} s distort a tide of {period / 3600:.3g} h. "
                f"Use a time_step_s of at most {int(longest_step)}."
            )
        if grid.cell_m > (longest_cell := self._wave_speeds(grid).min() * longest_step):
            yield (
                f"Cells of {grid.cell_m:,.0f} m distort a tide of {period / 3600:.3g} h where the water is "
                f"shallowest. Use a cell_length_m of at most {int(longest_cell)}."
            )
        amplitude = sum(
            abs(wave.amplitude) for end in (self.sea, self.head) if end.is_level for wave in end.tide
        )
        if amplitude > _LARGEST_TIDE_SHARE * (shallowest := grid.depth.at(grid.x_m).min()):
            yield (
                f"The tide reaches {amplitude:g} m, and the channel is only {shallowest:.3g} m deep where it "
                "is shallowest. The linear model does not hold there: check the depths."
            )
        if not self._is_anchored:
            yield (
                "These boundaries settle no steady state, so the water starts at rest at level 0. "
                "Give a level at one end and a discharge at the other, or two levels and some friction."
            )


def paper_system() -> StateSpace:
    """The 30 states of Arif et al. (2019), from the sea level to state 15, the level 30 km inland."""
    cell_m = 60_000 / 14
    estuary = Estuary(
        length_m=14.5 * cell_m,
        depth_m=10,
        width_m=1,
        friction_per_s=2e-4,
        cell_length_m=cell_m,
        time_step_s=360,
        theta=0.5,
        gravity_m_per_s2=9.8,
    )
    return estuary.boundary_system([30_000]).explicit()
