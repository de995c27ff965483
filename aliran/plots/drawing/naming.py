"""Names beside the points of a map, as many as have room. All sizes are in inches."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sim.arrays import Array

_LETTER, _LINE, _MARK = 0.064, 0.125, 0.05
_UNCLEAR = 10
"""A name that is nearer to another point is as bad as one that hides so many of the river's dots."""
_SPOTS = ((1, 0.0), (-1, 0.0), (1, 0.1), (-1, 0.1), (1, -0.1), (-1, -0.1), (0, 0.135), (0, -0.135))
"""To the right, the left or centred, and how far up. The first is the best."""


class Spot(NamedTuple):
    which: int
    side: int
    rise: float


def spots(names: Sequence[str], points: Array, river: Array, frame: Array) -> Iterator[Spot]:
    """For each name in turn, the free spot by its point that hides the least of the river.

    There may be more points than names. No name covers another or leaves the frame, and only the
    first two, which matter most, may cover a point.
    """
    taken = np.hstack([points - _MARK, points + _MARK])
    for index, name in enumerate(names):
        half = np.array([_LETTER * len(name), _LINE]) / 2
        centres = points[index] + np.array(_SPOTS) * [half[0] + 1.5 * _MARK, 1]
        low, high = (centres - half)[:, None], (centres + half)[:, None]
        covers = ((low < taken[:, 2:]) & (high > taken[:, :2])).all(axis=2)
        is_free = ~covers[:, len(points) if index < 2 else 0 :].any(axis=1)
        is_free &= ((low > -_MARK) & (high < frame + _MARK)).all(axis=(1, 2))
        if is_free.any():
            hidden = ((low < river) & (high > river)).all(axis=2).sum(axis=1)
            gaps = np.linalg.norm(points - np.clip(points, low, high), axis=2)
            is_unclear = gaps.min(axis=1) < gaps[:, index] - _MARK / 5
            best = np.where(
                is_free, hidden + _UNCLEAR * (is_unclear + 2 * covers.sum(axis=1)), np.inf
            ).argmin()
            taken = np.vstack([taken, np.append(low[best], high[best])])
            yield Spot(index, *_SPOTS[best])


def spread_out(points: Array, first: list[int], most: int) -> list[int]:
    """After the first, each next point is the one farthest from those before it."""
    chosen = list(first or range(len(points))[:1])
    while len(chosen) < min(most, len(points)):
        gaps = np.linalg.norm(points[:, None] - points[chosen], axis=2).min(axis=1)
        gaps[chosen] = -1
        chosen.append(int(gaps.argmax()))
    return chosen


def dotted(line: Array, step: float) -> Array:
    """Points along a line, about a step apart."""
    way = np.append(0, np.hypot(*np.diff(line, axis=0).T).cumsum())
    count = int(way[-1] / step) + 1
    return np.column_stack(
        [np.interp((np.arange(count) + 0.5) * way[-1] / count, way, own) for own in line.T]
    )


def thinned(line: Array, step: float) -> Array:
    """Its ends, and a vertex for about each step of its way."""
    way = np.append(0, np.hypot(*np.diff(line, axis=0).T).cumsum())
    kept = np.diff(way // step, prepend=-1) > 0
    kept[-1] = True
    return line[kept]
