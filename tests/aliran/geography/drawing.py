"""Synthetic GIS files. Points are metres east and north of an origin in UTM 49S."""

import json

import numpy as np
import pyogrio
import pyproj
import shapely

ORIGIN = np.array([500_000, 9_190_000])
"""On the zone's central meridian, where a metre on the map is 1 / 0.9996 m on the ground."""
UTM_SCALE = 0.9996
Y = {"West": [(-3000, 4000), (0, 0)], "East": [(3000, 4000), (0, 0)], "Stem": [(0, 0), (0, -6000)]}
Y_BELOW = {"West": ["Stem"], "East": ["Stem"], "Stem": []}
_TO_DEGREES = pyproj.Transformer.from_crs(32749, 4326, always_xy=True)


def degrees(points):
    """Rows of longitude and latitude."""
    return np.column_stack(_TO_DEGREES.transform(*(np.array(points) + ORIGIN).T.tolist()))


def station(east, north, reach=None):
    ((longitude, latitude),) = degrees([(east, north)])
    return latitude, longitude, reach


def geojson(path, lines, **columns):
    """`lines` by name, or a list of them without names. A line may be a list of parts."""
    if isinstance(lines, dict):
        lines, columns = list(lines.values()), {"name": list(lines)} | columns
    features = [
        {
            "type": "Feature",
            "properties": {header: cells[row] for header, cells in columns.items()},
            "geometry": {"type": "MultiLineString", "coordinates": [degrees(part).tolist() for part in line]}
            if isinstance(line[0], list)
            else {"type": "LineString", "coordinates": degrees(line).tolist()},
        }
        for row, line in enumerate(lines)
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def gis(path, shapes, crs="EPSG:32749", columns=None, **options):
    """Shapes in the file's own units."""
    columns = columns or {}
    cells = [np.array(one, dtype=object if isinstance(one[0], str) else None) for one in columns.values()]
    kind = shapes[0].geom_type + " Z" * shapes[0].has_z
    pyogrio.raw.write(
        path, shapely.to_wkb(shapes), cells, list(columns), crs=crs, geometry_type=kind, **options
    )
    return path


def in_utm(lines):
    return [shapely.LineString(np.array(line) + ORIGIN) for line in lines.values()]


def below(network):
    topology = network.topology
    leaving = {}
    for name, (top, _) in sorted(zip(topology.names, topology.nodes, strict=True)):
        leaving.setdefault(top, []).append(name)
    return {
        name: leaving.get(bottom, [])
        for name, (_, bottom) in zip(topology.names, topology.nodes, strict=True)
    }


def by_name(network, attribute):
    return dict(zip(network.topology.names, getattr(network.topology, attribute), strict=True))


def noted(notes, code):
    """The texts of the notes with this code."""
    findings = [(note.text, note.text.arguments.get("finding", note.text)) for note in notes]
    return [str(text) for text, finding in findings if finding.code == f"geography.{code}"]
