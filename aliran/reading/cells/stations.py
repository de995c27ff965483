"""Which station each row is of, however its name is spelled."""

import re
from collections import Counter
from collections.abc import Iterable

from aliran.csv_escaping import csv_original
from aliran.reading.cells.texts import Cells
from aliran.reading.forms.sheet import trim
from aliran.reading.layouts.block import Block
from aliran.reading.options import setting
from aliran.reading.vocabulary import plain, words

_UNNAMED_SHEET = re.compile(r"(?:sheet|lembar|hoja|blad|data|tabel|table)? ?\d*", re.IGNORECASE)
_BETWEEN_WORDS = re.compile(r"(?<=[^\W\d_])[ ._-]+(?=[^\W_])|(?<=\d)[ ._-]+(?=[^\W\d_])")


def _tight(name: str) -> str:
    """`Karang Pilang` as `KarangPilang` and `ST-1` as `ST1`. Numbers keep their gaps and signs."""
    return _BETWEEN_WORDS.sub(lambda gap: gap[0] if gap[0].endswith((" -", " .")) else "", name)


class Stations:
    """The scenario's stations, or without a scenario those met so far, under their first spelling."""

    def __init__(self, names: Iterable[str] | None) -> None:
        self.fixed = names is not None
        self.names = {self._key(name): name for name in (() if names is None else names)}
        tight = Counter(map(_tight, self.names))
        self._unspaced = {_tight(key): name for key, name in self.names.items() if tight[_tight(key)] == 1}
        self.strangers: list[str] = []
        """The names in the files that are not the scenario's."""
        self.met = False
        """Whether any name in the files is the scenario's."""

    def _key(self, name: str) -> str:
        text = plain(trim(name))
        # A spreadsheet drops the zeros in front of a gauge's number.
        return text.lstrip("0") or "0" if self.fixed and text.isdigit() else text

    def match(self, name: str) -> str:
        """The station's one spelling; empty if the scenario has no such station."""
        name = csv_original(name)
        if self.fixed or not name:
            key = self._key(name)
            return self.names.get(key) or self._unspaced.get(_tight(key), "")
        return self.names.setdefault(self._key(name), name)

    def of_rows(self, table: Block, given: str | None, file_stem: str, *, variable_in_sheet: bool) -> Cells:
        """Each row's station as the file spells it. Of a code and a name, the one that the scenario uses."""
        columns = [column for column in table.with_role("station") if column.cells.filled.any()]
        if not columns:
            sheet = "" if variable_in_sheet else table.sheet
            return table.constant(
                table.facts.get("station") or given or self._from_place(table, sheet, file_stem)
            )
        cells = table.filled_down(columns[0])
        if self.fixed:
            for column in columns[1:]:
                cells = cells.where(cells.map(self.match) | ~column.cells.map(self.match), column.cells)
        return cells

    def _from_place(self, table: Block, sheet: str, file_stem: str) -> str:
        name = file_stem if _UNNAMED_SHEET.fullmatch(sheet) else sheet
        for text in (sheet, file_stem, *table.titles) if self.fixed and not self.match(name) else ():
            spaced = f" {' '.join(words(text))} "
            found = [station for station in self.names.values() if f" {' '.join(words(station))} " in spaced]
            longest = max(found, key=len, default="")
            if found and all(plain(station) in plain(longest) for station in found):
                name = longest
                break
        table.log.add(
            "assumed",
            f"no column names the station, so it was taken to be {name!r}; {setting('station')} sets it",
        )
        return name
