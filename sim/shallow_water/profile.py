"""The channel's shape."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sim.arrays import Array


@dataclass(frozen=True)
class Profile:
    """A depth or a width along the channel: linear between its points, and held beyond them."""

    positions_m: Sequence[float]
    values: Sequence[float]
    narrowing_m: float | None = None
    """If given, the values shrink by a further factor e over each such distance from the sea."""

    def __post_init__(self) -> None:
        positions, values = np.asarray(self.positions_m, float), np.asarray(self.values, float)
        if positions.ndim != 1 or positions.shape != values.shape or not len(values):
            raise ValueError("A profile needs one value for each position, and at least one.")
        if not (np.isfinite(positions).all() and (np.diff(positions) >= 0).all()):
            raise ValueError(f"The positions of a profile must rise from the sea, unlike {positions}.")
        if not (np.isfinite(values) & (values > 0)).all():
            raise ValueError(f"A depth or a width must be positive, unlike {values}.")
        if self.narrowing_m is not None and not self.narrowing_m > 0:
            raise ValueError(f"narrowing_m must be positive, not {self.narrowing_m}.")

    @classmethod
    def of(cls, quantity: "float | Profile") -> "Profile":
        return quantity if isinstance(quantity, Profile) else cls([0.0], [quantity])

    @classmethod
    def by_reach(cls, ends_m: Sequence[float], values: Sequence[float]) -> "Profile":
        """Each value holds from the end of the reach before, or from the sea, to the end of its own."""
        return cls(np.repeat([0.0, *ends_m], 2)[1:-1].tolist(), np.repeat(values, 2).tolist())

    def at(self, positions_m: Array) -> Array:
        values = np.interp(positions_m, self.positions_m, self.values)
        return values * np.exp(-positions_m / (self.narrowing_m or np.inf))
