"""Whether a scenario's noise is fitted or given, where the user does not say."""

from typing import Any

from aliran.scenario.draft import Draft
from aliran.scenario.keys import Key, walk
from aliran.scenario.schema import Scenario


def with_noise(scenario: Scenario, draft: Draft) -> Scenario:
    """Under fitted noise every filter is run for every fold, so by default only one is reduced."""
    noise = _noise(scenario, draft.stated())
    changes: dict[str, Any] = {"estimation": scenario.estimation.model_copy(update={"noise": noise})}
    if noise == "fitted" and not any(key[0] == "reduction" for key in draft.value_origins()):
        changes["reduction"] = scenario.reduction.model_copy(update={"methods": ["bt"], "orders": [10]})
    return scenario.model_copy(update=changes)


def _noise(scenario: Scenario, stated: set[Key]) -> str:
    noise = scenario.estimation.noise
    if noise and ("estimation", "noise") in stated:
        return noise
    if scenario.model is None:
        return "fitted"
    if scenario.model.kind != "river" or scenario.observations.path is None:
        return "given"
    spreads = {key: value for key, value in walk(scenario.model_dump()) if _is_spread(key)}
    if noise:
        # A shipped scenario's choice gives way to a spread that the user states or calibrates.
        is_stated = any(spreads.get(key) is not None for key in stated)
        return "given" if is_stated or _calibrates_a_spread(scenario, stated) else noise
    has_load = any(value for key, value in spreads.items() if key[0] == "model")
    return "given" if has_load or not _is_newer_than_given_noise(scenario) else "fitted"


def _is_spread(key: Key) -> bool:
    return key[:1] == ("measurement_error",) or ("unknown_load" in key and "sd_" in str(key[-1]))


def _calibrates_a_spread(scenario: Scenario, stated: set[Key]) -> bool:
    is_own = any(key[:2] == ("calibration", "parameters") for key in stated)
    return is_own and any(_is_spread(tuple(each.key.split("."))) for each in scenario.calibration.parameters)


def _is_newer_than_given_noise(scenario: Scenario) -> bool:
    """Whether it asks for what version 0.1 could not do, and so has no earlier meaning to keep."""
    return bool(
        scenario.predict.path or scenario.observations.keep or scenario.validation.leave_out == "both"
    )
