"""The mass balance of a run."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from sim.arrays import Array
from sim.model import Model
from sim.process import Process
from sim.simulation import Simulation

if TYPE_CHECKING:
    import pandas as pd


def mass_balance(model: Process) -> "pd.DataFrame":
    """The open loop's balance, a row for each substance; no rows for a model that carries none.

    Each column that ends in `_kg` is a gain, or a loss if negative, and `storage_change_kg` is what they
    should add up to. `closure_error` is the misfit, as a share of all the mass that was there or came in.
    """
    import pandas as pd

    if not isinstance(model, Model):
        return getattr(model, "mass_balance", pd.DataFrame)()
    makers = [regime.budget for regime in model.regimes if regime.budget]
    if not makers:
        return pd.DataFrame()
    budget_of = cache(lambda regime: makers[regime]())
    run = Simulation(model)
    held = initial = budget_of(model.periods[0][1]).contents @ run.x
    exposures: dict[int, Array] = defaultdict(lambda: np.zeros(model.n_states + len(model.inputs)))
    passed: dict[int, Array] = defaultdict(lambda: np.zeros(model.n_states))
    owed = run.limited.owed if run.limited else 0.0
    volume_change = np.zeros(len(model.variables))
    for start, stop, regime in run.chunks(model.steps):
        budget, before, total = budget_of(regime), run.x.copy(), np.zeros(model.n_states)
        volume_change += budget.contents @ (before + owed) - held
        u = model.forcing(np.arange(start, stop))
        run.advance(regime, u, total=total)
        if run.limited:
            passed[regime] += model.dt * run.limited.take_passed()
        exposures[regime] += model.dt * np.append(
            total + budget.implicit_share * (run.x - before), u.sum(axis=0)
        )
        held = budget.contents @ (run.x + owed)

    terms: dict[str, Array] = defaultdict(lambda: np.zeros(len(model.variables)))
    for regime, exposure in exposures.items():
        for term, flux in budget_of(regime).fluxes.items():
            terms[term] += flux @ exposure
            if term in budget_of(regime).at_faces:
                terms[term] += flux[:, : model.n_states] @ passed[regime]
    if len(model.periods) > 1:
        terms["volume_change"] = volume_change
    return balance_table(terms, list(model.variables), initial, held)


def balance_table(
    terms: Mapping[str, Array], rows: Sequence[str], initial: Array, held: Array
) -> "pd.DataFrame":
    """From the kg that each term brought, and those in the river at the start and at the end."""
    import pandas as pd

    table = pd.DataFrame(terms, index=pd.Index(rows, name="variable"))
    misfit, turnover = table.sum(axis=1) - (held - initial), table.clip(lower=0).sum(axis=1) + abs(initial)
    return table.add_suffix("_kg").assign(
        storage_change_kg=held - initial, closure_error=misfit.abs() / turnover.where(turnover > 0, 1.0)
    )
