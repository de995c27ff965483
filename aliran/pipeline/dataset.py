"""The arrays of a result: estimates, observations and a twin's truth, with their coordinates."""

from importlib.metadata import PackageNotFoundError, version
from platform import python_version
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from aliran import __version__
from aliran.pipeline.plan import Plan
from aliran.result import RESULT_FORMAT_VERSION, Note, add_table
from aliran.scenario import dump_scenario
from aliran.scenario.schema import Scenario
from estimation.estimate import Estimate
from estimation.record import Record, within
from sim.arrays import Array
from sim.quantities import cf_unit, long_name
from sim.river.substances import OXYGEN

_LIBRARIES = ("numpy", "scipy", "numba", "cvxpy", "xarray", "pandas", "hydra-core")
_FIELD, _STATIONS = ("estimator", "time", "x"), ("estimator", "time", "station")
_LOADS = ("estimator", "time", "load")
_KG_PER_DAY = cf_unit("kg/day")


def empty_result(scenario: Scenario, n_states: int, synthetic: bool) -> xr.Dataset:
    versions = [f"python {python_version()}", f"aliran {__version__}"]
    versions += [f"{name} {_version(name)}" for name in _LIBRARIES]
    return xr.Dataset(
        attrs={
            "Conventions": "CF-1.11",
            "format_version": RESULT_FORMAT_VERSION,
            "title": scenario.heading,
            "description": scenario.description,
            "source": "aliran: synthetic twin experiment, not measurements" if synthetic else "aliran",
            "synthetic": int(synthetic),
            "timezone": scenario.timezone,
            "states": n_states,
            "versions": ", ".join(versions),
            "scenario": dump_scenario(scenario),
        }
    )


def _version(name: str) -> str:
    try:
        return version(name)
    except PackageNotFoundError:
        return "not installed"


def add_places(result: xr.Dataset, plan: Plan, times_s: Array, estimators: list[str]) -> None:
    outputs, settings, loads = plan.outputs, plan.scenario.physics, plan.model.loads
    start = plan.context.start.tz_convert(None).as_unit("ns")
    result.coords["estimator"] = estimators
    result.coords["time"] = (
        "time",
        start + pd.to_timedelta(np.round(times_s * 1e6).astype(np.int64), "us"),
        {"long_name": "time in UTC"},
    )
    result.coords["station"] = np.array(list(outputs.stations), dtype=str)
    for prefix, dim, x_m in (("", "x", outputs.x_m), ("station_", "station", outputs.station_x_m)):
        km = np.array([settings.kilometre(x) for x in x_m.tolist()]).round(9)
        result.coords[f"{prefix}x"] = (dim, x_m, {"units": "m", "long_name": "distance along the channel"})
        result.coords[f"{prefix}km"] = (
            dim,
            km,
            {"units": "km", "long_name": "kilometre, as the scenario counts it"},
        )
    if loads:
        result.coords["load_zone"] = ("load", [load.zone for load in loads])
        result.coords["load_variable"] = ("load", [load.variable for load in loads])
        result.coords["load_start"] = ("load", [load.start_m for load in loads], {"units": "m"})
        result.coords["load_end"] = ("load", [load.end_m for load in loads], {"units": "m"})
    if settings.landmarks:
        landmarks = pd.DataFrame(list(settings.landmarks), columns=["name", "kind", "x_m"])
        add_table(result, "landmarks", landmarks.assign(km=landmarks["x_m"].map(settings.kilometre)))
    result.attrs["model_kind"] = plan.scenario.model.kind
    if forecast_days := plan.scenario.estimation.forecast_days:
        last = result.indexes["time"][-1] - pd.Timedelta(days=forecast_days)
        result.attrs["forecast_start"] = f"{last.round('s'):%Y-%m-%dT%H:%M:%SZ}"


def add_estimate(result: xr.Dataset, plan: Plan, name: str, estimate: Estimate) -> None:
    """Fill in one estimator. Fields are kept in single precision, which halves the result."""
    index = list(result["estimator"].values).index(name)

    def fill(key: str, dims: tuple[str, ...], block: slice, attrs: dict[str, Any]) -> None:
        spread = attrs | {"long_name": f"standard deviation of {attrs['long_name']}"}
        for target, values, labels in ((key, estimate.mean, attrs), (f"{key}_sd", estimate.sd, spread)):
            if target not in result:
                shape = (result.sizes["estimator"], *values[:, block].shape)
                result[target] = (dims, np.empty(shape, np.float32 if dims == _FIELD else float), labels)
            result[target].values[index] = values[:, block]

    for variable in plan.outputs.variables:
        fill(variable, _FIELD, plan.outputs.field(variable), _attrs(plan, variable))
        fill(f"{variable}_station", _STATIONS, plan.outputs.at_stations(variable), _attrs(plan, variable))
    if plan.model.loads:
        fill("unknown_load", _LOADS, plan.outputs.loads, {"units": _KG_PER_DAY, "long_name": "unknown load"})


