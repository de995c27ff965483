"""Where things are along the river, and what those places are called."""

import pandas as pd
import xarray as xr

from aliran.comparison import is_bare
from estimation.result import get_table
from sim.arrays import Array


def along(result: xr.Dataset) -> Array:
    """The kilometre of each place that has an estimate, from the left of a chart to its right."""
    return result["km"].values


def ends(result: xr.Dataset) -> tuple[float, float]:
    first, last = along(result)[[0, -1]]
    return first, last


def length_km(result: xr.Dataset) -> float:
    return float(result["x"].values[-1] / 1000)


def is_one_place(result: xr.Dataset) -> bool:
    """With one station and no model there is no river to draw."""
    return is_bare(result) and result.sizes["station"] == 1


def of_stations(result: xr.Dataset) -> Array:
    return result["station_km"].values


def stations_in_order(result: xr.Dataset) -> list[str]:
    if "station" not in result.coords:
        return []
    return [str(name) for name in result["station"].values[result["station_x"].values.argsort(kind="stable")]]


def landmarks(result: xr.Dataset) -> pd.DataFrame:
    table = get_table(result, "landmarks")
    return table if table.empty else table.sort_values("x_m")


def place(km: float) -> str:
    return f"km {round(float(km), 3 if abs(km) < 1 else 2) + 0:g}"


def axis_label(result: xr.Dataset) -> str:
    left = {"river": "upstream", "shallow_water": "sea"}.get(result.attrs.get("model_kind", ""))
    return f"Position (km), {left} on the left" if left else "Position (km)"
