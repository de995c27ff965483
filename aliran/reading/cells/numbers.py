"""Numbers from text, with their limit signs, whichever the decimal mark."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from aliran.reading.cells.texts import Cells, by_shape, characters, joined
from aliran.reading.cells.units import is_unit
from aliran.reading.notes import Log, quoted
from aliran.reading.vocabulary import key, plain, terms, words

BELOW, ABOVE = -1, 1
# USGS puts an E before an estimate; laboratories put a J after one, and a U after the limit of a non-detect.
_NUMBER = re.compile(
    r"'?(?:(?P<below>[<≤]=?|&lt;)|(?P<above>[>≥]=?|&gt;)|E)? ?(?:(?P<minus>[-−–])|\+)?"
    r"(?P<digits>[.,]?9(?:[9.,'’]| (?=999))*)(?P<exponent>[eE][+-]?9{1,3})?"
    r"(?: ?(?:±|\+/-) ?9[9.,]*+)?(?: (?:(?P<undetected>UJ?)|J)$)? ?(?P<unit>[^9].{0,20})?"
)
_GROUPED = re.compile(r"9{1,3}(?P<group>[.,'’ ])999(?:(?P=group)999)*(?:(?!(?P=group))(?P<decimal>[.,])9+)?")
_UNGROUPED = re.compile(r"9*(?P<decimal>[.,])?9*")
_EITHER = re.compile(r"9{1,3}[.,]999")
_POWER = re.compile(r" ?[xX×*] ?10(?:[\^Ee]\+?(\d\d?)|([⁰¹²³⁴-⁹]{1,2}))$", re.MULTILINE)
_OTHER_MARK = {".": ",", ",": "."}


class Content(IntEnum):
    NUMBER = 0
    EMPTY = 1
    MISSING = 2
    """A word or a dash that stands for no value."""
    UNDETECTED = 3
    """Below a limit that the cell does not give."""
    UNREADABLE = 4


@dataclass(frozen=True, eq=False)
class Numbers:
    """What each of a column's distinct texts holds."""

    cells: Cells
    value: np.ndarray
    content: np.ndarray
    sign: np.ndarray
    unit: np.ndarray
    doubtful_mark: np.ndarray
    """The mark of a number such as 1.250, which `value` takes for a decimal mark; empty for all others."""
    decimal_marks: set[str]
    """Those that the column's other numbers prove."""


def scan_numbers(cells: Cells) -> Numbers:
    size, cells = len(cells.texts), _with_exponents(cells)
    value, content, sign = np.full(size, np.nan), np.zeros(size, np.int8), np.zeros(size, np.int8)
    numbers = Numbers(cells, value, content, sign, np.full(size, "", object), np.full(size, ""), set())
    for shape, members in by_shape(cells.texts):
        if not _read_shape(shape, members, numbers):
            content[members] = _content_of_word(shape)
    return numbers


def _with_exponents(cells: Cells) -> Cells:
    """Counts of bacteria are written as `2,4 x 10^3`."""
    whole = "\n".join(cells.texts)
    if not any(sign in whole for sign in "xX×*") or not _POWER.search(whole):
        return cells
    texts = [_POWER.sub(lambda power: "e" + plain(power[1] or power[2]), text) for text in cells.texts]
    return Cells(cells.codes, np.array(texts, dtype=object))


