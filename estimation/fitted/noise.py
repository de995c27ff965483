"""A case under fitted noise: each variable's fit to any set of its readings, and the passes over them."""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from time import perf_counter
from typing import Any

import numpy as np

from estimation.case import Case
from estimation.fitted.covariates import Covariates
from estimation.fitted.fit import Fit, fit
from estimation.fitted.objective import Expected, prior_mean
from estimation.fitted.physics import physics_of
from estimation.fitted.predictive import Predictive, predictive
from estimation.fitted.record import Record
from estimation.fitted.space import Places
from estimation.fitted.states import FadingReducer, States
from estimation.fitted.structure import Setting, Structure
from estimation.kalman import Measurements, Problem, run_filter, run_smoother
from estimation.linear.threads import in_parallel
from estimation.outputs import within
from sim.arrays import Array

_TIDAL = ("water_level", "velocity")
_FEWEST_VISITS = 4
"""At some station, for loads that pass to be told from those that last."""
_FIELD_POSITIONS = 20


@dataclass(frozen=True, eq=False)
class Fitted:
    """One variable, fitted to one set of readings."""

    fit: Fit
    causes: tuple[str, ...]
    """The variables whose departures drive this one."""
    seconds: float
    trouble: str = ""
    """What stopped the fit, if the guesses had to stand."""
    reduced: dict[Any, Any] = field(default_factory=dict)

    @cached_property
    def states(self) -> States:
        return States.of(self.fit)

    @cached_property
    def reducer(self) -> FadingReducer:
        own, stations = self.fit.structure.setting.own, self.fit.structure.setting.n_stations
        field = own[stations :: max((len(own) - stations) // max(_FIELD_POSITIONS, stations), 1)]
        return FadingReducer(self.states, np.append(own[:stations], field))


@dataclass(frozen=True, eq=False)
class Passed:
    """One variable's part of an estimate."""

    predictive: Predictive
    effects: dict[str, Array]
    """By variable that it drives: what its departure adds, at every moment and output of that variable."""
    residual: Array
    """In z: each reading, less what the filter expected before any reading of that moment."""
    residual_variance: Array
    innovation: Array


class FittedNoise:
    def __init__(self, case: Case) -> None:
        self.outputs, self.physics = case.outputs, physics_of(case)
        self.has_model = not case.model.is_bare
        x_m = np.append(case.outputs.station_x_m, case.outputs.x_m)
        self.places = Places.of(case.model.topology, x_m, len(case.outputs.stations))
        self.covariates = Covariates(case.covariates, list(case.outputs.stations), self.places)
        self.settings = {name: self._setting(case, name) for name in case.outputs.variables}
        self._fits: dict[bytes, dict[str, Fitted]] = {}

    def fits(self, case: Case, progress: Callable[[str], None] = lambda variable: None) -> dict[str, Fitted]:
        """By variable, causes before their effects."""
        if case.readings.digest not in self._fits:
            fits: dict[str, Fitted] = {}

            def one(name: str) -> Fitted:
                progress(name)
                return self._fit(case, name, fits)

            for names in self._generations():
                fits |= dict(zip(names, in_parallel(one, names), strict=True))
            self._fits[case.readings.digest] = fits
        return self._fits[case.readings.digest]

    def run(
        self, case: Case, fits: dict[str, Fitted], states: dict[str, States], smooths: bool
    ) -> dict[str, Passed]:
        passes: dict[str, Passed] = {}
        for name, fitted in fits.items():
            driven = sum(passes[cause].effects[name] for cause in fitted.causes)
            affected = [other for other in self.settings if name in self._ancestors[other]]
            passes[name] = self._pass(case, fitted.fit, states[name], smooths, driven, affected)
        return passes

    def log_likelihood(self, case: Case, trial: Case) -> float:
        """Of a case's readings under the noise that was fitted to them, if the open loop were the trial's."""
        total = 0.0
        for name, fitted in self.fits(case).items():
            own = trial.open_loop_at_readings[within(case.readings.output, case.outputs.at_stations(name))]
            objective = copy(fitted.fit.objective)
            objective.expected = Expected(own, own)
            total += objective.likelihood(fitted.fit.values, slopes=False).value if len(own) else 0.0
        return total

    def expected(self, case: Case, name: str, driven: Any = 0.0) -> Expected | None:
        """At every moment and output of the variable."""
        level, own = self.settings[name].level, case.outputs.variable == name
        if level is None:
            return None
        open_loop = case.run.values[case.run.rows(moments_of(case))][:, own]
        return Expected(
            open_loop,
            np.broadcast_to(level[: own.sum()], open_loop.shape),
            np.broadcast_to(driven, open_loop.shape),
        )

    def _setting(self, case: Case, name: str) -> Setting:
        own = np.flatnonzero(case.outputs.variable == name)
        level = case.run.values[:, own].mean(axis=0) if self.has_model else None
        return Setting(
            name,
            own,
            self.places,
            self.covariates.patterns,
            case.outputs.size,
            name in case.model.nonnegative,
            name in _TIDAL,
            case.errors.get(name),
            level,
            self.physics[name].usual if name in self.physics else {},
        )

    @cached_property
    def _ancestors(self) -> dict[str, list[str]]:
        names = list(self.settings)
        felt = {(a, b) for a in self.physics for b in names if a != b and self.physics[a].affects(b)}
        return {b: [a for a in names if (a, b) in felt and (b, a) not in felt] for b in names}

    def _generations(self) -> list[list[str]]:
        depths = {name: len(causes) for name, causes in self._ancestors.items()}
        return [[name for name in depths if depths[name] == depth] for depth in sorted(set(depths.values()))]

    def _fit(self, case: Case, name: str, earlier: dict[str, Fitted]) -> Fitted:
        start, setting, block = perf_counter(), self.settings[name], case.outputs.at_stations(name)
        own = case.readings[within(case.readings.output, block)]
        typical = 0.0 if setting.level is None else float(np.median(setting.level))
        record = Record.of(
            replace(own, output=own.output - block.start),
            setting.x_m[: setting.n_stations],
            setting.is_concentration or (name == "discharge" and bool(np.all(own.value > 0))),
            typical,
        )
        causes, bare = tuple(self._ancestors[name]), case.stations_only().at(np.empty(0))
        driven: Any = 0.0
        if causes:
            needed = {cause: earlier[cause] for cause in earlier if cause in causes}
            passes = self.run(bare, needed, {cause: each.states for cause, each in needed.items()}, True)
            driven = sum(passes[cause].effects[name] for cause in causes)
        expected = _at_readings(self.expected(bare, name, driven), bare, record)
        record = replace(record, modelled=expected.open_loop) if expected else record
        passing = name in self.physics and record.counts.max(initial=0) >= _FEWEST_VISITS
        structure = Structure(
            setting, record, self.physics[name].transport() if passing else None, bool(causes)
        )
        try:
            with np.errstate(all="ignore"):
                found, trouble = fit(structure, expected), ""
            np.asarray_chkfinite(found.for_smoother.variance)
        except (ValueError, ArithmeticError) as error:
            found, trouble = (
                fit(Structure(setting, record, None, bool(causes)), expected, search=False),
                str(error),
            )
        return Fitted(found, causes, perf_counter() - start, trouble)

    def _pass(
        self, case: Case, fit: Fit, states: States, smooths: bool, driven: Any, affected: list[str]
    ) -> Passed:
        name, record, moments = fit.structure.setting.name, fit.structure.record, moments_of(case)
        rows = {each: np.flatnonzero(case.outputs.variable == each) for each in (name, *affected)}
        weighted, read = fit.for_smoother if smooths else fit.for_filter, record.readings
        expected = self.expected(case, name, driven)
        mean = np.broadcast_to(
            prior_mean(fit.structure, fit.values, expected), (len(moments), len(rows[name]))
        )
        row, unseen = np.searchsorted(moments, read.time_s), states.unseen[rows[name]]
        value = fit.scale.z(read.value) - mean[row, read.output] + weighted.stand_ins.shift
        wanted, step_s = np.isin(moments, case.times_s), states.step_s(moments)
        saved = wanted | bool(affected)
        problem = Problem(
            (states.dynamics(step_s, np.concatenate(list(rows.values()))),),
            ((0, 0),),
            np.round(moments / step_s).astype(np.int64),
            np.zeros(len(moments)),
            saved,
            Measurements(row, read.output, value, weighted.variance + unseen[read.output], 0 * read.bound),
            states.P0,
        )
        found = run_smoother(problem) if smooths else run_filter(problem)
        own, *others = np.split(found.mean, np.cumsum([len(each) for each in rows.values()])[:-1], axis=1)
        z, variance = mean[wanted] + own[wanted[saved]], found.variance[wanted[saved], : len(unseen)] + unseen
        return Passed(
            predictive(fit, weighted, case.times_s, z, variance, smooths),
            dict(zip(affected, others, strict=True)),
            value - weighted.stand_ins.shift - found.predicted,
            found.predicted_variance - weighted.variance + weighted.surprise.error_variance,
            found.innovation,
        )


def moments_of(case: Case) -> Array:
    return np.union1d(case.times_s, case.readings.time_s)


def _at_readings(expected: Expected | None, case: Case, record: Record) -> Expected | None:
    place = np.searchsorted(moments_of(case), record.readings.time_s), record.readings.output
    return expected and Expected(*(np.asarray(each)[place] for each in expected))
