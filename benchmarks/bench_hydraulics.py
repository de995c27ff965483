"""The ensemble filter and a reduced one on the lower Seine and the Potomac. Needs ../shared/data."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

from benchmarks.harness import Row, timed
from benchmarks.runs import SHARED_DATA, overall, quiet_run
from estimation.result import tables
from tests.estimation.lorenz import analysis_error

REDUCED = "bt-40"
UNSEEN_FROM = "2015-10-23"
"""The Seine's roughness and bed were fitted to the days before."""
TOGETHER = ["rouen", "duclair", "aizier"]
PEERS = {"point_of_rocks": (31.8, 13.0), "little_falls": (51.2, 25.6)}
"""In m3/s, from the data's README: the errors by area, and of the lagged sum of the gauges above."""


def run() -> list[Row]:
    lorenz = Row("Lorenz-96, 24 members: analysis RMSE", analysis_error(3000), "", at_most=0.22)
    if not (SHARED_DATA / "lower_seine").exists():
        return [lorenz, Row("Skipped: the public records are not in ../shared/data", 0, "")]
    return [lorenz, *seine(), *potomac()]


def seine() -> Iterator[Row]:
    whole = pd.read_csv(SHARED_DATA / "lower_seine" / "tidy.csv")
    unseen = whole[whole["time"] >= UNSEEN_FROM]
    result = _run("lower_seine", unseen, "validation.folds=11")
    errors = _by_station(result).mean(axis=1)
    yield Row(
        "Seine, each inner gauge hidden in turn: mean RMSE", errors[result.main_estimator], "m", at_most=0.09
    )
    inside = 100 * overall(result, "validation")["coverage_95"][result.main_estimator, "water_level"]
    yield Row("The same: inside a reading's band", inside, "%", at_least=90, at_most=98)
    yield from _reduced("Seine", result, errors)

    result = _run("lower_seine", unseen[~unseen["station"].isin(TOGETHER)], "validation.leave_out=none")
    estimate = (
        result["water_level_station"].sel(estimator=result.main_estimator, station=TOGETHER).to_pandas()
    )
    read = unseen.assign(time=pd.to_datetime(unseen["time"], utc=True).dt.tz_localize(None))
    misses = estimate - read.pivot(index="time", columns="station", values="value")[TOGETHER]
    yield Row(
        "Seine, three gauges hidden together: mean RMSE",
        np.sqrt((misses**2).mean()).mean(),
        "m",
        at_most=0.08,
    )
    seconds, _ = timed(lambda: _run("lower_seine", whole), 1)
    yield Row("Seine, 18 days with validation and no report", seconds, "s", at_most=60)


def potomac() -> Iterator[Row]:
    result = _run("potomac", pd.read_csv(SHARED_DATA / "potomac" / "tidy.csv"), "validation.warm_up_h=0")
    errors = _by_station(result)
    for station, (by_area, lagged) in PEERS.items():
        error = errors[station][result.main_estimator]
        note = f"{error:.1f} m3/s; the lagged sum has {lagged}"
        yield Row(
            f"Potomac, {station} hidden: RMSE over that by area",
            error / by_area,
            "ratio",
            at_most=0.75,
            note=note,
        )
    yield from _reduced("Potomac", result, errors[list(PEERS)].mean(axis=1))


def _reduced(river: str, result: xr.Dataset, errors: pd.Series) -> Iterator[Row]:
    seconds = result["runtime_s"].to_series()
    for what, values, unit, target in (("error", errors, "", 1.15), ("time", seconds, " s", 0.2)):
        note = f"{values[REDUCED]:.3g} against {values[result.main_estimator]:.3g}{unit}"
        ratio = values[REDUCED] / values[result.main_estimator]
        yield Row(
            f"{river}: {REDUCED}'s {what} over the ensemble's", ratio, "ratio", at_most=target, note=note
        )


def _by_station(result: xr.Dataset) -> pd.DataFrame:
    scores = tables(result)["validation"].query("station != 'all'")
    return scores.pivot(index="estimator", columns="station", values="rmse")


def _run(river: str, table: pd.DataFrame, *keys: str) -> xr.Dataset:
    with tempfile.TemporaryDirectory() as folder:
        table.to_csv(path := Path(folder, "readings.csv"), index=False)
        return quiet_run(river, f"observations.path={path}", *keys)