def _read_shape(shape: str, members: np.ndarray, numbers: Numbers) -> bool:
    match = _NUMBER.fullmatch(shape) if len(shape) < 80 else None
    if not match:
        return False
    digits, texts = match["digits"], numbers.cells.texts[members]
    grouping = _UNGROUPED.fullmatch(digits) or _GROUPED.fullmatch(digits)
    if not grouping:
        return False
    matrix, decimal, start = characters(texts).copy(), grouping["decimal"], match.start("digits")
    keep = [start + at for at, character in enumerate(digits) if character in ("9", decimal)]
    matrix[matrix == ord(",")] = ord(".")
    value = joined(matrix[:, keep + list(range(*match.span("exponent")))]).astype(float)
    numbers.value[members] = 0.0 - value if match["minus"] else value
    numbers.sign[members] = BELOW if match["below"] or match["undetected"] else ABOVE if match["above"] else 0
    if match["unit"]:
        units = Cells.of([text[match.start("unit") :] for text in texts])
        numbers.unit[members] = units.texts[units.codes]
        numbers.content[members[~units.map(is_unit)]] = Content.UNREADABLE
    doubtful = (matrix[:, start] != ord("0")) & bool(_EITHER.fullmatch(digits) and not match["exponent"])
    numbers.doubtful_mark[members[doubtful]] = decimal
    proven = decimal or _OTHER_MARK.get(grouping.groupdict().get("group", ""))
    if proven and (~doubtful & (numbers.content[members] == Content.NUMBER)).any():
        numbers.decimal_marks.add(proven)
    return True


def _content_of_word(shape: str) -> Content:
    if not shape:
        return Content.EMPTY
    if key(shape) in terms("below") or (shape.startswith("<") and "9" not in shape):
        return Content.UNDETECTED
    return Content.MISSING if not words(shape) or key(shape) in terms("missing") else Content.UNREADABLE


def settle(
    numbers: Numbers,
    neighbours: Sequence[Numbers],
    *,
    decimal: str | None,
    separator: str,
    rows: np.ndarray,
    wanted: np.ndarray,
    log: Log,
    counts: np.ndarray | bool = False,
) -> np.ndarray:
    """Each row's value, NaN where there is no number.

    Whether 1.250 is a little over one is settled by `decimal`, else by the rest of the column, else by its
    neighbours. Failing those, a file that commas separate has decimal points. Among whole `counts`,
    such as of bacteria, 24.000 is thousands whatever the other numbers do.
    """
    codes = numbers.cells.codes
    value = np.where(numbers.content == Content.NUMBER, numbers.value, np.nan)[codes]
    marks = np.where(wanted & ~np.isnan(value), numbers.doubtful_mark[codes], "")
    if not (doubtful := marks != "").any():
        return value
    if not decimal and (grouped := _grouped_counts(numbers, counts & wanted, doubtful)).any():
        examples = quoted(numbers.cells[grouped].texts, 2)
        log.on_rows(
            "assumed", "thousands_mark", rows[grouped], examples=examples, setting=log.setting("decimal")
        )
        value, doubtful = np.where(grouped, np.round(value * 1000), value), doubtful & ~grouped
        if not doubtful.any():
            return value
    stated = {"." if decimal == "point" else ","} if decimal else set()
    around = set().union(*(other.decimal_marks for other in neighbours))
    proven = stated or numbers.decimal_marks or (around if len(around) == 1 else set())
    if not proven and separator == "," and not (marks == ",").any():
        proven = {"."}
    setting = log.setting("decimal")
    if not proven:
        first = int(doubtful.argmax())
        raise log.error(
            f"{numbers.cells.at(first)!r} is ambiguous: "
            f"it may be {value[first]:g} or {value[first] * 1000:g}, and no "
            "other number shows the decimal mark. " + log.remedy(f"Set {setting} to point or comma."),
            row=rows[first],
        )
    thousands = doubtful & ~np.isin(marks, list(proven))
    if not stated:
        for which, code in ((thousands, "thousands_mark"), (doubtful & (len(proven) > 1), "decimal_mark")):
            examples = quoted(numbers.cells[which].texts, 2)
            log.on_rows("assumed", code, rows[which], examples=examples, setting=setting)
    return np.where(thousands, np.round(value * 1000), value)


def _grouped_counts(numbers: Numbers, counts: np.ndarray, doubtful: np.ndarray) -> np.ndarray:
    """A count without a mark shows that the column is not padded to three decimals."""
    if not counts.any() or not (counts & numbers.cells.map(lambda text: text.lstrip("<> ").isdigit())).any():
        return np.zeros(len(doubtful), bool)
    return counts & doubtful & numbers.cells.map(lambda text: text.endswith("0"))
