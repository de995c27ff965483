"""From a caller's model, stations and readings to the case that the estimators get."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from estimation.case import Case
from estimation.drainage import in_flow_order
from estimation.options import Errors, MeasurementError, Noise, Period, Resolution, Twin
from estimation.outputs import Outputs
from estimation.readings import Readings
from estimation.result import Note
from estimation.tides.checks import tide_warnings, without_faults
from estimation.tidy import as_readings, checked_table, seconds_since, usable_rows
from estimation.twin import Sampling, draw_twin
from sim.arrays import Array
from sim.process import Process


@dataclass(frozen=True, eq=False)
class Experiment:
    """A case, and what only the scorer and the result may know."""

    case: Case
    period: Period
    """With its start in UTC."""
    shown: Readings
    """The case's readings, and those that drive the model."""
    truth: Array | None
    """In a twin: times by outputs."""
    seed: int
    notes: list[Note]
    reading_times_s: Array
    """Of every reading that was handed in. The estimate is saved at each."""

    @property
    def end_s(self) -> float:
        """Where the record ends, and any forecast starts."""
        return max(float(self.case.times_s[-1]) - self.period.forecast_s, 0.0)


def set_up(
    process: Process,
    stations: Mapping[str, float],
    readings: Any,
    errors: Errors,
    noise: Noise,
    period: Period,
    resolution: Resolution,
    learn_usual_loads: bool | None,
    seed: int,
) -> Experiment:
    stations, covered_s = _checked_stations(process, stations), process.steps * process.dt
    duration_s = covered_s if period.duration_s is None else period.duration_s

    def saved(n_reading_times: int) -> tuple[Outputs, Array]:
        linear = process.linearize()
        grid = resolution.settled(linear, duration_s, n_reading_times)
        x_m, loads = grid.positions_m(linear.topology), linear.loads
        if noise == "fitted":  # the profile then passes through each station
            x_m, loads = np.union1d(x_m, list(stations.values())), ()
        return Outputs(tuple(process.variables), stations, x_m, len(loads)), grid.times_s(duration_s)

    if isinstance(readings, Twin):
        start, notes = period.in_utc(period.start or Twin.START), list[Note]()
        sampling = Sampling.of(readings, stations, duration_s - period.forecast_s)
        checked_errors(process, readings.errors, [])
        known = checked_errors(process, errors, list(readings.errors) if noise == "given" else [])
        outputs, times_s = saved(len(np.unique(np.concatenate([[], *sampling.times_s.values()]))))
        times_s, truth, used = draw_twin(readings.model, outputs, times_s, sampling, seed)
        shown, reading_times_s = used, np.unique(used.time_s)
    else:
        table = checked_table(readings, period)
        if period.start is None and table.empty:
            raise ValueError(
                "readings has no rows, so the model's time 0 is unknown. Give Period(start=...)."
            )
        start = table["time"].min() if period.start is None else period.in_utc(period.start)
        reading_times_s = np.unique(seconds_since(start, table["time"]))
        _check_cover(reading_times_s, duration_s)
        table, notes = usable_rows(table, process.variables, stations)
        table, faults = without_faults(process, table, replace(period, start=start))
        notes += faults
        read = table.loc[table["assimilated"], "variable"].unique()
        known = checked_errors(process, errors, read if noise == "given" else [])
        outputs, times_s = saved(len(reading_times_s))
        shown, truth = as_readings(table, outputs, known, start), None
        times_s, used = np.union1d(times_s, reading_times_s), shown[table["assimilated"].to_numpy(bool)]
    learns = truth is None if learn_usual_loads is None else learn_usual_loads
    if noise == "fitted":
        # Stations at one place go by name, so that the order of their list changes nothing.
        by_name = np.argsort(np.array(list(outputs.stations), dtype=str))
        rank = by_name[in_flow_order(process.linearize().topology, outputs.station_x_m[by_name])].argsort()
        used = used[np.lexsort((used.output, rank[used.output % max(len(rank), 1)], used.time_s))]
    case = replace(Case.build(process, outputs, times_s, used, known, learns), noise=noise)
    notes += tide_warnings(case, period.forecast_s) if truth is None else []
    return Experiment(
        case, replace(period, start=start, duration_s=duration_s), shown, truth, seed, notes, reading_times_s
    )


def checked_errors(process: Process, errors: Errors, read: Any) -> dict[str, MeasurementError]:
    for name in (name for name in errors if name not in process.variables):
        raise ValueError(
            f"errors has {name!r}, but the model's variables are {', '.join(process.variables)}."
        )
    for name in (name for name in read if name not in errors):
        raise ValueError(
            f"The error of {name} is not given. Add its standard deviation, as errors={{{name!r}: 0.3}}."
        )
    return {name: MeasurementError.of(error) for name, error in errors.items()}


def _checked_stations(process: Process, stations: Mapping[str, float]) -> dict[str, float]:
    for name, x_m in stations.items():
        if not 0 <= x_m <= process.length_m * (1 + 1e-12):
            raise ValueError(
                f"The station {name!r} is at {x_m:g} m. Put it between 0 and {process.length_m:g} m."
            )
    if "all" in stations:
        raise ValueError("'all' stands for the whole river in the tables. Give the station another name.")
    return {str(name): float(x_m) for name, x_m in stations.items()}


def _check_cover(times_s: Array, duration_s: float) -> None:
    if len(times_s) and (times_s[0] < 0 or times_s[-1] > duration_s + 1e-6):
        raise ValueError(
            f"The readings run from {times_s[0]:,.0f} to {times_s[-1]:,.0f} s, but the model covers 0 to "
            f"{duration_s:,.0f} s. Discretize it for longer, or leave those readings out."
        )
