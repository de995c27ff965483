"""What stands in for the model of a scenario that has none."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import estimation
from aliran.errors import InputError
from aliran.physics.base import Frame, PhysicalSettings, Physics
from aliran.physics.inputs import Context
from aliran.reading.vocabulary import standard_variables

if TYPE_CHECKING:
    from sim import Model, StateSpace

_LONE_STATION_KM = 1.0
"""How much river is estimated below a station that is alone."""


class BareRiver(PhysicalSettings):
    """It runs from the first station to the last, and has whatever variables the record has."""

    first_km: float
    last_km: float
    named: tuple[str, ...] = ()
    """Variables that the scenario names for the reader. One that the reader does not know is in mg/L."""

    @property
    def ends_km(self) -> tuple[float, float]:
        return self.first_km, self.last_km + _LONE_STATION_KM * (self.first_km == self.last_km)

    @property
    def variables(self) -> dict[str, str]:
        """All that a record could have."""
        known = {name: variable.unit for name, variable in standard_variables().items()}
        return known | {name: "mg/L" for name in self.named if name not in known}

    def build(self, context: Context, refinement: int = 1) -> "Model":
        assert context.observations is not None
        units = context.observations.groupby("variable", observed=True)["unit"].first().to_dict()
        listed = {name: units[name] for name in (*self.variables, *units) if name in units}
        return estimation.bare_model(listed, self.position_m(self.ends_km[1]), context.duration_s)

    def physics(self, frame: Frame) -> Physics:
        raise InputError("This needs the river's physics. Describe the river under model.")

    def boundary_system(self, positions_m: Sequence[float]) -> "StateSpace":
        raise InputError("reduction.published needs the river's physics. Describe the river under model.")
