"""Latitudes and longitudes as people type them: -7.308, 7,308 S or 7°18'30" LS."""

import re
from collections.abc import Iterable, Mapping

from aliran.reading.vocabulary import key, terms, words

_HEMISPHERES = {
    name: side
    for side, names in {
        ("latitude", 1): "n north lu utara norte",
        ("latitude", -1): "s south ls selatan sur",
        ("longitude", 1): "e east bt timur este",
        ("longitude", -1): "w west bb barat oeste",
    }.items()
    for name in names.split()
}
_AXES = {
    name: axis
    for axis, names in {
        "latitude": "latitude lat lintang latitud latitudine declatva ls lu",
        "longitude": "longitude lon long lng bujur longitud longitudine declongva bt bb",
        "both": "coordinates coordinate coords koordinat coordenadas latlon latlong gps",
    }.items()
    for name in names.split()
}
_FILLERS = frozenset(
    {"decimal", "dec", "deg", "degree", "degrees", "derajat", "dd", "dms", "wgs", "wgs84", "84", "nad83"}
    | {"station", "stasiun", "site", "titik", "garis", "lokasi", "monitoring", "location", "activity"}
    | {"measure", "sampling", "sample", "point", "x", "y", *_HEMISPHERES}
)
_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([-−–+])? ?{_PART}(?:(?: ?[°º˚⁰od:] ?| ){_PART}(?:(?: ?['’′‘`´m:] ?| ){_PART})?)? ?[°º˚⁰'’′‘`´\"”″“]*"
)
_SIDED = re.compile(r"([A-Za-z]*)[ .:]*(.*?) ?([A-Za-z]*)\.?")
_WITH_EXPONENT = re.compile(r"[-+]?\d(?:[.,]\d+)?[eE][-+]\d\d?")
_BETWEEN = re.compile(r" ?[;/\n] ?|, | ?, ?| ")


def coordinate_columns(headings: Iterable[str]) -> dict[str, str]:
    """The headings of `latitude` and `longitude`, or of `both` in one column, as far as there are any."""
    found: dict[str, str] = {}
    for heading in headings:
        tokens = words(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading))
        tokens = [key(heading)] if key(heading) in _AXES else tokens
        axes = {_AXES[token] for token in tokens if token in _AXES}
        if axes and all(token in _AXES or token in _FILLERS for token in tokens):
            single = axes - {"both"}
            found.setdefault(single.pop() if len(single) == 1 else "both", heading)
    if "latitude" in found and "longitude" in found:
        found.pop("both", None)
        return found
    return {"both": found["both"]} if "both" in found else found


def read_coordinates(headings: Mapping[str, str], cells: Mapping[str, str]) -> tuple[float, float] | None:
    """The latitude and longitude in a row's cells, both given by axis. ValueError says what is wrong."""
    cells = {axis: text for axis, text in cells.items() if key(text) and key(text) not in terms("missing")}
    if not cells:
        return None
    if "both" in cells:
        latitude, longitude = _pair(cells["both"], headings["both"])
    elif len(cells) == 1:
        raise ValueError(f"it has only a {next(iter(cells))}. Give both latitude and longitude.")
    else:
        latitude, longitude = (_on(axis, cells[axis], headings[axis]) for axis in ("latitude", "longitude"))
    if abs(latitude) > 90 or abs(longitude) > 180:
        swapped = abs(latitude) <= 180 and abs(longitude) <= 90
        raise ValueError(
            f"latitude {latitude:.10g} and longitude {longitude:.10g} are no place on earth. "
            + ("They seem to be swapped: exchange them." if swapped else "Give them in degrees, as -7.308.")
        )
    return latitude, longitude


def _angle(text: str) -> tuple[float, str] | None:
    """The degrees, and the axis if the text names a hemisphere."""
    if _WITH_EXPONENT.fullmatch(text):
        return float(text.replace(",", ".")), ""
    sided = _SIDED.fullmatch(text.strip().lstrip("'"))
    angle = sided and _ANGLE.fullmatch(sided[2])
    if not sided or not angle or (side := (sided[1] + sided[3]).lower()) not in {"", *_HEMISPHERES}:
        return None
    parts = [float(part.replace(",", ".")) for part in angle.groups()[1:] if part]
    if any(part > 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        return None
    axis, sign = _HEMISPHERES.get(side, ("", 1))
    sign = sign if angle[1] in (None, "+") else -1
    return sign * sum(part / 60**place for place, part in enumerate(parts)), axis


def _on(axis: str, text: str, heading: str) -> float:
    angle = _angle(text)
    if not angle:
        raise ValueError(f"{text!r} is no {axis}. Write it as -7.3083 or as 7°18'30\" S.")
    if angle[1] not in ("", axis):
        raise ValueError(f"its {axis}, {text}, is a {angle[1]}. They seem to be swapped: exchange them.")
    # Under `Lintang Selatan` or `Longitude (W)`, the cells have no sign of their own.
    sides = {_HEMISPHERES.get(word) for word in words(heading)}
    negative = not angle[1] and (axis, -1) in sides and (axis, 1) not in sides
    return -abs(angle[0]) if negative else angle[0]


def _pair(text: str, heading: str) -> tuple[float, float]:
    """The latitude is first, unless the hemispheres or the heading say otherwise."""
    text, pairs = text.strip("()[] "), set()
    named = [_AXES[word] for word in words(heading) if _AXES.get(word, "both") != "both"]
    for cut in _BETWEEN.finditer(text):
        halves = [text[: cut.start()], text[cut.end() :]]
        first, second = map(_angle, halves)
        if first and second and bool(first[1]) == bool(second[1]) and first[1] != (second[1] or None):
            if (first[1] or next(iter(named), "")) == "longitude":
                halves.reverse()
            pairs.add((_on("latitude", halves[0], heading), _on("longitude", halves[1], heading)))
    if len(pairs) != 1:
        raise ValueError(f"{text!r} is no latitude and longitude. Write them as -7.3083; 112.7125.")
    return pairs.pop()
