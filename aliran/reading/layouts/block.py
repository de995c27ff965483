"""A block of a sheet: a header's columns, with the rows below it and the titles above it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from aliran.reading.cells.names import Meaning, Names, Role
from aliran.reading.cells.numbers import Numbers, scan_numbers
from aliran.reading.cells.texts import Cells
from aliran.reading.forms.sheet import Sheet
from aliran.reading.notes import Log, quoted
from aliran.reading.vocabulary import key, split_brackets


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
    number: int = 0
    """Its place in the sheet, from 1; 0 for one that was made from headings or titles."""

    @property
    def position(self) -> str:
        return f"column {self.number}" if self.number else ""

    @cached_property
    def cells(self) -> Cells:
        return self.source if isinstance(self.source, Cells) else self.source()

    @cached_property
    def numbers(self) -> Numbers:
        return scan_numbers(self.cells)

    @cached_property
    def carried_down(self) -> Cells:
        """A sheet may give a date or a station once for each group of rows. A rare gap is just a gap."""
        filled = self.cells.filled
        if filled[0] and (~filled).sum() >= max(filled.sum(), 2):
            return self.cells[np.maximum.accumulate(np.where(filled, np.arange(len(filled)), 0))]
        return self.cells

    def of_rows(self, rows: np.ndarray) -> "Column":
        return replace(self, source=lambda: self.cells[rows])


@dataclass(frozen=True, eq=False)
class Unpivoted:
    """Where the values of a cross table stood, before they were put in one column."""

    columns: list[Column]
    of_rows: np.ndarray
    """For each row of the block, the index of its column."""
    companions: list[Column]
    """The columns of flags or limits among them."""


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
    earlier_titles: list[str] = field(default_factory=list)
    """Those of the sheet's first block, which may give the year for all."""
    unpivoted: Unpivoted | None = None
    chosen: set[Column] = field(default_factory=set, init=False)
    """Of the columns that could give the times and the stations, those that did."""
    _noted: set[Column] = field(default_factory=set, init=False)

    @property
    def log(self) -> Log:
        return self.sheet.log

    @property
    def headings(self) -> str:
        columns = [*self.columns, *(self.unpivoted.columns if self.unpivoted else ())]
        return quoted((column.heading for column in columns if column.heading and column.number), 12)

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

    def name_of(self, column: Column) -> str:
        """What a setting must call it: its heading, unless that fits another column too."""
        own = key(column.heading)
        others = (other.heading for other in self.columns if other is not column)
        alike = any(own in (key(heading), key(split_brackets(heading)[0])) for heading in others)
        return (
            column.position
            if column.number and (alike or not own or self.is_across(column))
            else column.heading
        )

    def is_across(self, column: Column) -> bool:
        return bool(self.unpivoted and column in self.unpivoted.columns)

    def described(self, column: Column) -> str:
        """Its heading in quotation marks, with its position if a setting needs that."""
        heading = (
            f"{column.group} / {column.heading}"
            if column.group and self.is_across(column)
            else column.heading
        )
        if self.name_of(column) == column.heading:
            return quoted([heading])
        return f"{quoted([heading])} ({column.position})" if heading else column.position

    def of_rows(self, rows: np.ndarray) -> "Block":
        unpivoted = self.unpivoted and replace(self.unpivoted, of_rows=self.unpivoted.of_rows[rows])
        columns = [column.of_rows(rows) for column in self.columns]
        return replace(self, columns=columns, rows=self.rows[rows], unpivoted=unpivoted)

    def filled_down(self, column: Column) -> Cells:
        """The column's `carried_down` cells, with a note on the blanks among them."""
        if column not in self._noted and column.carried_down is not column.cells:
            self._noted.add(column)
            self.log.on_rows(
                "assumed", "filled_down", self.rows[~column.cells.filled], heading=column.heading
            )
        return column.carried_down
