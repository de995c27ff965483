"""A small river and its twin experiments."""

import numpy as np

from estimation import MeasurementError
from estimation.case import Case
from estimation.linear.departure import DepartureModel
from estimation.linear.kalman_estimator import KalmanEstimator
from estimation.outputs import Outputs
from estimation.skill.scores import score
from estimation.twin import Sampling, draw_twin
from sim.river import Bod, UncertainLoad, Zone
from tests.sim.rivers import DAY, uniform

STATIONS = {"A": 3000.0, "B": 9000.0, "C": 14_000.0, "D": 19_000.0}
ZONES = [Zone(f"zone {k}", 5000.0 * k, 5000.0 * (k + 1)) for k in range(4)]


def river(decay=0.4, upstream=5.0, spread=80.0, others=None, **keys):
    """20 km at 0.25 m/s, with an unknown BOD load at the boundary and in each of four zones."""
    unknown = UncertainLoad(upstream_sd_mg_per_l=0.6, sd_kg_per_km_per_day=spread, zones=ZONES)
    bod = Bod(upstream_mg_per_l=upstream, decay_per_day=decay, unknown_load=unknown)
    keys = {"scheme": "upwind", "cell_length_m": 500.0, "velocity": 0.25} | keys
    return uniform({"bod": bod} | (others or {}), **keys)


def twin(
    seed=0, days=30, *, believed=None, true=None, refinement=1, every_s=6 * 3600, learn=False, **sampling
):
    """A case and its truth. By default the truth comes from the very model that the filter has."""
    believed = believed or river()
    model = believed.discretize(days * DAY)
    outputs = Outputs(tuple(model.variables), STATIONS, np.arange(0, 20_001, 1000.0), len(model.loads))
    visits = dict.fromkeys(STATIONS, np.arange(0, days * DAY, every_s))
    plan = Sampling(visits, **{"errors": {"bod": MeasurementError(0.3)}} | sampling)
    times_s = np.linspace(0, days * DAY, 241)
    drawn = draw_twin((true or believed).discretize(days * DAY, refinement), outputs, times_s, plan, seed)
    return Case.build(model, outputs, drawn.times_s, drawn.readings, plan.errors, learn), drawn.truth


def full(case, **kind):
    return KalmanEstimator("full", DepartureModel.full(case.model, case.outputs), **kind)


def skill(estimator, case, truth, variable="bod"):
    """The scores along the river."""
    estimate, field = estimator.estimate(case), case.outputs.field(variable)
    return score(estimate.mean[:, field], estimate.sd[:, field], truth[:, field])


def mean_skill(estimator, twins, key):
    return np.mean([skill(estimator, case, truth)[key] for case, truth in twins])
