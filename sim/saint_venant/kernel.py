"""The time step, as loops for numba, with the members innermost.

Levels lie at nodes and discharges in the cells between them. The scheme is semi-implicit, with Stelling and
Duinmeijer's advection, which conserves momentum at a bore. No member's arithmetic depends on another's.
It is all in one file, since numba renews its cache only when the file of the outermost function changes.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from sim.arrays import Array

GRAVITY = 9.81
LEVEL, AREA, WIDTH, FLARE, CONVEYANCE, GROWTH, BEND = range(7)
"""A table's columns. Above a row's level, the area and the conveyance are parabolas."""
_SMALLEST_PART, _MOST_TRIES = 2.0**-20, 20_000
_SWEEPS = 2
_TINY = 1e-12
_LEAST_AREA_M2 = 1e-6
_DRY_M = 0.01
"""A level may lie this far below the bed, and be this far from settled."""
_UNSETTLED = 0.02
"""Of the depth: the largest last correction of a step that stands."""
_LEAST_FALL_M = 1e-4
"""Below this a drowned weir's flow is linear in its fall."""
_FIXED = 1e30

_loop = register_jitable(error_model="numpy", _nrt=False)
"""Loops that allocate nothing need count no references, which would be most of their code."""


class Scheme(NamedTuple):
    """A point is a section at a node. Each node's own comes first, and holds its water."""

    tables: Array
    first_rows: Array
    """By point, and one more."""
    point_nodes: Array
    node_lengths: Array
    links: Array
    """By cell: its top and bottom node, their points, the cells above and below, and two matrix entries."""
    sizes: Array
    """By cell: its length, its length for inertia, and g n^2 times its length."""
    weir_cells: Array
    weirs: Array
    """The crest, and the coefficient times the width."""
    rated: Array
    """The points whose conveyance is the discharge that leaves their node."""
    eliminations: Array
    n_entries: int
    n_levels: int
    """So many of the inputs, the first, are levels."""
    fixed: Array
    """Rows of a node and the input that is its level."""
    fed: Array
    """Rows of a node and an input that flows into it."""
    fed_shares: Array
    errors: Array
    """By input: the state of its error, or -1."""
    pushed: Array
    """Rows of a cell and the state of a force on it."""
    pushed_shares: Array


@_loop
def _find(tables: Array, column: int, value: float, row: int, first: int, last: int) -> tuple[Any, ...]:
    """The row that holds a value, searched from a nearby one; its limits; and its numbers."""
    while row < last and value >= tables[row + 1, column]:
        row += 1
    while row > first and value < tables[row, column]:
        row -= 1
    r = np.uint64(row)
    high = tables[row + 1, column] if row < last else np.inf
    shape = tables[r, LEVEL], tables[r, AREA], tables[r, WIDTH], tables[r, FLARE]
    return row, tables[r, column], high, (*shape, tables[r, CONVEYANCE], tables[r, GROWTH], tables[r, BEND])


@_loop
def _wetted(row: tuple[float, ...], level: float) -> tuple[float, float, float, float]:
    d = level - row[LEVEL]
    width, growth = row[WIDTH] + row[FLARE] * d, row[GROWTH] + row[BEND] * d
    return (
        row[AREA] + 0.5 * d * (row[WIDTH] + width),
        width,
        row[CONVEYANCE] + d * growth,
        growth + row[BEND] * d,
    )


@_loop
def _level(row: tuple[float, ...], area: float) -> float:
    more, width = area - row[AREA], row[WIDTH]
    return row[LEVEL] + 2 * more / (width + np.sqrt(width * width + 2 * row[FLARE] * more))


@_loop
def _look_up(s: Scheme, x: Array, rows: Array, wet: Array) -> None:
    """The area, width, conveyance and its growth at each point. `rows` remembers where they were found.

    Nearly all members lie in the first one's row, so all are given that at once, and strays are put right.
    """
    for p in range(len(s.point_nodes)):
        node, first, last = s.point_nodes[p], s.first_rows[p], s.first_rows[p + 1] - 1
        rows[p], low, high, row = _find(s.tables, LEVEL, x[node, 0], rows[p], first, last)
        strays = 0
        for m in range(x.shape[1]):
            z = x[node, m]
            wet[0, p, m], wet[1, p, m], wet[2, p, m], wet[3, p, m] = _wetted(row, z)
            strays += (z < low) | (z >= high)
        for m in range(x.shape[1] if strays else 0):
            if x[node, m] < low or x[node, m] >= high:
                own = _find(s.tables, LEVEL, x[node, m], rows[p], first, last)[3]
                wet[0, p, m], wet[1, p, m], wet[2, p, m], wet[3, p, m] = _wetted(own, x[node, m])


