"""The columns that qualify a value: its flags, and the limit of a non-detect."""

import re
from collections.abc import Callable, Iterable

import numpy as np

from aliran.reading.cells.numbers import Content
from aliran.reading.cells.qualifiers import code_list, gravest, read_qualifier
from aliran.reading.cells.texts import Cells, combinations
from aliran.reading.cells.units import is_unit
from aliran.reading.layouts.block import Block, Column
from aliran.reading.vocabulary import key, split_brackets, terms, words


def companions(block: Block) -> dict[Column, list[Column]]:
    """Each variable's own columns of flags: `BOD flag`, `F_DO_mgl`, USGS's `04_00300_cd` and `r00300`."""
    found: dict[Column, list[Column]] = {}
    by_name: dict[str, list[Column]] = {}
    for column in block.columns:
        for name in {key(column.heading), key(split_brackets(column.heading)[0])}:
            by_name.setdefault(name, []).append(column)
    for flags in block.columns:
        if not flags.meaning and (subject := _subject(flags.heading)):
            for column in by_name.get(key(subject)) or _of_variable(subject, block):
                found.setdefault(column, []).append(flags)
    return found


def _subject(heading: str) -> str:
    """What a heading says that it holds the flags of."""
    if re.fullmatch(r"r\d{5}", heading):
        return "p" + heading[1:]
    tokens = words(heading)
    for cut in range(1, len(tokens)):
        if "".join(tokens[cut:]) in terms("companion"):
            return " ".join(tokens[:cut])
    return " ".join(tokens[1:]) if tokens and tokens[0] in terms("companion_before") else ""


def _of_variable(name: str, block: Block) -> list[Column]:
    meaning = block.names.meaning(name)
    if not meaning or meaning.unit:
        return []
    return [one for one in block.columns if one.meaning and one.meaning.variable == meaning.variable]


def read_flags(block: Block, flags: Iterable[Column]) -> tuple[np.ndarray, Cells, Cells]:
    """Each row's sign, its gravest quality, and its unknown codes."""
    sign, qualities, unknown = np.zeros(len(block.rows), np.int8), [], block.constant("")
    for column in dict.fromkeys(flags):
        cells, codes = column.cells, code_list(column.heading)
        read = [read_qualifier(text, codes) for text in cells.texts]
        sign = np.where(sign == 0, np.array([one.sign for one in read], np.int8)[cells.codes], sign)
        qualities.append(cells.relabel([one.quality for one in read]))
        named = [one.unknown and f"{column.heading}: {one.unknown}" for one in read]
        unknown = unknown.fill(cells.relabel(named))
    if len(qualities) < 2:
        return sign, next(iter(qualities), block.constant("")), unknown
    which, distinct = combinations(*qualities)
    return sign, Cells.of([gravest(kinds) for kinds in distinct])[which], unknown


def read_limits(
    block: Block, columns: list[Column], wanted: np.ndarray, values: Callable[..., np.ndarray]
) -> tuple[np.ndarray, Cells]:
    """The wanted rows' first limit or NaN, and the unit that the file gives that limit, if any."""
    limit, unit = np.full(len(wanted), np.nan), block.constant("")
    for column in columns:
        here = wanted & np.isnan(limit) & (column.numbers.content == Content.NUMBER)[column.cells.codes]
        if here.any():
            limit = np.where(here, values(column.numbers, wanted=here), limit)
            unit = unit.where(~here, _limit_unit(block, column))
    return limit, unit


def _limit_unit(block: Block, column: Column) -> Cells:
    """From the cell, a column of units (the one that is named after it, if any), or the heading."""
    unit = column.cells.relabel(column.numbers.unit)
    units = block.with_role("limit_unit")
    for other in ([one for one in units if key(column.heading) in key(one.heading)] or units)[:1]:
        unit = unit.fill(other.cells)
    stated = column.unit or (column.role.detail if column.role else "")
    return unit.fill(block.constant(stated if is_unit(stated) else ""))
