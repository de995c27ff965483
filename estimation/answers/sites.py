"""Where a new station could stand, and the positions over which its worth is judged."""

import numpy as np

from estimation.answers.statistics import shares
from estimation.outputs import Outputs
from sim.arrays import Array
from sim.topology import INSIDE_M, Topology

_SPREAD_SITES, _MOST_TRIBUTARIES = 12, 8
_ALONG_A_CHANNEL, _OVER_A_NETWORK = 30, 300


def candidate_sites(topology: Topology, outputs: Outputs, wanted_m: Array) -> Array:
    """The indices of the saved positions nearest to the wanted ones, each on its own reach."""
    if not len(wanted_m):
        wanted_m = np.append(_spread_m(topology), _ungauged_mouths_m(topology, outputs.station_x_m))
    elsewhere = topology.reach_at(outputs.x_m)[:, None] != topology.reach_at(wanted_m)
    away_m = np.abs(outputs.x_m[:, None] - wanted_m) + topology.length_m * elsewhere
    return np.unique(away_m.argmin(axis=0))


def _spread_m(topology: Topology) -> Array:
    """Evenly, but closer on larger water, or most would stand on brooks."""
    weights = np.append(0, np.cumsum(topology.lengths_m * np.sqrt(topology.sizes)))
    return np.interp(
        (np.arange(_SPREAD_SITES) + 0.5) / _SPREAD_SITES * weights[-1], weights, topology.edges_m
    )


def _ungauged_mouths_m(topology: Topology, stations_m: Array) -> Array:
    """Of the largest stems that have no station, the main one apart. There a station sees all of one."""
    stems = np.setdiff1d(np.arange(1, len(topology.stem_starts)), topology.stem_at(stations_m))
    lasts = np.append(topology.stem_starts[1:], len(topology.nodes))[stems] - 1
    largest = lasts[np.argsort(-topology.sizes[lasts], kind="stable")[:_MOST_TRIBUTARIES]]
    return topology.edges_m[largest + 1] - INSIDE_M


def judged_positions(topology: Topology, x_m: Array, candidates: Array) -> tuple[Array, Array]:
    """Indices of saved positions, the candidates among them; and the share of the river that each stands for.

    On a branched river neighbours along x need not be alike, so they are a sample by length.
    """
    if not topology.is_branched:
        spread = np.linspace(0, len(x_m) - 1, _ALONG_A_CHANNEL).round().astype(int)
        return (positions := np.union1d(spread, candidates)), shares(x_m[positions])
    weights = topology.stands_for_m(x_m) / topology.length_m
    if len(x_m) > _OVER_A_NETWORK:
        sample = np.searchsorted(weights.cumsum(), (np.arange(_OVER_A_NETWORK) + 0.5) / _OVER_A_NETWORK)
        weights = np.bincount(sample, minlength=len(x_m)) / _OVER_A_NETWORK
    return (positions := np.union1d(np.flatnonzero(weights), candidates)), weights[positions]
