"""The staggered grid on a channel."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from sim.arrays import Array, Matrix
from sim.shallow_water.profile import Profile

_SAMPLES_PER_HALF_CELL = 16


@dataclass(frozen=True, eq=False)
class StaggeredGrid:
    """Points half a cell apart that hold a level and a velocity in turn, the first and last on the ends.

    Velocities count away from the sea, as x does. Those that are read out count towards it, as gauges do.
    """

    x_m: Array
    is_level: Array
    depth: Profile
    width: Profile

    @classmethod
    def fit(
        cls, length_m: float, cell_m: float, refinement: int, levels: Sequence[bool], *shape: Profile
    ) -> "StaggeredGrid":
        """The grid nearest to this cell length whose two ends are a level or a velocity, as `levels` says."""
        odd = levels[0] != levels[1]
        halves = refinement * (2 * max(2, int(length_m / cell_m + (0.0 if odd else 0.5) + 1e-9)) + odd)
        halves += halves % 2 != odd
        return cls(np.linspace(0, length_m, halves + 1), np.arange(halves + 1) % 2 != levels[0], *shape)

    @property
    def cell_m(self) -> float:
        return float(2 * self.x_m[1])

    def section_m2(self, positions_m: Array) -> Array:
        return self.depth.at(positions_m) * self.width.at(positions_m)

    def surfaces_m2(self) -> Array:
        """The water surface of the cell around each point."""
        return self.width.at(self._samples()).mean(axis=1) * self.cell_m

    def sections_m2(self) -> Array:
        """The section that carries each point's velocity: a harmonic mean, as narrows resist in series."""
        return 1 / (1 / self.section_m2(self._samples())).mean(axis=1)

    def readout(self, variable: str, positions_m: Array) -> Matrix:
        """From the values at the points to a variable at these positions."""
        positions = np.array(positions_m, dtype=float, ndmin=1)
        length = self.x_m[-1]
        if len(outside := positions[~(abs(positions - length / 2) <= length / 2 * (1 + 1e-9))]):
            raise ValueError(f"{outside[0]:g} m is outside the channel, which runs from 0 to {length:g} m.")
        if variable == "water_level":
            return self._interpolation(self.is_level, positions)
        # Where the section changes abruptly the velocity jumps, and only the discharge can be interpolated.
        discharge = self._interpolation(~self.is_level, positions) @ sparse.diags_array(-self.sections_m2())
        if variable == "discharge":
            return discharge
        if variable == "velocity":
            return sparse.diags_array(1 / self.section_m2(positions)) @ discharge
        raise ValueError(f"Shallow water has water_level, velocity and discharge, but no {variable!r}.")

    def _samples(self) -> Array:
        offsets = (np.arange(2 * _SAMPLES_PER_HALF_CELL) + 0.5) / (2 * _SAMPLES_PER_HALF_CELL) - 0.5
        return np.clip(self.x_m[:, None] + offsets * self.cell_m, 0, self.x_m[-1])

    def _interpolation(self, among: Array, positions_m: Array) -> Matrix:
        """Linear, and continued as a line over the half cell at an end that holds the other variable."""
        points = np.flatnonzero(among)
        place = np.round((positions_m - self.x_m[points[0]]) / self.cell_m, 10)
        left = np.clip(np.floor(place).astype(int), 0, len(points) - 2)
        weights = np.concatenate([1 - (place - left), place - left])
        rows, columns = np.tile(np.arange(len(place)), 2), points[np.concatenate([left, left + 1])]
        return sparse.csr_array((weights, (rows, columns)), shape=(len(place), len(self.x_m)))
