"""What was measured, and how well."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from estimation.options import MeasurementError
from estimation.outputs import Outputs, within
from sim.arrays import Array


@dataclass(frozen=True, eq=False)
class Readings:
    """Readings in order of time, as parallel arrays. `output` indexes the vector of `Outputs`."""

    time_s: Array
    output: Array
    value: Array
    sd: Array
    """The error of each, at its face value."""
    bound: Array
    """0 for a plain reading; -1 or +1 where it is only known to lie below or above `value`."""

    def __len__(self) -> int:
        return len(self.value)

    def __getitem__(self, chosen: Array | slice) -> "Readings":
        return Readings(*(getattr(self, column.name)[chosen] for column in fields(self)))

    @cached_property
    def digest(self) -> bytes:
        """The same for the same readings, however they were chosen."""
        return hashlib.sha256(b"".join(getattr(self, each.name).tobytes() for each in fields(self))).digest()

    @property
    def plain_value(self) -> Array:
        """A number for each reading, for methods that cannot use a bound: half the limit of a non-detect."""
        return np.where(self.bound < 0, self.value / 2, self.value)


def reading_sd(
    outputs: Outputs, errors: Mapping[str, MeasurementError], output: Array, value: Array
) -> Array:
    """The standard deviation of readings with these values, of these station outputs."""
    sd = np.zeros(len(value))
    for variable, error in errors.items():
        chosen = within(output, outputs.at_stations(variable))
        sd[chosen] = error.sd(value[chosen])
    return sd
