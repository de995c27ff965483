"""The one definition of a parameter: a dataclass field that states its meaning, unit, bounds and source.

    decay_per_day: Annotated[float, Parameter("The rate of loss.", "1/d", NOT_NEGATIVE, source=ASSUMED)] = 0.2

The scenario's key and the reference page are derived from it. Annotations must be real, not postponed.
"""

from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, fields
from functools import cache
from math import inf
from numbers import Real
from typing import Any, Literal, get_args, get_origin

import numpy as np

from sim.series import Series

ASSUMED = "Assumed"
NUMERICAL = "A numerical choice"


@dataclass(frozen=True)
class Bounds:
    """Greater than, greater or equal, less than, less or equal."""

    gt: float | None = None
    ge: float | None = None
    lt: float | None = None
    le: float | None = None

    def __contains__(self, value: float) -> bool:
        return (
            (self.gt is None or value > self.gt)
            and (self.ge is None or value >= self.ge)
            and (self.lt is None or value < self.lt)
            and (self.le is None or value <= self.le)
        )

    def __str__(self) -> str:
        if self.ge is not None and self.le is not None:
            return f"from {self.ge:g} to {self.le:g}"
        words = {"gt": "above {:g}", "ge": "{:g} or more", "lt": "below {:g}", "le": "at most {:g}"}
        return " and ".join(words[side].format(limit) for side, limit in self.limits.items())

    @property
    def limits(self) -> dict[str, float]:
        """Those that are finite, by side."""
        return {side: limit for side, limit in vars(self).items() if limit is not None and abs(limit) < inf}


UNBOUNDED = Bounds()
FINITE = Bounds(gt=-inf, lt=inf)
POSITIVE = Bounds(gt=0, lt=inf)
NOT_NEGATIVE = Bounds(ge=0, lt=inf)
SHARE = Bounds(ge=0, le=1)


@dataclass(frozen=True)
class Parameter:
    meaning: str
    unit: str = ""
    bounds: Bounds = UNBOUNDED
    """Outside them nothing right can be computed."""
    _: KW_ONLY
    plausible: Bounds | None = None
    """Narrower bounds, outside which a value is likely a slip. A scenario keeps to them; Python need not."""
    source: str = ""
    """Where the default comes from. None is needed for a default that only leaves something out."""


@cache
def parameters(description: type) -> dict[str, tuple[Any, Parameter]]:
    """The type and the definition of each field of a dataclass that has one."""
    return {
        field.name: (get_args(field.type)[0], note)
        for field in fields(description)
        for note in getattr(field.type, "__metadata__", ())
        if isinstance(note, Parameter)
    }


def check(description: Any, owner: str = "") -> None:
    """Refuse a number outside its field's bounds, or a word that is not among its choices."""
    given = f"that of {owner}" if owner else "it"
    for name, (kind, parameter) in parameters(description.__class__).items():
        value = getattr(description, name)
        if isinstance(value, str) and (choices := _choices(kind)) and value not in choices:
            raise ValueError(f"{name} cannot be {value!r}, as {given} is. Choose {' or '.join(choices)}.")
        for label, number in _extremes(name, value):
            if number not in parameter.bounds:
                rule = str(parameter.bounds) if np.isfinite(number) else "finite"
                unit = f" (in {parameter.unit})" if parameter.unit else ""
                raise ValueError(
                    f"{label} must be {rule}{unit}, but {given} is {number:g}. {parameter.meaning}"
                )


def _choices(kind: Any) -> list[str]:
    if get_origin(kind) is Literal:
        return list(get_args(kind))
    return [choice for option in get_args(kind) for choice in _choices(option)]


def _extremes(label: str, value: Any) -> Iterator[tuple[str, float]]:
    if isinstance(value, Real):
        yield label, float(value)
    elif isinstance(value, Series):
        yield from ((label, end) for end in (value.values.min(), value.values.max()))
    elif isinstance(value, Mapping):
        for name, entry in value.items():
            yield from _extremes(f"{label}[{name!r}]", entry)
    elif isinstance(value, list | tuple | np.ndarray):
        for item in value.flat if isinstance(value, np.ndarray) else value:
            yield from _extremes(label, item)
