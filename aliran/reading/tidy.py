"""Writing the tidy table."""

from typing import TextIO

import numpy as np
import pandas as pd

from aliran.csv_escaping import csv_safe

COLUMNS = ["time", "station", "variable", "value", "unit", "flag"]


def write_tidy(table: pd.DataFrame, stream: TextIO) -> None:
    """Writes `time,station,variable,value,unit,flag`, which reads back the same. Zoned times are in UTC."""
    cells = table[COLUMNS].assign(time=_iso(table["time"]))
    for column in ("station", "variable"):
        cells[column] = cells[column].map({name: csv_safe(name) for name in cells[column].unique()})
    cells.to_csv(stream, index=False, lineterminator="\n")


def _iso(times: pd.Series) -> np.ndarray:
    zoned = times.dt.tz is not None
    moments = (times.dt.tz_convert(None) if zoned else times).to_numpy("datetime64[us]")
    whole = (moments == moments.astype("datetime64[s]")).all()
    return np.datetime_as_string(moments, unit="s" if whole else "us", timezone="UTC" if zoned else "naive")
