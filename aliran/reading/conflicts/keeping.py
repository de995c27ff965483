"""The user's choice among the labels of a column, such as one depth or one fraction."""

import numpy as np

from aliran.errors import InputError
from aliran.reading.conflicts.samples import Samples
from aliran.reading.layouts.block import Block, Column
from aliran.reading.notes import quoted
from aliran.reading.options import Naming
from aliran.reading.vocabulary import key


class Keeping:
    def __init__(self, labels: dict[str, str | float], naming: Naming) -> None:
        self._labels = {
            name: label if isinstance(label, str) else f"{label:.15g}" for name, label in labels.items()
        }
        self._naming = naming
        self._seen: dict[str, list[str]] = {}

    def columns(self, block: Block) -> dict[Column, str]:
        """The block's columns that the user chose in, each with the name that they gave it."""
        return {
            column: name
            for name in self._labels
            for column in block.columns
            if key(name) in (key(column.heading), key(column.position))
        }

    def kept(self, samples: Samples, block: Block) -> Samples:
        """A series that never has the label is left whole: choosing a fraction does not drop temperature."""
        for column, name in self.columns(block).items():
            self._seen.setdefault(name, []).extend(column.cells.texts)
            wanted = _spelling(self._labels[name])
            has = samples.labels(column).rename(_spelling).map(wanted.__eq__)
            others = ~has & np.isin(samples.series, samples.series[has])
            block.log.on_rows(
                "skipped", "not_kept", samples.row[others], column=name, label=self._labels[name]
            )
            samples = samples[~others]
        return samples

    def refuse_unmet(self) -> None:
        for name, label in self._labels.items():
            setting = self._naming(f"keep.{name}")
            if name not in self._seen:
                raise InputError(f"No column in the files is named {name!r}. Correct {setting}.")
            if _spelling(label) not in map(_spelling, self._seen[name]):
                held = quoted(filter(None, self._seen[name]))
                raise InputError(f"Column {name!r} never holds {label!r}. Set {setting} to one of {held}.")


def _spelling(label: str) -> str:
    """`6`, `6.0` and `6,0` are one label."""
    try:
        return repr(float(label.replace(",", ".")))
    except ValueError:
        return key(label) or label
