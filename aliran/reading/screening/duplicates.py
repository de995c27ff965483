"""One value for each time, station and variable."""

import numpy as np
import pandas as pd

from aliran.reading.notes import Log


def resolve_duplicates(values: pd.DataFrame, logs: dict[str, Log], in_utc: bool) -> pd.DataFrame:
    """Sorts the values, and merges those of one time, station and variable.

    A number is preferred to a limit, and a final value to a provisional one. Numbers that still differ are
    averaged. Of several limits, the one that says most is kept.
    """
    keys = [
        values["time"].to_numpy(),
        *(values[name].cat.codes.to_numpy() for name in ("station", "variable")),
    ]
    order = _order(keys)
    repeats = np.logical_and.reduce([key[order][1:] == key[order][:-1] for key in keys])
    values = values.take(order).reset_index(drop=True)
    if not repeats.any():
        return values
    values["group"] = np.cumsum(np.append(True, ~repeats))
    twins = values[np.append(repeats, False) | np.append(False, repeats)]
    twins = twins.assign(
        rank=2 * twins["sign"] % 6 + twins["provisional"], tightness=-twins["sign"] * twins["value"]
    )
    twins = twins.sort_values(["group", "rank", "tightness"], kind="stable")
    first = twins.groupby("group")[["rank", "sign", "value"]].transform("first")
    extra = twins["group"].duplicated()
    superseded = twins["provisional"] & (twins["rank"] > first["rank"])
    differs = ~superseded & (
        (twins["sign"] != first["sign"]) | ~np.isclose(twins["value"], first["value"], rtol=1e-9, atol=0)
    )
    conflicts = twins[twins["group"].isin(twins["group"][differs])]
    for file, rows in twins[extra & ~twins.index.isin(conflicts.index)].groupby("file", observed=True)["row"]:
        logs[file].on_rows("skipped", "duplicates", rows)
    _note_conflicts(conflicts, logs, in_utc)
    numbers = conflicts[(conflicts["sign"] == 0) & (conflicts["rank"] == first["rank"][conflicts.index])]
    means = numbers.drop_duplicates(["group", "value"]).groupby("group")["value"].transform("mean")
    values.loc[means.index, "value"] = means
    return values.drop(index=twins.index[extra], columns="group").reset_index(drop=True)


def _order(keys: list[np.ndarray]) -> np.ndarray:
    """As `np.lexsort`, but in one pass that is quick for rows already nearly in order."""
    times, stations, variables = keys
    codes, _ = pd.factorize(times, sort=True)
    combined = (codes * (int(stations.max()) + 1) + stations) * (int(variables.max()) + 1) + variables
    return np.argsort(combined, kind="stable")


def _note_conflicts(conflicts: pd.DataFrame, logs: dict[str, Log], in_utc: bool) -> None:
    for (file, variable), here in conflicts.groupby(["file", "variable"], observed=True):
        example = conflicts[conflicts["group"] == here["group"].iloc[0]].head(4)
        pairs = zip(example["sign"], example["value"], strict=True)
        logs[file].on_rows(
            "warning",
            "conflicts",
            here["row"],
            variable=variable,
            values=[f"{' ><'[sign].strip()}{value:g}" for sign, value in pairs],
            station=example["station"].iloc[0],
            time=f"{example['time'].iloc[0]}{' UTC' * in_utc}",
        )