@_loop
def top_weight(q: float, fall: float, top: tuple[float, ...], bottom: tuple[float, ...]) -> float:
    """The top's share in a cell's section: a half, but upwind where the flow is steep, fast or shallow."""
    forward = (q > 0) | ((q == 0) & (fall > 0))
    area = max(top[0] if forward else bottom[0], _LEAST_AREA_M2)
    width = top[1] if forward else bottom[1]
    conveyance = top[2] if forward else bottom[2]
    growth = top[3] if forward else bottom[3]
    calm = min(max(2 - 2 * q * q * width / (GRAVITY * area * area * area), 0.0), 1.0)
    downwind = 0.5 * calm * conveyance / max(conveyance, growth * abs(fall) + _TINY)
    return 1 - downwind if forward else downwind


@_loop
def _sections(s: Scheme, x: Array, wet: Array, cell: Array) -> None:
    """Each cell's area, its friction for a unit of Q|Q|, and how both change with the two levels."""
    n = np.uint64(len(s.node_lengths))
    for c in range(len(s.links)):
        i, j, a, b = s.links[c, 0], s.links[c, 1], s.links[c, 2], s.links[c, 3]
        own, drag = n + np.uint64(c), s.sizes[c, 2]
        for m in range(x.shape[1]):
            top = wet[0, a, m], wet[1, a, m], wet[2, a, m], wet[3, a, m]
            bottom = wet[0, b, m], wet[1, b, m], wet[2, b, m], wet[3, b, m]
            cell[0, c, m] = top_weight(x[own, m], x[i, m] - x[j, m], top, bottom)
        for m in range(x.shape[1]):
            w = cell[0, c, m]
            cell[1, c, m] = 1 / max(w * wet[0, a, m] + (1 - w) * wet[0, b, m], _LEAST_AREA_M2)
        for m in range(x.shape[1]):
            w = cell[0, c, m]
            cell[2, c, m] = 1 / max(w * wet[2, a, m] + (1 - w) * wet[2, b, m], _TINY)
            cell[3, c, m] = drag * cell[2, c, m] * cell[2, c, m]


@_loop
def _explicit(s: Scheme, x: Array, wet: Array, cell: Array, past: Array, dt: float, theta: float) -> None:
    """What the step's start gives each cell's momentum: its inertia, its implicit share, and the rest."""
    n = np.uint64(len(s.node_lengths))
    for c in range(len(s.links)):
        i, j, a, b = s.links[c, 0], s.links[c, 1], s.links[c, 2], s.links[c, 3]
        above, below, own, usual = s.links[c, 4], s.links[c, 5], n + np.uint64(c), s.sizes[c, 1] / dt
        for m in range(x.shape[1]):
            q, q_above, q_below = x[own, m], x[n + above, m], x[n + below, m]
            u, per_area = q * cell[1, c, m], 1 / max(wet[0, a, m] + wet[0, b, m], _LEAST_AREA_M2)
            down, up = max(q + q_above, 0.0) * per_area, max(-q - q_below, 0.0) * per_area
            advected = down * (q_above * cell[1, above, m] - u) + up * (q_below * cell[1, below, m] - u)
            # Beyond a Courant number of 1, more inertia keeps the advection stable.
            inertia = max(usual, down + up)
            past[0, c, m], past[2, c, m] = inertia, inertia * u + advected
        for m in range(x.shape[1]):
            q = x[own, m]
            friction, inertia = cell[3, c, m] * abs(q), past[0, c, m] * cell[1, c, m]
            # Where friction or a dry bed settles the flow within a step, the past would only make it ring.
            early = min(1 - theta, inertia / (2 * friction + _TINY), cell[1, c, m] / (cell[2, c, m] * 1e-2))
            past[1, c, m] = 1 - early
            past[2, c, m] += early * (GRAVITY * (x[i, m] - x[j, m]) - friction * q)
    for k in range(len(s.pushed)):
        c, state, share = s.pushed[k, 0], s.pushed[k, 1], s.pushed_shares[k]
        for m in range(x.shape[1]):
            past[2, c, m] += share * x[state, m]


