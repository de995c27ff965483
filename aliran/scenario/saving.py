"""A `Scenario` as YAML that repeats its run."""

import os
from math import inf
from pathlib import Path
from typing import Any

import yaml
from pydantic_core import to_jsonable_python

from aliran.scenario.schema import Scenario

_PLACE_KEYS = {"output_dir", "overwrite"}


def dump_scenario(scenario: Scenario, folder: Path | None = None) -> str:
    """Every key but those that say where to write. Paths are absolute, unless the text is for a `folder`.

    Paths relative to that folder hold when the whole project moves, and `saved_in` when the file alone does.
    """
    values = scenario.model_dump(exclude=_PLACE_KEYS)
    if folder and (moved := relative_paths(values, folder.resolve())) != values:
        values = {"saved_in": folder.resolve()} | moved
    return _yaml(values)


def dump_composed(scenario: Scenario) -> str:
    """Every key, with those that say where to write if they are set."""
    unset = {name for name in _PLACE_KEYS if not getattr(scenario, name)}
    return _yaml(scenario.model_dump(exclude=unset))


def one_line(value: Any) -> str:
    """Any value as YAML that can follow a key or a dash."""
    style: dict[str, Any] = {"default_flow_style": True, "sort_keys": False, "width": inf}
    return yaml.dump([to_jsonable_python(value)], Dumper=_Dumper, allow_unicode=True, **style).strip()[1:-1]


def _yaml(values: dict[str, Any]) -> str:
    return yaml.dump(
        to_jsonable_python(values), Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=110
    )


def relative_paths(value: Any, folder: Path) -> Any:
    if isinstance(value, dict):
        return {key: relative_paths(item, folder) for key, item in value.items()}
    if isinstance(value, list):
        return [relative_paths(item, folder) for item in value]
    # Paths that share only the root are no part of one project.
    if isinstance(value, Path) and value.parts[:2] == folder.parts[:2]:
        relative = Path(os.path.relpath(value, folder)).as_posix()
        # Without the dot, a name such as `~lab.csv` would be looked for in a home folder.
        return relative if relative.startswith("..") else f"./{relative}"
    return value


class _Dumper(yaml.SafeDumper):
    """Quotes text that any YAML reader might take for a number, such as `1e3` and `089`."""

    def represent_str(self, data: str) -> yaml.ScalarNode:
        is_risky = data.lower() == "null" or any(data.startswith(sign) for sign in "0123456789+-.")
        style = "'" if is_risky else None
        return self.represent_scalar("tag:yaml.org,2002:str", data, style if data.isprintable() else '"')


_Dumper.add_representer(str, _Dumper.represent_str)
