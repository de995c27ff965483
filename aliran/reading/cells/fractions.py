"""Fractions and time bases that make a result another quantity, such as volatile solids or 20-day BOD."""

import re
from functools import cache

from aliran.reading.vocabulary import key, leading, plain, table_rows, words

_FIVE_DAYS = re.compile(r"(5|five)\W*(d|days?|hari|dias?)?|120\W*(h|hours?)")


def is_other_fraction(variable: str, text: str) -> bool:
    """Whether the text opens with a fraction that is not the variable, as `Filtered, lab` is not COD."""
    return bool(leading(words(text), _other_fractions(variable)))


def is_other_time_basis(variable: str, text: str) -> bool:
    """BOD is that of five days. To other variables a time basis is only the span of a mean."""
    stated = re.search(r"\d|ultimate", plain(text))
    return variable == "bod" and bool(stated) and not _FIVE_DAYS.fullmatch(plain(text))


@cache
def _other_fractions(variable: str) -> frozenset[str]:
    rows = table_rows("fractions")
    fitting = (row for row in rows if not row["variables"] or variable in row["variables"].split("|"))
    return frozenset(key(name) for row in fitting for name in row["names"].split("|"))
