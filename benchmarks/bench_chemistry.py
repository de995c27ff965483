"""Nonlinear kinetics on synthetic rivers: the error against an exact profile, conservation, and skill."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from benchmarks.harness import Row, timed
from benchmarks.runs import overall, quiet_run
from estimation import OpenLoop, Smoother, Validation, compare
from sim import mass_balance
from tests.sim.chemistries import anoxic, at, oxygen_error, with_everything
from tests.sim.rivers import DAY, random_river


def run() -> list[Row]:
    rows = []
    for form in ("exponential", "half_saturation"):
        errors = [oxygen_error(form, cell_m) for cell_m in (400, 200, 100)]
        order = float(np.log2(errors[0] / errors[2]) / 2)
        rows += [
            Row(f"anoxic river, {form}: worst oxygen on 200 m cells", errors[1], "mg/L", at_most=0.03),
            Row(f"anoxic river, {form}: order from 400 to 100 m", order, "", at_least=1.8),
        ]
    rivers = [with_everything(random_river(seed, "second_order")) for seed in range(5)]
    closure = max(mass_balance(river.discretize(4 * DAY))["closure_error"].max() for river in rivers)
    process = anoxic("exponential", 200).discretize(20 * DAY)
    seconds, _ = timed(lambda: at(process, "dissolved_oxygen", [5e4], 20 * DAY))
    return [
        *rows,
        Row("every process, five random rivers: worst closure of mass", closure, "", at_most=1e-10),
        Row("anoxic river: 20 days on 500 cells", seconds, "s"),
        *twins(),
        *surveys(),
    ]


def twins() -> Iterator[Row]:
    """The shipped twin, and the same with unknown loads that often bring the oxygen back."""
    quick = "design.enabled=false", "alarms.enabled=false", "model.cell_length_m=1000"
    for spread in (200, 800):
        loads = f"model.substances.bod.unknown_load.sd_kg_per_km_per_day={spread}"
        runs = [overall(quiet_run("anoxic_river", f"seed={seed}", loads, *quick)) for seed in range(4)]
        scores = pd.concat(runs).groupby(level=[0, 1])[["rmse", "coverage_95"]].mean()
        for name in ("dissolved_oxygen", "bod"):
            case, rmse = f"twin, loads of {spread} kg/km/day, {name}", scores.rmse[:, name]
            yield Row(f"{case}: full over open_loop", rmse["full"] / rmse["open_loop"], "ratio", at_most=0.5)
            yield Row(f"{case}: bt-30 over full", rmse["bt-30"] / rmse["full"], "ratio", at_most=1.1)
            held = 100 * scores.coverage_95["full", name]
            yield Row(f"{case}: in the band", held, "%", at_least=90, at_most=98)


def survey(seed: int, load_error: float, reading_error: float) -> pd.DataFrame:
    """250 km from a clean spring to a city's sewer, with 130 outfalls and 60 stations that are read once."""
    rng, names = np.random.default_rng(seed), ("bod", "ammonium", "dissolved_oxygen")
    places = rng.uniform(0, 250_000, 130)
    flows = rng.lognormal(-4, 1.5, 130) * np.where((places > 130_000) & (places < 160_000), 25, 1)
    listed = rng.lognormal(np.log([[200], [30]]), 0.6, (2, 130))

    def river(strengths: np.ndarray, speed: float):
        base = anoxic("exponential", 1000)
        outfalls = [
            replace(
                base.inflows[0],
                name=f"outfall {k}",
                position_m=float(x),
                discharge_m3_per_s=float(min(flow, 6)),
                concentrations_mg_per_l=base.inflows[0].concentrations_mg_per_l | {"bod": bod, "ammonium": n},
            )
            for k, (x, flow, bod, n) in enumerate(zip(places, flows, *strengths.tolist(), strict=True))
        ]
        reach = replace(base.reaches[0], length_m=250_000, velocity_m_per_s=speed, depth_m=1.5)
        keys = {"reaches": [reach], "inflows": outfalls, "discharge_m3_per_s": 3, "temperature_c": 18}
        return replace(base, scheme="upwind", **keys).discretize(3600)

    true = river(listed * rng.lognormal(0, load_error, listed.shape), 0.3 * rng.lognormal(0, load_error / 2))
    stations = {f"S{k}": x for k, x in enumerate(np.sort(rng.uniform(0, 250_000, 60)))}
    values = np.concatenate([true.observe(true.x0, 0, name, list(stations.values())) for name in names])
    values = values * rng.lognormal(0, reading_error, 180) + rng.uniform(0, np.repeat([2, 0.2, 0.5], 60))
    readings = pd.DataFrame({"time": "2024-01-01", "station": [*stations] * 3, "value": values})
    readings["variable"] = np.repeat(names, 60)
    options = {"validation": Validation(leave_out="stations"), "warn": False}
    return overall(
        compare(river(listed, 0.3), stations, readings, [OpenLoop(), Smoother()], **options), "validation"
    )


def surveys() -> Iterator[Row]:
    for errors in ((0.1, 0.1), (0.3, 0.2)):
        found = [survey(seed, *errors) for seed in range(4)]
        for name in ("ammonium", "bod", "dissolved_oxygen"):
            rmse = pd.DataFrame([each.rmse[:, name] for each in found])
            ratios = rmse.div(rmse["interpolation"], axis=0).mean()
            held = np.mean([each.coverage_95["smoother", name] for each in found])
            yield Row(
                f"survey, loads {errors[0]:.0%} and readings {errors[1]:.0%} off, {name}: over interpolation",
                ratios["smoother"],
                "ratio",
                note=f"the model alone {ratios['open_loop']:.2f}, with its misfit "
                f"{ratios['model_plus_misfit']:.2f}; the band holds {held:.0%}",
            )
