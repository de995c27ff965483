"""What a run would do, in sentences."""

from aliran.physics import SystemFile
from aliran.pipeline import readings
from aliran.pipeline.memory import memory_gb, total_gb
from aliran.pipeline.plan import Plan, make_plan
from aliran.scenario.schema import Scenario
from estimation.result import Note
from sim.messages import Message


def describe(scenario: Scenario) -> list[str]:
    """Reads the files and builds the model, so it raises whatever a run would raise at its start."""
    if isinstance(scenario.model, SystemFile):
        system = scenario.model.load()
        shape = f"{system.n_states:,} states, {system.n_inputs} inputs and {system.n_outputs} outputs"
        return [f"Model: a linear system with {shape}.", f"Reduced models: {_reduced(scenario) or 'none'}."]
    plan = make_plan(scenario)
    model = plan.model
    lines = [
        f"Model: {model.length_m / 1000:g} km, "
        + (
            "with no physics."
            if model.is_bare
            else f"{model.n_states:,} states, {model.steps:,} steps of {model.dt:g} s."
        ),
        f"Noise: {'fitted to the record' if scenario.is_fitted else 'as given'}.",
        f"Variables: {', '.join(model.variables)}.",
        f"Stations: {', '.join(plan.stations) or 'none'}.",
        _data(plan),
        f"Estimators: {_estimators(plan)}.",
        f"Saved: {plan.size.n_positions:,} positions, at up to {plan.size.n_times:,} times.",
        f"Memory: about {total_gb(memory_gb(scenario, plan.size, plan.full)):.1f} GB.",
    ]
    if scenario.calibration.enabled:
        lines.append(
            f"Calibrates: {', '.join(parameter.key for parameter in scenario.calibration.parameters)}."
        )
    lines += [f"Warning: {text}" for text in model.warnings]
    return lines + [f"{_heading(note)}: {note.text}" for note in plan.notes]


def _heading(note: Note) -> str:
    if Message.of(note.text).code.startswith("geography."):
        return "Warning" if note.kind == "warning" else "Network"
    return "Assumed" if note.kind == "assumption" else "Observations"


def _data(plan: Plan) -> str:
    scenario, table = plan.scenario, plan.context.observations
    if table is None:
        read = ", ".join(readings.twin_variables(scenario)) or "nothing"
        return f"Data: a synthetic twin of {scenario.twin.duration_days:g} days, with readings of {read}."
    first, last = (time.tz_convert(scenario.timezone) for time in (table["time"].min(), table["time"].max()))
    return (
        f"Data: {len(table):,} observations at {table['station'].nunique()} stations, "
        f"from {first:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M} ({scenario.timezone})."
    )


def _estimators(plan: Plan) -> str:
    names = [
        *["open_loop"] * (not plan.model.is_bare),
        *["full"] * plan.full,
        *["smoother"] * (plan.full and plan.scenario.estimation.smoother),
        *[f"ensemble-{plan.scenario.estimation.ensemble.members}"] * plan.scenario.runs_ensemble,
    ]
    listed = ", ".join(filter(None, [*names, _reduced(plan.scenario)]))
    return listed if plan.full else f"{listed} (the full filter and the smoother are skipped)"


def _reduced(scenario: Scenario) -> str:
    asked = scenario.reduction
    if asked.methods and (asked.tolerance or asked.extra_error_share):
        return f"{', '.join(asked.methods)} at the lowest order that will do"
    return ", ".join(f"{method}-{order}" for method in asked.methods for order in asked.orders)
