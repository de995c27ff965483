"""What lies downstream of what, and how far."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from sim.arrays import Array
from sim.units import ROUNDING_M


@dataclass(frozen=True)
class Topology:
    """Reaches laid end to end along x, so that one number is a position anywhere in a network.

    Each reach runs from one node to another with a higher number. Reaches that end at one node form a
    confluence, and those that start at one a split. Where two meet along x, that x is the top of the second.
    """

    lengths_m: tuple[float, ...]
    nodes: tuple[tuple[int, int], ...] = ((0, 1),)
    """The node at the top and the node at the bottom of each reach."""
    shares: tuple[float, ...] = ()
    """For each reach, its weight among those that share the water at a split. By default equal."""
    first_km: float = 0.0
    km_rise: bool = True

    def __post_init__(self) -> None:
        if not self.nodes or len(self.lengths_m) != len(self.nodes):
            raise ValueError("Give each reach a length and two nodes, and give at least one reach.")
        if not all(0 <= length < np.inf for length in self.lengths_m):
            raise ValueError(f"A reach's length must be finite and not negative, unlike {self.lengths_m}.")
        if not all(0 <= top < bottom for top, bottom in self.nodes):
            raise ValueError("Number the nodes from 0, so that each reach runs to a higher number.")
        if self.shares and (
            len(self.shares) != len(self.nodes) or not all(0 < s < np.inf for s in self.shares)
        ):
            raise ValueError("Give each reach a share above 0, or give none.")

    @classmethod
    def channel(cls, length_m: float) -> Self:
        return cls((float(length_m),))

    def counted(self, first_km: float, last_km: float) -> Self:
        """The same channel, with kilometres that start at `first_km` and run towards `last_km`."""
        return replace(self, first_km=first_km, km_rise=last_km > first_km)

    def km(self, x_m: Any) -> Any:
        """The user's own kilometre at each x."""
        return self.first_km + np.divide(x_m, 1000) * (1 if self.km_rise else -1)

    @cached_property
    def edges_m(self) -> Array:
        """The x at which each reach starts, and that at which the last one ends."""
        return np.cumsum([0.0, *self.lengths_m])

    @property
    def length_m(self) -> float:
        return float(self.edges_m[-1])

    @property
    def tops(self) -> Array:
        return np.array(self.nodes)[:, 0]

    @property
    def bottoms(self) -> Array:
        return np.array(self.nodes)[:, 1]

    def reach_at(self, x_m: Array) -> Array:
        return np.searchsorted(self.edges_m[1:-1], x_m, "right")

    def distance_m(self, a_m: Any, b_m: Any) -> Array:
        """The shortest way along the water from each a (rows) to each b (columns); inf if there is none."""
        return self._shortest(a_m, b_m, directed=False)

    def downstream_m(self, a_m: Any, b_m: Any) -> Array:
        """How far each b (columns) lies downstream of each a (rows), at the least; NaN where it does not."""
        distances = self._shortest(a_m, b_m, directed=True)
        return np.where(np.isfinite(distances), distances, np.nan)

    def _shortest(self, a_m: Any, b_m: Any, directed: bool) -> Array:
        a, b = (np.array(x, dtype=float, ndmin=1) for x in (a_m, b_m))
        a_reach, b_reach = self.reach_at(a), self.reach_at(b)
        ahead = b - a[:, None]
        within = np.where(ahead >= 0, ahead, np.inf if directed else -ahead)
        shortest = np.where(a_reach[:, None] == b_reach, within, np.inf)
        if len(self.nodes) == 1:
            return shortest
        a_ends, b_ends = self._to_ends(a, a_reach), self._to_ends(b, b_reach)
        for a_node, to_a in a_ends[1:] if directed else a_ends:
            starts, rows = np.unique(a_node, return_inverse=True)
            between = csgraph.dijkstra(self._graph, directed, starts)
            for b_node, to_b in b_ends[:1] if directed else b_ends:
                shortest = np.minimum(shortest, to_a[:, None] + between[np.ix_(rows, b_node)] + to_b)
        return shortest

    def _to_ends(self, x: Array, reach: Array) -> list[tuple[Array, Array]]:
        """The node at the top of each position's reach with the way to it, and the same for the bottom."""
        edges = self.edges_m
        return [(self.tops[reach], x - edges[reach]), (self.bottoms[reach], edges[reach + 1] - x)]

    @cached_property
    def _graph(self) -> Any:
        # Of two reaches between the same nodes, the shorter is written last and so kept.
        ways = {ends: length for length, ends in sorted(zip(self.lengths_m, self.nodes, strict=True))[::-1]}
        tops, bottoms = np.array(list(ways), dtype=np.int32).T
        return sparse.csr_array((list(ways.values()), (tops, bottoms)), shape=(bottoms.max() + 1,) * 2)


def require_inside(positions_m: Array, length_m: float) -> None:
    inside = (positions_m >= -ROUNDING_M) & (positions_m <= length_m + ROUNDING_M)
    if not inside.all():
        raise ValueError(
            f"{positions_m[~inside][0]:g} m is outside the river. "
            f"Give a position between 0 and {length_m:g} m."
        )
