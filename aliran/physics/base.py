"""What the rest of the application may ask of any kind of physics."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from aliran.errors import InputError
from aliran.settings import Settings

if TYPE_CHECKING:
    from collections.abc import Sequence

    import pandas as pd

    from sim import Model, StateSpace


@dataclass(frozen=True, eq=False)
class Context:
    """The run that a model is built for."""

    start: pd.Timestamp
    """Model time 0, in UTC."""
    duration_s: float
    timezone: str = "UTC"
    observations: pd.DataFrame | None = None
    """The tidy table, for inputs that are a station's own record."""


class Landmark(NamedTuple):
    name: str
    kind: str
    """Such as "outfall", "tributary", "withdrawal" or "weir"."""
    x_m: float


class PhysicalSettings(Settings):
    """The keys of a model that has a length and variables."""

    @abstractmethod
    def build(self, context: Context, refinement: int = 1) -> Model:
        """The model for this run, with cells and step both `refinement` times finer."""

    @abstractmethod
    def boundary_system(self, positions_m: Sequence[float]) -> StateSpace:
        """The water's states alone, from the boundary at 0 m to the main variable's sum at these places."""

    @property
    @abstractmethod
    def ends_km(self) -> tuple[float, float]:
        """The user's kilometres at x = 0 and at the far end. They may rise or fall."""

    @property
    @abstractmethod
    def variables(self) -> dict[str, str]:
        """Each variable's unit, by name. The first is the main one."""

    @property
    def boundary_records(self) -> frozenset[tuple[str, str]]:
        """The (station, variable) pairs that drive the model, and so are neither assimilated nor scored."""
        return frozenset()

    @property
    def landmarks(self) -> tuple[Landmark, ...]:
        return ()

    def position_m(self, km: float) -> float:
        """The model's x at one of the user's kilometres."""
        first, last = self.ends_km
        # Rounded to a micrometre, so that equal kilometres give equal positions however they were reached.
        x_m, length_m = (round(1000 * (at - first) * (1 if last > first else -1), 6) for at in (km, last))
        if not 0 <= x_m <= length_m:
            raise InputError(
                f"km {km:g} is outside the model, which runs from km {first:g} to km {last:g}. "
                "Give a position in that range."
            )
        return abs(x_m)

    def kilometre(self, x_m: float) -> float:
        """The user's kilometre at the model's x."""
        first, last = self.ends_km
        return first + x_m / 1000 * (1 if last > first else -1)
