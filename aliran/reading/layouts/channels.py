"""A logger's channels: which of its columns are the river's variables, and in what units."""

import re
from itertools import pairwise

import numpy as np

from aliran.reading.cells.names import Meaning, Role
from aliran.reading.cells.texts import Cells
from aliran.reading.cells.units import measure
from aliran.reading.layouts.block import Block, Column
from aliran.reading.vocabulary import key, terms, words

_DEGREES = re.compile(r"(?:T[ _,]*[(\[]?(?:[°º]|deg\.?)?|[(\[]?(?:[°º]|deg\.?)) ?(?P<scale>[CF])[)\]]?")
_UNIT_LINE = re.compile(r"units?\s*[:=\t][\s:=]*([^\t]+)", re.IGNORECASE)


def identify_channels(block: Block) -> None:
    """Settles the meanings that a heading alone does not."""
    _bare_temperature(block)
    _quality_is_no_discharge(block)
    _units_from_preamble(block)
    _prefer_adjusted(block)
    _drop_uncalibrated_solids(block)
    _name_warning_signs(block)


def _holding(block: Block, variable: str) -> list[Column]:
    return [column for column in block.columns if column.meaning and column.meaning.variable == variable]


def _from_logger(block: Block) -> bool:
    return any(block.names.is_channel(f"{one.heading} {one.unit}") for one in block.unassigned)


def _bare_temperature(block: Block) -> None:
    """`T (deg C)` or `°C`, where no column is called temperature. T alone may be a station."""
    if _holding(block, "temperature") or not block.names.meaning("temperature"):
        return
    for column in block.unassigned:
        if degrees := _DEGREES.fullmatch(f"{column.heading} {column.unit}".strip()):
            column.meaning = Meaning("temperature", degrees["scale"])


def _quality_is_no_discharge(block: Block) -> None:
    """An optical oxygen logger reports the quality of its signal as Q, beside its battery's voltage."""
    if "discharge" in block.names.units or not _holding(block, "dissolved_oxygen"):
        return
    for column in _holding(block, "discharge"):
        if key(column.heading) == "q" and not measure(column.unit) and _from_logger(block):
            column.meaning, column.role = None, Role("other")


def _units_from_preamble(block: Block) -> None:
    """A channel's name on one line, and `UNIT: m` on the next."""
    units = {}
    for at, name in enumerate(block.titles):
        if stated := _UNIT_LINE.match("\t".join(block.titles[at + 1 : at + 3])):
            units[key(re.split(r"[:=]", name.rstrip(":"))[-1])] = stated[1]
    described = [column for column in block.columns if key(column.heading) in units]
    for column in described:
        column.unit = column.unit or units[key(column.heading)]
    if described:
        block.metadata.pop("unit", None)
    # The US estuarine reserves' files state no units, and are known by their flags.
    if any(key(column.heading) == "fspcond" for column in block.columns):
        for column in _holding(block, "conductivity"):
            column.unit = column.unit or "mS/cm"


def _prefer_adjusted(block: Block) -> None:
    """Sondes give conductivity both raw and at 25 degC, and oxygen both raw and corrected for salt."""
    for variable in ("conductivity", "dissolved_oxygen"):
        columns = _holding(block, variable)
        adjusted = [one for one in columns if _is_adjusted(one) and one.cells.filled.any()]
        for column in columns if len(adjusted) == 1 else ():
            if column not in adjusted:
                column.meaning, column.role = None, Role("other")
                block.log.on_file(
                    "skipped",
                    "raw_channel",
                    column=column.heading,
                    adjusted=adjusted[0].heading,
                    setting=block.log.setting(f"columns.{variable}"),
                )


def raw_rows(block: Block, variable: Cells) -> np.ndarray:
    """In a long table that has specific conductance too, the rows of plain conductivity."""
    rows = variable.map("conductivity".__eq__)
    if not rows.any() or not (columns := block.with_role("variable")):
        return np.zeros(len(rows), bool)
    adjusted = columns[0].cells.map(lambda name: not terms("adjusted").isdisjoint(words(name)))
    return rows & ~adjusted & (rows & adjusted).any()


def _is_adjusted(column: Column) -> bool:
    return "%" not in column.heading + column.unit and not terms("adjusted").isdisjoint(words(column.heading))


def _drop_uncalibrated_solids(block: Block) -> None:
    """A sonde works TSS out from turbidity, and gives 0 until it is told how."""
    for column in _holding(block, "tss"):
        if _from_logger(block) and (column.numbers.value == 0).all():
            column.meaning, column.role = None, Role("other")
            block.log.on_file("skipped", "idle_channel", column=column.heading)


def _name_warning_signs(block: Block) -> None:
    """A Hydrolab puts a sign in a column without a heading, after a value that it distrusts."""
    for column, following in pairwise(block.columns):
        signs = set(following.cells.texts) - {""} if column.meaning and not following.heading else set()
        if signs and signs <= set("#?*@~"):
            following.heading = f"{column.heading} flag"
