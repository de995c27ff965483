"""Lines on a flat map in metres, on which they are compared and cut."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import pyproj
import shapely

from sim.arrays import Array

TOUCH_M = 0.25
"""Nearer than this, points differ only by the rounding of their coordinates."""


@dataclass(frozen=True, eq=False)
class Course:
    """A line of the file, or a piece of one."""

    name: str
    degrees: Array
    flat: Array
    part: int = 0
    """Pieces that were cut from one line have the same number."""

    def turned(self) -> "Course":
        return replace(self, degrees=self.degrees[::-1], flat=self.flat[::-1])

    def cut(self, along_m: Sequence[float]) -> list["Course"]:
        """At these rising distances from its start."""
        if not along_m:
            return [self]
        way = np.append(0, np.hypot(*np.diff(self.flat, axis=0).T).cumsum())
        pieces = []
        for start, end in pairwise([0.0, *along_m, way[-1]]):
            at = np.concatenate([[start], way[(way > start) & (way < end)], [end]])
            points = np.column_stack([np.interp(at, way, axis) for axis in (*self.degrees.T, *self.flat.T)])
            pieces.append(replace(self, degrees=points[:, :2], flat=points[:, 2:]))
        return pieces


def on_one_map(lines: Sequence[tuple[str, Array]]) -> list[Course]:
    degrees = np.vstack([points for _, points in lines])
    longitude, latitude = (degrees.min(axis=0) + degrees.max(axis=0)) / 2
    projection = pyproj.Proj(proj="sterea", lon_0=longitude, lat_0=latitude, ellps="WGS84")
    flat = np.split(np.column_stack(projection(*degrees.T)), np.cumsum([len(one) for _, one in lines]))
    return [Course(name, points, flat[part], part) for part, (name, points) in enumerate(lines)]


def shapes_of(courses: Sequence[Course]) -> Array:
    owners = np.repeat(np.arange(len(courses)), [len(course.flat) for course in courses])
    return shapely.linestrings(np.vstack([course.flat for course in courses]), indices=owners)


def cut_places(along_m: Sequence[float]) -> list[float]:
    """Rising, and one for those that are as good as the same."""
    places: list[float] = []
    for place in sorted(along_m):
        if not places or place - places[-1] > TOUCH_M:
            places.append(place)
    return places
