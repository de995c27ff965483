"""Inside a model, lengths are in m, times in s and masses in g, so that g/m3 is mg/L."""

HOUR_S = 3600.0
DAY_S = 86400.0
KG_G = 1000.0
KG_PER_DAY = KG_G / DAY_S
"""One kg a day, in g/s."""
GRAVITY_M_PER_S2 = 9.81
ROUNDING_M = 1e-6
"""Positions that differ by less are the same place."""
PURE_MG_PER_L = 1e6
"""A kilogram in a litre."""
LONGEST_TRAVEL_S = 366 * DAY_S
"""Water that takes longer to pass a river stands still, and nothing waits for it."""
