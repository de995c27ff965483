"""Skill on real records, scored on readings that the estimators did not get. Needs ../shared/data."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.harness import Row
from benchmarks.runs import SHARED_DATA, quiet_run
from estimation.result import tables

FAR_START = ("calibration.enabled=true", "model.depth_m=25", "model.friction_per_s=5e-4")


def run() -> list[Row]:
    if not SHARED_DATA.is_dir():
        return [Row("Skipped: the public records are not in ../shared/data", 0, "")]
    return [*scheldt("Terneuzen"), *scheldt("Hansweert"), *uvas()]


def error_without(scenario: str, station: str, estimator: str, after: str, *overrides: str):
    """The RMSE at a station that is removed from the file, from `after` the start; and the result."""
    table = pd.read_csv(SHARED_DATA / scenario / "tidy.csv")
    hidden = table[table["station"] == station]
    with tempfile.TemporaryDirectory() as folder:
        table.drop(hidden.index).to_csv(path := Path(folder, "rest.csv"), index=False)
        result = quiet_run(scenario, f"observations.path={path}", "reduction.methods=[]", *overrides)
    times = pd.to_datetime(hidden["time"]).dt.tz_convert(None).to_numpy()
    estimate = result[f"{hidden['variable'].iloc[0]}_station"].sel(estimator=estimator, station=station)
    error = estimate.interp(time=times).to_numpy() - hidden["value"].to_numpy()
    return np.sqrt(np.nanmean(error[times >= times[0] + pd.Timedelta(after)] ** 2)), result


def scheldt(gauge: str) -> Iterator[Row]:
    yield Row(
        f"Scheldt, {gauge} removed: RMSE of full",
        error_without("western_scheldt", gauge, "full", "6h")[0],
        "m",
        at_most=0.07,
    )
    start = time.perf_counter()
    rmse, result = error_without("western_scheldt", gauge, "full", "6h", *FAR_START)
    fitted = tables(result)["calibration"].set_index("key")["fitted"]
    depth, friction = fitted[["model.depth_m", "model.friction_per_s"]]
    gain = result.attrs["log_likelihood_fitted"] - result.attrs["log_likelihood_start"]
    note = f"depth {depth:.1f} m, friction {friction:.2g} /s, log-likelihood +{gain:.0f}"
    note += f", {time.perf_counter() - start:.0f} s"
    yield Row("The same, calibrated from 25 m and 5e-4 /s", rmse, "m", at_most=0.055, note=note)
    own = pd.read_csv(SHARED_DATA / "western_scheldt" / "tidy.csv").query("station == @gauge")["value"][36:]
    for estimator in ("full", "smoother"):
        at = result.sel(estimator=estimator, station=gauge).isel(time=slice(36, None))
        held = own.between(at["water_level_station_low"].values, at["water_level_station_high"].values).mean()
        yield Row(f"Its readings inside the band of {estimator}", 100 * held, "%", at_least=90, at_most=98)


def uvas() -> Iterator[Row]:
    rmse, _ = error_without("uvas_creek", "619 m", "open_loop", "0h", "estimation.forecast_days=0.2")
    yield Row("Uvas Creek, 619 m removed: RMSE of the open loop", rmse, "mg/L", at_most=0.2)
