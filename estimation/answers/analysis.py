"""What every answer starts from, and where it goes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd
import xarray as xr

from estimation.answers.statistics import shares
from estimation.case import Case
from estimation.estimators.filters import reference_model
from estimation.experiment import Experiment
from estimation.linear.departure import DepartureModel
from estimation.questions import Standard
from estimation.result import Note, add_table
from estimation.wording import say
from sim.arrays import Array

_MOST_STATES = 1200


@dataclass(frozen=True, eq=False)
class Analysis:
    """A result that holds the estimates, with what they were made from."""

    result: xr.Dataset
    experiment: Experiment
    smooths: bool
    """Whether the main estimator is the smoother."""
    standard: Standard
    notes: list[Note]

    @property
    def case(self) -> Case:
        return self.experiment.case

    @property
    def end_s(self) -> float:
        return self.experiment.end_s

    @cached_property
    def weights(self) -> Array:
        """The share of the record that each saved time stands for."""
        return shares(self.case.times_s, end=self.end_s)

    @cached_property
    def reference(self) -> DepartureModel:
        return reference_model(self.case)

    def estimate(self, name: str) -> tuple[Array, Array]:
        """The main estimator's mean and standard deviation of one of the result's arrays."""
        main = self.result.attrs["main_estimator"]
        mean, sd = (self.result[key].sel(estimator=main).to_numpy() for key in (name, f"{name}_sd"))
        return mean.astype(float), sd.astype(float)

    def km(self, x_m: float) -> float:
        return round(float(self.case.model.topology.km(x_m)), 6)

    def time(self, seconds: float) -> pd.Timestamp:
        return self.experiment.period.time(seconds)

    def add(self, table: str, rows: Iterable[Mapping[str, Any]] | pd.DataFrame) -> None:
        if len(rows := rows if isinstance(rows, pd.DataFrame) else list(rows)):
            add_table(self.result, table, rows)

    def affords(self, answer: str) -> bool:
        """Whether more passes of the filter are worth their time. If not, a note names the answer."""
        states = len(self.reference.P0)
        if states > _MOST_STATES:
            self.note("left_out", "too_many_passes", answer=say(answer), states=states)
        return states <= _MOST_STATES

    def note(self, kind: Any, code: str, /, **arguments: Any) -> None:
        self.notes.append(Note(kind, say(code, **arguments)))
