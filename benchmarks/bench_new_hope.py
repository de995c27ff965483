"""A real network of 746 lines with a synthetic year, and how cost grows with the number of reaches."""

import tempfile
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
import yaml

import aliran
from aliran.geography import NetworkOptions, read_network
from benchmarks.harness import Row, timed
from benchmarks.runs import SHARED_DATA, overall
from estimation.result import tables

NEW_HOPE = SHARED_DATA / "new_hope" / "new_hope.gpkg"
_STATIONS = 10
_SIZES = (750, 3000)


def run() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        aliran.run(twin(synthetic(20, Path(folder)), Path(folder)), "twin.duration_days=5")  # compiles
        return [*(new_hope(Path(folder)) if NEW_HOPE.exists() else ()), *growth(Path(folder))]


def new_hope(folder: Path) -> Iterator[Row]:
    seconds, result = timed(lambda: aliran.run(twin(NEW_HOPE, folder)), 1)
    case, main = "New Hope, a synthetic year", result.attrs["main_estimator"]
    note = f"{result.attrs['states']:,} states; {', '.join(result['estimator'].values)}"
    yield Row(f"{case}: the run with its answers", seconds, "s", at_most=75, note=note)
    yield Row(f"{case}: mass not accounted for", _unaccounted(result), "share", at_most=1e-9)
    coverage = overall(result).loc[main, "chloride"].coverage_95
    yield Row(f"{case}: truth within the band of {main}", coverage, "share", at_least=0.9, at_most=0.98)
    seconds, _ = timed(lambda: aliran.run(bare(NEW_HOPE, result, folder)), 1)
    yield Row(f"{case}: its readings alone, under fitted noise", seconds, "s")


def growth(folder: Path) -> Iterator[Row]:
    """The longest course stays the same, so the cells and the step do too."""
    seconds = []
    for count in _SIZES:
        scenario = twin(synthetic(count, folder), folder)
        seconds.append(timed(partial(aliran.run, scenario), 1)[0])
        yield Row(f"A synthetic network of {count} reaches", seconds[-1], "s")
    power = np.log(seconds[1] / seconds[0]) / np.log(_SIZES[1] / _SIZES[0])
    yield Row("time, over four times the reaches", power, "power", at_most=1.1)


def synthetic(count: int, folder: Path) -> Path:
    """A main stem of 40 km in twenty reaches, and tributaries that join it, or each other, at random."""
    rng, lengths, to_mouth = np.random.default_rng(0), [2.0] * 20, [2.0 * (i + 1) for i in range(20)]
    below = ["", *(f"r{i}" for i in range(19))]
    while len(lengths) < count:
        into, length = rng.integers(len(lengths)), round(float(rng.lognormal(-0.7, 0.9)), 3)
        if to_mouth[into] + length <= 40:
            lengths.append(length)
            to_mouth.append(to_mouth[into] + length)
            below.append(f"r{into}")
    table = pd.DataFrame({"name": [f"r{i}" for i in range(count)], "downstream": below, "length_km": lengths})
    table.to_csv(path := folder / f"reaches_{count}.csv", index=False)
    return path


def twin(network: Path, folder: Path) -> Path:
    """Every key but these is the default."""
    unknown = {"upstream_sd_mg_per_l": 1, "sd_kg_per_km_per_day": 0.5}
    model = _river(network) | {"discharge_m3_per_s": 6}
    model |= {"reach_defaults": {"depth_m": 0.5, "velocity_m_per_s": 0.3}}
    model |= {"substances": {"chloride": {"upstream_mg_per_l": 10, "unknown_load": unknown}}}
    keys = {"model": model, "stations": _stations(network), "twin": {"duration_days": 365}}
    return _written(keys | {"measurement_error": {"chloride": {"sd_mg_per_l": 0.3}}}, folder)


def bare(network: Path, result: xr.Dataset, folder: Path) -> Path:
    readings = result["chloride_observed"].to_series().dropna().rename("value").reset_index()
    readings.assign(variable="chloride", unit="mg/L").to_csv(folder / "synthetic.csv", index=False)
    keys = {"model": _river(network), "stations": _stations(network)}
    return _written(keys | {"observations": {"path": "synthetic.csv"}}, folder)


def _river(network: Path) -> dict[str, Any]:
    """Without New Hope's areas, the flow is shared by the length upstream."""
    options = {"ignore": ["AreaSqKM", "TotDASqKM"]} if network == NEW_HOPE else {}
    return {"kind": "river", "network": str(network), "network_options": options}


def _stations(network: Path) -> list[dict[str, Any]]:
    """Invented: in the middle of reaches that range from the largest water to a fiftieth of it."""
    topology = read_network(network, NetworkOptions(**_river(network)["network_options"])).topology
    wanted = topology.sizes.max() * np.geomspace(1, 0.02, _STATIONS)
    reaches = np.abs(topology.sizes[:, None] - wanted).argmin(axis=0)
    return [
        {"name": f"S{i}", "reach": topology.names[reach], "position_km": topology.lengths_m[reach] / 2000}
        for i, reach in enumerate(dict.fromkeys(reaches), 1)
    ]


def _written(keys: dict[str, Any], folder: Path) -> Path:
    (path := folder / "scenario.yaml").write_text(yaml.safe_dump(keys), encoding="utf-8")
    return path


def _unaccounted(result: xr.Dataset) -> float:
    return float(tables(result)["mass_balance"]["closure_error"].max())
