"""What the terminal shows when a run or a sweep has ended."""

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr

from aliran.cli.terminal import say, show, show_table
from aliran.comparison import (
    hidden_tests,
    is_published,
    overall_scores,
    reduced_models,
    verdicts,
)
from aliran.storage.outputs import REPORT, SUMMARY
from aliran.sweep.outcomes import Sweep
from estimation import result as results
from estimation.result import FORECASTS
from sim.quantities import long_name, number

_MOST_ROWS, _FEW_ESTIMATORS, _MOST_VARIABLES = 30, 8, 3
_SYNTHETIC = "a synthetic twin, not measurements"
_Columns = dict[str, tuple[str, Callable[[Any], str]]]
"""For each column of a frame, its header and its format."""
_IN_BAND = ("in band", "{:.0%}".format)
_COSTS: _Columns = {
    "runtime_s": ("filter, s", "{:.3f}".format),
    "reduction_s": ("reduction, s", "{:.2f}".format),
}
_NORMS: _Columns = {
    "lower_bound": ("lower bound", "{:.3e}".format),
    "hinf_error": ("H-inf error", "{:.3e}".format),
    "published_error": ("published", "{:.3e}".format),
    "upper_bound": ("upper bound", "{:.3e}".format),
}


def show_result(result: xr.Dataset, title: str, folder: Path) -> None:
    scores = overall_scores(result)
    has_filters = "variable" in scores
    if is_published(result) or not has_filters:
        show("", title)
        _show(reduced_models(result), ["estimator"], _NORMS, "reduction.csv")
    if has_filters and not (is_published(result) and result.attrs["synthetic"]):
        show("", f"{title}: {_SYNTHETIC}" if result.attrs["synthetic"] else title)
        _show_scores(pd.concat([scores, _best_baselines(result)], ignore_index=True), [], "metrics.csv")
        _show_verdicts(result)
    for failure in results.notes(result, "failed"):
        say(f"Failed check: {failure}")
    for note in results.notes(result, "data", "left_out"):
        say(f"Note: {note}")
    _warn(results.notes(result, "warning"))
    show("", f"Report: {folder / REPORT}")


def show_sweep(sweep: Sweep) -> None:
    summary = sweep.summary()
    done = summary[summary["status"] == "ok"]
    show("", f"{done['job'].nunique()} of {len(sweep.ended)} jobs succeeded.")
    if "synthetic" in done and done["synthetic"].any():
        show(f"{'Each job is' if done['synthetic'].all() else 'Some jobs are'} {_SYNTHETIC}.")
    labels = ["job", *sweep.ended[0][0].values]
    if "variable" in done:
        _show_scores(done.dropna(subset="variable"), labels, SUMMARY)
    else:
        _show(done, [*labels, "estimator"], _NORMS, SUMMARY)
    counts = Counter(warning for _, outcome in sweep.ended for warning in outcome.warnings)
    _warn([f"in {count} of the jobs: {warning}" for warning, count in counts.items()])
    show(
        "",
        f"Summary: {sweep.folder / SUMMARY}",
        *(f"Page: {page}" for page in sweep.folder.glob("summary.html")),
    )


def _best_baselines(result: xr.Dataset) -> pd.DataFrame | None:
    """The scores of each baseline that is the best for some variable, where estimators are scored alike."""
    found = verdicts(result)
    if found.empty or result.attrs["synthetic"]:
        return None
    scores, test = results.get_table(result, "validation"), result["metrics_scored_on"].values[0]
    best = found.loc[found["scored_on"] == test, "baseline"]
    scores = scores[
        (scores["scored_on"] == test) & (scores["station"] == "all") & scores["estimator"].isin(best)
    ]
    return scores.assign(estimator=scores["estimator"] + " (baseline)")


def _show_verdicts(result: xr.Dataset) -> None:
    if (found := verdicts(result)).empty:
        return
    tests, main = hidden_tests(result), result.attrs["main_estimator"]
    errors = [
        tests[variable][test]["mae"]
        for variable, test in zip(found["variable"], found["scored_on"], strict=True)
    ]
    rows = found.assign(
        variable=found["variable"].map(long_name),
        test=found["scored_on"],
        verdict=found["verdict"].where(found["band_holds"] | (found["verdict"] == "worse"), "narrow band"),
        own=[each[main] for each in errors],
        best=[each[name] for each, name in zip(errors, found["baseline"], strict=True)],
        persistence=pd.Series([each.get("persistence") for each in errors]).where(
            found["scored_on"] == FORECASTS
        ),
    )
    headers = {"own": main, "best": "baseline", "persistence": "persistence"}
    columns: _Columns = {name: (header, number) for name, header in headers.items()}
    show("", f"Mean absolute error of {main}, against the best baseline")
    _show(
        rows, ["variable", "test", "verdict"], columns | {"coverage_95": _IN_BAND}, "verdicts.csv", len(rows)
    )


def _show_scores(scores: pd.DataFrame, labels: list[str], file: str) -> None:
    """A row for each estimator, and two columns for each variable that could be scored."""
    keys = ["job", "estimator"] if labels else ["estimator"]
    rows, columns = scores.drop_duplicates(keys), _Columns()
    scored = scores.dropna(subset="rmse")
    by_variable = list(scored.groupby("variable", sort=False))
    for variable, own in by_variable[:_MOST_VARIABLES]:
        own_columns: _Columns = {
            "rmse": (f"{long_name(str(variable))}, {own['unit'].iloc[0]}".removesuffix(", "), number),
            "coverage_95": _IN_BAND,
        }
        figures = own.drop_duplicates(keys).set_index(keys).filter(list(own_columns))
        rows = rows.join(figures.add_prefix(f"{variable} "), on=keys)
        columns |= {f"{variable} {name}": column for name, column in own_columns.items()}
    if columns:
        show(f"RMSE, and the share in the 95% band, on {' and '.join(scored['scored_on'].unique())}")
    shown = _highest_orders(rows, keys) if len(rows) > _FEW_ESTIMATORS else rows
    _show(shown, [*labels, "estimator"], columns | _COSTS, file)
    if len(shown) < len(rows):
        show(f"The lower orders are in {file}.")
    if len(by_variable) > _MOST_VARIABLES:
        show(f"The other variables are in {file}.")


def _highest_orders(rows: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    parts = rows["estimator"].str.partition("-")
    ranked = rows.assign(estimator=parts[0], order=pd.to_numeric(parts[2]).fillna(0))
    return rows[ranked["order"] == ranked.groupby(keys)["order"].transform("max")]


def _show(
    rows: pd.DataFrame, labels: list[str], figures: _Columns, file: str, most: int = _MOST_ROWS
) -> None:
    """The rows as a table, less the columns that have nothing in them."""
    if rows.empty:
        return
    filled = rows.dropna(axis="columns", how="all").head(most)
    columns: _Columns = {name: (name, str) for name in labels if name in filled}
    text_columns = len(columns)
    columns |= {name: column for name, column in figures.items() if name in filled}
    cells = [
        ["" if pd.isna(row[name]) else form(row[name]) for name, (_, form) in columns.items()]
        for row in filled.to_dict("records")
    ]
    show("")
    show_table([header for header, _ in columns.values()], cells, text_columns)
    if len(rows) > most:
        show(f"{len(rows) - most} more rows are in {file}.")


def _warn(warnings: Sequence[str]) -> None:
    for warning in warnings:
        say(f"Warning: {warning}")
