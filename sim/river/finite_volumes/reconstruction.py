"""The concentration at each face and at any position, as linear maps of the states and the inputs."""

import numpy as np

from sim.arrays import Array, Matrix
from sim.assembly import Entries, assemble
from sim.quantities import UPSTREAM
from sim.river.channel import Inflow, Weir
from sim.river.finite_volumes.flow import Flow
from sim.river.finite_volumes.layout import Layout
from sim.river.finite_volumes.outfalls import Outfalls, outfall_faces
from sim.river.substances import OXYGEN
from sim.transport.mesh import BOTTOM, TOP
from sim.units import KG_G, ROUNDING_M


class Reconstruction:
    """Each matrix has a row for each variable at each face or junction, and the layout's columns.

    `above` is the water that reaches a face, `below` what leaves it, and `jumps` what each junction changes.
    """

    def __init__(self, flow: Flow, layout: Layout) -> None:
        self.flow, self.layout, self.mesh = flow, layout, flow.mesh
        count = len(layout.variables)
        self.face_rows = np.arange(self.mesh.n_faces * count).reshape(-1, count)
        self.junction_rows = np.arange(len(self.mesh.junction_faces) * count).reshape(-1, count)
        self.junction_discharges = flow.conditions.discharges(self.mesh)[:-1]
        arriving = layout.for_each_variable(flow.transport.arriving, self.face_rows, layout.channel)
        self.above = assemble([*self._boundary(), arriving], self.face_rows.size, layout.width)
        self._at_junctions = self.face_rows[self.mesh.junction_faces]
        self._before, after = self._mix()
        self.jumps = self._from_faces(after - self._before)
        gather = assemble(
            [(self._at_junctions, self.junction_rows, 1.0)], self.face_rows.size, self.jumps.shape[0]
        )
        self.below = self.above + gather @ self.jumps
        self.kept = 1 + (gather @ (after - self._before)[..., 0].ravel()).reshape(-1, count)
        """By face and variable: the share of a change above the face that is left below it."""
        self.outfalls = Outfalls(flow, layout, self.above, self.below) if outfall_faces(flow).size else None

    @property
    def reaching_junctions(self) -> Matrix:
        return self._from_faces(self._before)

    def readout(self, variable: str, positions_m: Array) -> tuple[Matrix, Matrix]:
        """Linear from face to face, with each junction's jump at its true position, and from there on."""
        mesh, layout, index = self.mesh, self.layout, self.layout.index(variable)
        positions = np.array(positions_m, dtype=float, ndmin=1)
        if mesh.river.has_mixed_cells:
            return self._mixed_readout(index, positions)
        cells, along = mesh.locate(positions)
        if self.outfalls:
            along = self.outfalls.bent(cells, along)
        rows, tops, transport = np.arange(len(positions)), mesh.faces[TOP, cells], self.flow.transport
        # Not the bottom face's value, which at a confluence holds the other arm's water too.
        bottoms = transport.at_ends[mesh.n_cells + cells].tocoo()
        from_bottom = (bottoms.row, layout.channel[bottoms.col, index], along[bottoms.row] * bottoms.data)
        from_top = assemble([(rows, self.face_rows[tops, index], 1 - along)], len(rows), self.face_rows.size)
        between = from_top @ self.above + assemble([from_bottom], len(rows), layout.width)

        at = mesh.junction_faces
        passed = positions[:, None] >= mesh.junctions_m - ROUNDING_M
        moved = 1.0 * passed - (mesh.junction_edges <= cells[:, None])
        if self.outfalls:
            between += self.outfalls.readout(index, positions, cells, along)
            moved = self.outfalls.smoothed(moved, positions)
        weights = (1 - along[:, None]) * (at == tops[:, None]) + moved
        entries = [(rows[:, None], self.junction_rows[:, index], weights)]
        both = between + assemble(entries, len(rows), self.jumps.shape[0]) @ self.jumps
        return both[:, : layout.n_states], both[:, layout.n_states :]

    def _mixed_readout(self, index: int, positions_m: Array) -> tuple[Matrix, Matrix]:
        mesh, layout, rows = self.mesh, self.layout, np.arange(len(positions_m))
        cells, is_top = mesh.cells_at(positions_m)
        tops = [(rows, self.face_rows[mesh.faces[TOP, cells], index], 1.0 * is_top)]
        both = assemble(tops, len(rows), self.face_rows.size) @ self.above
        both += assemble([(rows, layout.channel[cells, index], 1.0 - is_top)], len(rows), layout.width)
        return both[:, : layout.n_states], both[:, layout.n_states :]

    def release(self, variable: str, position_m: float) -> Array:
        """1 kg, shared between two cells so that its centre of mass is at the position."""
        mesh = self.mesh
        (cell,), (along,) = mesh.locate(np.array([position_m], dtype=float))
        # Where in its cell a value belongs.
        own = 1.0 if mesh.river.scheme == "upwind" else 0.5
        end = BOTTOM if along > own else TOP
        other = mesh.neighbours[end, cell]
        behind, ahead = mesh.lengths_m[[cell, other] if end == BOTTOM else [other, cell]]
        share = abs(along - own) * mesh.lengths_m[cell] / ((1 - own) * behind + own * ahead)
        cells = np.array([cell, other])
        states = self.layout.channel[cells, self.layout.index(variable)]
        return np.bincount(
            states, np.array([1 - share, share]) * KG_G / self.flow.volumes[cells], self.layout.n_states
        )

    def _boundary(self) -> list[Entries]:
        mesh, heads = self.mesh, self.mesh.headwater_faces
        inlets = {UPSTREAM: np.setdiff1d(mesh.inlets, heads)}
        inlets |= {each.name: face for each, face in zip(mesh.river.headwaters, heads, strict=True)}
        return [
            (self.face_rows[faces, index], column, weight)
            for source, faces in inlets.items()
            for index, column, weight in self.layout.boundary(source)
        ]

    def _mix(self) -> tuple[Array, Array]:
        """The water before and after each junction: by variable, weights on its face and on the inputs."""
        layout, faces = self.layout, self.mesh.junction_faces
        before, after = np.zeros((2, len(faces), len(layout.variables), 1 + len(layout.signals)))
        latest: dict[int, int] = {}
        for j, junction in enumerate(self.mesh.river.junctions):
            if faces[j] in latest:
                before[j] = after[latest[faces[j]]]
            else:
                before[j, :, 0] = 1.0
            latest[faces[j]] = j
            discharge = self.junction_discharges[j]
            for index, variable in enumerate(layout.variables):
                kept, gain = 1.0, 0.0
                if isinstance(junction, Inflow):
                    kept, gain = 1 - self.flow.conditions.junctions[j] / discharge, 1 / discharge
                elif isinstance(junction, Weir) and variable == OXYGEN:
                    kept = 1 / junction.deficit_ratio(float(self.flow.conditions.temperature_c))
                    gain = 1 - kept
                after[j, index] = kept * before[j, index]
                if (junction.name, variable) in layout.columns:
                    after[j, index, 1 + layout.columns[junction.name, variable] - layout.n_states] = gain
        return before, after

    def _from_faces(self, weights: Array) -> Matrix:
        layout, rows = self.layout, self.junction_rows
        of_face = assemble([(rows, self._at_junctions, weights[..., 0])], rows.size, self.face_rows.size)
        of_inputs = [(rows[..., None], np.arange(layout.n_states, layout.width), weights[..., 1:])]
        return of_face @ self.above + assemble(of_inputs, rows.size, layout.width)
