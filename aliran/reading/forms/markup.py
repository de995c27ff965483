"""Tables in a web page or in Excel's XML of 2003, both of which portals hand out as `.xls`."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from aliran.reading.forms import limits
from aliran.reading.forms.encodings import to_utf8
from aliran.reading.forms.sheet import Sheet, sheet_of
from aliran.reading.notes import Log
from aliran.reading.options import ReadOptions

_OPENING = re.compile(
    rb"\s*<(?:!doctype html|!--|\?xml[^>]*>\s*<(?:\?mso|workbook|!doctype html|html)|html|head|meta|body"
    rb"|style|table|div|center|h\d|p\b)",
    re.IGNORECASE,
)
_CELLS, _ROWS = ("td", "th", "cell"), ("tr", "row")
_LINES = ("p", "div", "br", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_UNSHOWN = ("script", "style", "title", "xml", "documentproperties", "worksheetoptions", "comment")


def is_markup(data: bytes) -> bool:
    start = data[:2000].replace(b"\x00", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return bool(_OPENING.match(start))


def read_markup(data: bytes, options: ReadOptions, log: Log) -> list[Sheet]:
    """A sheet for each table, with the lines of text before it as its titles."""
    parser = _Tables(log)
    parser.feed(to_utf8(data, options.encoding, log).decode())
    parser.close()
    if not (tables := [table for table in parser.tables if table.rows]):
        raise log.no_observations("no_table")
    named = [table for table in tables if options.sheet and table.name.casefold() == options.sheet.casefold()]
    return [sheet_of(table.titles + table.rows, log, name=table.name) for table in named or tables]


@dataclass
class _Table:
    """As in a workbook, a cell merged downwards stands in each row, and one merged across in its first."""

    name: str
    titles: list[list[str]]
    rows: list[list[str]] = field(default_factory=list)
    merged: dict[int, tuple[int, int]] = field(default_factory=dict)
    """By column: the first and the last row of the cell that reaches down into it."""
    open_cell: int | None = None

    def start_cell(self, place: int, across: int, down: int) -> None:
        row, here = self.rows[-1], len(self.rows) - 1
        while len(row) < place or self.merged.get(len(row), (0, -1))[1] >= here:
            first, last = self.merged.get(len(row), (0, -1))
            row.append(self.rows[first][len(row)] if last >= here else "")
        self.open_cell = len(row)
        self.merged |= {len(row) + step: (here, here + down - 1) for step in range(across) if down > 1}
        row += [""] * across

    def end_row(self) -> None:
        if self.rows:
            here = len(self.rows) - 1
            reach = max((at + 1 for at, (_, last) in self.merged.items() if last >= here), default=0)
            self.start_cell(reach, 0, 1)
        self.open_cell = None


class _Tables(HTMLParser):
    def __init__(self, log: Log) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._open: list[_Table] = []
        self._lines, self._name, self._unshown, self._log, self._cells = [""], "", "", log, 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag, given = tag.removeprefix("ss:"), {name.removeprefix("ss:"): text or "" for name, text in attrs}
        if tag in _UNSHOWN:
            self._unshown = self._unshown or tag
        elif tag == "worksheet":
            self._name = given.get("name", "")
        elif tag == "table":
            self._open.append(_Table(self._name, [[line] for line in self._lines if line.strip()]))
            self.tables.append(self._open[-1])
            self._lines = [""]
        elif self._open and tag in (*_ROWS, *_CELLS):
            self._start_in(self._open[-1], tag, given)
        elif tag in _LINES:
            self.handle_data(" ")
            self._lines.append("")

    def _start_in(self, table: _Table, tag: str, given: dict[str, str]) -> None:
        def count(name: str) -> int:
            text = given.get(name, "")
            return min(int(text), limits.COLUMNS) if text.isdecimal() and len(text) < 9 else 0

        if tag in _ROWS or not table.rows:
            table.end_row()
            self._cells += len(table.rows[-1]) if table.rows else 0
            limits.refuse_above(limits.WORKBOOK_CELLS, self._cells, "cells or more", self._log)
            table.rows.append([])
        if tag in _CELLS:
            across, down = count("colspan") or count("mergeacross") + 1, count("rowspan")
            table.start_cell(count("index") - 1, across, down or count("mergedown") + 1)
            limits.refuse_above(limits.COLUMNS, len(table.rows[-1]), "columns", self._log)

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if tag == self._unshown:
            self._unshown = ""
        elif self._open and tag == "table":
            self._open.pop().end_row()
        elif self._open and tag in _CELLS:
            self._open[-1].open_cell = None

    def handle_data(self, data: str) -> None:
        if self._unshown:
            return
        if not self._open:
            self._lines[-1] += data
        elif (table := self._open[-1]).open_cell is not None:
            table.rows[-1][table.open_cell] += data
        elif data.strip():
            table.titles.append([data])
