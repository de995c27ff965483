"""The concentration at each face and at any position, as linear maps of the states and the inputs."""

import numpy as np

from sim.arrays import Array, Matrix
from sim.quantities import UPSTREAM
from sim.river.channel import Inflow, Weir
from sim.river.description import ROUNDING_M
from sim.river.finite_volumes.flow import Flow
from sim.river.finite_volumes.layout import Entries, Layout, assemble
from sim.river.finite_volumes.mesh import RiverMesh
from sim.river.substances import OXYGEN
from sim.river.units import KG_G


class Reconstruction:
    """Each matrix has a row for each variable at each face or junction, and the layout's columns.

    `above` is the water that reaches a face, `below` what leaves it, and `jumps` what each junction changes.
    """

    def __init__(self, flow: Flow, layout: Layout) -> None:
        self.flow, self.layout, self.mesh = flow, layout, flow.mesh
        count = len(layout.variables)
        self.face_rows = np.arange((self.mesh.n_cells + 1) * count).reshape(-1, count)
        self.junction_rows = np.arange(len(self.mesh.junction_faces) * count).reshape(-1, count)
        self.junction_discharges = flow.conditions.below_junctions(self.mesh)
        self.above = assemble([*self._boundary(), *self._advected()], self.face_rows.size, layout.width)
        self._at_junctions = self.face_rows[self.mesh.junction_faces]
        self._before, after = self._mix()
        self.jumps = self._from_faces(after - self._before)
        gather = assemble(
            [(self._at_junctions, self.junction_rows, 1.0)], self.face_rows.size, self.jumps.shape[0]
        )
        self.below = self.above + gather @ self.jumps

    @property
    def reaching_junctions(self) -> Matrix:
        return self._from_faces(self._before)

    def readout(self, variable: str, positions_m: Array) -> tuple[Matrix, Matrix]:
        """Linear from face to face, with each junction's jump at its true position, and from there on."""
        mesh, index = self.mesh, self.layout.index(variable)
        positions = np.array(positions_m, dtype=float, ndmin=1)
        cells, along = mesh.locate(positions)
        rows, faces = np.arange(len(positions)), self.face_rows[:, index]
        between = assemble(
            [(rows, faces[cells], 1 - along), (rows, faces[cells + 1], along)], len(rows), self.face_rows.size
        )

        at, cell = mesh.junction_faces, cells[:, None]
        passed = positions[:, None] >= mesh.junctions_m - ROUNDING_M
        weights = (1 - along[:, None]) * (at == cell) + passed - (at <= cell)
        # Dispersion carries part of a jump upstream, where the face's own value already shows it.
        sharpness = self.flow.below / (self.flow.below + np.append(0.0, self.flow.conductances[1:]))
        entries = [(rows[:, None], self.junction_rows[:, index], weights * sharpness[at])]
        both = between @ self.above + assemble(entries, len(rows), self.jumps.shape[0]) @ self.jumps
        return both[:, : self.layout.n_states], both[:, self.layout.n_states :]

    def release(self, variable: str, position_m: float) -> Array:
        """1 kg, shared between two cells so that its centre of mass is at the position."""
        mesh = self.mesh
        cell = int(mesh.locate(np.array([position_m], dtype=float))[0][0])
        nodes = mesh.faces_m[1:] if mesh.river.scheme == "upwind" else mesh.centres_m
        other = cell + 1 if position_m > nodes[cell] else cell - 1
        states = self.layout.channel[:, self.layout.index(variable)]
        x, share = np.zeros(self.layout.n_states), 0.0
        if mesh.joined[max(cell, other)]:
            share = (position_m - nodes[cell]) / (nodes[other] - nodes[cell])
            x[states[other]] = share * KG_G / self.flow.volumes[other]
        x[states[cell]] = (1 - share) * KG_G / self.flow.volumes[cell]
        return x

    def _boundary(self) -> list[Entries]:
        layout = self.layout
        entries: list[Entries] = [
            (self.face_rows[0], [layout.columns[UPSTREAM, v] for v in layout.variables], 1.0)
        ]
        for load, sd, _ in layout.load_states:
            if load.zone == UPSTREAM:
                entries.append((layout.index(load.variable), layout.n_water + load.noise, sd))
        return entries

    def _advected(self) -> list[Entries]:
        outlets, cells = self.face_rows[1:], self.layout.channel
        if self.mesh.river.scheme == "upwind":
            return [(outlets, cells, 1.0)]
        behind, ahead = (weights[:, None] for weights in _slope_weights(self.mesh))
        return [
            (outlets, cells, 1 + behind - ahead),
            (outlets[1:], cells[:-1], -behind[1:]),
            (outlets[:-1], cells[1:], ahead[:-1]),
        ]

    def _mix(self) -> tuple[Array, Array]:
        """The water before and after each junction: by variable, weights on its face and on the inputs."""
        layout, faces = self.layout, self.mesh.junction_faces
        before, after = np.zeros((2, len(faces), len(layout.variables), 1 + len(layout.signals)))
        for j, junction in enumerate(self.mesh.river.junctions):
            if j and faces[j] == faces[j - 1]:
                before[j] = after[j - 1]
            else:
                before[j, :, 0] = 1.0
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


def _slope_weights(mesh: RiverMesh) -> tuple[Array, Array]:
    """How far the differences to the cell behind and to the cell ahead move a cell's value at its outlet.

    A third of the slope behind and two thirds of that ahead cancel the leading error in a wave's speed.
    No slope is taken across a junction, where the profile jumps.
    """
    gaps = np.concatenate([[1.0], np.diff(mesh.centres_m), [1.0]])
    behind, ahead = 1.0 * mesh.joined[:-1], 2.0 * mesh.joined[1:]
    scale = mesh.lengths_m / 2 / np.maximum(behind + ahead, 1)
    return scale * behind / gaps[:-1], scale * ahead / gaps[1:]
