"""From a unit as a file spells it to the unit of the tidy table."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from aliran.reading.vocabulary import Variable, key, lookup, table_rows, terms, without, words

_JOINED_BASIS = re.compile(
    r"\b(as|[mu]g)(?=(?:n|p|o2|no[23]|nh3|nh4|po4)\b)|\b(no[23]|nh3|nh4|po4)(?=[np]\b)"
)


@dataclass(frozen=True)
class Conversion:
    """tidy value = (value + offset) * factor"""

    factor: float = 1.0
    offset: float = 0.0
    unit_stated: bool = True
    basis_stated: bool = True


def unit_words(text: str) -> list[str]:
    """The words, with `asNO3`, `mgN` and `NO3N` each taken apart."""
    return _JOINED_BASIS.sub(r"\g<0> ", " ".join(words(text))).split()


def measure(text: str) -> str:
    """The key of the unit alone: `mgl` for `mg N-NH3/l`, and nothing for `as N` or `-`."""
    if key(text) in terms("missing"):
        return ""
    return "".join(
        word for word in without(unit_words(text), terms("in_variable")) if word not in lookup("bases")
    )


def is_unit(text: str) -> bool:
    return measure(text) in lookup("units")


def conversion(variable: Variable, units: list[str], basis: str = "") -> Conversion | None:
    """By the first of these texts that holds a unit. None if that is no unit of the variable."""
    stated = next(filter(None, map(measure, units)), "")
    if not variable.unit:
        # A sonde gives the electrode's voltage beside the pH.
        return None if stated == "mv" else Conversion()
    own = _spellings(variable.unit).get(key(variable.unit)) or lookup("units")[key(variable.unit)]
    row = _spellings(own["unit"]).get(stated or key(variable.unit)) or lookup("units").get(stated)
    if row is None or (stated == "ppt" and variable.name != "tds"):
        return None
    factor, offset = float(Fraction(row["factor"])), float(row["offset"])
    if row["unit"] == "mmol/L" and variable.g_per_mol:
        return Conversion(factor * variable.g_per_mol)
    if row["unit"] != own["unit"]:
        return None
    factor = float(Fraction(row["factor"]) / Fraction(own["factor"]))
    if not (variable.element and variable.g_per_mol):
        return Conversion(factor, offset, bool(stated))
    g_per_mol = next(filter(None, (_basis_g_per_mol(text, variable) for text in [*units, basis])), None)
    share = variable.g_per_mol / g_per_mol if g_per_mol else 1.0
    return Conversion(factor * share, offset, bool(stated), g_per_mol is not None)


@cache
def _spellings(unit: str) -> dict[str, dict[str, str]]:
    """The rows of one dimension: `cms` is m3/s to a discharge, and cm/s to a velocity."""
    rows = (row for row in table_rows("units") if row["unit"] == unit)
    return {key(name): row for row in rows for name in row["names"].split("|")}


def _basis_g_per_mol(text: str, variable: Variable) -> float | None:
    """Where both the element and its ion are named, as in `mg N-NO3/l`, the element counts: the lighter."""
    rows = filter(None, map(lookup("bases").get, unit_words(text)))
    return min((float(row["g_per_mol"]) for row in rows if row["element"] == variable.element), default=None)