@_loop
def _momentum(s: Scheme, x: Array, wet: Array, cell: Array, past: Array, flow: Array) -> None:
    """Each cell's new discharge at these levels, and its change with the level at its top and its bottom."""
    for c in range(len(s.links)):
        i, j, a, b = s.links[c, 0], s.links[c, 1], s.links[c, 2], s.links[c, 3]
        for m in range(x.shape[1]):
            late = past[1, c, m]
            linear, push = past[0, c, m] * cell[1, c, m], past[2, c, m] + late * GRAVITY * (x[i, m] - x[j, m])
            root = np.sqrt(linear * linear + 4 * late * cell[3, c, m] * abs(push))
            flow[0, c, m], flow[1, c, m] = 2 * push / (linear + root), 1 / root
        for m in range(x.shape[1]):
            q, give, late, w = flow[0, c, m], flow[1, c, m], past[1, c, m], cell[0, c, m]
            by_area = past[0, c, m] * q * cell[1, c, m] * cell[1, c, m]
            by_conveyance = 2 * late * cell[3, c, m] * q * abs(q) * cell[2, c, m]
            top = w * (by_area * wet[1, a, m] + by_conveyance * wet[3, a, m])
            bottom = (1 - w) * (by_area * wet[1, b, m] + by_conveyance * wet[3, b, m])
            flow[1, c, m], flow[2, c, m] = give * (top + late * GRAVITY), give * (bottom - late * GRAVITY)
    for k in range(len(s.weir_cells)):
        c = s.weir_cells[k]
        for m in range(x.shape[1]):
            heads = x[s.links[c, 0], m] - s.weirs[k, 0], x[s.links[c, 1], m] - s.weirs[k, 0]
            flow[0, c, m], flow[1, c, m], flow[2, c, m] = over_weir(heads[0], heads[1], s.weirs[k, 1])


@_loop
def over_weir(top: float, bottom: float, size: float) -> tuple[float, float, float]:
    """From the two heads: the flow, and a slope by each. Drowned, the chord's, which cannot overshoot."""
    high, low = max(top, bottom, 0.0), min(top, bottom)
    if low <= 2 / 3 * high:
        slope = 1.5 * size * np.sqrt(high)
        return (slope * high / 1.5, slope, 0.0) if top > bottom else (-slope * high / 1.5, 0.0, -slope)
    slope = size * np.sqrt(6.75) * low / np.sqrt(max(high - low, _LEAST_FALL_M))
    return slope * (top - bottom), slope, -slope


@_loop
def _continuity(s: Scheme, wet: Array, flow: Array, owed: Array, M: Array, dt: float, theta: float) -> None:
    """Solves for the change of each level. M holds the diagonal, then the right side, then the rest."""
    n, members = np.uint64(len(s.node_lengths)), M.shape[1]
    for node in range(len(s.node_lengths)):
        rate, right = s.node_lengths[node] / dt, n + np.uint64(node)
        for m in range(members):
            M[node, m], M[right, m] = rate * wet[1, node, m], owed[node, m] - rate * wet[0, node, m]
    for entry in range(2 * len(s.node_lengths), len(M)):
        for m in range(members):
            M[entry, m] = 0.0
    for c in range(len(s.links)):
        for side in range(2):
            node, entry, weight = s.links[c, side], s.links[c, 6 + side], theta * (1 - 2 * side)
            for m in range(members):
                M[n + node, m] -= weight * flow[0, c, m]
                M[node, m] += weight * flow[1 + side, c, m]
                M[entry, m] += weight * flow[2 - side, c, m]
    for p in s.rated:
        for m in range(members):
            M[n + s.point_nodes[p], m] -= wet[2, p, m]
            M[s.point_nodes[p], m] += wet[3, p, m]
    for k in range(len(s.fixed)):
        for m in range(members):
            M[s.fixed[k, 0], m] = _FIXED
    order = s.eliminations
    for k in range(len(order)):
        target, left, other, pivot = order[k, 0], order[k, 1], order[k, 2], order[k, 3]
        for m in range(members):
            M[target, m] -= M[left, m] * M[other, m] / M[pivot, m]
    for node in range(len(s.node_lengths)):
        right = n + np.uint64(node)
        for m in range(members):
            M[right, m] /= M[node, m]


