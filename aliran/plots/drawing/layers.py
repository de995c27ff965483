"""Parts of a figure that the report's page shows only for some choices, such as one estimator's band.

The page's script knows nothing else of a chart. A figure with one estimator is an ordinary figure.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from sim.arrays import Array

Choices = Mapping[str, Sequence[str]]
"""For a control of the page, such as `estimator`, the options with which something is shown."""
SHOWN_FOR = WeakKeyDictionary[Artist, Choices]()
LARGE = {"size": ["large"]}
"""For what a panel has no room for until it is enlarged."""
_MOST_STRETCH = 1.6
_FEWEST_READINGS = 10


class Entry(NamedTuple):
    """A legend's text that is shown only for these estimators."""

    text: str
    estimators: tuple[str, ...]


@contextmanager
def layer(axes: Axes, **choices: Sequence[str]) -> Iterator[None]:
    """What is drawn within is shown only for these choices."""
    before = set(axes.get_children())
    yield
    SHOWN_FOR.update(dict.fromkeys(set(axes.get_children()) - before, choices))


def sharing_axes(ranges: Mapping[str, Array]) -> list[list[str]]:
    """The estimators that fit the first one's axes, and apart from them those that would flatten it.

    An estimator's ranges are the lowest and highest value of each panel.
    """
    low, high = np.transpose(next(iter(ranges.values())))
    groups: dict[bool, list[str]] = {}
    for name, own in ranges.items():
        together = np.fmax(high, own[:, 1]) - np.fmin(low, own[:, 0])
        groups.setdefault(bool((together > _MOST_STRETCH * (high - low)).any()), []).append(name)
    return list(groups.values())


def value_range(
    estimates: Sequence[Array],
    readings: ArrayLike = (),
    also: Sequence[float] = (),
    bands: Sequence[Array] = (),
    logarithmic: bool = False,
) -> tuple[float, float]:
    """An axis for estimates, readings and the ends of bands.

    A rare, very high value is left to be marked at its edge, and a very wide band to run off it.
    """

    def scaled(*parts: ArrayLike) -> Array:
        values = np.concatenate([[], *map(np.ravel, parts)])
        values = np.log(values[values > 0]) if logarithmic else values
        return values[np.isfinite(values)]

    measured, everything = scaled(readings), scaled(also, readings, *estimates)
    if not everything.size:
        return (1.0, 10.0) if logarithmic else (0.0, 1.0)
    low, high = everything.min(), everything.max()
    if len(measured) >= _FEWEST_READINGS and not logarithmic:
        usual = (np.percentile(each, [2.5, 97.5], method="lower") for each in (everything, measured))
        typical = np.concatenate([also, *usual])
        if high - low > 4 * np.ptp(typical) > 0:
            high = min(high, typical.max() + np.ptp(typical) / 2)
    ends = [each for each in map(scaled, bands) if each.size]
    room = max(high - low, 2.0 if logarithmic else max(abs(low), abs(high))) or np.inf
    low, high = -_band_top([-each for each in ends], -high, -low, room), _band_top(ends, low, high, room)
    margin = 0.06 * max(high - low, 0.02 * abs(high), 1e-6)
    low, high = (np.exp if logarithmic else np.array)([low - margin, high + margin])
    return float(low), float(high)


def _band_top(ends: Sequence[Array], low: float, high: float, room: float) -> float:
    """A band's usual height is shown, up to `room` above the rest. Its widest stretches get less."""
    tops = (
        min(each.max(), max(high + (high - low) / 2, min(np.percentile(each, 75), high + room)))
        for each in ends
    )
    return float(max([high, *tops]))
