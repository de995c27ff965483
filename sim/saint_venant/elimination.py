"""Gaussian elimination on a network, worked out once as a list of operations."""

import heapq

import numpy as np

from sim.arrays import Array


def plan_elimination(n: int, tops: Array, bottoms: Array) -> tuple[Array, Array, int]:
    """Rows of (a, b, c, d) for M[a] -= M[b] M[c] / M[d]; each cell's two entries; and the size of M.

    M holds the diagonal, the right side and then the other entries. Afterwards the solution is the right side
    over the diagonal. Nodes with the fewest neighbours go first, so a tree gains no entry and a loop few.
    """
    entries = {(node, node): node for node in range(n)} | {(node, -1): n + node for node in range(n)}
    neighbours: list[set[int]] = [set() for _ in range(n)]

    def entry(row: int, column: int) -> int:
        return entries.setdefault((row, column), len(entries))

    of_cells = []
    for top, bottom in zip(tops.tolist(), bottoms.tolist(), strict=True):
        neighbours[top].add(bottom)
        neighbours[bottom].add(top)
        of_cells.append((entry(top, bottom), entry(bottom, top)))
    waiting, done = sorted((len(others), node) for node, others in enumerate(neighbours)), set[int]()
    forward, backward = [], []
    while waiting:
        count, pivot = heapq.heappop(waiting)
        if pivot in done or count != len(neighbours[pivot]):
            continue
        done.add(pivot)
        others = sorted(neighbours[pivot])
        for row in others:
            forward += [(entry(row, to), entry(row, pivot), entry(pivot, to), pivot) for to in (*others, -1)]
            backward.append((n + pivot, entry(pivot, row), n + row, row))
            neighbours[row] = (neighbours[row] | {*others}) - {row, pivot}
            heapq.heappush(waiting, (len(neighbours[row]), row))
    return np.array(forward + backward[::-1], dtype=np.uint64), np.array(of_cells), len(entries)
