"""Waterways whose flow is known."""

import numpy as np
from scipy.integrate import cumulative_trapezoid

from sim import Topology
from sim.saint_venant import End, Section, Waterway
from sim.shallow_water import Constituent

G, WIDE_M, M2_S = 9.81, 1e5, 44_714.0
CRITICAL_M = (4 / G) ** (1 / 3)
STEADY = {
    "undulating": (5000, 0.03, lambda s: 9 / 8 + np.sin(10 * np.pi * (s + 0.5)) / 4),
    "subcritical": (1000, 0.033, lambda s: CRITICAL_M * (1 + np.exp(-16 * s**2) / 2)),
    "transcritical": (
        1000,
        0.0218,
        lambda s: CRITICAL_M * np.where(s <= 0, 1 - np.tanh(3 * s) / 3, 1 - np.tanh(6 * s) / 6),
    ),
}
"""MacDonald's: the length, Manning's n, and the depth at s = x / length - 1/2, for 2 m2/s."""


def channel(length_m=10_000.0, slope=0.001, shape=None, **keys):
    shape = shape or {"width_m": 20.0}
    sections = [Section(position_m=x, bed_m=slope * (length_m - x), **shape) for x in (0, length_m)]
    usual = {"sections": sections, "upstream": End(discharge_m3_per_s=20.0), "cell_length_m": length_m / 20}
    return Waterway(topology=Topology.channel(length_m), **usual | keys)


def tide(level_m, amplitude_m, **keys):
    return End(water_level_m=level_m, tide=[Constituent(amplitude_m, M2_S)], **keys)


def steady_error_m(name, cells):
    length_m, n, depth = STEADY[name]
    x = np.linspace(0, length_m, 40 * cells + 1)
    h = depth(x / length_m - 0.5)
    lost = cumulative_trapezoid(n**2 * 4 / h ** (10 / 3), x, initial=0)
    x, h, bed = x[::40], h[::40], (lost[-1] - lost - h - 4 / (2 * G * h**2))[::40]
    model = channel(
        length_m,
        sections=[Section(position_m=at, bed_m=z, width_m=WIDE_M) for at, z in zip(x, bed, strict=True)],
        manning_n=n,
        upstream=End(discharge_m3_per_s=2 * WIDE_M),
        downstream=End(water_level_m=bed[-1] + h[-1]),
        cell_length_m=length_m / cells,
    ).discretize(60)
    assert not model.warnings
    return np.abs(model.observe(model.x0, 0, "water_level", x) - bed - h).mean()


def dam_break():
    """Of 5 m against 1 m: the plateau's depth and velocity and the bore's speed, each over Stoker's."""
    closed, x = End(discharge_m3_per_s=0.0), np.linspace(0, 2000, 4001)
    model = channel(
        2000,
        0,
        manning_n=0,
        upstream=closed,
        downstream=closed,
        initial_level_m=lambda x: np.where(x < 1000, 5.0, 1.0),
        cell_length_m=5,
    ).discretize(100)
    values = model.simulate([50, 100], [("water_level", x), ("discharge", [1250])])
    fronts = [x[np.flatnonzero(row[:-1] > 1.77)[-1]] for row in values]
    depth = values[1, :-1][(x > 1100) & (x < 1500)].mean()
    return np.array([depth, values[1, -1] / 20 / depth, np.diff(fronts)[0] / 50]) / (
        2.539357,
        4.024938,
        6.639626,
    )


def braid(**keys):
    """An island with a short cut between its arms, and a tributary."""
    below = {"top": ["left", "right"], "left": ["left2", "cut"], "cut": "right2", "right": "right2"}
    below |= {"left2": "mouth", "right2": "mouth", "brook": "mouth"}
    lengths_m = dict.fromkeys([*below, "mouth"], 3000.0) | {"cut": 40.0}
    network = Topology.network(lengths_m, below)
    sections = [
        Section(position_m=network.x_m(name, 0), bed_m=-3 - 0.2 * i, width_m=30 + 7 * i, side_slope=i % 3)
        for i, name in enumerate(lengths_m)
    ]
    usual = {
        "upstream": End(discharge_m3_per_s=30.0),
        "headwaters": {"brook": End(discharge_m3_per_s=5.0)},
        "downstream": tide(0.0, 1.5),
    }
    return Waterway(topology=network, sections=sections, cell_length_m=500, **usual | keys)
