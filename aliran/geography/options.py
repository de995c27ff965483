"""What a network's file may leave open."""

from typing import Literal

from pydantic import ConfigDict, Field

from aliran.errors import InputError
from aliran.settings import Settings

GAP_M = 50.0


class NetworkOptions(Settings):
    """How to read `network`, and to place stations on it. Most files need none of these."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    layer: str | None = None
    """The layer of a GeoPackage, or the file in a zip archive, where several hold lines."""
    crs: str | None = None
    """The lines' coordinate system, such as `EPSG:32749`, where the file states none or a wrong one."""
    columns: dict[str, str] = {}
    """The file's header for a column that is not recognized, as in `{name: KODE, length_m: PJG}`."""
    ignore: list[str] = []
    """Headers of columns that are not to be used."""
    gap_m: float | None = Field(default=None, ge=0, le=1e5)
    """The widest gap between lines that is closed. Left out, it is 50 m, and one of up to 500 m is
    asked about."""
    backwards: list[str] | Literal["all"] | None = None
    """The lines that are drawn against the flow, by name. Left out, they are found from how the lines meet;
    `[]` takes every line as it is drawn."""
    snap_m: float = Field(default=1000.0, gt=0)
    """The farthest that a station is moved to reach a line."""

    def __hash__(self) -> int:
        return hash(self.model_dump_json())


NO_OPTIONS = NetworkOptions()


class OptionNeeded(InputError):
    """The file may be sound, but only one of the options can say how to read it."""


def setting(key: str) -> str:
    return f"model.network_options.{key}"
