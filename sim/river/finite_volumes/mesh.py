"""The cells of a river."""

from functools import cached_property

import numpy as np

from sim.arrays import Array
from sim.river.channel import Inflow, Weir, Withdrawal
from sim.river.description import RiverDescription
from sim.transport.mesh import BOTTOM, TOP, Mesh
from sim.units import ROUNDING_M

DEFAULT_CELLS = 100
MAX_CELLS = 1_000_000


class RiverMesh(Mesh):
    """A river's cells, cut into pieces where its cross-section changes, since that needs no face.

    A cell's volume and rates are sums over its pieces.
    """

    def __init__(self, river: RiverDescription, refinement: int = 1) -> None:
        self.river, topology = river, river.topology
        target_m = river.cell_length_m or topology.longest_m / DEFAULT_CELLS
        if river.has_mixed_cells:
            target_m = river.length_m / sum(reach.cells or 1 for reach in river.reaches)
        if not 0 < river.length_m / target_m * refinement <= MAX_CELLS:
            raise ValueError(
                f"Cells of {target_m:g} m are more than the {MAX_CELLS:,} that a river may have. "
                f"Give a cell_length_m of at least {river.length_m * refinement / MAX_CELLS:.3g}."
            )
        super().__init__(
            topology, target_m, [junction.position_m for junction in river.junctions], refinement
        )
        edges = np.union1d(self.edges_m, river.reach_edges_m)
        real = np.diff(edges) > ROUNDING_M
        self.piece_lengths_m = np.diff(edges)[real]
        self.piece_centres_m = edges[:-1][real] + self.piece_lengths_m / 2
        self.piece_cells, self.piece_along = self.locate(self.piece_centres_m)
        self.piece_reaches = np.searchsorted(river.reach_edges_m, self.piece_centres_m) - 1

    def _cut(self, cell_length_m: float, refinement: int) -> tuple[Array, list[int], Array]:
        """A mixed cell takes in water at its top, and gives up water that is its own at its bottom."""
        river = self.river
        if not river.has_mixed_cells:
            return super()._cut(cell_length_m, refinement)
        counts = [int(reach.cells or 1) * refinement for reach in river.reaches]
        ends = np.cumsum([0, *counts])
        edges_m = np.interp(np.arange(ends[-1] + 1), ends, river.reach_edges_m)
        firsts = ends if river.network else ends[[0, -1]]
        reaches = self.topology.reach_at(self.junctions_m)
        cells = np.searchsorted(edges_m, self.junctions_m + ROUNDING_M, "right") - 1
        cells = cells.clip(firsts[reaches], firsts[reaches + 1] - 1)
        is_low = 2 * self.junctions_m > edges_m[cells] + edges_m[cells + 1]
        edges = cells + np.where(self._are(Weir), is_low, ~self._are(Inflow))
        # At a face that is shared with another arm, a junction would act on that arm's water too.
        splits, joins = self._shared_ends[reaches].T
        edges = edges.clip(firsts[reaches] + splits, firsts[reaches + 1] - joins)
        return edges_m, firsts.tolist(), edges

    def _are(self, kind: type) -> Array:
        return np.array([isinstance(junction, kind) for junction in self.river.junctions], dtype=bool)

    def withdrawn(self, junction_discharges: Array) -> Array:
        """What is taken from each cell at its bottom."""
        taken = np.bincount(self.junction_faces, -junction_discharges * self._are(Withdrawal), self.n_faces)
        return taken[self.faces[BOTTOM]] * ~np.isin(self.faces[BOTTOM], self._confluences)

    @property
    def _confluences(self) -> Array:
        return np.flatnonzero(np.bincount(self.faces[BOTTOM]) > 1)

    def cells_at(self, positions_m: Array) -> tuple[Array, Array]:
        """The mixed cell of each position, and whether it is at the very top of a headwater."""
        cells, _ = self.locate(positions_m)
        nudged, _ = self.locate(np.minimum(positions_m + ROUNDING_M, self.edges_m[-1]))
        cells = np.where(self.reaches[nudged] == self.reaches[cells], nudged, cells)
        return cells, self.at_boundary[TOP, cells] & (positions_m <= self.edges_m[cells] + ROUNDING_M)

    @property
    def weir_faces(self) -> Array:
        return self.junction_faces[self._are(Weir)]

    @cached_property
    def natural_shares(self) -> tuple[Array, Array]:
        """The share of the river's `discharge_m3_per_s` that enters at each face, and along each cell."""
        shares, is_top = self.river.natural_shares, self.topology.is_headwater
        at_faces = np.bincount(self.faces[TOP, self.first_cells], shares * is_top, self.n_faces)
        return at_faces, (shares * ~is_top / self.topology.lengths_m)[self.reaches] * self.lengths_m

    @cached_property
    def headwater_faces(self) -> Array:
        return self.faces[
            TOP, self.first_cells[[self.topology.index(h.reach) for h in self.river.headwaters]]
        ]

    @cached_property
    def diffuse_shares(self) -> Array:
        """The share of each diffuse inflow (columns) that enters each cell (rows)."""
        shares = [self.stretch_shares(inflow.start_m, inflow.end_m) for inflow in self.river.diffuse_inflows]
        return np.reshape(shares, (-1, self.n_cells)).T

    @cached_property
    def passing(self) -> Array:
        """The share of each source of water (rows) that passes below each junction, and last the outlets.

        The sources are the natural water, each junction, each diffuse inflow and each headwater.
        """
        faces, nothing = self.junction_faces, np.zeros(self.n_cells)

        def passes(at_faces: Array, in_cells: Array) -> Array:
            discharges = self.steady_discharges(at_faces, in_cells)
            return np.append(discharges[faces], discharges[self.outlets].sum())

        def from_each(entries: Array) -> Array:
            rows = [passes(1.0 * (np.arange(self.n_faces) == face), nothing) for face in entries]
            return np.reshape(rows, (-1, len(faces) + 1))

        of_junctions = from_each(faces)
        # The junctions at one face act in their order.
        of_junctions[:, :-1][np.tril(faces[:, None] == faces, -1)] = 0.0
        of_diffuse = [passes(np.zeros(self.n_faces), shares) for shares in self.diffuse_shares.T]
        return np.vstack(
            [passes(*self.natural_shares), of_junctions, *of_diffuse, from_each(self.headwater_faces)]
        )

    def per_cell(self, per_piece: Array) -> Array:
        """The sum over each cell's pieces."""
        return np.bincount(self.piece_cells, per_piece, self.n_cells)
