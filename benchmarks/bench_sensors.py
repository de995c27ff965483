"""Fitted noise on hourly sensors, on the Clark Fork. Needs ../shared/data."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np
import pandas as pd

from benchmarks.bare_records import outcomes, record, rmse, stations
from benchmarks.harness import Row
from benchmarks.runs import SHARED_DATA

OXYGEN = "dissolved_oxygen"
PEER_CRPS = 0.329
"""Of a Gaussian process with a daily cycle, on the same outages."""
RIVER = {
    "kind": "river",
    "cell_length_m": 2000,
    "discharge_m3_per_s": 4.5,
    "temperature_c": 18,
    "altitude_m": 1300,
    "reaches": [{"start_km": 0, "end_km": 170, "depth_m": 0.5, "velocity_m_per_s": 0.4}],
    "substances": {
        OXYGEN: {
            "upstream_mg_per_l": 8,
            "reaeration_per_day": 10,
            "photosynthesis_g_per_m2_per_day": 6,
            "respiration_g_per_m2_per_day": 6,
            "unknown_load": {"upstream_sd_mg_per_l": 1, "sd_kg_per_km_per_day": 50, "memory_days": 1},
        }
    },
}
"""As a newcomer might guess it."""
PAIRS = (["DL", "GC"], ["GR", "BM"])
"""Hidden in turn under calibration: each inner station once."""
RANGES = {
    "reaeration_per_day": (1, 50),
    "photosynthesis_g_per_m2_per_day": (0.5, 30),
    "respiration_g_per_m2_per_day": (0.5, 30),
}


def run() -> list[Row]:
    if not SHARED_DATA.is_dir():
        return [Row("Skipped: the public records are not in ../shared/data", 0, "")]
    return [*hidden_stations(), *outages(), *calibration()]


def hidden_stations() -> Iterator[Row]:
    table, places = record("clark_fork", OXYGEN), stations("clark_fork")
    km = {each["name"]: each["position_km"] for each in places}
    by_km = table.pivot(index="time", columns="station", values="value").rename(columns=km).sort_index(axis=1)
    ratios, held = [], []
    for names in (names for count in (1, 2) for names in combinations(list(km)[1:-1], count)):
        found, gone = outcomes(table, table["station"].isin(names), places), [km[name] for name in names]
        line = (
            by_km.drop(columns=gone)
            .reindex(columns=by_km.columns)
            .interpolate("index", axis=1, limit_direction="both")
        )
        ratios.append(rmse(found["error"]) / rmse((line - by_km)[gone].stack()))
        held.append(found["in_95"].mean())
    note = f"{min(ratios):.2f} to {max(ratios):.2f}; the 95% band holds {np.mean(held):.0%}"
    yield Row(
        "Inner stations hidden singly and in pairs: RMSE over interpolation's",
        np.mean(ratios),
        "ratio",
        at_most=1.05,
        note=note,
    )


def outages() -> Iterator[Row]:
    """Each station alone, with every fourth stretch of 17 hours hidden."""
    table, found = record("clark_fork", OXYGEN), []
    hours = (pd.to_datetime(table["time"]) - pd.to_datetime(table["time"]).min()) // pd.Timedelta("1h")
    for place in stations("clark_fork"):
        own = table["station"] == place["name"]
        found.append(
            outcomes(table[own], (hours // 17 % 4 == 2)[own], [place])[["crps", "in_95", "in_50"]].mean()
        )
    crps, in_95, in_50 = np.mean(found, axis=0)
    yield Row("One sensor, outages hidden: CRPS", crps, "mg/L", at_most=PEER_CRPS)
    yield Row(
        "The same: in the 95% band",
        100 * in_95,
        "%",
        at_least=88,
        at_most=99,
        note=f"{in_50:.0%} in the central 50%",
    )


def calibration() -> Iterator[Row]:
    table, places = record("clark_fork", OXYGEN), stations("clark_fork")
    fitted = [
        {"key": f"model.substances.{OXYGEN}.{key}", "low": low, "high": high}
        for key, (low, high) in RANGES.items()
    ]
    keys = {"model": RIVER, "timezone": "America/Denver", "calibration": {"parameters": fitted}}

    def error(names: list[str], noise: str, enabled: bool) -> pd.Series:
        settings = "reduction.methods=[]", f"estimation.noise={noise}", f"calibration.enabled={enabled}"
        return outcomes(table, table["station"].isin(names), places, *settings, **keys)["error"]

    for noise in ("given", "fitted"):
        off, on = ([error(names, noise, enabled) for names in PAIRS] for enabled in (False, True))
        pairs = (f"{rmse(a):.2f} against {rmse(b):.2f}" for a, b in zip(on, off, strict=True))
        yield Row(
            f"A river described, {noise} noise: RMSE at hidden stations with calibration over that without",
            rmse(pd.concat(on)) / rmse(pd.concat(off)),
            "ratio",
            at_most=1.0,
            note=f"by pair, {' and '.join(pairs)} mg/L",
        )