def add_truth(result: xr.Dataset, plan: Plan, truth: Array) -> None:
    for variable in plan.outputs.variables:
        attrs = _attrs(plan, variable, "synthetic true ")
        result[f"{variable}_true"] = (
            _FIELD[1:],
            truth[:, plan.outputs.field(variable)].astype(np.float32),
            attrs,
        )
        result[f"{variable}_station_true"] = (
            _STATIONS[1:],
            truth[:, plan.outputs.at_stations(variable)],
            attrs,
        )
    if plan.model.loads:
        attrs = {"units": _KG_PER_DAY, "long_name": "synthetic true unknown load"}
        result["unknown_load_true"] = (_LOADS[1:], truth[:, plan.outputs.loads], attrs)


def add_observations(
    result: xr.Dataset, plan: Plan, times_s: Array, shown: Record, surprising: Record
) -> None:
    def spread_out(variable: str, record: Record, values: Array, blank: Any) -> Array:
        block = plan.outputs.at_stations(variable)
        own = within(record.output, block)
        table = np.full((len(times_s), len(plan.outputs.stations)), blank)
        table[np.searchsorted(times_s, record.time_s[own]), record.output[own] - block.start] = values[own]
        return table

    dims = _STATIONS[1:]
    flags = {"flag_values": np.array([-1, 0, 1], np.int8), "flag_meanings": "below_limit plain above_limit"}
    for variable in plan.outputs.variables:
        attrs = _attrs(plan, variable, "synthetic readings of " if plan.synthetic else "measured ")
        result[f"{variable}_observed"] = (dims, spread_out(variable, shown, shown.value, np.nan), attrs)
        result[f"{variable}_flag"] = (dims, spread_out(variable, shown, shown.bound, np.int8(0)), flags)
        marks = spread_out(variable, surprising, np.ones(len(surprising), dtype=bool), False)
        result[f"{variable}_surprising"] = (
            dims,
            marks,
            {"long_name": "far from what was expected, and still used"},
        )


def mark_negatives(result: xr.Dataset, plan: Plan) -> list[Note]:
    """Mark where an estimate is below zero, and say where and when."""
    notes = []
    for variable in (v for v in plan.outputs.variables if v in plan.model.nonnegative):
        field = result[variable]
        # Rounding and the ripples of a second-order scheme around zero are not a failure of the model.
        below = field < -1e-3 * np.abs(field).max()
        result[f"{variable}_below_zero"] = (
            _FIELD,
            below.values,
            {"long_name": "the linear model does not hold here"},
        )
        result[variable].attrs["ancillary_variables"] = f"{variable}_sd {variable}_below_zero"
        names = [str(name) for name in result["estimator"].values[below.any(("time", "x")).values]]
        if names:
            main = result.attrs["main_estimator"]
            shown = main if main in names else names[0]
            text = _negative_text(result, variable, below.sel(estimator=shown), shown, names)
            notes.append(Note("warning" if shown in (main, "open_loop") else "reduction", text))
    return notes


def _negative_text(
    result: xr.Dataset, variable: str, below: xr.DataArray, shown: str, names: list[str]
) -> str:
    km = result["km"].values[below.any("time").values]
    times = (
        result.indexes["time"][below.any("x").values].tz_localize("UTC").tz_convert(result.attrs["timezone"])
    )
    event = (
        "Oxygen runs out" if variable == OXYGEN else f"The estimate of {long_name(variable)} goes below zero"
    )
    others = ", ".join(name for name in names if name != shown)
    return (
        f"{event} between km {km[0]:g} and {km[-1]:g}, first on {times[0]:%Y-%m-%d %H:%M} and last on "
        f"{times[-1]:%Y-%m-%d %H:%M}, at {100 * float(below.mean()):.2g}% of all places and times ({shown}"
        f"{'; also ' + others if others else ''}). The linear model does not hold there: "
        "read those values as zero, and treat those just downstream with caution."
    )


def _attrs(plan: Plan, variable: str, prefix: str = "") -> dict[str, Any]:
    unit = plan.model.variables[variable]
    return {"units": cf_unit(unit), "long_name": prefix + long_name(variable)}
