"""The constituents that a record is searched for, and how large each usually is beside its neighbours."""

import numpy as np

from sim.units import HOUR_S

# Degrees an hour, and the amplitude as a share of the largest of its species. The shares are roughly those
# of the equilibrium tide. They are only a prior, which a record that tells two constituents apart overrules.
_LONG = {"Mm": (0.5443747, 0.5), "MSf": (1.0158958, 1.0), "Mf": (1.0980331, 0.5)}
_DIURNAL = {
    "2Q1": (12.8542862, 0.02),
    "SIG1": (12.9271398, 0.02),
    "Q1": (13.3986609, 0.14),
    "RHO1": (13.4715145, 0.03),
    "O1": (13.9430356, 0.71),
    "NO1": (14.4966939, 0.06),
    "P1": (14.9589314, 0.33),
    "S1": (15.0, 0.05),
    "K1": (15.0410686, 1.0),
    "J1": (15.5854433, 0.06),
    "SO1": (16.0569644, 0.02),
    "OO1": (16.1391017, 0.03),
}
_SEMIDIURNAL = {
    "EPS2": (27.4238337, 0.01),
    "2N2": (27.8953548, 0.03),
    "MU2": (27.9682084, 0.05),
    "N2": (28.4397295, 0.19),
    "NU2": (28.5125831, 0.04),
    "M2": (28.9841042, 1.0),
    "LDA2": (29.4556253, 0.02),
    "L2": (29.5284789, 0.05),
    "T2": (29.9589333, 0.03),
    "S2": (30.0, 0.47),
    "K2": (30.0821373, 0.13),
    "ETA2": (30.6265120, 0.01),
    "2SM2": (31.0158958, 0.02),
}
_MAIN = _DIURNAL | _SEMIDIURNAL
_M2 = _MAIN["M2"][0]


def _compounds(times_m2: int, *partners: str) -> list[tuple[float, float]]:
    """Shallow water adds the speed of M2, so many times, to that of other constituents."""
    return [(times_m2 * _M2 + _MAIN[name][0], _MAIN[name][1]) for name in partners]


_SPECIES = [
    list(_LONG.values()),
    list(_DIURNAL.values()),
    list(_SEMIDIURNAL.values()),
    [*_compounds(1, "O1", "K1"), (1.5 * _M2, 0.7), (45.0410686, 0.4)],  # The last are M3 and SK3.
    [*_compounds(1, "MU2", "N2", "M2", "L2", "S2", "K2"), (60.0, 0.1)],
    _compounds(2, "O1", "K1"),
    _compounds(2, "N2", "M2", "S2", "K2"),
    _compounds(3, "N2", "M2", "S2"),
    _compounds(4, "M2", "S2"),
]

SPECIES = np.repeat(np.arange(len(_SPECIES)), [len(each) for each in _SPECIES])
"""For each constituent, the number of its group of like periods."""
_SPEEDS, USUAL_SHARE = np.concatenate(_SPECIES).T
RAD_PER_S = np.radians(_SPEEDS) / HOUR_S
M2_PERIOD_S = 360 / _M2 * HOUR_S
SPRING_NEAP_S = 360 / (_MAIN["S2"][0] - _M2) * HOUR_S
"""A shorter record cannot tell M2 from S2, the two main tides."""
