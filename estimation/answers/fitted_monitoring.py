"""The monitoring design under fitted noise, where each variable has a model of its own."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from estimation.answers.monitoring import Monitoring
from estimation.case import Case
from estimation.fitted.bare import bare_model
from estimation.fitted.estimator import FittedEstimate
from estimation.fitted.fit import Fit
from estimation.fitted.objective import Objective
from estimation.fitted.states import States
from estimation.fitted.structure import Structure
from estimation.linear.departure import DepartureModel
from estimation.linear.variants import about_zero
from estimation.outputs import Outputs
from sim.arrays import Array

_FINEST_STEP = 1e-3
"""Of the usual interval between readings."""


class FittedMonitoring:
    """Has the methods of `Monitoring`. A variable without readings gives NaN."""

    def __init__(self, case: Case, estimate: FittedEstimate, candidates: Array, smooths: bool) -> None:
        self._each = [
            _monitoring(case, estimate, name, candidates, smooths) for name in case.outputs.variables
        ]

    def __getattr__(self, method: str) -> Callable[..., Array]:
        return lambda *arguments: np.array(
            [getattr(each, method)(*arguments)[0] if each else np.nan for each in self._each]
        )


def _monitoring(
    case: Case, estimate: FittedEstimate, name: str, candidates: Array, smooths: bool
) -> Monitoring | None:
    """A reading at a candidate site must be one of states, so the sites become stations. A spread in z is
    counted in the variable's unit at each place's usual value."""
    fit = estimate.fits[name].fit
    record, own = fit.structure.record, fit.structure.setting.own
    if not len(record):
        return None
    states, step_s = (
        States.of(_with_stations(fit, record.n_stations + candidates)),
        _FINEST_STEP * record.interval_s,
    )
    size = 1 / fit.scale.slope(np.median(estimate.mean[:, own], axis=0))
    dynamics = states.dynamics(step_s, own)
    dynamics = replace(dynamics, C=dynamics.C.multiply(size[:, None]).tocsr())
    departure = DepartureModel((dynamics,), states.P0, 0.0, (states.unseen[own] * size**2)[None])
    readings = replace(record.readings, sd=fit.values["reading_error"] * size[record.readings.output])
    model = replace(bare_model({name: ""}, case.model.topology, 0.0), dt=step_s)
    alone = about_zero(
        model, Outputs((name,), case.outputs.stations, case.outputs.x_m), np.empty(0), readings
    )
    return Monitoring(alone, departure, candidates, smooths, readings[:0], size[record.n_stations :])


def _with_stations(fit: Fit, added: Array) -> Fit:
    """The same fit, with these of its variable's outputs as stations too."""
    old, count = fit.structure, fit.structure.setting.n_stations
    order = np.insert(np.arange(len(old.setting.own)), count, added)
    level = None if old.setting.level is None else old.setting.level[order]
    setting = replace(
        old.setting,
        own=old.setting.own[order],
        places=replace(old.setting.places, x_m=old.setting.x_m[order], n_stations=count + len(added)),
        covariates={name: pattern[order] for name, pattern in old.setting.covariates.items()},
        level=level,
    )
    structure = Structure(setting, replace(old.record, n_stations=setting.n_stations), old.transport, False)
    objective = Objective(structure, None, fit.values, fit.objective.stand_ins, fit.objective.flushing)
    return replace(fit, objective=objective)
