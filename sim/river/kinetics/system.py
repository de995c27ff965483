"""The transport and the reactions of one regime."""

from collections.abc import Iterator
from copy import copy

import numpy as np
from scipy import sparse

from sim.arrays import Array, Matrix
from sim.assembly import assemble
from sim.river.channel import Weir
from sim.river.chemistry.cells import Cells, Reaction, varying
from sim.river.chemistry.expressions import Expression, Program, Term, Variable, is_always
from sim.river.chemistry.heat import TEMPERATURE
from sim.river.chemistry.settings import ATTACHED, Kinetics
from sim.river.chemistry.table import Table, saturated
from sim.river.discretization import regime_of
from sim.river.finite_volumes.equations import Equations
from sim.river.finite_volumes.time_step import implicit_shares
from sim.river.kinetics.reactor import LEAST_SCALE, NUDGE, Chemistry
from sim.river.substances import OXYGEN, Oxygen
from sim.transport.mesh import BOTTOM, TOP
from sim.units import DAY_S

_DONORS_EACH_WAY = 3


class System:
    """A "cell" here is also a storage zone: the water's states are cells by variables."""

    def __init__(self, equations: Equations, kinetics: Kinetics, dt: float) -> None:
        flow, layout = equations.flow, equations.layout
        self.kinetics, self.dt, self.days = kinetics, dt, dt / DAY_S
        self.names, self.count = layout.variables, len(layout.variables)
        self.is_carried = ~np.isin(self.names, ATTACHED)
        self._home = np.repeat(np.arange(flow.mesh.n_cells), 1 + layout.has_storage)
        """The channel's cell at which each lies."""
        self._channel = layout.channel[:, 0] // self.count
        self.equations = copy(equations)
        self.equations.gains = _rows_times(np.tile(self.is_carried, len(self._home)), equations.gains)
        self.theta = implicit_shares(flow, layout, dt)
        self.regime = regime_of(self.equations, self.theta, dt)
        self.transport = _rows_times(DAY_S / equations.volumes, self.equations.gains)
        """From the states and the inputs to each state's change in a day."""
        self.memory = self.regime.A.diagonal()[layout.n_water :].copy()

        self.cells = self._cells()
        river = flow.mesh.river
        rows = [*Table(self.cells, river.substances, kinetics, river.start_hour), *self._weirs()]
        self.table = [row for row in rows if not is_always(row.rate, 0) and {*row.gains} & {*self.names}]
        self.program = Program([row.rate for row in self.table], self.count, len(self._home))
        self.chemistry = self._chemistry()

    def given(self, steps: Array) -> Array:
        """Steps by timelines by reaches."""
        n_reaches = len(self.equations.flow.mesh.river.reaches)
        values = np.empty((len(steps), len(self.program.timelines), n_reaches))
        for index, timeline in enumerate(self.program.timelines):
            values[:, index] = timeline(self.dt * steps, self.dt * (steps + 1))
        return values

    def gained(self, extents: Array) -> Array:
        """Cells by variables, from cells by reactions."""
        chemistry = self.chemistry
        return (extents[:, chemistry.reactions] * chemistry.gains) @ np.eye(self.count)[chemistry.targets]

    def tangent(self, x: Array, given: Array) -> tuple[Array, Array]:
        """The reactions' gains in a day, and their Jacobian as cells by variables by causes."""
        water = np.maximum(x[: len(self.theta)].reshape(-1, self.count), 0)
        local = given[:, self.chemistry.reaches].T
        gains, nudges = self.gained(self.program.evaluate(water, local)), NUDGE * (water + LEAST_SCALE)
        nudged = [
            self.gained(self.program.evaluate(water + nudges * one, local)) for one in np.eye(self.count)
        ]
        return gains, (np.stack(nudged, axis=-1) - gains[..., None]) / nudges[:, None]

    def _cells(self) -> Cells:
        flow = self.equations.flow
        mesh, river = flow.mesh, flow.mesh.river
        shares = flow.piece_volumes / flow.volumes[mesh.piece_cells]
        of_pieces = assemble([(mesh.piece_cells, np.arange(len(shares)), shares)], mesh.n_cells, len(shares))
        of_pieces = of_pieces[self._home]
        depth_m = 1 / (of_pieces @ (1 / flow.water.depth_m))
        altitudes = [river.altitude_m if r.altitude_m is None else r.altitude_m for r in river.reaches]
        return Cells(
            variables=self.names,
            temperature_c=self._temperature(of_pieces),
            altitude_m=of_pieces @ flow.water.rate(altitudes),
            depth_m=depth_m,
            surface_m2=flow.volumes[self._home] / depth_m,
            in_channel=1.0 * np.isin(np.arange(len(self._home)), self._channel),
            pieces=flow.water,
            of_pieces=of_pieces,
        )

    def _temperature(self, of_pieces: Matrix) -> Term:
        if self.kinetics.heat:
            return Variable(self.names.index(TEMPERATURE))
        flow = self.equations.flow
        own = [reach.temperature_c for reach in flow.mesh.river.reaches]
        held, share = (
            of_pieces @ flow.water.rate(v) for v in ([t or 0 for t in own], [t is None for t in own])
        )
        return held + share * varying(flow.mesh.river.temperature_c)

    def _weirs(self) -> Iterator[Reaction]:
        """The transport aerates towards one saturation. This adds what the weir's own differs by."""
        flow, cells = self.equations.flow, self.cells
        mesh, oxygen = flow.mesh, flow.mesh.river.substances.get(OXYGEN)
        if not isinstance(oxygen, Oxygen):
            return
        kept = np.ones(mesh.n_faces)
        for weir, face in zip(mesh.river.junctions, mesh.junction_faces, strict=True):
            if isinstance(weir, Weir):
                kept[face] /= weir.deficit_ratio(float(flow.conditions.temperature_c))
        falling = mesh.per_face(np.array([[0], [1]]) * flow.transport.outflows) * (1 - kept)
        per_day = (DAY_S * mesh.split_shares * falling[mesh.faces[TOP]] / flow.volumes)[self._home]
        beyond = saturated(cells, oxygen) - oxygen.usual_saturation(mesh.river)
        yield Reaction("weirs", per_day * cells.in_channel * beyond, {OXYGEN: 1})

    def _chemistry(self) -> Chemistry:
        flow, n_cells = self.equations.flow, len(self._home)
        entries = [
            (j, name, gain)
            for j, row in enumerate(self.table)
            for name, gain in row.gains.items()
            if name in self.names
        ]
        for j, name, gain in entries:
            if isinstance(gain, Expression):
                raise ValueError(
                    f"The gain of {name} in {self.table[j].name} depends on the state. "
                    "Make that part a reaction of its own, with the dependence in its rate."
                )
        turnover = self.dt * (flow.flushing_per_s + flow.mixing_per_s) * flow.mesh.is_short
        reaches = np.searchsorted(flow.mesh.river.reach_edges_m, flow.mesh.centres_m) - 1
        gains = [np.broadcast_to(gain, n_cells) for *_, gain in entries]
        return Chemistry(
            instructions=self.program.instructions,
            results=self.program.results,
            constants=self.program.constants,
            reactions=np.array([j for j, *_ in entries], dtype=np.uint32),
            targets=np.array([self.names.index(name) for _, name, _ in entries], dtype=np.uint32),
            gains=np.array(gains, dtype=float).reshape(-1, n_cells).T.copy(),
            reaches=reaches[self._home],
            slowing=np.maximum(turnover[self._home] * self.cells.in_channel, 1),
            volumes=self.equations.volumes[:: self.count].copy(),
            donors=self._donors(),
        )

    def _donors(self) -> Array:
        mesh = self.equations.flow.mesh
        cells, nearest = np.arange(mesh.n_cells), []
        for end in (TOP, BOTTOM):
            beyond = np.full(mesh.n_faces, -1)
            beyond[mesh.faces[1 - end]] = cells
            nearest.append(np.where(beyond[mesh.faces[end]] < 0, cells, beyond[mesh.faces[end]]))
        donors = [cells, *nearest]
        for _ in range(_DONORS_EACH_WAY - 1):
            donors += [nearest[TOP][donors[-2]], nearest[BOTTOM][donors[-1]]]
        return self._channel[np.column_stack(donors)[self._home]].copy(order="C")


def _rows_times(factors: Array, matrix: Matrix) -> Matrix:
    return sparse.diags_array(1.0 * factors, format="csr") @ matrix
