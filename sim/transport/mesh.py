"""The cells of a network, and the faces at which they meet."""

from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from sim.arrays import Array
from sim.topology import SHORTEST_REACH_M, Topology, require_inside

TOP, BOTTOM = 0, 1
"""A cell's ends, at its lower and its higher x. An array "by end" has these two rows, by cells."""


class Mesh:
    """Cells of nearly equal length that tile x, with a face at each node and at each junction.

    Only `faces` says which cells meet: two at most faces, one at a boundary, more at a confluence or a split.
    A junction within half a cell of another, or of a node, shares its face: a sliver of a cell would force a
    tiny time step. On a network a sliver is unavoidable where a reach is short, or where a junction must stay
    on its own arm. Such a cell `is_short`, and is left to an implicit step.
    """

    def __init__(
        self, topology: Topology, cell_length_m: float, junctions_m: Any = (), refinement: int = 1
    ) -> None:
        self.topology, self.junctions_m = topology, np.array(junctions_m, dtype=float)
        reaches = topology.reach_at(self.junctions_m)
        self.edges_m, firsts, self.junction_edges = self._cut(cell_length_m, refinement)
        self.lengths_m = np.diff(self.edges_m)
        self.centres_m = self.edges_m[:-1] + self.lengths_m / 2
        self.n_cells = len(self.lengths_m)
        self.reaches = np.repeat(np.arange(len(topology.nodes)), np.diff(firsts))
        shares = refinement * self.lengths_m / cell_length_m
        self.is_short = (shares < 0.5 - 1e-9) & (len(topology.nodes) > 1)
        self.shortness = np.where(self.is_short, shares, 1.0)
        """Of a short cell, its length as a share of the usual one; else 1."""

        self.first_cells, last_cells = np.array(firsts[:-1]), np.array(firsts[1:]) - 1
        labels = topology.bottoms.max() + np.arange(self.n_cells) + np.array([[0], [1]])
        labels[TOP, self.first_cells], labels[BOTTOM, last_cells] = topology.tops, topology.bottoms
        self.faces = np.unique(labels, return_inverse=True)[1].reshape(2, -1)
        """By end: the face that it lies at."""
        self.n_faces = int(self.faces.max()) + 1
        cells = np.minimum(self.junction_edges, last_cells[reaches])
        self.junction_faces = self.faces[self.junction_edges - cells, cells]
        self.inlets = np.setdiff1d(self.faces[TOP], self.faces[BOTTOM])
        self.outlets = np.setdiff1d(self.faces[BOTTOM], self.faces[TOP])

    def _cut(self, cell_length_m: float, refinement: int) -> tuple[Array, list[int], Array]:
        """The cells' edges; the edge at the top of each reach, and the last; and each junction's edge."""
        topology, reaches = self.topology, self.topology.reach_at(self.junctions_m)
        edges_m, firsts = [np.zeros(1)], [0]
        junction_edges = np.zeros(len(reaches), dtype=int)
        shared = self._shared_ends
        for reach, (top_m, bottom_m) in enumerate(pairwise(topology.edges_m)):
            own_m = self.junctions_m[reaches == reach]
            anchors = _anchors(np.sort(own_m), top_m, bottom_m, cell_length_m / 2, *shared[reach])
            counts = np.maximum(np.round(np.diff(anchors) / cell_length_m), 1).astype(int) * refinement
            edges_m += [
                np.linspace(*ends, n + 1)[1:] for ends, n in zip(pairwise(anchors), counts, strict=True)
            ]
            away_m = np.abs(own_m[:, None] - anchors)
            away_m[:, [0, -1]] += np.where(shared[reach], np.inf, 0.0)
            nearest = away_m.argmin(axis=1)
            junction_edges[reaches == reach] = np.cumsum([firsts[-1], *counts])[nearest]
            firsts.append(firsts[-1] + counts.sum())
        return np.concatenate(edges_m), firsts, junction_edges

    @property
    def _shared_ends(self) -> Array:
        """By reach: whether another arm leaves its top, and whether another joins its bottom."""
        ends = self.topology.tops, self.topology.bottoms
        return np.column_stack([np.bincount(nodes)[nodes] > 1 for nodes in ends])

    @cached_property
    def at_boundary(self) -> Array:
        """By end: whether it lies at an inlet or an outlet."""
        return np.isin(self.faces, [*self.inlets, *self.outlets])

    @cached_property
    def pairs(self) -> tuple[Array, Array]:
        """Every two ends that meet inside the network, both ways round, as flat indices by end."""
        inner = np.flatnonzero(~self.at_boundary)
        shape = (self.n_faces, self.faces.size)
        incidence = sparse.csr_array((np.ones(len(inner)), (self.faces.flat[inner], inner)), shape=shape)
        one, other = (incidence.T @ incidence).nonzero()
        return one[one != other], other[one != other]

    @cached_property
    def neighbours(self) -> Array:
        """By end: the cell into which the profile runs on smoothly, or the cell itself where it may jump."""
        smooth = self.per_face(np.ones(self.faces.shape)) == 2
        smooth[self.junction_faces] = smooth[self.faces[:, self.is_short]] = False
        one, other = self.pairs
        joined = smooth[self.faces.flat[one]]
        neighbours = np.tile(np.arange(self.n_cells), (2, 1))
        neighbours.flat[one[joined]] = other[joined] % self.n_cells
        return neighbours

    @cached_property
    def split_shares(self) -> Array:
        """The share of the water at its top face that each cell takes, when the flow is steady."""
        shares = np.ones(self.n_cells)
        shares[self.first_cells] = self.topology.split_shares
        return shares

    def steady_discharges(self, at_faces: Array, in_cells: Array) -> Array:
        """The water that leaves each face, if so much is added at each face and in each cell."""
        return self._routing.solve(at_faces + np.bincount(self.faces[BOTTOM], in_cells, self.n_faces))

    def per_face(self, by_end: Array) -> Array:
        """The sum over the ends at each face."""
        return np.bincount(self.faces.ravel(), by_end.ravel(), self.n_faces)

    def stretch_shares(self, start_m: float, end_m: float) -> Array:
        """The share of this stretch that lies in each cell."""
        overlaps = np.diff(np.clip(self.edges_m, start_m, end_m))
        return overlaps / overlaps.sum()

    def locate(self, positions_m: Array) -> tuple[Array, Array]:
        """The cell of each position, and how far along it that is, from 0 to 1."""
        require_inside(positions_m, self.topology.length_m)
        cells = np.searchsorted(self.edges_m[1:-1], positions_m, "right")
        return cells, (positions_m - self.edges_m[cells]) / self.lengths_m[cells]

    @cached_property
    def _routing(self) -> Any:
        passed = sparse.csc_array((self.split_shares, tuple(self.faces[::-1])), shape=(self.n_faces,) * 2)
        return splu(sparse.eye_array(self.n_faces, format="csc") - passed, permc_spec="NATURAL")

    def __getstate__(self) -> dict[str, Any]:
        # Sparse LU factors can be neither pickled nor copied, so they are made again.
        return {name: value for name, value in vars(self).items() if name != "_routing"}


def _anchors(
    positions_m: Array, top_m: float, bottom_m: float, gap_m: float, splits: bool, joins: bool
) -> Array:
    """The faces that a reach must have. Its junctions keep off an end that it shares with another arm."""
    inside_m = min(SHORTEST_REACH_M, (bottom_m - top_m) / 4)
    anchors = [top_m]
    for position in positions_m.clip(top_m + inside_m, bottom_m - inside_m):
        shares_above = position < anchors[-1] + gap_m and not (splits and len(anchors) == 1)
        shares_below = position > bottom_m - gap_m and not joins
        if not (shares_above or shares_below):
            anchors.append(position)
    return np.array([*anchors, bottom_m])
