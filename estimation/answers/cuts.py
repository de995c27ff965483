"""The cut in load that would bring a river within a limit."""

from dataclasses import dataclass

import numpy as np

from estimation.answers.compliance import Limit, Range
from estimation.answers.sources import Sources
from estimation.scores import Z_95
from sim.arrays import Array
from sim.quantities import UPSTREAM

_HALVINGS = 12


@dataclass(frozen=True, eq=False)
class Field:
    """One variable's estimate over the record, as times by positions."""

    mean: Array
    sd: Array
    weights: Array
    """Of the times."""
    regimes: Array
    outputs: slice


@dataclass(frozen=True)
class Cut:
    share: Range
    """NaN where removing everything would not do."""
    load_kg_per_day: float
    substances: tuple[str, ...]
    critical: int
    """The position that is most often in breach, just short of this cut."""
    breach_left: float
    upstream_breaches: bool
    """Whether the water is in breach too often already where it enters."""


def needed_cut(sources: Sources, field: Field, limit: Limit, allowed: float, with_upstream: bool) -> Cut:
    """The least share of every source that leaves no place in breach for more than `allowed` of the time.

    A cut takes away a steady load, that share of the source's mean, so the river moves by its steady effect
    and keeps its variation. The range is for an estimate that errs the same way everywhere.
    """
    chosen = _pollution(sources, field, limit, with_upstream)
    effect = sources.effects[:, field.outputs][..., chosen].sum(axis=2)[field.regimes]
    certain = np.zeros_like(field.sd)

    def breach(share: float, mean: Array, sd: Array) -> Array:
        return field.weights @ limit.probability(mean - share * effect, sd)

    def least(mean: Array, sd: Array) -> tuple[float, float]:
        """A share that is just too small, and one that is enough."""
        if breach(0.0, mean, sd).max() <= allowed:
            return 0.0, 0.0
        if breach(1.0, mean, sd).max() > allowed:
            return 1.0, np.inf
        low, high = 0.0, 1.0
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (low, middle) if breach(middle, mean, sd).max() <= allowed else (middle, high)
        return low, high

    short, best = least(field.mean, field.sd)
    ends = [best, *(least(field.mean + z * field.sd, certain)[1] for z in (-Z_95, Z_95))]
    return Cut(
        Range(*(share if share <= 1 else np.nan for share in (best, min(ends), max(ends)))),
        float(sources.kg_per_day[chosen].sum()),
        tuple(sources.labels["substance"][chosen].unique()),
        int(breach(short, field.mean, field.sd).argmax()),
        float(breach(min(best, 1.0), field.mean, field.sd).max()),
        bool(breach(0.0, field.mean, field.sd)[0] > allowed),
    )


def _pollution(sources: Sources, field: Field, limit: Limit, with_upstream: bool) -> Array:
    """The sources that add mass and push the variable towards its limit, as BOD does oxygen."""
    labels = sources.labels
    direction = 1 if np.isfinite(limit.maximum) else -1
    push = direction * (sources.shares @ sources.effects[:, field.outputs].sum(axis=1))
    # The upstream water is one source, with a known and an estimated part.
    net = labels.assign(push=push, mass=sources.kg_per_day).groupby(["source", "substance", "kind"])
    harmful = (net["push"].transform("sum") > 1e-9 * np.abs(push).sum()) & (net["mass"].transform("sum") > 0)
    return (harmful & labels["kind"].isin(["known", "unknown", *[UPSTREAM] * with_upstream])).to_numpy()
