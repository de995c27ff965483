"""The data of the views that the page's script draws, thinned to fit a fixed number of bytes."""

from base64 import b64encode
from io import BytesIO
from typing import Any

import numpy as np
import xarray as xr
from matplotlib import colormaps
from matplotlib.colors import to_hex, to_rgb
from matplotlib.dates import num2date
from PIL import Image

from aliran.plots import clock, keys, labels, palette, series
from aliran.plots.along_river import LANDMARKS, field_layers
from aliran.plots.at_stations import stations_in_order, usual_estimators
from estimation.result import get_table, variables
from sim.arrays import Array

_STATION_BYTES, _FIELD_BYTES, _READING_BYTES = 2_400_000, 1_000_000, 600_000
_BYTES_A_NUMBER = 2 * 4 / 3
_FEWEST_TIMES, _MOST_TIMES, _MOST_PLACES = 120, 1500, 400
_MISSING = 65535
_SHADES = 254


def live_data(result: xr.Dataset) -> dict[str, Any]:
    if not variables(result):
        return {}
    result = result.sel(station=stations_in_order(result))
    estimators = _estimators_that_fit(result)
    thinning = series.Thinning(result, int(np.clip(_times_that_fit(result, estimators), 2, _MOST_TIMES)))
    places = np.unique(np.linspace(0, result.sizes["x"] - 1, _MOST_PLACES).round().astype(int))
    landmarks = get_table(result, "landmarks")
    looks, start = palette.looks(result), clock.span(result)[0]
    return {
        "main": estimators.index(result.attrs["main_estimator"]),
        "compared": [estimators.index(name) for name in usual_estimators(result) if name in estimators],
        "estimators": [{"name": labels.estimator_name(name), **looks[name]._asdict()} for name in estimators],
        "stations": [
            {"name": labels.shortened(name, 80), "km": float(km), "place": labels.kilometre(km)}
            for name, km in zip(result["station"].values.tolist(), result["station_km"].values, strict=True)
        ],
        "landmarks": [
            {
                "name": labels.shortened(row["name"], 28),
                "km": row["km"],
                "sign": LANDMARKS.get(row["kind"], "●"),
            }
            for row in ([] if landmarks.empty else landmarks.sort_values("x_m").to_dict("records"))
        ],
        "km": result["km"].values[places].tolist(),
        "distanceAxis": labels.distance_axis(result),
        "time": _time_axis(result, thinning.day, start),
        "colours": {
            "ink": palette.INK,
            "rule": palette.RULE,
            "alert": palette.ALERT,
            "negative": palette.BELOW_ZERO,
        },
        "texts": {"marks": [text for text, _ in keys.MARKS.values()], "negative": keys.NEGATIVE_TEXT},
        "variables": [_variable(result, name, estimators, thinning, places) for name in variables(result)],
    }


def _estimators_that_fit(result: xr.Dataset) -> list[str]:
    choices = (result["estimator"].values.tolist(), usual_estimators(result))
    fitting = (names for names in choices if _times_that_fit(result, names) >= _FEWEST_TIMES)
    return next(fitting, [result.attrs["main_estimator"]])


def _times_that_fit(result: xr.Dataset, estimators: list[str]) -> float:
    curves = (
        len(variables(result))
        * max(result.sizes["station"], 1)
        * (len(series.Band._fields) * len(estimators) + 1)
    )
    return _STATION_BYTES / (_BYTES_A_NUMBER * curves)


def _time_axis(result: xr.Dataset, day: Array, start: float) -> dict[str, Any]:
    """Times are days from the start. They are spelled here, since a browser knows only its own zone well."""
    end, forecast = clock.span(result)[1], clock.forecast_day(result)
    return {
        "label": labels.time_axis(result),
        "zone": result.attrs["timezone"],
        "several": result.sizes["time"] > 1,
        "thinned": len(day) != result.sizes["time"],
        "end": end - start,
        "forecast": forecast and forecast - start,
        "days": (day - start).round(7).tolist(),
        "spelled": [f"{time:%Y-%m-%d %H:%M}" for time in num2date(day + 1e-6, labels.local_times(result).tz)],
        "ticks": [
            [[tick - start, text] for tick, text in clock.ticks(result, most).items()] for most in (5, 9)
        ],
    }


