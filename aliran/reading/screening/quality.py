"""Setting aside what is no usable value, and converting the rest to the units of the tidy table."""

import numpy as np

from aliran.reading.cells.names import Names
from aliran.reading.cells.numbers import Content
from aliran.reading.cells.texts import Cells, combinations
from aliran.reading.cells.units import Conversion, conversion, measure
from aliran.reading.layouts.block import Block
from aliran.reading.layouts.entries import Entries
from aliran.reading.notes import quoted
from aliran.reading.options import setting
from aliran.reading.vocabulary import Variable, lookup, terms, words

_NINES = [float("9" * digits + decimals) for digits in range(3, 10) for decimals in ("", ".9", ".99", ".999")]
_SENTINELS = [-nines for nines in _NINES] + [nines for nines in _NINES if nines >= 9999]
# A level of -99 cm and a tidal flow of -99 m3/s are ordinary.
_LEVEL_SENTINELS = [-99, -99.9, -99.99]


def usable(entries: Entries, table: Block) -> Entries:
    """Those that are numbers, from water, and not rejected by their publisher."""
    rows = table.rows[entries.position]
    keep = np.ones(len(rows), bool)

    def set_aside(which: np.ndarray, reason: str, shown: Cells) -> None:
        if (which := which & keep).any():
            examples = f": {quoted(filter(None, shown[which].texts))}" * bool(shown[which].filled.any())
            table.log.count("skipped", f"skipped #value {reason}{examples}", rows[which])
            keep[which] = False

    set_aside(entries.kind == Content.MISSING, "marked as missing", entries.text)
    set_aside(
        entries.kind == Content.UNDETECTED,
        "beyond a limit that is not given, as it is in <0.05",
        entries.text,
    )
    set_aside(entries.kind == Content.UNREADABLE, "that could not be read as a number", entries.text)
    set_aside(
        np.isin(entries.value, _SENTINELS) | (np.abs(entries.value) >= 1e9),
        "with a code for missing",
        entries.text,
    )
    set_aside(entries.quality.map("rejected".__eq__), "that the publisher rejected", entries.text)
    set_aside(
        entries.quality.map("extreme".__eq__), "giving only a period's maximum or minimum", entries.text
    )
    media = [column.cells[entries.position] for column in table.with_role("medium")]
    for medium in media:
        set_aside(_mentions(medium, "not_water"), "not from a sample of the water", medium)
    for medium in media:
        if (other := keep & _mentions(medium, "other_water")).any():
            table.log.count(
                "warning", f"kept #value not from river water: {quoted(medium[other].texts)}", rows[other]
            )
    table.log.count(
        "warning",
        "kept #value that the publisher doubts",
        rows[keep & entries.quality.map("doubtful".__eq__)],
    )
    return entries[keep]


def _mentions(cells: Cells, kind: str) -> np.ndarray:
    return cells.map(lambda text: not terms(kind).isdisjoint(words(text)))


def converted(entries: Entries, table: Block, names: Names) -> np.ndarray:
    """The values in the tidy table's units; NaN where the unit does not fit or the value is impossible."""
    bases = [column.cells[entries.position] for column in table.with_role("basis")]
    codes, distinct = combinations(
        entries.variable, entries.unit, entries.heading_unit, entries.name_unit, *bases
    )
    rows, value = table.rows[entries.position], np.full(len(codes), np.nan)
    # Spellings that mean the same share one note.
    groups: dict[tuple[str, Conversion | None, str], list[int]] = {}
    for code, (name, *texts) in enumerate(distinct):
        # Oxygen often comes both ways, and the user's unit is not meant for the percentages.
        percent = any(lookup("units").get(measure(text), {}).get("unit") == "%" for text in texts[:3])
        units = ["" if percent else names.units.get(name, ""), *texts[:3]]
        units.append("" if names.meaning(table.facts.get("unit", "")) else table.facts.get("unit", ""))
        found = conversion(names.variables[name], units, " ".join(texts[3:]))
        groups.setdefault((name, found, "" if found else next(filter(measure, units))), []).append(code)
    for (name, found, unit), members in groups.items():
        here, variable = np.flatnonzero(np.isin(codes, members)), names.variables[name]
        if found is None:
            remedy = f"if the unit is misspelled, set {setting(f'units.{name}')}"
            text = (
                f"skipped #value of {name} in {unit!r}, which cannot be converted to {variable.unit}; "
                f"{remedy}"
            )
            table.log.count("skipped", text, rows[here])
        elif _may_assume(found, variable, rows[here], table):
            value[here] = _convert(entries.value[here], found)
            value[here[_impossible(value[here], entries, here, variable, found, table)]] = np.nan
    return value


def _may_assume(found: Conversion, variable: Variable, rows: np.ndarray, table: Block) -> bool:
    """Concentrations and temperatures have a usual unit. Levels and flows have none."""
    name, option = variable.name, setting(f"units.{variable.name}")
    if not found.unit_stated:
        if variable.unit == "m":
            raise table.log.error(f"{name} has no unit, and may be in m, cm or ft. Set {option}.", rows[0])
        if variable.unit.endswith("/s"):
            table.log.count(
                "skipped",
                f"skipped #value of {name} without a unit; set {option}, such as to {variable.unit}",
                rows,
            )
            return False
        table.log.count(
            "assumed",
            f"took #value of {name} without a unit to be in {variable.unit}; {option} sets it",
            rows,
        )
    if not found.basis_stated:
        ion = {"ammonium": "NH4", "nitrate": "NO3", "phosphate": "PO4"}[name]
        text = f"took #value of {name} to be as {variable.element}; otherwise set {option} to 'mg/L as {ion}'"
        table.log.count("assumed", text, rows)
    return True


def _convert(value: np.ndarray, found: Conversion) -> np.ndarray:
    """Rounded to twelve digits, so that 57 cm is the same number as 0.57 m."""
    if (found.factor, found.offset) == (1, 0):
        return value
    value = (value + found.offset) * found.factor
    scale = 10.0 ** (11 - np.floor(np.log10(np.maximum(np.abs(value), 1e-10))))
    return np.round(value * scale) / scale


def _impossible(
    value: np.ndarray, entries: Entries, here: np.ndarray, variable: Variable, found: Conversion, table: Block
) -> np.ndarray:
    impossible = (value < variable.lowest) | (value > variable.highest)
    if variable.unit == "m" and found.factor > 0.1:
        impossible |= np.isin(entries.value[here], _LEVEL_SENTINELS)
    if impossible.any():
        possible = f"{variable.lowest:,.0f} to {variable.highest:,.0f} {variable.unit}".strip()
        examples = quoted(entries.text[here[impossible]].texts)
        text = f"skipped #value of {variable.name} as impossible (the range is {possible}): {examples}"
        table.log.count("skipped", text, table.rows[entries.position[here[impossible]]])
    return impossible
