"""Splitting text into cells, by a separator that the text itself shows."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from aliran.reading.forms import limits
from aliran.reading.forms.encodings import to_utf8
from aliran.reading.forms.sheet import COMMENT, Sheet, sheet_of
from aliran.reading.notes import Log
from aliran.reading.options import ReadOptions

_SEPARATORS = "\t;|,"
_FIGURE = re.compile(r"[<>]?[+-]?(?:\d+,\d+|\d[\d.:/TZ+-]*)")
_WORD = re.compile(r'"([^"]*)"|(\S+(?: [(\[][^)\]]{0,40}[)\]])?)')
_STAMP = re.compile(r"(?<!\S)\d[\d/.-]{5,9} +\d\d?:\d\S*")
_WIDE_GAP = re.compile(r"\s{2,}|\t")
_QUOTE_REMEDY = "a quotation mark opens a cell and is not closed. Close it or remove it."


def read_text(data: bytes, options: ReadOptions, log: Log) -> list[Sheet]:
    data = to_utf8(data, options.encoding, log)
    limits.refuse_above(limits.ROWS, max(data.count(b"\n"), data.count(b"\r")), "rows", log)
    lines = _lines(data[:1_000_000])
    sample = list(islice((line for line in lines if line.strip() and not COMMENT.match(line)), 200))
    separator = _find_separator(sample)
    if separator == " ":
        return [sheet_of(_split_at_blanks(_lines(data), sample), log, separator=separator)]
    reader = csv.reader(_lines(data), delimiter=separator, skipinitialspace=True)
    try:
        sheet = sheet_of(reader, log, separator=separator)
    except csv.Error:
        raise log.error(f"a cell runs on too long before row {reader.line_num}: {_QUOTE_REMEDY}") from None
    if reader.line_num > len(sheet):
        _refuse_swallowed_rows(sheet)
    return [sheet]


def _lines(data: bytes) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", errors="replace")


def _find_separator(sample: list[str]) -> str:
    """The one that splits most lines into equal parts; or blanks, where figures stand apart without it."""
    scores = {separator: _lines_split(sample, separator) for separator in _SEPARATORS}
    best = max(scores, key=lambda separator: sum(scores[separator]))
    spaced = sum(sum(bool(_FIGURE.fullmatch(word)) for word in line.split()) > 1 for line in sample)
    return " " if (spaced and spaced >= scores[best][0] and best != "\t") or not scores[best][0] else best


def _lines_split(sample: list[str], separator: str) -> tuple[int, int]:
    """How many lines it splits at all, and how many into the commonest number of cells."""
    widths = [
        len(next(csv.reader([line[:100_000]], delimiter=separator, skipinitialspace=True))) for line in sample
    ]
    counts = Counter(width for width in widths if width > 1)
    return counts.total(), max(counts.values(), default=0)


def _split_at_blanks(lines: Iterable[str], sample: list[str]) -> Iterator[list[str]]:
    """In aligned columns a single blank may be part of a cell, as in a station's name."""
    widths = Counter(len(_WIDE_GAP.split(line.strip())) for line in sample)
    aligned = len(sample) - widths[1] == max(widths.values(), default=0) > len(sample) / 2
    stamped = _stamps_are_one_column(sample)
    for line in lines:
        if line.startswith("#"):
            yield [line]
        elif aligned:
            yield _WIDE_GAP.split(line.strip())
        else:
            yield _words(_STAMP.sub(r'"\g<0>"', line) if stamped else line)


def _words(line: str) -> list[str]:
    """A unit in brackets belongs to the word before it."""
    if '"' in line or "(" in line or "[" in line:
        return [quoted or word for quoted, word in _WORD.findall(line)]
    return line.split()


def _stamps_are_one_column(sample: list[str]) -> bool:
    """Whether the header has one name for a date and the time after it."""
    first = next((at for at, line in enumerate(sample) if _STAMP.search(line)), 0)
    return first > 0 and len(_words(sample[first - 1])) == len(_words(sample[first])) - 1


def _refuse_swallowed_rows(sheet: Sheet) -> None:
    """A cell may hold a line break, but one that holds a whole row has lost its closing quotation mark."""
    separators = max(int(np.median(sheet.widths)) - 1, 1)

    def holds_row(text: str) -> bool:
        return "\n" in text and any(
            line.count(sheet.separator) >= separators for line in text.split("\n")[1:]
        )

    for column in sheet.raw:
        if (swallowing := column.map(holds_row)).any():
            raise sheet.log.error(_QUOTE_REMEDY, row=int(swallowing.argmax()) + 1)
