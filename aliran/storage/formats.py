"""The result as netCDF, and its tables as CSV."""

import os
from pathlib import Path

import pandas as pd
import xarray as xr

from aliran.csv_escaping import csv_safe
from aliran.errors import InputError
from aliran.storage.folder import recover
from estimation.result import RESULT_FORMAT_VERSION

RESULT = "result.nc"
# Below this size the chunk index costs more than compression saves.
_COMPRESS_FROM = 1000


def write_netcdf(result: xr.Dataset, path: Path) -> None:
    numeric = [name for name, array in result.data_vars.items() if array.dtype.kind in "fiub"]
    packing = {"zlib": True, "complevel": 1, "shuffle": True}
    encoding = {name: packing for name in numeric if result[name].size >= _COMPRESS_FROM}
    result.to_netcdf(path, engine="h5netcdf", encoding=encoding)


def open_result(path: str | Path) -> xr.Dataset:
    """The saved result of a run, from its folder or its netCDF file. It is read whole; no file stays open."""
    path = Path(path)
    if os.path.isdir(path):
        path = path / RESULT
    recover(path.parent)
    if not os.path.isfile(path):
        raise InputError(f"There is no result at {path}. Give the folder that one run, or one job, wrote.")
    try:
        result = xr.load_dataset(path, engine="h5netcdf", decode_timedelta=False)
    except (OSError, ValueError, KeyError, RuntimeError) as error:
        raise InputError(
            f"{path} cannot be read as a result ({error}). Run its scenario.yaml again."
        ) from None
    version = result.attrs.get("format_version")
    if version is None:
        raise InputError(f"{path} is not a result of aliran. Give the folder that a run wrote.")
    if str(version) != str(RESULT_FORMAT_VERSION):
        raise InputError(
            f"{path} has format version {version}, but this aliran reads version {RESULT_FORMAT_VERSION}."
            " Upgrade aliran, or run the scenario.yaml beside it again."
        )
    return result.drop_encoding()


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Write a table in which no spreadsheet takes a user's text for a formula."""
    safe = table.rename(columns=_cell)
    for name in safe.select_dtypes(exclude=["number", "bool", "datetime", "datetimetz"]):
        safe[name] = safe[name].map(_cell)
    safe.to_csv(path, index=False, encoding="utf-8", lineterminator="\n")


def _cell(value: object) -> object:
    return csv_safe(value) if isinstance(value, str) else value
