"""Whether the river keeps its standard, and the cut in load that it would need."""

import pandas as pd
import xarray as xr

from aliran import plots
from aliran.plots.content import estimates, labels, positions
from aliran.report.page.blocks import COUNT, Block, Column, bullets, figures, group, table
from aliran.report.page.gallery import Gallery
from aliran.report.phrases import RANGES, RARE, STATION, ranged, with_ranges
from estimation.result import rows_by
from sim.arrays import Array
from sim.quantities import percent

_SELDOM = 0.05
_CAPTION = (
    "Where and when {} breaks its limit. The probability allows for the estimate's uncertainty, and the "
    "ticks along the top are the stations."
)


def compliance(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    limited = rows_by(result, "compliance")
    if not limited:
        return []
    broken = [
        name
        for name in limited
        if result[f"{name}_breach_probability"].max() > 0.5 or result[f"{name}_breach_share"].max() > RARE
    ]
    bounds = [
        f"{labels.variable_name(result, v)} {limit.bound}"
        for v in limited
        for limit in estimates.limits(result, v)
    ]
    cuts = [text for rows in rows_by(result, "load_cuts").values() for text in rows["finding"]]
    return [
        f"The river is held to {result.attrs['standard']}: {labels.listed(bounds, 20)}.",
        group("", *gallery.for_each(plots.compliance, result, broken, _CAPTION)),
        group(
            "Compliance at each station", *(_breaches(result, *item) for item in limited.items()), folded=True
        ),
        group("The cut in load that would be needed", bullets(cuts)),
    ]


def _breaches(result: xr.Dataset, variable: str, rows: pd.DataFrame) -> Block:
    rows = with_ranges(rows, share=percent)
    rows["station"] = rows["station"].where(rows["period"].duplicated(), "The whole river")
    columns = {"station": STATION} | ({"period": Column("Period")} if rows["period"].nunique() > 1 else {})
    columns |= {
        "share": figures("Time in breach", str),
        "readings": figures("Readings", COUNT),
        "readings_in_breach": figures("Of them in breach", COUNT),
    }
    caption = f"{labels.variable_title(result, variable)}. {RANGES}"
    return table(rows, columns, caption, emphasis=~rows["period"].duplicated())


def on_compliance(result: xr.Dataset, variable: str, rows: pd.DataFrame) -> str:
    whole = rows.drop_duplicates("period").set_index("period")
    name, shares = labels.variable_name(result, variable), result[f"{variable}_breach_share"].values
    text = f"{labels.capital(name)} {_on_record(result, whole.loc['record'], shares)}"
    if "forecast" in whole.index:
        share = ranged(whole.loc["forecast"], "share", percent, "of the time")
        text += f" In the forecast it is in breach for {share}."
    return text


def _on_record(result: xr.Dataset, record: pd.Series, shares: Array) -> str:
    """`shares` is the share of the time in breach at each place."""
    sides = {"minimum": "below", "maximum": "above"}
    breach = " or ".join(f"{word} {record[key]:.3g}" for key, word in sides.items() if pd.notna(record[key]))
    breach += f" {labels.unit(result, record['variable'])}"
    length_km = positions.length_km(result)
    length = ranged(record, "length_km", f"{{:.{1 if length_km > 5 else 3}f}}".format, "km")
    length += f" of the river's {length_km:.4g} km"
    if result.sizes["time"] == 1:
        return f"is {breach}, its limit, along an expected {length}."
    if shares.max() <= RARE:
        return f"keeps its limit: nowhere is it expected {breach} for even 1% of the time."
    if shares.min() >= 1 - RARE:
        return f"breaks its limit: it is {breach} everywhere, more than 99% of the time."
    verdict = (
        "mostly keeps" if shares.max() < _SELDOM else "breaks" if record["share_low"] > RARE else "may break"
    )
    share = ranged(record, "share", percent, "of the time")
    text = (
        f"{verdict} its limit: on average over the river, it is {breach} for {share}. "
        f"At an average moment that is {length}."
    )
    if shares.max() > 1.2 * record["share"]:
        worst = positions.place(positions.along(result)[shares.argmax()])
        text += f" It is worst at {worst}: {percent(shares.max())} of the time."
    return text


def on_cuts(rows: pd.DataFrame) -> str:
    """The first cut that is enough, or else why even the widest is not."""
    return str((rows[rows["enough"]].head(1) if rows["enough"].any() else rows.tail(1))["finding"].iloc[0])
