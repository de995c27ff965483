"""What a column may be, by a word in its heading or by its cells, where the vocabulary does not know it."""

import re
from math import nan

from aliran.reading.cells.timestamps import scan_timestamps
from aliran.reading.cells.units import is_unit
from aliran.reading.layouts.block import Column
from aliran.reading.vocabulary import key, terms, words

_CLOCK = re.compile(r"\d\d?:\d\d(?::\d\d)?(?: ?[a-z]{2,4})?|", re.IGNORECASE)
_NAME = re.compile(r"[^\W\d_]{2}|^[^\W\d_]")
_JOINT = re.compile(r"(?<=[a-z])(?=[A-Z])")
_SIGNS = {"<", ">", "<=", ">=", "≤", "≥"}
_LAYERS_M = {"surface_layer": 0.0, "middle_layer": 5.0, "bottom_layer": 10.0}
_ROWS_SAMPLED = 1000


def heading_words(heading: str) -> list[str]:
    """Also of `EstacaoCodigo`."""
    return words(_JOINT.sub(" ", heading[:200]))


def hints_at(heading: str, kind: str) -> bool:
    """Whether the heading has a word of this kind. A long one may be part of a compound, as in Dutch."""
    known, whole = terms(f"{kind}_hint"), key(heading[:200])
    return not known.isdisjoint(heading_words(heading)) or any(
        len(word) > 6 and word in whole for word in known
    )


def holds_dates(column: Column) -> bool:
    """A bare number may be a date to a spreadsheet, but under an unknown heading it may be anything."""
    cells = column.cells[slice(None, None, len(column.cells) // _ROWS_SAMPLED + 1)]
    spelled = cells.map(lambda text: len(re.findall(r"\d+|[^\W\d_]{3,}", text[:40])) > 2)
    return (scan_timestamps(cells).dated & spelled).mean() > 0.5


def holds_clocks(column: Column) -> bool:
    return all(map(_CLOCK.fullmatch, column.cells.texts)) and bool(column.cells.filled.any())


def holds_words(column: Column) -> bool:
    return all(_NAME.search(text) for text in column.cells.texts if text) and bool(column.cells.filled.any())


def holds_signs(column: Column) -> bool:
    texts = column.cells.texts
    return len(texts) < 10 and not _SIGNS.isdisjoint(texts) and set(texts) <= _SIGNS | {"", "=", "-"}


def holds_units(column: Column) -> bool:
    """Mostly known ones, with a mark that a code such as M or K lacks."""
    cells = column.cells
    return len(cells.texts) < 200 and cells.map(lambda text: "/" in text and is_unit(text)).mean() > 0.5


def layer_depth_m(text: str) -> float:
    """A nominal depth for a word such as `bottom`, which only puts the layers in order. NaN for others."""
    return next((depth for layer, depth in _LAYERS_M.items() if key(text) in terms(layer)), nan)


def holds_layers(column: Column) -> bool:
    depths = [layer_depth_m(text) for text in column.cells.texts[:10] if text]
    return len(column.cells.texts) < 10 and all(depth >= 0 for depth in depths) and len(set(depths)) > 1
