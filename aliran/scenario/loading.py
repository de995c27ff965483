"""From a name or a file, with overrides, to a `Scenario`."""

from collections.abc import Iterable
from pathlib import Path

from pydantic import ValidationError

from aliran.catalog import DEFAULT_SCENARIO
from aliran.errors import InputError
from aliran.scenario.checks import faults
from aliran.scenario.composing import compose_scenario
from aliran.scenario.draft import Draft
from aliran.scenario.keys import join_key
from aliran.scenario.messages import explain
from aliran.scenario.noise import overrules_fitted
from aliran.scenario.overrides import in_order, parse_override
from aliran.scenario.references import resolved
from aliran.scenario.schema import Scenario

_MOST_STATIONS_REDUCED = 100
"""Under fitted noise. With more, a reduction that nobody asked for would take longer than all the rest."""


def load_scenario(name_or_path: str | Path = DEFAULT_SCENARIO, overrides: Iterable[str] = ()) -> Scenario:
    """A shipped scenario or a YAML file, with `key=value` overrides. Bad input raises `InputError`."""
    return validate(load_draft(name_or_path, overrides))


def load_draft(name_or_path: str | Path, overrides: Iterable[str] = ()) -> Draft:
    draft = compose_scenario(name_or_path)
    arguments = list(overrides)
    for index in in_order(arguments):
        (override,) = parse_override(arguments[index], draft)
        override.apply(draft)
    return draft


def validate(draft: Draft) -> Scenario:
    _ask_for_positions(draft)
    try:
        scenario = Scenario.model_validate(resolved(draft))
    except ValidationError as error:
        raise InputError(explain(error, draft)) from None
    scenario = _with_defaults_of_fitted_noise(scenario, draft)
    for key, message in faults(scenario):
        raise InputError(f"{draft.origin(key)}: {join_key(key)}: {message}")
    return scenario


def _with_defaults_of_fitted_noise(scenario: Scenario, draft: Draft) -> Scenario:
    """Under fitted noise every filter is run for every fold, so by default only one is reduced."""
    if not scenario.is_fitted:
        return scenario
    keys = draft.value_origins()
    if ("estimation", "noise") in keys and overrules_fitted(scenario.model_dump(), draft.stated()):
        return scenario.with_values({"estimation.noise": "given"})
    if any(key[0] == "reduction" for key in keys):
        return scenario
    is_large = len(scenario.stations) > _MOST_STATIONS_REDUCED and scenario.estimation.full is not False
    return scenario.with_values({"reduction.methods": [] if is_large else ["bt"], "reduction.orders": [10]})


def _ask_for_positions(draft: Draft) -> None:
    """One error for all the blanks that `aliran init` left, however many they are."""
    stations = draft.values.get("stations")
    model = draft.values.get("model")
    on_lines = isinstance(model, dict) and bool(model.get("network"))
    remedy = (
        "its reach and its kilometre from the top of that" if on_lines else "its kilometre along the river"
    )
    blanks = {
        index: repr(station.get("name", index))
        for index, station in enumerate(stations if isinstance(stations, list) else [])
        if isinstance(station, dict)
        and station.get("position_km", 0) in (None, "???")
        and not (on_lines and station.get("latitude") is not None)
    }
    if blanks:
        raise InputError(
            f"{draft.origin(('stations', min(blanks), 'position_km'))}: stations: position_km is missing "
            f"for {', '.join(blanks.values())}. Give each {remedy}, as in "
            "position_km: 12.5, or remove its row to leave it out."
        )
