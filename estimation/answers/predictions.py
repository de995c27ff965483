"""What is the river's value at a given time and station, and what would a reading there show?"""

import numpy as np
import pandas as pd

from estimation.answers.analysis import Analysis
from estimation.linear.kalman_estimator import KalmanEstimator
from estimation.questions import Predictions
from estimation.tidy import in_utc, seconds_since


def add_predictions(analysis: Analysis, asked: Predictions) -> None:
    places, period, names = (
        pd.DataFrame(asked.places),
        analysis.experiment.period,
        list(analysis.case.outputs.stations),
    )
    if not {"time", "station"} <= set(places):
        raise ValueError("The places to predict at need the columns time and station.")
    places = pd.DataFrame({"time": in_utc(places["time"], period), "station": places["station"].astype(str)})
    time_s, station = (
        seconds_since(period.start, places["time"]),
        pd.Index(names).get_indexer(places["station"]),
    )
    for name in places["station"][station < 0].head(1):
        raise ValueError(
            f"A prediction is wanted at {name!r}. Add it to the stations, which are {', '.join(names)}."
        )
    for time in places["time"][(time_s < 0) | (time_s > analysis.case.times_s[-1] + 1e-6)].head(1):
        raise ValueError(f"A prediction is wanted at {time}, outside the run. Give a period that covers it.")

    case = analysis.case.stations_only().also_at(np.unique(time_s))
    main = analysis.estimator
    estimate = (main.at_stations(case) if isinstance(main, KalmanEstimator) else main).estimate(case)
    row, parts = case.rows(time_s), []
    rivers = {level: estimate.quantile(level) for level in asked.quantiles}
    for variable in case.outputs.variables:
        output = case.outputs.at_stations(variable).start + station
        floor, of_reading = (
            0.0 if variable in case.model.nonnegative else -np.inf,
            estimate.of_readings(case, row, output),
        )
        for level, river in rivers.items():
            values = {
                "river": np.maximum(river[row, output], floor),
                "reading": np.maximum(of_reading(level), floor),
            }
            parts.append(places.reset_index(drop=True).assign(variable=variable, quantile=level, **values))
    analysis.add("predictions", pd.concat(parts).sort_index(kind="stable"))
