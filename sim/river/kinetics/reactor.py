"""One step of transport and reaction, as plain loops that `compiled.py` compiles.

Each cell's reactions are integrated under the transport of the step's start, held constant. The implicit
part of the transport then corrects the sum. At a steady state the two cancel, so splitting adds no error.
What is carried forward is how far each reaction has run, and so the stoichiometry holds to rounding.
"""

from typing import NamedTuple

import numpy as np

from sim.arrays import Array

TOLERANCE, LEAST_SCALE = 3e-4, 1e-3
"""The error of a substep may be that share of a value, or of this least one."""
NUDGE = 1e-6
_GAMMA = 1 + 0.5**0.5
_SHORTEST = 1e-4


class Chemistry(NamedTuple):
    """A table's `Program`, and its stoichiometry as a list of entries."""

    instructions: Array
    results: Array
    constants: Array
    reactions: Array
    targets: Array
    gains: Array
    """Cells by entries."""
    reaches: Array
    slowing: Array
    """By cell: 1, but in a short cell the times that its water is replaced in a step."""
    volumes: Array
    donors: Array
    """By cell, the nearest others."""


class Work(NamedTuple):
    values: Array
    by_variable: Array
    by_reaction: Array
    slopes: Array
    """Reactions by variables."""
    matrix: Array


def work_for(chemistry: Chemistry, n_variables: int, n_given: int) -> Work:
    n_values = n_variables + chemistry.constants.shape[1] + n_given + len(chemistry.instructions)
    n, m = n_variables, len(chemistry.results)
    return Work(np.zeros(n_values), np.zeros((3, n)), np.zeros((3, m)), np.zeros((m, n)), np.zeros((n, n)))


def react(
    chemistry: Chemistry,
    cell: int,
    given: Array,
    y: Array,
    carried: Array,
    days: float,
    extents: Array,
    work: Work,
) -> None:
    """Add to `extents` how far each reaction runs, while transport brings `carried` a day. `y` follows.

    This is Verwer's ROS2 with error control. It has second order with any matrix for the Jacobian, so it
    starts with none, as Heun's method, and takes the true one only if the cell proves stiff.
    """
    values, by_variable, by_reaction, slopes, matrix = work
    instructions, results, reactions, targets = (
        chemistry.instructions,
        chemistry.results,
        chemistry.reactions,
        chemistry.targets,
    )
    gains, n, m = chemistry.gains[cell], len(y), len(extents)
    k1, k2, trial = by_variable[0], by_variable[1], by_variable[2]
    r1, r2, run = by_reaction[0], by_reaction[1], by_reaction[2]
    n_constants, reach = chemistry.constants.shape[1], chemistry.reaches[cell]
    for i in range(n_constants):
        values[n + i] = chemistry.constants[cell, i]
    for i in range(len(given)):
        values[n + n_constants + i] = given[i, reach]

    left = h = span = days / chemistry.slowing[cell]
    stiff = False
    while left > 0:
        h = min(h, left)
        rates(instructions, results, values, y, r1)
        change(reactions, targets, gains, carried, r1, k1)
        if stiff:
            differentiate(instructions, results, values, y, r1, r2, slopes)
            damp(reactions, targets, gains, slopes, _GAMMA * h, matrix, k1, r1)
        for i in range(n):
            trial[i] = y[i] + h * k1[i]
        rates(instructions, results, values, trial, r2)
        change(reactions, targets, gains, carried, r2, k2)
        for i in range(n):
            k2[i] -= 2 * k1[i]
        for j in range(m):
            r2[j] -= 2 * r1[j]
        if stiff:
            damp(reactions, targets, gains, slopes, _GAMMA * h, matrix, k2, r2)

        moved = bent = 0.0
        for i in range(n):
            weight = h / (TOLERANCE * (max(abs(y[i]), abs(trial[i])) + LEAST_SCALE))
            moved, bent = max(moved, weight * abs(k1[i])), max(bent, weight * abs(k1[i] + k2[i]))
        if not stiff and bent > max(moved, 1e-8):
            stiff = True
            continue
        if bent <= 2 or h <= _SHORTEST * span:
            for j in range(m):
                run[j] = h * (1.5 * r1[j] + 0.5 * r2[j])
            for i in range(n):
                y[i] += h * carried[i]
            ration(reactions, targets, gains, y, run, trial)
            for j in range(m):
                extents[j] += run[j] * chemistry.slowing[cell]
            left -= h
        h = max(h * min(max(0.9 * np.sqrt(2 / (bent + 1e-9)), 0.2), 5.0), _SHORTEST * span)


