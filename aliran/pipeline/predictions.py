"""The table of times and stations at which a scenario wants predictions."""

import pandas as pd

from aliran.errors import InputError
from aliran.reading import Stations, parse_times, read_table
from aliran.scenario.schema import Scenario


def places_of(scenario: Scenario) -> pd.DataFrame | None:
    if (path := scenario.predict.path) is None:
        return None
    if not path.is_file():
        raise InputError(f"predict.path: {path} is not a file. The path counts from the scenario's folder.")
    table = read_table(path).rename(columns=lambda header: str(header).strip().lower())
    if not {"time", "station"} <= set(table) or table.empty:
        raise InputError(
            f"predict.path: {path} needs the columns time and station, and a row for each prediction."
        )
    names = [station.name for station in scenario.stations]
    known = Stations(names)
    matched = table["station"].map({name: known.match(name) for name in table["station"].unique()})
    for row in table.index[~matched.isin(names)][:1]:
        raise InputError(
            f"{path}, row {row}: {table['station'][row]!r} is not among the scenario's stations. Add it "
            "there, with its position_km."
        )
    times = parse_times(
        table["time"], timezone=scenario.timezone, date_order=scenario.observations.date_order
    )
    for row in table.index[times.isna()][:1]:
        raise InputError(f"{path}, row {row}: there is no time. Give one, or remove the row.")
    return pd.DataFrame({"time": times, "station": matched}).drop_duplicates()
