"""The keys of a river's water quality."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

import numpy as np
from pydantic import Field

from aliran.errors import InputError
from aliran.physics.base import MODEL, Frame, Landmark, PhysicalSettings, varying
from aliran.physics.channel import DiffuseInflow, Inflow, Reach, Weir, Withdrawal
from aliran.physics.reaches import in_flow_order, label, read_reaches
from aliran.physics.substances import Substances
from aliran.physics.time_series import TimeSeries
from aliran.settings import LEFT_OUT, Key, UserPath, blamed_on, keys_of
from sim.river import River

if TYPE_CHECKING:
    from sim.statespace import StateSpace


@keys_of(
    River,
    reaches=Key(
        takes=Annotated[list[Reach], Field(min_length=1)] | UserPath,
        meaning="The reaches, or a table with a row for each and their keys as its columns.",
    ),
    discharge_m3_per_s=varying(lambda path: "discharge"),
    temperature_c=varying(lambda path: "temperature"),
    substances=Key(takes=Substances),
    inflows=Key(takes=list[Inflow]),
    diffuse_inflows=Key(takes=list[DiffuseInflow]),
    withdrawals=Key(takes=list[Withdrawal]),
    weirs=Key(takes=list[Weir]),
    network=LEFT_OUT,
    headwaters=LEFT_OUT,
    start_hour=LEFT_OUT,
)
class RiverSettings(PhysicalSettings):
    kind: Literal["river"] = "river"
    """The kind of model."""

    def physics(self, frame: Frame) -> River:
        origin = (*MODEL, "reaches") if isinstance(self.reaches, list) else (str(self.reaches),)
        reaches = [
            reach.describe(
                origin,
                name=label(reach),
                length_m=self.position_m(reach.end_km) - self.position_m(reach.start_km),
            )
            for reach in self.ordered_reaches
        ]
        return self.describe(MODEL, frame, reaches=reaches, start_hour=frame.start_hour)

    def boundary_system(self, positions_m: Sequence[float]) -> StateSpace:
        from sim.statespace import StateSpace

        river = self.physics(Frame(self, _zero_unless_flow))
        known = {name: replace(substance, unknown_load=None) for name, substance in river.substances.items()}
        with blamed_on(MODEL):
            model = replace(river, substances=known).discretize(0.0)
        regime, variable = model.regimes[0], next(iter(known))
        C, D = (matrix.sum(axis=0)[None] for matrix in regime.readout(variable, np.array(positions_m)))
        names: dict[str, Any] = {
            "input_names": [f"upstream {variable}"],
            "output_names": [f"summed {variable}"],
        }
        return StateSpace(regime.A, regime.B[:, :1], C, D[:, :1], dt=model.dt, E=regime.E, **names)

    @property
    def ordered_reaches(self) -> list[Reach]:
        if isinstance(self.reaches, list):
            return in_flow_order(self.reaches, "model.reaches")
        return read_reaches(self.reaches)

    @property
    def ends_km(self) -> tuple[float, float]:
        reaches = self.ordered_reaches
        return reaches[0].start_km, reaches[-1].end_km

    @property
    def variables(self) -> dict[str, str]:
        return dict.fromkeys(self.substances, "mg/L")

    @property
    def landmarks(self) -> tuple[Landmark, ...]:
        marks = [(inflow.name, str(inflow.kind), inflow.position_km) for inflow in self.inflows]
        marks += [(intake.name, "withdrawal", intake.position_km) for intake in self.withdrawals]
        marks += [(weir.name, "weir", weir.position_km) for weir in self.weirs]
        placed = (Landmark(name, kind, self.position_m(km)) for name, kind, km in marks)
        return tuple(sorted(placed, key=lambda mark: mark.x_m))

    def measurable_inputs(self) -> Iterator[tuple[str, float | TimeSeries]]:
        yield from (("discharge", self.discharge_m3_per_s), ("temperature", self.temperature_c))
        yield from ((name, substance.upstream_mg_per_l) for name, substance in self.substances.items())
        yield from (("discharge", intake.discharge_m3_per_s) for intake in self.withdrawals)
        for source in (*self.inflows, *self.diffuse_inflows):
            yield "discharge", source.discharge_m3_per_s
            yield from source.concentrations_mg_per_l.items()


def _zero_unless_flow(series: TimeSeries, key: str, variable: str | None) -> float:
    """Concentrations and loads leave the matrices as they are. Flow and temperature do not."""
    if variable in ("discharge", "temperature"):
        raise InputError(f"{key} changes with time, but reduction.published needs one system. Give a number.")
    return 0.0
