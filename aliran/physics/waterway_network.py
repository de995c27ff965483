"""A waterway's sections and roughness, from the rows of its network."""

from collections.abc import Iterator

import numpy as np

from aliran.errors import InputError
from aliran.geography import Network
from sim.saint_venant import Roughness, Section
from sim.topology import Topology


def sections_of(network: Network) -> Iterator[Section]:
    """Each outlet's bed is at 0. Where arms of unequal fall split, their common top is the higher."""
    topology = network.topology
    rows = [network.rows.get(name, {}) for name in topology.names]
    for name, row in zip(topology.names, rows, strict=True):
        for key in (key for key in ("width_m", "slope") if key not in row):
            raise InputError(
                f"model.network: the reach {name} has no {key}. Give it one, or set model.sections."
            )
    beds_m = np.zeros(topology.bottoms.max() + 1)
    for reach in np.argsort(-topology.tops, kind="stable"):
        top, bottom = topology.nodes[reach]
        beds_m[top] = max(
            beds_m[top], beds_m[bottom] + float(rows[reach]["slope"]) * topology.lengths_m[reach]
        )
    for reach, row in enumerate(rows):
        width_m, side_slope = float(row["width_m"]), float(row.get("side_slope", 0.0))
        for x_m, node in zip(_ends_m(topology, reach), topology.nodes[reach], strict=True):
            yield Section(position_m=x_m, bed_m=float(beds_m[node]), width_m=width_m, side_slope=side_slope)


def roughness_of(network: Network, usual: float) -> Iterator[Roughness]:
    for reach, name in enumerate(network.topology.names):
        manning_n = float(network.rows.get(name, {}).get("manning_n", usual))
        yield from (Roughness(x_m, manning_n) for x_m in _ends_m(network.topology, reach))


def _ends_m(topology: Topology, reach: int) -> list[float]:
    return [topology.x_m(topology.names[reach], along_m) for along_m in (0.0, topology.lengths_m[reach])]
