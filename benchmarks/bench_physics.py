"""What stated physics adds to fitted noise where it is right, and costs where it is wrong. All synthetic."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from aliran.pipeline.plan import make_plan
from aliran.scenario import load_scenario
from benchmarks.harness import Row
from benchmarks.runs import overall
from estimation import Baseline, OpenLoop, Smoother, bare_model, compare
from sim.river import Bod, Inflow, Reach, River

POOR_START = (
    "model.substances.bod.unknown_load={upstream_sd_mg_per_l:5,sd_kg_per_km_per_day:10,memory_days:0.2,zones:1}",
    "measurement_error.bod.sd_mg_per_l=2",
)
WRONG = ("model.substances.bod.decay_per_day=1.44", "model.inflows.1.position_km=30.3")
TWINS = {
    "six-hourly": (
        "kali_surabaya",
        "model.discharge_m3_per_s=123",
        "twin.duration_days=20",
        "model.cell_length_m=500",
    ),
    "monthly": ("kali_surabaya_monthly", "model.discharge_m3_per_s=123"),
}
"""Each scenario, with its flow about three times too large, and its other settings."""
SEEDS = range(3)


def run() -> list[Row]:
    return [*twins(), *surveys()]


def twins() -> Iterator[Row]:
    for case, (name, flood, *settings) in TWINS.items():
        true, poor, wrong = (
            make_plan(load_scenario(name, [*settings, *changes]))
            for changes in ((), POOR_START, (*POOR_START, *WRONG, flood))
        )
        bare = bare_model(true.model.variables, true.model.length_m, true.period.duration_s)
        runs = {
            "true": (true.model, true.errors(true.scenario), "given"),
            "right": (poor.model, poor.errors(poor.scenario), "fitted"),
            "wrong": (wrong.model, wrong.errors(wrong.scenario), "fitted"),
            "bare": (bare, None, "fitted"),
        }
        shared = {"period": true.period, "resolution": true.resolution, "warn": False}
        scores = {
            key: pd.concat(
                overall(
                    compare(
                        model,
                        true.stations,
                        true.readings(),
                        [Smoother()],
                        errors=errors,
                        noise=noise,
                        seed=seed,
                        **shared,
                    )
                ).loc["smoother"]
                for seed in SEEDS
            )
            for key, (model, errors, noise) in runs.items()
        }
        for key, against, most in (("right", "true", 1.15), ("bare", "true", None), ("wrong", "bare", 1.1)):
            ratio = scores[key]["rmse"] / scores[against]["rmse"]
            for variable, own in ratio.groupby("variable"):
                held = scores[key].loc[variable, "coverage_95"].mean()
                note = f"{own.min():.2f} to {own.max():.2f}; the band holds {held:.0%}"
                yield Row(
                    f"{case}, {variable}: RMSE of {key} over that of {against}",
                    own.mean(),
                    "ratio",
                    at_most=most if variable == "bod" else None,
                    note=note,
                )


def survey(seed: int) -> pd.Series:
    """100 km with a hundred listed outfalls, each a third off, and 30 stations read once. RMSE at hidden
    ones."""
    rng = np.random.default_rng(seed)
    places, loads = rng.uniform(0, 100_000, 100), rng.lognormal(4.5, 1.2, 100)

    def river(concentrations: np.ndarray) -> River:
        outfalls = [
            Inflow(
                name=f"outfall {k}",
                position_m=float(x),
                discharge_m3_per_s=0.02,
                concentrations_mg_per_l={"bod": float(c)},
            )
            for k, (x, c) in enumerate(zip(places, concentrations, strict=True))
        ]
        reach, bod = (
            Reach(length_m=100_000, velocity_m_per_s=0.2, depth_m=1.5),
            Bod(upstream_mg_per_l=3, decay_per_day=0.6),
        )
        return River(
            reaches=[reach],
            discharge_m3_per_s=5,
            substances={"bod": bod},
            inflows=outfalls,
            cell_length_m=500,
            scheme="upwind",
        )

    listed, true = (river(each).discretize(3600) for each in (loads, loads * rng.lognormal(0, 1 / 3, 100)))
    stations = {f"S{k}": x for k, x in enumerate(np.linspace(1000, 99_000, 30))}
    values = true.observe(true.x0, 0, "bod", list(stations.values())) * rng.lognormal(0, 0.05, 30)
    readings = pd.DataFrame(
        {"time": "2024-01-01", "station": list(stations), "variable": "bod", "value": values}
    )
    result = compare(
        listed, stations, readings, [OpenLoop(), Smoother(), Baseline("interpolation")], warn=False
    )
    return overall(result, "validation").query("scored_on == 'hidden stations'").xs("bod", level=1)["rmse"]


def surveys() -> Iterator[Row]:
    errors = pd.DataFrame([survey(seed) for seed in range(10)])
    for against in ("interpolation", "open_loop"):
        ratio = errors["smoother"] / errors[against]
        note = f"{ratio.min():.2f} to {ratio.max():.2f} over {len(ratio)} seeds"
        yield Row(
            f"One survey, stations hidden: RMSE over that of {against}",
            ratio.mean(),
            "ratio",
            at_most=1.0,
            note=note,
        )
