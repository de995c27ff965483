"""`result.nc` under IOOS's compliance-checker, for the CF version that the file declares."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from compliance_checker.cf.cf import CF1_11Check
from compliance_checker.suite import CheckSuite

import aliran
from aliran.storage.formats import write_netcdf
from estimation.result import add_table
from tests.aliran.report import network_cases

RELEASE = Path(__file__).parents[1] / "release"
UNITS = {
    "temperature": "degC",
    "temperature_sd": "degC",
    "ph_low": "",
    "conductivity_high": "uS/cm",
    "fecal_coliform_station_low": "MPN/100mL",
    "chlorophyll_a": "ug/L",
}


def complaints(path):
    """Those of every priority, and each check that broke on the file."""
    suite = CheckSuite()
    suite.checkers = {"cf:1.11": CF1_11Check}
    with suite.load_dataset(str(path)) as file:
        name = file.Conventions.replace("CF-", "cf:")
        groups, broken = suite.run_all(file, [name], skip_checks=[])[name]
    return [
        *broken,
        *(message for group in groups if group.value[0] < group.value[1] for message in group.msgs),
    ]


def of_every_kind(folder):
    times = pd.to_datetime(["2024-03-01 00:00:00.0", "2024-03-01 10:00:00.5", "2024-04-01 00:00:00.0"])
    coords = {
        "estimator": ["full"],
        "time": times.as_unit("ns"),
        "station": ["Río", "01646500"],
        "x": [0.5, 9],
    }
    result = xr.Dataset(coords=coords, attrs={"format_version": 1, "title": ""})
    result.coords["reach"] = ("x", ["Upper", "Lower"])
    result.coords["station_latitude"] = ("station", [-7.3, -7.4])
    result.coords["station_longitude"] = ("station", [112.7, 112.6])
    for name, unit in UNITS.items():
        dims = ("estimator", "time", "station" if "station" in name else "x")
        result[name] = (dims, np.ones((1, 3, 2)), {"units": unit})
    rows = {"time": pd.to_datetime(["2024-03-01", None], utc=True), "quantile": [0.5, np.nan], "ok": True}
    add_table(result, "predictions", pd.DataFrame(rows).assign(station="Río", n=3))
    add_table(result, "empty", pd.DataFrame({"time": times[:0]}))
    return result


def of_a_run(folder):
    """One array of each kind, since the checker takes minutes over hundreds."""
    result = aliran.run(RELEASE / "inputs/tiny.yaml")
    kinds = {
        (array.dtype.kind, "table" in array.attrs or array.dims, array.attrs.get("units"), *array.attrs): name
        for name, array in result.data_vars.items()
    }
    named = " ".join(result[name].attrs.get("ancillary_variables", "") for name in kinds.values())
    return result[list(dict.fromkeys([*kinds.values(), *named.split()]))]


def of_a_network(folder):
    """With every coordinate, and what only a network has."""
    result = network_cases.lines(folder)
    own = [name for name in result if name.startswith(("line_", "reaches_"))]
    fields = [f"bod{place}{ending}" for place in ("", "_station") for ending in ("", "_sd", "_low", "_high")]
    return result[[*own, *fields, "bod_below_zero"]]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("make", [of_every_kind, of_a_run, of_a_network])
def test_a_result_passes_and_opens_as_it_was_saved(make, tmp_path):
    result, path = make(tmp_path), tmp_path / "saved.nc"
    before = result.copy(deep=True)
    write_netcdf(result, path)
    assert complaints(path) == []
    xr.testing.assert_identical(result, before)
    xr.testing.assert_identical(aliran.open_result(path), before)
    assert aliran.open_result(path)["station"].dtype.kind == "U"
    for engine in ("netcdf4", "h5netcdf"):
        xr.testing.assert_equal(xr.load_dataset(path, engine=engine, decode_timedelta=False), before)
