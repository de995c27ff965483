"""The unknown loads. Under fitted noise they are no states, but follow from the estimate at the stations."""

from functools import cached_property

import numpy as np

from estimation.case import Case
from estimation.estimator import Estimate
from estimation.experiment import Experiment
from estimation.fitted.physics import steady_effects, zone_releases
from estimation.linear.variants import entering_kg_per_day, mean_inputs, regime_shares
from estimation.outputs import within
from sim.arrays import Array
from sim.model import Regime, UnknownLoad
from sim.quantities import UPSTREAM
from sim.river.substances import OXYGEN
from sim.simulation import steady_state
from sim.units import DAY_S

_PIECES = 4
_UNFELT = 1e-3
"""A zone counts only if its station feels this share of what the best-felt zone's does."""


class Zones:
    """Under fitted noise a zone ends at each station that is read, and the first is the upstream water.

    So each zone's load is what its own station's estimate needs, once the zones above have had their say.
    """

    def __init__(self, experiment: Experiment) -> None:
        self.case, self.end_s = experiment.case, experiment.end_s
        self.loads: tuple[UnknownLoad, ...] = self.case.model.loads
        self.stations = np.empty(0, dtype=int)
        """For each load, the output of its station."""
        if self.case.noise == "fitted":
            self.loads = ()
            for variable in self.case.outputs.variables if self.case.model.regimes[0].release else ():
                self._add(variable)

    def _add(self, variable: str) -> None:
        outputs, output = self.case.outputs, self.case.readings.output
        read = np.unique(output[within(output, outputs.at_stations(variable))])
        x_m, first = np.unique(outputs.position_m[read], return_index=True)
        names = [list(outputs.stations)[each % len(outputs.stations)] for each in read[first]]
        self.loads += tuple(
            UnknownLoad(f"{names[i - 1]} to {names[i]}", variable, x_m[i - 1], x_m[i], -1)
            if i
            else UnknownLoad(UPSTREAM, variable, 0.0, 0.0, -1)
            for i in range(len(read[first]))
        )
        self.stations = np.append(self.stations, read[first])

    @cached_property
    def gains(self) -> Array:
        """Regimes by outputs by loads: the steady effect of 1 kg a day."""
        return np.array([self._gains(regime) for regime in self.case.model.regimes])

    def _gains(self, regime: Regime) -> Array:
        model, (C, D) = self.case.model, self.case.outputs.readout(regime)
        each = np.eye(len(model.inputs))
        states = steady_state(regime, each)
        of_inputs, entering = C @ states + D @ each, entering_kg_per_day(self.case, regime, states, each)
        columns = []
        for load in self.loads:
            if load.zone == UPSTREAM:
                own = [(known.source, known.variable) for known in model.inputs].index(
                    (UPSTREAM, load.variable)
                )
                columns.append(of_inputs[:, own] / entering[own])
            else:
                edges_m = np.linspace(load.start_m, load.end_m, _PIECES + 1)
                release = zone_releases(regime, load.variable, edges_m).mean(axis=1)
                columns.append(steady_effects(regime, C, release) * model.dt / DAY_S)
        return np.column_stack(columns)

    @cached_property
    def inverses(self) -> Array:
        """Regimes by loads by stations: from what the stations have beyond the open loop, to kg a day."""
        own = self.gains[:, self.stations]
        felt = np.abs(own.diagonal(axis1=1, axis2=2))
        return np.linalg.pinv(
            own * (felt > _UNFELT * np.median(felt, axis=1, keepdims=True))[:, None], rcond=1e-10
        )

    @cached_property
    def lowest(self) -> Array:
        """Each load can take away no more than is listed in its zone. Oxygen may be used up."""
        case, shares = self.case, regime_shares(self.case.model, self.end_s)
        index = int(shares.argmax())
        regime, alone = case.model.regimes[index], np.diag(mean_inputs(case.model, self.end_s)[index])
        (C, D), states = case.outputs.readout(regime), steady_state(regime, alone)
        as_zones = (self.inverses[index] @ (C @ states + D @ alone)[self.stations]).clip(0)
        as_zones *= [
            [
                (each.is_load or each.source == UPSTREAM) and each.variable == load.variable
                for each in case.model.inputs
            ]
            for load in self.loads
        ]
        # An outfall at a zone's end is felt more than its mass, spread over the zone, would be.
        total, entering = (
            as_zones.sum(axis=0),
            np.nan_to_num(entering_kg_per_day(case, regime, states, alone)),
        )
        listed = as_zones @ np.minimum(entering / np.where(total > 0, total, 1), 1)
        return np.where([load.variable == OXYGEN for load in self.loads], -np.inf, -listed)

    def history(self, case: Case, estimate: Estimate) -> Estimate:
        """Times by loads, in kg a day. Under fitted noise, as if the river were steady at each time."""
        if case.noise == "given" or not self.loads:
            return Estimate(estimate.mean[:, case.outputs.loads], estimate.spread[:, case.outputs.loads])
        beyond, variance = (
            (estimate.expectation - case.open_loop)[:, self.stations],
            estimate.spread[:, self.stations] ** 2,
        )
        (mean, sd), regimes = np.empty((2, *beyond.shape)), case.regimes(case.times_s)
        for index, inverse in enumerate(self.inverses):
            own = regimes == index
            mean[own], sd[own] = beyond[own] @ inverse.T, np.sqrt(variance[own] @ inverse.T**2)
        return Estimate(np.maximum(mean, self.lowest), sd)