@_loop
def _settle(s: Scheme, x: Array, wet: Array, rows: Array, M: Array, faults: Array) -> None:
    """The levels that hold just the water which the flows brought, and where a member has gone wrong."""
    for node in range(len(s.node_lengths)):
        first, last = s.first_rows[node], s.first_rows[node + 1] - 1
        right = np.uint64(len(s.node_lengths) + node)
        for m in range(x.shape[1]):
            wet[0, node, m] += wet[1, node, m] * M[right, m]
        _, low, high, row = _find(s.tables, AREA, wet[0, node, 0], rows[node], first, last)
        bed, strays = s.tables[first + 1, LEVEL], 0
        for m in range(x.shape[1]):
            area = wet[0, node, m]
            M[right, m] = _level(row, area)
            strays += (area < low) | (area >= high)
        for m in range(x.shape[1] if strays else 0):
            stray = wet[0, node, m]
            if stray < low or stray >= high:
                own = _find(s.tables, AREA, stray, rows[node], first, last)[3]
                M[right, m] = _level(own, stray)
        for m in range(x.shape[1]):
            z = M[right, m]
            stands = (z > bed - _DRY_M) & (abs(z - x[node, m]) < _DRY_M + _UNSETTLED * (z - bed))
            fault = faults[m] if stands else float(node)
            x[node, m], faults[m] = z, fault


@register_jitable
def _work(s: Scheme, members: int) -> tuple[Array, ...]:
    cells = len(s.links)
    return (
        np.empty((4, len(s.point_nodes), members)),
        np.empty((4, cells, members)),
        np.empty((3, cells, members)),
        np.empty((3, cells, members)),
        np.empty((len(s.node_lengths), members)),
        np.empty((s.n_entries, members)),
    )


@_loop
def _step(
    s: Scheme,
    x: Array,
    known: Array,
    dt: float,
    theta: float,
    share: float,
    work: tuple[Array, ...],
    rows: Array,
    passed: Array,
    faults: Array,
) -> None:
    """A fixed level goes `share` of the way to its input. `passed` gains the water through each cell."""
    wet, cell, past, flow, owed, M = work
    n, members = np.uint64(len(s.node_lengths)), x.shape[1]
    for sweep in range(_SWEEPS):
        _look_up(s, x, rows, wet)
        _sections(s, x, wet, cell)
        if sweep == 0:
            _explicit(s, x, wet, cell, past, dt, theta)
            _owe(s, x, wet, known, owed, passed, dt, theta)
        _momentum(s, x, wet, cell, past, flow)
        if sweep == 0:
            _move_fixed(s, x, known, share, flow)
        _continuity(s, wet, flow, owed, M, dt, theta)
        for c in range(len(s.links)):
            i, j, own = n + s.links[c, 0], n + s.links[c, 1], n + np.uint64(c)
            for m in range(members):
                x[own, m] = flow[0, c, m] + flow[1, c, m] * M[i, m] + flow[2, c, m] * M[j, m]
        for node in range(len(s.node_lengths) * (sweep < _SWEEPS - 1)):
            right = n + np.uint64(node)
            for m in range(members):
                x[node, m] += M[right, m]
    _settle(s, x, wet, rows, M, faults)
    for c in range(len(passed)):
        for m in range(members):
            passed[c, m] += theta * dt * x[n + np.uint64(c), m]


@_loop
def _owe(
    s: Scheme, x: Array, wet: Array, known: Array, owed: Array, passed: Array, dt: float, theta: float
) -> None:
    """Each node's water, with what the inflows and the old discharges bring, for each second of the step."""
    n, members = np.uint64(len(s.node_lengths)), x.shape[1]
    for node in range(len(s.node_lengths)):
        rate = s.node_lengths[node] / dt
        for m in range(members):
            owed[node, m] = rate * wet[0, node, m]
    for c in range(len(s.links)):
        i, j, own = s.links[c, 0], s.links[c, 1], n + np.uint64(c)
        for m in range(members):
            owed[i, m] -= (1 - theta) * x[own, m]
            owed[j, m] += (1 - theta) * x[own, m]
    for c in range(len(passed)):
        for m in range(members):
            passed[c, m] += (1 - theta) * dt * x[n + np.uint64(c), m]
    for k in range(len(s.fed)):
        node, source, share = s.fed[k, 0], s.fed[k, 1], s.fed_shares[k]
        for m in range(members):
            owed[node, m] += share * known[source, m]


