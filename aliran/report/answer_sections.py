"""The answers in detail: compliance, loads, spills and alarms, and the monitoring design."""

from collections.abc import Callable
from functools import partial

import pandas as pd
import xarray as xr

from aliran import plots
from aliran.plots import labels, series
from aliran.plots.answers import runs_out
from aliran.plots.pollution import MOST_ZONES
from aliran.report import answer_sentences as say
from aliran.report.blocks import COUNT, Block, Column, bullets, figures, group, table
from aliran.report.gallery import Gallery
from estimation.result import get_table, rows_by
from sim.quantities import number, percent

_RANGES = "Brackets hold the 95% range."
_STRONGEST = 5
_STATION = Column("Station")


def _with_ranges(rows: pd.DataFrame, **forms: Callable[[float], str]) -> pd.DataFrame:
    """Each of these columns as text, with its range."""
    records = rows.to_dict("records")
    return rows.assign(
        **{
            name: [None if pd.isna(row[name]) else say.ranged(row, name, form) for row in records]
            for name, form in forms.items()
        }
    )


def _variable(result: xr.Dataset) -> Column:
    return Column("Variable", partial(labels.variable_name, result))


def compliance(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    limited = rows_by(result, "compliance")
    if not limited:
        return []
    pictures = [
        gallery.add(
            f"compliance-{variable}",
            plots.compliance(result, variable),
            f"Where and when {labels.variable_name(result, variable)} breaks its limit. The probability "
            "allows for the estimate's uncertainty, and the ticks along the top are the stations.",
        )
        for variable in limited
        if result[f"{variable}_breach_probability"].max() > 0.5
        or result[f"{variable}_breach_share"].max() > 0.005
    ]
    bounds = [
        f"{labels.variable_name(result, v)} {limit.bound}"
        for v in limited
        for limit in series.limits(result, v)
    ]
    cuts = [text for rows in rows_by(result, "load_cuts").values() for text in rows["finding"]]
    return [
        f"The river is held to {result.attrs['standard']}: {labels.listed(bounds, 20)}.",
        group("", *pictures),
        group(
            "Compliance at each station", *(_breaches(result, *item) for item in limited.items()), folded=True
        ),
        group("The cut in load that would be needed", bullets(cuts)),
    ]


def _breaches(result: xr.Dataset, variable: str, rows: pd.DataFrame) -> Block:
    rows = _with_ranges(rows, share=percent)
    rows["station"] = rows["station"].where(rows["period"].duplicated(), "The whole river")
    columns = {"station": _STATION} | ({"period": Column("Period")} if rows["period"].nunique() > 1 else {})
    columns |= {
        "share": figures("Time in breach", str),
        "readings": figures("Readings", COUNT),
        "readings_in_breach": figures("Of them in breach", COUNT),
    }
    caption = f"{labels.capital(labels.variable_name(result, variable))}. {_RANGES}"
    return table(rows, columns, caption, emphasis=~rows["period"].duplicated())


def loads(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    zones, blocks = rows_by(result, "loads"), list[Block]()
    if "load_history_zone" in result:
        caption = "The unknown loads through time."
        if result.sizes["load"] > MOST_ZONES:
            caption += (
                f" These are the {MOST_ZONES} largest of {result.sizes['load']}; load_history.csv has all."
            )
        sentences = [say.on_loads(result, *item) for item in zones.items()]
        sentences += [text for item in zones.items() for text in say.on_blind_spots(result, *item)]
        blocks += [
            "An unknown load is what the readings call for beyond the scenario's known loads. It is negative "
            "where those are overstated, or where the river loses more than the model expects.",
            bullets(sentences),
            _mean_loads(result, zones),
            gallery.add("loads", plots.loads(result), caption) if result.sizes["time"] > 1 else None,
        ]
    shares = [
        block for item in rows_by(result, "sources").items() for block in _sources(result, gallery, *item)
    ]
    return [*blocks, group("Each source's part at each station", *shares)]


def _mean_loads(result: xr.Dataset, zones: dict[str, pd.DataFrame]) -> Block:
    if not zones:
        return None
    rows = _with_ranges(pd.concat(map(say.separable, zones.values())), kg_per_day=say.two_digits)
    remark = pd.Series(None, rows.index, object).mask(rows["group"] != "", "several zones together")
    columns = {
        "variable": _variable(result),
        "zone": Column("Zone"),
        "kg_per_day": figures("Mean load, kg/day", str),
        "remark": Column("Remark"),
    }
    rows["remark"] = remark.where(rows["seen"], "no station sees it")
    means = table(rows, columns, f"Each zone's unknown load, as a mean over the record. {_RANGES}")
    return means if len(rows) <= 12 else group("Each zone's mean load", means, folded=True)


def _sources(result: xr.Dataset, gallery: Gallery, variable: str, rows: pd.DataFrame) -> list[Block]:
    if rows["source"].nunique() == 1:
        return [say.on_sources(result, variable, rows)]
    name = labels.variable_name(result, variable)
    caption = f"What makes up the mean {name} at each station. Parts left of zero take away from it."
    if (rows.groupby("station")["mg_per_l"].sum() < 0).any():
        caption += " Where they take more than there is, the linear model does not hold."
    columns = {
        "station": _STATION,
        "source": Column("Source"),
        "kind": Column("Kind"),
        "mg_per_l": figures("mg/L", str),
        "share": figures("Share", str),
    }
    size = rows["mg_per_l"].abs().groupby(rows["station"])
    largest = rows[size.rank(method="first", ascending=False) <= max(200 // size.ngroups, 1)]
    shares = table(
        _with_ranges(largest, mg_per_l=say.two_digits, share=percent),
        columns,
        f"{_RANGES} Known loads are taken as exact."
        + " Only each station's largest sources are here; sources.csv has all." * (len(largest) < len(rows)),
    )
    return [
        say.on_sources(result, variable, rows),
        gallery.add(f"sources-{variable}", plots.sources(result, variable), caption),
        group(f"The shares of {name}, with their ranges", shares, folded=True),
    ]


def alarms(result: xr.Dataset) -> list[Block]:
    raised = get_table(result, "alarms")
    if raised.empty:
        return []
    rows = _with_ranges(raised, kg_per_day=say.two_digits).assign(
        time=[_alarm_time(result, alarm) for _, alarm in raised.iterrows()],
        zone=[_alarm_zone(alarm) for _, alarm in raised.iterrows()],
    )
    rows["kg_per_day"] = rows["kg_per_day"].str.replace(" (", "\n(")
    columns = {
        "time": Column("Likely start"),
        "variable": _variable(result),
        "zone": Column("Likely zone (chance)"),
        "kg_per_day": figures("Load, kg/day", str),
        "z": figures("Strength", "{:.1f}".format),
        "station": Column("Seen most at"),
    }
    caption = (
        "Sudden changes of load, strongest first, in local time. Strength is in standard deviations, and an "
        f"alarm needs {result.attrs['alarm_threshold']:.1f}. If the model is right, a record with nothing "
        f"unusual raises any alarm with a chance of {100 * result.attrs['false_alarm_probability']:.3g}%."
    )
    weaker = table(rows[_STRONGEST:], columns, _RANGES) if len(rows) > _STRONGEST else None
    return [table(rows[:_STRONGEST], columns, caption), group("Weaker alarms", weaker, folded=True)]


def _alarm_time(result: xr.Dataset, alarm: pd.Series) -> str:
    between = labels.interval(result, alarm["earliest"], alarm["latest"])
    return f"{labels.moment(result, alarm['time'])}\n({between})"


def _alarm_zone(alarm: pd.Series) -> str:
    text = f"{alarm['zone']} ({say.chance(alarm['zone_probability'])})"
    if alarm["runner_up_probability"] >= 0.05:
        text += f"\nor {alarm['runner_up']} ({say.chance(alarm['runner_up_probability'])})"
    return text


def spills(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    return [_spill(result, gallery, *item) for item in rows_by(result, "spills", "spill").items()]


def _spill(result: xr.Dataset, gallery: Gallery, name: str, rows: pd.DataFrame) -> Block:
    hours = dict.fromkeys(("arrival_h", "peak_h", "breach_h"), say.two_digits)
    shown = _with_ranges(rows, peak_mg_per_l=_concentration, **hours)
    shown["peak_mg_per_l"] = shown["peak_mg_per_l"].mask(runs_out(rows), "runs out")
    shown["breach_h"] = shown["breach_h"].mask(rows["background_in_breach"], "in breach already")
    columns = {
        "variable": _variable(result),
        "station": _STATION,
        "arrival_h": figures("Arrives, h", str),
        "peak_h": figures("Peaks, h", str),
        "peak_mg_per_l": figures("Peak, mg/L", str),
        "limit_mg_per_l": figures("Limit", "{:.3g}".format),
        "breach_h": figures("In breach, h", str),
    }
    caption = (
        f"Hours after a release on {labels.moment(result, rows['released'].iloc[0])}. Peaks include the "
        "river's own level; for oxygen the peak is the lowest value. Brackets allow for faster or slower "
        "water, and more or less dispersion. The limit is the spill's own, if it has one."
    )
    if runs_out(rows, "_low").any():
        caption += " At zero the linear model does not hold."
    picture = gallery.add(
        f"spill-{name}",
        plots.spill(result, name),
        "A forecast of what would happen, at up to three of the stations. The table has them all.",
    )
    return group(name, say.on_spill(result, rows), picture, table(shown, columns, caption))


def _concentration(value: float) -> str:
    return number(value, 2 if value < 10 else 3)


def monitoring(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    sites, schedules = rows_by(result, "new_stations"), rows_by(result, "schedules")
    if not sites:
        return []
    sentences = [say.on_monitoring(result, variable) for variable in sites]
    sentences += [say.on_schedules(result, *item) for item in schedules.items()]
    pictures = [
        gallery.add(
            f"monitoring-{variable}",
            plots.monitoring(result, variable),
            f"What each station is worth for {labels.variable_name(result, variable)}, and what a new one "
            "would bring.",
        )
        for variable in sites
    ]
    worth = {"station": _STATION, "km": figures("km", "{:g}".format), "readings": figures("Readings", COUNT)}
    often = {
        "schedule": Column("Sampling"),
        "visits_per_year": figures("Station visits a year", "{:,.0f}".format),
    }
    return [
        bullets([text for text in sentences if text]),
        "Uncertainty here is the estimate's typical standard deviation, over the river and over time.",
        group("", *pictures),
        _trials(result, "schedules", often, "The uncertainty with other schedules at the same stations."),
        group(
            "The uncertainty without each station, or with a new one",
            _trials(result, "station_worth", worth, "Without each station."),
            _trials(result, "new_stations", {"km": worth["km"]}, "With a new station."),
            folded=True,
        ),
    ]


def _trials(result: xr.Dataset, name: str, described: dict[str, Column], caption: str) -> Block:
    """A row for each trial, and a column for each variable."""
    by_variable = rows_by(result, name)
    if not by_variable:
        return None
    frame, columns = next(iter(by_variable.values()))[list(described)], dict(described)
    for index, (variable, rows) in enumerate(by_variable.items()):
        changes = [f" ({change:+.0%})".replace("-", "−") * (abs(change) > 0.005) for change in rows["change"]]
        frame = frame.assign(**{str(index): (rows["sd"].map(number) + changes).to_numpy()})
        columns[str(index)] = figures(labels.quantity(result, variable), str)
    return table(frame, columns, f"{caption} Brackets hold the change from today's.")
