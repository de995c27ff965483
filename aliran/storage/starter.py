"""The files that `aliran init` writes."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from string import Template
from typing import Any

import pandas as pd

from aliran.errors import InputError
from aliran.resources import DATA
from aliran.scenario.saving import one_line, relative_paths

_STARTER = DATA / "starter"
_SCENARIO, _SAMPLES = "scenario.yaml", "synthetic_samples.csv"


def write_starter(folder: Path) -> list[Path]:
    """Write a commented scenario and its example sheet. Nothing is ever overwritten."""
    return _write(folder, {name: (_STARTER / name).read_bytes() for name in (_SCENARIO, _SAMPLES)})


def write_bare(
    folder: Path,
    sheets: Sequence[Path],
    stations: Iterable[str],
    timezone: str | None,
    options: dict[str, Any],
) -> Path:
    """Write a scenario that reads these sheets with these options, and lacks only the stations' positions."""
    paths = relative_paths([sheet.resolve() for sheet in sheets], folder.resolve())
    observations = {"path": paths if len(paths) > 1 else paths[0]} | options
    text = Template((_STARTER / "bare.yaml").read_text(encoding="utf-8")).substitute(
        title=one_line(folder.resolve().name),
        timezone=one_line(timezone or "UTC"),
        observations="\n".join(f"  {key}: {one_line(value)}" for key, value in observations.items()),
        stations="\n".join(f"  - {one_line({'name': name, 'position_km': None})}" for name in stations),
    )
    return _write(folder, {_SCENARIO: text.encode()})[0]


def stations_as_met(table: pd.DataFrame) -> list[str]:
    """In the order of the sheet's rows, which is often the river's."""
    return list(table.sort_values(["file", "row"], kind="stable")["station"].unique())


def _write(folder: Path, contents: dict[str, bytes]) -> list[Path]:
    targets = [folder / name for name in contents]
    for target in targets:
        if os.path.lexists(target):
            raise InputError(f"{target} already exists, and init overwrites nothing. Name another folder.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for target in targets:
            with target.open("xb") as file:
                file.write(contents[target.name])
    except OSError as error:
        raise InputError(f"Cannot write to {folder}: {error.strerror}. Name another folder.") from None
    return targets
