"""Several columns of one variable at one station. They serve as one only if they agree."""

import re
from itertools import combinations

import numpy as np

from aliran.errors import InputError
from aliran.reading.conflicts.samples import Samples
from aliran.reading.layouts.block import Block, Column
from aliran.reading.layouts.groups import first_of_group, group_codes
from aliran.reading.layouts.value_columns import ValueColumn
from aliran.reading.notes import quoted
from aliran.reading.vocabulary import plain

_DECIMALS = re.compile(r"[.,](\d+)")
_CONVERSION_SLACK = 0.005


def one_column_each(samples: Samples, block: Block, columns: list[ValueColumn]) -> Samples:
    """Without the values that only repeat another column's. Columns that disagree are an error."""
    sources = [one.column for one in columns]
    source = samples.entries.column
    if block.unpivoted:
        sources, source = block.unpivoted.columns, block.unpivoted.of_rows[samples.entries.block_row]
    else:
        filled = [columns[at] for at in np.flatnonzero(np.bincount(source))]
        kinds = [(one.meaning and one.meaning.variable, plain(one.station)) for one in filled]
        if len(set(kinds)) == len(kinds) and len({bool(one.meaning) for one in filled}) < 2:
            return samples
    first = first_of_group(group_codes(samples.slot, samples.row, samples.provisional))
    later = np.flatnonzero(first != np.arange(len(first)))
    if (differing := later[~_agree(samples, later, first[later])]).size:
        pair = [first[differing[0]], differing[0]]
        raise _disagreement(samples, block, pair, [sources[source[at]] for at in pair], columns)
    if not block.unpivoted:
        _check_alternating(samples, block, columns, source[np.concatenate([later, first[later]])])
    sign = samples.entries.sign
    repeats = later[(sign[later] == 0) & (sign[first[later]] == 0)]
    block.log.on_rows("skipped", "duplicates", samples.row[repeats])
    return samples[~np.isin(np.arange(len(samples)), repeats)]


def _agree(samples: Samples, these: np.ndarray, those: np.ndarray) -> np.ndarray:
    """Equal but for rounding, or on the side of a limit that the other states."""
    gap, sign = samples.value[these] - samples.value[those], samples.entries.sign
    (step, scale), (other_step, other_scale) = _precision(samples, these), _precision(samples, those)
    converted = ~np.isclose(scale, other_scale)
    slack = np.minimum(step, other_step) / 2 + _CONVERSION_SLACK * np.abs(samples.value[these])
    close = np.abs(gap) <= 0.5001 * np.maximum(step, other_step) + converted * slack
    side = sign[those] - sign[these]
    return close | (side * gap > 0) | ((side == 0) & (sign[these] != 0))


def _precision(samples: Samples, which: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The size of the last written digit and of the written unit, in the tidy table's unit."""
    decimals = samples.entries.text[which].map(lambda text: len("".join(_DECIMALS.findall(text)[-1:])), int)
    written = samples.entries.value[which]
    scale = np.abs(np.divide(samples.value[which], written, out=np.ones(len(which)), where=written != 0))
    return scale * 10.0**-decimals, scale


def _check_alternating(
    samples: Samples, block: Block, columns: list[ValueColumn], compared: np.ndarray
) -> None:
    """Columns that are never filled in one row cannot be compared, but their ranges can."""
    source, exact = samples.entries.column, ~samples.provisional & (samples.entries.sign == 0)
    unchecked = [at for at in np.unique(source[exact]) if columns[at].meaning]
    for pair in combinations(unchecked, 2):
        one, other = (columns[at] for at in pair)
        same = one.meaning and other.meaning and one.meaning.variable == other.meaning.variable
        if not same or np.isin(pair, compared).all():
            continue
        parts = [np.flatnonzero(exact & (source == at)) for at in pair]
        shared = np.intersect1d(samples.series[parts[0]], samples.series[parts[1]])
        if not shared.size:
            continue
        parts = [part[np.isin(samples.series[part], shared)] for part in parts]
        low, high = sorted((samples.value[part] for part in parts), key=np.min)
        if high.min() - low.max() > max(np.ptp(low), np.ptp(high), 0.25 * abs(low.max())):
            raise _disagreement(
                samples, block, [part[0] for part in parts], [one.column, other.column], columns
            )
        variable = samples.entries.variable.at(parts[0][0])
        names = quoted(block.name_of(each.column) for each in (one, other))
        setting = block.log.setting(f"columns.{variable}")
        block.log.on_file("warning", "joined_columns", names=names, variable=variable, setting=setting)


def _disagreement(
    samples: Samples, block: Block, pair: list, rivals: list[Column], columns: list[ValueColumn]
) -> InputError:
    variable, station = samples.entries.variable.at(pair[0]), samples.entries.station.at(pair[0])
    first, second = map(block.name_of, rivals)
    if block.unpivoted or any(one.station for one in columns):
        remedy = f"Correct their headings, or leave one out: set {block.log.setting('columns.other')} to "
        remedy += f"{second!r}."
    else:
        remedy = f"Choose one: set {block.log.setting(f'columns.{variable}')} to {first!r} or {second!r}."
    return block.log.error(
        f"the columns {' and '.join(map(block.described, rivals))} both give {variable} at {station!r}, but "
        f"disagree ({' and '.join(samples.spelled(at) for at in pair)}), so they are not averaged. {remedy}",
        row=samples.row[pair[1]],
    )
