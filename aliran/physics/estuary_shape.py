"""The keys of an estuary's reaches and sections, and the depth and width that follow from them."""

from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from pydantic import PositiveFloat

from aliran.errors import InputError
from aliran.physics.base import PhysicalSettings
from aliran.physics.tables import read_rows
from aliran.settings import Settings
from aliran.table_files import cached_by_file
from sim.shallow_water import Profile

_JOIN_M = 1e-3
_read_rows = cached_by_file(read_rows)


class Section(Settings):
    position_km: float
    """Where it was surveyed."""
    depth_m: PositiveFloat | None = None
    """The mean depth across the channel there."""
    width_m: PositiveFloat | None = None
    """The width there."""


class TidalReach(Settings):
    start_km: float
    """One end."""
    end_km: float
    """The other end."""
    name: str | None = None
    """What it is called."""
    depth_m: PositiveFloat | None = None
    """Its mean depth. By default `model.depth_m`."""
    width_m: PositiveFloat | None = None
    """Its width. By default `model.width_m`."""


def profiles(settings: PhysicalSettings) -> tuple[Profile, Profile]:
    """The depth and the width that the keys of a shallow-water model give."""
    depth, width = _profile(settings, "depth_m"), _profile(settings, "width_m")
    if not settings.narrowing_km:
        return depth, width
    if len(set(width.values) | {settings.width_m}) > 1:
        raise InputError("model.narrowing_km narrows model.width_m alone. Remove it, or the other widths.")
    return depth, replace(width, narrowing_m=1000 * settings.narrowing_km)


def _profile(settings: PhysicalSettings, key: str) -> Profile:
    """The depth or the width, from the one place that gives it."""
    constant = getattr(settings, key)
    if settings.reaches:
        ends_m, reaches = zip(*_reaches_from_the_sea(settings), strict=True)
        own = [getattr(reach, key) for reach in reaches]
        needs_constant, positions = None in own, list(ends_m)
    else:
        surveyed = [
            (x_m, value) for x_m, at in _sections_from_the_sea(settings) if (value := getattr(at, key))
        ]
        own = [value for _, value in surveyed] or [None]
        needs_constant, positions = not surveyed, [x_m for x_m, _ in surveyed] or [0.0]
    if needs_constant and constant is None:
        raise InputError(f"model.{key} is missing. Give it, or give {key} in every reach or in the sections.")
    if constant is not None and not needs_constant:
        raise InputError(f"model.{key} would have no effect, as the reaches or sections give it. Remove one.")
    return (Profile.by_reach if settings.reaches else Profile)(
        positions, [value or constant for value in own]
    )


def _sections_from_the_sea(settings: PhysicalSettings) -> list[tuple[float, Section]]:
    given = settings.sections or []
    sections = _read_rows(given, Section) if isinstance(given, Path) else given
    placed = sorted(((_inland_m(settings, at.position_km), at) for at in sections), key=lambda pair: pair[0])
    for (first_m, section), (second_m, _) in pairwise(placed):
        if first_m == second_m:
            raise InputError(
                f"model.sections has km {section.position_km:g} twice. Keep one; for a step, use reaches."
            )
    if placed and (placed[-1][0] < 0 or placed[0][0] > _inland_m(settings, settings.head_km)):
        raise InputError(f"model.sections all lie outside {_extent(settings)}. Count their kilometres alike.")
    return placed


def _reaches_from_the_sea(settings: PhysicalSettings) -> list[tuple[float, TidalReach]]:
    """Each reach with its landward end in m."""
    given = settings.reaches or []
    reaches = _read_rows(given, TidalReach) if isinstance(given, Path) else given
    spans = [(sorted(_inland_m(settings, km) for km in (r.start_km, r.end_km)), r) for r in reaches]
    spans.sort(key=lambda pair: pair[0])
    starts = [*(span[0] for span, _ in spans), _inland_m(settings, settings.head_km)]
    for start_m, reached_m in zip(starts, [0.0, *(span[1] for span, _ in spans)], strict=True):
        if abs(start_m - reached_m) > _JOIN_M:
            raise InputError(
                f"model.reaches must cover {_extent(settings)} exactly once, but do not between km "
                f"{settings.kilometre(reached_m):g} and km {settings.kilometre(start_m):g}. "
                "Make their ends meet."
            )
    return [(span[1], reach) for span, reach in spans]


def _inland_m(settings: PhysicalSettings, km: float) -> float:
    """As `position_m`, but a survey may go on beyond the ends."""
    return 1000 * (km - settings.sea_km) * (1 if settings.head_km > settings.sea_km else -1)


def _extent(settings: PhysicalSettings) -> str:
    return f"the channel from km {settings.sea_km:g} to km {settings.head_km:g}"
