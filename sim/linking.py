"""From named reaches and what each flows into, to numbered nodes and an order along x.

Nothing here depends on the order in which the reaches are given.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

Nodes = dict[str, tuple[int, int]]
"""By reach, the node at its top and that at its bottom."""


def numbered_nodes(below: Mapping[str, Sequence[str]]) -> Nodes:
    """Each reach runs to a higher number. Reaches that share one reach below them share all."""
    ends = _joined_ends(below)
    leaving, waiting = (
        defaultdict(list),
        dict.fromkeys(sorted({e for pair in ends.values() for e in pair}), 0),
    )
    for name, (top, bottom) in ends.items():
        leaving[top].append(name)
        waiting[bottom] += 1
    ready, numbers = [node for node, count in waiting.items() if not count], dict[tuple[str, int], int]()
    while ready:
        node = heapq.heappop(ready)
        numbers[node] = len(numbers)
        for bottom in (ends[name][1] for name in leaving[node]):
            waiting[bottom] -= 1
            if not waiting[bottom]:
                heapq.heappush(ready, bottom)
    if len(numbers) < len(waiting):
        loop = _loop({name: pair for name, pair in ends.items() if pair[0] not in numbers})
        raise ValueError(
            f"The reaches {' to '.join([*loop, loop[0]])} form a loop, so water would flow uphill. "
            "Correct what one of them flows into."
        )
    return {name: (numbers[top], numbers[bottom]) for name, (top, bottom) in ends.items()}


def _joined_ends(below: Mapping[str, Sequence[str]]) -> dict[str, tuple[tuple[str, int], tuple[str, int]]]:
    same = {(name, end): (name, end) for name in below for end in (0, 1)}

    def root(end: tuple[str, int]) -> tuple[str, int]:
        while same[end] != end:
            same[end] = same[same[end]]
            end = same[end]
        return end

    for name, others in below.items():
        for other in others:
            if other not in below:
                raise ValueError(
                    f"The reach {name} flows into {other}, which is not among the reaches. Add it, correct "
                    "the name, or leave it out to make an outlet."
                )
            first, second = sorted((root((name, 1)), root((other, 0))))
            same[second] = first
    return {name: (root((name, 0)), root((name, 1))) for name in below}


def _loop(ends: Mapping[str, tuple[object, object]]) -> list[str]:
    """Among reaches that all lie in or below a loop."""
    arriving = {bottom: name for name, (_, bottom) in sorted(ends.items())}
    seen, name = dict[str, int](), min(ends)
    while name not in seen:
        seen[name], name = len(seen), arriving[ends[name][0]]
    return list(seen)[seen[name] :][::-1]


def main_stems_first(nodes: Nodes, sizes: Mapping[str, float]) -> Iterator[str]:
    """The largest river from its source to its outlet, then each of its tributaries in the same way.

    So every basin and every stem is one stretch of x.
    """
    arriving, tops = defaultdict(list), {top for top, _ in nodes.values()}
    for name in sorted(nodes, key=lambda name: (-float(f"{sizes[name]:.9g}"), name)):
        arriving[nodes[name][1]].append(name)
    outlets = [name for node, names in arriving.items() if node not in tops for name in names]
    waiting, placed = outlets[::-1], set[str]()
    while waiting:
        stem, name = [], waiting.pop()
        while name not in placed:
            placed.add(name)
            stem.append(name)
            name = next((each for each in arriving[nodes[name][0]] if each not in placed), name)
        yield from stem[::-1]
        waiting += [each for name in stem for each in arriving[nodes[name][0]][::-1] if each not in placed]
