from dataclasses import dataclass

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy.linalg import solve_discrete_lyapunov

from estimation import Baseline, Estimate, Filter, OpenLoop, Period, Smoother, Twin, compare
from estimation.questions import Limit, Standard
from estimation.result import all_notes, tables
from sim import Model

HOUR = 3600.0
FULL = [Filter()]
START = pd.Timestamp("2024-03-01")
A, Q = np.array([[0.9, 0.0], [0.3, 0.6]]), np.diag([0.2, 0.05])
MODEL = Model.from_matrices(A, Q=Q, positions_m=[0, 1000], dt=HOUR, duration_s=48 * HOUR, variable="salt")
STATIONS = {"top": 0, "end": 1000}
VALUES = np.random.default_rng(0).normal(size=49)
READINGS = pd.DataFrame(
    {
        "time": pd.date_range(START, periods=49, freq="h"),
        "station": "end",
        "variable": "salt",
        "value": VALUES,
    }
)


def run(readings=READINGS, estimators=FULL, model=MODEL, stations=STATIONS, **options):
    return compare(
        model, stations, readings, estimators, **{"errors": {"salt": 0.5}, "warn": False} | options
    )


@dataclass
class Constant:
    value: float
    name: str = "constant"

    def estimate(self, case):
        return Estimate(np.full((len(case.times_s), case.outputs.size), self.value), 1.0)


def test_matrices_give_what_the_joint_gaussian_gives():
    P, lags = solve_discrete_lyapunov(A, Q), np.subtract.outer(range(49), range(49))
    ahead = [np.linalg.matrix_power(A, lag) @ P for lag in range(49)]
    top_end, end_end = (
        np.vectorize(lambda lag, i=i: ahead[lag][i, 1] if lag >= 0 else ahead[-lag][1, i])(lags)
        for i in (0, 1)
    )
    expected = top_end @ np.linalg.solve(end_end + 0.25 * np.eye(49), VALUES)
    found = run(estimators=[Smoother()])["salt_station"].sel(estimator="smoother", station="top")
    assert found.to_numpy() == pytest.approx(expected, abs=2e-3)


def test_a_user_s_estimator_is_scored_on_hidden_readings_beside_the_baselines():
    scores = tables(run(estimators=[Constant(1.0), Filter()]))["validation"].query("station == 'all'")
    scores = scores.set_index("estimator")
    assert scores.loc["constant", "rmse"] == pytest.approx(np.sqrt(np.mean((VALUES - 1) ** 2)))
    assert scores.loc["constant", "coverage_95"] == np.mean(np.abs(VALUES - 1) <= 1.96 * np.hypot(1, 0.5))
    assert {"full", "interpolation", "persistence", "station_median"} < set(scores.index)


def test_a_baseline_can_be_asked_for_and_gives_no_band():
    result = run(estimators=[Baseline("station_median"), Filter()]).sel(estimator="station_median")
    assert result["salt"].to_numpy() == pytest.approx(np.median(VALUES))
    assert result["salt_sd"].isnull().all()


@pytest.mark.parametrize(
    "change",
    [
        lambda table: table.sample(frac=1, random_state=0),
        lambda table: table.assign(time=table["time"].dt.tz_localize("UTC").dt.tz_convert("Asia/Jakarta")),
        lambda table: table.assign(time=table["time"].astype(str), unit="mg/L", flag=None),
        lambda table: table.astype({"station": "category", "variable": "category"}),
        lambda table: pd.concat([table, table[:3], table[:2].assign(value=np.nan)]),
        lambda table: table.to_dict("list"),
    ],
    ids=["shuffled", "zoned", "text", "categories", "repeats", "a dict"],
)
def test_the_same_readings_in_another_form_give_the_same_estimate(change):
    xr.testing.assert_allclose(run(change(READINGS))["salt"], run()["salt"])


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"readings": READINGS.drop(columns="station")}, "no column station"),
        ({"readings": READINGS.assign(value="<2")}, "as its `flag`"),
        ({"readings": READINGS.assign(unit="ug/L")}, "in ug/L"),
        ({"readings": READINGS.assign(time="01/02/2024")}, "not certain"),
        ({"readings": READINGS.assign(station="End")}, "the stations are top, end"),
        ({"readings": pd.concat([READINGS, READINGS[:1].assign(value=9)])}, "two values"),
        ({"period": Period(start=START - pd.Timedelta("1h"))}, "Discretize it for longer"),
        ({"errors": {}}, "error of salt is not given"),
        ({"errors": {"salt": -1}}, "absolute"),
        ({"stations": {"end": 1001}}, "between 0 and 1000 m"),
        ({"estimators": [Filter(), Constant(0, "full")]}, "Two estimators are named 'full'"),
        ({"estimators": []}, "No estimator"),
        ({"questions": [Standard({"bod": Limit(maximum=3)})]}, "the model has salt"),
    ],
)
def test_what_could_be_misread_is_refused(keys, words):
    with pytest.raises(ValueError, match=words):
        run(**keys)


def test_readings_that_are_not_used_are_named_by_a_code():
    with pytest.warns(UserWarning, match="Left out 2 readings at elsewhere"):
        result = run(pd.concat([READINGS, READINGS[:2].assign(station="elsewhere")]), warn=True)
    (note,) = [note.text for note in all_notes(result) if note.kind == "data"]
    assert (note.code, note.arguments["count"]) == ("estimation.unknown_stations", 2)


def test_an_order_that_cannot_be_had_costs_only_that_filter():
    with pytest.warns(UserWarning, match="bt-30 was left out"):
        result = run(estimators=[Filter(), Filter(method="bt", order=30)], warn=True)
    assert list(result["estimator"].values) == ["full"]


class Logistic:
    """dx/dt = r x (1 - x / 10) with r = 0.2 an hour, by exact steps."""

    dt, steps, length_m, variables = HOUR, 48, 1000.0, {"salt": "mg/L"}

    def __init__(self):
        self.linear = Model.from_matrices(
            [[0.9]],
            Q=[[0.1]],
            positions_m=[500],
            length_m=1000,
            dt=HOUR,
            duration_s=48 * HOUR,
            variable="salt",
        )
        self.x0 = np.array([1.0, 0.0])

    def step(self, x, k, rng=None):
        grown = 10 / (1 + (10 / x[0] - 1) * np.exp(-0.2))
        return np.array([grown + 0.1**0.5 * x[1], rng.standard_normal() if rng else 0.0])

    def observe(self, x, k, variable, positions_m):
        return np.full(len(positions_m), x[0])

    def linearize(self):
        return self.linear

    def constrain(self, x):
        return np.array([max(x[0], 1e-3), x[1]])


def test_a_nonlinear_process_is_filtered_about_its_own_run():
    result = run(Twin(Logistic(), {"salt": 0.1}, 1), [OpenLoop(), Filter()], Logistic(), errors={"salt": 0.1})
    alone = result["salt_station"].sel(estimator="open_loop", station="top")
    assert alone.to_numpy() == pytest.approx(10 / (1 + 9 * np.exp(-0.2 * np.arange(49))))
    rmse = tables(result)["metrics"].query("station == 'all'").set_index("estimator")["rmse"]
    assert rmse["full"] < 0.15 < rmse["open_loop"]
