"""Imported QUAL2K models, run alone, beside the results of the engines that they were written for."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from aliran.pipeline.plan import make_plan
from aliran.qual2k import import_file
from aliran.scenario import load_scenario
from sim.arrays import Array
from sim.process import trajectory

BOULDER = {
    "oxygen": "dissolved_oxygen",
    "temperature": "temperature",
    "cbod_fast": "bod",
    "cbod_slow": "slow_bod",
    "org_n": "organic_nitrogen",
    "ammonium": "ammonium",
    "nitrate": "nitrate",
    "org_p": "organic_phosphorus",
    "phosphate": "phosphate",
    "detritus": "detritus",
    "bottom_algae": "bottom_algae",
}
VARGAS = {
    "dissolved_oxygen": ("dissolved_oxygen", 1),
    "temperature": ("water_temp_c", 1),
    "bod": ("carbonaceous_bod_fast", 1),
    "organic_nitrogen": ("nitrite", 1e-3),
    "ammonium": ("ammonium", 1e-3),
    "nitrate": ("nitrate", 1e-3),
    "organic_phosphorus": ("organic_phosphorus", 1e-3),
    "phosphate": ("inorganic_phosphorus", 1e-3),
    "detritus": ("detritus", 1),
    "inorganic_solids": ("inorganic_suspended_solids", 1),
}
"""Each variable's column in the author's table, and the factor to aliran's unit."""


def last_day(path: Path, kilometres: Array) -> dict[str, Array]:
    """Each variable of the model alone, by quarter of an hour and place."""
    with tempfile.TemporaryDirectory() as folder:
        scenario = load_scenario(str(import_file(path, Path(folder)).files[0]), [])
        model = make_plan(scenario).model
    x_m = [scenario.physics.position_m(km) for km in kilometres]
    values = trajectory(model, 900 * np.arange(96), [(variable, x_m) for variable in model.variables])
    return dict(zip(model.variables, np.hsplit(values, len(model.variables)), strict=True))


def boulder_differences(data: Path, name: str) -> dict[str, float]:
    """Over the reaches, the mean absolute difference of each daily mean, and of the daily ranges."""
    engine = pd.read_csv(data / "boulder_creek" / f"{name}.csv")[1:]
    ours = last_day(data / "boulder_creek" / f"{name}.q2k", engine["km"].to_numpy())
    differences = {}
    for column, variable in ((column, variable) for column, variable in BOULDER.items() if variable in ours):
        differences[f"{column}_mean"] = ours[variable].mean(axis=0) - engine[f"{column}_mean"]
        if column in ("oxygen", "temperature"):
            swing = engine[f"{column}_max"] - engine[f"{column}_min"]
            differences[f"{column}_range"] = np.ptp(ours[variable], axis=0) - swing
    return {name: float(np.abs(difference).mean()) for name, difference in differences.items()}


def vargas_table(data: Path) -> pd.DataFrame:
    """The author's results at the cells' middles, by kilometre. The first and last rows are the ends."""
    table = pd.read_csv(data / "canal_vargas" / "Canal_vargas.csv", index_col=0)[1:-1]
    return pd.DataFrame({variable: table[column] * scale for variable, (column, scale) in VARGAS.items()})


def vargas_differences(data: Path) -> dict[str, float]:
    """Over the cells, the mean absolute difference: of oxygen and temperature as it is, of the rest in %."""
    author = vargas_table(data)
    ours = last_day(data / "canal_vargas" / "Canal_vargas.q2k", author.index.to_numpy())
    differences = pd.DataFrame({name: ours[name].mean(axis=0) - author[name] for name in VARGAS}).abs()
    plain = ["dissolved_oxygen", "temperature"]
    return (
        differences[plain].mean().to_dict()
        | (100 * differences / author).drop(columns=plain).mean().to_dict()
    )
