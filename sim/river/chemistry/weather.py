"""The weather over a river, and the sunlight that enters its water."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Annotated, Literal, TypeAlias

import numpy as np

from sim.arrays import Array
from sim.parameters import ASSUMED, SHARE, Bounds, Parameter
from sim.river.chemistry.cells import means
from sim.series import Forcing
from sim.units import DAY_S

QUAL2KW = "As in QUAL2Kw's example of Boulder Creek"
LANGLEY_PER_DAY = 41_840 / DAY_S
"""In W/m2."""
_SOLAR_CONSTANT_W_PER_M2 = 1367.0
_AIR = Bounds(ge=-70, le=60)
_CLOUD_CLASSES = [0.1, 0.5, 0.9]
_REFLECTION = np.array([(1.18, -0.77), (2.2, -0.97), (0.95, -0.75), (0.35, -0.45)])
"""Anderson's factor and power of the sun's height in degrees, from a clear to an overcast sky."""

Local: TypeAlias = Forcing | Sequence[Forcing]
"""For the whole river, or for each reach."""


@dataclass(frozen=True, kw_only=True)
class Weather:
    """The sun and the air. Each quantity is a number or a series, or a list with one for each reach."""

    latitude: Annotated[float, Parameter("In degrees north.", "", Bounds(ge=-90, le=90))]
    longitude: Annotated[float, Parameter("In degrees east.", "", Bounds(ge=-360, le=360))]
    start: Annotated[datetime, Parameter("The moment of time 0; in UTC unless it has a zone.")]
    air_temperature_c: Annotated[Local, Parameter("That of the air.", "degC", _AIR, source=ASSUMED)] = 20.0
    dew_point_c: Annotated[Local, Parameter("The air's dew point.", "degC", _AIR, source=ASSUMED)] = 15.0
    wind_m_per_s: Annotated[Local, Parameter("The wind at 7 m.", "m/s", Bounds(ge=0, le=80))] = 0.0
    cloud_share: Annotated[Local, Parameter("The share of the sky that is clouded.", bounds=SHARE)] = 0.0
    shade_share: Annotated[
        Local, Parameter("The share of the sun that banks and trees block.", "", SHARE)
    ] = 0.0
    solar_w_per_m2: Annotated[
        Local | None,
        Parameter(
            "The measured sunlight, before shade and reflection. By default it is computed.",
            "W/m2",
            Bounds(ge=0, le=1500),
        ),
    ] = None
    solar_formula: Annotated[
        Literal["bras", "ryan_stolzenbach"], Parameter("For the light of a clear sky.", source=QUAL2KW)
    ] = "bras"
    turbidity: Annotated[
        float,
        Parameter("For `bras`: 2 in clear air, 5 in smog.", "", Bounds(ge=0, le=10), source="Clear air"),
    ] = 2.0
    transmission: Annotated[
        float, Parameter("For `ryan_stolzenbach`: 0.7 to 0.91.", bounds=SHARE, source=QUAL2KW)
    ] = 0.8
    cloud_solar_factor: Annotated[
        float, Parameter("The share of sunlight that full cloud takes.", bounds=SHARE, source=QUAL2KW)
    ] = 0.65

    def sun(self, times_s: Array) -> tuple[Array, Array]:
        """Its height in degrees, and its strength above the air in W/m2, by Spencer's series."""
        start = self.start.astimezone(UTC).replace(tzinfo=None) if self.start.tzinfo else self.start
        days = ((start - datetime(start.year, 1, 1)).total_seconds() + times_s) / DAY_S
        angles = np.multiply.outer(2 * np.pi * (days - 0.5) / 365.2422, np.arange(4))
        cos, sin = np.cos(angles), np.sin(angles)
        declination = cos @ [0.006918, -0.399912, -0.006758, -0.002697] + sin @ [
            0,
            0.070257,
            0.000907,
            0.00148,
        ]
        ahead = cos @ [0.000075, 0.001868, -0.014615, 0] + sin @ [0, -0.032077, -0.040849, 0]
        nearness = cos @ [1.00011, 0.034221, 0.000719, 0] + sin @ [0, 0.00128, 0.000077, 0]
        hour, north = 2 * np.pi * (days - 0.5) + np.radians(self.longitude) + ahead, np.radians(self.latitude)
        sine = np.sin(north) * np.sin(declination) + np.cos(north) * np.cos(declination) * np.cos(hour)
        return np.degrees(np.arcsin(sine.clip(-1, 1))), _SOLAR_CONSTANT_W_PER_M2 * nearness

    def sunlight(self, altitude_m: float, starts_s: Array, ends_s: Array) -> Array:
        """The W/m2 that enter the water, as steps by reaches, or by one for all."""
        degrees, strength = (each[:, None] for each in self.sun((starts_s + ends_s) / 2))
        height, cloud = np.maximum(degrees, 1e-9), means(self.cloud_share, starts_s, ends_s)
        if self.solar_w_per_m2 is None:
            arriving = (
                strength * self._clear_share(height, altitude_m) * (1 - self.cloud_solar_factor * cloud**2)
            )
        else:
            arriving = means(self.solar_w_per_m2, starts_s, ends_s)
        factor, power = np.moveaxis(_REFLECTION[np.digitize(cloud, _CLOUD_CLASSES)], -1, 0)
        reflected = np.minimum(factor * height**power, 1)
        return arriving * (1 - means(self.shade_share, starts_s, ends_s)) * (1 - reflected)

    def _clear_share(self, height: Array, altitude_m: float) -> Array:
        sine = np.sin(np.radians(height))
        air_mass = 1 / (sine + 0.15 * (height + 3.885) ** -1.253)
        if self.solar_formula == "bras":
            return sine * np.exp(-self.turbidity * (0.128 - 0.054 * np.log10(air_mass)) * air_mass)
        return sine * self.transmission ** (air_mass * (1 - 0.0065 * altitude_m / 288) ** 5.256)
