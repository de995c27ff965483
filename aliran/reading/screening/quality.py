"""Setting aside the entries that are no usable value at a known station."""

from dataclasses import replace

import numpy as np

from aliran.reading.cells.fractions import is_other_fraction, is_other_time_basis
from aliran.reading.cells.numbers import Content
from aliran.reading.cells.qualifiers import code_kind, code_list
from aliran.reading.cells.stations import Stations
from aliran.reading.cells.texts import Cells, combinations
from aliran.reading.layouts.block import Block
from aliran.reading.layouts.entries import Entries
from aliran.reading.layouts.labels import is_standard
from aliran.reading.notes import quoted
from aliran.reading.vocabulary import key, terms, without, words
from aliran.reading.wording import say

_NINES = [float("9" * digits + decimals) for digits in range(3, 10) for decimals in ("", ".9", ".99", ".999")]
_SENTINELS = [-nines for nines in _NINES] + [nines for nines in _NINES if nines >= 9999] + [-888.88]


def at_known_stations(entries: Entries, block: Block, of_rows: Cells, stations: Stations) -> Entries:
    """With each station in its one spelling. `of_rows` serves where the heading names none."""
    spelled, rows = entries.station.fill(of_rows[entries.block_row]), block.rows[entries.block_row]
    matched = spelled.rename(stations.match)
    unknown = spelled.filled & ~matched.filled
    summary = matched.map(lambda name: not stations.fixed and _is_summary(name))
    stations.met |= bool(matched.filled.any())
    stations.strangers += list(spelled[unknown].texts)
    block.log.on_rows("skipped", "without_station", rows[~spelled.filled])
    block.log.on_rows("skipped", "unknown_stations", rows[unknown], names=quoted(spelled[unknown].texts))
    block.log.on_rows("skipped", "summaries", rows[summary], names=quoted(matched[summary].texts))
    return replace(entries, station=matched)[matched.filled & ~summary]


def _is_summary(name: str) -> bool:
    return key(name) in terms("summary") or (
        is_standard(name) and not key(name).startswith(("kelas", "class"))
    )


def usable(entries: Entries, block: Block) -> Entries:
    """Those that are numbers, from water, and not rejected by their publisher."""
    rows = block.rows[entries.block_row]
    keep = np.ones(len(rows), bool)

    def set_aside(code: str, which: np.ndarray, shown: Cells = entries.text) -> None:
        if (which := which & keep).any():
            texts = [text for text in shown[which].texts if text]
            examples = say("examples", names=quoted(texts)) if texts else ""
            block.log.on_rows("skipped", code, rows[which], examples=examples)
            keep[which] = False

    set_aside("missing", entries.content == Content.MISSING)
    set_aside("no_limit", entries.content == Content.UNDETECTED)
    set_aside("unreadable", entries.content == Content.UNREADABLE)
    variables = block.names.variables
    huge = entries.variable.map(lambda name: max(variables[name].highest, 1e9) if name else 0, float)
    set_aside("missing_code", np.isin(entries.value, _SENTINELS) | (np.abs(entries.value) >= huge))
    set_aside("rejected", entries.quality.map("rejected".__eq__))
    set_aside("extremes", entries.quality.map("extreme".__eq__))
    set_aside(
        "not_water", entries.station.map(lambda name: key(name) in terms("quality_control")), entries.station
    )
    media = [(one.cells[entries.block_row], code_list(one.heading)) for one in block.with_role("medium")]
    for medium, codes in media:
        set_aside("not_water", _mentions(medium, codes, "not_water"), medium)
    for role, is_other in (("fraction", is_other_fraction), ("time_basis", is_other_time_basis)):
        for column in block.with_role(role):
            which, pairs = combinations(entries.variable, column.cells[entries.block_row])
            others = Cells.of([", ".join(pair) if is_other(*pair) else "" for pair in pairs])[which]
            set_aside("other_quantity", others.filled, others)
    for medium, codes in media:
        other = keep & _mentions(medium, codes, "other_water")
        block.log.on_rows("warning", "other_water", rows[other], names=quoted(medium[other].texts))
    block.log.on_rows("warning", "doubtful", rows[keep & entries.quality.map("doubtful".__eq__)])
    if (unknown := keep & entries.unknown_codes.filled).any():
        names = quoted(entries.unknown_codes[unknown].texts, 12)
        block.log.on_rows("warning", "unknown_qualifiers", rows[unknown], names=names)
    return entries[keep]


def _mentions(cells: Cells, codes: str, kind: str) -> np.ndarray:
    return cells.map(
        lambda text: code_kind(text, codes) == kind or without(words(text), terms(kind)) != words(text)
    )
