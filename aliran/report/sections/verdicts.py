"""How the main estimator fared against the best baseline, in each test on hidden readings."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import xarray as xr

from aliran.comparison import hidden_tests, is_fitted, verdicts
from aliran.plots.content import labels
from aliran.report.page.blocks import Block, Column, table
from aliran.report.phrases import FEW_READINGS, counted, variable_column
from estimation import result as results
from estimation.result import FORECASTS, STATIONS, VISITS
from sim.quantities import number, percent

_OPENINGS = {
    VISITS: "On hidden visits, for",
    STATIONS: "At hidden stations, for",
    FORECASTS: "In forecasts of",
}
_A_TIE = 0.02


def failed_checks(result: xr.Dataset) -> list[str]:
    """A result of 0.1 has no notes on them."""
    if "verdicts_verdict" in result:
        return list(results.notes(result, "failed"))
    tests = hidden_tests(result)
    return [
        *results.notes(result, "failed"),
        *(
            against_baselines(result, row["variable"], tests[row["variable"]][row["scored_on"]], brief=True)
            for row in verdicts(result).to_dict("records")
            if row["verdict"] == "worse" or not row["band_holds"]
        ),
    ]


def verdict_findings(result: xr.Dataset) -> list[Block]:
    """Fitted noise brings several tests of every variable of the record, which need a table."""
    tests, found = hidden_tests(result), verdicts(result)
    if not is_fitted(result) or found.empty:
        return [
            against_baselines(result, name, rows, brief=True)
            for name, own in tests.items()
            for rows in own.values()
        ]
    rows = found.assign(
        text=[
            _cell(row, tests[row["variable"]][row["scored_on"]], result) for row in found.to_dict("records")
        ]
    )
    kinds = list(rows["scored_on"].unique())
    frame = rows.pivot(index="variable", columns="scored_on", values="text").loc[rows["variable"].unique()]
    columns = {"variable": variable_column(result)} | {kind: Column(labels.capital(kind)) for kind in kinds}
    caption = (
        "The mean absolute error beside the best baseline's, and the share of the readings in the 95% band."
    )
    return [_tally(result, found), table(frame.reset_index(), columns, caption)]


def _tally(result: xr.Dataset, found: pd.DataFrame) -> str:
    outcome = found["verdict"].where(found["band_holds"], "worse")
    words = {
        "worse": "failed",
        "better": "beat the best baseline in",
        "equal": "only matched it in",
        "too few": "had too few readings to be judged in",
    }
    if not (outcome == "better").any():
        words["equal"] = "did no better than the best baseline in"
    parts = [f"{text} {count}" for key, text in words.items() if (count := (outcome == key).sum())]
    main = labels.the(result.attrs["main_estimator"])
    return f"Of {counted(len(found), 'test')} on hidden readings, {main} {labels.listed(parts)}."


def _cell(row: Mapping[Any, Any], scores: pd.DataFrame, result: xr.Dataset) -> str:
    """A test that failed in either way claims nothing."""
    ratio, held = row["error_ratio"], percent(row["coverage_95"])
    if row["verdict"] == "worse":
        error = f"Failed: {_more_or_less(ratio)}"
    elif not row["band_holds"]:
        error = "Failed: the band is too narrow"
    elif row["verdict"] == "too few":
        error = f"Not judged: {counted(row['n'], 'reading')}"
    else:
        error = "No better" if row["verdict"] == "equal" else _more_or_less(ratio)
    lines = [error, f"{held} in the band" * pd.notna(row["coverage_95"])]
    if row["scored_on"] == FORECASTS and row["verdict"] != "too few" and "persistence" in scores.index:
        own, last = scores["mae"][[result.attrs["main_estimator"], "persistence"]]
        lines.append(f"off by {number(own)}; persistence by {number(last)}")
    return "\n".join(filter(None, lines))


def _more_or_less(ratio: float) -> str:
    if ratio > 10:
        return "over ten times the error"
    return f"{percent(abs(ratio - 1))} {'more' if ratio > 1 else 'less'} error"


def against_baselines(result: xr.Dataset, variable: str, scores: pd.DataFrame, *, brief: bool = False) -> str:
    """One test's verdict, by the mean absolute error."""
    name, main = labels.variable_name(result, variable), result.attrs["main_estimator"]
    test, subject = scores["scored_on"].iloc[0], "the estimate" if is_fitted(result) else "the model"
    is_only = test != FORECASTS and len(set(result["validation_scored_on"].values)) == 1
    opening = f"{'On hidden readings of' if is_only else _OPENINGS[test]} {name}"
    found = next(results.verdicts(scores.rename_axis("estimator").reset_index(), main), None)
    if found and brief and not found["band_holds"]:
        return f"{opening}, {subject} failed the test. {_on_band(found)}"
    if found is None or found["verdict"] == "too few":
        return f"{opening}, there were too few readings to compare {subject} with the baselines."
    verdict = {
        "better": f"beat every baseline, by {percent(1 - found['error_ratio'])} or more",
        "equal": "did no better than the best baseline",
        "worse": "did not beat the baselines",
    }[found["verdict"]]
    parts = [
        f"{opening}, {subject} {verdict}.",
        "" if brief and test != FORECASTS else _on_errors(result, variable, scores, found),
        _on_large_errors(scores, main) if found["verdict"] == "better" else "",
        _on_band(found),
        f"That rests on only {found['n']} readings." * int(found["n"] < FEW_READINGS),
    ]
    return " ".join(filter(None, parts))


def _on_errors(result: xr.Dataset, variable: str, scores: pd.DataFrame, found: Mapping[str, Any]) -> str:
    main, best, errors = result.attrs["main_estimator"], found["baseline"], scores["mae"]
    own = labels.amount(result, variable, number(errors[main]))
    text = (
        f"{labels.capital(labels.the(main))} was off by {own} "
        f"on average, and the best baseline, {labels.estimator_name(best)}, by {number(errors[best])}."
    )
    if found["scored_on"] == FORECASTS and best != "persistence" and "persistence" in errors:
        text += f" Persistence was off by {number(errors['persistence'])}."
    return text


def _on_large_errors(scores: pd.DataFrame, main: str) -> str:
    rival = str(scores.loc[scores["baseline"], "rmse"].idxmin())
    if scores["rmse"][main] <= (1 + _A_TIE) * scores["rmse"][rival]:
        return ""
    return f"By RMSE, which weighs large errors more, {labels.estimator_name(rival)} did better."


def _on_band(found: Mapping[str, Any]) -> str:
    if pd.isna(held := found["coverage_95"]):
        return ""
    fault = "" if found["band_holds"] else ", so it is too narrow"
    return f"The 95% band held {percent(held)} of the readings{fault}."
