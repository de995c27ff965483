"""What a user should know about how their river was discretized."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from sim.arrays import Array
from sim.messages import Message
from sim.river.description import RiverDescription
from sim.river.finite_volumes.flow import Flow
from sim.river.finite_volumes.layout import Layout
from sim.river.finite_volumes.time_step import loss_per_s
from sim.river.substances import Bod, Oxygen
from sim.river.wording import say
from sim.series import Series
from sim.units import HOUR_S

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

    @property
    def upwind(self) -> bool:
        return self.river.scheme == "upwind"

    def facts(self) -> Iterator[Message]:
        mesh, regimes = self.flows[0].mesh, {"regimes": len(self.flows), "switches": self.n_periods - 1}
        yield say(
            "grid",
            cells=mesh.n_cells,
            cell_m=_span(mesh.lengths_m),
            implicit=any(theta.any() for theta in self.thetas),
            upwind=self.upwind,
            step_s=self.dt,
            courant=_span(self._courant()),
            travel_h=_span([flow.travel_time_s / HOUR_S for flow in self.flows]),
        )
        yield self._dispersion_fact()
        if self.misfit:
            yield say("regimes", misfit=self.misfit, **regimes)
        elif len(self.flows) > 1:
            yield say("exact_regimes", **regimes)
        for substance in self.river.substances.values():
            if isinstance(substance, Bod) and substance.measure == "ultimate":
                yield say("ultimate_bod")
            elif isinstance(substance, Bod):
                yield say("five_day_bod", ratio=substance.ultimate_ratio)
            elif isinstance(substance, Oxygen) and not self.river.kinetics:
                yield say("saturation", mg_per_l=_span(substance.saturation(self.river).values))

    def warnings(self) -> Iterator[Message]:
        own, added = self._own_dispersion(), self._numerical_dispersion()
        own, added = own[own > 0], added[own > 0]
        if own.size and not self.river.has_mixed_cells and added.mean() > own.mean() / 2:
            yield say(
                "grid_disperses", added_m2_per_s=_span(added), own_m2_per_s=_span(own), upwind=self.upwind
            )
        if self.flows[0].mesh.n_cells < _FEW_CELLS:
            yield say("few_cells", cells=_FEW_CELLS)
        yield from self._fast_reaction()
        if (courant := self._courant().max()) > 2:
            yield say("long_steps", courant=courant, most_s=self.dt / courant)
        if self.misfit > max(_LARGE_MISFIT, self.river.regime_tolerance):
            yield say("few_regimes", regimes=self.river.max_regimes, misfit=self.misfit)
        yield from _unstated_concentrations(self.river)
        yield from _idle_settings(self.river)

    def _fast_reaction(self) -> Iterator[Message]:
        mesh, layout, coarse = self.flows[0].mesh, self.layout, _COARSE_LOSS[self.river.scheme]
        losses = np.max(
            [
                loss_per_s(f, layout, not self.river.has_mixed_cells)[layout.channel]
                / f.flushing_per_s[:, None]
                for f in self.flows
            ],
            axis=0,
        )
        cell, variable = np.unravel_index(losses.argmax(), losses.shape)
        if losses.max() > coarse:
            yield say(
                "fast_reaction",
                variable=layout.variables[variable],
                reach=self.river.reach_name(float(mesh.centres_m[cell])),
                cell_m=_span(mesh.lengths_m[cell] * coarse / losses.max()),
                upwind=self.upwind,
            )

    def _dispersion_fact(self) -> Message:
        given, added = self._own_dispersion(), self._numerical_dispersion()
        own = say("own_dispersion", own_m2_per_s=_span(given)) if given.any() else say("no_own_dispersion")
        if not self.upwind:
            return say("no_numerical_dispersion", own=own)
        spread_m = max(
            np.sqrt(
                2 * f.mesh.topology.from_sources(np.bincount(f.mesh.reaches, row / f.flushing_per_s)).max()
            )
            for row, f in zip(added, self.flows, strict=True)
        )
        return say("numerical_dispersion", added_m2_per_s=_span(added), spread_m=_span(spread_m), own=own)

    def _courant(self) -> Array:
        return self.dt * np.array([flow.pace_per_s for flow in self.flows])

    def _own_dispersion(self) -> Array:
        return np.array([flow.dispersion_m2_per_s for flow in self.flows])

    def _numerical_dispersion(self) -> Array:
        """By regime and cell, in m2/s: the leading term of the scheme's error."""
        courant, lengths_m = self._courant(), self.flows[0].mesh.lengths_m
        if not self.upwind:
            return np.zeros_like(courant)
        theta = np.array(self.thetas)[:, self.layout.channel[:, 0]]
        return np.maximum(courant * lengths_m**2 / self.dt / 2 * (1 - courant * (1 - 2 * theta)), 0).round(12)


def _unstated_concentrations(river: RiverDescription) -> Iterator[Message]:
    for source in river.sources:
        stated = {*source.concentrations_mg_per_l, *source.loads_kg_per_day}
        missing = [variable for variable in river.substances if variable not in stated]
        if not Series.of(source.discharge_m3_per_s).values.any():
            if source.concentrations_mg_per_l:
                yield say("dry_source", source=source.name)
        elif missing:
            yield say("unstated_concentrations", source=source.name, variables=missing)


def _idle_settings(river: RiverDescription) -> Iterator[Message]:
    for reach in river.reaches:
        if reach.storage_area_m2 and not reach.exchange_per_s:
            yield say("idle_storage", reach=reach.name or say("unnamed_reach"))
    for variable, substance in river.substances.items():
        unknown = substance.unknown_load
        if unknown and not (unknown.upstream_sd_mg_per_l or unknown.sd_kg_per_km_per_day):
            yield say("idle_unknown_load", variable=variable)


def _span(values: Any) -> tuple[float, float]:
    return float(np.min(values)), float(np.max(values))
