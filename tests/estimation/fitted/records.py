"""Small synthetic records, and runs on them."""

import numpy as np
import pandas as pd

from estimation import Smoother, Validation, compare
from estimation.questions import Predictions
from estimation.result import notes, tables

START = pd.Timestamp("2020-01-01", tz="UTC")
STATIONS = {"A": 0.0, "B": 8000.0, "C": 15_000.0, "D": 30_000.0}
UNTESTED = Validation(leave_out="none")


def table(values, *, days=30.0, stations=STATIONS, variable="bod", **columns):
    """From values by visit and station."""
    values = np.asarray(values, dtype=float).reshape(-1, len(stations))
    times = START + pd.to_timedelta(days * np.arange(len(values)), "D")
    places = {"time": times.repeat(len(stations)), "station": list(stations) * len(values)}
    return pd.DataFrame(places | {"variable": variable, "value": values.ravel()} | columns)


def lognormal(seed=0, visits=40, levels=(2, 2, 10, 6), day=0.4, error=0.15):
    """The river's values and their readings: each station's level, times a factor of the day."""
    rng = np.random.default_rng(seed)
    river = np.array(levels) * rng.lognormal(0, day, (visits, 1))
    return river, river * rng.lognormal(0, error, river.shape)


def run(readings, *questions, model=None, stations=STATIONS, estimators=None, **options):
    options = {"validation": UNTESTED, "warn": False} | options
    return compare(model, stations, readings, estimators or [Smoother()], questions=questions, **options)


def predicted(readings, places, levels=(0.025, 0.5, 0.975), of="reading", **options):
    """Places by levels."""
    found = tables(run(readings, Predictions(places, levels), **options))["predictions"]
    return found[of].to_numpy().reshape(len(places), -1)


def codes(result, *kinds):
    return [text.code for text in notes(result, *kinds)]
