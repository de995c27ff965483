"""Inputs whose gauge has no record in this run follow another, or take a usual value."""

from typing import Any

import pandas as pd

from aliran.pipeline.wording import say
from aliran.scenario.keys import join_key, walk
from aliran.scenario.schema import Scenario
from aliran.settings import Settings
from estimation.result import Note
from sim.units import HOUR_S

_ENOUGH = 0.8
"""Of the spells that the best of an input's gauges covers."""
_HALF = 0.5
"""Of the run, below which a usual value serves better than a record that is held."""
_SPELL = pd.Timedelta(seconds=6 * HOUR_S)
_SPREADS = ("spread_m", "log_spread")


def with_stand_ins(scenario: Scenario, table: pd.DataFrame) -> tuple[Scenario, list[Note]]:
    """The scenario in which each input follows the first of its gauges that has a record worth following."""
    n_spells = table["time"].dt.floor(_SPELL).nunique()
    spells = table["time"].dt.floor(_SPELL).groupby([table["station"], table["variable"]]).nunique()
    variables = {id(series): variable for variable, series in scenario.physics.measurable_inputs()}
    placed, changes, notes = [station.name for station in scenario.stations], dict[str, Any](), []
    for path, holder, series in _with_stand_ins(scenario):
        options, key = [series, *series.stand_ins], join_key(path)
        counts = [spells.get((each.station, variables.get(id(series))), 0) for each in options]
        least = _HALF * n_spells * any(each.station is None for each in options)
        fit = [
            each
            for each, count in zip(options, counts, strict=True)
            if each.station is None or count >= max(_ENOUGH * max(counts), least, 1)
        ]
        if not fit or (chosen := fit[0]) is series:
            continue
        if chosen.station is None:
            changes[key] = chosen.offset
            text = say("usual_stands_in", key=key, station=series.station, value=chosen.offset)
        else:
            changes[key] = chosen.model_dump(exclude={"doubt"}) | {"assimilated": chosen.station in placed}
            text = say("gauge_stands_in", key=key, station=series.station, other=chosen.station)
        notes.append(Note("warning", text))
        for name in (name for name in _SPREADS if getattr(holder, name, 0)):
            changes[join_key((*path[:-1], name))] = getattr(holder, name) * chosen.doubt
    return scenario.with_values(changes) if changes else scenario, notes


def stand_in_stations(scenario: Scenario) -> list[str]:
    return [
        each.station for *_, series in _with_stand_ins(scenario) for each in series.stand_ins if each.station
    ]


def _with_stand_ins(scenario: Scenario) -> list[tuple[Any, Any, Any]]:
    """The key of each series that has any, the settings that hold it, and itself."""
    found = []
    for path, value in walk(scenario.model_dump(include={"model"})):
        if path[-1:] == ("stand_ins",) and value:
            holder: Any = None
            series: Any = scenario
            for part in path[:-1]:
                holder = series
                series = getattr(holder, str(part)) if isinstance(holder, Settings) else holder[part]
            found.append((path[:-1], holder, series))
    return found
