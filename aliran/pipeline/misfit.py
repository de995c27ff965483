"""Readings that the estimate cannot follow, or that sway it, and what to do about them."""

import numpy as np
import xarray as xr
from scipy.stats import median_abs_deviation

from aliran.pipeline.plan import Plan
from aliran.result import Note
from estimation.case import Case
from estimation.record import Record
from sim.arrays import Array
from sim.quantities import long_name

_MISFIT_SD, _MISFIT_STANDARD_ERRORS = 2.0, 4.0
_EXTREME_FACTOR = 10.0
_FEWEST_READINGS = 3
_MOST_NAMED = 4


def misfit_warnings(result: xr.Dataset, plan: Plan, case: Case) -> list[Note]:
    texts = [_missed(result, plan, case, variable) for variable in plan.model.variables]
    texts += [_extremes(result, plan, v) for v in plan.model.variables if v in plan.model.nonnegative]
    return [Note("warning", text) for text in texts if text]


def _missed(result: xr.Dataset, plan: Plan, case: Case, variable: str) -> str:
    """Where the main estimate keeps to one side of the readings."""
    estimate = result[f"{variable}_station"].sel(estimator=result.attrs["main_estimator"]).to_numpy()
    gaps = {}
    for i, station in enumerate(case.outputs.stations):
        read = case.record[case.record.output == case.outputs.at_stations(variable).start + i]
        if gap := _usual_gap(read, estimate[case.rows(read.time_s), i]):
            gaps[station] = gap
    if not gaps:
        return ""
    worst = sorted(gaps, key=lambda station: -abs(gaps[station]))
    places = _listed([f"{name} ({gaps[name]:+.2g} {plan.model.variables[variable]})" for name in worst])
    remedy = _remedy(plan, variable)
    return f"The estimate of {long_name(variable)} usually misses the readings at {places}. {remedy}"


def _usual_gap(read: Record, estimate: Array) -> float:
    """The median of estimate less reading; 0 where the readings' error or their scatter explains it."""
    if len(read) < _FEWEST_READINGS:
        return 0.0
    gap = estimate - read.value
    # An estimate on the stated side of a limit agrees with it.
    gap[gap * read.bound > 0] = 0
    standard_error = median_abs_deviation(gap, scale="normal") / np.sqrt(len(gap))
    explained = max(_MISFIT_SD * np.median(read.sd), _MISFIT_STANDARD_ERRORS * standard_error)
    return float(np.median(gap)) if abs(np.median(gap)) > explained else 0.0


def _remedy(plan: Plan, variable: str) -> str:
    if plan.scenario.model.kind != "river":
        return "Check the gauges' datums and positions, or calibrate the depth and the friction."
    key = f"model.substances.{variable}.unknown_load"
    if any(load.variable == variable and load.end_m > load.start_m for load in plan.model.loads):
        return f"Check the known loads and the rates, or give {key} more zones or a wider spread."
    return f"Check the known loads and the rates, or set {key}.sd_kg_per_km_per_day to let it follow them."


def _extremes(result: xr.Dataset, plan: Plan, variable: str) -> str:
    """Surprising readings that could be a slip of the decimal mark. One of them can outweigh all the rest."""
    observed = result[f"{variable}_observed"].to_series()
    high = observed > _EXTREME_FACTOR * observed.groupby("station").transform("median")
    found = observed[high & result[f"{variable}_surprising"].to_series()].sort_values(ascending=False)
    if found.empty:
        return ""
    days = found.index.get_level_values("time").tz_localize("UTC").tz_convert(plan.scenario.timezone)
    stations = found.index.get_level_values("station")
    readings = [
        f"{value:g} {plan.model.variables[variable]} at {station} on {day:%Y-%m-%d}"
        for value, station, day in zip(found, stations, days, strict=True)
    ]
    return (
        f"Some {long_name(variable)} is over {_EXTREME_FACTOR:g} times its station's median: "
        f"{_listed(readings)}. Such a reading is used, and can sway the mean loads, the cuts and the "
        "estimate far beyond their ranges. Check it against the laboratory's record."
    )


def _listed(items: list[str]) -> str:
    more = len(items) - _MOST_NAMED
    return ", ".join(items[:_MOST_NAMED]) + f" and {more:,} more" * (more > 0)
