"""The keys of a river's water quality."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field, PositiveFloat, PositiveInt

from aliran.physics.base import Context, Landmark, PhysicalSettings
from aliran.physics.channel import DiffuseInflow, Dispersion, Inflow, Reach, Weir, Withdrawal
from aliran.physics.reaches import in_flow_order, read_reaches
from aliran.physics.substances import Substances
from aliran.physics.time_series import Amount, TimeSeries, Varying
from aliran.settings import UserPath

if TYPE_CHECKING:
    from sim import Model, StateSpace


class RiverSettings(PhysicalSettings):
    """A river that flows one way and is mixed across its section."""

    kind: Literal["river"] = "river"
    """The kind of model."""
    reaches: Annotated[list[Reach], Field(min_length=1)] | UserPath
    """The reaches, or a table with a row for each and their keys as its columns."""
    discharge_m3_per_s: Amount
    """The flow at the upstream end."""
    temperature_c: Varying = 20.0
    """The water's temperature, which sets the rates and the oxygen saturation."""
    altitude_m: Annotated[float, Field(ge=-450, le=6000)] = 0.0
    """The height above the sea, which lowers the oxygen saturation."""
    dispersion_m2_per_s: Dispersion = 0.0
    """The mixing along the river: a value or a formula."""
    substances: Substances
    """What the water carries, by variable name. The first is the main variable."""
    inflows: list[Inflow] = []
    """Outfalls and tributaries."""
    diffuse_inflows: list[DiffuseInflow] = []
    """Seepage, runoff and drains too many to list."""
    withdrawals: list[Withdrawal] = []
    """Intakes and branches that take water away."""
    weirs: list[Weir] = []
    """Falls that aerate the water."""
    scheme: Literal["second_order", "upwind"] = "second_order"
    """`upwind` is faster and never overshoots, but adds a dispersion of its own."""
    cell_length_m: PositiveFloat | None = None
    """About how long a cell is. By default, a hundredth of the river."""
    time_step_s: PositiveFloat | None = None
    """By default, the longest round step, up to an hour, in which water passes at most one cell."""
    regime_tolerance: Annotated[float, Field(ge=0, le=1)] = 0.05
    """When flow or temperature change: the share by which a regime's may differ from them."""
    max_regimes: Annotated[PositiveInt, Field(le=500)] = 12
    """The most sets of matrices that may stand for the changing flow. Each is reduced on its own."""

    def build(self, context: Context, refinement: int = 1) -> Model:
        from aliran.physics.river_building import build

        return build(self, context, refinement)

    def boundary_system(self, positions_m: Sequence[float]) -> StateSpace:
        from aliran.physics.river_building import boundary_system

        return boundary_system(self, positions_m)

    @property
    def ordered_reaches(self) -> list[Reach]:
        if isinstance(self.reaches, list):
            return in_flow_order(self.reaches, "model.reaches")
        return read_reaches(self.reaches)

    @property
    def ends_km(self) -> tuple[float, float]:
        reaches = self.ordered_reaches
        return reaches[0].start_km, reaches[-1].end_km

    @property
    def variables(self) -> dict[str, str]:
        return dict.fromkeys(self.substances, "mg/L")

    @property
    def boundary_records(self) -> frozenset[tuple[str, str]]:
        return frozenset(
            (value.station, variable)
            for variable, value in self._readable_inputs()
            if isinstance(value, TimeSeries) and value.station and not value.file
        )

    @property
    def landmarks(self) -> tuple[Landmark, ...]:
        marks = [(inflow.name, str(inflow.kind), inflow.position_km) for inflow in self.inflows]
        marks += [(intake.name, "withdrawal", intake.position_km) for intake in self.withdrawals]
        marks += [(weir.name, "weir", weir.position_km) for weir in self.weirs]
        placed = (Landmark(name, kind, self.position_m(km)) for name, kind, km in marks)
        return tuple(sorted(placed, key=lambda mark: mark.x_m))

    def _readable_inputs(self) -> Iterator[tuple[str, float | TimeSeries]]:
        """Each input that a station could measure, with the variable that it is."""
        yield from (("discharge", self.discharge_m3_per_s), ("temperature", self.temperature_c))
        yield from ((name, substance.upstream_mg_per_l) for name, substance in self.substances.items())
        yield from (("discharge", intake.discharge_m3_per_s) for intake in self.withdrawals)
        for source in (*self.inflows, *self.diffuse_inflows):
            yield "discharge", source.discharge_m3_per_s
            yield from source.concentrations_mg_per_l.items()
