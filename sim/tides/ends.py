"""What a tidal model tells an estimator of its ends."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from sim.arrays import Array
from sim.messages import Message
from sim.tides.record import GaugeRecord

SEA = 0
"""The sea is the first of a tidal model's known inputs, and lies at 0 m."""


@dataclass(frozen=True, kw_only=True, eq=False)
class TidalEnds:
    forcing: Callable[[Array], Array]
    """As `Model.forcing`, in which a step's inputs are those at its end."""
    records: Mapping[int, GaugeRecord]
    """By known input: the gauge that it follows."""
    sea_drifts: bool
    """Whether the sea's level has an unknown part."""
    sea_fades: bool
    """Whether that part returns to zero."""
    sea_is_steady: bool
    """Whether the known part is constant."""
    check_amplitude: Callable[[float], Iterable[Message]]
    """From a tide's amplitude in m, a warning if the model does not hold for it."""
    until: Callable[[float], "TidalEnds"]
    """The same ends, with their records cut at a time."""
