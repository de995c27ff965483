"""A network: its map, the paths that the charts follow, and its reaches."""

from collections.abc import Callable

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from aliran.plots.charts.river_map import VariableMaps
from aliran.plots.content import labels, paths
from aliran.plots.content.readings import needs_logarithms
from aliran.plots.drawing.ground import Ground
from aliran.report.map_view import map_view
from aliran.report.page.blocks import Block, Column, figures, group, table
from aliran.report.page.gallery import Gallery
from aliran.report.phrases import MANY_VARIABLES, PLACE, STATION, counted
from estimation.result import get_table, network_of, variables
from sim.quantities import number, percent
from sim.topology import Topology

_HOW = "A wider line carries more water. The colours leave out rare extremes."
_SCHEMATIC = (
    " The network has no coordinates, so this is a schematic: each branch has a row, and water runs to the "
    "right. A dashed link has no length, and an arm that joins its river again is stretched to fit."
)


def network_map(result: xr.Dataset, gallery: Gallery) -> Block:
    if not (network := network_of(result)):
        return None
    ground, main = Ground(result, network), result.attrs["main_estimator"]
    shown = {variable: VariableMaps(result, variable, main) for variable in variables(result)}
    drawn = {(name, layer): own.figure(ground, layer) for name, own in shown.items() for layer in own.layers}
    how, stills = _HOW + _SCHEMATIC * (not ground.is_to_scale), []
    for (variable, layer), figure in drawn.items():
        name = f"map-{variable}" + f"-{layer}" * (layer != "estimate")
        if layer == "estimate" or len(shown) <= MANY_VARIABLES:
            stills.append(gallery.add(name, figure, f"{shown[variable].layers[layer].title}. {how}"))
        else:
            gallery.save(name, figure)
    logs = [labels.variable_name(result, name) for name in shown if needs_logarithms(result, name)]
    caption = f"The whole network. {how} Under the pointer, brackets hold the typical 95% band."
    caption += f" The scale is logarithmic for {labels.listed(logs)}." * bool(logs)
    return map_view(result, ground, shown, drawn, caption, stills)


def path_remark(result: xr.Dataset, through: paths.Through = None) -> str:
    """For the caption of a chart along the river."""
    path = paths.path_of(result, through)
    if not (path and path.network.is_branched):
        return ""
    count = np.isfinite(path.along_m(result["station_x"].values)).sum()
    text = f" It follows {path.course}, with {count} of the {counted(result.sizes['station'], 'station')}."
    if (junctions := len(list(path.junctions()))) > paths.MOST_MARKED:
        text += f" Of {junctions} confluences and splits, the {paths.MOST_MARKED} largest are marked."
    return text


def along_paths(
    result: xr.Dataset,
    gallery: Gallery,
    chart: Callable[..., Figure],
    variable: str,
    caption: str,
    also: str | None,
) -> list[Block]:
    """A chart along the usual path, and one more if that misses the reach `also`."""
    usual, chosen = paths.path_of(result), dict[str, paths.Through]({"": None})
    if usual and also and usual.network.index(also) not in usual.reaches:
        chosen[f"-{also}"] = [also]
    caption = caption.format(labels.variable_name(result, variable))
    return [
        gallery.add(
            f"{chart.__name__}-{variable}{ending}",
            chart(result, variable, through),
            caption + path_remark(result, through),
        )
        for ending, through in chosen.items()
    ]


def reach_list(result: xr.Dataset) -> Block:
    if not (network := network_of(result)):
        return None
    rows = get_table(result, "reaches")
    rows["share"] = rows["share"].where(rows["share"] < 1)
    rows["downstream"] = rows["downstream"].replace("", "(an outlet)")
    rows["size"] /= rows["size"].max() or 1
    columns = {
        "name": Column("Reach"),
        "downstream": Column("Flows into"),
        "length_km": figures("Length, km", number),
        "share": figures("Share at its split", percent),
        "size": figures("Water, of the largest reach's", percent),
    }
    caption = "Stem by stem, the main one first. Kilometres count from the top of each reach."
    moves = {"station": STATION, **PLACE, "moved_m": figures("Moved, m", "{:,.0f}".format)}
    snapped = get_table(result, "snapping")
    moved = table(snapped, moves, "From its coordinates to the river's line.") if len(snapped) else None
    return group(
        "The network",
        _summary(network),
        group("How far each station was moved", moved, folded=True),
        group("The reaches", table(rows, columns, caption), folded=True),
    )


def _summary(network: Topology) -> str:
    last = ~np.isin(network.bottoms, network.tops)
    counts = {
        "source": network.is_headwater.sum(),
        "confluence": (np.bincount(network.bottoms[~last]) > 1).sum(),
        "split": (np.bincount(network.tops) > 1).sum(),
        "outlet": len(set(network.bottoms[last])),
    }
    parts = [counted(count, thing) if count else f"no {thing}" for thing, count in counts.items()]
    main = paths.Path(network, [])
    text = (
        f"The network has {extent(network.length_m / 1000, len(network.names))}, with {labels.listed(parts)}."
    )
    if network.is_branched:
        text += f" {labels.capital(main.course)}, is {main.edges_m[-1] / 1000:.4g} km long."
    return text


def extent(length_km: float, reaches: int) -> str:
    return f"{float(f'{length_km:.4g}'):,g} km in {reaches:,} {'reach' if reaches == 1 else 'reaches'}"
