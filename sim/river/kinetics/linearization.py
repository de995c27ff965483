"""The linear regime that carries a small departure from a nonlinear run."""

from copy import copy
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import sparse

from sim.arrays import Array, Matrix
from sim.assembly import assemble
from sim.model import MassBudget, Regime
from sim.river.chemistry.settings import OWNERS
from sim.river.discretization import regime_of
from sim.river.finite_volumes.layout import REACTIONS
from sim.river.finite_volumes.time_step import implicit_shares
from sim.river.kinetics.system import System
from sim.units import DAY_S, KG_G


def linear_regime(system: System, states: Array, steps: Array) -> Regime:
    """The reactions become their mean tangent at these states, which the run has at these steps.

    What the tangent lacks of the reactions there is a constant input for each variable.
    """
    layout, volumes = system.equations.layout, system.equations.volumes
    tangents = [system.tangent(x, given) for x, given in zip(states, system.given(steps), strict=True)]
    gains, jacobian = (np.mean(part, axis=0) / DAY_S for part in zip(*tangents, strict=True))
    water = np.arange(layout.n_water).reshape(-1, system.count)
    rest = gains - np.einsum("cij,cj->ci", jacobian, states.mean(axis=0)[water])
    columns = [layout.columns[REACTIONS, OWNERS.get(name, name)] for name in system.names]
    entries = [
        (water[..., None], water[:, None], volumes[water, None] * jacobian),
        (water, columns, volumes[water] * rest),
    ]
    reactions, equations = assemble(list(entries), layout.n_water, layout.width), copy(system.equations)
    equations.gains = equations.gains + reactions
    losses = np.maximum(-np.einsum("cii->ci", jacobian).ravel(), 0)
    theta = implicit_shares(equations.flow, layout, system.dt, losses)
    regime, kept = regime_of(equations, theta, system.dt), shown_inputs(system)
    return replace(
        regime,
        B=regime.B[:, kept],
        readout=partial(_shown_readout, system),
        budget=partial(_budget, system, reactions, np.pad(theta, (0, len(system.memory)))),
        faces=None,
    )


def shown_inputs(system: System) -> Array:
    """The inputs of the variables. Those of the other states have no effect."""
    return np.flatnonzero([known.variable not in OWNERS for known in system.equations.layout.signals])


def _shown_readout(system: System, variable: str, positions_m: Array) -> tuple[Matrix, Matrix]:
    C, D = readout(system, variable, positions_m)
    return C, D[:, shown_inputs(system)]


def readout(system: System, variable: str, positions_m: Array) -> tuple[Matrix, Matrix]:
    reconstruction = system.equations.reconstruction
    if system.is_carried[system.equations.layout.index(variable)]:
        return reconstruction.readout(variable, positions_m)
    layout, (cells, _) = reconstruction.layout, reconstruction.mesh.cells_at(np.atleast_1d(positions_m))
    own = (np.arange(len(cells)), layout.channel[cells, layout.index(variable)], 1.0)
    return assemble([own], len(cells), layout.n_states), assemble([], len(cells), len(layout.signals))


def _budget(system: System, reactions: Matrix, theta: Array) -> MassBudget:
    budget, states = system.equations.budget(theta), np.arange(len(system.theta))
    shown = system.count - len(system.kinetics.hidden)
    carried = sparse.diags_array(1.0 * system.is_carried, format="csr")[:shown]
    summed = assemble([(states % system.count, states, 1 / KG_G)], system.count, len(states))
    fluxes = {term: carried @ flux for term, flux in budget.fluxes.items()}
    fluxes[REACTIONS] = summed[:shown] @ reactions
    kept = np.append(np.arange(len(theta)), len(theta) + shown_inputs(system))
    return replace(
        budget,
        contents=budget.contents[:shown],
        fluxes={term: flux[:, kept] for term, flux in fluxes.items()},
    )
