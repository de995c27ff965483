"""Which columns name the station, where none is headed so or where several could."""

import numpy as np

from aliran.reading.cells.names import TIME_ROLES, Role
from aliran.reading.cells.stations import Stations
from aliran.reading.layouts.block import Block, Column
from aliran.reading.layouts.groups import count_groups, group_codes
from aliran.reading.layouts.hints import heading_words, hints_at, holds_dates, holds_layers, holds_words
from aliran.reading.layouts.roles import take_for
from aliran.reading.vocabulary import key, lookup, terms, without

_MOST_STATIONS = 10_000
_CLEARLY_MORE = 1.5


def choose_station_columns(block: Block, stations: Stations, *, station_given: bool) -> None:
    named = [column for column in block.with_role("station") if column.cells.filled.any()]
    if not named:
        if not (station_given or "station" in block.metadata):
            _find_station_column(block, stations)
    elif not (stations.fixed and any(any(map(stations.match, column.cells.texts)) for column in named)):
        _weigh_rivals(block, named, stations)


def _visits(block: Block) -> np.ndarray:
    """A code for each time and variable. One station has a row for each, or few more."""
    roles = (*TIME_ROLES, "minute", "variable")
    columns = [column for role in roles for column in block.with_role(role)]
    return group_codes(np.zeros(len(block.rows), int), *(column.carried_down.codes for column in columns))


def _splits(groups: np.ndarray, column: Column) -> bool:
    return count_groups(groups, column.carried_down.codes) >= _CLEARLY_MORE * (groups.max() + 1)


def _names_station(column: Column) -> bool:
    """With no more than one other word, as in `GEMS Station Number` but not `Site visit comment`."""
    every = heading_words(column.heading)
    words = without(every, terms("in_role") | terms("identifier"))
    others = [word for word in words if lookup("columns").get(word, {}).get("role") != "station"]
    others = [word for word in others if word not in terms("station_hint")]
    described = any(hints_at(word, kind) for word in others for kind in ("remark", "place", "property"))
    if len(others) == len(words) or len(others) > 1 or described:
        return False
    # Numbers below `Station 1` are that station's values.
    numbered = (not others or len(words) < len(every)) and not any(map(str.isdigit, others))
    return holds_words(column) or (
        numbered
        and all(text[:1].isdigit() and not set(text) & set(".,") for text in column.cells.texts if text)
    )


def _find_station_column(block: Block, stations: Stations) -> None:
    identifiers = [
        column for column in block.with_role("other") if key(column.heading) in terms("identifier")
    ]
    candidates = sorted([*identifiers, *block.unassigned], key=lambda column: not _names_station(column))
    for column in candidates:
        if len(column.cells.texts) <= _MOST_STATIONS and _holds_stations(column, block, stations):
            take_for(block, column, "station")
            return _weigh_rivals(block, [column], stations) if not stations.fixed else None


def _holds_stations(column: Column, block: Block, stations: Stations) -> bool:
    """Names that the scenario knows, that the heading hints at, or that tell the rows of one time apart."""
    cells, hinted = column.carried_down, _names_station(column)
    identifier = key(column.heading) in terms("identifier") - terms("row_number")
    if not (cells.filled.all() and (hinted or identifier or holds_words(column))):
        return False
    if identifier and not hinted and not _recurs(column, block):
        return False
    if stations.fixed:
        return any(map(stations.match, cells.texts))
    if hinted or identifier or (holds_words(column) and _mentions_station(column.heading)):
        return True
    if hints_at(column.heading, "fraction") or hints_at(column.heading, "replicate") or holds_dates(column):
        return False
    return any(map(block.with_role, (*TIME_ROLES, "variable"))) and _splits(_visits(block), column)


def _mentions_station(heading: str) -> bool:
    return any(lookup("columns").get(word, {}).get("role") == "station" for word in heading_words(heading))


def _recurs(column: Column, block: Block) -> bool:
    """A station's number comes back at other times, as a sample's does not."""
    times = [other.carried_down.codes for role in TIME_ROLES for other in block.with_role(role)]
    return count_groups(column.carried_down.codes, *times) >= _CLEARLY_MORE * len(column.carried_down.texts)


def _weigh_rivals(block: Block, named: list[Column], stations: Stations) -> None:
    """Another column that tells the rows of one visit apart replaces the first, or adds to its names."""
    first = named[0]
    if block.with_role("substation"):
        return
    rivers = [column for column in block.unassigned if _names_river(column.heading)]
    hinted = [column for column in block.unassigned if _names_station(column)]
    given = block.names.role(first.heading, first.position)
    for rival in [*named[1:], *hinted, *rivers]:
        if len(rival.cells.texts) > _MOST_STATIONS or not rival.carried_down.filled.all():
            continue
        places = group_codes(first.carried_down.codes)
        if (given and given.rank < 0) or count_groups(places, rival.carried_down.codes) == places.max() + 1:
            continue
        if holds_layers(rival):
            rival.role = Role("depth")
        elif _splits(group_codes(places, _visits(block)), rival) or (
            rival in rivers and _splits(places, rival)
        ):
            return _combine(block, first, rival)
        elif rival not in rivers and _splits(places, rival):
            names = {"column": block.name_of(rival), "chosen": block.name_of(first)}
            block.log.on_file(
                "warning", "other_stations", setting=block.log.setting("columns.station"), **names
            )


def _names_river(heading: str) -> bool:
    return "".join(without(heading_words(heading), terms("in_role"))) in terms("river")


def _combine(block: Block, first: Column, rival: Column) -> None:
    both = count_groups(first.carried_down.codes, rival.carried_down.codes)
    if both == len(rival.carried_down.texts):
        first.role = None
    elif holds_layers(first):
        first.role = Role("depth")
    else:
        outer, inner = sorted(
            (first, rival), key=lambda column: (not _names_river(column.heading), column.number)
        )
        outer.role, inner.role = Role("station"), Role("substation")
        names = [block.name_of(outer), block.name_of(inner)]
        setting = block.log.setting("columns.station")
        return block.log.on_file(
            "assumed", "joined_stations", first=names[0], second=names[1], setting=setting
        )
    take_for(block, rival, "station")
