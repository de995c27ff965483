"""The cells of a river."""

from functools import cached_property
from itertools import pairwise

import numpy as np

from sim.arrays import Array
from sim.river.channel import Weir
from sim.river.description import ROUNDING_M, RiverDescription

DEFAULT_CELLS = 100
MAX_CELLS = 1_000_000


class RiverMesh:
    """Cells of nearly equal length, with a face at each junction.

    A junction within half a cell of another, or of an end, shares its face: a sliver of a cell would force a
    tiny time step. The ends of reaches need no face. They cut the cells into pieces, over which a cell's
    volume and rates are summed.
    """

    def __init__(self, river: RiverDescription, refinement: int = 1) -> None:
        self.river = river
        target_m = river.cell_length_m or river.length_m / DEFAULT_CELLS
        if not 0 < river.length_m / target_m * refinement <= MAX_CELLS:
            raise ValueError(
                f"Cells of {target_m:g} m are more than the {MAX_CELLS:,} that a river may have. "
                f"Give a cell_length_m of at least {river.length_m * refinement / MAX_CELLS:.3g}."
            )
        self.junctions_m = np.array([junction.position_m for junction in river.junctions])
        anchors = _anchors(self.junctions_m, river.length_m, target_m / 2)
        counts = np.maximum(np.round(np.diff(anchors) / target_m), 1).astype(int) * refinement
        spans = [
            np.linspace(*ends, count + 1)[1:] for ends, count in zip(pairwise(anchors), counts, strict=True)
        ]
        self.faces_m = np.concatenate([[0.0], *spans])
        self.lengths_m = np.diff(self.faces_m)
        self.centres_m = self.faces_m[:-1] + self.lengths_m / 2
        self.n_cells = len(self.lengths_m)
        nearest = np.abs(self.junctions_m[:, None] - anchors).argmin(axis=1)
        self.junction_faces = np.cumsum([0, *counts])[nearest]

        edges = np.union1d(self.faces_m, river.reach_edges_m)
        real = np.diff(edges) > ROUNDING_M
        self.piece_lengths_m = np.diff(edges)[real]
        self.piece_centres_m = edges[:-1][real] + self.piece_lengths_m / 2
        self.piece_cells, self.piece_shares = self.locate(self.piece_centres_m)
        self.piece_reaches = np.searchsorted(river.reach_edges_m, self.piece_centres_m) - 1

    @cached_property
    def joined(self) -> Array:
        """For each face, whether the profile runs smoothly across it: no junction, and no end."""
        joined = np.ones(self.n_cells + 1, dtype=bool)
        joined[[0, -1]] = joined[self.junction_faces] = False
        return joined

    @property
    def weir_faces(self) -> Array:
        return self.junction_faces[[isinstance(junction, Weir) for junction in self.river.junctions]]

    @cached_property
    def diffuse_shares(self) -> Array:
        """The share of each diffuse inflow (columns) that enters each cell (rows)."""
        shares = [self.shares(inflow.start_m, inflow.end_m) for inflow in self.river.diffuse_inflows]
        return np.reshape(shares, (-1, self.n_cells)).T

    def shares(self, start_m: float, end_m: float) -> Array:
        """The share of this stretch that lies in each cell."""
        overlaps = np.diff(np.clip(self.faces_m, start_m, end_m))
        return overlaps / overlaps.sum()

    def locate(self, positions_m: Array) -> tuple[Array, Array]:
        """The cell of each position, and how far along it that is, from 0 to 1."""
        inside = (positions_m >= -ROUNDING_M) & (positions_m <= self.river.length_m + ROUNDING_M)
        if not inside.all():
            raise ValueError(
                f"{positions_m[~inside][0]:g} m is outside the river. "
                f"Give a position between 0 and {self.river.length_m:g} m."
            )
        cells = np.clip(np.searchsorted(self.faces_m, positions_m, "right") - 1, 0, self.n_cells - 1)
        return cells, (positions_m - self.faces_m[cells]) / self.lengths_m[cells]

    def per_cell(self, per_piece: Array) -> Array:
        """The sum over each cell's pieces."""
        return np.bincount(self.piece_cells, per_piece, self.n_cells)


def _anchors(positions_m: Array, length_m: float, gap_m: float) -> Array:
    anchors = [0.0]
    for position in positions_m:
        if anchors[-1] + gap_m <= position <= length_m - gap_m:
            anchors.append(position)
    return np.array([*anchors, length_m])
