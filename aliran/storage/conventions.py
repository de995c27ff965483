"""What the CF conventions ask of a netCDF file, supplied for any result by its arrays' kinds.

An attribute that is supplied is listed with what it replaced, so that a result opens exactly as it was saved.
"""

import json
from collections.abc import Hashable
from typing import Any

import xarray as xr

from aliran import __version__
from sim.quantities import cf_unit

_CONVENTIONS = "CF-1.11"
_SUPPLIED = "supplied_for_cf"
_TEMPERATURES = ("degC", "K")
_PLACES = {"latitude": "degrees_north", "longitude": "degrees_east"}


def to_cf(result: xr.Dataset) -> xr.Dataset:
    """A copy that shares the result's values, with the attributes and the encoding to write it with."""
    file = result.drop_encoding().copy()
    about = {"title": "A result of aliran", "source": "aliran", "history": f"Saved by aliran {__version__}"}
    lacking = {key: text for key, text in about.items() if not file.attrs.get(key)}
    _supply(file.attrs, lacking | {"Conventions": _CONVENTIONS})
    for name, array in file.variables.items():
        _supply(array.attrs, _attributes(str(name), array))
        array.encoding = _encoding(name, array)
    # Time is the record dimension, which other dimensions may follow. Were it fixed, CF would want it last.
    file.encoding["unlimited_dims"] = {"time"} & set(file.dims)
    return file


def from_cf(file: xr.Dataset) -> xr.Dataset:
    """The result that `to_cf` was given."""
    result = file.drop_encoding()
    for attrs in (result.attrs, *(array.attrs for array in result.variables.values())):
        for key, before in json.loads(attrs.pop(_SUPPLIED, "{}")).items():
            if before is None:
                attrs.pop(key, None)
            else:
                attrs[key] = before
    labels = [name for name in result.indexes if result[name].dtype == object]
    return result.assign_coords({name: result[name].astype(str) for name in labels})


def _supply(attrs: dict[Any, Any], wanted: dict[str, str]) -> None:
    replaced = {key: attrs.get(key) for key, value in wanted.items() if attrs.get(key) != value}
    if replaced:
        attrs |= wanted | {_SUPPLIED: json.dumps(replaced)}


def _attributes(name: str, array: xr.Variable) -> dict[str, str]:
    given = array.attrs
    words = f"{given['column']} in the table {given['table']}" if "table" in given else name
    attrs = {"long_name": given.get("long_name") or words.replace("_", " ")}
    if "units" in given:
        attrs["units"] = cf_unit(given["units"])
    if attrs.get("units") in _TEMPERATURES:
        attrs["units_metadata"] = f"temperature: {'difference' if name.endswith('_sd') else 'on_scale'}"
    if array.dtype.kind == "M":
        attrs["units_metadata"] = "leap_seconds: none"
        if array.dims == (name,):
            attrs |= {"standard_name": "time", "axis": "T"}
    place = name.rpartition("_")[2]
    if place in _PLACES and array.dtype.kind == "f":
        attrs |= {"standard_name": place, "units": _PLACES[place]}
    return attrs


def _encoding(name: Hashable, array: xr.Variable) -> dict[str, Any]:
    # h5netcdf cannot write along a dimension of no rows of characters, as with no stations.
    if array.dims != (name,) or not array.size:
        return {}
    # A coordinate variable holds numbers, none of them missing. Names are rows of characters instead.
    return {"dtype": "S1"} if array.dtype.kind in "UO" else {"_FillValue": None}