@_loop
def _move_fixed(s: Scheme, x: Array, known: Array, share: float, flow: Array) -> None:
    for k in range(len(s.fixed)):
        node, source = s.fixed[k, 0], s.fixed[k, 1]
        bed = s.tables[s.first_rows[node] + 1, LEVEL]
        for c in range(len(s.links)):
            for side in range(2):
                for m in range(x.shape[1] if s.links[c, side] == node else 0):
                    flow[0, c, m] += flow[1 + side, c, m] * share * (max(known[source, m], bed) - x[node, m])
        for m in range(x.shape[1]):
            x[node, m] += share * (max(known[source, m], bed) - x[node, m])


@_loop
def _copy(source: Array, column: int, target: Array, to: int) -> None:
    for row in range(len(target)):
        target[row, to] = source[row, column]


def advance(
    s: Scheme,
    x: Array,
    inputs: Array,
    fading: Array,
    draws: Array,
    dt: float,
    theta: float,
    states: Array,
    volumes: Array,
    failures: Array,
) -> None:
    """Takes x (states by members) through a step for each row of `inputs`. `draws` may have no rows.

    A member whose step goes wrong takes it again alone, in parts as small as need be. If that fails too it
    becomes NaN, and `failures` has its step and node. If they have columns, `states` and `volumes` get the
    first member's state after each step, and the water that went through each cell in it.
    """
    members, first_error, n_passed = x.shape[1], len(x) - len(fading), volumes.shape[1]
    zero: Any = np.int64(0)  # a literal would have each loop compiled once more
    work, lone_work, rows = _work(s, members), _work(s, zero + 1), s.first_rows[:-1].copy()
    before, known = np.empty(x.shape), np.empty((inputs.shape[1], members))
    lone, lone_known, lone_passed = np.empty((len(x), 1)), np.empty((len(known), 1)), np.empty((n_passed, 1))
    passed, faults, fault = np.empty((n_passed, members)), np.empty(members), np.empty(1)
    for k in range(len(inputs)):
        for source in range(len(known)):
            state = s.errors[source]
            for m in range(members):
                error = x[state, m] if state >= 0 else 0.0
                is_level = source < s.n_levels
                known[source, m] = (
                    inputs[k, source] + error if is_level else inputs[k, source] * np.exp(error)
                )
        for row in range(len(x)):
            for m in range(members):
                before[row, m] = x[row, m]
        passed.fill(0.0)
        faults.fill(-1.0)
        _step(s, x, known, dt, theta, 1.0, work, rows, passed, faults)
        for m in range(members):
            if faults[m] < 0 or failures[m, 0] >= 0:
                continue
            _copy(known, m, lone_known, zero)
            for c in range(n_passed):
                passed[c, m] = 0.0
            left, part, tries = 1.0, 0.5, 0
            while left > 0 and part >= _SMALLEST_PART and tries < _MOST_TRIES:
                _copy(before, m, lone, zero)
                _copy(passed, m, lone_passed, zero)
                fault[0], tries = -1.0, tries + 1
                # Wholly implicit, since the old flows may be more than a place still holds.
                _step(s, lone, lone_known, dt * part, 1.0, part / left, lone_work, rows, lone_passed, fault)
                if fault[0] >= 0:
                    faults[m], part = fault[0], part / 2
                else:
                    _copy(lone, zero, before, m)
                    _copy(lone_passed, zero, passed, m)
                    left, part = left - part, min(1.5 * part, left - part)
            _copy(before, m, x, m)
            if left > 0:
                failures[m, 0], failures[m, 1] = k, faults[m]
                for row in range(len(x)):
                    x[row, m] = np.nan
        for e in range(len(fading)):
            for m in range(members):
                x[first_error + e, m] = fading[e] * x[first_error + e, m] + (
                    draws[k, e, m] if len(draws) else 0.0
                )
        for row in range(states.shape[1]):
            states[k, row] = x[row, 0]
        for c in range(n_passed):
            volumes[k, c] = passed[c, 0]
