"""The arrays of a result: estimates, observations and a twin's truth, with their coordinates."""

from collections.abc import Sequence
from importlib.metadata import PackageNotFoundError, version
from itertools import product
from platform import python_version
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from estimation.case import Case
from estimation.estimator import Estimate
from estimation.experiment import Experiment
from estimation.outputs import within
from estimation.readings import Readings
from estimation.result import RESULT_FORMAT_VERSION, add_network
from sim.arrays import Array
from sim.model import UnknownLoad
from sim.quantities import cf_unit, long_name

_LIBRARIES = ("aliran", "numpy", "scipy", "numba", "cvxpy", "xarray", "pandas", "hydra-core")
FIELD, _STATIONS = ("estimator", "time", "x"), ("estimator", "time", "station")
_LOADS = ("estimator", "time", "load")
_SPREAD = "standard deviation of "
_KG_PER_DAY = cf_unit("kg/day")


def empty_result(n_states: int, synthetic: bool = False, timezone: str = "UTC") -> xr.Dataset:
    versions = [f"python {python_version()}", *(f"{name} {_version(name)}" for name in _LIBRARIES)]
    return xr.Dataset(
        attrs={
            "Conventions": "CF-1.11",
            "format_version": RESULT_FORMAT_VERSION,
            "title": "",
            "description": "",
            "source": "aliran: synthetic twin experiment, not measurements" if synthetic else "aliran",
            "synthetic": int(synthetic),
            "timezone": timezone,
            "states": n_states,
            "versions": ", ".join(versions),
        }
    )


def _version(name: str) -> str:
    try:
        return version(name)
    except PackageNotFoundError:
        return "not installed"


def add_coordinates(
    result: xr.Dataset, experiment: Experiment, estimators: list[str], loads: Sequence[UnknownLoad]
) -> None:
    case, period, topology = experiment.case, experiment.period, experiment.case.model.topology
    outputs, start = case.outputs, period.start.tz_convert(None).as_unit("ns")
    result.coords["estimator"] = estimators
    result.coords["time"] = (
        "time",
        start + pd.to_timedelta(np.round(case.times_s * 1e6).astype(np.int64), "us"),
        {"long_name": "time in UTC"},
    )
    result.coords["station"] = np.array(list(outputs.stations), dtype=str)
    for prefix, dim, x_m in (("", "x", outputs.x_m), ("station_", "station", outputs.station_x_m)):
        result.coords[f"{prefix}x"] = (dim, x_m, {"units": "m", "long_name": "distance along the channel"})
        result.coords[f"{prefix}km"] = (
            dim,
            topology.km(x_m).round(9),
            {"units": "km", "long_name": "kilometre, as the scenario counts it"},
        )
        if topology.names:
            reach = np.array(topology.names)[topology.reach_at(x_m)]
            result.coords[f"{prefix}reach"] = (
                dim,
                reach,
                {"long_name": "the reach, from whose top km counts"},
            )
        if topology.lines:
            for name, degrees in zip(("longitude", "latitude"), topology.degrees(x_m).T, strict=True):
                result.coords[f"{prefix}{name}"] = (dim, degrees)
    if topology.names:
        add_network(result, topology)
    if loads:
        result.coords["load_zone"] = ("load", [load.zone for load in loads])
        result.coords["load_variable"] = ("load", [load.variable for load in loads])
        result.coords["load_start"] = ("load", [load.start_m for load in loads], {"units": "m"})
        result.coords["load_end"] = ("load", [load.end_m for load in loads], {"units": "m"})
    if period.forecast_s:
        result.attrs["forecast_start"] = f"{period.time(experiment.end_s):%Y-%m-%dT%H:%M:%SZ}"


def add_estimate(result: xr.Dataset, case: Case, name: str, estimate: Estimate, loads: Estimate) -> None:
    """Fill in one estimator. Fields are kept in single precision, which halves the result."""
    index, outputs = list(result["estimator"].values).index(name), case.outputs

    def fill(key: str, dims: tuple[str, ...], values: Array, attrs: dict[str, Any]) -> None:
        if key not in result:
            shape = (result.sizes["estimator"], *values.shape)
            result[key] = (dims, np.empty(shape, np.float32 if dims == FIELD else float), attrs)
        result[key].values[index] = values

    arrays = {
        "": ("", estimate.mean),
        "_sd": (_SPREAD, estimate.spread),
        "_low": ("lower end of the 95% band of ", np.maximum(estimate.quantile(0.025), case.floor)),
        "_high": ("upper end of the 95% band of ", np.maximum(estimate.quantile(0.975), case.floor)),
    }
    for variable, (ending, (prefix, values)) in product(outputs.variables, arrays.items()):
        attrs = _attrs(case, variable, prefix)
        fill(f"{variable}{ending}", FIELD, values[:, outputs.field(variable)], attrs)
        fill(f"{variable}_station{ending}", _STATIONS, values[:, outputs.at_stations(variable)], attrs)
    for ending, prefix, values in (
        (("", "", loads.mean), ("_sd", _SPREAD, loads.spread)) if loads.mean.size else ()
    ):
        fill(
            f"unknown_load{ending}",
            _LOADS,
            values,
            {"units": _KG_PER_DAY, "long_name": f"{prefix}unknown load"},
        )


def add_truth(result: xr.Dataset, case: Case, truth: Array) -> None:
    outputs = case.outputs
    for variable in outputs.variables:
        attrs = _attrs(case, variable, "synthetic true ")
        result[f"{variable}_true"] = (FIELD[1:], truth[:, outputs.field(variable)].astype(np.float32), attrs)
        result[f"{variable}_station_true"] = (_STATIONS[1:], truth[:, outputs.at_stations(variable)], attrs)
    if outputs.n_loads:
        attrs = {"units": _KG_PER_DAY, "long_name": "synthetic true unknown load"}
        result["unknown_load_true"] = (_LOADS[1:], truth[:, outputs.loads], attrs)


def add_observations(result: xr.Dataset, experiment: Experiment, surprising: Readings) -> None:
    case, shown = experiment.case, experiment.shown

    def spread_out(variable: str, readings: Readings, values: Array, blank: Any) -> Array:
        block = case.outputs.at_stations(variable)
        own = within(readings.output, block)
        table = np.full((len(case.times_s), len(case.outputs.stations)), blank)
        table[case.rows(readings.time_s[own]), readings.output[own] - block.start] = values[own]
        return table

    dims = _STATIONS[1:]
    flags = {"flag_values": np.array([-1, 0, 1], np.int8), "flag_meanings": "below_limit plain above_limit"}
    for variable in case.outputs.variables:
        attrs = _attrs(case, variable, "measured " if experiment.truth is None else "synthetic readings of ")
        result[f"{variable}_observed"] = (dims, spread_out(variable, shown, shown.value, np.nan), attrs)
        result[f"{variable}_flag"] = (dims, spread_out(variable, shown, shown.bound, np.int8(0)), flags)
        marks = spread_out(variable, surprising, np.ones(len(surprising), dtype=bool), False)
        result[f"{variable}_surprising"] = (
            dims,
            marks,
            {"long_name": "far from what was expected, and still used"},
        )


def _attrs(case: Case, variable: str, prefix: str = "") -> dict[str, Any]:
    return {"units": cf_unit(case.process.variables[variable]), "long_name": prefix + long_name(variable)}
