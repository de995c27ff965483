"""Estimates and scores from a model and observations.

The names load on first use, so that a scenario can be checked without scipy or xarray.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
