"""Where dispersion carries part of an inflow upstream.

The profile is then continuous at the inflow, and above it has a layer b exp(x u / D), whose advection and
dispersion cancel. Fitting that layer to the cells gives the value and the flux at the face on any grid.
"""

import numpy as np
from scipy import sparse

from sim.arrays import Array, Matrix
from sim.assembly import Entries, assemble
from sim.river.channel import Inflow
from sim.river.finite_volumes.flow import Flow
from sim.river.finite_volumes.layout import Layout
from sim.transport.mesh import BOTTOM, TOP

_THIN = 1.5
"""Above this Peclet number of a cell, the layer is too thin for the cells, and only the readout has it."""
_FLAT = 1e-3
"""Below this one the layer is a parabola, and the fit would only lose digits."""
_FADED = 3.0
"""So many of its lengths upstream, a layer is read along straight lines."""


def outfall_faces(flow: Flow) -> Array:
    """The faces with an inflow, one cell on each side, and dispersion in both."""
    mesh = flow.mesh
    faces = np.unique(mesh.junction_faces[[isinstance(j, Inflow) for j in mesh.river.junctions]])
    between_two = (mesh.per_face(np.ones(mesh.faces.shape)) == 2) & (mesh.per_face(flow.transport.mixing) > 0)
    unfit = [*mesh.inlets, *mesh.outlets, *mesh.faces[:, mesh.is_short].flat]
    return faces[between_two[faces] & ~np.isin(faces, unfit) & (not mesh.river.has_mixed_cells)]


class Outfalls:
    """`above` and `below` are each face's water before and after its junctions, if nothing dispersed."""

    def __init__(self, flow: Flow, layout: Layout, above: Matrix, below: Matrix) -> None:
        mesh, transport, count = flow.mesh, flow.transport, len(layout.variables)
        self._mesh, self._layout, self._faces = mesh, layout, outfall_faces(flow)
        self._last, self._first = (
            (mesh.faces[end] == self._faces[:, None]).argmax(1) for end in (BOTTOM, TOP)
        )
        self._rows = np.arange(len(self._faces) * count).reshape(-1, count)
        at_faces = (self._faces[:, None] * count + np.arange(count)).ravel()
        above, below = above[at_faces], below[at_faces]

        conductances = flow.dispersion_m2_per_s * flow.volumes / mesh.lengths_m**2
        up, down, leaving = (
            conductances[self._last],
            2 * conductances[self._first],
            flow.discharges[self._faces],
        )
        peclet = np.maximum(transport.outflows[self._last] / up, _FLAT)
        self._layer_m = mesh.lengths_m[self._last] / peclet
        self._thin = (peclet > _THIN) & (mesh.river.scheme != "upwind")

        behind = mesh.neighbours[TOP, self._last]
        last, first = self._cells(self._last), self._cells(self._first)
        plain = self._times(transport.mixing[BOTTOM, self._last], last - first)
        # What disperses down through the face is `along` + `pull` (above - value).
        along, pull = plain, np.zeros(len(up))
        if mesh.river.scheme != "upwind":
            along = self._times(up, self._cells(behind) - last)
            pull = up * _pull(peclet, behind != self._last) * ~self._thin
        weighted = self._times(leaving, below) + along + self._times(pull, above) + self._times(down, first)
        value = self._times(1 / (leaving + pull + down), weighted)
        self._flux = along + self._times(pull, above - value) - plain
        self._over_below = self._times(~self._thin, value - below)
        self._over_above = self._over_below + below - above

    @property
    def gains(self) -> Matrix:
        """The g/s that each state gains, beyond what it would by plain dispersion between the two cells."""
        channel, rows = self._layout.channel, self._rows
        sides: list[Entries] = [(channel[self._last], rows, -1.0), (channel[self._first], rows, 1.0)]
        return assemble(sides, self._layout.n_water, rows.size) @ self._flux

    def bent(self, cells: Array, along: Array) -> Array:
        """The weight of each cell's bottom at these places in it: `along`, but in a layer, its curve."""
        depth = self._depth(self._mesh.edges_m[cells + 1], cells)
        rows, outfalls = np.nonzero((depth < _FADED) & ~self._thin)
        peclet = self._mesh.lengths_m[cells[rows]] / self._layer_m[outfalls]
        weights = along.copy()
        weights[rows] = 1 - np.expm1(peclet * (along[rows].clip(0, 1) - 1)) / np.expm1(-peclet)
        return weights

    def readout(self, index: int, positions_m: Array, cells: Array, along: Array) -> Matrix:
        """What is added to the lines that end at `above` and start at `below`."""
        held = (cells[:, None] == self._last) * along[:, None]
        upstream = np.where(self._thin, np.exp(-self._depth(positions_m, cells)), held)
        downstream = (cells[:, None] == self._first) * (1 - along[:, None])
        rows = self._rows[:, index]
        return (
            sparse.csr_array(upstream * (upstream > 1e-12)) @ self._over_above[rows]
            + sparse.csr_array(downstream) @ self._over_below[rows]
        )

    def smoothed(self, moved: Array, positions_m: Array) -> Array:
        """`moved` takes each junction's jump (columns) from its face to its position. Here, its layer."""
        junctions, outfalls = np.nonzero(self._mesh.junction_faces[:, None] == self._faces)
        true, at_face = (
            np.exp(np.minimum(positions_m[:, None] - at_m, 0) / self._layer_m[outfalls])
            for at_m in (self._mesh.junctions_m[junctions], self._mesh.edges_m[self._last[outfalls] + 1])
        )
        moved = moved.copy()
        stem_at = self._mesh.topology.stem_at
        on_its_stem = stem_at(positions_m)[:, None] == stem_at(self._mesh.junctions_m[junctions])
        moved[:, junctions] = (true - at_face) * on_its_stem
        return moved

    def _depth(self, positions_m: Array, cells: Array) -> Array:
        """How many of each layer's lengths (columns) a place is above its face, with no junction between."""
        stretches = np.cumsum(self._mesh.neighbours[TOP] == np.arange(self._mesh.n_cells))
        way_m = np.maximum(self._mesh.edges_m[self._last + 1] - positions_m[:, None], 0)
        return np.where(stretches[cells, None] == stretches[self._last], way_m / self._layer_m, np.inf)

    def _cells(self, cells: Array) -> Matrix:
        return assemble([(self._rows, self._layout.channel[cells], 1.0)], self._rows.size, self._layout.width)

    def _times(self, by_face: Array, matrix: Matrix) -> Matrix:
        return sparse.diags_array(np.repeat(by_face, self._rows.shape[1]), dtype=float, format="csr") @ matrix


def _pull(peclet: Array, sloped: Array) -> Array:
    """In the cell's conductances: that with which a straight line plus the layer has its exact flux."""
    in_cell = -np.expm1(-peclet) / peclet
    extrapolated = in_cell * (1 + sloped * peclet * in_cell / 2)
    return peclet * (extrapolated - sloped * in_cell**2) / (1 - extrapolated)
