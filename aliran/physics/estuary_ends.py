"""The keys of what is known at an estuary's two ends."""

from datetime import datetime
from math import radians, sqrt, tau
from typing import Self

import pandas as pd
from pydantic import model_validator

from aliran.errors import InputError
from aliran.physics.base import Frame
from aliran.physics.time_series import or_time_series
from aliran.settings import LEFT_OUT, Derived, IsoTime, Key, KeyPath, keys_of
from sim.shallow_water import Boundary, Constituent
from sim.units import HOUR_S


@keys_of(
    Constituent,
    amplitude=(
        Key("amplitude_m", "m", default=None, meaning="Its amplitude, at an end that gives a level."),
        Key("amplitude_m3_per_s", "m3/s", default=None, meaning="The same, at a discharge."),
    ),
    period_s=Key("period_h", "h", HOUR_S),
    phase_rad=Key(
        "phase_deg", "deg", radians(1), meaning="How far its crest lags behind the end's `phase_from`."
    ),
)
class TidalConstituent(Derived): ...


@keys_of(
    Boundary,
    variable=LEFT_OUT,
    value=(
        Key(
            "water_level_m",
            "m",
            default=None,
            number=or_time_series,
            meaning="The level, above the one from which depths count.",
        ),
        Key(
            "discharge_m3_per_s",
            "m3/s",
            default=None,
            number=or_time_series,
            meaning="The flow towards the sea: at the head, the river's inflow.",
        ),
    ),
    tide=Key(takes=list[TidalConstituent]),
    drift_per_sqrt_s=(
        Key(
            "drift_m_per_sqrt_h",
            "m/√h",
            default=None,
            meaning="At a level: the standard deviation by which its unknown error changes in an hour.",
        ),
        Key("drift_m3_per_s_per_sqrt_h", "m3/s/√h", default=None, meaning="The same, at a discharge."),
    ),
    memory_s=Key("memory_h", "h", HOUR_S),
)
class ChannelEnd(Derived):
    """A level or a discharge. With neither, the sea is at level 0 and the head is closed."""

    phase_from: IsoTime | None = None
    """The time that the phases of `tide` count from. By default the start of the run: the first reading."""

    @model_validator(mode="after")
    def _one_variable(self) -> Self:
        if self.water_level_m is not None and self.discharge_m3_per_s is not None:
            raise ValueError("an end takes water_level_m or discharge_m3_per_s. Set one of them to null.")
        return self

    def boundary(self, path: KeyPath, frame: Frame) -> Boundary:
        is_level = self.water_level_m is not None or (path[-1] == "sea" and self.discharge_m3_per_s is None)
        variable, unit, other = (
            ("water_level", "m", "m3_per_s") if is_level else ("discharge", "m3_per_s", "m")
        )
        amplitudes = [getattr(wave, f"amplitude_{unit}") for wave in self.tide]
        misplaced = [getattr(wave, f"amplitude_{other}") for wave in self.tide]
        if None in amplitudes or any(misplaced) or getattr(self, f"drift_{other}_per_sqrt_h"):
            end = ".".join(path)
            raise InputError(
                f"{end} gives a {variable}, so each constituent of its tide needs amplitude_{unit}, and "
                f"its drift is drift_{unit}_per_sqrt_h. For the other kind of end, give {end}."
                + ("discharge_m3_per_s." if is_level else "water_level_m.")
            )
        key = f"{variable}_{unit}"
        late_s = self._start_after_origin_s(path, frame)
        phases = [radians(wave.phase_deg) - tau * (late_s / HOUR_S / wave.period_h % 1) for wave in self.tide]
        return self.describe(
            path,
            variable=variable,
            value=frame.forcing(getattr(self, key) or 0.0, (*path, key), variable),
            tide=tuple(
                wave.describe(path, amplitude=amplitude, phase_rad=phase)
                for wave, amplitude, phase in zip(self.tide, amplitudes, phases, strict=True)
            ),
            drift_per_sqrt_s=(getattr(self, f"drift_{unit}_per_sqrt_h") or 0.0) / sqrt(HOUR_S),
        )

    def _start_after_origin_s(self, path: KeyPath, frame: Frame) -> float:
        if self.phase_from is None or frame.context is None:
            return 0.0
        origin, zone = pd.Timestamp(datetime.fromisoformat(self.phase_from)), frame.context.timezone
        if origin.tzinfo is None:
            origin = origin.tz_localize(zone, ambiguous="NaT", nonexistent="NaT")
        if pd.isna(origin):
            raise InputError(
                f"{'.'.join(path)}.phase_from: the clocks change at {self.phase_from} in {zone}. "
                "Add its offset, as in +01:00."
            )
        return frame.context.start.timestamp() - origin.timestamp()
