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
from aliran.scenario.noise import with_noise
from aliran.scenario.overrides import in_order, parse_override
from aliran.scenario.references import resolved
from aliran.scenario.schema import Scenario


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
    try:
        scenario = Scenario.model_validate(resolved(draft))
    except ValidationError as error:
        raise InputError(explain(error, draft)) from None
    scenario = with_noise(scenario, draft)
    for key, message in faults(scenario):
        raise InputError(f"{draft.origin(key)}: {join_key(key)}: {message}")
    return scenario
