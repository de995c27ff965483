"""Everything that is settled before the computing starts: the period, the model, the grid and the cost."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Final

import pandas as pd

from aliran.errors import InputError
from aliran.physics.bare import BareRiver
from aliran.physics.inputs import Context
from aliran.pipeline import readings
from aliran.pipeline.daily_means import at_mean_hours, span_of
from aliran.pipeline.memory import Size, check_memory, runs_full_filter
from aliran.pipeline.predictions import places_of
from aliran.pipeline.wording import say
from aliran.scenario.noise import has_spread
from aliran.scenario.schema import Scenario
from aliran.table_files import key_of
from estimation import (
    Ensemble,
    Estimator,
    Filter,
    MeasurementError,
    OpenLoop,
    Period,
    Resolution,
    Smoother,
    Twin,
)
from estimation.result import Note
from sim import Model
from sim.river.kinetics.process import KineticRiver
from sim.units import DAY_S, HOUR_S

if TYPE_CHECKING:
    from sim.saint_venant.process import Hydraulics

_SHORTEST_RUN_S = HOUR_S


@dataclass(frozen=True, eq=False)
class Plan:
    scenario: Scenario
    context: Context
    model: "Model | KineticRiver | Hydraulics"
    stations: dict[str, float]
    period: Period
    resolution: Resolution
    size: Size
    full: bool
    """Whether the full filter runs."""
    measured: list[str]
    """The variables that have readings to assimilate."""
    places: pd.DataFrame | None
    """At which predictions are wanted."""
    notes: tuple[Note, ...]
    moved_m: dict[str, float]
    """How far each station that is placed by its coordinates lay from the river."""

    def errors(self, scenario: Scenario) -> dict[str, MeasurementError]:
        """Under fitted noise, only those that are stated."""
        names = [
            name
            for name in self.model.variables
            if name in scenario.measurement_error or not scenario.is_fitted
        ]
        return readings.errors_of(scenario, names, self.context.observations)

    def readings(self) -> pd.DataFrame | Twin:
        scenario, table = self.scenario, self.context.observations
        if table is not None:
            if scenario.observations.daily_means and not self.model.is_bare:
                table = at_mean_hours(table, self.model, self.stations, self.context.start)
            return table.assign(assimilated=~readings.drives(scenario, table))
        return scenario.twin.describe(
            model=build_model(scenario, self.context, scenario.twin.refinement),
            errors=readings.errors_of(scenario, readings.twin_variables(scenario)),
            own_intervals_h=readings.twin_intervals_h(scenario),
        )

    def covariates(self) -> dict[str, dict[str, float]]:
        """By name, and then by reach or station."""
        basin, found = self.scenario.physics.basin, {}
        for name in map(key_of, self.scenario.estimation.covariates):
            own = {
                each.name: each.covariates[name] for each in self.scenario.stations if name in each.covariates
            }
            found[name] = (basin[0].numbers.get(name, {}) if basin else {}) | own
        return found

    def estimators(self) -> list[Estimator]:
        asked, chosen = (
            self.scenario.reduction,
            list[Estimator]([] if self.model.is_bare else [OpenLoop(reduced=not self.full)]),
        )
        if self.full:
            chosen += [Filter(), Smoother()] if self.scenario.estimation.smoother else [Filter()]
        if self.scenario.runs_ensemble:
            size = self.scenario.estimation.ensemble
            chosen.append(Ensemble(size.members, size.inflation, self.scenario.seed))
        orders = [None] if asked.tolerance or asked.extra_error_share else asked.orders
        return chosen + [
            Filter(method, order, asked.tolerance, asked.extra_error_share, self.scenario.seed)
            for method in asked.methods
            for order in orders
        ]


def build_model(
    scenario: Scenario, context: Context, refinement: int = 1
) -> "Model | KineticRiver | Hydraulics":
    model = scenario.physics.build(context, refinement)
    if scenario.physics.topology:
        return model
    return replace(model, topology=model.topology.counted(*scenario.physics.ends_km))


def make_plan(scenario: Scenario) -> Plan:
    """Read the files, build the model and refuse what cannot fit."""
    scenario, table, notes = _observations(scenario)
    if table is None:
        start, sampled_s = _twin_start(scenario), scenario.twin.duration_days * DAY_S
        intervals_h = set(readings.twin_intervals_h(scenario).values())
        n_reading_times = sum(int(sampled_s / (every * HOUR_S)) + 1 for every in intervals_h)
        measured = readings.twin_variables(scenario)
    else:
        (start, end), n_reading_times = span_of(table), table["time"].nunique()
        sampled_s = round((end - start).total_seconds(), 6)
        measured = list(table.loc[~readings.drives(scenario, table), "variable"].unique())
    forecast_s = scenario.estimation.forecast_days * DAY_S
    if (places := places_of(scenario)) is not None:
        earlier = min(places["time"].min(), start) if table is not None else start
        start, sampled_s = earlier, sampled_s + (start - earlier).total_seconds()
        if places["time"].min() < start:
            raise InputError("predict.path has a time before twin.start. Start the twin earlier.")
        forecast_s = max(forecast_s, (places["time"].max() - start).total_seconds() - sampled_s)
    duration_s = sampled_s + forecast_s
    period = Period(start=start, duration_s=duration_s, forecast_s=forecast_s, timezone=scenario.timezone)
    context = Context(start, max(duration_s, _SHORTEST_RUN_S), scenario.timezone, table)
    stations, moved_m, moved = scenario.physics.locate_all({each.name: each for each in scenario.stations})
    model = build_model(scenario, context)

    resolution = scenario.output.describe().settled(model, duration_s, n_reading_times)
    n_positions = len(resolution.positions_m(model.topology))
    size = Size(model, resolution.n_times(duration_s) + n_reading_times, n_positions, len(stations))
    full = runs_full_filter(scenario, size)
    check_memory(scenario, size, full)

    notes += [*basin[0].notes, *moved] if (basin := scenario.physics.basin) else []
    notes += _direction(scenario, stations) + _unstated_effects(scenario, table, start)
    notes += [Note("assumption", text) for text in scenario.assumptions]
    notes += [] if scenario.is_fitted else readings.assumed_errors(scenario, measured, table)
    return Plan(
        scenario,
        context,
        model,
        stations,
        period,
        resolution,
        size,
        full,
        measured,
        places,
        tuple(notes),
        moved_m,
    )


def _observations(scenario: Scenario) -> tuple[Scenario, pd.DataFrame | None, list[Note]]:
    if scenario.observations.path is not None:
        return readings.load_observations(scenario, scenario.observations.path)
    if scenario.observations.source:
        raise InputError(
            "observations.path is not set, and this scenario describes a real river without its records. "
            f"{scenario.observations.source.strip().removesuffix('.')}. Then add observations.path=FILE."
        )
    return scenario, None, []


def _direction(scenario: Scenario, stations: dict[str, float]) -> list[Note]:
    """Without a model only the stations' list says which way the river flows, and it may be left unsorted."""
    river = scenario.physics
    if not isinstance(river, BareRiver) or river.first_km == river.last_km:
        return []
    first, *_, last = sorted(stations, key=stations.__getitem__)
    ends = {"first": first, "first_km": river.first_km, "last": last, "last_km": river.last_km}
    if river.is_in_order:
        # `init` asks for rising kilometres, so falling ones may be chance. The terminal shows notes on data.
        kind: Final = "assumption" if river.first_km < river.last_km else "data"
        return [Note(kind, say("flows_as_listed", **ends))]
    return [Note("warning", say("flows_by_kilometre", **ends))]


def _unstated_effects(scenario: Scenario, table: pd.DataFrame | None, start: pd.Timestamp) -> list[Note]:
    if table is None:
        return []
    notes, river = [], scenario.model
    if days := (table["time"].min() - start).days:
        notes.append(Note("data", say("starts_early", days=days)))
    if river and river.kind == "river" and not scenario.is_fitted and not has_spread(river.model_dump()):
        notes.append(Note("left_out", say("no_spread")))
    return notes


def _twin_start(scenario: Scenario) -> pd.Timestamp:
    try:
        start = pd.Timestamp.fromisoformat(scenario.twin.start)
        return (start if start.tzinfo else start.tz_localize(scenario.timezone)).tz_convert("UTC")
    except ValueError as error:
        raise InputError(
            f"twin.start: {scenario.twin.start!r} is not one moment ({error}). "
            "Write it as 2024-01-31 or 2024-01-31T06:00+07:00."
        ) from error
