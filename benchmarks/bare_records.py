"""Bare scenarios on the public records, run as a user would, and scored on readings cut from the file."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr
import yaml

from aliran.scenario import load_scenario
from benchmarks.runs import SHARED_DATA, quiet_run
from estimation.result import tables

LEVELS = np.linspace(0.025, 0.975, 20).round(3)
ALONE = ("validation.leave_out=none", "reduction.methods=[]")
VISIT = ["time", "station"]


def stations(river: str) -> list[dict]:
    if river == "cauca":
        return [each.model_dump(include={"name", "position_km"}) for each in load_scenario("cauca").stations]
    return pd.read_csv(SHARED_DATA / river / "stations.csv")[["name", "position_km"]].to_dict("records")


def record(river: str, *variables: str) -> pd.DataFrame:
    """With `scored`: neither flagged nor over 20 times its station's median. Cauca oxygen above 15 is
    dropped."""
    table = pd.read_csv(SHARED_DATA / river / "tidy.csv").query("variable in @variables")
    if river == "cauca":
        table = table.query("variable != 'dissolved_oxygen' or value <= 15")
    usual = table.groupby(["variable", "station"])["value"].transform("median")
    return table.assign(scored=table["flag"].isna() & (table["value"] <= 20 * usual))


def hidden_visits(river: str, table: pd.DataFrame, split: int) -> pd.Series:
    listed = pd.read_csv(SHARED_DATA / river / "hidden.csv").query("split == @split")
    return pd.Series(
        pd.MultiIndex.from_frame(table[VISIT]).isin(pd.MultiIndex.from_frame(listed[VISIT])), table.index
    )


def rmse(error: pd.Series) -> float:
    return float(np.sqrt((error**2).mean()))


def run_on(
    table: pd.DataFrame, places: list[dict], *overrides: str, wanted: pd.DataFrame | None = None, **keys
) -> xr.Dataset:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        table.drop(columns="scored", errors="ignore").to_csv(folder / "record.csv", index=False)
        scenario = {"observations": {"path": "record.csv"}, "stations": places} | keys
        if wanted is not None:
            wanted[VISIT].drop_duplicates().to_csv(folder / "wanted.csv", index=False)
            scenario["predict"] = {"path": "wanted.csv", "quantiles": [*LEVELS.tolist(), 0.25, 0.5, 0.75]}
        (folder / "scenario.yaml").write_text(yaml.safe_dump(scenario), encoding="utf-8")
        return quiet_run(str(folder / "scenario.yaml"), *overrides)


def outcomes(
    table: pd.DataFrame, hidden: pd.Series, places: list[dict], *overrides: str, **keys
) -> pd.DataFrame:
    """For each hidden reading: its CRPS, the median's error, and whether the central 95% and 50% hold it."""
    wanted = table[hidden & table["scored"]]
    found = tables(run_on(table[~hidden], places, *(overrides or ALONE), wanted=wanted, **keys))[
        "predictions"
    ]
    place = [*VISIT, "variable"]
    index = pd.MultiIndex.from_frame(wanted.assign(time=pd.to_datetime(wanted["time"], utc=True))[place])
    quantiles = (
        found.pivot(index=place, columns="quantile", values="reading").reindex(index).set_axis(wanted.index)
    )
    excess = quantiles.rsub(wanted["value"], axis=0)
    return wanted.assign(
        crps=2 * np.maximum(LEVELS * excess[LEVELS], (LEVELS - 1) * excess[LEVELS]).mean(axis=1),
        error=-excess[0.5],
        in_95=(excess[0.025] >= 0) & (excess[0.975] <= 0),
        in_50=(excess[0.25] >= 0) & (excess[0.75] <= 0),
        above_3=(quantiles[LEVELS] > 3).mean(axis=1),
    )
