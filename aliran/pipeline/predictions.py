"""The table of times and stations at which a scenario wants predictions."""

from pathlib import Path

import pandas as pd

from aliran.errors import InputError
from aliran.reading import Stations, column_roles, parse_times, read_table
from aliran.scenario.schema import Scenario


def places_of(scenario: Scenario) -> pd.DataFrame | None:
    """A row for each of the table's, in its order."""
    if (path := scenario.predict.path) is None:
        return None
    if not path.is_file():
        raise InputError(f"predict.path: {path} is not a file. The path counts from the scenario's folder.")
    table = read_table(path)
    roles = column_roles(table, scenario.observations)
    when = [roles[role] for role in ("date", "time") if role in roles]
    if not when or "station" not in roles or table.empty:
        raise InputError(
            f"predict.path: {path} needs the columns time and station, and a row for each prediction."
        )
    stations = _stations(table[roles["station"]], scenario, path)
    return pd.DataFrame({"time": _times(table[when], scenario, path), "station": stations})


def _stations(column: pd.Series, scenario: Scenario, path: Path) -> pd.Series:
    known = Stations(station.name for station in scenario.stations)
    matched = column.map({name: known.match(name) for name in column.unique()})
    for row, name in column[matched == ""].items():
        if not name:
            raise InputError(f"{path}, row {row}: there is no station. Give one, or remove the row.")
        raise InputError(
            f"{path}, row {row}: {name!r} is not among the scenario's stations. Add it there, with its "
            "position_km."
        )
    return matched


def _times(columns: pd.DataFrame, scenario: Scenario, path: Path) -> pd.Series:
    """From one column, or from a date and a time of day."""
    texts = columns.iloc[:, 0]
    for row in texts.index[texts == ""]:
        raise InputError(f"{path}, row {row}: there is no {texts.name}. Give one, or remove the row.")
    if columns.shape[1] > 1:
        texts = (texts + " " + columns.iloc[:, 1]).str.strip().rename(texts.name)
        texts.attrs = columns.attrs
    return parse_times(texts, timezone=scenario.timezone, date_order=scenario.observations.date_order)
