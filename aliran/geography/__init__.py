"""River networks from tables and GIS files, and stations placed on them."""

from aliran.geography.network import Network, holds_lines, listed_network, read_network
from aliran.geography.options import NetworkOptions, OptionNeeded
from aliran.geography.snapping import Placed, place
from aliran.geography.stations import read_stations

__all__ = [
    "Network",
    "NetworkOptions",
    "OptionNeeded",
    "Placed",
    "holds_lines",
    "listed_network",
    "place",
    "read_network",
    "read_stations",
]
