"""Where a sheet says that its stations are."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import repeat
from math import cos, hypot, radians

import numpy as np

from aliran.reading.cells.degrees import coordinate_columns, read_coordinates
from aliran.reading.cells.names import Role
from aliran.reading.cells.texts import Cells, combinations
from aliran.reading.layouts.block import Block, Column
from aliran.reading.notes import Log, quoted

Point = tuple[float, float]
"""A latitude and a longitude."""

_SAME_PLACE_M, _DEGREE_M = 100.0, 111_200.0


def columns_of_coordinates(block: Block) -> dict[str, Column]:
    """By axis."""
    free = {c.heading: c for c in block.columns if not c.meaning and (not c.role or c.role.name == "other")}
    axes = coordinate_columns(free)
    return {axis: free[heading] for axis, heading in axes.items()} if len(axes) > 1 or "both" in axes else {}


def set_coordinates_aside(block: Block) -> None:
    """Whether or not they are wanted, they are no variables, stations or times of day."""
    for column in columns_of_coordinates(block).values():
        column.role = column.role or Role("other")


def stated_points(
    block: Block, columns: Mapping[str, Column], stations: Cells
) -> Iterator[tuple[str, Point]]:
    """Each row's station with its point, or else the one that the titles give."""
    headings = {axis: column.heading for axis, column in columns.items()}
    if not columns:
        yield from _from_titles(block, stations)
        return
    codes, distinct = combinations(stations, *(column.cells for column in columns.values()))
    for (station, *cells), rows in zip(distinct, np.bincount(codes).tolist(), strict=True):
        try:
            if station and (point := read_coordinates(headings, dict(zip(columns, cells, strict=True)))):
                yield from repeat((station, point), rows)
        except ValueError:
            block.log.on_file("warning", "bad_coordinates", station=station, cells=quoted(cells))


def _from_titles(block: Block, stations: Cells) -> Iterator[tuple[str, Point]]:
    """As in `Koordinat: 7°18'30" LS; 112°42' BT` above one station's table."""
    stated = {label: text for label, _, text in (title.partition(":") for title in block.titles) if text}
    axes = coordinate_columns(stated)
    with suppress(ValueError):
        point = read_coordinates(axes, {axis: stated[label].strip() for axis, label in axes.items()})
        if point and len(names := {*stations.texts[stations.codes]}) == 1:
            yield names.pop(), point


def one_point_each(points: Mapping[str, Counter[Point]], log: Log) -> dict[str, Point]:
    """Of a station's points, the nearest to their median, which one slip does not move."""
    chosen = {}
    for station, own in points.items():
        middle = [sorted(axis)[(len(axis) - 1) // 2] for axis in zip(*own.elements(), strict=True)]
        chosen[station] = best = min(sorted(own), key=lambda point: _apart_m(point, (middle[0], middle[1])))
        if (spread_m := max(_apart_m(best, point) for point in own)) > _SAME_PLACE_M:
            log.on_file("warning", "other_coordinates", station=station, spread_m=spread_m)
    return chosen


def _apart_m(first: Point, second: Point) -> float:
    return _DEGREE_M * hypot(first[0] - second[0], (first[1] - second[1]) * cos(radians(first[0])))
