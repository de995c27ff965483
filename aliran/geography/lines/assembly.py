"""A file's lines to named reaches."""

from collections import defaultdict
from pathlib import Path

import pyproj

from aliran.geography.columns import Columns
from aliran.geography.lines.opening import open_lines
from aliran.geography.links import has_links, links_from_columns
from aliran.geography.options import NetworkOptions
from aliran.geography.reaches import Reaches
from aliran.geography.wording import Log


def reaches_of_lines(path: Path, options: NetworkOptions, log: Log) -> Reaches:
    table, parts = open_lines(path, options, log)
    columns = Columns(table, options, log, of_lines=True)
    unique = [
        one for one in map(columns.names, columns.headers("id", "name")) if len({*one.values()}) == len(one)
    ]
    names = unique[0] if unique else {row: f"line {row}" for row in parts}
    lines = {names[row]: own[0] for row, own in parts.items()}
    leaving = defaultdict(list)
    for name, line in lines.items():
        leaving[tuple(line[0].round(6))].append(name)
    by_ends = {name: leaving[tuple(line[-1].round(6))] for name, line in lines.items()}
    below = links_from_columns(columns, names) if has_links(columns) else by_ends
    lengths = {name: pyproj.Geod(ellps="WGS84").line_length(*line.T) for name, line in lines.items()}
    return Reaches(columns, {name: [row] for row, name in names.items()}, below, lengths, lines)
