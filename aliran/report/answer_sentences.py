"""The answers in plain words, each with its range."""

from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd
import xarray as xr

from aliran.plots import labels
from aliran.plots.at_stations import stations_in_order
from aliran.plots.labels import kilometre
from estimation.result import get_table, rows_by
from sim.arrays import Array
from sim.quantities import number, percent
from sim.river.substances import OXYGEN

_RARE, _SELDOM, _NEARLY_ALL = 0.005, 0.05, 0.95
_BESIDE_SHARE = 0.025


def two_digits(value: float) -> str:
    return number(value, 2)


def chance(probability: float) -> str:
    """No model makes anything certain."""
    return percent(min(probability, 0.999))


def ranged(
    row: Mapping[Any, Any] | pd.Series, name: str, form: Callable[[float], str] = two_digits, unit: str = ""
) -> str:
    """Such as `3.1 km (2.4 to 3.9)`, from the columns `name`, `name_low` and `name_high`."""
    best, low, high = (form(row[f"{name}{end}"]) for end in ("", "_low", "_high"))
    return f"{best} {unit}".strip() + ("" if low == high else f" ({low} to {high})")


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
    length_km = result["x"].values[-1] / 1000
    length = ranged(record, "length_km", f"{{:.{1 if length_km > 5 else 3}f}}".format, "km")
    length += f" of the river's {length_km:.4g} km"
    if result.sizes["time"] == 1:
        return f"is {breach}, its limit, along an expected {length}."
    if shares.max() <= _RARE:
        return f"keeps its limit: nowhere is it expected {breach} for even 1% of the time."
    if shares.min() >= 1 - _RARE:
        return f"breaks its limit: it is {breach} everywhere, more than 99% of the time."
    verdict = (
        "mostly keeps" if shares.max() < _SELDOM else "breaks" if record["share_low"] > _RARE else "may break"
    )
    share = ranged(record, "share", percent, "of the time")
    text = (
        f"{verdict} its limit: on average over the river, it is {breach} for {share}. "
        f"At an average moment that is {length}."
    )
    if shares.max() > 1.2 * record["share"]:
        worst = kilometre(result["km"].values[shares.argmax()])
        text += f" It is worst at {worst}: {percent(shares.max())} of the time."
    return text


def separable(rows: pd.DataFrame) -> pd.DataFrame:
    """A variable's loads, with the zones that the stations cannot tell apart as one row for their sum."""
    grouped = rows["group"] != ""
    sums = {
        name: rows[name].mask(grouped, rows[f"group_{name}"]) for name in rows.filter(regex="^kg_per_day")
    }
    return rows.assign(zone=rows["zone"].mask(grouped, rows["group"]), **sums).drop_duplicates("zone")


def on_loads(result: xr.Dataset, variable: str, rows: pd.DataFrame) -> str:
    name, zones = labels.variable_name(result, variable), separable(rows)
    clear = zones[zones["seen"] & ((zones["kg_per_day_low"] > 0) | (zones["kg_per_day_high"] < 0))]
    if not zones["seen"].any():
        return f"The stations cannot see the unknown loads of {name}."
    if clear.empty:
        return f"No zone's mean unknown load of {name} differs clearly from zero."
    # Oxygen does harm by going missing.
    harm = -1 if variable == OXYGEN else 1
    most = clear.loc[(harm * clear["kg_per_day"]).idxmax()]
    if not (harm * clear["kg_per_day"] > 0).any():
        most = clear.loc[clear["kg_per_day"].abs().idxmax()]
    sign = 1 if most["kg_per_day"] > 0 else -1
    low, high = sorted(sign * most[["kg_per_day_low", "kg_per_day_high"]])
    amount = ranged({"kg": abs(most["kg_per_day"]), "kg_low": low, "kg_high": high}, "kg", unit="kg a day")
    if sign < 0:
        return f"The zone “{most['zone']}” brings less {name} than the scenario says, by {amount}."
    return f"The largest unknown load of {name} is {amount}, in the zone “{most['zone']}”."


