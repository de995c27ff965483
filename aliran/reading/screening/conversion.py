"""Values in the units of the tidy table, where they are possible."""

import numpy as np

from aliran.reading.cells.texts import Cells, combinations
from aliran.reading.cells.units import Conversion, conversion, measure
from aliran.reading.layouts.block import Block
from aliran.reading.layouts.entries import Entries
from aliran.reading.notes import Log, quoted
from aliran.reading.vocabulary import Variable, lookup

# A level of -99 cm and a tidal flow of -99 m3/s are ordinary.
_LEVEL_SENTINELS = [-99, -99.9, -99.99]
_PUREST_US_PER_CM = 5
_IONS = {"nitrate": "NO3", "nitrite": "NO2"}


def converted(entries: Entries, block: Block) -> np.ndarray:
    """The values in the tidy table's units; NaN where the unit does not fit or the value is impossible."""
    bases = [column.cells[entries.block_row] for column in block.with_role("basis")]
    codes, distinct = combinations(
        entries.variable, entries.limit_unit, entries.unit, entries.heading_unit, entries.name_unit, *bases
    )
    rows, value = block.rows[entries.block_row], np.full(len(codes), np.nan)
    # Spellings that mean the same share one note.
    groups: dict[tuple[str, Conversion | None, str], list[int]] = {}
    for code, (name, limit_unit, *texts) in enumerate(distinct):
        units = _units(name, limit_unit, texts[:3], block)
        found = conversion(block.names.variables[name], units, " ".join([limit_unit, *texts[3:]]))
        groups.setdefault((name, found, "" if found else next(filter(measure, units))), []).append(code)
    _note_replaced_units(codes, distinct, rows, block)
    for (name, found, unit), members in groups.items():
        here, variable = np.flatnonzero(np.isin(codes, members)), block.names.variables[name]
        if found is None:
            # The setting would replace the good units of other rows too, and leaves percentages alone.
            mended = not _is_percent(unit) and not any(other == name and fits for other, fits, _ in groups)
            about = {"variable": name, "unit": variable.unit, "setting": block.log.setting(f"units.{name}")}
            block.log.on_rows(
                "skipped", "wrong_unit" if mended else "other_unit", rows[here], given=unit, **about
            )
        elif _may_assume(found, variable, entries.value[here], rows[here], block.log):
            value[here] = _convert(entries.value[here], found)
            _zero_noise(value, here, variable, rows, block.log)
            impossible = here[_impossible(value[here], entries.value[here], variable, found)]
            _note_impossible(variable, entries.text[impossible], rows[impossible], block.log)
            value[impossible] = np.nan
    return value


def _units(name: str, limit_unit: str, stated: list[str], block: Block) -> list[str]:
    """The texts that may give a value's unit, the most binding first."""
    # Oxygen often comes both ways, and the user's unit is not meant for the percentages.
    users = "" if any(map(_is_percent, stated)) else block.names.units.get(name, "")
    # Nor is it meant for a limit that the file gives in another unit than the results.
    own = limit_unit if measure(limit_unit) != next(filter(None, map(measure, stated)), "") else ""
    title_unit = block.metadata.get("unit", "")
    return [own, users, *stated, "" if block.names.meaning(title_unit) else title_unit]


def _is_percent(unit: str) -> bool:
    return lookup("units").get(measure(unit), {}).get("unit") == "%"


def _note_replaced_units(
    codes: np.ndarray, distinct: list[tuple[str, ...]], rows: np.ndarray, block: Block
) -> None:
    """One unit in place of several is right for only some of the values."""
    for name, unit in block.names.units.items():
        stated = {
            code: text
            for code, (variable, _, *texts) in enumerate(distinct)
            if variable == name and (text := next(filter(measure, texts[:3]), "")) and not _is_percent(text)
        }
        rows_of = (lookup("units").get(measure(text)) for text in stated.values())
        if len({(row["unit"], row["factor"]) for row in rows_of if row}) > 1:
            about = {"variable": name, "unit": unit, "setting": block.log.setting(f"units.{name}")}
            here = np.isin(codes, list(stated))
            block.log.on_rows("warning", "units_replaced", rows[here], names=quoted(stated.values()), **about)


def _may_assume(
    found: Conversion, variable: Variable, written: np.ndarray, rows: np.ndarray, log: Log
) -> bool:
    """Concentrations and temperatures have a usual unit. Levels and flows have none."""
    name, unit, setting = variable.name, variable.unit, log.setting(f"units.{variable.name}")
    if not found.unit_stated:
        if unit == "m":
            raise log.error(f"{name} has no unit, and may be in m, cm or ft. Set {setting}.", rows[0])
        if unit.endswith("/s"):
            log.on_rows("skipped", "no_unit", rows, variable=name, unit=unit, setting=setting)
            return False
        if name == "conductivity" and unit == "uS/cm" and np.median(written) < _PUREST_US_PER_CM:
            log.on_rows("skipped", "no_unit", rows, variable=name, unit="mS/cm", setting=setting)
            return False
        log.on_rows("assumed", "assumed_unit", rows, variable=name, unit=unit, setting=setting)
    if not found.basis_stated:
        element, ion = variable.element, _IONS.get(name, "NH4" if variable.element == "N" else "PO4")
        log.on_rows(
            "assumed", "assumed_basis", rows, variable=name, element=element, ion=ion, setting=setting
        )
    return True


def _convert(value: np.ndarray, found: Conversion) -> np.ndarray:
    """Rounded to twelve digits, so that 57 cm is the same number as 0.57 m."""
    if (found.factor, found.offset) == (1, 0):
        return value
    value = (value + found.offset) * found.factor
    scale = 10.0 ** (11 - np.floor(np.log10(np.maximum(np.abs(value), 1e-10))))
    return np.round(value * scale) / scale


def _zero_noise(value: np.ndarray, here: np.ndarray, variable: Variable, rows: np.ndarray, log: Log) -> None:
    """To skip a sonde's -0.02 mg/L would drop the very readings that show water without oxygen."""
    if variable.noise and (below := here[(value[here] < 0) & (value[here] >= -variable.noise)]).size:
        lowest = float(value[below].min())
        log.on_rows("assumed", "below_zero", rows[below], variable=variable.name, lowest=lowest)
        value[below] = 0.0


def _impossible(value: np.ndarray, written: np.ndarray, variable: Variable, found: Conversion) -> np.ndarray:
    coded = variable.unit == "m" and found.factor > 0.1 and np.isin(written, _LEVEL_SENTINELS)
    return (value < variable.lowest) | (value > variable.highest) | coded


def _note_impossible(variable: Variable, texts: Cells, rows: np.ndarray, log: Log) -> None:
    ends = {"lowest": variable.lowest, "highest": f"{variable.highest:,.0f} {variable.unit}".strip()}
    log.on_rows(
        "skipped", "impossible_values", rows, variable=variable.name, examples=quoted(texts.texts), **ends
    )
