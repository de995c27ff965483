"""A file's lines, taken one by one as the fields that each must hold."""

import csv
import math
import re
from dataclasses import dataclass
from pathlib import Path

from aliran.errors import InputError
from aliran.qual2k.parsing.layouts import Line
from aliran.qual2k.records import Hourly

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?", re.IGNORECASE | re.ASCII)
_BLANK = ("", "nan", "#null#")
_MISSING = (-999.0, -9999.0, -99999.0)
_LARGEST = 1e30
_AGAIN = "Mend it, or write the file again from its workbook."


@dataclass(frozen=True)
class Row:
    line: int
    numbers: dict[str, float]
    """Without those that are blank, where blanks are allowed."""
    texts: dict[str, str]

    @property
    def given(self) -> dict[str, float]:
        """The numbers that are no mark for a missing value."""
        return {name: value for name, value in self.numbers.items() if value not in _MISSING}


class Lines:
    def __init__(self, path: Path, text: str) -> None:
        self.path = path
        numbered = enumerate(re.split(r"\r*\n|\r", text.replace("\xa0", " ")), start=1)
        self._lines = [(number, line.strip(" ")) for number, line in numbered if line.strip(" ")]
        self._next = 0
        # A spreadsheet that saves the file again takes its own separator, which the date's line shows.
        date = self._lines[2][1] if len(self._lines) > 2 else ""
        self._separator = next((mark for mark in ";\t" if mark in date and "," not in date), ",")

    @property
    def left(self) -> int:
        return len(self._lines) - self._next

    @property
    def line(self) -> int:
        """The number of the line that was taken last."""
        return self._lines[self._next - 1][0] if self._next else 0

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(f"{self.path}, line {line or self.line}: {cause}")

    def peek(self, ahead: int = 0) -> list[str]:
        """The fields of a line that is not yet taken; none beyond the end."""
        return self._split(*self._lines[self._next + ahead]) if ahead < self.left else []

    def take(self, what: str) -> list[str]:
        if not self.left:
            raise self.error(
                f"expected {what}, but the file has ended. It is cut off: copy it again, "
                "or write it again from its workbook.",
                self.line + 1,
            )
        fields = self.peek()
        self._next += 1
        return fields

    def row(self, layout: Line, blanks: bool = False) -> Row:
        names, fields = layout.fields.split(), self.take(layout.what)
        if len(fields) < len(names) - layout.optional or any(fields[len(names) :]):
            raise self._miscounted(layout.what, len(names), fields)
        row = Row(self.line, {}, {})
        for index, (name, field) in enumerate(zip(names, fields, strict=False), start=1):
            if name.startswith("$"):
                row.texts[name[1:]] = field
            elif not (blanks and field.lower() in _BLANK):
                row.numbers[name] = self._number(field, f"field {index} ({name.replace('_', ' ')})", layout)
        return row

    def whole(self, row: Row, name: str, what: str, lowest: int = 0, highest: int = 100_000) -> int:
        value = row.numbers.get(name, math.nan)
        if not (lowest <= value <= highest and value.is_integer()):
            raise self.error(
                f"expected {what}, a whole number from {lowest} to {highest}, but found {value:g}. {_AGAIN}",
                row.line,
            )
        return int(value)

    def count(self, what: str, lowest: int = 0, highest: int = 100_000) -> int:
        """A line that holds one whole number."""
        return self.whole(self.row(Line(what, "number")), "number", what, lowest, highest)

    def hourly(self, what: str) -> Hourly:
        """NaN for a missing hour."""
        hours = [f"hour_{hour}" for hour in range(24)]
        given = self.row(Line(f"24 hourly values of {what}", " ".join(hours)), blanks=True).given
        return tuple(given.get(hour, math.nan) for hour in hours)

    def _split(self, number: int, line: str) -> list[str]:
        try:
            return [
                field.strip()
                for field in next(csv.reader([line], delimiter=self._separator, skipinitialspace=True))
            ]
        except csv.Error as error:
            raise self.error(
                f"expected a line of fields, but it is damaged ({error}). {_AGAIN}", number
            ) from None

    def _number(self, field: str, place: str, layout: Line) -> float:
        text = field if self._separator == "," else field.replace(",", ".")
        value = float(text.lower().replace("d", "e")) if _NUMBER.fullmatch(text) else math.inf
        if abs(value) > _LARGEST:
            found = repr(field[:40]) if field else "empty"
            mark = " A number has a decimal point, and no comma." if "," in field else ""
            raise self.error(
                f"expected {layout.what}, but {place} is {found} and not a number.{mark} {_AGAIN}"
            )
        return value

    def _miscounted(self, what: str, expected: int, fields: list[str]) -> InputError:
        found = len(fields)
        if found > expected:
            found = max(index for index, field in enumerate(fields, start=1) if field)
            cause = "A line may be missing above it, or its numbers have decimal commas in place of points."
        elif self.left:
            cause = "The line is cut short, or a line above it is missing or one too many."
        else:
            cause = "The file is cut off."
        return self.error(
            f"expected {what} in {expected} field{'s' * (expected > 1)}, but found {found}. {cause} {_AGAIN}"
        )
