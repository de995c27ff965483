"""Twin experiments on the answers. Each truth is drawn on a finer grid than the filter's."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from aliran.pipeline import compute
from aliran.pipeline.plan import make_plan
from aliran.scenario import load_scenario
from estimation.answers.compliance import breach_probability, breach_share
from estimation.answers.jumps import Alarm, JumpDetector
from estimation.answers.mean_loads import mean_loads
from estimation.answers.monitoring import Monitoring
from estimation.answers.passage import EDGE
from estimation.answers.sites import candidate_sites
from estimation.answers.statistics import shares
from estimation.case import Case
from estimation.linear.departure import DepartureModel
from estimation.linear.kalman_estimator import KalmanEstimator
from estimation.linear.residuals import residuals
from estimation.linear.variants import memory_s, unforced
from estimation.outputs import Outputs
from estimation.questions import Limit
from estimation.result import tables
from estimation.twin import Draw, Sampling, draw_twin
from sim import Topology
from sim.arrays import Array
from sim.simulation import simulate, steady_state

DAY_S = 86400.0
BOD_LIMIT = Limit(maximum=5.0)
"""Near the middle of Kali Surabaya's BOD, so that many cases are in doubt."""


class Experiment:
    """A scenario's twin, drawn again for each seed."""

    def __init__(self, scenario: str, *overrides: str) -> None:
        self.scenario = load_scenario(scenario, overrides)
        self.plan = make_plan(self.scenario)
        plan, twin = self.plan, self.plan.readings()
        self.model, self.true_model, grid = plan.model, twin.model, plan.resolution
        x_m, duration_s = grid.positions_m(plan.model.topology), plan.period.duration_s
        self.outputs = Outputs(tuple(plan.model.variables), plan.stations, x_m, len(plan.model.loads))
        self.sampling = Sampling.of(twin, plan.stations, duration_s)
        self.times_s = np.union1d(grid.times_s(duration_s), self.sampling.plan(self.outputs)[0])
        self.departure = DepartureModel.full(self.model, self.outputs)
        self.smoother = KalmanEstimator("smoother", self.departure, smooths=True)

    @cached_property
    def case(self) -> Case:
        return Case.build(self.model, self.outputs, self.times_s, self.draw(0).readings)

    def draw(self, seed: int) -> Draw:
        return draw_twin(self.true_model, self.outputs, self.times_s, self.sampling, seed)

    @cached_property
    def detector(self) -> JumpDetector:
        harmful = np.array([1.0 if load.variable == "bod" else -1.0 for load in self.model.loads])
        return JumpDetector(self.case, self.departure, harmful)


@dataclass(frozen=True)
class Reliability:
    """Of the cases given a 70 to 90% probability of breach."""

    stated: float
    observed: float
    standard_error: float
    """From the scatter between seeds, since the cases of one seed are not independent."""
    share_covered: float
    """How often the range of the river's share in breach held the truth."""


def reliability(experiment: Experiment, seeds: range) -> Reliability:
    field, model, rows = experiment.outputs.field("bod"), experiment.model, []
    weights = np.outer(shares(experiment.times_s), shares(experiment.outputs.x_m))
    for twin in map(experiment.draw, seeds):
        estimate = experiment.smoother.estimate(experiment.case.given(twin.readings))
        probability = breach_probability(BOD_LIMIT, estimate.mean[:, field], estimate.sd[:, field])
        breach, doubtful = BOD_LIMIT.broken_by(twin.truth[:, field]), np.abs(probability - 0.8) <= 0.1
        _, low, high = breach_share(probability, weights, experiment.times_s, memory_s(model))
        covered = low <= weights[breach].sum() <= high
        rows.append((doubtful.sum(), probability[doubtful].sum(), breach[doubtful].sum(), covered))
    count, stated, observed, covered = np.array(rows, dtype=float).T
    error = np.sqrt(((observed - stated) ** 2).sum()) / count.sum()
    return Reliability(stated.sum() / count.sum(), observed.sum() / count.sum(), error, covered.mean())


