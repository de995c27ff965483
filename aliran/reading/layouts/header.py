"""The rows of a header to named columns: spanning headings, names and units."""

import re
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from aliran.reading.cells.names import TIME_ROLES, Names, Role
from aliran.reading.cells.units import is_unit
from aliran.reading.forms.sheet import Sheet
from aliran.reading.layouts.block import Column
from aliran.reading.layouts.labels import heading_role, is_standard, when_in
from aliran.reading.vocabulary import words

_ANCHOR_ROLES = (*TIME_ROLES, "variable")
_FIGURE = re.compile(r"[<>]? ?[+-]?[.,]?\d[\d.,:/ TZ+-]*")
_RDB_FORMAT = re.compile(r"\d*[sdn]|", re.IGNORECASE)
_MOST_LINES = 3


def score(cells: list[str], names: Names) -> tuple[int, ...]:
    """How like a header a row is, or () if it cannot be one.

    That is: whether it names a column of times or variables, how many names it knows, and how many words.
    """
    texts = [cell for cell in cells if cell]
    if len(texts) < 2 or texts[1].startswith(":") or (texts[0].endswith(":") and not texts[1].endswith(":")):
        return ()
    anchored = anchor_column(texts, names) is not None
    known = sum(bool(names.role(text) or names.meaning(text)) for text in texts)
    figures = list(filter(_FIGURE.fullmatch, texts))
    if anchored or (known and not figures) or _are_dates(figures):
        return anchored, known, sum(not text[0].isdigit() for text in texts)
    return ()


def _are_dates(figures: list[str]) -> bool:
    """Dates across the top, whatever heads the column beside them."""
    return len(set(figures)) > 1 and all(not text.isdigit() and when_in(text).date for text in figures[:20])


def has_figures(cells: list[str]) -> bool:
    return any(map(_FIGURE.fullmatch, cells))


def anchor_column(cells: list[str], names: Names) -> int | None:
    """Where a header names a column of times or of variables."""
    roles = (names.role(cell) if cell else None for cell in cells)
    return next((at for at, role in enumerate(roles) if role and role.name in _ANCHOR_ROLES), None)


def header_lines(
    sheet: Sheet, header: int, below: np.ndarray, names: Names
) -> tuple[list[list[str]], np.ndarray]:
    """The header with the rows that continue it, and the rows that are left."""
    lines = [sheet.row(header)]
    while below.size and len(lines) < _MOST_LINES:
        cells = sheet.row(below[0])
        if _continues(cells, lines[0], names):
            lines.append(cells)
        elif not all(map(_RDB_FORMAT.fullmatch, cells)):
            break
        below = below[1:]
    return lines, below


def _continues(cells: list[str], header: list[str], names: Names) -> bool:
    """Whether it is a row of units, or of names below a spanning heading."""
    new = [
        (cell, above) for cell, above in zip_longest(cells, header, fillvalue="") if cell and cell != above
    ]
    texts = [cell for cell, _ in new]
    if any(map(_FIGURE.fullmatch, texts)) or (texts and all(map(_RDB_FORMAT.fullmatch, texts))):
        return False
    for cell, above in new:
        if anchor_column([above], names) is not None and re.search(r"\d\d", cell) and not names.meaning(cell):
            return False
    spanning = any(not above for _, above in new)
    if not spanning and any(
        anchor_column([above], names) is not None and names.meaning(cell) for cell, above in new
    ):
        return False
    return spanning or not texts or any(is_unit(text) or names.meaning(text) for text in texts)


def named_columns(blank: list[Column], lines: list[list[str]], over: list[str], names: Names) -> list[Column]:
    """`over` is the row just above the header, which may hold spanning headings too."""
    columns, group = [], ""
    for index, (column, parts) in enumerate(zip(blank, zip_longest(*lines, fillvalue=""), strict=False)):
        texts = list(dict.fromkeys(filter(None, parts)))
        if len(texts) > 1 and _is_gloss(texts[-1], texts[-2], names):
            texts.pop()
        unit = texts.pop() if len(texts) > 1 and _qualifies(texts[-1], texts[-2], names) else ""
        heading = texts[-1] if texts else ""
        spanning = texts[0] if len(texts) > 1 else over[index] if index < len(over) else ""
        group = spanning or (group if len(lines) == 1 or not parts[0] else "")
        role = heading_role(f"{heading} ({unit.strip('()[]')})" if unit else heading, names, column.position)
        if (len(texts) > 1 and is_standard(texts[0])) or (len(lines) > 1 and group and is_standard(group)):
            role = Role("standard", 0)
        meaning = None if role else names.meaning(heading, column.position)
        columns.append(replace(column, heading=heading, role=role, meaning=meaning, group=group, unit=unit))
    return columns


def _is_gloss(lower: str, upper: str, names: Names) -> bool:
    """`(Total Suspended Solids)` below `TSS (mg/L)` only says it again, however it is spelled."""
    if not (meaning := names.meaning(upper)) or is_unit(lower):
        return False
    if again := names.meaning(lower):
        return again.variable == meaning.variable and not again.unit
    phrase = sum(len(word) > 4 for word in words(lower)) > 1 and not re.search(r"/|%|\bper\b", lower)
    return lower[0] in "([" and (
        phrase or (is_unit(meaning.unit) and not re.search(r"\bas\b", lower) and len(lower) > 9)
    )


def _qualifies(lower: str, upper: str, names: Names) -> bool:
    """Whether the lower part of a heading only adds to the upper, as a unit or a zone does."""
    if names.meaning(lower) or (names.role(lower) and not is_unit(lower)):
        return False
    role = names.role(upper)
    of_time = bool(role and role.name in TIME_ROLES)
    return (
        of_time
        or is_unit(lower)
        or not words(lower)
        or lower[0] in "(["
        or ("/" in lower and len(lower) < 12)
    )
