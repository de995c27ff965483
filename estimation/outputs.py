"""What is estimated, as one vector."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from sim.arrays import Array, Matrix
from sim.model import Regime


@dataclass(frozen=True, eq=False)
class Outputs:
    """Each variable at the stations, then each along the river, then the unknown loads.

    The stations come first, so that the start of the vector serves where only they matter.
    """

    variables: tuple[str, ...]
    stations: Mapping[str, float]
    """Each station's position in metres, by name."""
    x_m: Array
    n_loads: int = 0

    @property
    def station_x_m(self) -> Array:
        return np.array(list(self.stations.values()), dtype=float)

    @property
    def size(self) -> int:
        return self.loads.stop

    @property
    def places(self) -> list[tuple[str, Array]]:
        """The variable and the positions of each block but the loads."""
        return [(name, x) for x in (self.station_x_m, self.x_m) if len(x) for name in self.variables]

    @property
    def variable(self) -> Array:
        """Each output's variable; empty for a load."""
        return np.array([*(name for name, x in self.places for _ in x), *[""] * self.n_loads], dtype=str)

    @property
    def position_m(self) -> Array:
        """Each output's position; NaN for a load."""
        return np.concatenate([*(x for _, x in self.places), np.full(self.n_loads, np.nan)])

    @property
    def loads(self) -> slice:
        start = len(self.variables) * (len(self.stations) + len(self.x_m))
        return slice(start, start + self.n_loads)

    def at_stations(self, variable: str) -> slice:
        start = self.variables.index(variable) * len(self.stations)
        return slice(start, start + len(self.stations))

    def field(self, variable: str) -> slice:
        start = len(self.variables) * len(self.stations) + self.variables.index(variable) * len(self.x_m)
        return slice(start, start + len(self.x_m))

    def stations_only(self) -> "Outputs":
        return replace(self, x_m=np.empty(0), n_loads=0)

    def readout(self, regime: Regime) -> tuple[Matrix, Matrix]:
        """The sparse C and D that give the whole vector as C x + D u."""
        blocks = [regime.readout(*place) for place in self.places]
        if self.n_loads:
            blocks.append((regime.loads, sparse.csr_array((self.n_loads, regime.B.shape[1]))))
        C, D = (
            sparse.vstack([sparse.csr_array(part) for part in parts], format="csr")
            for parts in zip(*blocks, strict=True)
        )
        return C, D


def within(output: Array, block: slice) -> Array:
    return (output >= block.start) & (output < block.stop)
