"""The cells of a river."""

from functools import cached_property

import numpy as np

from sim.arrays import Array
from sim.river.channel import Weir
from sim.river.description import RiverDescription
from sim.topology import Topology
from sim.transport.mesh import Mesh
from sim.units import ROUNDING_M

DEFAULT_CELLS = 100
MAX_CELLS = 1_000_000


class RiverMesh(Mesh):
    """A river's cells, cut into pieces where its cross-section changes, since that needs no face.

    A cell's volume and rates are sums over its pieces.
    """

    def __init__(self, river: RiverDescription, topology: Topology, refinement: int = 1) -> None:
        self.river = river
        target_m = river.cell_length_m or river.length_m / DEFAULT_CELLS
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

    @property
    def weir_faces(self) -> Array:
        return self.junction_faces[[isinstance(junction, Weir) for junction in self.river.junctions]]

    @cached_property
    def diffuse_shares(self) -> Array:
        """The share of each diffuse inflow (columns) that enters each cell (rows)."""
        shares = [self.stretch_shares(inflow.start_m, inflow.end_m) for inflow in self.river.diffuse_inflows]
        return np.reshape(shares, (-1, self.n_cells)).T

    @cached_property
    def passing(self) -> Array:
        """The share of each source of water (rows) that passes below each junction, and last the outlets.

        The sources are the inlets together, each junction, and each diffuse inflow.
        """
        faces, nothing = self.junction_faces, np.zeros(self.n_cells)

        def passes(at: Array, in_cells: Array) -> Array:
            discharges = self.steady_discharges(np.bincount(at, minlength=self.n_faces), in_cells)
            return np.append(discharges[faces], discharges[self.outlets].sum())

        of_junctions = np.reshape([passes(face, nothing) for face in faces[:, None]], (-1, len(faces) + 1))
        # The junctions at one face act in their order.
        of_junctions[:, :-1][np.tril(faces[:, None] == faces, -1)] = 0.0
        of_diffuse = [passes(faces[:0], shares) for shares in self.diffuse_shares.T]
        return np.vstack([passes(self.inlets, nothing), of_junctions, *of_diffuse])

    def per_cell(self, per_piece: Array) -> Array:
        """The sum over each cell's pieces."""
        return np.bincount(self.piece_cells, per_piece, self.n_cells)
