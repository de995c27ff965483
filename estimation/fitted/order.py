"""Choosing a reduced filter's order under fitted noise."""

import numpy as np

from estimation.case import Case
from estimation.fitted.estimator import FittedEstimator, Size
from estimation.fitted.noise import FittedNoise
from estimation.wording import say
from reduction import ReductionError


def lowest_order(noise: FittedNoise, case: Case, method: str, share: float) -> tuple[int, float]:
    """One whose expected error exceeds the full filter's by at most `share`, and by how much it does.

    As in `linear.order`, the excess comes from the gap between the two estimates; here, on the record itself.
    """
    best = FittedEstimator("", noise).estimate(case).passes

    def extra(order: int) -> float:
        try:
            own = FittedEstimator("", noise, size=Size(method, order)).estimate(case).passes
        except ReductionError:
            return np.inf
        pairs = ((own[name].predictive, best[name].predictive) for name in best)
        return max(float(np.sqrt(1 + np.mean((a.z - b.z) ** 2) / b.variance.mean()) - 1) for a, b in pairs)

    most, low, high = max(each.states.n_fading for each in noise.fits(case).values()), 0, 1
    while (excess := extra(high)) > share:
        if high >= most:
            raise ReductionError(say("no_order", method=method, share=share))
        low, high = high, min(2 * high, most)
    while high - low > 1:
        if (found := extra(middle := (low + high) // 2)) <= share:
            high, excess = middle, found
        else:
            low = middle
    return high, excess
