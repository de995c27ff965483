"""The course of each reach on a sheet: on the ground where there are lines, and else in a schematic."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from sim.arrays import Array
from sim.topology import Topology, on_the_globe_m

_KM_A_DEGREE = 111.195


class Courses:
    """A line for each reach, in any two coordinates, on which an x can be found."""

    def __init__(self, network: Topology, lines: Sequence[Array], links: Sequence[Array] = ()) -> None:
        self.network, self.lines = network, lines
        self.links = links
        """In a schematic, the lines of no length that join a branch to its river."""
        self._x_m = []
        for index, line in enumerate(lines):
            points = on_the_globe_m(network.lines[index]) if network.lines else line
            way = np.append(0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum())
            self._x_m.append(network.edges_m[index] + way / (way[-1] or 1.0) * network.lengths_m[index])

    def at(self, x_m: Array) -> Array:
        points = [self._on(reach, [x]) for reach, x in zip(self.network.reach_at(x_m), x_m, strict=True)]
        return np.reshape(points, (-1, 2))

    def stretches(self, x_m: Array) -> list[Array]:
        """For each saved position, the part of its reach's line that it stands for."""
        ends_m, found = np.append(0, self.network.stands_for_m(x_m).cumsum()), []
        for reach, top_m, end_m in zip(self.network.reach_at(x_m), ends_m, ends_m[1:], strict=False):
            inner = (self._x_m[reach] > top_m + 1e-4) & (self._x_m[reach] < end_m - 1e-4)
            top, end = self._on(reach, [top_m, end_m])
            found.append(np.vstack([top, self.lines[reach][inner], end]))
        return found

    def _on(self, reach: int, x_m: Sequence[float]) -> Array:
        return np.column_stack([np.interp(x_m, self._x_m[reach], column) for column in self.lines[reach].T])


def on_the_ground(network: Topology) -> Courses:
    """In km east and north. North is up everywhere, and the scale is true at the middle latitude."""
    origin, latitudes = network.lines[0][0], np.vstack(network.lines)[:, 1]
    scale = _KM_A_DEGREE * np.array([np.cos(np.radians((latitudes.min() + latitudes.max()) / 2)), 1])
    return Courses(network, [((line - origin + 180) % 360 - 180) * scale for line in network.lines])


def schematic(network: Topology) -> Courses:
    """A row for each stem, with the km above the main outlet as negative numbers, so water runs rightwards.

    An arm that leaves its river and joins again is stretched to fit.
    """
    stems = np.split(np.arange(len(network.names)), network.stem_starts[1:])
    nodes: dict[int, tuple[float, int]] = {}
    branches, spans = defaultdict[int | None, list[tuple[float, int]]](list), []
    for index, stem in enumerate(stems):
        way = np.cumsum([0.0, *np.take(network.lengths_m, stem)]) / 1000
        passed = [network.tops[stem[0]], *network.bottoms[stem]]
        known = [at for at, node in enumerate(passed) if node in nodes]
        shifts = [nodes[passed[at]][0] - way[at] for at in known]
        spans.append(way + (np.interp(way, way[known], shifts) if known else -way[-1]))
        km, river = nodes[passed[known[-1]]] if known else (0.0, None)
        # A tributary lies above its river, and an arm below: so the sign tells the side.
        branches[river].append((km, -index if passed[0] in nodes else index))
        for node, at in zip(passed, spans[-1], strict=True):
            nodes.setdefault(node, (at, index))
    rows = {
        stem: -row for row, stem in enumerate(s for _, top in branches[None] for s in _rows(top, branches))
    }
    lines, links = [], []
    for index, (stem, span) in enumerate(zip(stems, spans, strict=True)):
        points = np.column_stack([span, np.full(len(span), rows[index])])
        lines += [points[at : at + 2] for at in range(len(stem))]
        for node, point in zip([network.tops[stem[0]], *network.bottoms[stem]], points, strict=True):
            if nodes[node][1] != index:
                links.append(np.array([point, (nodes[node][0], rows[nodes[node][1]])]))
    return Courses(network, lines, links)


def _rows(stem: int, branches: dict[int | None, list[tuple[float, int]]]) -> list[int]:
    """A stem and all its branches from the top row down, in an order in which few links cross a stem."""
    above, below = list[int](), list[int]()
    for _, branch in sorted(branches[stem], reverse=True):
        (above if branch > 0 else below).extend(_rows(abs(branch), branches))
    return [*above, stem, *below]
