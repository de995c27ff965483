"""Dates and times that need the pattern in their heading: `071521` under `MMDDYY`, `500` under `HHMMSS`."""

import re

from aliran.reading.cells.texts import Cells

_ORDER = re.compile(
    r"\b(?:(?P<dmy>dd?\W?mm?\W?[yj]+)|(?P<mdy>mm?\W?dd?\W?[yj]+)|(?P<ymd>yy?\W?mm?\W?dd?))\b", re.IGNORECASE
)
_SIX_DIGITS = re.compile(r"\b(?:mmddyy|ddmmyy|yymmdd|hhmmss)\b", re.IGNORECASE)


def stated_order(heading: str) -> str:
    """`dmy`, `mdy` or `ymd`; empty if the heading shows none."""
    return (hint.lastgroup or "") if (hint := _ORDER.search(heading.replace("_", " "))) else ""


def with_separators(cells: Cells, heading: str) -> Cells:
    """Six digits in pairs, with any zeros in front that a spreadsheet has dropped."""
    if not (pattern := _SIX_DIGITS.search(heading.replace("_", " "))):
        return cells
    separator = ":" if pattern[0][0] in "hH" else "/"

    def spell(text: str) -> str:
        digits = text.zfill(6)
        whole = text.isdigit() and len(digits) == 6
        return separator.join((digits[:2], digits[2:4], digits[4:])) if whole else text

    return cells.rename(spell)
