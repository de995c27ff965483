"""Rows that give one station, time and variable different values, and the column that says why."""

import numpy as np
import pandas as pd

from aliran.errors import InputError
from aliran.reading.cells.texts import Cells
from aliran.reading.conflicts.samples import Samples, varies
from aliran.reading.layouts.block import Block, Column
from aliran.reading.layouts.groups import count_groups, group_codes
from aliran.reading.layouts.hints import hints_at, holds_clocks, holds_dates, holds_words
from aliran.reading.notes import quoted
from aliran.reading.vocabulary import terms, words

_WIDESPREAD, _NEARLY_ALL = 0.25, 0.8
_MOST_LABELS = 20
_OF_WHOLE_WATER = ("bod", "cod", "tss", "total_phosphorus", "organic_nitrogen")


def told_apart(samples: Samples, block: Block, others: list[Column]) -> Samples:
    """Leaves only those conflicts that none of the `others` explains, or explains as replicates.

    Conflicts all through a block show how it is laid out, and the user is asked. A few are settled here.
    """
    if not len(samples) or samples.slot.max() + 1 == len(samples):
        return samples
    open_, skipped = _in_conflict(samples), np.zeros(len(samples), bool)
    if not open_.any():
        return samples
    fractions = [column for column in others if hints_at(column.heading, "fraction")]
    for column in fractions:
        skipped |= _settle(samples, block, column, open_ & ~skipped, fraction=True)
    open_ = _in_conflict(samples, open_ & ~skipped)
    for column in others:
        if open_.any() and _marks_replicates(column):
            open_ &= ~_separated(samples, column, open_)
    others = [
        column for column in others if not hints_at(column.heading, "remark") and column not in fractions
    ]
    if count_groups(samples.slot[open_]) >= _WIDESPREAD * (samples.slot.max() + 1):
        _refuse_widespread(samples, block, others, open_)
    for column in others:
        if open_.any() and len(column.cells.texts) <= _MOST_LABELS and _names_kinds(samples, column, open_):
            skipped |= _settle(samples, block, column, open_)
            open_ = _in_conflict(samples, open_ & ~skipped)
    return samples[~skipped]


def _in_conflict(samples: Samples, among: np.ndarray | bool = True) -> np.ndarray:
    among = among & ~samples.provisional
    conflict = np.zeros(len(samples), bool)
    conflict[among] = varies(samples.slot[among], samples.value[among])
    return conflict


def _labels(samples: Samples, column: Column, among: np.ndarray) -> Cells:
    return column.cells[samples.entries.block_row[among]]


def _separated(samples: Samples, column: Column, among: np.ndarray) -> np.ndarray:
    separated = np.zeros(len(samples), bool)
    separated[among] = varies(samples.slot[among], _labels(samples, column, among).codes)
    return separated


def _marks_replicates(column: Column) -> bool:
    """The same water again: a duplicate sample, or another method, laboratory or unit."""
    role = column.role.name if column.role else ""
    if role in ("replicate", "unit", "variable") or hints_at(column.heading, "replicate"):
        return True
    texts = column.cells.texts
    return len(texts) <= _MOST_LABELS and any(terms("duplicate") & set(words(text)) for text in texts)


def _names_kinds(samples: Samples, column: Column, among: np.ndarray) -> bool:
    """Words such as left and right, and not the samples' own numbers."""
    return holds_words(column) and not any(map(str.isdigit, "".join(_labels(samples, column, among).texts)))


def _settle(
    samples: Samples, block: Block, column: Column, among: np.ndarray, *, fraction: bool = False
) -> np.ndarray:
    """The values to skip, so that each time keeps the label that is usual for its series."""
    separated, labels = _separated(samples, column, among), samples.labels(column)
    if not separated.any():
        return separated
    kinds = group_codes(samples.series, labels.codes)
    merit = np.bincount(kinds)[kinds] - labels.codes / len(labels.texts)
    if fraction:
        dissolved = labels.map(lambda text: bool(terms("dissolved") & set(words(text))))
        merit += len(samples) * (dissolved != samples.entries.variable.map(_OF_WHOLE_WATER.__contains__))
    best = pd.Series(np.where(separated, merit, -1)).groupby(samples.slot).transform("max").to_numpy()
    skipped, name = separated & (merit < best), block.name_of(column)
    block.log.on_rows(
        "warning",
        "other_labels",
        samples.row[skipped],
        column=name,
        skipped=quoted(labels[skipped].texts),
        kept=quoted(labels[separated & ~skipped].texts),
        setting=block.log.setting(f"keep.{name}"),
    )
    return skipped


def _refuse_widespread(samples: Samples, block: Block, others: list[Column], among: np.ndarray) -> None:
    def explains(column: Column) -> bool:
        if _separated(samples, column, among).sum() < _NEARLY_ALL * among.sum():
            return False
        labels = _labels(samples, column, among)
        times = samples.time[among].view(np.int64)
        recurs = count_groups(labels.codes, times) >= 1.5 * len(labels.texts)
        recurs |= count_groups(labels.codes, samples.entries.station.codes[among]) >= 2 * len(labels.texts)
        placed = hints_at(column.heading, "place") or holds_dates(column) or holds_clocks(column)
        return recurs or placed or _names_kinds(samples, column, among)

    if found := list(filter(explains, others)):
        column = min(found, key=lambda column: (not holds_words(column), len(column.cells.texts)))
        raise _missed_column(samples, block, column, _separated(samples, column, among))
    if block.unpivoted and block.with_role("variable"):
        raise block.log.error(
            f"{_example(samples, among)} If the lower rows are another table, give it a header of its own. "
            "If they are replicates, number them in a column named 'replicate'."
        )


def _example(samples: Samples, among: np.ndarray) -> str:
    first = among.argmax()
    second = (
        among & (samples.slot == samples.slot[first]) & (samples.value != samples.value[first])
    ).argmax()
    return (
        f"rows {samples.row[first]} and {samples.row[second]} give {samples.entries.variable.at(first)} at "
        f"{samples.entries.station.at(first)!r} two values for one time ({samples.spelled(first)} and "
        f"{samples.spelled(second)}), which are not averaged."
    )


def _missed_column(samples: Samples, block: Block, column: Column, among: np.ndarray) -> InputError:
    name, setting = block.name_of(column), block.log.setting
    labels = [text for text in _labels(samples, column, among).texts if text]
    role, what = ("substation" if block.with_role("station") else "station"), "places"
    if holds_dates(column) or holds_clocks(column):
        role, what = "date" if holds_dates(column) else "time", "the times of sampling"
    return block.log.error(
        f"{_example(samples, among)} Column {name!r} tells such rows apart: {quoted(labels)}. "
        f"If these are {what}, set {setting(f'columns.{role}')} to {name!r}. "
        f"To read one kind only, set {setting(f'keep.{name}')} to {labels[0]!r} or another. "
        f"To average them as replicates, set {setting('columns.replicate')} to {name!r}."
    )
