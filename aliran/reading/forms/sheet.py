"""A text file, or a sheet of a workbook, as rows and columns of trimmed text, with no meaning yet."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from aliran.reading.cells.texts import Cells, trim, trim_all
from aliran.reading.forms import limits
from aliran.reading.notes import Log

COMMENT = re.compile(r"#(?:[\s#=-]|$)")
_BATCH_CELLS, _BATCH_ROWS = 100_000, 10_000


@dataclass(eq=False)
class Sheet:
    """Index 0 is the row that an editor or a spreadsheet calls 1."""

    raw: list[Cells]
    widths: np.ndarray
    """How many cells each row had in the file."""
    log: Log
    name: str = ""
    """Empty for a text file."""
    separator: str = ""
    """Empty for a workbook, and a space for any run of blanks."""
    file_stem: str = ""
    since_1904: bool = False
    """Whether a bare number of days counts from 1904, as in a workbook from an old Mac."""
    _trimmed: dict[int, Cells] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.widths)

    def column(self, index: int) -> Cells:
        if index not in self._trimmed:
            self._trimmed[index] = self.raw[index].relabel(trim_all(self.raw[index].texts))
        return self._trimmed[index]

    def cells(self, column: int, rows: np.ndarray) -> Cells:
        return self.column(column)[rows]

    def row(self, index: int) -> list[str]:
        return [trim(column.at(index)) for column in self.raw[: self.widths[index]]]

    def filled(self, first_column: int = 0) -> np.ndarray:
        """Which rows hold anything from this column on."""
        filled = np.zeros(len(self), bool)
        for index in range(first_column, len(self.raw)):
            raw = self.raw[index]
            if (raw.texts[raw.codes[~filled]] != "").any():
                filled |= self.column(index).filled
        return filled

    def comments(self) -> np.ndarray:
        first = self.column(0)
        if "#" not in "".join(first.texts):
            return np.zeros(len(self), bool)
        return first.map(COMMENT.match)


def sheet_of(rows: Iterable[Sequence[str]], log: Log, *, name: str = "", separator: str = "") -> Sheet:
    """Stores each cell as a number, a batch at a time, so that a repeated text takes little more memory."""
    columns: list[list[Cells]] = [[]]
    widths = [np.zeros(0, np.int32)]
    height = 0
    for cells, lengths in _batches(rows):
        width = max(len(columns), int(lengths.max()))
        limits.refuse_above(limits.COLUMNS, width, "columns", log)
        limits.refuse_above(limits.CELLS, width * (height + len(lengths)), "cells or more", log)
        columns += [[Cells.constant("", height)] for _ in range(width - len(columns))]
        batch = np.full((len(lengths), width), "", dtype=object)
        batch[np.arange(width) < lengths[:, None]] = np.fromiter(cells, object, len(cells))
        for parts, texts in zip(columns, batch.T, strict=True):
            part = Cells.of(texts)
            parts.append(Cells(part.codes.astype(np.min_scalar_type(len(part.texts))), part.texts))
        widths.append(lengths)
        height += len(lengths)
    raw = [Cells.chain(columns.pop() or [Cells.constant("", 0)]) for _ in range(len(columns))]
    return Sheet(raw[::-1], np.concatenate(widths), log, name, separator)


def _batches(rows: Iterable[Sequence[str]]) -> Iterator[tuple[list[str], np.ndarray]]:
    """The cells of some rows in one list, and the length of each of these rows."""
    cells: list[str] = []
    lengths: list[int] = []
    for row in rows:
        cells += row
        lengths.append(len(row))
        if len(cells) > _BATCH_CELLS or len(lengths) > _BATCH_ROWS:
            yield cells, np.array(lengths, np.int32)
            cells, lengths = [], []
    if lengths:
        yield cells, np.array(lengths, np.int32)
