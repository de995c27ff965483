"""What the reader skipped, assumed or doubts, with the rows concerned."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from aliran.errors import InputError
from aliran.reading.wording import say
from sim.messages import Message

Kind = Literal["skipped", "assumed", "warning"]


class NoObservations(InputError):
    """The file or sheet holds no table of observations. Among others that do, it is passed over."""


@dataclass(frozen=True)
class ReaderNote:
    """One finding. `str(note)` is a whole sentence, with the file and the rows."""

    kind: Kind
    text: str
    count: int = 0
    """How many values or rows it is about; 0 if it is about the file as a whole."""
    rows: tuple[int, ...] = ()
    """Counted as an editor or a spreadsheet counts them."""
    file: str = ""

    @property
    def message(self) -> Message:
        finding = Message.of(self.text)
        if self.rows:
            return _on_rows(self.file, finding, self.rows)
        return (
            say("on_file", file=self.file, finding=finding) if self.file else say("on_all", finding=finding)
        )

    def __str__(self) -> str:
        return str(self.message)


@dataclass
class Log:
    """Collects the notes on one file or sheet, and words its errors."""

    file: str
    notes: list[ReaderNote] = field(default_factory=list)

    def add(self, kind: Kind, text: str) -> None:
        """Notes something about the file as a whole."""
        self.notes.append(ReaderNote(kind, text, file=self.file))

    def count(self, kind: Kind, text: str, rows: ArrayLike) -> None:
        """Notes something about these rows, if there are any. `#value` in the text becomes `3 values`."""
        rows = np.asarray(rows)
        if rows.size:
            counted = re.sub(r"#(\w+)", rf"{rows.size:,} \1{'s' * (rows.size > 1)}", text, count=1)
            distinct = np.flatnonzero(np.bincount(rows))
            self.notes.append(ReaderNote(kind, counted, rows.size, tuple(distinct.tolist()), self.file))

    def error(self, text: str, row: int | None = None, kind: type[InputError] = InputError) -> InputError:
        place = ", ".join(filter(None, [self.file, f"row {row}" if row else ""]))
        return kind(f"{place}: {text}" if place else text)


def _on_rows(file: str, finding: Message, rows: tuple[int, ...], most: int = 8) -> Message:
    """Rising row numbers as `rows 2-5, 9 and 40 more`."""
    runs: list[list[int]] = []
    named = 0
    for row in rows:
        if runs and row == runs[-1][1] + 1:
            runs[-1][1] = row
        elif len(runs) < most:
            runs.append([row, row])
        else:
            break
        named += 1
    shown = [str(first) if first == last else f"{first}-{last}" for first, last in runs]
    more = say("more", count=len(rows) - named) if named < len(rows) else ""
    return say("on_rows", file=file, finding=finding, rows=shown, row_count=len(rows), more=more)


def quoted(names: Iterable[object], most: int = 6) -> str:
    """The first few distinct names, quoted and cut short, and how many more there are."""
    distinct = list(dict.fromkeys(map(str, names)))
    shown = ", ".join(repr(name if len(name) <= 60 else name[:57] + "...") for name in distinct[:most])
    return shown + (f" and {len(distinct) - most:,} more" if len(distinct) > most else "")
