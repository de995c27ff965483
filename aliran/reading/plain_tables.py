"""Tables other than observations, such as a river's reaches: one header, and no guess at what it means."""

from pathlib import Path

import numpy as np
import pandas as pd

from aliran.csv_escaping import csv_original
from aliran.reading.cells.numbers import Content, scan_numbers, settle
from aliran.reading.cells.texts import Cells
from aliran.reading.cells.timestamps import calendar_days, scan_timestamps
from aliran.reading.cells.zones import to_utc, users_zone
from aliran.reading.forms.opening import open_sheets
from aliran.reading.forms.sheet import Sheet
from aliran.reading.notes import Log
from aliran.reading.options import NO_OPTIONS, Naming, ReadOptions, observations_setting


def read_table(
    path: Path | str, options: ReadOptions = NO_OPTIONS, *, naming: Naming | None = None
) -> pd.DataFrame:
    """The trimmed text cells of a file, or of its first sheet that has any, indexed by row number.

    Titles above the header, comments and empty rows are left out. An empty cell is "". Without `naming`,
    the user has no settings for this file, and no error offers one.
    """
    log = Log(Path(path).name, naming)
    for sheet in open_sheets(Path(path), options, log):
        rows = np.flatnonzero(sheet.filled() & ~sheet.comments())
        if rows.size:
            return _below_header(sheet, rows)
    raise log.error("it is empty. It needs a row of column names, and rows below that.")


def _below_header(sheet: Sheet, rows: np.ndarray) -> pd.DataFrame:
    """The header is the first row that is about as full as any; a title has a cell or two."""
    filled = np.array([sum(map(bool, sheet.row(row))) for row in rows[:50]])
    first = int(np.argmax(filled > filled.max() * 2 / 3))
    names, body = sheet.row(rows[first]), rows[first + 1 :]
    if sheet.separator and (extra := body[sheet.filled(len(names))[body]]).size:
        raise sheet.log.error(
            "it has more cells than the header. "
            f"Put quotation marks round a cell that holds {sheet.separator!r}.",
            row=extra[0] + 1,
        )
    columns = {}
    for index, name in enumerate(names):
        if name in columns:
            raise sheet.log.error(
                f"two columns are named {name!r}. Rename or remove one.", row=rows[first] + 1
            )
        if name:
            cells = sheet.column(index)[body].rename(csv_original)
            columns[name] = cells.texts[cells.codes]
    table = pd.DataFrame(columns, index=pd.Index(body + 1, name="row"), dtype=str)
    table.attrs = {"file": sheet.log.file, "separator": sheet.separator, "since_1904": sheet.since_1904}
    return table


def parse_numbers(column: pd.Series, *, file: object = None, beside: pd.DataFrame | None = None) -> pd.Series:
    """A column of `read_table` as floats, NaN where a value is missing. Any other text is an InputError.

    The columns `beside` it may show the decimal mark, where its own numbers do not.
    """
    log = Log(str(file or column.attrs.get("file", "")), naming=None)
    cells, rows = Cells.of(column), column.index.to_numpy()
    numbers = scan_numbers(cells)
    qualified = (numbers.sign != 0) | (numbers.unit != "")
    wrong = ((numbers.content > Content.MISSING) | qualified | np.isinf(numbers.value))[cells.codes]
    _refuse(column, wrong, "is no plain number. Correct it.", log)
    separator = column.attrs.get("separator", "")
    others = []
    if beside is not None and not numbers.decimal_marks and (numbers.doubtful_mark != "").any():
        others = [scan_numbers(Cells.of(one)) for _, one in beside.select_dtypes(exclude="number").items()]
    value = settle(numbers, others, decimal=None, separator=separator, rows=rows, wanted=~wrong, log=log)
    return pd.Series(value, index=column.index, name=column.name)


def parse_times(
    column: pd.Series, *, timezone: str | None = None, date_order: str | None = None
) -> pd.Series:
    """A column of `read_table` as times: in UTC if the cells or `timezone` give a zone, else naive."""
    log = Log(column.attrs.get("file", ""), observations_setting)
    stamps = scan_timestamps(Cells.of(column), since_1904=column.attrs.get("since_1904", False))
    rows = column.index.to_numpy()
    clock_us = stamps.of_rows("clock_us")
    local = calendar_days(stamps, rows, log, order=date_order) + clock_us.astype("timedelta64[us]")
    moments, in_utc = to_utc(local, stamps.zones, users_zone(timezone), np.zeros(len(rows), int), rows, log)
    wrong = np.isnat(moments) | (clock_us < 0)
    _refuse(column, wrong, "is no possible time. Write it as 2024-03-25 14:30.", log)
    times = pd.Series(moments, index=column.index, name=column.name)
    return times.dt.tz_localize("UTC") if in_utc else times


def _refuse(column: pd.Series, wrong: np.ndarray, fault: str, log: Log) -> None:
    for row, text in column[wrong].items():
        raise log.error(f"{text!r} in column {column.name!r} {fault}", row)
