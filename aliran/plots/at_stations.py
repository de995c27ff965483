"""A panel for each station: its readings, and the estimates through time."""

from collections.abc import Sequence
from math import ceil
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from aliran.plots import clock, keys, labels, series
from aliran.plots.palette import ALERT, MUTED, looks, method_of, order_of
from aliran.plots.sheet import Margins, pick, sheet, styled
from estimation.result import variables
from sim.quantities import number

MOST_TIMES, _MOST_READINGS = 400, 400


def stations_in_order(result: xr.Dataset) -> list[str]:
    if "station" not in result.coords:
        return []
    return [
        str(name) for name in result["station"].values[np.argsort(result["station_x"].values, kind="stable")]
    ]


def usual_estimators(result: xr.Dataset) -> list[str]:
    """The main estimator, the full filter, and each method's highest order."""
    names = [str(name) for name in result["estimator"].values if order_of(name)]
    highest = {method_of(name): name for name in sorted(names, key=order_of)}
    return list(
        dict.fromkeys(
            [result.attrs["main_estimator"], *{"full"} & set(result["estimator"].values), *highest.values()]
        )
    )


@styled
def stations(
    result: xr.Dataset,
    variable: str | None = None,
    names: Sequence[str] | str | None = None,
    estimators: Sequence[str] | str | None = None,
) -> Figure:
    """A panel for each station, or for those named. The first estimator is drawn with its 95% band.

    By default these are the main estimator, the full filter and each reduction method's highest order.
    """
    variable = pick("variable", variable, variables(result))
    known = stations_in_order(result)
    wanted = [pick("station", name, known) for name in _as_list(names) or known or [""]]
    shown = [
        series.chosen_estimator(result, name) for name in _as_list(estimators) or usual_estimators(result)
    ]
    columns = 1 if len(wanted) <= 2 else 2 if len(wanted) <= 4 else 3
    drawing = _Drawing(result.sel(station=wanted), variable, shown, columns)
    heights = [(2.4, 1.7, 1.3)[columns - 1]] * ceil(len(wanted) / columns)
    margins = Margins(left=0.8, top=0.3, across=0.45, between=0.36)
    figure, panels = sheet(
        result.attrs["synthetic"], heights, margins, drawing.legend(), columns=columns, panels=len(wanted)
    )
    ticks = clock.ticks(result, (10, 6, 5)[columns - 1])
    for index, axes in enumerate(panels):
        drawing.panel(axes, index)
        clock.mark(axes.xaxis, ticks, labelled=index + columns >= len(panels))
    figure.supxlabel(labels.time_axis(result), y=0.08 / figure.get_figheight(), size=9)
    figure.supylabel(labels.literal(labels.quantity(result, variable), 40), x=0.012, size=9)
    return figure


def _as_list(names: Sequence[str] | str | None) -> list[str]:
    return [names] if isinstance(names, str) else list(dict.fromkeys([] if names is None else names))


class _Drawing:
    def __init__(self, result: xr.Dataset, variable: str, estimators: list[str], columns: int) -> None:
        self.result, self.columns, self.looks = result, columns, looks(result)
        thinning = series.Thinning(result, MOST_TIMES * 3 // columns)
        self.day, self.main = thinning.day, estimators[0]
        self.bands = {name: series.station_band(result, variable, name, thinning) for name in estimators}
        self.truth = series.station_truth(result, variable, thinning)
        self.readings = series.readings(result, variable, _MOST_READINGS * 3 // columns)
        self.limits = series.limits(result, variable)
        self.ranges = series.station_ranges(self.bands[self.main], self.truth, self.readings, self.limits)

    def _off_scale(self, index: int) -> np.ndarray:
        value = self.readings[index].value
        return value != value.clip(*self.ranges[index])

    def legend(self) -> dict[str, Any]:
        legend: dict[str, Any] = {
            f"{labels.estimator_name(self.main)}, 95% band": keys.band_key(self.looks[self.main])
        }
        for name in list(self.bands)[1:]:
            legend[labels.estimator_name(name)] = keys.key(keys.line(self.looks[name]))
        if self.truth is not None:
            legend["synthetic truth"] = keys.key(keys.TRUTH)
        present = {mark for each in self.readings for mark in np.unique(each.mark)}
        legend |= {text: keys.key(style) for mark, (text, style) in keys.MARKS.items() if mark in present}
        if any(self._off_scale(index).any() for index in range(len(self.readings))):
            legend["reading beyond the axis"] = keys.key(keys.OFF_SCALE)
        legend |= {limit.text: keys.key(keys.LIMIT) for limit in self.limits}
        if clock.forecast_day(self.result):
            legend["start of the forecast"] = keys.key(keys.altered(keys.FORECAST, marker="|", ms=9, ls=""))
        if any(band.below_zero.any() for band in self.bands.values()):
            legend[keys.NEGATIVE_TEXT] = keys.key(keys.NEGATIVE)
        return legend

    def panel(self, axes: Axes, index: int) -> None:
        result, day, main = self.result, self.day, self.bands[self.main]
        axes.set(xlim=clock.span(result), ylim=self.ranges[index])
        keys.draw_band(axes, day, main.low[:, index], main.high[:, index], self.looks[self.main])
        if self.truth is not None:
            axes.plot(day, self.truth[:, index], **keys.altered(keys.TRUTH, linewidth=0.6))
        for name, band in reversed(self.bands.items()):
            axes.plot(
                day, band.mean[:, index], **keys.line(self.looks[name], 1.1 if name == self.main else 0.7)
            )
            keys.draw_negatives(axes, day, band.below_zero[:, index])
        for limit in self.limits:
            axes.axhline(limit.value, **keys.LIMIT)
        if forecast := clock.forecast_day(result):
            axes.axvline(forecast, **keys.FORECAST)
        self._draw_readings(axes, index)
        axes.locator_params("y", nbins=4)
        axes.set_title(labels.literal(result["station"].values[index], 66 // self.columns))
        place: dict[str, Any] = {"transform": axes.transAxes, "ha": "right", "va": "bottom"}
        axes.text(1, 1.02, labels.kilometre(result["station_km"].values[index]), size=8, color=MUTED, **place)

    def _draw_readings(self, axes: Axes, index: int) -> None:
        day, value, mark = self.readings[index]
        for kind in np.unique(mark):
            small = (
                {"markersize": 2} if kind == series.Mark.PLAIN and len(day) > 30 * 3 / self.columns else {}
            )
            axes.plot(day[mark == kind], value[mark == kind], **keys.altered(keys.MARKS[kind][1], **small))
        if (beyond := self._off_scale(index)).any():
            axes.plot(day[beyond], value[beyond].clip(*self.ranges[index]), **keys.OFF_SCALE)
        if value.max(initial=-np.inf) > (top := self.ranges[index][1]):
            keys.write(axes, number(value.max()), (day[value.argmax()], top), (4, -2), va="top", color=ALERT)
