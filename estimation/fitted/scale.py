"""The scale on which a variable is modelled: plain, logarithmic, or anything between."""

from dataclasses import dataclass

import numpy as np

from sim.arrays import Array

_LARGEST_EXPONENT = 30.0


@dataclass(frozen=True)
class Scale:
    """z is log(c + offset), shifted and stretched to be (c - median) / spread near the median.

    So z has no unit, and a spread in z means the same at any offset. An infinite offset is the plain scale.
    """

    median: float
    spread: float
    offset: float = np.inf
    floor: float = -np.inf
    """The lowest value that the variable can have."""

    @property
    def curvature(self) -> float:
        """The change of log(c + offset) for one unit of z."""
        return self.spread / (self.median + self.offset)

    def z(self, value: Array) -> Array:
        plain = (np.maximum(value, self.floor) - self.median) / self.spread
        return np.log1p(self.curvature * plain) / self.curvature if self.curvature else plain

    def slope(self, value: Array) -> Array:
        """dz / dc."""
        return 1 / (self.spread + self.curvature * (np.maximum(value, self.floor) - self.median))

    def value(self, z: Array) -> Array:
        if self.curvature:
            z = np.expm1(np.minimum(self.curvature * z, _LARGEST_EXPONENT)) / self.curvature
        return np.maximum(self.median + self.spread * z, self.floor)

    def mean(self, z: Array, variance: Array) -> Array:
        """Of the value, if z is normal. On a logarithmic scale it lies above the median."""
        return self.value(z + self.curvature * variance / 2)

    def sd(self, z: Array, variance: Array) -> Array:
        if not self.curvature:
            return self.spread * np.sqrt(variance)
        growth = np.expm1(np.minimum(self.curvature**2 * variance, _LARGEST_EXPONENT))
        return (self.mean(z, variance) + self.offset) * np.sqrt(growth)
