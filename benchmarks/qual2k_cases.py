"""Imported QUAL2K models, run alone, beside the results of the engines that they were written for."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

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


def anoxic_difference(data: Path) -> float:
    """The most that oxygen differs from the case's stated equations, solved on its 50 stirred tanks."""
    days, water, oxygen = 2000 / 0.2 / 86_400, np.array([6, 4, 0.5, 0.2, 2]), []
    for cell in range(50):
        if cell == 5:
            water = (20 * water + 2 * np.array([0, 400, 15, 30, 0])) / 22
        water = least_squares(
            lambda y, top=water: top - y + days * _anoxic_rates(*y), water, bounds=(0, np.inf)
        ).x
        oxygen.append(water[0])
    ours = last_day(data / "anoxic_river" / "anoxic_exponential.q2k", np.arange(99, 0, -2))
    return float(np.abs(ours["dissolved_oxygen"].mean(axis=0) - oxygen).max())


def _anoxic_rates(oxygen: float, bod: float, organic: float, ammonium: float, nitrate: float) -> Array:
    aerobic = 1 - np.exp(-0.6 * oxygen)
    oxidation, nitrification = aerobic * 0.5 * 1.047**9 * bod, aerobic * 0.5 * 1.07**9 * ammonium
    hydrolysis = 0.2 * 1.07**9 * organic
    denitrification = (1 - aerobic) * bod / (0.1 + bod) * 0.4 * 1.07**9 * nitrate
    gained = 0.8 * 1.024**9 * (7.69129 - oxygen) - oxidation - 4.57 * nitrification
    nitrogen = [-hydrolysis, hydrolysis - nitrification, nitrification - denitrification]
    return np.array([gained, -oxidation - 2.88333 * denitrification, *nitrogen])
