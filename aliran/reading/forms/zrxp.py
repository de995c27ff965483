"""ZRXP, the exchange format of the WISKI databases that many hydrological services use."""

import re
from collections.abc import Iterable, Iterator

from aliran.reading.forms.encodings import text_lines
from aliran.reading.forms.sheet import Sheet, sheet_of
from aliran.reading.notes import Log
from aliran.reading.options import ReadOptions

_HEADER_LINE = re.compile(rb"^#.*(?:ZRXPVERSION|REXCHANGE|SANR|TSPATH).*(?:\|\*\||;\*;)", re.MULTILINE)
_KEYWORD = re.compile(
    r"(?:^#|\|\*\||;\*;)\s*(SANR|SNAME|REXCHANGE|CNAME|CUNIT|RINVAL|TZ|LAYOUT)(.*?)(?=\|\*\||;\*;|$)"
)
_FIELD = re.compile(r'"[^"]*"|\S+')
_HEADER = ["date", "time zone", "station", "station id", "variable", "value", "unit", "quality"]
_VARIABLES = {"water level": "H HG S SG W", "discharge": "Q QR", "temperature": "TW WT"}


def is_zrxp(data: bytes) -> bool:
    return bool(_HEADER_LINE.search(data[:2000].removeprefix(b"\xef\xbb\xbf")))


def read_zrxp(data: bytes, options: ReadOptions, log: Log) -> list[Sheet]:
    return [sheet_of(_rows(text_lines(data, options.encoding, log), options), log)]


def _rows(lines: Iterable[str], options: ReadOptions) -> Iterator[list[str]]:
    """One long table, with a row for each line. Each series has keywords of its own, but may share a zone."""
    keywords: dict[str, str] = {}
    in_values = False
    for number, line in enumerate(lines):
        if line.startswith("#"):
            if in_values:
                keywords, in_values = {"TZ": keywords.get("TZ", "")}, False
            keywords |= dict(_KEYWORD.findall(line.strip()))
        if number == 0 or line.startswith("#") or not line.strip():
            yield [] if number else _HEADER
            continue
        if not in_values:
            layout = re.findall(r"\w+", keywords.get("LAYOUT", "timestamp,value,status").lower())
            series, invalid, in_values = _series(keywords, options), keywords.get("RINVAL", "-777"), True
        fields = dict(zip(layout, _FIELD.findall(line), strict=False))
        value = "missing" if _same_number(fields.get("value", ""), invalid) else fields.get("value", "")
        yield [
            fields.get("timestamp", ""),
            *series,
            value,
            keywords.get("CUNIT", ""),
            fields.get("status", ""),
        ]


def _series(keywords: dict[str, str], options: ReadOptions) -> list[str]:
    """Its zone, its station's name and number, and its variable."""
    number, code = keywords.get("SANR") or keywords.get("REXCHANGE", ""), keywords.get("CNAME", "")
    known = (name for name, codes in _VARIABLES.items() if code.upper() in codes.split())
    variable = next(known, code or options.variable or keywords.get("REXCHANGE", ""))
    return [
        keywords.get("TZ", ""),
        keywords.get("SNAME") or number or options.station or "",
        number,
        variable,
    ]


def _same_number(text: str, other: str) -> bool:
    try:
        return float(text) == float(other)
    except ValueError:
        return text == other