def load_coverage(experiment: Experiment, seeds: range) -> float:
    """How often the range of a zone's mean load held the truth."""
    held = []
    for twin in map(experiment.draw, seeds):
        means = mean_loads(experiment.case.given(twin.readings), experiment.departure, experiment.times_s[-1])
        for index, true in enumerate(shares(twin.times_s) @ twin.truth[:, experiment.outputs.loads]):
            _, low, high = means.total([index])
            held.append(low <= true <= high)
    return float(np.mean(held))


def false_alarm_share(experiment: Experiment, probability: float, thresholds: int, seeds: range) -> float:
    """The share of quiet records that raise an alarm, over thresholds found from several seeds."""
    detector = experiment.detector
    levels = np.array([detector.threshold(probability, seed, experiment.model) for seed in range(thresholds)])
    records = (residuals(experiment.case.given(experiment.draw(seed).readings)) for seed in seeds)
    return float(np.mean([detector.scan(record).z.max() > levels for record in records]))


def unannounced_loads(
    experiment: Experiment, seeds: range, at_a_point: bool
) -> list[tuple[int, list[Alarm]]]:
    """For each seed, the zone of a lasting load that doubles the BOD below it, and the alarms raised.

    The load starts at a random time, over the whole zone or at a random outfall in it.
    """
    zones = [index for index, load in enumerate(experiment.model.loads) if load.end_m]
    threshold, outcomes = experiment.detector.threshold(0.05, 0, experiment.model), []
    for seed in seeds:
        rng, index = np.random.default_rng([seed, 7]), zones[seed % len(zones)]
        start_m, end_m = experiment.model.loads[index].start_m, experiment.model.loads[index].end_m
        if at_a_point:
            start_m = rng.uniform(start_m, min(end_m, experiment.outputs.station_x_m.max()) - 100)
            end_m = start_m + 100
        record = experiment.draw(seed).readings
        added = _doubling(experiment, start_m, end_m, rng.uniform(0.2, 0.7) * experiment.times_s[-1])
        record = replace(
            record, value=record.value + added[experiment.case.rows(record.time_s), record.output]
        )
        case = experiment.case.given(record)
        loads = experiment.smoother.estimate(case).mean[:, experiment.outputs.loads]
        outcomes.append((index, experiment.detector.alarms(case, threshold, loads)))
    return outcomes


def _doubling(experiment: Experiment, start_m: float, end_m: float, from_s: float) -> Array:
    """What the load adds to the stations. It is an inflow of the true river, and no state of the filter."""
    scenario, kilometre = experiment.scenario, experiment.scenario.physics.kilometre
    inflow = {"name": "unannounced", "start_km": kilometre(start_m), "end_km": kilometre(end_m)}
    inflows = [*scenario.value("model.diffuse_inflows"), inflow | {"loads_kg_per_day": {"bod": 1.0}}]
    settings = scenario.with_values({"model.diffuse_inflows": inflows}).physics
    model = settings.build(experiment.plan.context, scenario.twin.refinement)

    first = int(from_s / model.dt)
    regime, u = model.regimes[int(model.regime_at(np.array(first)))], model.forcing(np.array([first]))[0]
    own = u * [source.source == "unannounced" for source in model.inputs]
    C, D = regime.readout("bod", np.array([min(end_m + 500, model.length_m)]))
    usual, added = ((C @ steady_state(regime, inputs) + D @ inputs)[0] for inputs in (u, own))
    switched = replace(unforced(model), forcing=lambda steps: np.outer(steps >= first, own * usual / added))
    stations = experiment.outputs.stations_only()
    return simulate(switched, experiment.times_s, [stations.readout(regime) for regime in model.regimes])


