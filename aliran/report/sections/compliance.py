"""Whether the river keeps its standard, and the cut in load that it would need."""

import numpy as np
import pandas as pd
import xarray as xr

from aliran import plots
from aliran.comparison import is_bare, is_fitted
from aliran.plots.content import estimates, labels, paths, positions
from aliran.plots.content.readings import is_one_survey, only_station
from aliran.report.page.blocks import COUNT, Block, Column, bullets, figures, group, table
from aliran.report.page.gallery import Gallery
from aliran.report.phrases import RANGES, RARE, STATION, counted, ranged, with_ranges
from aliran.report.sections.network import along_paths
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
        group(
            "",
            *(
                chart
                for v in broken
                if not positions.is_one_place(result)
                for chart in _charts(result, gallery, v)
            ),
        ),
        group(
            "Compliance at each station", *(_breaches(result, *item) for item in limited.items()), folded=True
        ),
        group("The cut in load that would be needed", bullets(cuts)),
    ]


def _charts(result: xr.Dataset, gallery: Gallery, variable: str) -> list[Block]:
    """On a network, also through the worst place, if the usual path passes nothing nearly as bad."""
    worst, shares = None, result[f"{variable}_breach_share"]
    if path := paths.path_of(result):
        usual = shares[np.isfinite(path.along_m(result["x"].values))].max()
        worst = str(result["reach"].values[np.nanargmax(shares)]) if shares.max() > usual + _SELDOM else None
    caption = "The chance that {} breaks its limit." if is_one_survey(result) else _CAPTION
    return along_paths(result, gallery, plots.compliance, variable, caption, worst)


def _breaches(result: xr.Dataset, variable: str, rows: pd.DataFrame) -> Block:
    rows = with_ranges(rows, share=percent)
    rows["station"] = rows["station"].where(rows["period"].duplicated(), "The whole river")
    if positions.is_one_place(result):
        rows = rows[rows["period"].duplicated()]
    columns = {"station": STATION} | ({"period": Column("Period")} if rows["period"].nunique() > 1 else {})
    columns |= {
        "share": figures("Chance of breach" if is_one_survey(result) else "Time in breach", str),
        "readings": figures("Readings", COUNT),
        "readings_in_breach": figures("Of them in breach", COUNT),
        "seen_share": figures("Share seen", percent),
        "reading_share": figures("Share expected", percent),
    }
    caption = f"{labels.variable_title(result, variable)}. {RANGES}"
    if "reading_share" in rows:
        rows["seen_share"] = rows["readings_in_breach"] / rows["readings"]
        caption += " The last columns are shares of readings, which scatter more than the river's own value."
    return table(rows, columns, caption, emphasis=~rows["period"].duplicated())


def on_compliance(result: xr.Dataset, variable: str, rows: pd.DataFrame) -> str:
    name, shares = labels.variable_title(result, variable), result[f"{variable}_breach_share"].values
    name = labels.verb(result, variable, name, f"The level of {labels.variable_name(result, variable)}")
    if is_bare(result) and (station := only_station(result, variable)):
        whole = rows[rows["station"] == station].set_index("period")
        text = f"{name} {_at_station(result, whole.loc['record'])}"
    else:
        whole = rows.drop_duplicates("period").set_index("period")
        text = f"{name} {_on_record(result, whole.loc['record'], shares)}"
    count, broken = whole.loc["record", ["readings", "readings_in_breach"]]
    if is_fitted(result) and count:
        text += f" Of {counted(count, 'reading')}, {f'{broken:,}' if broken else 'none'} broke it."
    if "forecast" in whole.index:
        share = ranged(whole.loc["forecast"], "share", percent, "of the time")
        text += f" In the forecast it is in breach for {share}."
    return text


def _breach(result: xr.Dataset, record: pd.Series) -> str:
    sides = {"minimum": "below", "maximum": "above"}
    bounds = [
        f"{word} {estimates.limit_figure(record[key])}"
        for key, word in sides.items()
        if pd.notna(record[key])
    ]
    return labels.amount(result, record["variable"], " or ".join(bounds))


def _at_station(result: xr.Dataset, record: pd.Series) -> str:
    """One station and no model say nothing of the rest of the river."""
    share = ranged(record, "share", percent, "of the time")
    how = f"with a chance of {percent(record['share'])}" if is_one_survey(result) else f"for {share}"
    return f"at {record['station']} is {_breach(result, record)}, the limit, {how}."


def _on_record(result: xr.Dataset, record: pd.Series, shares: Array) -> str:
    """`shares` is the share of the time in breach at each place."""
    breach = _breach(result, record)
    length_km = positions.length_km(result)
    length = ranged(record, "length_km", f"{{:.{1 if length_km > 5 else 3}f}}".format, "km")
    length += f" of the {'network' if positions.is_network(result) else 'river'}'s {length_km:.4g} km"
    if is_one_survey(result):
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
        worst = positions.places(result)[shares.argmax()]
        text += f" It is worst at {worst}: {percent(shares.max())} of the time."
    return text


def on_cuts(rows: pd.DataFrame) -> str:
    """The first cut that is enough, or else why even the widest is not."""
    return str((rows[rows["enough"]].head(1) if rows["enough"].any() else rows.tail(1))["finding"].iloc[0])
