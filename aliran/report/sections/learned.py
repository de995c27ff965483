"""What the fit learned from the record."""

import pandas as pd
import xarray as xr

from aliran.plots.content import labels
from aliran.plots.content.readings import is_one_survey, only_station
from aliran.report.page.blocks import Block, Column, bullets, figures, group, table
from aliran.report.phrases import MANY_VARIABLES, duration, two_digits
from estimation.result import notes, rows_by

_PARTS = {
    "passing": "passing departures",
    "swell": "smooth rises and falls",
    "drift": "slow drift",
    "half_season": "season, twice a year",
    "daily_1": "daily cycle",
    "daily_2": "daily cycle, twice a day",
    "daily_3": "daily cycle, three times a day",
    "tide_1": "tide",
    "tide_2": "tide, at twice its frequency",
    "level": "usual level",
    "profile": "size of the model's profile",
    "listed_loads": "error of the listed loads",
    "passing_upstream": "passing changes upstream",
    "passing_loads": "passing loads",
}
_HOW = (
    "Each variable is taken as a sum of parts. A part's size is its standard deviation, where the variable "
    "is near its median. Its memory is how long it lasts, and its reach how far along the river it extends."
)


def learned(result: xr.Dataset) -> list[Block]:
    tables = [_parts(result, *item) for item in rows_by(result, "noise").items()]
    if not tables:
        return []
    is_guess = is_one_survey(result) or not notes(result, "learned")
    doubt = " One survey cannot tell these parts apart, so most of them are guesses." * is_one_survey(result)
    return [
        bullets(notes(result, "learned")) or "Nothing could be learned from this record: see the warnings.",
        group(
            "The parts of each variable",
            _HOW + doubt,
            group("", *tables),
            folded=is_guess or len(tables) > MANY_VARIABLES,
        ),
    ]


def _parts(result: xr.Dataset, variable: str, rows: pd.DataFrame) -> Block:
    columns = {
        "part": Column("Part", _part_name),
        "sd": figures("Size", two_digits),
        "memory_days": figures("Memory", duration),
        "reach_km": figures("Reach, km", two_digits),
    }
    if only_station(result, variable):
        del columns["reach_km"]
    guessed = "" if rows["fitted"].all() else " These are guesses: nothing could be fitted."
    return table(rows, columns, f"{labels.quantity(result, variable)}.{guessed}")


def _part_name(part: str) -> str:
    if part.startswith("by_"):
        return f"Explained by {part.removeprefix('by_')}"
    shared = part.removeprefix("own_")
    return labels.capital(_PARTS.get(shared, shared.replace("_", " "))) + ", local" * (shared != part)
