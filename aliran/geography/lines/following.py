"""Lines made to fit the links that the file's columns give."""

from bisect import bisect_right
from collections import defaultdict

import numpy as np
import shapely

from aliran.geography.lines.courses import TOUCH_M, Course, cut_places, shapes_of
from aliran.geography.links import Below
from aliran.geography.wording import Log, located


def chained(parts: list[Course]) -> tuple[Course, float]:
    """The parts of one reach as one line, each joined to the nearest end; and the widest gap."""
    whole, *rest = sorted(parts, key=lambda part: -len(part.flat))
    widest_m = 0.0
    while rest:
        orders = [
            (float(np.hypot(*(first.flat[-1] - second.flat[0]))), first, second, part)
            for part in rest
            for way in (part, part.turned())
            for first, second in ((whole, way), (way, whole))
        ]
        gap_m, first, second, part = min(orders, key=lambda order: order[0])
        whole = Course(
            whole.name,
            np.vstack([first.degrees, second.degrees]),
            np.vstack([first.flat, second.flat]),
            whole.part,
        )
        rest.remove(part)
        widest_m = max(widest_m, gap_m)
    return whole, widest_m


def fitted(
    courses: list[Course], below: Below, gap_m: float, log: Log
) -> tuple[list[Course], list[list[int]]]:
    """One course a reach to pieces that run with the flow, each with those that it flows into."""
    index = {course.name: at for at, course in enumerate(courses)}
    links = [(index[name], index[arm]) for name in index for arm in below[name]]
    upper, lower = np.array(links, dtype=int).reshape(-1, 2).T
    courses = _turned(courses, upper, lower, log)
    shapes = shapes_of(courses)
    ends, targets = shapely.get_point(shapes[upper], -1), shapes[lower]
    to_top, along = (
        shapely.distance(ends, shapely.get_point(targets, 0)),
        shapely.line_locate_point(targets, ends),
    )
    midway = (to_top > gap_m) & (shapely.distance(ends, targets) <= gap_m) & (along > TOUCH_M)
    midway &= along < shapely.length(targets) - TOUCH_M
    far = (to_top > gap_m) & ~midway
    names = {located(courses[at].name, courses[at].degrees[-1]) for at in upper[far]}
    log.on(names, "warning", "far_links", gap_m=float(to_top[far].max(initial=0)))
    cuts = defaultdict(list)
    for line, along_m in zip(lower[midway].tolist(), along[midway].tolist(), strict=True):
        cuts[line].append(along_m)
    places = [cut_places(cuts[line]) for line in range(len(courses))]
    firsts = np.cumsum([0, *(len(own) + 1 for own in places)]).tolist()
    pieces = [piece for course, own in zip(courses, places, strict=True) for piece in course.cut(own)]
    following = [[at + 1] for at in range(len(pieces))]
    for first in firsts[1:]:
        following[first - 1] = []
    for (line, other), along_m in zip(links, np.where(midway, along, 0), strict=True):
        following[firsts[line + 1] - 1].append(firsts[other] + bisect_right(places[other], along_m))
    return pieces, following


def _turned(courses: list[Course], upper: np.ndarray, lower: np.ndarray, log: Log) -> list[Course]:
    """A line's end belongs on the line below it. An outlet's start belongs on a line above."""
    shapes, count = shapes_of(courses), len(courses)

    def misfit(own: np.ndarray, other: np.ndarray, end: int) -> np.ndarray:
        nearest = np.full(count, np.inf)
        np.minimum.at(nearest, own, shapely.distance(shapely.get_point(shapes[own], end), shapes[other]))
        return nearest

    has_below = np.isin(np.arange(count), upper)
    as_drawn = np.where(has_below, misfit(upper, lower, -1), misfit(lower, upper, 0))
    reverse = np.where(has_below, misfit(upper, lower, 0), misfit(lower, upper, -1))
    # Where neither end is near, the lines say nothing.
    backwards = 10 * reverse + TOUCH_M < as_drawn
    names = [located(courses[at].name, courses[at].degrees[0]) for at in np.flatnonzero(backwards)]
    log.on(names, "data", "turned_to_fit")
    return [course.turned() if turn else course for course, turn in zip(courses, backwards, strict=True)]
