"""The tests on hidden readings that the main estimator failed, in words."""

from collections.abc import Iterator
from typing import Any

from estimation.result import STATIONS, Note
from estimation.wording import say

_OF_ONE_STATION = ("station_median", "persistence", "line_in_time")


def failures(rows: list[dict[str, Any]]) -> Iterator[Note]:
    for row in rows:
        test = say(row["scored_on"].replace(" ", "_"))
        if row["verdict"] == "worse":
            borrows = row["scored_on"] == STATIONS and row["baseline"] in _OF_ONE_STATION
            baseline, more = say("nearest_" * borrows + row["baseline"]), row["error_ratio"] - 1
            yield Note(
                "failed", say("loses", test=test, variable=row["variable"], baseline=baseline, more=more)
            )
        if not row["band_holds"]:
            yield Note(
                "failed", say("too_narrow", test=test, variable=row["variable"], held=row["coverage_95"])
            )