def rates(instructions: Array, results: Array, values: Array, y: Array, out: Array) -> None:
    """As `Program.evaluate`, for one cell."""
    for i in range(len(y)):
        values[i] = max(y[i], 0.0)
    first = len(values) - len(instructions)
    for i in range(len(instructions)):
        code, a, b = instructions[i, 0], values[instructions[i, 1]], values[instructions[i, 2]]
        if code == 0:
            value = a * b
        elif code == 1:
            value = a + b
        elif code == 2:
            value = a - b
        elif code == 3:
            value = a / b
        elif code == 4:
            value = np.exp(a)
        elif code == 5:
            value = a**b
        elif code == 6:
            value = min(a, b)
        elif code == 7:
            value = max(a, b)
        else:
            value = np.log(a)
        values[first + i] = value
    for j in range(len(out)):
        out[j] = values[results[j]]


def change(reactions: Array, targets: Array, gains: Array, start: Array, run: Array, out: Array) -> None:
    for i in range(len(out)):
        out[i] = start[i]
    for entry in range(len(gains)):
        out[targets[entry]] += gains[entry] * run[reactions[entry]]


def differentiate(
    instructions: Array, results: Array, values: Array, y: Array, at_y: Array, nudged: Array, slopes: Array
) -> None:
    for i in range(len(y)):
        kept = y[i]
        step = NUDGE * (abs(kept) + LEAST_SCALE)
        y[i] = max(kept, 0.0) + step
        rates(instructions, results, values, y, nudged)
        y[i] = kept
        for j in range(len(at_y)):
            slopes[j, i] = (nudged[j] - at_y[j]) / step


def damp(
    reactions: Array, targets: Array, gains: Array, slopes: Array, h: float, matrix: Array, k: Array, r: Array
) -> None:
    """Solve (I - h J) k = k by elimination, and move the rates `r` so that they still account for `k`."""
    n = len(k)
    for row in range(n):
        for i in range(n):
            matrix[row, i] = row == i
    for entry in range(len(gains)):
        for i in range(n):
            matrix[targets[entry], i] -= h * gains[entry] * slopes[reactions[entry], i]
    for pivot in range(n):
        best = pivot
        for row in range(pivot, n):
            best = row if abs(matrix[row, pivot]) > abs(matrix[best, pivot]) else best
        k[pivot], k[best] = k[best], k[pivot]
        for i in range(n):
            matrix[pivot, i], matrix[best, i] = matrix[best, i], matrix[pivot, i]
        for row in range(n):
            if row != pivot and matrix[row, pivot] != 0:
                factor = matrix[row, pivot] / matrix[pivot, pivot]
                k[row] -= factor * k[pivot]
                for i in range(pivot, n):
                    matrix[row, i] -= factor * matrix[pivot, i]
    for i in range(n):
        k[i] /= matrix[i, i]
        for j in range(len(r)):
            r[j] += h * slopes[j, i] * k[i]


def ration(reactions: Array, targets: Array, gains: Array, y: Array, run: Array, after: Array) -> None:
    """Let the reactions act on `y`, with those cut back that would take more of a variable than there is."""
    for _ in range(2 * len(y)):
        change(reactions, targets, gains, y, run, after)
        short = -1
        for i in range(len(y)):
            short = i if after[i] < min(y[i], 0.0) - 1e-14 else short
        if short < 0:
            break
        taken = 0.0
        for entry in range(len(gains)):
            taken -= min(gains[entry] * run[reactions[entry]], 0.0) * (targets[entry] == short)
        for entry in range(len(gains)):
            if targets[entry] == short and gains[entry] * run[reactions[entry]] < 0:
                run[reactions[entry]] *= max(1 + after[short] / taken, 0.0)
    change(reactions, targets, gains, y, run, y)


def refill(volumes: Array, donors: Array, water: Array, conserve: bool) -> None:
    """Where transport has undershot zero, take the mass back from the nearest cells, and last from all."""
    for variable in range(water.shape[1]):
        owed = 0.0
        for cell in range(len(water)):
            if water[cell, variable] < 0:
                lacking, water[cell, variable] = -water[cell, variable] * volumes[cell], 0.0
                for k in range(donors.shape[1] * conserve):
                    donor = donors[cell, k]
                    taken = min(lacking / volumes[donor], max(water[donor, variable], 0.0))
                    water[donor, variable] -= taken
                    lacking -= taken * volumes[donor]
                owed += lacking
        if conserve and owed > 0:
            held = 0.0
            for cell in range(len(water)):
                held += water[cell, variable] * volumes[cell]
            for cell in range(len(water)):
                water[cell, variable] *= 1 - owed / max(held, owed)
