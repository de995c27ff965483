"""The finite volumes: how much mass each cell gains and loses in a second."""

from collections import defaultdict

import numpy as np

from sim.arrays import Array, Matrix
from sim.model import MassBudget
from sim.quantities import UPSTREAM
from sim.river.channel import Inflow, Weir, Withdrawal
from sim.river.finite_volumes.flow import Flow
from sim.river.finite_volumes.layout import Entries, Layout, assemble
from sim.river.finite_volumes.reconstruction import Reconstruction
from sim.river.units import KG_G


class Equations:
    """V dc/dt = K [c, unknown loads, inputs], with V the `volumes` and K the `gains`, in g/s."""

    def __init__(self, flow: Flow, layout: Layout) -> None:
        self.flow, self.layout, self.profile = flow, layout, Reconstruction(flow, layout)
        self.volumes = layout.by_state(flow.volumes, flow.storage_volumes)
        self._sources = self._reactions() | self._spread_loads()
        local = [*self._exchanges(), *(entry for entries in self._sources.values() for entry in entries)]
        self.gains = self._advection() + assemble(local, layout.n_water, layout.width)

    def budget(self, implicit_share: Array) -> MassBudget:
        """Only what crosses the river's bounds. That the fluxes between cells cancel is left to be shown."""
        layout, count = self.layout, len(self.layout.variables)
        fluxes = self._crossings()
        for term, entries in self._sources.items():
            fluxes[term] = assemble([(r % count, c, v) for r, c, v in entries], count, layout.width)
        fluxes.pop("unknown loads")  # the open loop has none
        states = np.arange(layout.n_water)
        return MassBudget(
            contents=assemble([(states % count, states, self.volumes / KG_G)], count, layout.n_states),
            fluxes={term.replace(" ", "_"): flux / KG_G for term, flux in fluxes.items() if flux.nnz},
            implicit_share=implicit_share,
        )

    def _advection(self) -> Matrix:
        flow, profile, cells = self.flow, self.profile, self.layout.channel
        faces, shape = profile.face_rows, (self.layout.n_water, profile.face_rows.size)
        entering = [(cells, faces[:-1], flow.below[:-1, None]), (cells[0], faces[0], flow.conductances[0])]
        leaving = [(cells, faces[1:], flow.above[1:, None])]
        return assemble(entering, *shape) @ profile.below - assemble(leaving, *shape) @ profile.above

    def _exchanges(self) -> list[Entries]:
        """Dispersion between neighbours, and the exchange with storage zones."""
        flow, layout, cells = self.flow, self.layout, self.layout.channel
        entries: list[Entries] = [(cells[0], cells[0], -flow.conductances[0])]
        for one, other, rate in (
            (cells[:-1], cells[1:], flow.conductances[1:-1, None]),
            (cells[layout.has_storage], layout.storage, flow.exchanges[layout.has_storage, None]),
        ):
            entries += [(one, other, rate), (other, one, rate), (one, one, -rate), (other, other, -rate)]
        return entries

    def _reactions(self) -> dict[str, list[Entries]]:
        layout = self.layout
        terms: dict[str, list[Entries]] = defaultdict(list)
        for reaction in self.flow.reactions:
            in_channel, in_storage = self.flow.reacting(reaction)
            target = layout.index(reaction.target)
            for states, gains in (
                (layout.channel, in_channel),
                (layout.storage, in_storage[layout.has_storage]),
            ):
                if reaction.cause is None:
                    cause: Array | int = layout.columns[reaction.term, reaction.target]
                else:
                    cause = states[:, layout.index(reaction.cause)]
                terms[reaction.term].append((states[:, target], cause, gains))
        return terms

    def _spread_loads(self) -> dict[str, list[Entries]]:
        layout, mesh = self.layout, self.flow.mesh
        diffuse: list[Entries] = [
            (layout.channel[:, index], layout.columns[inflow.name, variable], shares)
            for inflow, shares in zip(mesh.river.diffuse_inflows, mesh.diffuse_shares.T, strict=True)
            for index, variable in enumerate(layout.variables)
            if (inflow.name, variable) in layout.columns
        ]
        unknown: list[Entries] = []
        for load, sd, _ in layout.load_states:
            if load.zone != UPSTREAM:
                shares = mesh.shares(load.start_m, load.end_m)
                cells = np.flatnonzero(shares)
                states = layout.channel[cells, layout.index(load.variable)]
                unknown.append((states, layout.n_water + load.noise, sd * shares[cells]))
        return {"diffuse inflows": diffuse, "unknown loads": unknown}

    def _crossings(self) -> dict[str, Matrix]:
        """The g/s of each variable that comes in at the two ends and at each kind of junction."""
        flow, layout, profile = self.flow, self.layout, self.profile
        junctions, count = flow.mesh.river.junctions, len(layout.variables)
        variables, inlet, outlet = np.arange(count), profile.face_rows[0], profile.face_rows[-1]

        def summed(kind: type, discharges: Array) -> Matrix:
            weights = discharges * [isinstance(junction, kind) for junction in junctions]
            return assemble(
                [(variables, profile.junction_rows, weights[:, None])], count, profile.junction_rows.size
            )

        first_cell = assemble([(variables, layout.channel[0], 1.0)], count, layout.width)
        names = {junction.name for junction in junctions if isinstance(junction, Inflow)}
        loads: list[Entries] = [
            (layout.index(v), k, 1.0) for (name, v), k in layout.columns.items() if name in names
        ]
        return {
            UPSTREAM: flow.above[0] * profile.above[inlet]
            + flow.conductances[0] * (profile.below[inlet] - first_cell),
            "inflows": assemble(loads, count, layout.width),
            "withdrawals": summed(Withdrawal, flow.conditions.junctions) @ profile.reaching_junctions,
            "weirs": summed(Weir, profile.junction_discharges) @ profile.jumps,
            "outflow": -flow.below[-1] * profile.below[outlet],
        }
