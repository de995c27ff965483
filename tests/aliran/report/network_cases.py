"""Small synthetic networks: a brook joins a river, and a canal leaves it lower down."""

import json

import numpy as np
import pandas as pd

from tests.aliran.report.cases import HOSTILE, run, sheet

KM_A_DEGREE = 111.195
WEST, SOUTH = 10.0, 60.0
BROOK = "<b>Brook $x_$"
COURSES_KM = {
    "Upper": [(0, 8), (3, 12), (6, 8)],
    BROOK: [(6, 2), (6, 8)],
    "Middle": [(6, 8), (14, 8)],
    "Lower": [(14, 8), (17, 12), (22, 12)],
    "Canal": [(14, 8), (18, 5)],
}
"""East and north. So the reaches are 10, 6, 8, 10 and 5 km long."""
STATIONS = {
    "Spring": ("Upper", 2),
    HOSTILE[4]: (BROOK, 5),
    "Bridge": ("Middle", 4),
    "Mouth": ("Lower", 9),
    "Sluice": ("Canal", 3),
}


def degrees(east_km, north_km):
    """At 60 degrees north, a degree of longitude is half as long as one of latitude."""
    return [WEST + 2 * east_km / KM_A_DEGREE, SOUTH + (north_km - 8) / KM_A_DEGREE]


def _stations():
    return [{"name": name, "reach": reach, "position_km": km} for name, (reach, km) in STATIONS.items()]


def lines(folder):
    """A twin with given noise, in which an outfall puts only the brook in breach."""
    shares = {"Lower": 0.7, "Canal": 0.3}
    features = [
        {
            "type": "Feature",
            "properties": {"name": name, "share": shares.get(name)},
            "geometry": {"type": "LineString", "coordinates": [degrees(*at) for at in course]},
        }
        for name, course in COURSES_KM.items()
    ]
    (folder / "lines.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    load = {"upstream_sd_mg_per_l": 0.3, "sd_kg_per_km_per_day": 10, "memory_days": 2, "zones": 2}
    model = {
        "kind": "river",
        "network": "lines.geojson",
        "scheme": "upwind",
        "cell_length_m": 1000,
        "discharge_m3_per_s": 10,
        "reach_defaults": {"velocity_m_per_s": 0.3, "depth_m": 1.5},
        "substances": {"bod": {"upstream_mg_per_l": 1.5, "decay_per_day": 0.3, "unknown_load": load}},
        "inflows": [{"name": "Mill", "reach": BROOK, "position_km": 2, "loads_kg_per_day": {"bod": 600}}],
    }
    spill = {"name": "Tanker", "substance": "bod", "mass_kg": 500, "reach": BROOK, "position_km": 1}
    scenario = {"title": "A synthetic basin", "model": model, "stations": _stations(), "spills": [spill]}
    scenario |= {"twin": {"duration_days": 4}, "standard": {"indonesian_class": "II"}}
    return run(folder, scenario | {"reduction": {"methods": []}, "output": {"spacing_m": 1000}})


def table_scenario(folder):
    """One survey of the same river, as a table of reaches."""
    below = ["Middle", "Middle", "Lower; Canal", "", ""]
    reaches = {"name": list(COURSES_KM), "downstream": below, "length_km": [10, 6, 8, 10, 5]}
    pd.DataFrame(reaches).to_csv(folder / "reaches.csv", index=False)
    values = np.array([1.2, 6.0, 2.9, 2.5, 2.7])
    rows = [["2024-03-01T09:00:00Z", s, "bod", v, "mg/L", ""] for s, v in zip(STATIONS, values, strict=True)]
    scenario = {"model": {"kind": "river", "network": "reaches.csv"}, "stations": _stations()}
    scenario |= {"observations": sheet(folder, rows), "standard": {"indonesian_class": "II"}}
    return scenario | {"reduction": {"methods": []}, "report": {"path": ["Canal"]}}


def table(folder):
    return run(folder, table_scenario(folder))
