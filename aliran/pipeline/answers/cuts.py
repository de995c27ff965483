"""How much of the load would have to go?"""

from collections.abc import Iterator
from typing import Any

from aliran.pipeline.answers.inquiry import Inquiry
from estimation.answers.cuts import Cut, Field, needed_cut
from estimation.answers.sources import Sources
from sim.quantities import long_name, number, percent


def cut_rows(inquiry: Inquiry, sources: Sources) -> Iterator[dict[str, Any]]:
    case, allowed = inquiry.case, inquiry.plan.scenario.standard.allowed_breach_share
    for variable, limit in inquiry.limits.items():
        mean, sd = inquiry.estimate(variable)
        field = Field(mean, sd, inquiry.weights, case.regimes(case.times_s), case.outputs.field(variable))
        for with_upstream in (False, True):
            cut = needed_cut(sources, field, limit, allowed, with_upstream)
            km, substances = inquiry.km(case.outputs.x_m[cut.critical]), map(long_name, cut.substances)
            yield (
                {"variable": variable, "scope": "with upstream" if with_upstream else "along the river"}
                | {"substances": ", ".join(substances), "enough": cut.share.best <= 1}
                | cut.share.columns("cut")
                | {"cut_kg_per_day": cut.share.best * cut.load_kg_per_day}
                | {"load_kg_per_day": cut.load_kg_per_day, "critical_km": km}
                | {"breach_share_left": cut.breach_left}
                | {"finding": _finding(cut, long_name(variable), allowed, km, with_upstream)}
            )
            if cut.share.best == 0:
                break


def _finding(cut: Cut, name: str, allowed: float, km: float, with_upstream: bool) -> str:
    goal = f"{name} within its limit for {100 * (1 - allowed):.4g}% of the time at every place"
    loads = f"the {' and '.join(map(long_name, cut.substances))} loads" if cut.substances else "the loads"
    loads += " along the river and from upstream" if with_upstream else " along the river"
    best, low, high = cut.share
    if best == 0:
        return f"No cut in load is needed to keep {goal}."
    if best <= 1:
        span = f"{percent(low)} to {percent(high) if high <= 1 else 'more than all of them'}"
        amount = f"about {number(best * cut.load_kg_per_day, 2)} kg a day"
        return f"Cutting {loads} by {percent(best)} ({amount}; range {span}) would keep {goal}."
    reason = (
        "the water is already in breach where it enters"
        if cut.upstream_breaches and not with_upstream
        else f"without them, km {km:g} would still be in breach for {percent(cut.breach_left)} of the time"
    )
    hope = f"a cut of {percent(low)} might do" if low else "the river might keep its limit as it is"
    doubt = f" This is not certain: within the estimate's error, {hope}." if low <= 1 else ""
    return f"No cut of {loads} would keep {goal}: {reason}.{doubt}"
