"""Which station a name means, however it is spelled."""

import re
from collections import Counter
from collections.abc import Iterable

from aliran.csv_escaping import csv_original
from aliran.reading.cells.texts import trim
from aliran.reading.vocabulary import plain, words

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

    def mentioned(self, text: str) -> str:
        """The one station that a title or a file's name speaks of, if there is one."""
        spaced = f" {' '.join(words(text))} "
        found = [station for station in self.names.values() if f" {' '.join(words(station))} " in spaced]
        longest = max(found, key=len, default="")
        return longest if all(plain(station) in plain(longest) for station in found) else ""
