"""Calibration of a scenario's keys."""

from collections.abc import Callable
from itertools import count
from typing import Any

from aliran.errors import InputError
from aliran.pipeline.plan import Plan, build_model
from aliran.pipeline.readings import errors_of
from estimation import Calibrated, MeasurementError, NoReadingsError, calibrate
from sim import Model


def fit_scenario(plan: Plan, readings: Any, progress: Callable[[str], None]) -> Calibrated:
    if not plan.full:
        raise InputError(
            "calibration.enabled: calibration needs the full filter, which this run skips. "
            "Calibrate with a larger model.cell_length_m and run the calibrated.yaml on the fine grid, "
            "or set estimation.full=true."
        )
    scenario, tries = plan.scenario, count()

    def build(values: dict[str, float]) -> tuple[Model, dict[str, MeasurementError]]:
        if (tried := next(tries)) % 100 == 0:
            progress(f"Calibrating: {tried} settings tried" if tried else "Calibrating")
        try:
            trial = scenario.with_values(values)
            model = build_model(trial, plan.context)
        except InputError as error:
            setting = ", ".join(f"{key}={value:.4g}" for key, value in values.items())
            raise InputError(
                f"calibration.parameters: their ranges allow {setting}, which cannot run. "
                f"Narrow low and high. The fault was: {error}"
            ) from error
        return model, errors_of(trial, model.variables, plan.context.observations)

    try:
        return calibrate(
            build,
            plan.stations,
            readings,
            {p.key: (scenario.value(p.key), p.low, p.high) for p in scenario.calibration.parameters},
            period=plan.period,
            learn_usual_loads=scenario.estimation.learn_usual_loads,
            seed=scenario.seed,
        )
    except NoReadingsError:
        raise InputError(
            "calibration.enabled: there are no readings to fit, apart from those that drive the model."
        ) from None
