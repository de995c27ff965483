"""The files that `aliran init` writes."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from string import Template
from typing import Any

from aliran.errors import InputError
from aliran.reading import Observations
from aliran.resources import DATA
from aliran.scenario.saving import one_line, relative_paths

_STARTER = DATA / "starter"
_SCENARIO, _SAMPLES = "scenario.yaml", "synthetic_samples.csv"


def write_starter(folder: Path) -> list[Path]:
    """Write a commented scenario and its example sheet. Nothing is ever overwritten."""
    return write_new(folder, {name: (_STARTER / name).read_bytes() for name in (_SCENARIO, _SAMPLES)})


def write_for_sheets(
    folder: Path,
    sheets: Sequence[Path],
    stations: Sequence[dict[str, Any]],
    timezone: str | None,
    options: dict[str, Any],
    network: Path | None,
) -> Path:
    """Write a scenario that reads these sheets with these options: a bare one, or one on a network."""
    paths = relative_paths([sheet.resolve() for sheet in sheets], folder.resolve())
    observations = {"path": paths if len(paths) > 1 else paths[0]} | options
    template = _STARTER / ("network.yaml" if network else "bare.yaml")
    text = Template(template.read_text(encoding="utf-8")).substitute(
        network=one_line(network and relative_paths(network.resolve(), folder.resolve())),
        title=one_line(folder.resolve().name),
        timezone=one_line(timezone or "UTC"),
        observations="\n".join(f"  {key}: {one_line(value)}" for key, value in observations.items()),
        stations="\n".join(f"  - {one_line(station)}" for station in stations),
    )
    return write_new(folder, {_SCENARIO: text.encode()})[0]


def station_keys(observations: Observations, on_network: bool, has_lines: bool) -> list[dict[str, Any]]:
    """In the order of the sheet's rows, which is often the river's. None is for the user to fill in."""
    blanks = dict.fromkeys(["reach", "position_km"] if on_network else ["position_km"])
    stations = []
    for name in observations.table.sort_values(["file", "row"], kind="stable")["station"].unique():
        point = observations.coordinates.get(name)
        degrees = {"latitude": round(point[0], 7), "longitude": round(point[1], 7)} if point else {}
        stations.append({"name": name} | ({} if point and has_lines else blanks) | degrees)
    return stations


def write_new(folder: Path, contents: dict[str, bytes], command: str = "init") -> list[Path]:
    targets = [folder / name for name in contents]
    for target in targets:
        if os.path.lexists(target):
            raise InputError(
                f"{target} already exists, and {command} overwrites nothing. Name another folder."
            )
    begun = []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for target in targets:
            with target.open("xb") as file:
                begun.append(target)
                file.write(contents[target.name])
    except OSError as error:
        for target in begun:
            with suppress(OSError):
                target.unlink()
        raise InputError(f"Cannot write to {folder}: {error.strerror}. Name another folder.") from None
    return targets
