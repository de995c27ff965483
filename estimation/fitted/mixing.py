"""Departures that arise all along a network, fade as the water carries them down, and mix where it joins."""

import numpy as np
from scipy import sparse

from sim.arrays import Array, Matrix
from sim.topology import INSIDE_M, Topology

_UNFELT = 1e-6


class Mixing:
    """The river is cut into pieces that end at the positions and at the reaches' ends. The departure at a
    place is a sum of independent noises, one from each piece above it: a covariance on any network.

    A noise is weighted by the root of its share of the water, which keeps the variance the same below a
    confluence. On a tree that is the exponential tail-up model of stream-network statistics.
    """

    def __init__(self, topology: Topology, x_m: Array, n_stations: int) -> None:
        ends_m, piece = np.unique(
            np.append(x_m, topology.edges_m[1:] - INSIDE_M).round(6), return_inverse=True
        )
        reach = topology.reach_at(ends_m)
        is_first = np.diff(reach, prepend=-1) != 0
        self._lengths_m = np.where(is_first, ends_m - topology.edges_m[reach], np.diff(ends_m, prepend=0))
        entering, fresh = _entering(topology, is_first)
        self._fresh = np.where(is_first, fresh[reach], 0.0)
        shares, moments = _carried(entering, self._lengths_m)
        self._shares = sparse.coo_array(shares[piece[: len(x_m)]])
        self._ways_m = moments[piece[self._shares.row], self._shares.col] / self._shares.data
        self._n_stations = n_stations

    def correlation(self, reach_m: float, count: int) -> Array:
        """Of the first positions with the stations, if a departure fades to 1/e over this way."""
        own = slice(np.searchsorted(self._shares.row, count))
        row, column = self._shares.row[own], self._shares.col[own]
        noise = np.sqrt(1 - np.exp(-2 * self._lengths_m / reach_m) * (1 - self._fresh) + _UNFELT**2)
        weights = np.sqrt(self._shares.data[own]) * np.exp(-self._ways_m[own] / reach_m) * noise[column]
        weights /= np.sqrt(np.bincount(row, weights**2))[row]
        sums = sparse.csr_array((weights, (row, column)), shape=(count, len(noise)))
        return sums @ sums[: self._n_stations].toarray().T


def _entering(topology: Topology, is_first: Array) -> tuple[Matrix, Array]:
    """Pieces by pieces: the share of each one's water that comes from another; and by reach, the share that
    is new to it. All of that is taken to enter at its top."""
    firsts, inner, count = np.flatnonzero(is_first), np.flatnonzero(~is_first), len(is_first)
    lasts, nodes = np.append(firsts[1:], count) - 1, topology.bottoms.max() + 1
    sizes = topology.accumulated(
        added := topology.added + _UNFELT * topology.added.max() * topology.is_headwater
    )
    leaving = sparse.csr_array((topology.split_shares / sizes, (firsts, topology.tops)), shape=(count, nodes))
    arriving = sparse.csr_array((sizes, (topology.bottoms, lasts)), shape=(nodes, count))
    along = sparse.csr_array((np.ones(len(inner)), (inner, inner - 1)), shape=(count, count))
    return leaving @ arriving + along, added / sizes


def _carried(entering: Matrix, lengths_m: Array) -> tuple[Matrix, Matrix]:
    """The same over any number of pieces, by doubling; and each share times the mean way that it came."""
    step, step_m = entering, sparse.diags_array(lengths_m) @ entering
    shares, moments = sparse.eye_array(len(lengths_m), format="csr"), 0 * step_m
    while step.nnz:
        shares, moments = shares + step @ shares, moments + step_m @ shares + step @ moments
        step, step_m = step @ step, step_m @ step + step @ step_m
    return shares, moments
