"""What a user should know about how their river was discretized."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from sim.arrays import Array
from sim.river.description import RiverDescription
from sim.river.finite_volumes.flow import Flow
from sim.river.finite_volumes.layout import Layout
from sim.river.finite_volumes.time_step import loss_per_s
from sim.river.substances import Bod, Oxygen
from sim.series import Series

_FEW_CELLS = 5
_COARSE_LOSS = {"upwind": 0.25, "second_order": 0.7}
"""The loss in one cell, as a rate times the time to cross it, at which a profile is out by about 4%."""
_LARGE_MISFIT = 0.25


@dataclass(frozen=True, eq=False)
class Remarks:
    flows: list[Flow]
    """One for each regime, as are `thetas`."""
    layout: Layout
    dt: float
    thetas: list[Array]
    n_periods: int
    misfit: float

    @property
    def river(self) -> RiverDescription:
        return self.flows[0].mesh.river

    def facts(self) -> Iterator[str]:
        mesh = self.flows[0].mesh
        implicit = "implicit" if any(theta.any() for theta in self.thetas) else "explicit"
        yield (
            f"The river has {mesh.n_cells} cells of {_span(mesh.lengths_m)} m, and {implicit} "
            f"{self.river.scheme.replace('_', '-')} steps of {self.dt:g} s (Courant number "
            f"{_span(self._courant())}). "
            f"Water takes {_span([f.travel_time_s / 3600 for f in self.flows])} h to pass."
        )
        yield self._dispersion_fact()
        if len(self.flows) > 1 or self.misfit:
            fit = f"within {self.misfit:.1%} of the given values" if self.misfit else "exactly as given"
            yield (
                f"Flow and temperature change: they are held in {len(self.flows)} regimes, {fit}, "
                f"with {self.n_periods - 1} switches between them."
            )
        for substance in self.river.substances.values():
            if isinstance(substance, Bod) and substance.measure == "ultimate":
                yield "BOD is ultimate BOD, in the readings and in the results."
            elif isinstance(substance, Bod):
                yield (
                    "BOD is five-day BOD, in the readings and in the results. The ultimate BOD, which "
                    f"sets its oxygen demand, is taken as {substance.ultimate_ratio:.2f} times that."
                )
            elif isinstance(substance, Oxygen):
                yield f"Oxygen saturates at {_span(substance.saturation(self.river).values)} mg/L."

    def warnings(self) -> Iterator[str]:
        river, mesh = self.river, self.flows[0].mesh
        finer = "Lower cell_length_m" + (", or use scheme second_order." if river.scheme == "upwind" else ".")
        own, added = self._own_dispersion(), self._numerical_dispersion()
        if own.any() and added[own > 0].mean() > own[own > 0].mean() / 2:
            yield (
                f"The grid adds a dispersion of {_span(added[own > 0])} m2/s to the river's own "
                f"{_span(own[own > 0])} m2/s, so peaks come out too low and too wide. {finer}"
            )
        if mesh.n_cells < _FEW_CELLS:
            yield f"Fewer than {_FEW_CELLS} cells cannot show a profile. Lower cell_length_m."
        losses = np.max(
            [loss_per_s(f, self.layout)[self.layout.channel] / f.flushing_per_s[:, None] for f in self.flows],
            axis=0,
        )
        cell, variable = np.unravel_index(losses.argmax(), losses.shape)
        if losses.max() > _COARSE_LOSS[river.scheme]:
            yield (
                f"{self.layout.variables[variable]} reacts too fast for the cells of "
                f"{river.reach_name(mesh.centres_m[cell])}, so its profile is smoothed. Cells of "
                f"{_span(mesh.lengths_m[cell] * _COARSE_LOSS[river.scheme] / losses.max())} m "
                f"would follow it. {finer}"
            )
        if (courant := self._courant().max()) > 2:
            yield (
                f"Water passes {courant:.3g} cells in one step. That is stable, but distorts fast changes. "
                f"Leave time_step_s out, or give at most {self.dt / courant:.4g}."
            )
        if self.misfit > max(_LARGE_MISFIT, river.regime_tolerance):
            yield (
                f"Flow and temperature vary too much for {river.max_regimes} regimes: at times the "
                f"model's are {self.misfit:.0%} off. Raise max_regimes."
            )
        yield from self._unstated_concentrations()
        yield from self._idle_settings()

    def _idle_settings(self) -> Iterator[str]:
        for reach in self.river.reaches:
            if reach.storage_area_m2 and not reach.exchange_per_s:
                yield f"The storage of {reach.name or 'a reach'} has no effect. Give it an exchange_per_s."
        for variable, substance in self.river.substances.items():
            unknown = substance.unknown_load
            if unknown and not (unknown.upstream_sd_mg_per_l or unknown.sd_kg_per_km_per_day):
                yield (
                    f"The unknown load of {variable} has no spread, so it is not estimated. "
                    "Give it upstream_sd_mg_per_l or sd_kg_per_km_per_day."
                )

    def _unstated_concentrations(self) -> Iterator[str]:
        for source in self.river.sources:
            stated = {*source.concentrations_mg_per_l, *source.loads_kg_per_day}
            missing = [variable for variable in self.river.substances if variable not in stated]
            if not Series.of(source.discharge_m3_per_s).values.any():
                if source.concentrations_mg_per_l:
                    yield f"{source.name} adds nothing by its concentrations. Give it a discharge_m3_per_s."
            elif missing:
                yield (
                    f"{source.name} is taken to carry no {' or '.join(missing)}. "
                    "Give it under concentrations_mg_per_l, as 0 if that is meant."
                )

    def _dispersion_fact(self) -> str:
        own, added = self._own_dispersion(), self._numerical_dispersion()
        rivers = (
            f"the river's own is {_span(own)} m2/s" if own.any() else "the river is given none of its own"
        )
        if self.river.scheme != "upwind":
            return f"The scheme adds no numerical dispersion, but may ripple at a sharp front; {rivers}."
        spread_m = max(
            np.sqrt(2 * (row / f.flushing_per_s).sum()) for row, f in zip(added, self.flows, strict=True)
        )
        return (
            f"The numerical dispersion is {_span(added)} m2/s, which spreads a sudden release by "
            f"{_span(spread_m)} m (one standard deviation) over the whole river; {rivers}."
        )

    def _courant(self) -> Array:
        return self.dt * np.array([flow.flushing_per_s for flow in self.flows])

    def _own_dispersion(self) -> Array:
        return np.array([flow.dispersion_m2_per_s for flow in self.flows])

    def _numerical_dispersion(self) -> Array:
        """By regime and cell, in m2/s: the leading term of the scheme's error."""
        courant, lengths_m = self._courant(), self.flows[0].mesh.lengths_m
        if self.river.scheme != "upwind":
            return np.zeros_like(courant)
        theta = np.array(self.thetas)[:, self.layout.channel[:, 0]]
        return np.maximum(courant * lengths_m**2 / self.dt / 2 * (1 - courant * (1 - 2 * theta)), 0).round(12)


def _span(values: Any) -> str:
    """The range of the values to three figures, or the one value if they agree."""
    low, high = (f"{float(f'{value:.3g}'):,g}" for value in (np.min(values), np.max(values)))
    return low if low == high else f"{low} to {high}"
