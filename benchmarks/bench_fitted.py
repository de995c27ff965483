"""Fitted noise on grab samples, against a statistical model that knows no physics. Needs ../shared/data."""

import time
from collections.abc import Iterator

import numpy as np
import pandas as pd

from benchmarks.bare_records import ALONE, VISIT, hidden_visits, outcomes, record, run_on, stations
from benchmarks.harness import Row
from benchmarks.runs import SHARED_DATA, overall
from estimation.result import tables

PEER = {
    "cauca": {"bod": (1.186, 1.200, 1.108), "dissolved_oxygen": (0.473, 0.477, 0.388)},
    "southern_bug": {
        "bod": (0.860, 0.966, 0.960),
        "dissolved_oxygen": (1.160, 1.166, 1.120),
        "ammonium": (0.301, 0.331, 0.525),
    },
}
"""The CRPS of a Gaussian process with Student-t errors: on two splits of the visits, and with stations
hidden."""


def run() -> list[Row]:
    if not SHARED_DATA.is_dir():
        return [Row("Skipped: the public records are not in ../shared/data", 0, "")]
    return [*skill(), *another_river(), *reading_shares(), *reduced_filter(), *growth()]


def skill() -> Iterator[Row]:
    ratios: dict[str, list[float]] = {"visits": [], "stations": []}
    for river, peer in PEER.items():
        table, places = record(river, *peer), stations(river)
        inner = [each["name"] for each in places[1:-1]]
        splits = [outcomes(table, hidden_visits(river, table, split), places) for split in (1, 2)]
        turns = pd.concat(outcomes(table, table["station"].isin(inner[turn::3]), places) for turn in range(3))
        for variable, figures in peer.items():
            for kind, found, figure in zip(
                ("visits", "visits", "stations"), (*splits, turns), figures, strict=True
            ):
                own = found.query("variable == @variable")[["crps", "in_95", "in_50"]].mean()
                ratios[kind].append(own.crps / figure)
                case, note = f"{river}, {variable}, {kind} hidden", f"CRPS {own.crps:.3f}"
                yield Row(
                    f"{case}: CRPS over the peer's", own.crps / figure, "ratio", at_most=1.08, note=note
                )
                if kind == "stations":
                    yield Row(f"{case}: in the 95% band", 100 * own.in_95, "%", at_least=90)
                else:
                    yield Row(f"{case}: in the 95% band", 100 * own.in_95, "%", at_least=92, at_most=98)
                    yield Row(f"{case}: in the central 50%", 100 * own.in_50, "%", at_least=42, at_most=62)
    for kind, found in ratios.items():
        yield Row(f"All five, {kind} hidden: CRPS over the peer's", np.mean(found), "ratio", at_most=1.0)


def another_river() -> Iterator[Row]:
    """Six variables on the main stem of the Thames, which had no part in choosing a channel's constants."""
    assumed_km = {"Hannington Wick": 0, "Newbridge": 35, "Swinford": 47, "Wallingford": 100}
    assumed_km |= {"Sonning": 130, "Runnymede": 185}
    places = [{"name": f"Thames at {name}", "position_km": km} for name, km in assumed_km.items()]
    table = pd.read_csv(SHARED_DATA / "thames" / "tidy.csv")
    table = table[table["station"].isin([each["name"] for each in places])]
    for kind, rows in tables(run_on(table, places, "reduction.methods=[]"))["verdicts"].groupby("scored_on"):
        ratio, held = rows["error_ratio"], rows["coverage_95"]
        note = f"{ratio.min():.2f} to {ratio.max():.2f}; the band holds {held.min():.0%} to {held.max():.0%}"
        yield Row(
            f"Thames, {kind}: error over the best baseline's", ratio.mean(), "ratio", at_most=1, note=note
        )


def reading_shares() -> Iterator[Row]:
    """The share of each station's BOD readings above 3 mg/L, against the share that the model expects."""
    table, places = record("cauca", "bod"), stations("cauca")
    table["breach"] = (table["value"] > 3) & (table["flag"] != "<")
    readings, seen = table.drop(columns="breach"), table.groupby("station")["breach"].mean()
    found = tables(run_on(readings, places, *ALONE, "standard.indonesian_class=II"))["compliance"]
    gap = (found.set_index("station")["reading_share"] - seen).abs().mean()
    yield Row("cauca, BOD: mean gap of reading_share", gap, "share", at_most=0.06)
    fold = np.random.default_rng(0).integers(5, size=len(table))[table.groupby(VISIT).ngroup()]
    hidden = pd.concat(
        outcomes(readings.assign(scored=True), pd.Series(fold == k, table.index), places) for k in range(5)
    )
    gap = (hidden.groupby("station")["above_3"].mean() - seen).abs().mean()
    yield Row("The same, with each reading hidden in one of five folds", gap, "share", at_most=0.06)


def reduced_filter() -> Iterator[Row]:
    for variable in PEER["cauca"]:
        scores = overall(run_on(record("cauca", variable), stations("cauca"), "validation.leave_out=visits"))
        own, full = scores.loc["bt-10", variable], scores.loc["full", variable]
        yield Row(
            f"cauca, {variable}: CRPS of bt-10 over the full filter's",
            own.crps / full.crps,
            "ratio",
            at_most=1.03,
        )
        note = f"and {own.reduction_s:.3f} s to reduce"
        yield Row(
            f"cauca, {variable}: a pass of bt-10", own.runtime_s, "s", full.runtime_s, "full", note=note
        )


def growth() -> Iterator[Row]:
    """The longer record is the Cauca's, ten times in a row."""
    table = record("cauca", "bod").assign(time=lambda table: pd.to_datetime(table["time"]))
    table["time"] = pd.Timestamp("1900-01-01", tz="UTC") + (table["time"] - table["time"].min()) / 2
    longer = pd.concat(
        table.assign(time=table["time"] + pd.Timedelta(days=6200 * turn)) for turn in range(10)
    )
    seconds = []
    for each in (table, longer):
        start = time.process_time()
        run_on(each, stations("cauca"))
        seconds.append(time.process_time() - start)
    yield Row(
        "Ten times the record, with its validation: times as long",
        seconds[1] / seconds[0],
        "ratio",
        at_most=12,
    )
