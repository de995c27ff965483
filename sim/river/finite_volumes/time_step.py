"""The length of a step, and how implicit each state is in it."""

import numpy as np

from sim.arrays import Array
from sim.river.finite_volumes.flow import Flow
from sim.river.finite_volumes.layout import Layout

_ROUND_STEPS_S = [s for s in range(3600, 0, -1) if 3600 % s == 0 and (s % 30 == 0 or 60 % s == 0)]
_MAX_SHORTENING = 4
"""A step is shortened at most this many times for the sake of dispersion or reactions."""


def choose_step(flows: list[Flow], layout: Layout) -> float:
    """The longest round step, up to an hour, in which no water passes more than one whole cell."""
    shortness = layout.by_state(*[flows[0].mesh.shortness] * 2)
    courant_s = 1 / max(flow.pace_per_s.max() for flow in flows)
    turnovers = (_turnover_per_s(flow, layout) - _beside_short_per_s(flow, layout) for flow in flows)
    explicit_s = 1 / max((turnover * shortness**2).max() for turnover in turnovers)
    if flows[0].mesh.river.scheme == "upwind":
        limit_s = (
            explicit_s if explicit_s * _MAX_SHORTENING >= min(courant_s, _ROUND_STEPS_S[0]) else courant_s
        )
    else:
        # The trapezoidal rule is stable at any step, but rings after a sharp change at many times this one.
        limit_s = float(np.clip(4 * explicit_s, courant_s / _MAX_SHORTENING, courant_s))
    round_steps = (float(step) for step in _ROUND_STEPS_S if step <= limit_s * (1 + 1e-12))
    return next(round_steps, float(2 ** np.floor(np.log2(limit_s))))


def implicit_shares(flow: Flow, layout: Layout, dt: float, losses: Array | float = 0.0) -> Array:
    """For each of the water's states, the weight theta of the step's end.

    Upwind takes the least that keeps every concentration positive, which is 0 within the explicit limit.
    The second-order scheme takes a half, and more only where a reaction or a short cell would overshoot.
    `losses` are rates per second beyond those of the flow's own reactions.
    """
    if flow.mesh.river.scheme == "upwind":
        least, turnover = 0.0, dt * _turnover_per_s(flow, layout)
    else:
        is_short = layout.by_state(*[flow.mesh.is_short] * 2)
        least, turnover = (
            0.5,
            dt * np.where(is_short, _turnover_per_s(flow, layout), loss_per_s(flow, layout)),
        )
    turnover = turnover + dt * losses
    return np.maximum(least, 1 - 1 / np.where(turnover > 1 + 1e-9, turnover, 1.0))


def loss_per_s(flow: Flow, layout: Layout, stated: bool = False) -> Array:
    """The rate at which each state's own reactions remove it. `stated` counts those of `kinetics`."""
    losses = np.zeros((2, *layout.channel.shape))
    for reaction in flow.stated_reactions if stated else flow.reactions:
        if reaction.cause == reaction.target:
            losses[..., layout.index(reaction.target)] -= flow.reacting(reaction)
    return layout.by_state(*losses) / layout.by_state(flow.volumes, flow.storage_volumes)


def _beside_short_per_s(flow: Flow, layout: Layout) -> Array:
    """A short cell's centre is near, which up to doubles its neighbours' dispersion towards it."""
    faces, is_short = flow.mesh.faces, flow.mesh.is_short
    towards = flow.transport.mixing * np.isin(faces, faces[:, is_short]) * ~is_short
    return layout.by_state(towards.sum(axis=0) / 2 / flow.volumes, np.zeros(len(is_short)))


def _turnover_per_s(flow: Flow, layout: Layout) -> Array:
    """The rate at which each state is replaced, by all causes."""
    exchange = flow.exchanges / np.where(layout.has_storage, flow.storage_volumes, 1.0)
    return layout.by_state(flow.flushing_per_s + flow.mixing_per_s, exchange) + loss_per_s(flow, layout)
