"""A day's forecast of a NOAA tide gauge from the 30 days before, beside UTide's. Needs ../shared/data."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import utide
import yaml

from benchmarks.harness import Row
from benchmarks.runs import SHARED_DATA, quiet_run
from estimation.result import Z_95

GAUGE, LATITUDE = SHARED_DATA / "forms" / "CO-OPS_8725520_2010.csv", 26.65
RECORD, DAY, STARTS = pd.Timedelta(days=30), pd.Timedelta(days=1), 16
SEAS = {
    "the sea follows the gauge": ({"water_level_m": {"station": "Gauge"}}, 0),
    "the sea is unknown": ({"drift_m_per_sqrt_h": 0.64}, 0),
    "the sea is unknown, and the gauge 20 km inland": ({"drift_m_per_sqrt_h": 0.05, "memory_h": 24}, 20),
}
"""The keys of the sea, and the gauge's kilometre. The drifts are those of the docs' two examples."""


def run() -> list[Row]:
    if not GAUGE.exists():
        return [Row("Skipped: the public records are not in ../shared/data", 0, "")]
    table = pd.read_csv(GAUGE, na_values="-")
    times = pd.to_datetime(table["Date"] + " " + table["Time (GMT)"])
    levels = 0.3048 * table["Verified (ft)"].set_axis(times).dropna()
    starts = pd.date_range(levels.index[0] + RECORD, periods=STARTS, freq="7D")
    splits = [(levels[start - RECORD : start], levels[start : start + DAY].iloc[1:]) for start in starts]
    peer = _rms(np.concatenate([_utide(past, future.index) - future for past, future in splits]))
    return [row for name in SEAS for row in _rows(name, splits, peer)]


def _rows(name: str, splits: list[tuple[pd.Series, pd.Series]], peer_m: float) -> Iterator[Row]:
    errors, sd = np.hstack([_errors_and_sd(*SEAS[name], *split) for split in splits])
    note = f"{_rms(errors):.3f} against {peer_m:.3f} m"
    case = f"A day's forecast of a tide, where {name}: RMSE over UTide's"
    yield Row(case, _rms(errors) / peer_m, "ratio", at_most=1.1, note=note)
    inside = 100 * np.mean(np.abs(errors) <= Z_95 * sd)
    yield Row("The same: readings inside the 95% band", inside, "%", at_least=88, at_most=99)


def _errors_and_sd(sea: dict, km: float, past: pd.Series, future: pd.Series) -> np.ndarray:
    scenario = {
        "model": {"kind": "shallow_water", "head_km": 40, "depth_m": 8, "width_m": 800, "sea": sea},
        "timezone": "UTC",
        "stations": [{"name": "Gauge", "position_km": km}],
        "observations": {"path": "levels.csv"},
        "estimation": {"forecast_days": 1},
    }
    table = past.rename_axis("time").reset_index(name="value")
    with tempfile.TemporaryDirectory() as folder:
        table.assign(station="Gauge", variable="water_level", unit="m").to_csv(
            Path(folder, "levels.csv"), index=False
        )
        (path := Path(folder, "scenario.yaml")).write_text(yaml.safe_dump(scenario))
        result = quiet_run(
            str(path), "output.step_s=3600", "reduction.methods=[]", "validation.leave_out=none"
        )
    forecast = result.sel(estimator=result.attrs["main_estimator"], station="Gauge", time=future.index)
    return np.array([forecast["water_level_station"] - future.to_numpy(), forecast["water_level_station_sd"]])


def _utide(past: pd.Series, times: pd.DatetimeIndex) -> np.ndarray:
    """The harmonic prediction, plus the last residual fading over a day."""
    fit = utide.solve(past.index, past.to_numpy(), lat=LATITUDE, trend=False, conf_int="none", verbose=False)
    tide = utide.reconstruct(times.insert(0, past.index[-1]), fit, min_SNR=0, verbose=False).h
    return tide[1:] + (past.iloc[-1] - tide[0]) * np.exp(-((times - past.index[-1]) / DAY).to_numpy())


def _rms(errors: np.ndarray) -> float:
    return float(np.sqrt(np.mean(errors**2)))
