"""From a scenario's keys to the river that `sim` discretizes. Keys and fields share their names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from aliran.errors import InputError
from aliran.physics import substances
from aliran.physics.base import Context
from aliran.physics.inputs import Inputs
from aliran.physics.reaches import label
from aliran.physics.time_series import TimeSeries
from aliran.settings import Settings
from sim import Model, StateSpace, river

if TYPE_CHECKING:
    from aliran.physics.river import RiverSettings

_SUBSTANCES = {
    substances.Substance: river.Substance,
    substances.Bod: river.Bod,
    substances.Ammonium: river.Ammonium,
    substances.Oxygen: river.Oxygen,
}
_PLACED = {
    "inflows": river.Inflow,
    "diffuse_inflows": river.DiffuseInflow,
    "withdrawals": river.Withdrawal,
    "weirs": river.Weir,
}
_MEASURED_AS = {"discharge_m3_per_s": "discharge", "temperature_c": "temperature"}
_MAX_ZONES = 2000


def build(settings: RiverSettings, context: Context, refinement: int) -> Model:
    inputs = Inputs(context)
    local = context.start.tz_convert(context.timezone)
    start_hour = local.hour + local.minute / 60 + local.second / 3600
    description = _Translator(settings, inputs).describe(start_hour)
    with _blamed_on("model"):
        model = description.discretize(context.duration_s, refinement)
    return replace(model, facts=(*model.facts, *inputs.facts), warnings=(*model.warnings, *inputs.warnings))


def boundary_system(settings: RiverSettings, positions_m: Sequence[float]) -> StateSpace:
    description = _Translator(settings, None).describe(0.0)
    known = {
        name: replace(substance, unknown_load=None) for name, substance in description.substances.items()
    }
    with _blamed_on("model"):
        model = replace(description, substances=known).discretize(0.0)
    regime, variable = model.regimes[0], next(iter(known))
    C, D = (matrix.sum(axis=0)[None] for matrix in regime.readout(variable, np.array(positions_m)))
    names: dict[str, Any] = {"input_names": [f"upstream {variable}"], "output_names": [f"summed {variable}"]}
    return StateSpace(regime.A, regime.B[:, :1], C, D[:, :1], dt=model.dt, E=regime.E, **names)


@contextmanager
def _blamed_on(key: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        if str(error).startswith(key):
            raise
        raise InputError(f"{key}: {error}") from error


class _Translator:
    """Turns kilometres into positions and records into series. Without `inputs`, flows must be constant."""

    def __init__(self, settings: RiverSettings, inputs: Inputs | None) -> None:
        self._settings, self._inputs = settings, inputs

    def describe(self, start_hour: float) -> river.River:
        settings = self._settings
        fields = self._fields(settings, "model", skip=("reaches", "substances", *_PLACED))
        fields["reaches"] = list(self._reaches())
        fields["substances"] = {
            name: self._substance(name, keys) for name, keys in settings.substances.items()
        }
        with _blamed_on("model"):
            for group, kind in _PLACED.items():
                items = getattr(settings, group)
                fields[group] = [kind(**self._fields(item, f"model.{group}.{item.name}")) for item in items]
            return river.River(**fields, start_hour=start_hour)

    def _reaches(self) -> Iterator[river.Reach]:
        settings = self._settings
        for reach in settings.ordered_reaches:
            fields = self._fields(reach, "model.reaches")
            fields["name"] = label(reach)
            with _blamed_on("model.reaches" if isinstance(settings.reaches, list) else str(settings.reaches)):
                described = river.Reach(length_m=fields.pop("end_m") - fields.pop("start_m"), **fields)
            yield described

    def _substance(self, name: str, keys: substances.Solute) -> Any:
        path = f"model.substances.{name}"
        fields = self._fields(keys, path, variable=name, skip=("unknown_load",))
        if unknown := keys.unknown_load:
            spread = self._fields(unknown, path, skip=("zones", "zone_length_km"))
            fields["unknown_load"] = river.UncertainLoad(
                **spread, zones=self._zones(unknown, f"{path}.unknown_load")
            )
        return _SUBSTANCES[type(keys)](**fields)

    def _zones(self, unknown: substances.UnknownLoad, path: str) -> list[river.Zone]:
        if isinstance(unknown.zones, list):
            return [river.Zone(**self._fields(zone, f"{path}.zones.{zone.name}")) for zone in unknown.zones]
        settings = self._settings
        length_m = settings.position_m(settings.ends_km[1])
        count = (
            max(round(length_m / 1000 / unknown.zone_length_km), 1)
            if unknown.zone_length_km
            else unknown.zones
        )
        if count > _MAX_ZONES:
            raise InputError(f"{path} asks for {count:,} zones. Give at most {_MAX_ZONES:,}.")
        edges_m = np.linspace(0, length_m, count + 1).tolist()
        decimals = max(1, 5 - int(np.log10(length_m / count)))
        edges = [(x_m, f"{round(settings.kilometre(x_m), decimals) + 0:.10g}") for x_m in edges_m]
        return [river.Zone(f"km {start[1]} to {end[1]}", start[0], end[0]) for start, end in pairwise(edges)]

    def _fields(
        self, group: Settings, path: str, variable: str = "", skip: Sequence[str] = ()
    ) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        for key, value in group:
            if key in skip or key == "kind":
                continue
            if key.endswith("_km"):
                with _blamed_on(f"{path}.{key}"):
                    fields[key.removesuffix("km") + "m"] = self._settings.position_m(value)
            elif isinstance(value, dict):
                measured = key == "concentrations_mg_per_l"
                fields[key] = {
                    v: self._input(item, f"{path}.{key}.{v}", v if measured else None)
                    for v, item in value.items()
                }
            else:
                fields[key] = self._input(
                    value, f"{path}.{key}", variable if key == "upstream_mg_per_l" else _MEASURED_AS.get(key)
                )
        return fields

    def _input(self, value: Any, key: str, variable: str | None) -> Any:
        if not isinstance(value, TimeSeries):
            return value
        if self._inputs:
            return self._inputs.series(value, key, variable)
        if variable in _MEASURED_AS.values():
            raise InputError(
                f"{key} changes with time, but reduction.published needs one system. Give a number."
            )
        return 0.0
