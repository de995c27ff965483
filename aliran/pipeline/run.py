"""A run from start to end: a scenario becomes the arguments of `estimation.compare`."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd
import xarray as xr

from aliran.pipeline import readings
from aliran.pipeline.calibration import fit_scenario
from aliran.pipeline.plan import Plan, build_model, make_plan
from aliran.pipeline.questions import questions_of, reduction_study
from aliran.scenario import dump_scenario
from aliran.scenario.schema import Scenario
from estimation import compare, compare_reductions
from estimation.result import Note, add_notes, add_table, all_notes

Progress = Callable[[str], None]


def compute(scenario: Scenario, progress: Progress = lambda text: None) -> xr.Dataset:
    if scenario.model.kind == "file":
        result = compare_reductions(reduction_study(scenario, scenario.model.load()), progress)
        notes = [Note("assumption", text) for text in scenario.assumptions]
    else:
        progress("Building the model")
        result, notes = _estimate(make_plan(scenario), progress)
    result.attrs |= {
        "title": scenario.heading,
        "description": scenario.description,
        "scenario": dump_scenario(scenario),
    }
    add_notes(result, [*notes, *all_notes(result)])
    return result


def _estimate(plan: Plan, progress: Progress) -> tuple[xr.Dataset, list[Note]]:
    observed, notes, fit = plan.readings(), list(plan.notes), None
    if plan.scenario.calibration.enabled:
        fit = fit_scenario(plan, observed, progress)
        fitted = plan.scenario.with_values(fit.values | {"calibration.enabled": False})
        plan = replace(plan, scenario=fitted, model=build_model(fitted, plan.context))
        notes += [Note("warning", text) for text in fit.warnings]

    scenario = plan.scenario
    questions, assumed = questions_of(scenario)
    result = compare(
        plan.model,
        plan.stations,
        observed,
        plan.estimators(),
        errors=readings.errors_of(scenario, plan.model.variables, plan.context.observations),
        validation=scenario.validation.describe(),
        questions=questions,
        period=plan.period,
        resolution=plan.resolution,
        learn_usual_loads=scenario.estimation.learn_usual_loads,
        seed=scenario.seed,
        progress=progress,
        warn=False,
    )
    result.attrs["model_kind"] = scenario.model.kind
    if scenario.physics.landmarks:
        landmarks = pd.DataFrame(list(scenario.physics.landmarks), columns=["name", "kind", "x_m"])
        add_table(result, "landmarks", landmarks.assign(km=plan.model.topology.km(landmarks["x_m"])))
    if fit:
        add_table(result, "calibration", fit.table)
        result.attrs |= {
            "calibrated": dump_scenario(scenario),
            "log_likelihood_start": fit.start_log_likelihood,
            "log_likelihood_fitted": fit.log_likelihood,
        }
    return result, notes + assumed
