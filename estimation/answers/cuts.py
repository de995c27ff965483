"""The cut in load that would bring a river within a limit."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from estimation.answers.analysis import Analysis
from estimation.answers.sources import Sources
from estimation.answers.statistics import Interval
from estimation.questions import Limit
from estimation.wording import say
from sim.arrays import Array
from sim.messages import Message
from sim.quantities import UPSTREAM, long_name

_HALVINGS = 12
_TINY = 1e-9


@dataclass(frozen=True, eq=False)
class Field:
    """One variable's estimate over the record, as times by positions."""

    outside: Callable[[Any, Any], Array]
    """From a lowest and a highest value, the probability of being beyond them."""
    ends: tuple[Array, Array]
    """Of the 95% band."""
    mean: Array | None
    """Over the record, where a cut scales the variation too."""
    weights: Array
    """Of the times."""
    regimes: Array
    outputs: slice
    inlets: Array
    """The first position on each headwater."""


@dataclass(frozen=True)
class Cut:
    share: Interval
    """NaN where removing everything would not do."""
    load_kg_per_day: float
    substances: tuple[str, ...]
    critical: int
    """The position that is most often in breach, just short of this cut."""
    breach_left: float
    breached_inlet: int | None
    """The worst position at which the water is in breach too often already as it enters."""


def cut_rows(analysis: Analysis, sources: Sources) -> Iterator[dict[str, Any]]:
    case, allowed = analysis.case, analysis.standard.allowed_breach_share
    topology, x_m = case.model.topology, case.outputs.x_m
    inlets = np.searchsorted(x_m, topology.edges_m[:-1][topology.is_headwater]).clip(max=len(x_m) - 1)
    for variable, limit in analysis.standard.limits.items():
        block, main = case.outputs.field(variable), analysis.main
        ends = main.quantile(0.025)[:, block], main.quantile(0.975)[:, block]
        scales = case.noise == "fitted" and np.isfinite(limit.maximum)
        mean = analysis.weights @ main.expectation[:, block] if scales else None
        outside = partial(main.outside, case, block)
        field = Field(outside, ends, mean, analysis.weights, case.regimes(case.times_s), block, inlets)
        for with_upstream in (False, True):
            cut = needed_cut(sources, field, limit, allowed, with_upstream)
            substances = map(long_name, cut.substances)
            yield (
                {"variable": variable, "scope": "with upstream" if with_upstream else "along the river"}
                | {"substances": ", ".join(substances), "enough": cut.share.best <= 1}
                | cut.share.columns("cut")
                | {"cut_kg_per_day": cut.share.best * cut.load_kg_per_day}
                | {"load_kg_per_day": cut.load_kg_per_day}
                | analysis.place(x_m[cut.critical], "critical_")
                | {"breach_share_left": cut.breach_left}
                | {"finding": _finding(analysis, cut, variable, with_upstream)}
            )
            if cut.share.best == 0:
                break


def needed_cut(sources: Sources, field: Field, limit: Limit, allowed: float, with_upstream: bool) -> Cut:
    """The least share of every source that leaves no place in breach for more than `allowed` of the time.

    A cut takes away a steady load, that share of the source's mean, so the river moves by its steady effect
    and keeps its variation; under fitted noise, it shrinks with its variation by that share of its mean. The
    range is for an estimate that errs the same way everywhere.
    """
    chosen = _pollution(sources, field, limit, with_upstream)
    effect = sources.effects[:, field.outputs][..., chosen].sum(axis=2)[field.regimes]

    def breach(share: float, certain: Array | None = None) -> Array:
        """The limit moves, in place of the river."""
        low, high = limit.minimum + share * effect, limit.maximum + share * effect
        if field.mean is not None:
            kept = (1 - share * effect / field.mean.clip(_TINY)).clip(_TINY)
            low, high = limit.minimum / kept, limit.maximum / kept
        return field.weights @ (
            field.outside(low, high) if certain is None else (certain < low) | (certain > high)
        )

    def least(certain: Array | None = None) -> tuple[float, float]:
        """A share that is just too small, and one that is enough."""
        if breach(0.0, certain).max() <= allowed:
            return 0.0, 0.0
        if breach(1.0, certain).max() > allowed:
            return 1.0, np.inf
        low, high = 0.0, 1.0
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (low, middle) if breach(middle, certain).max() <= allowed else (middle, high)
        return low, high

    short, best = least()
    ends = [best, *(least(end)[1] for end in field.ends)]
    entering = breach(0.0)[field.inlets]
    return Cut(
        Interval(*(share if share <= 1 else np.nan for share in (best, min(ends), max(ends)))),
        float(sources.kg_per_day[chosen].sum()),
        tuple(sources.labels["substance"][chosen].unique()),
        int(breach(short).argmax()),
        float(breach(min(best, 1.0)).max()),
        int(field.inlets[entering.argmax()]) if entering.max() > allowed else None,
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


def _finding(analysis: Analysis, cut: Cut, variable: str, with_upstream: bool) -> Message:
    allowed, x_m = analysis.standard.allowed_breach_share, analysis.case.outputs.x_m
    goal, (best, low, high) = say("goal", variable=variable, percent=100 * (1 - allowed)), cut.share
    if best == 0:
        return say("no_cut_needed", goal=goal)
    names = [say("name", variable=substance) for substance in cut.substances]
    loads = say("loads_of" if names else "loads", substances=names, upstream=with_upstream)
    if best <= 1:
        sizes = {"best": best, "low": low, "high": high, "kg_per_day": best * cut.load_kg_per_day}
        return say("cut" if high <= 1 else "cut_or_more", loads=loads, goal=goal, **sizes)
    code, place = "no_cut", cut.critical
    if cut.breached_inlet is not None and not with_upstream:
        code, place = "no_cut_upstream", cut.breached_inlet
    figures = {"loads": loads, "goal": goal, "km": analysis.km(x_m[place]), "share": cut.breach_left}
    reach = analysis.reach(x_m[place])
    finding = say(f"{code}_on_reach", reach=reach, **figures) if reach else say(code, **figures)
    return say("cut_might_do" if low else "might_keep", finding=finding, low=low) if low <= 1 else finding
