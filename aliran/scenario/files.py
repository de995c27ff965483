"""Which file a name stands for: the user's own first, and then a shipped one."""

import os
from collections.abc import Sequence
from pathlib import Path

from aliran.catalog import SCENARIOS, shipped_names
from aliran.errors import InputError
from aliran.resources import CONFIGS
from aliran.scenario.keys import suggest
from aliran.scenario.scalars import absolute


def find_scenario(name_or_path: str | Path, folder: Path = Path()) -> Path:
    """The file that a command or `extends` means."""
    path = absolute(name_or_path, folder)
    if os.path.exists(path) and not os.path.isdir(path):
        return path
    if str(name_or_path) in shipped_names():
        return SCENARIOS / f"{name_or_path}.yaml"
    if str(name_or_path) and os.path.isfile(path / "scenario.yaml"):
        return path / "scenario.yaml"
    if os.path.isdir(path):
        raise InputError(f"The folder {path} holds no scenario.yaml. `aliran init {path}` writes one.")
    if path.suffix or len(Path(name_or_path).parts) > 1:
        raise InputError(f"The scenario file {path} does not exist. Check the path, or see `aliran list`.")
    own = [file.name for file in folder.glob("*.y*ml")]
    raise InputError(
        f"There is no scenario {name_or_path}. {suggest(str(name_or_path), shipped_names() + own)}"
    )


def search_path(scenario: Path) -> list[Path]:
    """The user's folders in which a scenario's defaults are looked for."""
    if is_shipped(scenario):
        return []
    folder = scenario.parent
    is_laid_out_as_shipped = folder.resolve().name == SCENARIOS.name
    return [folder, folder.resolve().parent] if is_laid_out_as_shipped else [folder]


def find_config(name: str, folders: Sequence[Path], asker: Path | None = None) -> Path:
    """The file that an entry of a defaults list means, such as `base` or `model/cauca`.

    A file that asks for its own name means the shipped one.
    """
    roots = [*folders, CONFIGS, SCENARIOS]
    paths = (root / f"{name}{ending}" for root in roots for ending in (".yaml", ".yml", ""))
    found = [path for path in paths if os.path.isfile(path)]
    if found:
        return next((path for path in found if not (asker and path.samefile(asker))), found[0])
    group, _, option = name.rpartition("/")
    raise InputError(
        f"there is no {group or 'scenario'} {option}. {suggest(option, options(group, folders))}"
    )


def options(group: str, folders: Sequence[Path]) -> list[str]:
    """The names that a config group has, or with no group, the scenarios."""
    places = [folder / group for folder in (*folders, CONFIGS if group else SCENARIOS)]
    return sorted({path.stem for place in filter(os.path.isdir, places) for path in place.glob("*.y*ml")})


def is_shipped(path: Path) -> bool:
    return path.parent.parent == CONFIGS
