"""One colour for each estimator, from Okabe and Ito's set for readers with colour blindness."""

from collections.abc import Iterable
from itertools import cycle
from typing import NamedTuple

import numpy as np
import xarray as xr
from matplotlib import colormaps
from matplotlib.colors import LinearSegmentedColormap, ListedColormap, to_hex, to_rgb

from aliran.comparison import members_of, method_of, order_of

INK, MUTED, RULE = "#1c2430", "#5b6472", "#e3e6ea"
ALERT = "#d55e00"
BELOW_ZERO = "#ff7fbf"
FIELD_COLOURS, SPREAD_COLOURS = "viridis", "Purples"
BREACH_COLOURS = LinearSegmentedColormap.from_list("breach", ["#f3f6f9", "#f6c38f", "#c65300"])
NO_VALUE = "#dcdfe4"
# A thin line on white paper needs a darker end than a filled field does.
LINE_COLOURS = {
    "estimate": ListedColormap(colormaps[FIELD_COLOURS](np.linspace(0, 0.96, 256))),
    "uncertainty": LinearSegmentedColormap.from_list("spread", ["#bfe0ea", "#8c96c6", "#88419d", "#3d003b"]),
    "breach": LinearSegmentedColormap.from_list("breach", ["#a9c3d6", "#f2b35e", "#d55e00", "#8c1d04"]),
}
# Paul Tol's muted and light sets, so that no source is taken for an estimator.
SOURCE_COLOURS = (
    *("#88ccee", "#cc6677", "#ddcc77", "#332288", "#44aa99", "#882255", "#999933", "#117733"),
    *("#ffaabb", "#aa4499", "#ee8866", "#bbcc33", "#77aadd"),
)
_OTHER_COLOURS = ("#5e3c99", "#882255", "#999933", "#44aa99", "#aa4499", "#117733")
_DASHES = ((), (4, 1.5), (1.2, 1.2), (5, 1.5, 1.2, 1.5))


class Look(NamedTuple):
    colour: str
    marker: str
    dashes: tuple[float, ...] = ()


LOOKS = {
    "open_loop": Look("#7d8590", "X"),
    "full": Look("#009e73", "o"),
    "smoother": Look("#0072b2", "o"),
    "ensemble": Look("#332288", "*"),
    "bt": Look("#e69f00", "s"),
    "spa": Look("#cc79a7", "^"),
    "lmi": Look("#56b4e9", "D"),
    "hankel": Look("#8c6d31", "v"),
}
BASELINE = Look("#c3c8cf", "o")


def looks(result: xr.Dataset) -> dict[str, Look]:
    """By estimator or reduced system."""
    return looks_of(str(name) for key in ("estimator", "system") for name in result.indexes.get(key, ()))


def looks_of(names: Iterable[str]) -> dict[str, Look]:
    """A method's orders share its hue; the lower ones are darker, and dashed."""
    names = list(dict.fromkeys(names))
    others = (name for name in names if method_of(name) not in LOOKS)
    found = LOOKS | {name: Look(colour, "P") for name, colour in zip(others, cycle(_OTHER_COLOURS))}
    found |= {name: LOOKS["ensemble"] for name in names if members_of(name)}
    reduced = sorted(filter(order_of, names), key=order_of, reverse=True)
    for method, look in LOOKS.items():
        own = [name for name in reduced if method_of(name) == method]
        for rank, name in enumerate(own):
            shade = 1 - 0.45 * rank / max(len(own) - 1, 2)
            colour = to_hex(tuple(shade * np.array(to_rgb(look.colour))))
            found[name] = Look(colour, look.marker, _DASHES[rank % len(_DASHES)])
    return found
