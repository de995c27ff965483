"""Which variable, estimator or station a chart shows."""

from collections.abc import Iterable
from typing import Any

import xarray as xr

from aliran.comparison import highest_orders
from aliran.errors import InputError
from aliran.plots.content import labels


def pick(kind: str, asked: str | None, known: Iterable[Any]) -> str:
    """What was asked for, or else the first that the result has."""
    names = [str(name) for name in known]
    if not names:
        raise InputError(f"This result has no {kind} to draw.")
    if asked is not None and asked not in names:
        raise InputError(f"This result has no {kind} {asked!r}. It has {labels.listed(names, 20)}.")
    return names[0] if asked is None else asked


def pick_estimator(result: xr.Dataset, asked: str | None) -> str:
    return pick("estimator", asked or result.attrs["main_estimator"], result["estimator"].values)


def usual_estimators(result: xr.Dataset) -> list[str]:
    """The main estimator, then the others but for the model alone and each method's lower orders."""
    others = highest_orders(name for name in result["estimator"].values.tolist() if name != "open_loop")
    return list(dict.fromkeys([result.attrs["main_estimator"], *others]))
