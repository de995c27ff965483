"""What every answer starts from, and where it goes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from aliran.physics.base import PhysicalSettings
from aliran.physics.river import RiverSettings
from aliran.physics.substances import Bod
from aliran.pipeline.estimators import Lineup
from aliran.pipeline.plan import Plan
from aliran.pipeline.samples import as_record
from aliran.result import Note, add_table
from estimation.answers.compliance import Limit
from estimation.answers.weights import shares
from estimation.case import Case
from estimation.record import Record
from sim.arrays import Array
from sim.model import Model
from sim.units import DAY_S

_MOST_STATES = 1200


@dataclass(frozen=True, eq=False)
class Inquiry:
    result: xr.Dataset
    plan: Plan
    case: Case
    lineup: Lineup
    notes: list[Note] = field(default_factory=list)

    @cached_property
    def end_s(self) -> float:
        """Where the record ends, and any forecast starts."""
        return max(float(self.case.times_s[-1]) - self.plan.scenario.estimation.forecast_days * DAY_S, 0.0)

    @cached_property
    def weights(self) -> Array:
        """The share of the record that each saved time stands for."""
        return shares(self.case.times_s, end=self.end_s)

    @cached_property
    def readings(self) -> Record:
        """The case's readings, and those that drive the model."""
        plan, table = self.plan, self.plan.context.observations
        if table is None:
            return self.case.record
        return as_record(plan.scenario, table, plan.outputs, plan.context.start)

    @cached_property
    def limits(self) -> dict[str, Limit]:
        standard, units = self.plan.scenario.standard, self.plan.model.variables
        bounds, limits = dict(standard.class_limits()) | standard.limits, {}
        for variable in (v for v in units if v in bounds):
            low, high = bounds[variable].in_unit(units[variable])
            if high and variable not in standard.limits:
                high *= self._as_modelled(variable)
            limits[variable] = Limit(-np.inf if low is None else low, np.inf if high is None else high)
        return limits

    def estimate(self, name: str) -> tuple[Array, Array]:
        """The main estimator's mean and standard deviation of one of the result's arrays."""
        main = self.result.attrs["main_estimator"]
        mean, sd = (self.result[key].sel(estimator=main).to_numpy() for key in (name, f"{name}_sd"))
        return mean.astype(float), sd.astype(float)

    def regridded(self, settings: PhysicalSettings, cells: int) -> Model:
        """A river for this run, on a second-order grid of about so many cells."""
        keys = {
            "scheme": "second_order",
            "cell_length_m": self.plan.model.length_m / cells,
            "time_step_s": None,
        }
        return settings.model_copy(update=keys).build(self.plan.context)

    def km(self, x_m: float) -> float:
        return round(self.plan.scenario.physics.kilometre(x_m), 6)

    def time(self, seconds: float) -> pd.Timestamp:
        return (self.plan.context.start + pd.Timedelta(seconds=seconds)).round("s")

    def add(self, table: str, rows: Iterable[Mapping[str, Any]] | pd.DataFrame) -> None:
        if len(frame := pd.DataFrame(rows)):
            add_table(self.result, table, frame)

    def affords(self, what: str) -> bool:
        """Whether more passes of the filter are worth their time. If not, a note says so."""
        states = len(self.lineup.reference.P0)
        if states > _MOST_STATES:
            self.leave_out(
                f"{what} would take many passes of a filter of {states:,} states. "
                "Raise model.cell_length_m, or give reduction.methods, so that a smaller one can stand in."
            )
        return states <= _MOST_STATES

    def leave_out(self, text: str) -> None:
        self.notes.append(Note("left_out", text))

    def _as_modelled(self, variable: str) -> float:
        """A class limits five-day BOD. This is the factor to the BOD that the model carries."""
        settings = self.plan.scenario.physics
        keys = settings.substances[variable] if isinstance(settings, RiverSettings) else None
        if not (isinstance(keys, Bod) and keys.measure == "ultimate"):
            return 1.0
        factor = -1 / np.expm1(-5 * keys.bottle_rate_per_day)
        text = (
            f"The class limits five-day BOD. For the model's ultimate BOD it is {factor:.3g} times as high."
        )
        self.notes.append(Note("assumption", text))
        return float(factor)