def on_sources(result: xr.Dataset, variable: str, rows: pd.DataFrame) -> str:
    """A pollutant's two largest sources where it is highest; if one is nearly all, at the last station."""
    by_station = rows.groupby("station")
    station = by_station["mg_per_l"].sum().idxmax()
    if by_station["share"].max()[station] > _NEARLY_ALL:
        station = [name for name in stations_in_order(result) if name in by_station.groups][-1]
    largest = rows[(rows["station"] == station) & (rows["share"] > _RARE)].nlargest(2, "share")
    if variable == OXYGEN or largest.empty:
        return ""
    subject = f"{labels.variable_name(result, variable)} at {station}"
    if largest["share"].sum() > 1:
        # Other sources take away, and shares that add up to more than the whole would puzzle.
        return f"The {subject} comes mainly from {labels.source_name(*largest.iloc[0][['source', 'kind']])}."
    parts = [
        f"{ranged(row, 'share', percent)} is from {labels.source_name(row['source'], row['kind'])}"
        for row in largest.to_dict("records")
    ]
    return f"Of the {subject}, {labels.listed(parts)}."


def on_blind_spots(result: xr.Dataset, variable: str, rows: pd.DataFrame) -> list[str]:
    name, sentences = labels.variable_name(result, variable), []
    if groups := [group for group in rows["group"].unique() if group]:
        where = "; ".join(groups[:12]) + "; and more" * (len(groups) > 12)
        sentences.append(
            f"For {name}, the stations cannot tell apart the zones within: {where}. Trust only their sums."
        )
    if unseen := list(rows.loc[~rows["seen"], "zone"]):
        sentences.append(f"For {name}, the stations cannot see {labels.listed(unseen)}.")
    return sentences


def on_cuts(rows: pd.DataFrame) -> str:
    """The first cut that is enough, or else why even the widest is not."""
    return str((rows[rows["enough"]].head(1) if rows["enough"].any() else rows.tail(1))["finding"].iloc[0])


def on_alarms(result: xr.Dataset) -> str:
    if "alarm_count" not in result.attrs:
        return ""
    count = int(result.attrs["alarm_count"])
    if not count:
        return "No reading points to a sudden new load."
    alarm = get_table(result, "alarms").iloc[0]
    opening = "One alarm was raised:" if count == 1 else f"{count:,} alarms were raised. The strongest is"
    return (
        f"{opening} a sudden change in the load of {labels.variable_name(result, alarm['variable'])}, by "
        f"{ranged(alarm, 'kg_per_day', unit='kg a day')}, around {labels.moment(result, alarm['time'])}. "
        f"The likely zone is “{alarm['zone']}” ({chance(alarm['zone_probability'])}). "
        "A wrong reading, or a flaw in the model, can raise an alarm too."
    )


def on_spill(result: xr.Dataset, rows: pd.DataFrame) -> str:
    own = rows[rows["variable"] == rows["substance"]].sort_values("arrival_h")
    first, last = own.iloc[0], own.iloc[-1]
    name = labels.variable_name(result, first["substance"])
    text = (
        f"If {first['mass_kg']:,.10g} kg of {name} were released at {kilometre(first['release_km'])}, "
        f"it would reach {first['station']} after {ranged(first, 'arrival_h', unit='h')} "
        f"and peak there at {ranged(first, 'peak_mg_per_l', unit='mg/L')}."
    )
    if len(own) > 1:
        text += f" It would reach {last['station']} after {ranged(last, 'arrival_h', unit='h')}."
    return text


def on_monitoring(result: xr.Dataset, variable: str) -> str:
    sites = rows_by(result, "new_stations")[variable]
    best, name = sites.loc[sites["rank"].idxmin()], labels.variable_name(result, variable)
    if best["change"] > -_RARE:
        return f"No new station would cut the uncertainty in {name} by even 1%."
    place, gaps = kilometre(best["km"]), abs(result["station_km"].values - best["km"])
    if gaps.size and gaps.min() < _BESIDE_SHARE * result["x"].values[-1] / 1000:
        place += f", beside {result['station'].values[gaps.argmin()]}"
    return (
        f"A new station would cut the uncertainty in {name} most, by {percent(-best['change'])}, at {place}."
    )


def on_schedules(result: xr.Dataset, variable: str, rows: pd.DataFrame) -> str:
    sd = rows.set_index("schedule")["sd"]
    if not {"monthly", "weekly"} <= set(sd.index):
        return ""
    name, gain = labels.variable_name(result, variable), percent(max(1 - sd["weekly"] / sd["monthly"], 0))
    return f"Weekly in place of monthly samples would cut the uncertainty in {name} by {gain}."
