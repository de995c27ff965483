"""What variables, estimators and times are called, in the figures and on the page."""

import re
from collections.abc import Iterable

import pandas as pd
import xarray as xr

from aliran.comparison import is_fitted, order_of
from sim.quantities import plain_unit

SYNTHETIC = "Synthetic twin, not measurements"
_ESTIMATORS = {
    "open_loop": "model alone",
    "full": "full filter",
    "smoother": "smoother",
    "station_median": "station median",
    "median_plus_departure": "median plus departure",
    "median_times_ratio": "median times ratio",
    "line_in_time": "line in time",
    "model_plus_misfit": "model plus misfit",
    "flow_weighted_mix": "flow-weighted mix",
}
_SIGNS = {"m3": "m³", "degC": "°C", "uS": "µS", "ug/": "µg/"}
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")


def variable_name(result: xr.Dataset, variable: str) -> str:
    return str(result[variable].attrs["long_name"])


def unit(result: xr.Dataset, variable: str) -> str:
    return re.sub("|".join(_SIGNS), lambda sign: _SIGNS[sign[0]], plain_unit(result[variable].attrs["units"]))


def amount(result: xr.Dataset, variable: str, figure: str) -> str:
    """With the unit, if the variable has one."""
    return f"{figure} {unit(result, variable)}".rstrip()


def in_unit(result: xr.Dataset, variable: str, measure: str) -> str:
    """Such as `RMSE (mg/L)`."""
    return f"{measure} ({unit(result, variable)})".removesuffix(" ()")


def verb(result: xr.Dataset, variable: str, singular: str, plural: str) -> str:
    return plural if variable_name(result, variable).endswith(("solids", "coliforms")) else singular


def basis(result: xr.Dataset) -> str:
    """What the bands and the checks rest on."""
    return "the fit" if is_fitted(result) else "the model"


def variable_title(result: xr.Dataset, variable: str) -> str:
    return capital(variable_name(result, variable))


def quantity(result: xr.Dataset, variable: str) -> str:
    return in_unit(result, variable, variable_title(result, variable))


def estimator_name(estimator: str) -> str:
    return _ESTIMATORS.get(estimator, estimator)


def estimator_title(estimator: str) -> str:
    return capital(_ESTIMATORS[estimator]) if estimator in _ESTIMATORS else estimator


def the(estimator: str) -> str:
    if estimator in _ESTIMATORS:
        return f"the {_ESTIMATORS[estimator]}"
    return f"the filter {estimator}" if order_of(estimator) else f"the estimator “{estimator}”"


def source_name(source: str, kind: str, bare: bool) -> str:
    if kind != "unknown":
        return source
    return f"the stretch {source}" if bare else f"unknown load in {source}"


def title(result: xr.Dataset, variable: str, most: int = 36) -> str:
    return literal(variable_title(result, variable), most)


def time_axis(result: xr.Dataset) -> str:
    return f"Local time ({result.attrs['timezone']}), {period(result)}"


def local_times(result: xr.Dataset) -> pd.DatetimeIndex:
    return result.indexes["time"].tz_localize("UTC").tz_convert(result.attrs["timezone"])


def period(result: xr.Dataset) -> str:
    return interval(result, *local_times(result)[[0, -1]])


def interval(result: xr.Dataset, first: pd.Timestamp, last: pd.Timestamp) -> str:
    first, last = (time.tz_convert(result.attrs["timezone"]) for time in (first, last))
    if first == last:
        return moment(result, first)
    if first.date() == last.date():
        return f"{moment(result, first)} to {last:%H:%M}"
    year = f" {first.year}" * (first.year != last.year)
    return f"{first.day} {first:%b}{year} to {last.day} {last:%b %Y}"


def moment(result: xr.Dataset, time: pd.Timestamp) -> str:
    local = time.tz_convert(result.attrs["timezone"])
    return f"{local.day} {local:%b %Y, %H:%M}"


def capital(text: str) -> str:
    return text if text.startswith("pH") else text[:1].upper() + text[1:]


def listed(names: Iterable[str], most: int = 6) -> str:
    items = list(names)
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} others"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def shortened(text: str, most: int) -> str:
    """Both ends are kept, since names often differ only in a number at the end."""
    if len(text) <= most:
        return text
    tail = most // 3
    return f"{text[: most - tail - 1].rstrip()}…{text[-tail:].lstrip()}"


def literal(text: str, most: int = 80) -> str:
    """A user's text, so that matplotlib does not read it as mathematics."""
    return shortened(_UNPRINTABLE.sub(" ", str(text)), most).replace("$", r"\$")
