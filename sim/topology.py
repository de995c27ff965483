"""What lies downstream of what, and how far."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cached_property
from typing import Any, Self

import numpy as np

from sim.arrays import Array
from sim.linking import main_stems_first, numbered_nodes
from sim.units import ROUNDING_M

SHORTEST_REACH_M = 0.01
"""A link of no length is given this, so that it has a place along x."""
INSIDE_M = 1e-3
"""A reach's lower end is placed this far inside it, since the x of that end is the top of another."""
_EARTH_M = 6_371_000.0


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
    names: tuple[str, ...] = ()
    """The reaches' names. With them it is a network, whose kilometres count from the top of each reach."""
    gains: tuple[float, ...] = ()
    """For each reach, the water that it adds, in any unit: a flow, an area or a length."""
    lines: tuple[Array, ...] = field(default=(), compare=False, repr=False)
    """For each reach, its course from the top, as rows of longitude and latitude."""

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
        if self.gains and (
            len(self.gains) != len(self.nodes) or not all(0 <= g < np.inf for g in self.gains)
        ):
            raise ValueError("Give each reach a gain of 0 or more, or give none.")

    @classmethod
    def network(
        cls,
        lengths_m: Mapping[str, float],
        downstream: Mapping[str, str | Sequence[str] | None],
        *,
        shares: Mapping[str, float] | None = None,
        gains: Mapping[str, float] | None = None,
        lines: Mapping[str, Any] | None = None,
    ) -> Self:
        """Reaches by name, with what each flows into: one reach, the arms of a split, or none.

        A share that is not given is 1, and a gain 0. Without any gains, each reach of a branched river adds
        water by its length. Along x the main stem comes first, whatever the order here.
        """
        for what, given in {
            "downstream": downstream,
            "shares": shares,
            "gains": gains,
            "lines": lines,
        }.items():
            for name in sorted({*(given or ())} - {*lengths_m}):
                raise ValueError(f"{what} has {name!r}, which is not among the reaches. Give it a length.")
        for name in (name for name in lengths_m if not 0 <= lengths_m[name] < np.inf):
            raise ValueError(f"The reach {name} is {lengths_m[name]:g} m long. Give a length of 0 or more.")
        below = {name: downstream.get(name) or () for name in lengths_m}
        nodes = numbered_nodes({name: [to] if isinstance(to, str) else to for name, to in below.items()})

        def in_order(names: Sequence[str]) -> Any:
            return cls(
                tuple(round(max(float(lengths_m[name]), SHORTEST_REACH_M), 6) for name in names),
                tuple(nodes[name] for name in names),
                tuple(float(shares.get(name, 1.0)) for name in names) if shares else (),
                names=tuple(names),
                gains=tuple(float(gains.get(name, 0.0)) for name in names) if gains else (),
                lines=tuple(np.array(lines[name], dtype=float)[:, :2] for name in names) if lines else (),
            )

        by_name = in_order(sorted(nodes))
        return in_order(list(main_stems_first(nodes, dict(zip(by_name.names, by_name.sizes, strict=True)))))

    @classmethod
    def channel(cls, length_m: float) -> Self:
        return cls((float(length_m),))

    def counted(self, first_km: float, last_km: float) -> Self:
        """The same channel, with kilometres that start at `first_km` and run towards `last_km`."""
        return replace(self, first_km=first_km, km_rise=last_km > first_km)

    def km(self, x_m: Any) -> Any:
        """The user's own kilometre at each x."""
        if not self.names:
            return self.first_km + np.divide(x_m, 1000) * (1 if self.km_rise else -1)
        reach = self.reach_at(x_m)
        along, length = x_m - self.edges_m[reach], np.array(self.lengths_m)[reach]
        return np.where(along > length - 2 * INSIDE_M, length, along).round(6)[()] / 1000

    def x_m(self, reach: str, along_m: float) -> float:
        """The x of a place so far below the top of a reach."""
        index = self.index(reach)
        if not 0 <= along_m <= self.lengths_m[index] + ROUNDING_M:
            raise ValueError(
                f"km {along_m / 1000:g} is outside the reach {reach}, which is "
                f"{self.lengths_m[index] / 1000:g} km long. Count from the top of the reach."
            )
        return round(float(self.edges_m[index] + min(along_m, self.lengths_m[index] - INSIDE_M)), 6)

    def index(self, reach: str) -> int:
        if reach not in self._indices:
            near = get_close_matches(reach, self.names) or self.names[:5]
            raise ValueError(f"There is no reach {reach!r}. Name one such as {', '.join(near)}.")
        return self._indices[reach]

    @cached_property
    def _indices(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.names)}

    @cached_property
    def edges_m(self) -> Array:
        """The x at which each reach starts, and that at which the last one ends."""
        edges = np.cumsum([0.0, *self.lengths_m])
        return edges.round(6) if self.names else edges

    @property
    def length_m(self) -> float:
        return float(self.edges_m[-1])

    @cached_property
    def tops(self) -> Array:
        return np.array(self.nodes)[:, 0]

    @cached_property
    def bottoms(self) -> Array:
        return np.array(self.nodes)[:, 1]

    def reach_at(self, x_m: Array) -> Array:
        return np.searchsorted(self.edges_m[1:-1], x_m, "right")

    @cached_property
    def stem_starts(self) -> Array:
        """The reaches that do not go on from the one before them along x. The first stem is the main one."""
        return np.flatnonzero(np.append(True, self.tops[1:] != self.bottoms[:-1]))

    def stem_at(self, x_m: Array) -> Array:
        return np.searchsorted(self.stem_starts, self.reach_at(x_m), "right") - 1

    @property
    def is_branched(self) -> bool:
        return len(self.stem_starts) > 1

    @cached_property
    def is_headwater(self) -> Array:
        """For each reach, whether no other flows into it."""
        return ~np.isin(self.tops, self.bottoms)

    @cached_property
    def split_shares(self) -> Array:
        """The share of the water at its top that each reach takes."""
        shares = np.array(self.shares or np.ones(len(self.nodes)), dtype=float)
        return shares / np.bincount(self.tops, shares)[self.tops]

    @cached_property
    def added(self) -> Array:
        """The `gains`; without them, the lengths, or in one channel only the water that enters at its top."""
        if self.gains:
            return np.array(self.gains)
        return np.array(self.lengths_m) if self.is_branched else 1.0 * self.is_headwater

    @cached_property
    def sizes(self) -> Array:
        """The water at the lower end of each reach, in the unit of the gains."""
        return self.accumulated(self.added)

    def accumulated(self, by_reach: Array) -> Array:
        """Each reach's own amount, plus its share of all that is above it. None is counted twice."""
        at_nodes, sums = np.zeros(self.bottoms.max() + 1), np.array(by_reach, dtype=float)
        for reach in np.argsort(self.tops, kind="stable"):
            sums[reach] += self.split_shares[reach] * at_nodes[self.tops[reach]]
            at_nodes[self.bottoms[reach]] += sums[reach]
        return sums

    def from_sources(self, by_reach: Any) -> Array:
        """The largest sum along any way from a source to the lower end of each reach."""
        at_nodes, sums = np.zeros(self.bottoms.max() + 1), np.array(by_reach, dtype=float)
        for reach in np.argsort(self.tops, kind="stable"):
            sums[reach] += at_nodes[self.tops[reach]]
            at_nodes[self.bottoms[reach]] = max(at_nodes[self.bottoms[reach]], sums[reach])
        return sums

    @cached_property
    def longest_m(self) -> float:
        """The longest way that any water goes."""
        return float(self.from_sources(self.lengths_m).max())

    def passing(self, reaches: Array) -> Array:
        """Of the water in each reach (rows), the share that goes on through each of these (columns)."""
        at_nodes = np.zeros((self.bottoms.max() + 1, len(reaches)))
        shares = 1.0 * (np.arange(len(self.nodes))[:, None] == reaches)
        for reach in np.argsort(-self.bottoms, kind="stable"):
            shares[reach] += at_nodes[self.bottoms[reach]]
            at_nodes[self.tops[reach]] += self.split_shares[reach] * shares[reach]
        return shares

    def path(self, through: Sequence[str] = ()) -> list[int]:
        """The reaches from a source to an outlet by way of these, and else by the largest water."""
        wanted = np.array([self.index(name) for name in through] or [0])
        wanted = wanted[np.argsort(self.tops[wanted])]
        leads = self.passing(wanted) > 0
        if not leads[wanted[:-1], np.arange(1, len(wanted))].all():
            raise ValueError(
                f"No water flows through all of {', '.join(through)}. Name reaches of one course."
            )
        path = [int(wanted[0])]
        while len(above := np.flatnonzero(self.bottoms == self.tops[path[0]])):
            path.insert(0, int(above[self.sizes[above].argmax()]))
        while len(below := np.flatnonzero(self.tops == self.bottoms[path[-1]])):
            below = below[leads[below][:, ~np.isin(wanted, path)].all(axis=1)]
            # Along x, a stem comes before those that branch from it.
            path.append(int(below.min()))
        return path

    def stands_for_m(self, x_m: Array) -> Array:
        """For rising positions, at least one on each reach: how much of its reach is nearest to each."""
        reach, middles = self.reach_at(x_m), (x_m[:-1] + x_m[1:]) / 2
        inner = np.where(reach[:-1] == reach[1:], middles, self.edges_m[reach[1:]])
        return np.diff(np.concatenate([[0.0], inner, [self.length_m]]))

    def degrees(self, x_m: Array) -> Array:
        """The longitude and the latitude (columns) of each x, by its share of the way along its line."""
        along_m, vertices = self._vertices
        return np.column_stack([np.interp(x_m, along_m, column) for column in vertices.T])

    @cached_property
    def _vertices(self) -> tuple[Array, Array]:
        places = []
        for line, top_m, length_m in zip(self.lines, self.edges_m, self.lengths_m, strict=False):
            way = np.append(0, np.linalg.norm(np.diff(on_the_globe_m(line), axis=0), axis=1).cumsum())
            places.append(top_m + way / (way[-1] or 1.0) * (length_m - INSIDE_M))
        return np.concatenate(places), np.vstack(self.lines)

    def distance_m(self, a_m: Any, b_m: Any) -> Array:
        """The shortest way along the water from each a (rows) to each b (columns); inf if there is none."""
        return self._shortest(a_m, b_m, directed=False)

    def downstream_m(self, a_m: Any, b_m: Any) -> Array:
        """How far each b (columns) lies downstream of each a (rows), at the least; NaN where it does not."""
        distances = self._shortest(a_m, b_m, directed=True)
        return np.where(np.isfinite(distances), distances, np.nan)

    def _shortest(self, a_m: Any, b_m: Any, directed: bool) -> Array:
        from scipy.sparse import csgraph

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
        from scipy import sparse

        # Of two reaches between the same nodes, the shorter is written last and so kept.
        ways = {ends: length for length, ends in sorted(zip(self.lengths_m, self.nodes, strict=True))[::-1]}
        tops, bottoms = np.array(list(ways), dtype=np.int32).T
        return sparse.csr_array((list(ways.values()), (tops, bottoms)), shape=(bottoms.max() + 1,) * 2)


def on_the_globe_m(degrees: Array) -> Array:
    """From rows of longitude and latitude, points in space whose distances are those in a straight line."""
    longitude, latitude = np.radians(degrees).T
    across = np.cos(latitude)
    return _EARTH_M * np.column_stack(
        [across * np.cos(longitude), across * np.sin(longitude), np.sin(latitude)]
    )


def require_inside(positions_m: Array, length_m: float) -> None:
    inside = (positions_m >= -ROUNDING_M) & (positions_m <= length_m + ROUNDING_M)
    if not inside.all():
        raise ValueError(
            f"{positions_m[~inside][0]:g} m is outside the river. "
            f"Give a position between 0 and {length_m:g} m."
        )
