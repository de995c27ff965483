"""What a column of a network's file holds, by its header."""

from dataclasses import fields
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from aliran.table_files import key_of
from sim.river import Reach

REACH_KEYS = tuple(field.name for field in fields(Reach) if field.name not in ("name", "length_m"))
DISCHARGE, LOCAL_AREA, DRAINAGE_AREA = "discharge_m3_per_s", "local_area_km2", "drainage_area_km2"
NAMING = ("id", "name", "serial", "sequence")
"""What may name a reach, the best first. A serial number is one that a GIS made."""

_FOOT, _MILE = 0.3048, 1609.344
_LENGTH = {"m": 1.0, "km": 1e3, "cm": 0.01, "mm": 1e-3, "ft": _FOOT, "feet": _FOOT, "mi": _MILE}
_LENGTH |= {"miles": _MILE, "meter": 1.0, "meters": 1.0, "metres": 1.0, "kilometer": 1e3}
_AREA = {"m2": 1.0, "sqm": 1.0, "km2": 1e6, "sqkm": 1e6, "skm": 1e6, "ha": 1e4, "ft2": _FOOT**2}
_AREA |= {"mi2": _MILE**2, "sqmi": _MILE**2, "acres": _MILE**2 / 640}
_SECOND = ("pers", "s", "s1", "persec", "perdetik", "perdet", "perdtk", "perdt")


def _per_second(**amounts: float) -> dict[str, float]:
    return {amount + second: factor for amount, factor in amounts.items() for second in _SECOND}


_FLOW = _per_second(m3=1.0, l=1e-3, ft3=_FOOT**3) | {"cms": 1.0, "cumecs": 1.0, "cfs": _FOOT**3}
_KM2 = {unit: factor / 1e6 for unit, factor in _AREA.items()}
_SLOPE = {"": 1.0, "mperm": 1.0, "percent": 0.01, "pct": 0.01, "mperkm": 1e-3, "permille": 1e-3}
_QUANTITIES = {
    "length_m": ("length reachlength len panjang panjangruas", _LENGTH),
    DISCHARGE: ("discharge flow q debit caudal meandischarge meanflow debitratarata", _FLOW),
    LOCAL_AREA: ("localarea incrementalarea rcaarea luaslokal", _KM2),
    DRAINAGE_AREA: ("drainagearea upstreamarea basinarea watershedarea h2oarea luasdas", _KM2),
    "share": ("share fraction splitshare porsi proporsi", {"": 1.0, "percent": 0.01, "pct": 0.01}),
    "depth_m": ("depth meandepth kedalaman", _LENGTH),
    "width_m": ("width meanwidth lebar", _LENGTH),
    "velocity_m_per_s": ("velocity meanvelocity kecepatan", _per_second(m=1, cm=0.01, ft=_FOOT)),
    "area_m2": ("area luaspenampang", {"m2": 1.0, "ft2": _FOOT**2}),
    "slope": ("slope bedslope kemiringan", _SLOPE),
    "manning_n": ("manningn manning nmanning kekasaran", {"": 1.0}),
    "dispersion_m2_per_s": ("dispersion dispersi", _per_second(m2=1.0, ft2=_FOOT**2)),
    "rated_discharge_m3_per_s": ("rateddischarge", _FLOW),
}
"""By key: the words for it, and the factor from each unit."""

_OWN_NAMES = {
    "id": "id reachid reach segmentid segment kode koderuas idruas code ruas",
    "name": "name nama reachname namaruas nombre",
    "downstream": "downstream downstreamid downstreamreach flowsinto flowsto hilir ruashilir mengalirke next",
    "from_node": "fromnode fnode startnode upnode upstreamnode nodehulu",
    "to_node": "tonode tnode endnode downnode downstreamnode nodehilir",
}
_PUBLISHED_NAMES = {
    # SSN, NHDPlus, HydroRIVERS, MERIT Basins, EU-Hydro and TauDEM.
    "id": "rid comid nhdplusid permanentidentifier hyrivid linkno arcid osmid",
    "serial": "objectid gid fid",
    "name": "gnisname river rivername namobj namasungai sungai nametxt",
    "sequence": "hydroseq",
    "downstream": "tocomid toid nextdown nextdownid dslinkno downid dnhydroseq",
    "divergence": "divergence",
    DISCHARGE: "disavcms",
    LOCAL_AREA: "areasqkm catchskm unitarea",
    DRAINAGE_AREA: "totdasqkm divdasqkm uplandskm uparea",
}
_SHAPEFILE_LETTERS = 10


class Meaning(NamedTuple):
    key: str
    factor: float = 1.0
    published: bool = False
    """The header is a national or global data set's, whose files are cut from a larger river."""
    assumed: bool = False
    rank: int = 0
    """Of two columns with one key, the lower is used."""


def squashed(header: str) -> str:
    return key_of(header.replace("%", " percent").replace("‰", " permille")).replace("_", "")


@cache
def _meanings() -> dict[str, Meaning]:
    pairs = [(name, Meaning(key)) for key, names in _OWN_NAMES.items() for name in names.split()]
    pairs += [(squashed(key), Meaning(key)) for key in REACH_KEYS]
    for key, (stems, units) in _QUANTITIES.items():
        pairs += [(stem + unit, Meaning(key, units[unit])) for stem in stems.split() for unit in units]
    for key, names in _PUBLISHED_NAMES.items():
        pairs += [(name, Meaning(key, published=True)) for name in names.split()]
    # These may also be kilometres or towns.
    for key, names in (("from_node", "from dari"), ("to_node", "to ke")):
        pairs += [(name, Meaning(key, assumed=True)) for name in names.split()]
    # A catchment may be the reach's own or all that is above it. The second is the commoner.
    for key, stem, units in (
        (DRAINAGE_AREA, "catchmentarea", _KM2),
        (DISCHARGE, "meansampleddischarge", _FLOW),
    ):
        pairs += [(stem + unit, Meaning(key, units[unit], assumed=True)) for unit in units]
    return {name: meaning._replace(rank=rank) for rank, (name, meaning) in reversed(list(enumerate(pairs)))}


def meaning_of(header: str, may_be_cut: bool = False) -> Meaning | None:
    known = _meanings()
    if squashed(header) in known or not may_be_cut or len(header) != _SHAPEFILE_LETTERS:
        return known.get(squashed(header))
    for whole in (*REACH_KEYS, DISCHARGE, LOCAL_AREA, DRAINAGE_AREA, "permanent_identifier"):
        if whole.startswith(header.lower()):
            return known[squashed(whole)]._replace(assumed=True)
    return None


def resembled_key(header: str) -> str:
    """The key that an unknown header may be meant for: mistyped, or with no unit or an unknown one."""
    keys = [*REACH_KEYS, "length_km", DISCHARGE, LOCAL_AREA, DRAINAGE_AREA, "share", "downstream"]
    words = key_of(header).split("_")
    stems = {"".join(words), "".join(words[:-1]), "".join(words[:-3]) if "per" in words[-2:-1] else ""}
    if words[0] == "area" and squashed(header).removeprefix("area") in _AREA:
        return DRAINAGE_AREA
    for key, (names, _) in _QUANTITIES.items():
        if stems & set(names.split()):
            return "length_km" if key == "length_m" else key
    return next(iter(get_close_matches(key_of(header), keys, 1, 0.82)), "")
