"""Arrays of Python's Decimals, for the few steps on small matrices that floating point cannot take."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from decimal import Context, Decimal, localcontext
from typing import Any

import numpy as np

MAX_PRECISE_STATES = 50
"""Up to here, such a step takes about a second."""

decimals: Callable[[Any], Any] = np.frompyfunc(Decimal.from_float, 1, 1)


def many_digits() -> AbstractContextManager[Context]:
    """Within it, Decimals are rounded to 76 digits, whatever the caller's own context says."""
    return localcontext(Context(prec=76))
