"""Everything that is settled before the computing starts: the period, the model, the grid and the cost."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from aliran.errors import InputError
from aliran.physics.base import Context
from aliran.pipeline import grid, samples
from aliran.pipeline.budget import Size, check_memory, runs_full_filter
from aliran.result import Note
from aliran.scenario.schema import Scenario
from estimation.record import Outputs
from sim.arrays import Array
from sim.model import Model
from sim.units import DAY_S, HOUR_S

_SHORTEST_RUN_S = HOUR_S


@dataclass(frozen=True, eq=False)
class Plan:
    scenario: Scenario
    context: Context
    model: Model
    outputs: Outputs
    times_s: Array
    size: Size
    full: bool
    """Whether the full filter runs."""
    notes: tuple[Note, ...]

    @property
    def synthetic(self) -> bool:
        return self.context.observations is None


def make_plan(scenario: Scenario) -> Plan:
    """Read the files, build the model and refuse what cannot fit."""
    table, notes = _observations(scenario)
    if table is None:
        start, sampled_s = _twin_start(scenario), scenario.twin.duration_days * DAY_S
        sample_times_s = np.empty(0)
        n_sample_times = sum(
            int(sampled_s / every) + 1 for every in set(samples.twin_intervals_s(scenario).values())
        )
        measured = samples.twin_variables(scenario)
    else:
        start = table["time"].min()
        sample_times_s = np.unique(samples.seconds_since(start, table["time"]))
        sampled_s, n_sample_times = sample_times_s[-1], len(sample_times_s)
        measured = list(samples.to_assimilate(scenario, table)["variable"].unique())
    duration_s = sampled_s + scenario.estimation.forecast_days * DAY_S
    context = Context(start, max(duration_s, _SHORTEST_RUN_S), scenario.timezone, table)
    stations = {each.name: scenario.physics.position_m(each.position_km) for each in scenario.stations}
    model = scenario.physics.build(context)

    step_s = grid.output_step_s(scenario.output, model, duration_s)
    n_times = int(duration_s / step_s) + 1 + n_sample_times
    spacing_m = grid.output_spacing_m(scenario.output, model, n_times)
    size = Size(model, n_times, len(model.variables) * (int(model.length_m / spacing_m) + 2 + len(stations)))
    full = runs_full_filter(scenario, size)
    check_memory(scenario, size, full)

    outputs = Outputs(
        tuple(model.variables), stations, grid.regular_with_end(model.length_m, spacing_m), len(model.loads)
    )
    times_s = np.union1d(grid.regular_with_end(duration_s, step_s), sample_times_s)
    notes += [Note("assumption", text) for text in scenario.assumptions]
    notes += samples.assumed_errors(scenario, measured, table)
    return Plan(scenario, context, model, outputs, times_s, size, full, tuple(notes))


def _observations(scenario: Scenario) -> tuple[pd.DataFrame | None, list[Note]]:
    if scenario.observations.path is not None:
        return samples.load_observations(scenario, scenario.observations.path)
    if scenario.observations.source:
        raise InputError(
            "observations.path is not set, and this scenario describes a real river without its records. "
            f"{scenario.observations.source.strip().removesuffix('.')}. Then add observations.path=FILE."
        )
    return None, []


def _twin_start(scenario: Scenario) -> pd.Timestamp:
    try:
        start = pd.Timestamp.fromisoformat(scenario.twin.start)
        return (start if start.tzinfo else start.tz_localize(scenario.timezone)).tz_convert("UTC")
    except ValueError as error:
        raise InputError(
            f"twin.start: {scenario.twin.start!r} is not one moment ({error}). "
            "Write it as 2024-01-31 or 2024-01-31T06:00+07:00."
        ) from error
