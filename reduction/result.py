"""What a reduction returns."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from reduction.structure.analysis import Analysis, analyze
from sim import StateSpace
from sim.messages import Message


@dataclass(frozen=True, kw_only=True, eq=False)
class Reduction:
    """A reduced system, with bounds on the H-infinity norm of its difference from the original."""

    system: StateSpace = field(repr=False)
    """Dense and without E; the stable states come first, then the unstable ones."""
    method: str
    order: int
    lower_bound: float
    """No model of this order that keeps the unstable part can do better."""
    upper_bound: float
    error_is_exact: bool
    """False for a large model that was projected first: the error and both bounds are then estimates."""
    steps: tuple[Message, ...] = field(repr=False)
    """What each step of the procedure did, a sentence each."""
    _measure: Callable[[], float] = field(repr=False)

    @cached_property
    def error(self) -> float:
        """The H-infinity error, computed on first use."""
        return self._measure()

    @cached_property
    def properties(self) -> Analysis:
        """`analyze` of the reduced system, computed on first use."""
        return analyze(self.system)
