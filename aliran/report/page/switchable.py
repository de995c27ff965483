"""Layered figures, packed for the page's script, which shows their parts and fits them to the screen."""

import json
import re
import zlib
from base64 import b64encode
from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.collections import Collection
from matplotlib.figure import Figure

from aliran.plots.drawing.layers import SHOWN_FOR
from aliran.report.page.gallery import rendered

_PATH, _BEYOND_HUNDREDTHS = re.compile(r'<path d="[^"]*"'), re.compile(r"(?<=\.\d\d)\d+")


def drawing(
    figure: Figure, readout: Mapping[str, Any] | None = None, **choices: Sequence[str]
) -> dict[str, Any]:
    """A figure that the page shows for these choices, and what to tell under the pointer."""
    drawn = figure.findobj()
    layers = [artist for artist in drawn if artist in SHOWN_FOR and artist not in figure.axes]
    for name, artists in (("layer", layers), ("panel", figure.axes), ("legend", figure.legends)):
        for index, artist in enumerate(artists):
            artist.set_gid(f"{name}-{index}")
    for collection in (artist for artist in drawn if isinstance(artist, Collection)):
        # Otherwise a lone polygon is written as a marker, which the script would not stretch.
        collection.set_antialiased([True, True])
    width, height = 72 * figure.get_size_inches()
    boxes = [axes.get_position() for axes in figure.axes]
    return {
        "when": choices,
        "svg": _PATH.sub(lambda path: _BEYOND_HUNDREDTHS.sub("", path[0]), rendered(figure, "svg").decode()),
        "readout": readout,
        "layers": [SHOWN_FOR[artist] for artist in layers],
        "margins": [boxes[0].x0 * width, (1 - boxes[-1].x1) * width],
        "panels": [
            {
                "name": axes.get_label(),
                "when": SHOWN_FOR.get(axes, {}),
                "box": [box.x0 * width, (1 - box.y1) * height, box.width * width, box.height * height],
            }
            for axes, box in zip(figure.axes, boxes, strict=True)
        ],
    }


def packed(drawings: Sequence[Mapping[str, Any]]) -> str:
    text = json.dumps(drawings, separators=(",", ":"), allow_nan=False)
    return b64encode(zlib.compress(text.encode(), 4)).decode()
