"""The water in each cell, for one set of discharges and one temperature."""

from typing import NamedTuple

import numpy as np

from sim.arrays import Array
from sim.river.channel import Weir, Withdrawal
from sim.river.description import RiverDescription
from sim.river.finite_volumes.mesh import RiverMesh
from sim.river.substances import Reaction, Water
from sim.series import Forcing, Series
from sim.transport.fluxes import Transport
from sim.transport.mesh import TOP
from sim.units import DAY_S


class Conditions(NamedTuple):
    """What a regime's matrices depend on. An array's last axis runs over the junctions or the inflows."""

    temperature_c: Array
    upstream: Array
    junctions: Array
    """The discharge that each junction adds; negative for a withdrawal."""
    diffuse: Array
    headwaters: Array
    """The discharge of each; 0 for one that has its share of `upstream`."""

    @staticmethod
    def series(river: RiverDescription) -> list[Series]:
        """The quantities of a river, in the order that `of` takes their values."""
        junctions = [0.0 if isinstance(j, Weir) else j.discharge_m3_per_s for j in river.junctions]
        diffuse = [inflow.discharge_m3_per_s for inflow in river.diffuse_inflows]
        heads = [each.discharge_m3_per_s or 0.0 for each in river.headwaters]
        # Nonlinear rates follow the temperature step by step, so its daily cycle needs no regimes.
        temperature = _by_day(river.temperature_c) if river.kinetics else river.temperature_c
        given = (temperature, river.discharge_m3_per_s, *junctions, *diffuse, *heads)
        return [Series.of(q) for q in given]

    @classmethod
    def of(cls, river: RiverDescription, values: Array) -> "Conditions":
        signs = np.array([-1.0 if isinstance(junction, Withdrawal) else 1.0 for junction in river.junctions])
        junctions, diffuse, heads = np.split(
            values[..., 2:], np.cumsum([len(signs), len(river.diffuse_inflows)]), -1
        )
        return cls(values[..., 0], values[..., 1], signs * junctions, diffuse, heads)

    def discharges(self, mesh: RiverMesh) -> Array:
        """The river's discharge just below each junction, and last that at the outlets."""
        sources = self.upstream[..., None], self.junctions, self.diffuse, self.headwaters
        return np.concatenate(sources, axis=-1) @ mesh.passing

    def feeding(self, river: RiverDescription) -> dict[str, Array]:
        """The flows that may never stop, by a reach that each feeds."""
        heads = zip(river.headwaters, np.moveaxis(self.headwaters, -1, 0), strict=True)
        flows = {each.name: flow for each, flow in heads if each.discharge_m3_per_s is not None}
        fed = np.flatnonzero(river.natural_shares * river.topology.is_headwater)
        return {river.reach_name(river.topology.edges_m[reach]): self.upstream for reach in fed[:1]} | flows


