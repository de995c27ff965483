"""Which variables get a figure of each kind, where a model has too many to draw them all in good time."""

import xarray as xr

from aliran.comparison import is_bare, is_fitted
from estimation.result import rows_by, variables

_ALL_UP_TO, _CHIEF = 8, 4


def _has_many(result: xr.Dataset) -> bool:
    return is_fitted(result) and not is_bare(result) and len(variables(result)) > _ALL_UP_TO


def read_variables(result: xr.Dataset) -> list[str]:
    read = [name for name in variables(result) if result[f"{name}_observed"].count()]
    return read if read and _has_many(result) else variables(result)


def chief_variables(result: xr.Dataset) -> list[str]:
    """The first that are read, and any with a limit."""
    if not _has_many(result):
        return variables(result)
    chief = {*read_variables(result)[:_CHIEF], *rows_by(result, "compliance")}
    return [name for name in variables(result) if name in chief]
