"""From the keys of a shallow-water scenario to the estuary that they describe."""

from dataclasses import replace
from itertools import pairwise
from math import radians, sqrt
from pathlib import Path

from aliran.errors import InputError
from aliran.physics.base import Context
from aliran.physics.inputs import Inputs
from aliran.physics.shallow_water import ChannelEnd, Section, ShallowWaterSettings, TidalReach
from aliran.physics.tables import cached_by_file, read_rows
from aliran.physics.time_series import TimeSeries
from sim import Model
from sim.shallow_water import Boundary, Constituent, Estuary, Profile
from sim.units import HOUR_S

_DEFAULT_CELLS = 50
_JOIN_M = 1e-3
_read_rows = cached_by_file(read_rows)


def build(settings: ShallowWaterSettings, context: Context, refinement: int) -> Model:
    inputs = Inputs(context)
    model = estuary(settings, inputs).discretize(context.duration_s, refinement)
    return replace(model, facts=(*model.facts, *inputs.facts), warnings=(*model.warnings, *inputs.warnings))


def estuary(settings: ShallowWaterSettings, inputs: Inputs | None) -> Estuary:
    """Without `inputs`, an end that follows a record is left at zero."""
    length_m, correlation_km = settings.position_m(settings.head_km), settings.velocity_correlation_km
    depth, width = _profile(settings, "depth_m"), _profile(settings, "width_m")
    if settings.narrowing_km:
        if len(set(width.values) | {settings.width_m}) > 1:
            raise InputError(
                "model.narrowing_km narrows model.width_m alone. Remove it, or the other widths."
            )
        width = replace(width, narrowing_m=1000 * settings.narrowing_km)
    sea, head = _boundary(settings.sea, "sea", inputs), _boundary(settings.head, "head", inputs)
    try:
        return Estuary(
            length_m=length_m,
            depth_m=depth,
            width_m=width,
            friction_per_s=settings.friction_per_s,
            cell_length_m=settings.cell_length_m or length_m / _DEFAULT_CELLS,
            time_step_s=settings.time_step_s,
            theta=settings.theta,
            gravity_m_per_s2=settings.gravity_m_per_s2,
            sea=sea,
            head=head,
            velocity_drift_m_per_s_per_sqrt_s=settings.velocity_drift_m_per_s_per_sqrt_h / sqrt(HOUR_S),
            velocity_correlation_m=correlation_km and 1000 * correlation_km,
        )
    except ValueError as error:
        raise InputError(f"model: {error}") from error


def _boundary(end: ChannelEnd, name: str, inputs: Inputs | None) -> Boundary:
    is_level = end.water_level_m is not None or (name == "sea" and end.discharge_m3_per_s is None)
    variable, unit, other = ("water_level", "m", "m3_per_s") if is_level else ("discharge", "m3_per_s", "m")
    misplaced = getattr(end, f"drift_{other}_per_sqrt_h") or any(
        getattr(wave, f"amplitude_{unit}") is None or getattr(wave, f"amplitude_{other}") for wave in end.tide
    )
    if misplaced:
        raise InputError(
            f"model.{name} gives a {variable}, so each constituent of its tide needs amplitude_{unit}, and "
            f"its drift is drift_{unit}_per_sqrt_h. For the other kind of end, give model.{name}."
            + ("discharge_m3_per_s." if is_level else "water_level_m.")
        )
    value = end.water_level_m if is_level else end.discharge_m3_per_s
    key = f"model.{name}.{variable}_{unit}"
    known = (inputs and inputs.series(value, key, variable)) if isinstance(value, TimeSeries) else value
    return Boundary(
        "water_level" if is_level else "discharge",
        known or 0.0,
        tuple(
            Constituent(getattr(wave, f"amplitude_{unit}"), wave.period_h * HOUR_S, radians(wave.phase_deg))
            for wave in end.tide
        ),
        drift_per_sqrt_s=(getattr(end, f"drift_{unit}_per_sqrt_h") or 0.0) / sqrt(HOUR_S),
        memory_s=end.memory_h and end.memory_h * HOUR_S,
    )


def _profile(settings: ShallowWaterSettings, key: str) -> Profile:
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


def _sections_from_the_sea(settings: ShallowWaterSettings) -> list[tuple[float, Section]]:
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


def _reaches_from_the_sea(settings: ShallowWaterSettings) -> list[tuple[float, TidalReach]]:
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


def _inland_m(settings: ShallowWaterSettings, km: float) -> float:
    """As `position_m`, but a survey may go on beyond the ends."""
    return 1000 * (km - settings.sea_km) * (1 if settings.head_km > settings.sea_km else -1)


def _extent(settings: ShallowWaterSettings) -> str:
    return f"the channel from km {settings.sea_km:g} to km {settings.head_km:g}"