def _variable(
    result: xr.Dataset, variable: str, estimators: list[str], thinning: series.Thinning, places: Array
) -> dict[str, Any]:
    count = len(variables(result))
    most = _READING_BYTES / (3 * _BYTES_A_NUMBER * count * max(result.sizes["station"], 1))
    readings = series.readings(result, variable, int(np.clip(most, 2, _MOST_TIMES)))
    truth, true_profile = (
        series.station_truth(result, variable, thinning),
        series.true_profile(result, variable),
    )
    limits, start = series.limits(result, variable), clock.span(result)[0]
    cells = _FIELD_BYTES * 3 / 4 / (3 * count * len(estimators))
    raster = series.Raster(
        result, int(np.clip(np.sqrt(3 * cells), 2, 400)), int(np.clip(np.sqrt(cells / 3), 2, 200))
    )

    def estimate(estimator: str) -> dict[str, Any]:
        band = series.station_band(result, variable, estimator, thinning)
        profile = series.profile(result, variable, estimator)
        return {
            "profile": {name: _packed(values[places]) for name, values in profile._asdict().items()},
            "band": {name: _packed(values.T) for name, values in band._asdict().items()},
            "ranges": series.station_ranges(band, truth, readings, limits),
            "maps": [_map(layer) for layer in field_layers(result, variable, estimator, raster)],
        }

    return {
        "name": labels.shortened(labels.capital(labels.variable_name(result, variable)), 60),
        "label": labels.quantity(result, variable),
        "unit": labels.unit(result, variable),
        "limits": [limit._asdict() for limit in limits],
        "medians": np.transpose(series.median_readings(result, variable)).tolist(),
        "trueProfile": None if true_profile is None else _packed(true_profile[places]),
        "truth": None if truth is None else _packed(truth.T),
        "readings": [
            [_packed(values) for values in (day - start, value, mark)] for day, value, mark in readings
        ],
        "estimates": [estimate(estimator) for estimator in estimators],
    }


def _packed(values: Array) -> dict[str, Any]:
    """Numbers as 16 bits each, in steps from the lowest. Where all are alike, only their count."""
    values = np.ravel(values).astype(float)
    finite = np.isfinite(values)
    low, high = (values[finite].min(), values[finite].max()) if finite.any() else (0.0, 0.0)
    step = (high - low) / (_MISSING - 1)
    codes = np.where(finite, np.round((values - low) / (step or 1.0)), _MISSING).astype("<u2")
    return {
        "low": low,
        "step": step,
        "count": len(codes),
        "codes": b64encode(codes.tobytes()).decode() * int(codes.any()),
    }


def _map(layer: series.Layer) -> dict[str, Any]:
    (low, high), shades = layer.scale, colormaps[layer.colours](np.linspace(0, 1, _SHADES))[:, :3]
    codes = np.round((layer.values - low) / (high - low) * (_SHADES - 1)).clip(0, _SHADES - 1)
    codes = np.where(layer.below_zero, _SHADES, np.where(np.isfinite(codes), codes, _SHADES + 1))
    image, png = Image.fromarray(codes[::-1].astype(np.uint8)), BytesIO()
    colours = np.vstack([shades, to_rgb(palette.BELOW_ZERO), to_rgb("white")])
    image.putpalette(np.round(255 * colours).astype(np.uint8).tobytes())
    image.save(png, "png", compress_level=3)
    return {
        "title": layer.title,
        "label": layer.label,
        "scale": layer.scale,
        "shades": [to_hex(shade) for shade in shades[np.linspace(0, _SHADES - 1, 9).astype(int)]],
        "negative": bool(layer.below_zero.any()),
        "image": f"data:image/png;base64,{b64encode(png.getvalue()).decode()}",
    }
