"""The estimates and the readings at each station."""

import pandas as pd
import xarray as xr

from aliran import plots
from aliran.plots.charts.stations import MOST_POINTS
from aliran.plots.content import estimates, labels, positions
from aliran.report.page.blocks import COUNT, Block, Column, figures, group, table
from aliran.report.page.gallery import Gallery
from aliran.report.sections.river import log_remark, zero_remark
from aliran.report.views import stations_view
from estimation.result import variables
from sim.quantities import number

_PANELS_A_SHEET = 15
_BAND = (
    "The band is the uncertainty of the river's own value, so readings, which have an error of their own, "
    "scatter more widely. A very wide band runs off its panel. "
)


def at_stations(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    names = positions.stations_in_order(result)
    if not names:
        return []
    sheets = [names[start : start + _PANELS_A_SHEET] for start in range(0, len(names), _PANELS_A_SHEET)]
    how = _BAND * estimates.has_band(result) + f"Each panel has its own scale.{zero_remark(result)}"
    if result.sizes["time"] > MOST_POINTS:
        how += " Where times crowd, each short stretch shows only its lowest and highest values."
    stills = [
        gallery.add(
            f"stations-{variable}{f'-{place}' if len(sheets) > 1 else ''}",
            plots.stations(result, variable, sheet),
            f"{labels.variable_title(result, variable)} at the stations. {how}{log_remark(result, variable)}",
        )
        for place, sheet in enumerate(sheets, 1)
        for variable in variables(result)
    ]
    caption = f"Choose a panel to enlarge it. {how}{log_remark(result)}"
    return [
        stations_view(result, caption, stills),
        group(
            "The readings at each station", *(_readings(result, v) for v in variables(result)), folded=True
        ),
        "The predictions that were asked for are in predictions.csv." * ("predictions_river" in result),
    ]


def _readings(result: xr.Dataset, variable: str) -> Block:
    values = result[f"{variable}_observed"].to_pandas()
    if not values.notna().any(axis=None):
        return None
    plain = values.where(result[f"{variable}_flag"].values == 0)
    frame = pd.DataFrame(
        {
            "station": values.columns,
            "km": positions.of_stations(result),
            "n": values.count(),
            "bounds": values.count() - plain.count(),
            "surprising": result[f"{variable}_surprising"].sum("time").values,
            "low": plain.min(),
            "median": values.median(),
            "high": plain.max(),
        }
    )
    columns = {
        "station": Column("Station"),
        "km": figures("km", "{:g}".format),
        "n": figures("Readings", COUNT),
        "bounds": figures("Given as a limit", COUNT),
        "surprising": figures("Surprising", COUNT),
        "low": figures("Lowest", number),
        "median": figures("Median", number),
        "high": figures("Highest", number),
    }
    caption = (
        f"{labels.quantity(result, variable)}. In the median, a non-detect counts at its limit. "
        "A surprising one was over four standard deviations from the forecast, and was still used."
    )
    return table(frame.loc[positions.stations_in_order(result)], columns, caption)
