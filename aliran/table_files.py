"""What the readers of a scenario's own tables share."""

import re
from collections.abc import Callable
from functools import lru_cache, wraps
from pathlib import Path
from typing import Any, TypeVar

from aliran.errors import InputError

Result = TypeVar("Result")
REMARKS = ("note", "remark", "comment", "source", "keterangan", "catatan")
"""A column whose key starts with one of these is for people."""


def cached_by_file(read: Callable[..., Result]) -> Callable[..., Result]:
    """Remember what `read(path, ...)` gave for as long as the file is unchanged."""
    remembered = lru_cache(maxsize=64)(lambda stamp, *arguments: read(*arguments))

    @wraps(read)
    def cached(path: Path, *arguments: Any) -> Result:
        if not path.is_file():
            raise InputError(
                f"{path} is not a file. Check the path, which counts from the scenario's folder."
            )
        status = path.stat()
        return remembered((status.st_mtime_ns, status.st_size), path, *arguments)

    return cached


def key_of(header: object) -> str:
    """A header as a key: `Velocity (m/s)` is `velocity_m_per_s`."""
    text = str(header).lower().replace("²", "2").replace("³", "3").replace("1/", "/").replace("/", " per ")
    return "_".join(re.findall(r"[^\W_]+", text.replace("'s", "")))
