"""Twin experiments: a synthetic truth, and synthetic readings of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from estimation.case import simulate_outputs
from estimation.options import MeasurementError, Twin
from estimation.outputs import Outputs, within
from estimation.readings import Readings, reading_sd
from estimation.saving import regular
from sim.arrays import Array
from sim.process import Process
from sim.units import HOUR_S


@dataclass(frozen=True, eq=False)
class Sampling:
    """When a twin is read, and how well."""

    times_s: Mapping[str, Array]
    """When each station is visited, by name."""
    errors: Mapping[str, MeasurementError]
    """The variables that are read at a visit, each with its error."""
    missing_share: float = 0.0
    detection_limits: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def of(cls, twin: Twin, stations: Mapping[str, float], end_s: float) -> "Sampling":
        hours = {name: twin.own_intervals_h.get(name, twin.sample_every_h) for name in stations}
        return cls(
            {name: regular(end_s, every * HOUR_S) for name, every in hours.items()},
            {variable: MeasurementError.of(error) for variable, error in twin.errors.items()},
            twin.missing_share,
            twin.detection_limits,
        )

    def plan(self, outputs: Outputs) -> tuple[Array, Array]:
        """The time and the output of every planned reading, in order of time."""
        visits = [
            (times, np.full(len(times), outputs.at_stations(variable).start + station))
            for variable in self.errors
            for station, times in enumerate(self.times_s[name] for name in outputs.stations)
        ]
        time_s = np.concatenate([np.empty(0), *(times for times, _ in visits)])
        output = np.concatenate([np.empty(0, dtype=int), *(output for _, output in visits)])
        order = np.lexsort((output, time_s))
        return time_s[order], output[order]


class Draw(NamedTuple):
    times_s: Array
    truth: Array
    """Times by outputs."""
    readings: Readings


def draw_twin(true_model: Process, outputs: Outputs, times_s: Array, sampling: Sampling, seed: int) -> Draw:
    """Draw a truth at `times_s` and at the times of the readings that are not lost, and read it."""
    river, losses, errors = np.random.default_rng(seed).spawn(3)
    time_s, output = sampling.plan(outputs)
    kept = losses.random(len(output)) >= sampling.missing_share
    time_s, output = time_s[kept], output[kept]
    times_s = np.union1d(times_s, time_s)
    truth = simulate_outputs(true_model, outputs, times_s, river)

    value = truth[np.searchsorted(times_s, time_s), output]
    value = value + reading_sd(outputs, sampling.errors, output, value) * errors.standard_normal(len(value))
    bound = np.zeros(len(value), dtype=np.int8)
    for variable, limit in sampling.detection_limits.items():
        undetected = within(output, outputs.at_stations(variable)) & (value < limit)
        value[undetected], bound[undetected] = limit, -1
    sd = reading_sd(outputs, sampling.errors, output, value)
    return Draw(times_s, truth, Readings(time_s, output, value, sd, bound))
