"""A Hydrolab sonde's log, which gives each date once, on a line above that day's readings."""

import re
from collections.abc import Iterator

from aliran.reading.forms.encodings import text_lines
from aliran.reading.forms.sheet import Sheet, sheet_of
from aliran.reading.notes import Log
from aliran.reading.options import ReadOptions

_DATE_LINE = re.compile(r"^ *Date *\((?P<pattern>[MDY/]{6,10})\) *: *(?P<date>[\d/]{6,10})\s*$", re.MULTILINE)
_READING = re.compile(r"\s*(?:\d{6}|\d\d:\d\d:\d\d)\s")
_UNIT = re.compile(r"deg [CF]\b|% Sat\b|\S+", re.IGNORECASE)
# The sonde puts a sign after a value that is out of range, or from a sensor that needs service.
_VALUE = re.compile(r"\S+(?: +[#?*@~](?!\S))?")


def is_hydrolab(data: bytes) -> bool:
    start = data[:20_000].decode("latin-1").replace("\r", "\n")
    return bool(_DATE_LINE.search(start)) and "HHMMSS" in start.replace(":", "") and start.count(",") < 20


def read_hydrolab(data: bytes, options: ReadOptions, log: Log) -> list[Sheet]:
    lines = list(text_lines(data, options.encoding, log))
    return [sheet_of(_rows(lines), log, separator=" ")]


def _rows(lines: list[str]) -> Iterator[list[str]]:
    """With the date in a column of its own, and the sonde's messages as comments."""
    pattern = next((stated["pattern"] for stated in map(_DATE_LINE.match, lines) if stated), "")
    date, header = "", ""
    for line in lines:
        if header and _READING.match(line):
            yield [date, *_VALUE.findall(line)]
        elif stated := _DATE_LINE.match(line):
            date = stated["date"]
            yield []
        elif line.split()[:1] == ["Time"] and ":" not in line:
            header = line
            yield ["Date", *line.split()]
        elif header and line.replace(":", "").split()[:1] == ["HHMMSS"]:
            yield [pattern, *_units(line, header)]
        else:
            yield [f"# {line}"] if line.strip() else []


def _units(line: str, header: str) -> list[str]:
    """One for each name. Where some are left blank, each ends near the end of its name."""
    ends, units = [name.end() for name in re.finditer(r"\S+", header)], list(_UNIT.finditer(line))
    if len(units) == len(ends):
        return [unit[0] for unit in units]
    placed = {min(ends, key=lambda end: abs(end - unit.end())): unit[0] for unit in units}
    return [placed.get(end, "") for end in ends]
