"""The keys of a file of a past format, as those of today's."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from aliran.errors import InputError
from aliran.scenario.schema import FORMAT_VERSION

MIGRATIONS: dict[int, Callable[[dict[str, Any]], dict[str, Any]]] = {}
"""For each past format version, the function that rewrites a file's keys as those of the next."""


def format_version(values: dict[str, Any], path: Path) -> int:
    stated = str(values.get("format_version", FORMAT_VERSION))
    if stated not in map(str, [*MIGRATIONS, FORMAT_VERSION]):
        raise InputError(
            f"{path}: format_version is {stated}, but this aliran reads version {FORMAT_VERSION}."
            " If the file comes from a newer aliran, upgrade."
        )
    return int(stated)


def migrate(values: dict[str, Any], version: int) -> dict[str, Any]:
    for past in range(version, FORMAT_VERSION):
        values = MIGRATIONS[past](values)
    return values
