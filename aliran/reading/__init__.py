"""Analysts' files, as they are, to the tidy table."""

from aliran.reading.cells.degrees import coordinate_columns, read_coordinates
from aliran.reading.cells.stations import Stations
from aliran.reading.cells.zones import users_zone
from aliran.reading.meanings import column_roles, own_variables
from aliran.reading.observations import Observations, read_observations
from aliran.reading.options import ReadOptions
from aliran.reading.plain_tables import parse_numbers, parse_times, read_table
from aliran.reading.tidy import write_tidy
from aliran.reading.vocabulary import unit_of

__all__ = [
    "Observations",
    "ReadOptions",
    "Stations",
    "column_roles",
    "coordinate_columns",
    "own_variables",
    "parse_numbers",
    "parse_times",
    "read_coordinates",
    "read_observations",
    "read_table",
    "unit_of",
    "users_zone",
    "write_tidy",
]
