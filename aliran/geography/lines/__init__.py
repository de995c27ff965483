"""Lines from a GIS file, to reaches. Only this folder needs the geospatial libraries."""

from aliran.geography.lines.assembly import reaches_of_lines

__all__ = ["reaches_of_lines"]
