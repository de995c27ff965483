"""Columns of text, held so that each distinct text is looked at once."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, DTypeLike

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))
_TO_PLAIN = _INVISIBLE | {0xFF00 + at: chr(0x20 + at) for at in range(1, 95)}
_TO_SHAPE = str.maketrans("012345678", "9" * 9)


@dataclass(frozen=True, eq=False)
class Cells:
    """Row i holds `texts[codes[i]]`."""

    codes: np.ndarray
    texts: np.ndarray

    @classmethod
    def of(cls, texts: ArrayLike) -> "Cells":
        return cls(*pd.factorize(np.asarray(texts, dtype=object)))

    @classmethod
    def constant(cls, text: str, rows: int) -> "Cells":
        return cls(np.zeros(rows, np.intp), np.array([text], dtype=object))

    @classmethod
    def chain(cls, parts: Sequence["Cells"]) -> "Cells":
        """One below the other, without looking for the texts that they share."""
        starts = np.cumsum([0] + [len(part.texts) for part in parts])
        codes = np.concatenate([start + part.codes for start, part in zip(starts, parts, strict=False)])
        return cls(
            codes.astype(np.min_scalar_type(starts[-1])), np.concatenate([part.texts for part in parts])
        )

    @classmethod
    def stack(cls, parts: Sequence["Cells"]) -> "Cells":
        """One below the other, with each text once."""
        if len(parts) == 1:
            return parts[0]
        chained = cls.chain(parts)
        merged, texts = pd.factorize(chained.texts)
        return cls(merged[chained.codes], texts)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, rows: np.ndarray | slice) -> "Cells":
        codes, used = pd.factorize(self.codes[rows])
        return Cells(codes, self.texts[used])

    def at(self, row: int | np.integer) -> str:
        return self.texts[self.codes[row]]

    def map(self, function: Callable[[str], Any], dtype: DTypeLike = bool) -> np.ndarray:
        """The function's value for each row."""
        return np.fromiter(map(function, self.texts), dtype, len(self.texts))[self.codes]

    def relabel(self, texts: ArrayLike) -> "Cells":
        """With these in place of `self.texts`, one for one."""
        distinct = Cells.of(texts)
        return Cells(distinct.codes[self.codes], distinct.texts)

    def rename(self, function: Callable[[str], str]) -> "Cells":
        return self.relabel([function(text) for text in self.texts])

    @property
    def filled(self) -> np.ndarray:
        return (self.texts != "")[self.codes]

    def where(self, keep: np.ndarray, other: "Cells") -> "Cells":
        """These cells where `keep` holds, and the other's elsewhere."""
        if keep.all():
            return self
        if not keep.any():
            return other
        return Cells.stack([self, other])[np.arange(len(self)) + np.where(keep, 0, len(self))]

    def fill(self, other: "Cells") -> "Cells":
        """These cells, with the other's in place of the empty ones."""
        return self.where(self.filled, other)


def combinations(*columns: Cells) -> tuple[np.ndarray, list[tuple[str, ...]]]:
    """The distinct rows of these columns side by side, and for each row its index among them."""
    codes = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        if len(column.texts) > 1:
            codes = pd.factorize(codes * len(column.texts) + column.codes)[0]
    examples = np.empty(codes.max(initial=-1) + 1, np.intp)
    examples[codes] = np.arange(len(codes))
    return codes, list(zip(*(column.texts[column.codes[examples]] for column in columns), strict=True))


def by_shape(texts: np.ndarray) -> Iterator[tuple[str, np.ndarray]]:
    """Each shape, a text with every digit turned to 9, and the indices of the texts that have it.

    A million dates or numbers have a handful of shapes. A pattern is matched once for each, and says where
    the digits of all its texts stand.
    """
    if len(texts):
        shapes = Cells.of("\n".join(texts).translate(_TO_SHAPE).split("\n"))
        order = np.argsort(shapes.codes, kind="stable")
        yield from zip(shapes.texts, np.split(order, np.cumsum(np.bincount(shapes.codes))[:-1]), strict=False)


def characters(texts: np.ndarray) -> np.ndarray:
    """Texts of one length as a matrix of ASCII codes, a row for each."""
    return np.frombuffer("".join(texts).encode("ascii", "replace"), np.uint8).reshape(len(texts), -1)


def joined(matrix: np.ndarray) -> np.ndarray:
    """The rows of a matrix of ASCII codes as byte strings."""
    return np.ascontiguousarray(matrix).view(f"S{matrix.shape[1]}").ravel()


def trim(text: str) -> str:
    """Without blanks at the ends, doubled blanks, invisible marks or full-width forms."""
    return " ".join((text if text.isascii() else text.translate(_TO_PLAIN)).split())


def trim_all(texts: np.ndarray) -> np.ndarray:
    whole = "|" + "|".join(texts) + "|"
    if whole.isascii() and whole.isprintable() and not any(gap in whole for gap in ("  ", "| ", " |")):
        return texts
    return np.array([trim(text) for text in texts], dtype=object)
