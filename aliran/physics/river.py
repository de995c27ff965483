"""The keys of a river's water quality."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from aliran.errors import InputError
from aliran.geography import Network, NetworkOptions
from aliran.physics.base import MODEL, Frame, Landmark, PhysicalSettings, varying
from aliran.physics.channel import (
    DiffuseInflow,
    DiffuseWithdrawal,
    Headwater,
    Inflow,
    Reach,
    ReachDefaults,
    Weir,
    Withdrawal,
)
from aliran.physics.inputs import Context, Inputs
from aliran.physics.kinetics import Kinetics
from aliran.physics.listed import NetworkSource, basin_of
from aliran.physics.network import in_order_of_x, natural_flow, reaches_of
from aliran.physics.reaches import in_flow_order, label, read_reaches
from aliran.physics.substances import Substances
from aliran.physics.time_series import TimeSeries
from aliran.settings import LEFT_OUT, Key, UserPath, blamed_on, keys_of, lacking
from sim.river import River
from sim.river.chemistry.settings import variables_of

if TYPE_CHECKING:
    from sim.statespace import StateSpace

_NEED_SUBSTANCES = (
    "inflows",
    "diffuse_inflows",
    "withdrawals",
    "diffuse_withdrawals",
    "weirs",
    "headwaters",
    "kinetics",
)


@keys_of(
    River,
    reaches=Key(
        takes=Annotated[list[Reach], Field(min_length=1)] | UserPath,
        default=None,
        meaning="The reaches, or a table with a row for each and their keys as its columns.",
    ),
    discharge_m3_per_s=replace(varying(lambda path: "discharge"), default=None),
    temperature_c=varying(lambda path: "temperature"),
    substances=Key(takes=Substances, default={}),
    inflows=Key(takes=list[Inflow]),
    diffuse_inflows=Key(takes=list[DiffuseInflow]),
    withdrawals=Key(takes=list[Withdrawal]),
    diffuse_withdrawals=Key(takes=list[DiffuseWithdrawal]),
    weirs=Key(takes=list[Weir]),
    kinetics=Key(takes=Kinetics),
    network=(
        Key(
            takes=NetworkSource,
            meaning="In place of `reaches`: reaches that join and split, as a list, a table or a GIS file. "
            "With it no other key is needed: without `substances`, the readings alone are used.",
        ),
        "network_options",
        "reach_defaults",
    ),
    headwaters=Key(takes=list[Headwater]),
    start_hour=LEFT_OUT,
)
class RiverSettings(PhysicalSettings):
    kind: Literal["river"] = "river"
    """The kind of model."""

    network_options: NetworkOptions = NetworkOptions()
    reach_defaults: ReachDefaults = ReachDefaults()

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.network and self.reaches:
            raise ValueError("give reaches or network, not both. Set one of them to null.")
        for key in () if self.network else ("reaches", "discharge_m3_per_s", "substances"):
            if getattr(self, key) in (None, {}):
                raise lacking(key, is_empty=getattr(self, key) == {} and key in self.model_fields_set)
        for key in () if self.network else ("network_options", "reach_defaults", "headwaters"):
            if getattr(self, key) != type(self).model_fields[key].default:
                raise ValueError(f"{key} is for a network. Set network, or remove it.")
        for key in () if self.substances else _NEED_SUBSTANCES:
            if getattr(self, key):
                raise ValueError(f"{key} have no effect without substances. Add those, or remove the {key}.")
        return self

    @property
    def basin(self) -> tuple[Network, NetworkOptions] | None:
        return basin_of(self.network, self.network_options)

    def inputs(self, context: Context) -> Inputs:
        return Inputs(context, own_units=bool(self.kinetics))

    def physics(self, frame: Frame) -> River:
        return self._network(self.basin[0], frame) if self.basin else self._channel(frame)

    def _network(self, network: Network, frame: Frame) -> River:
        given: dict[str, Any] = {"network": network.topology, "start_hour": frame.start_hour}
        given["reaches"] = list(reaches_of(network, self.reach_defaults))
        if self.discharge_m3_per_s is None:
            given["discharge_m3_per_s"] = natural_flow(network, self.headwaters)
        river = self.describe(MODEL, frame, **given)
        return replace(
            river,
            substances=in_order_of_x(river.substances, network),
            kinetics=in_order_of_x(river.kinetics, network),
        )

    def _channel(self, frame: Frame) -> River:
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
            model = replace(river, substances=known).discretize(0.0).linearize()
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
        if self.topology:
            return 0.0, self.topology.length_m / 1000
        reaches = self.ordered_reaches
        return reaches[0].start_km, reaches[-1].end_km

    @property
    def variables(self) -> dict[str, str]:
        if self.kinetics:
            return variables_of(self.substances, bool(self.kinetics.heat), bool(self.kinetics.bottom_algae))
        return dict.fromkeys(self.substances, "mg/L")

    @property
    def landmarks(self) -> tuple[Landmark, ...]:
        marks: list[tuple[Any, str]] = [(inflow, str(inflow.kind)) for inflow in self.inflows]
        marks += [(intake, "withdrawal") for intake in self.withdrawals] + [
            (weir, "weir") for weir in self.weirs
        ]
        placed = (Landmark(each.name, kind, self.locate(each)) for each, kind in marks)
        return tuple(sorted(placed, key=lambda mark: mark.x_m))

    def measurable_inputs(self) -> Iterator[tuple[str, float | TimeSeries | None]]:
        yield from (("discharge", self.discharge_m3_per_s), ("temperature", self.temperature_c))
        yield from ((name, substance.upstream_mg_per_l) for name, substance in self.substances.items())
        yield from (("discharge", intake.discharge_m3_per_s) for intake in self.withdrawals)
        for source in (*self.inflows, *self.diffuse_inflows, *self.headwaters):
            yield "discharge", source.discharge_m3_per_s
            if source.temperature_c is not None:
                yield "temperature", source.temperature_c
            yield from source.concentrations_mg_per_l.items()


def _zero_unless_flow(series: TimeSeries, key: str, variable: str | None) -> float:
    """Concentrations and loads leave the matrices as they are. Flow and temperature do not."""
    if variable in ("discharge", "temperature"):
        raise InputError(f"{key} changes with time, but reduction.published needs one system. Give a number.")
    return 0.0
