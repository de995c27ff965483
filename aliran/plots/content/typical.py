"""One value for each place, over the whole record: what the map shows and the GeoJSON file holds."""

import numpy as np
import pandas as pd
import xarray as xr

from aliran.plots.content import estimates
from estimation.result import rows_by


def along_river(result: xr.Dataset, variable: str, estimator: str) -> pd.DataFrame:
    """For each saved position: `median`, `low`, `high`, `sd`, `below_zero` and any `breach_share`."""
    frame = _estimated(result, variable, estimator, "")
    frame["below_zero"] = estimates.below_zero(result, variable, estimator).any(axis=0) & (
        frame["median"] <= 0
    )
    if f"{variable}_breach_share" in result:
        frame["breach_share"] = result[f"{variable}_breach_share"].values
    return frame


def at_stations(result: xr.Dataset, variable: str, estimator: str) -> pd.DataFrame:
    """Likewise for each station, with its `readings`, their `median_reading` and `readings_in_breach`."""
    frame, observed = (
        _estimated(result, variable, estimator, "_station"),
        result[f"{variable}_observed"].values,
    )
    frame["readings"] = np.isfinite(observed).sum(axis=0)
    frame["median_reading"] = pd.DataFrame(observed).median().to_numpy()
    if (rows := rows_by(result, "compliance").get(variable)) is not None:
        own = rows[rows["period"] == "record"].set_index("station").reindex(result["station"].values)
        frame["breach_share"] = own["share"].to_numpy()
        frame["readings_in_breach"] = own["readings_in_breach"].to_numpy()
    return frame


def _estimated(result: xr.Dataset, variable: str, estimator: str, ending: str) -> pd.DataFrame:
    shown = estimates.profile(result, variable, estimator, ending)
    spread = estimates.median_over_time(
        result, result[f"{variable}{ending}_sd"].sel(estimator=estimator).values
    )
    return pd.DataFrame({"median": shown.median, "low": shown.low, "high": shown.high, "sd": spread})
