"""A block of a sheet: a header's columns, with the rows below it and the titles above it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from aliran.reading.cells.names import Meaning, Names, Role
from aliran.reading.cells.numbers import Numbers, scan_numbers
from aliran.reading.cells.texts import Cells
from aliran.reading.forms.sheet import Sheet
from aliran.reading.notes import Log, quoted


@dataclass(eq=False)
class Column:
    heading: str
    source: Cells | Callable[[], Cells]
    """Most columns of an agency's file are never looked at, so they are trimmed only when asked for."""
    role: Role | None = None
    meaning: Meaning | None = None
    group: str = ""
    """The heading that spans this column and its neighbours."""
    unit: str = ""
    """From a row of units below the heading."""

    @cached_property
    def cells(self) -> Cells:
        return self.source if isinstance(self.source, Cells) else self.source()

    @cached_property
    def numbers(self) -> Numbers:
        return scan_numbers(self.cells)


@dataclass(eq=False)
class Block:
    sheet: Sheet
    names: Names
    columns: list[Column]
    rows: np.ndarray
    """Each row's number in the file."""
    titles: list[str]
    metadata: dict[str, str]
    """What titles such as `Location: Bath` state, by role."""
    _filled: dict[Column, Cells] = field(default_factory=dict, init=False)

    @property
    def log(self) -> Log:
        return self.sheet.log

    @property
    def headings(self) -> str:
        return quoted((column.heading for column in self.columns if column.heading), 12)

    @property
    def unassigned(self) -> list[Column]:
        """The columns with neither a role nor a variable."""
        return [column for column in self.columns if not column.role and not column.meaning]

    def with_role(self, name: str) -> list[Column]:
        """The preferred one first. A column that the user named has the role to itself."""
        ranked = [(c.role.rank, at) for at, c in enumerate(self.columns) if c.role and c.role.name == name]
        given = [pair for pair in ranked if pair[0] < 0]
        return [self.columns[at] for _, at in sorted(given or ranked)]

    def constant(self, text: str) -> Cells:
        return Cells.constant(text, len(self.rows))

    def filled_down(self, column: Column) -> Cells:
        """A sheet may give a date or a station once for each group of rows. A rare gap is just a gap."""
        if column not in self._filled:
            cells, filled = column.cells, column.cells.filled
            if filled[0] and (~filled).sum() >= max(filled.sum(), 2):
                self.log.on_rows("assumed", "filled_down", self.rows[~filled], heading=column.heading)
                cells = cells[np.maximum.accumulate(np.where(filled, np.arange(len(filled)), 0))]
            self._filled[column] = cells
        return self._filled[column]
