"""The probability of a variable's readings as a function of its parameters, and the slopes of that."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimation.fitted.likelihood import Likelihood, likelihood
from estimation.fitted.parts import EVERYWHERE, OWN
from estimation.fitted.space import Values
from estimation.fitted.structure import Structure
from estimation.fitted.weighting import StandIns
from sim.arrays import Array

_NUDGE = 1e-5


class Expected(NamedTuple):
    """What the model gives, in the variable's unit."""

    open_loop: Array
    level: Array
    """The open loop's mean over time there."""
    driven: Array | float = 0.0
    """What other variables' departures add, as BOD's do to oxygen."""


class Added(NamedTuple):
    """What a spread adds to the covariance of some states: `coupling` times that `along` the river."""

    spread: str
    states: slice
    coupling: Array
    along: Array

    def slopes(self, by_covariance: Array) -> Array:
        """By each entry of `along`."""
        own = by_covariance[self.states, self.states].reshape((len(self.coupling), len(self.along)) * 2)
        return np.einsum("ab,aibj->ij", self.coupling, own)


def prior_mean(structure: Structure, values: Values, expected: Expected | None) -> Array | float:
    """In z. It is the open loop, less its mean at the stations that are read: the readings set the level."""
    if expected is None or structure.setting.level is None:
        return 0.0
    scale, level, counts = structure.scale(values), structure.setting.level, structure.record.counts
    varying = (
        values["timing"] * (expected.open_loop - expected.level) + values.get("coupling", 0) * expected.driven
    )
    centre = scale.z(level[: len(counts)][counts > 0]).mean() if counts.any() else 0.0
    return scale.z(expected.level + varying) - centre


@dataclass(eq=False)
class Objective:
    """The patterns of the physics are those of the parameters that it is made with."""

    structure: Structure
    expected: Expected | None
    made_with: Values
    stand_ins: StandIns
    flushing: Array | None = None

    def __post_init__(self) -> None:
        structure = self.structure
        scale = structure.scale(self.made_with)
        self.schedule = structure.schedule(scale)
        at_stations = {name: each[structure.stations] for name, each in structure.patterns(scale).items()}
        self.patterns = {
            name: at_stations[name] @ at_stations[name].T for name in structure.priors if name in at_stations
        }
        if structure.transport and self.flushing is None:
            self.flushing = structure.transport.flushing(self.schedule.gaps_s)
        self.rounding = (structure.record.resolution * scale.slope(structure.record.readings.value)) ** 2 / 12

    def residuals(self, values: Values) -> Array:
        structure = self.structure
        return structure.scale(values).z(structure.record.readings.value) - prior_mean(
            structure, values, self.expected
        )

    def error_variance(self, values: Values) -> Array:
        return values["reading_error"] ** 2 + self.rounding

    def log_jacobian(self, values: Values) -> float:
        record = self.structure.record
        return float(np.log(self.structure.scale(values).slope(record.readings.value[record.plain])).sum())

    def covariance(self, values: Values) -> tuple[Array, list[Added]]:
        """The states' stationary covariance, and what each spread adds to it."""
        structure, terms, one = self.structure, list[Added](), np.eye(1)
        for block in structure.blocks:
            for term, correlation in structure.correlations(block.part, values, structure.setting.n_stations):
                along = values[term.spread] ** 2 * correlation[: block.size]
                terms.append(Added(term.spread, block.states, block.part.coupling, along))
        level = structure.blocks[-1].states
        terms += [Added(name, level, one, values[name] ** 2 * each) for name, each in self.patterns.items()]
        if structure.transport:
            unit = structure.transport.covariances(structure.load_rate(values))
            for name, each in zip(("passing_upstream", "passing_loads"), unit, strict=True):
                terms.append(Added(name, structure.carried, one, values[name] ** 2 * each))
        S = np.zeros((len(structure.group),) * 2)
        S[level, level] = structure.vague_variance
        for _, states, coupling, along in terms:
            S[states, states] += np.kron(coupling, along)
        return S, terms

    def likelihood(self, values: Values, slopes: bool = True, S: Array | None = None) -> Likelihood:
        structure, gaps_s = self.structure, self.schedule.gaps_s
        turns = np.zeros((len(gaps_s), 0, 0))
        if structure.transport and self.flushing is not None:
            turns = structure.transport.turns(structure.load_rate(values), gaps_s, self.flushing)
        return likelihood(
            self.schedule,
            self.covariance(values)[0] if S is None else S,
            np.array([speed / values[name] for name, speed in structure.rates]),
            turns,
            self.residuals(values) + self.stand_ins.shift,
            self.stand_ins.variance(self.error_variance(values)),
            slopes,
        )

    def __call__(self, values: Values) -> tuple[float, dict[str, float], Likelihood]:
        """The log likelihood, its slope by each parameter's logarithm, and the pass that gave them."""
        structure, (S, terms) = self.structure, self.covariance(values)
        found, slopes = self.likelihood(values, S=S), dict.fromkeys(values, 0.0)
        by_term = {term.spread: term.slopes(found.by_covariance) for term in terms}
        slopes |= {term.spread: 2 * float((by_term[term.spread] * term.along).sum()) for term in terms}
        shared = [
            t
            for part, _ in structure.blocks
            for t in part.terms
            if t.shape not in (OWN, EVERYWHERE, t.spread)
        ]
        slopes |= structure.space.slopes(
            values, {t.shape: values[t.spread] ** 2 * by_term[t.spread] for t in shared}
        )
        for (name, speed), by in zip(structure.rates, found.by_rate, strict=True):
            slopes[name] -= by * speed / values[name]
        slopes["reading_error"] = (
            2 * values["reading_error"] ** 2 * float(found.by_variance @ self.stand_ins.multiple)
        )

        residuals, jacobian = self.residuals(values), self.log_jacobian(values)
        for name in values.keys() & {"offset", "timing", "coupling", "load_memory"}:
            nudged = {**values, name: values[name] * np.exp(_NUDGE)}
            if name == "load_memory":
                change = self.likelihood(nudged, slopes=False).value - found.value
            else:
                change = (
                    found.by_value @ (self.residuals(nudged) - residuals)
                    + self.log_jacobian(nudged)
                    - jacobian
                )
            slopes[name] = change / _NUDGE
        return found.value + jacobian, slopes, found
