"""The file's place, clock, weather and heat budget."""

from typing import Any

from aliran.qual2k.records import Case
from aliran.qual2k.waters import by_hour, one_or_each, short

_SOLAR = {"Bras": "bras", "Ryan-Stolzenbach": "ryan_stolzenbach", "Observed": None}
_LONGWAVE = ("Brunt", "Brutsaert", "Koberg", "Satterlund", "Idso-Jackson", "Swinbank", "Idso 1", "Idso 2")
_WIND = ("Brady-Graves-Geyer", "Adams 1", "Adams 2")
_HOURLY = {
    "air_temperature": "air_temperature_c",
    "dew_point": "dew_point_c",
    "wind": "wind_m_per_s",
    "cloud": "cloud_share",
    "shade": "shade_share",
}
_CALORIE_PER_S_CM = 418.4
"""In W/m."""


def clock_h(case: Case) -> float:
    """How far the file's hours are ahead of UTC."""
    hours = case.values["time_zone"] + case.values["daylight_saving"]
    if not -12 <= hours <= 14:
        raise case.error(
            case.lines["time_zone"],
            f"expected a time zone from -12 to 14 hours, with daylight saving, but found {hours:g}. Mend it.",
        )
    return hours


def timezone(case: Case) -> str:
    hours, minutes = divmod(round(abs(clock_h(case)) * 60), 60)
    return f"{'-' if clock_h(case) < 0 else '+'}{hours:02}:{minutes:02}"


def position(case: Case) -> tuple[float, float]:
    """Degrees north and east, of the middle reach. The file counts west, and each part has its own sign."""
    values = case.reaches[len(case.reaches) // 2].values
    north, west = (
        values.get(name, 0) + values.get(f"{name}_minutes", 0) / 60 + values.get(f"{name}_seconds", 0) / 3600
        for name in ("latitude", "longitude")
    )
    return north, (180 - west) % 360 - 180


def weather(case: Case) -> dict[str, Any]:
    north, east = position(case)
    keys: dict[str, Any] = {"latitude": short(north), "longitude": short(east)}
    keys |= {key: _hourly(case, name) for name, key in _HOURLY.items()}
    if not (formula := case.choice("solar_formula", _SOLAR)):
        if not case.is_kw:
            raise case.error(case.lines["solar_formula"], "expected Bras or Ryan-Stolzenbach. Mend it.")
        return keys | {"solar_w_per_m2": _hourly(case, "solar")}
    clearness = "turbidity" if formula == "bras" else "transmission"
    keys |= {"solar_formula": formula, clearness: short(case.values[clearness])}
    return keys | {"cloud_solar_factor": short(case.values.get("solar_cloud", 0.65))}


def heat(case: Case) -> dict[str, Any]:
    values = case.values
    keys: dict[str, Any] = {
        "longwave_formula": case.choice("longwave_formula", _by_word(_LONGWAVE)),
        "cloud_longwave_factor": short(values.get("longwave_cloud", 0.17)),
        "wind_formula": case.choice("wind_function", _by_word(_WIND)),
    }
    if keys["longwave_formula"] == "brutsaert":
        keys["brutsaert_factor"] = short(values.get("brutsaert", 1.24))
    bed = {"sky_opening": 1.0, **values}
    if not case.is_kw:
        bed["bed_conductivity"] = (
            values["bed_diffusivity"] * values["bed_density"] * values["bed_specific_heat"]
        )
    for key, name, scale in (
        ("sky_share", "sky_opening", 1.0),
        ("bed_conductivity_w_per_m_per_c", "bed_conductivity", _CALORIE_PER_S_CM),
        ("bed_diffusivity_m2_per_s", "bed_diffusivity", 1e-4),
        ("bed_thickness_m", "bed_thickness", 0.01),
    ):
        keys[key] = one_or_each(
            [reach.values.get(name, bed.get(name, 0.0)) * scale for reach in case.reaches]
        )
    if not keys["bed_conductivity_w_per_m_per_c"]:
        del keys["bed_diffusivity_m2_per_s"], keys["bed_thickness_m"]
    return keys


def _hourly(case: Case, name: str) -> Any:
    return one_or_each([by_hour(reach.weather[name]) for reach in case.reaches])


def _by_word(words: tuple[str, ...]) -> dict[str, str]:
    return {word: word.lower().replace("-", "_").replace(" ", "_") for word in words}