class Flow:
    """The `discharges` in m3/s that leave each face, and the cells' volumes in m3."""

    def __init__(self, mesh: RiverMesh, conditions: Conditions) -> None:
        self.mesh, self.conditions = mesh, conditions
        river = mesh.river
        self.entering, self.runoff = (conditions.upstream * shares for shares in mesh.natural_shares)
        """The natural water: at each face, which is 0 but at the inlets, and along each cell."""
        self.entering += np.bincount(mesh.headwater_faces, conditions.headwaters, mesh.n_faces)
        added = np.bincount(mesh.junction_faces, conditions.junctions, mesh.n_faces)
        diffuse = mesh.diffuse_shares @ conditions.diffuse + self.runoff
        self.discharges = mesh.steady_discharges(self.entering + added, diffuse)
        entering = mesh.split_shares * self.discharges[mesh.faces[TOP]]
        flows = np.array([entering, entering + diffuse])

        discharge = entering[mesh.piece_cells] + mesh.piece_along * diffuse[mesh.piece_cells]
        if river.has_mixed_cells:
            discharge = (entering + diffuse - mesh.withdrawn(conditions.junctions))[mesh.piece_cells]
        area, depth, dispersion, storage, exchange = _sections(mesh, discharge)
        if river.has_mixed_cells:
            # Mixing within the cells is that much of the dispersion already.
            dispersion = np.maximum(dispersion - discharge / area * mesh.piece_lengths_m / 2, 0)
        self.piece_volumes, self._piece_storage = area * mesh.piece_lengths_m, storage * mesh.piece_lengths_m
        self.volumes, self.storage_volumes = (
            mesh.per_cell(self.piece_volumes),
            mesh.per_cell(self._piece_storage),
        )
        self.exchanges = mesh.per_cell(exchange * self.piece_volumes)
        self.dispersion_m2_per_s = mesh.per_cell(dispersion * self.piece_volumes) / self.volumes
        self.transport = Transport(mesh, flows, self._conductances(), river.scheme != "upwind")

        self.piece_discharges = discharge
        slope = np.array([reach.slope or 0.0 for reach in river.reaches])[mesh.piece_reaches]
        self.water = Water(
            mesh.piece_reaches, depth, discharge / area, float(conditions.temperature_c), discharge, slope
        )
        self.stated_reactions = [
            reaction
            for name, substance in river.substances.items()
            for reaction in substance.reactions(name, self.water)
            if reaction.target in river.substances and reaction.per_day.any()
        ]
        self.reactions = [] if river.kinetics else self.stated_reactions
        """Those that are in the matrices."""

    @property
    def flushing_per_s(self) -> Array:
        """Each cell's velocity over its length: the Courant number of a one-second step."""
        return self.transport.outflows / self.volumes

    @property
    def pace_per_s(self) -> Array:
        """The same, as if no cell were short."""
        return self.flushing_per_s * self.mesh.shortness

    @property
    def mixing_per_s(self) -> Array:
        """The rate at which dispersion and storage exchange replace each cell's water."""
        return (self.transport.mixing.sum(axis=0) + self.exchanges) / self.volumes

    @property
    def travel_time_s(self) -> float:
        """By the slowest way."""
        in_cells = (self.volumes + self.storage_volumes) / self.transport.outflows
        return float(self.mesh.topology.from_sources(np.bincount(self.mesh.reaches, in_cells)).max())

    def reacting(self, reaction: Reaction) -> tuple[Array, Array]:
        """The g/s for each unit of the cause, in each cell's channel and in its storage zone."""
        per_s = reaction.per_day / DAY_S
        in_storage = per_s * self._piece_storage * reaction.in_storage
        return self.mesh.per_cell(per_s * self.piece_volumes), self.mesh.per_cell(in_storage)

    def _conductances(self) -> Array:
        """By end. Nothing disperses across a weir or out of an outlet."""
        mesh = self.mesh
        half_cell = 2 * self.dispersion_m2_per_s * self.volumes / mesh.lengths_m**2
        conductances = half_cell * ~np.isin(mesh.faces, [*mesh.weir_faces, *mesh.outlets])
        if mesh.river.has_mixed_cells:
            conductances[mesh.at_boundary] = 0
        elif mesh.river.scheme == "upwind":
            # An upwind cell's value belongs at its downstream face, a whole cell from the boundary.
            conductances[mesh.at_boundary] /= 2
        return conductances


def _by_day(quantity: Forcing) -> Forcing:
    series = Series.of(quantity)
    days_s = np.arange(series.times_s[0], series.times_s[-1] - DAY_S, DAY_S)
    if not days_s.size:
        return float(series.values.mean())
    return Series(days_s + DAY_S / 2, series.average(days_s, days_s + DAY_S).round(6))


def _sections(mesh: RiverMesh, discharge: Array) -> Array:
    """For each piece: area, depth, dispersion, storage area and exchange rate."""
    river = mesh.river
    table = np.zeros((5, len(discharge)))
    bounds = np.searchsorted(mesh.piece_reaches, np.arange(len(river.reaches) + 1))
    for reach, start, stop in zip(river.reaches, bounds, bounds[1:], strict=False):
        area, depth = reach.section(discharge[start:stop])
        dispersion = reach.dispersion(
            river.dispersion_m2_per_s, discharge[start:stop] / area, depth, area / depth
        )
        table[:3, start:stop] = area, depth, dispersion
        if reach.exchange_per_s > 0:
            table[3:, start:stop] = [[reach.storage_area_m2], [reach.exchange_per_s]]
    return table
