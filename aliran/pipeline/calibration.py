"""Calibration of a scenario's keys."""

import xarray as xr

from aliran.errors import InputError
from aliran.pipeline.plan import Plan, build_model
from aliran.scenario.schema import Scenario
from estimation import Calibration, MeasurementError
from estimation.result import get_table
from sim import Process


def calibration_of(plan: Plan) -> Calibration | None:
    scenario = plan.scenario
    if not scenario.calibration.enabled:
        return None
    method = scenario.calibration.method or ("misfit" if scenario.is_hydraulic else "likelihood")
    if method == "misfit" and scenario.is_fitted:
        raise InputError(
            "calibration.method: misfit needs given noise. Choose likelihood, or set estimation.noise=given."
        )
    if method == "likelihood" and not plan.full:
        raise InputError(
            "calibration.enabled: calibration needs the full filter, which this run skips. "
            "Calibrate with a larger model.cell_length_m and run the calibrated.yaml on the fine grid, "
            "or set estimation.full=true."
        )
    if not plan.measured or not scenario.stations:
        raise InputError(
            "calibration.enabled: there are no readings to fit, apart from those that drive the model."
        )

    def build(values: dict[str, float]) -> tuple[Process, dict[str, MeasurementError]]:
        try:
            trial = scenario.with_values(values)
            return build_model(trial, plan.context), plan.errors(trial)
        except InputError as error:
            setting = ", ".join(f"{key}={value:.4g}" for key, value in values.items())
            raise InputError(
                f"calibration.parameters: their ranges allow {setting}, which cannot run. "
                f"Narrow low and high. The fault was: {error}"
            ) from error

    return Calibration(
        build,
        {p.key: (scenario.value(p.key), p.low, p.high) for p in scenario.calibration.parameters},
        method,
    )


def calibrated(scenario: Scenario, result: xr.Dataset) -> Scenario:
    """The scenario that repeats the result without calibrating. A rejected calibration changes no value."""
    table = get_table(result, "calibration")
    values = (
        dict(zip(table["key"], table["fitted"].tolist(), strict=True))
        if result.attrs["calibration_accepted"]
        else {}
    )
    errors = {row.variable: row.per_km for row in get_table(result, "ungauged_errors").itertuples()}
    return scenario.with_values(
        values | {"calibration.enabled": False, "estimation.ungauged_error_per_km": errors}
    )
