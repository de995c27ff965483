"""Whole runs of shipped scenarios, for the benchmarks that need them."""

import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import pandas as pd
import psutil
import xarray as xr

import aliran
from estimation.result import tables

SHARED_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


def quiet_run(scenario: str, *overrides: str) -> xr.Dataset:
    """A run without its warnings, and without the answers that cost most."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return aliran.run(scenario, "alarms.enabled=false", "design.enabled=false", "spills=[]", *overrides)


def overall(result: xr.Dataset, table: str = "metrics") -> pd.DataFrame:
    """The scores for the whole river, by estimator and variable."""
    return tables(result)[table].query("station == 'all'").set_index(["estimator", "variable"])


def command_cost(*arguments: str) -> tuple[float, float, xr.Dataset]:
    """The seconds and the peak gigabytes of `aliran run` in a process of its own, and its result."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "aliran", "run", *arguments, f"output_dir={folder}"]
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.02)
        if process.returncode:
            raise RuntimeError(f"{' '.join(command)} ended with status {process.returncode}.")
        return time.perf_counter() - start, peak / 1e9, aliran.open_result(folder)
