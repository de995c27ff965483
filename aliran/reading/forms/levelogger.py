"""The files of Solinst's Levelogger and of the Diver: `.lev` and `.mon` in sections, and `.xle` in XML."""

import html
import re
from collections.abc import Iterator

from aliran.reading.forms.encodings import text_lines
from aliran.reading.forms.sheet import Sheet, sheet_of
from aliran.reading.notes import Log
from aliran.reading.options import ReadOptions

_LEV = re.compile(rb"\W*data file for datalogger.*\[data\]\s+\d+\s+\d", re.IGNORECASE | re.DOTALL)
_SECTION = re.compile(r"\s*\[(.*)\]\s*")
_CHANNEL = re.compile(r"channel (\d+)\b", re.IGNORECASE)
_XLE_CHANNEL = re.compile(r"<Ch(\d+)_data_header>(.*?)</Ch\d+_data_header>", re.DOTALL)
_XLE_ELEMENT = re.compile(r"<(\w+)>([^<]*)</")


def is_lev(data: bytes) -> bool:
    """A Diver's CSV has the same sections, but a header of its own."""
    return bool(_LEV.match(data[:10_000]))


def is_xle(data: bytes) -> bool:
    return b"<Body_xle" in data[:2000]


def read_lev(data: bytes, options: ReadOptions, log: Log) -> list[Sheet]:
    return [sheet_of(_lev_rows(text_lines(data, options.encoding, log)), log, separator=" ")]


def _lev_rows(lines: Iterator[str]) -> Iterator[list[str]]:
    channels: dict[str, dict[str, str]] = {}
    settings: dict[str, str] = {}
    for line in lines:
        if section := _SECTION.fullmatch(line):
            if section[1].lower() == "data":
                break
            channel = _CHANNEL.match(section[1])
            settings = channels.setdefault(channel[1], {}) if channel else {}
        name, _, value = (part.strip() for part in line.partition("="))
        settings[name.lower()] = value
        yield [f"Location: {value}"] if name.lower() == "location" and value else []
    yield ["Date", "Time", *map(_lev_heading, channels.values())]
    # The count of readings comes before them, and a closing line after.
    for line in lines:
        yield line.split() if ":" in line else []


def _lev_heading(settings: dict[str, str]) -> str:
    """A Diver states a channel's unit only after its range."""
    unit = settings.get("unit") or settings.get("range", "").partition(" ")[2].strip()
    return f"{settings.get('identification', '')} ({unit})"


def read_xle(data: bytes, options: ReadOptions, log: Log) -> list[Sheet]:
    head, *records = re.split(r"<Log\b[^>]*>", "".join(text_lines(data, options.encoding, log)))
    channels = {f"ch{number}": _elements(text) for number, text in _XLE_CHANNEL.findall(head)}
    headings = [f"{one.get('Identification', '')} ({one.get('Unit', '')})" for one in channels.values()]
    rows = [[f"Location: {_elements(head).get('Location', '')}"], ["Date", "Time", *headings]]
    rows += [[one.get(name, "") for name in ("Date", "Time", *channels)] for one in map(_elements, records)]
    return [sheet_of(rows, log)]


def _elements(text: str) -> dict[str, str]:
    return {name: html.unescape(content) for name, content in _XLE_ELEMENT.findall(text)}
