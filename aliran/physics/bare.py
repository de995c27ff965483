"""What stands in for the model of a scenario that has none."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Self

import estimation
from aliran.errors import InputError
from aliran.geography import Network, NetworkOptions
from aliran.physics.base import Frame, PhysicalSettings, Physics
from aliran.physics.inputs import Context
from aliran.physics.listed import NetworkSource, basin_of
from aliran.reading.vocabulary import standard_variables

if TYPE_CHECKING:
    from sim import Model, StateSpace

_LONE_STATION_KM = 1.0
"""How much river is estimated below a station that is alone."""


class BareRiver(PhysicalSettings):
    """It runs along a network, or from the highest station to the lowest, and has the record's variables."""

    first_km: float = 0.0
    last_km: float = 0.0
    network: NetworkSource | None = None
    network_options: NetworkOptions = NetworkOptions()
    named: tuple[str, ...] = ()
    """The variables that only the scenario knows. They are in mg/L."""
    is_in_order: bool = True
    """Whether the stations' list says which way the river flows."""

    @classmethod
    def through(cls, stations_km: list[float], named: Sequence[str]) -> Self:
        """The list is from upstream. If it is in no order, the kilometres are taken to rise downstream."""
        stations_km = stations_km or [0.0]
        rising = sorted(stations_km)
        is_in_order = stations_km in (rising, rising[::-1])
        km = stations_km if is_in_order else rising
        return cls(first_km=km[0], last_km=km[-1], named=tuple(named), is_in_order=is_in_order)

    @property
    def basin(self) -> tuple[Network, NetworkOptions] | None:
        return basin_of(self.network, self.network_options)

    @property
    def ends_km(self) -> tuple[float, float]:
        return self.first_km, self.last_km + _LONE_STATION_KM * (self.first_km == self.last_km)

    @property
    def variables(self) -> dict[str, str]:
        """All that a record could have."""
        known = {name: variable.unit for name, variable in standard_variables().items()}
        return known | dict.fromkeys(self.named, "mg/L")

    def build(self, context: Context, refinement: int = 1) -> "Model":
        assert context.observations is not None
        units = context.observations.groupby("variable", observed=True)["unit"].first().to_dict()
        listed = {name: units[name] for name in (*self.variables, *units) if name in units}
        return estimation.bare_model(listed, self.topology or self.length_m, context.duration_s)

    def physics(self, frame: Frame) -> Physics:
        raise InputError("This needs the river's physics. Describe the river under model.")

    def boundary_system(self, positions_m: Sequence[float]) -> "StateSpace":
        raise InputError("reduction.published needs the river's physics. Describe the river under model.")
