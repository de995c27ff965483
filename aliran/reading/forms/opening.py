"""Opening any file that holds a table."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from aliran.csv_escaping import csv_original
from aliran.reading.forms import limits
from aliran.reading.forms.delimited import split_text
from aliran.reading.forms.encodings import to_utf8
from aliran.reading.forms.excel import is_workbook, split_workbook
from aliran.reading.forms.sheet import Sheet
from aliran.reading.notes import Log
from aliran.reading.options import NO_OPTIONS, ReadOptions


def open_sheets(path: Path, options: ReadOptions, log: Log) -> Iterator[Sheet]:
    """A text file's cells, or those of each sheet of a workbook. The content tells which, not the name."""
    try:
        limits.refuse_above(limits.FILE_BYTES, path.stat().st_size, "bytes", log)
        with path.open("rb") as stream:
            # A pipe has no size to check beforehand.
            data = stream.read() if path.is_file() else stream.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise log.error(f"{path} cannot be opened ({error.strerror}). Check the path.") from None
    limits.refuse_above(limits.FILE_BYTES, len(data), "bytes or more", log)
    if is_workbook(data):
        return split_workbook(data, options.sheet, log)
    return iter([split_text(to_utf8(data, options.encoding, log), log)])


def read_table(path: Path | str, options: ReadOptions = NO_OPTIONS) -> pd.DataFrame:
    """The trimmed text cells of a file, or of its first sheet that has any, indexed by row number.

    Titles above the header, comments and empty rows are left out. An empty cell is "".
    """
    log = Log(Path(path).name)
    for grid in open_sheets(Path(path), options, log):
        rows = np.flatnonzero(grid.filled() & ~grid.comments())
        if rows.size:
            return _below_header(grid, rows)
    raise log.error("it is empty. It needs a row of column names, and rows below that.")


def _below_header(grid: Sheet, rows: np.ndarray) -> pd.DataFrame:
    """The header is the first row that is about as full as any; a title has a cell or two."""
    filled = np.array([sum(map(bool, grid.row(row))) for row in rows[:50]])
    first = int(np.argmax(filled > filled.max() * 2 / 3))
    names, body = grid.row(rows[first]), rows[first + 1 :]
    if grid.separator and (extra := body[grid.filled(len(names))[body]]).size:
        raise grid.log.error(
            "it has more cells than the header. "
            f"Put quotation marks round a cell that holds {grid.separator!r}.",
            row=extra[0] + 1,
        )
    columns = {}
    for index, name in enumerate(names):
        if name in columns:
            raise grid.log.error(
                f"two columns are named {name!r}. Rename or remove one.", row=rows[first] + 1
            )
        if name:
            cells = grid.column(index)[body].rename(csv_original)
            columns[name] = cells.texts[cells.codes]
    table = pd.DataFrame(columns, index=pd.Index(body + 1, name="row"), dtype=str)
    table.attrs = {"file": grid.log.file, "separator": grid.separator}
    return table
