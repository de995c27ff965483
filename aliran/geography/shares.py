"""How the water divides where the river splits."""

from collections import defaultdict
from collections.abc import Mapping
from math import isclose

from aliran.geography.reaches import Reaches
from aliran.geography.wording import say
from sim.linking import Nodes

MAIN_TO_MINOR = 9.0
"""NHD sends all the water down the main path. A minor one needs some, to carry anything."""


def leaving_each_node(nodes: Nodes) -> dict[int, list[str]]:
    """From upstream."""
    leaving = defaultdict(list)
    for name in sorted(nodes, key=lambda name: (nodes[name][0], name)):
        leaving[nodes[name][0]].append(name)
    return dict(leaving)


def split_shares(reaches: Reaches, nodes: Nodes, discharges: Mapping[str, float]) -> dict[str, float]:
    """For every reach, its share of the water at its top."""
    stated, divergence, log = reaches.values("share"), reaches.values("divergence"), reaches.columns.log
    later = {name for pieces in reaches.pieces.values() for name in pieces[1:]}
    stated = {name: share for name, share in stated.items() if name not in later}
    shares, flows = dict[str, float](), defaultdict[int, float](float)
    equal, by_divergence, idle = [], [], []
    for node, arms in leaving_each_node(nodes).items():
        weights = [1.0] * len(arms)
        if len(arms) == 1:
            idle += [arm for arm in arms if stated.get(arm, 1) not in (0, 1, 100)]
        elif any(arm in stated for arm in arms):
            weights = _stated(arms, stated, reaches)
        elif by_flow := _with_the_rest([discharges.get(arm) or None for arm in arms], flows[node]):
            weights = by_flow
        elif {divergence.get(arm) for arm in arms} >= {1, 2}:
            weights = [MAIN_TO_MINOR if divergence.get(arm) == 1 else 1.0 for arm in arms]
            by_divergence.append(arms[0])
        else:
            equal.append(say("arms", arms=arms))
        for arm, weight in zip(arms, weights, strict=True):
            shares[arm] = weight / sum(weights)
            flows[nodes[arm][1]] += discharges.get(arm) or shares[arm] * flows[node]
    log.on(idle, "warning", "idle_shares")
    log.on(equal, "assumption", "equal_shares")
    header = reaches.columns.header("divergence")
    log.on(by_divergence, "assumption", "divergence", header=header, ratio=MAIN_TO_MINOR)
    return shares


def _stated(arms: list[str], stated: Mapping[str, float], reaches: Reaches) -> list[float]:
    log, given = reaches.columns.log, [stated[arm] for arm in arms if arm in stated]
    for arm in (arm for arm in arms if stated.get(arm, 1) <= 0):
        raise log.error(
            f"the share of {reaches.label(arm)} is {stated[arm]:g}. "
            "Give an arm that is nearly dry a small share, such as 0.001, or leave the arm out."
        )
    weights = _with_the_rest([stated.get(arm) for arm in arms], 1.0 if max(given) <= 1 else 100.0)
    if not weights:
        blank = next(arm for arm in arms if arm not in stated)
        raise log.error(f"the other arms leave no water for {reaches.label(blank)}. Give each arm a share.")
    if not any(isclose(sum(weights), whole, rel_tol=0.011) for whole in (1, 100)):
        log.note("warning", "shares_scaled", arms=arms, total=sum(weights))
    return weights


def _with_the_rest(parts: list[float | None], whole: float) -> list[float]:
    """The blanks share what the others leave. Empty if all are blank, or nothing is left for them."""
    blanks, rest = parts.count(None), whole - sum(filter(None, parts))
    if blanks == len(parts) or (blanks and rest <= 1e-9 * whole):
        return []
    return [part or rest / blanks for part in parts]
