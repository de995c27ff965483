"""From a network's file and the scenario's keys to the reaches, flows and zones that `sim` takes."""

from collections.abc import Iterator, Sequence
from dataclasses import is_dataclass, replace
from typing import Any

import numpy as np

from aliran.errors import InputError
from aliran.geography import Network
from aliran.physics.channel import Headwater, ReachDefaults
from aliran.physics.wording import say
from aliran.settings import blamed_on
from sim import river

_SIZES = ("velocity_m_per_s", "width_m", "area_m2")
_GEOMETRY = ("depth_m", "rated_discharge_m3_per_s", "velocity_exponent", "depth_exponent")
_MANNING = ("manning_n", "side_slope")


def reaches_of(network: Network, defaults: ReachDefaults) -> Iterator[river.Reach]:
    """A row's own way to state its channel replaces that of the defaults."""
    usual = defaults.model_dump(exclude_defaults=True)
    for name, length_m in zip(network.topology.names, network.topology.lengths_m, strict=True):
        own: dict[str, Any] = dict(network.rows.get(name, {}))
        replaced = _SIZES * any(key in own for key in _SIZES)
        replaced += _GEOMETRY * ("manning_n" in own) + _MANNING * ("depth_m" in own)
        keys = {key: value for key, value in usual.items() if key not in replaced} | own
        try:
            yield river.Reach(name=say("network_reach", name=name), length_m=length_m, **keys)
        except ValueError as error:
            raise InputError(
                f"model.network: {error} What all reaches share can go under model.reach_defaults, as in "
                "{depth_m: 1, velocity_m_per_s: 0.3}."
            ) from error


def natural_flow(network: Network, headwaters: Sequence[Headwater]) -> float:
    """Where the scenario gives none: what the file's own discharges add, apart from listed headwaters'."""
    topology = network.topology
    if network.gain_unit != "m3/s":
        return 0.0
    with blamed_on(("model", "headwaters")):
        own = [topology.index(each.reach) for each in headwaters if each.discharge_m3_per_s is not None]
    return float(np.delete(topology.added, own).sum())


def in_order_of_x(described: Any, network: Network) -> Any:
    """A list of rates, at any depth of a description, follows the rows of the file."""
    if isinstance(described, dict):
        return {name: in_order_of_x(inner, network) for name, inner in described.items()}
    if is_dataclass(described) and not isinstance(described, type | river.UncertainLoad):
        return replace(described, **in_order_of_x(vars(described), network))
    if not isinstance(described, list) or len(described) != len(network.rows):
        return described
    by_name = dict(zip(network.rows, described, strict=True))
    return [by_name[name] for name in network.topology.names]
