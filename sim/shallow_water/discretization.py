"""From an estuary's description to its model."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from sim.arrays import Array
from sim.messages import Message
from sim.model import Input, Model
from sim.series import Series
from sim.shallow_water.boundary import Boundary
from sim.shallow_water.description import VARIABLES, EstuaryDescription
from sim.shallow_water.scheme import ThetaScheme, smooth_patterns, start, theta_scheme, with_noise
from sim.shallow_water.staggered_grid import StaggeredGrid
from sim.shallow_water.wording import say
from sim.statespace import StateSpace
from sim.tides.ends import TidalEnds
from sim.tides.record import too_coarse
from sim.units import DAY_S, HOUR_S

_SEMIDIURNAL_S = 44_714.0
_LARGEST_TIDE_SHARE = 0.5
_POINTS_PER_WAVE = 20


def discretize(estuary: EstuaryDescription, duration_s: float, refinement: int) -> Model:
    if not (0 <= duration_s < np.inf and refinement >= 1 and refinement == int(refinement)):
        raise ValueError(
            "The duration must not be negative and the refinement must be a whole number from 1, "
            f"unlike {duration_s} s and {refinement}."
        )
    grid, dt = _grid(estuary, int(refinement)), estuary.time_step_s / refinement
    ends, water = (estuary.sea, estuary.head), _water(estuary, grid, dt)
    regime = with_noise(water, grid, ends, _kicks(estuary, grid, dt), dt)
    x0 = start(water, ends, dt, estuary.is_anchored)
    return Model(
        dt=dt,
        steps=max(1, int(np.ceil(duration_s / dt - 1e-7))),
        length_m=estuary.length_m,
        variables=dict(VARIABLES),
        regimes=(regime,),
        inputs=(Input("sea", estuary.sea.variable), Input("head", estuary.head.variable)),
        forcing=partial(_forcing, ends, dt),
        x0=np.pad(x0, (0, regime.G.shape[1])),
        spin_up_steps=int(np.ceil(_spin_up_s(estuary) / dt)),
        facts=tuple(_facts(estuary, grid, dt)),
        warnings=tuple(_warnings(estuary, grid, dt)),
        tidal_ends=_tidal_ends(estuary, grid, dt),
    )


def boundary_system(estuary: EstuaryDescription, positions_m: Sequence[float]) -> StateSpace:
    grid, dt = _grid(estuary, 1), estuary.time_step_s
    E, A, B = _water(estuary, grid, dt)
    C = grid.readout("water_level", np.asarray(positions_m)).sum(axis=0)
    return StateSpace(A, B[:, [0]], C, dt=dt, E=E, input_names=["sea"], output_names=["water_level"])


def _grid(estuary: EstuaryDescription, refinement: int) -> StaggeredGrid:
    levels = (estuary.sea.is_level, estuary.head.is_level)
    return StaggeredGrid.fit(estuary.length_m, estuary.cell_m, refinement, levels, *estuary.profiles)


def _water(estuary: EstuaryDescription, grid: StaggeredGrid, dt: float) -> ThetaScheme:
    return theta_scheme(grid, dt, estuary.theta, estuary.friction_per_s, estuary.gravity_m_per_s2)


def _kicks(estuary: EstuaryDescription, grid: StaggeredGrid, dt: float) -> Array:
    if not (drift := estuary.velocity_drift_m_per_s_per_sqrt_s):
        return np.empty((len(grid.x_m), 0))
    return drift * np.sqrt(dt) * smooth_patterns(grid, estuary.correlation_m)


def _forcing(ends: Sequence[Boundary], dt: float, steps: Array) -> Array:
    return np.column_stack([end.known((steps + 1) * dt, dt) for end in ends])


def _tidal_ends(estuary: EstuaryDescription, grid: StaggeredGrid, dt: float) -> TidalEnds:
    sea, head = ends = estuary.sea, estuary.head
    return TidalEnds(
        forcing=partial(_forcing, ends, dt),
        records={column: end.record for column, end in enumerate(ends) if end.record},
        sea_drifts=sea.is_level and sea.drift_per_sqrt_s > 0,
        sea_fades=sea.memory_s is not None,
        sea_is_steady=not sea.tide and Series.of(sea.value).is_constant,
        check_amplitude=partial(_large_tide, grid),
        until=lambda t: _tidal_ends(replace(estuary, sea=sea.until(t), head=head.until(t)), grid, dt),
    )


def _spin_up_s(estuary: EstuaryDescription) -> float:
    """In two days a random walk that keeps up with the tide has spread as wide as the tide."""
    memory = max(estuary.sea.memory_s or 0, estuary.head.memory_s or 0)
    return float(np.clip(3 * memory, 2 * DAY_S, 365 * DAY_S))


def _wave_speeds(estuary: EstuaryDescription, grid: StaggeredGrid) -> Array:
    return np.sqrt(estuary.gravity_m_per_s2 * grid.depth.at(grid.x_m))


def _facts(estuary: EstuaryDescription, grid: StaggeredGrid, dt: float) -> Iterator[Message]:
    points, courant = grid.is_level.sum(), _wave_speeds(estuary, grid).max() * dt / grid.cell_m
    yield say("grid", points=points, cell_m=grid.cell_m, step_s=dt, courant=courant, theta=estuary.theta)
    yield say("sign")


def _warnings(estuary: EstuaryDescription, grid: StaggeredGrid, dt: float) -> Iterator[Message]:
    ends = (estuary.sea, estuary.head)
    period = min((wave.period_s for end in ends for wave in end.tide), default=_SEMIDIURNAL_S)
    if dt > (longest_step := period / _POINTS_PER_WAVE):
        yield say("long_steps", step_s=dt, period_h=period / HOUR_S, most_s=int(longest_step))
    if grid.cell_m > (longest_cell := _wave_speeds(estuary, grid).min() * longest_step):
        yield say("long_cells", cell_m=grid.cell_m, period_h=period / HOUR_S, most_m=int(longest_cell))
    levels = [end for end in ends if end.is_level]
    gauged = max((np.ptp(Series.of(end.value).values) / 2 for end in levels), default=0.0)
    yield from _large_tide(grid, round(gauged, 2) + sum(abs(w.amplitude) for end in levels for w in end.tide))
    sea = Series.of(estuary.sea.value)
    shows_tide = estuary.sea.is_level and not (estuary.sea.tide or sea.is_constant)
    if shows_tide and (interval_s := too_coarse(sea.times_s)):
        yield say("coarse_sea", interval_h=interval_s / HOUR_S)
    if not estuary.is_anchored:
        yield say("no_steady_state")


def _large_tide(grid: StaggeredGrid, amplitude_m: float) -> Iterator[Message]:
    if amplitude_m > _LARGEST_TIDE_SHARE * (shallowest := grid.depth.at(grid.x_m).min()):
        yield say("large_tide", amplitude_m=amplitude_m, depth_m=shallowest)
