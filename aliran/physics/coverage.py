"""Where an input's record leaves the run without a value: in its gaps, and beyond its ends."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from aliran.errors import InputError
from aliran.physics.wording import say
from sim.arrays import Array
from sim.messages import Message
from sim.units import DAY_S

_MONTH_S = 30.5 * DAY_S
_FEWEST_INTERVALS = 4
_GAP, _GAP_IF_IRREGULAR, _LONG_GAP = 1.5, 3.0, 10.0
"""In usual intervals."""
_LARGE_SHARE = 0.05
_MOST_WARNED, _MOST_LISTED = 3, 20


@dataclass(frozen=True, eq=False)
class Coverage:
    """Each finding comes with whether it is a warning."""

    key: str
    times_s: Array
    duration_s: float
    clock: Callable[[float], str]
    held: bool
    """Whether each value holds until the next."""
    monthly: bool = False

    def ends(self) -> Iterator[tuple[bool, Message]]:
        times_s, duration_s = self.times_s, self.duration_s
        if len(times_s) == 1:
            return
        before, after = max(times_s[0], 0), max(duration_s - times_s[-1], 0)
        gap_s = self._gap * self._usual_s
        unknown = before + (0 if self.held and after <= gap_s else after)
        first, last, start, end = map(self.clock, (times_s[0], times_s[-1], 0.0, duration_s))
        periods = say("periods", key=self.key, first=first, last=last, start=start, end=end)
        if max(before, 0 if self.held else after) >= duration_s:
            raise InputError(f"{periods} Give values for the run's period; in a twin, twin.start moves it.")
        if unknown > _LARGE_SHARE * duration_s:
            yield True, say("held", periods=periods)
        elif max(before, after) > gap_s:
            yield False, periods

    def gaps(self) -> Iterator[tuple[bool, Message]]:
        """A line across a hole in a record hides whatever flood or drought was in it."""
        if len(self.times_s) == 1:
            return
        intervals = np.diff(self.times_s) / self._usual_s
        in_run_s = np.diff(self.times_s.clip(0, self.duration_s))
        gaps = np.flatnonzero((intervals > self._gap) & (in_run_s > 0))
        gaps = gaps[np.argsort(-in_run_s[gaps], kind="stable")]
        long, large = intervals[gaps] > _LONG_GAP, in_run_s[gaps] > _LARGE_SHARE * self.duration_s
        warned = gaps[long | large if self._regular else long & large][:_MOST_WARNED]
        for gap in np.sort(warned):
            yield True, say("gap_held" if self.held else "gap", key=self.key, **self._bounds(gap))
        if (others := gaps[~np.isin(gaps, warned)]).size:
            listed = [say("between", **self._bounds(gap)) for gap in np.sort(others[:_MOST_LISTED])]
            more = say("more_gaps", count=len(others) - len(listed)) if len(others) > len(listed) else ""
            yield False, say("gaps", key=self.key, gaps=listed, more=more)

    def _bounds(self, gap: int) -> dict[str, str]:
        return {"first": self.clock(self.times_s[gap]), "last": self.clock(self.times_s[gap + 1])}

    @cached_property
    def _usual_s(self) -> float:
        if self.monthly:
            return _MONTH_S
        intervals = np.diff(self.times_s)
        return np.quantile(intervals, 0.5, method="lower") if len(intervals) >= _FEWEST_INTERVALS else np.inf

    @cached_property
    def _regular(self) -> bool:
        return self.monthly or bool(np.mean(np.abs(np.diff(self.times_s) / self._usual_s - 1) < 0.15) >= 0.5)

    @property
    def _gap(self) -> float:
        """Held values at irregular times are a list of changes, which has no gaps."""
        return _GAP if self._regular else np.inf if self.held else _GAP_IF_IRREGULAR
