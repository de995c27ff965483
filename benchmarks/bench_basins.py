"""Fitted noise on real networks: one survey of the Middle Fork, and the Thames. Needs ../shared/data."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from aliran.pipeline.plan import make_plan
from aliran.scenario import load_scenario
from benchmarks.bare_records import outcomes, rmse
from benchmarks.harness import Row
from benchmarks.runs import SHARED_DATA
from estimation import Smoother, Validation, compare
from estimation.estimators.filters import noise_of
from estimation.result import tables

FORK, THAMES = SHARED_DATA / "middle_fork", SHARED_DATA / "thames"
SPLITS = 8
ASSUMED_KM = 20
"""The length of every reach of the Thames, whose file has none. Each site is at the lower end of its own."""
SIDE_CHANNEL = "Jubilee River at Pocock's Bridge"
HIDDEN = "Thames at Wallingford"


def run() -> list[Row]:
    if not SHARED_DATA.is_dir():
        return [Row("Skipped: the public records are not in ../shared/data", 0, "")]
    return [*middle_fork(), *thames()]


class KeepsItsFit:
    """The smoother, which also keeps each reading's error when all the others are given."""

    name = "smoother"

    def estimate(self, case):
        fit = noise_of(case).fits(case)["temperature"].fit
        self.left_out = fit.for_smoother.surprise.residual * fit.scale.spread
        return Smoother().estimate(case)


def middle_fork() -> Iterator[Row]:
    sites, table = pd.read_csv(FORK / "stations.csv"), pd.read_csv(FORK / "tidy.csv").assign(scored=True)
    covariates = ["altitude_m", "precipitation_mm"]
    places = [
        {key: row[key] for key in ("name", "latitude", "longitude")}
        | {"covariates": {c: row[c] for c in covariates}}
        for row in sites.to_dict("records")
    ]
    keys = {
        "model": {"kind": "river", "network": str(FORK / "edges.gpkg")},
        "estimation": {"covariates": covariates},
    }
    with tempfile.TemporaryDirectory() as folder:
        scenario = keys | {"stations": places, "observations": {"path": str(FORK / "tidy.csv")}}
        (path := Path(folder, "scenario.yaml")).write_text(yaml.safe_dump(scenario), encoding="utf-8")
        plan = make_plan(load_scenario(path))
    given = {"covariates": plan.covariates(), "period": plan.period, "warn": False}
    arguments, smoother = (plan.model, plan.stations, plan.readings()), KeepsItsFit()
    compare(*arguments, [smoother], validation=Validation(leave_out="none"), **given)
    case = "Middle Fork, spreads fitted once: leave-one-out RMSE"
    yield Row(case, rmse(pd.Series(smoother.left_out)), "degC", at_most=0.52, note="SSN2 has 0.48")

    scores = tables(compare(*arguments, [Smoother()], **given))["validation"]
    for row in scores.query("station == 'all' and estimator == 'smoother'").itertuples():
        yield Row(f"Refitted in a run's own five folds, {row.scored_on}", row.rmse, "degC", at_most=0.55)
    errors, held = [], []
    for seed in range(SPLITS):
        fold = pd.Series(np.random.default_rng(seed).permutation(len(table)) % 5, table.index)
        found = pd.concat(outcomes(table, fold == each, places, **keys) for each in range(5))
        errors.append(rmse(found["error"]))
        held.append(100 * found["in_95"].mean())
    note = f"{min(errors):.2f} to {max(errors):.2f}"
    yield Row(f"The same over {SPLITS} random splits", np.mean(errors), "degC", at_most=0.55, note=note)
    yield Row("Inside the 95% band", np.mean(held), "%", at_least=88, at_most=99)


def thames() -> Iterator[Row]:
    links = pd.read_csv(THAMES / "links.csv").query("name != @SIDE_CHANNEL")
    record = pd.read_csv(THAMES / "tidy.csv").query("station != @SIDE_CHANNEL").assign(scored=True)
    record["time"] = pd.to_datetime(record["time"], format="ISO8601")
    places = [{"name": name, "reach": name, "position_km": ASSUMED_KM} for name in links["name"]]
    weeks = record.assign(week=record["time"].dt.to_period("W"))
    weekly = weeks.pivot_table(index="week", columns=["variable", "station"], values="value")
    above = links.query("downstream == @HIDDEN")["name"]
    with tempfile.TemporaryDirectory() as folder:
        links.assign(length_km=ASSUMED_KM).to_csv(path := Path(folder, "links.csv"), index=False)
        for variable in ("chloride", "nitrate"):
            table, model = record.query("variable == @variable"), {"kind": "river", "network": str(path)}
            found = outcomes(table, table["station"] == HIDDEN, places, model=model)
            flows = weekly["discharge"][above]
            mix = (weekly[variable][above] * flows).sum(axis=1, skipna=False) / flows.sum(axis=1)
            yield Row(
                f"Thames, Wallingford hidden whole: RMSE in {variable}",
                rmse(found["error"]),
                "mg/L",
                rmse(mix - weekly[variable][HIDDEN]),
                "the flow-weighted mix",
                at_least=1,
                note=f"the band holds {found['in_95'].mean():.0%}",
            )
