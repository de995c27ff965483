"""Whether a scenario's noise is fitted or given, where the user does not say."""

from typing import Any

from aliran.scenario.draft import Draft
from aliran.scenario.keys import Key
from aliran.scenario.schema import Scenario

_NOISE = ("estimation", "noise")


def with_noise(scenario: Scenario, draft: Draft) -> Scenario:
    """A shipped scenario's `fitted` gives way to a spread that the user states, and in a twin.

    Under fitted noise every filter is run for every fold, so by default only one is reduced.
    """
    stated, noise = draft.stated(), scenario.estimation.noise
    if scenario.model is None:
        noise = noise or "fitted"
    elif noise is None or (
        _NOISE not in stated and (scenario.observations.path is None or _states_a_spread(scenario, stated))
    ):
        noise = "given"
    changes: dict[str, Any] = {"estimation": scenario.estimation.model_copy(update={"noise": noise})}
    if noise == "fitted" and not any(key[0] == "reduction" for key in draft.value_origins()):
        changes["reduction"] = scenario.reduction.model_copy(update={"methods": ["bt"], "orders": [10]})
    return scenario.model_copy(update=changes)


def _states_a_spread(scenario: Scenario, stated: set[Key]) -> bool:
    given = [key for key in stated if _is_spread(key) and _value(scenario, key) is not None]
    is_own = any(key[:2] == ("calibration", "parameters") for key in stated)
    fitted = [each.key.split(".") for each in scenario.calibration.parameters] if is_own else []
    return bool(given) or any(_is_spread(tuple(key)) for key in fitted)


def _is_spread(key: Key) -> bool:
    return key[0] == "measurement_error" or ("unknown_load" in key and "sd_" in str(key[-1]))


def _value(scenario: Scenario, key: Key) -> Any:
    value: Any = scenario.model_dump()
    for step in key:
        value = value.get(step) if isinstance(value, dict) else None
    return value
