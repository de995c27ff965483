"""What a .q2k file says, in its own units, whichever dialect it is in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple, TypeVar

from aliran.errors import InputError
from sim.messages import Message

Hourly = tuple[float, ...]
"""A value at each hour of the day, from midnight."""

Statistic = Literal["mean", "min", "max"]
Meaning = TypeVar("Meaning")


class Cycle(NamedTuple):
    """mean + amplitude cos(2 pi (t - peak)), with t and the peak in days."""

    mean: float
    amplitude: float = 0.0
    peak: float = 0.0


@dataclass(frozen=True)
class Reach:
    line: int
    name: str
    start_km: float
    end_km: float
    cells: int
    values: dict[str, float]
    """The numbers of its row, by the names in `layouts`."""
    weir_type: str = ""
    rates: dict[str, float] = field(default_factory=dict)
    """Those that it has in place of the river's."""
    initial: dict[str, float] = field(default_factory=dict)
    weather: dict[str, Hourly] = field(default_factory=dict)


@dataclass(frozen=True)
class Headwater:
    line: int
    name: str
    first_reach: int
    """Counted from 0."""
    discharge: float
    quality: Mapping[str, Hourly]
    altitude: float | None


@dataclass(frozen=True)
class Source:
    """Water that enters or is taken, at a point or, with an `end_km`, along a stretch."""

    line: int
    name: str
    branch: int
    """The index of the headwater below which it lies."""
    km: float
    end_km: float | None
    withdrawal: float
    inflow: float
    quality: Mapping[str, Cycle]


@dataclass(frozen=True)
class Survey:
    """A station's means, minima or maxima over the day. What was not measured is absent."""

    line: int
    branch: int
    km: float
    statistic: Statistic
    values: Mapping[str, float]


@dataclass(frozen=True)
class TimedSample:
    line: int
    reach: int
    """Counted from 0."""
    hour: float
    values: Mapping[str, float]


@dataclass(frozen=True)
class Case:
    file: str
    dialect: Literal["QUAL2Kw 5", "QUAL2K 2.12"]
    river: str
    title: str
    day: date
    values: Mapping[str, float]
    """The numbers that hold for the whole river: the run's, and those of light, heat and the kinetics."""
    options: Mapping[str, str]
    """The choices that hold for the whole river, in the file's words."""
    lines: Mapping[str, int]
    """Where each of those numbers and choices stands."""
    reaches: list[Reach]
    headwaters: list[Headwater]
    sources: list[Source]
    has_downstream_boundary: bool
    surveys: list[Survey]
    timed_samples: list[TimedSample]
    notes: list[Message]
    """What the reading itself assumed or passed over."""

    @property
    def is_kw(self) -> bool:
        return self.dialect == "QUAL2Kw 5"

    def error(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.file}, line {line}: {cause}")

    def choice(self, option: str, meanings: Mapping[str, Meaning]) -> Meaning:
        """What the file's word for an option means. The first is that of an empty field."""
        word = self.options.get(option, "")
        for known, meaning in meanings.items():
            if _letters(word) in (_letters(known), ""):
                return meaning
        expected = f"the {option.replace('_', ' ')}, one of {', '.join(meanings)}"
        raise self.error(self.lines[option], f"expected {expected}, but found {word[:40]!r}. Mend it.")

    def by_reach(self, name: str, default: float = 0.0) -> list[float]:
        """A rate in each reach: its own, or else the river's."""
        return [reach.rates.get(name, self.values.get(name, default)) for reach in self.reaches]


def _letters(word: str) -> str:
    return "".join(filter(str.isalnum, word.lower()))