def new_station_errors(experiment: Experiment, seeds: range) -> tuple[Array, int]:
    """The true RMSE of BOD along the river with a station at each candidate site, and the one suggested."""
    case, old = experiment.case, experiment.outputs
    sites = candidate_sites(Topology.channel(old.x_m[-1]), old, np.empty(0))
    monitoring = Monitoring(case, experiment.departure, sites, smooths=True, visits=case.readings[:0])
    suggested = int(np.argmin([monitoring.with_new(site)[0] for site in sites]))

    new = {f"site {index}": old.x_m[site] for index, site in enumerate(sites)}
    outputs = Outputs(old.variables, {**old.stations, **new}, old.x_m[::3])
    typical = next(iter(experiment.sampling.times_s.values()))
    sampling = replace(
        experiment.sampling, times_s={**experiment.sampling.times_s, **dict.fromkeys(new, typical)}
    )
    smoother = KalmanEstimator("smoother", DepartureModel.full(experiment.model, outputs), smooths=True)
    times_s, field, squares = experiment.times_s[::7], outputs.field("bod"), np.zeros(len(sites))
    for seed in seeds:
        twin = draw_twin(experiment.true_model, outputs, times_s, sampling, seed)
        drawn = Case.build(experiment.model, outputs, twin.times_s, twin.readings)
        site = twin.readings.output % len(outputs.stations) - len(old.stations)
        for index in range(len(sites)):
            estimate = smoother.estimate(drawn.given(twin.readings[(site < 0) | (site == index)]).at(times_s))
            squares[index] += np.mean((estimate.mean - twin.truth[drawn.rows(times_s)])[:, field] ** 2)
    return np.sqrt(squares / len(seeds)), suggested


def spill_errors(
    velocity: float, dispersion: float, release_km: float, duration_h: float = 0.0
) -> dict[str, float]:
    """The worst relative errors over the stations of a uniform river with upwind kilometre cells.

    The closed form is M / (A sqrt(4 pi D t)) exp(-(x - u t)^2 / (4 D t) - k t), summed over the release.
    """
    mass_g, area, decay, limit = 5e6, 40 / velocity, 0.3 / DAY_S, 3.0
    overrides = (
        f"model.reaches=[{{start_km:0,end_km:60,velocity_m_per_s:{velocity},depth_m:2}}]",
        *("model.discharge_m3_per_s=40", "model.scheme=upwind", "model.cell_length_m=1000"),
        f"model.dispersion_m2_per_s={dispersion}",
        "model.substances.dissolved_oxygen=null",
        "measurement_error.dissolved_oxygen=null",
        *(f"model.substances.bod.{key}" for key in ("upstream_mg_per_l=0", "decay_per_day=0.3")),
        *("model.substances.bod.unknown_load.upstream_sd_mg_per_l=0.001", "reduction.methods=[]"),
        "model.substances.bod.unknown_load.sd_kg_per_km_per_day=0",
        *("twin.duration_days=1", "alarms.enabled=false", "design.enabled=false"),
        f"spills=[{{name:test,substance:bod,mass_kg:{mass_g / 1000},position_km:{release_km},"
        f"duration_h:{duration_h},max_mg_per_l:{limit}}}]",
    )
    errors = []
    for row in tables(compute(load_scenario("oxygen_sag", overrides)))["spills"].itertuples():
        x = 1000 * (row.km - release_km)
        t, step = np.linspace(1, 5 * x / velocity + 3600 * duration_h, 20_000, retstep=True)
        c = mass_g / (area * np.sqrt(4 * np.pi * dispersion * t))
        c *= np.exp(-((x - velocity * t) ** 2) / (4 * dispersion * t) - decay * t)
        window = max(round(3600 * duration_h / step), 1)
        c = np.convolve(c, np.full(window, 1 / window))[: len(t)]
        exact = t[np.argmax(c >= EDGE * c.max())] / 3600, t[c.argmax()] / 3600, c.max()
        exact += (step * np.sum(c > limit) / 3600,)
        forecast = row.arrival_h, row.peak_h, row.added_mg_per_l, row.breach_h
        errors.append([abs(ours - true) / (true or 1) for ours, true in zip(forecast, exact, strict=True)])
    return dict(
        zip(("arrival", "peak time", "peak", "time above the limit"), np.max(errors, axis=0), strict=True)
    )
