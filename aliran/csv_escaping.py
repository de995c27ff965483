"""Users' text, kept as text in the files that a spreadsheet opens."""

import re

_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def csv_safe(text: str) -> str:
    """The text with an apostrophe in front, where a spreadsheet would otherwise run it as a formula.

    Text that only looks guarded gets one too, so that `csv_original` can always undo it.
    """
    return "'" + text if _FORMULA.match(text) else text


def csv_original(cell: str) -> str:
    """The text that `csv_safe` turned into this cell."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
