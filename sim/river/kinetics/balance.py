"""The mass balance of a nonlinear run, for each substance and for all the nitrogen and phosphorus."""

from collections import defaultdict
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from sim.arrays import Array
from sim.balance import balance_table
from sim.river.chemistry.algae import BOTTOM_ALGAE, STORED_N, STORED_P
from sim.river.chemistry.light import CHLOROPHYLL
from sim.river.kinetics.run import Engine, KineticRun
from sim.river.kinetics.system import System
from sim.units import KG_G

if TYPE_CHECKING:
    import pandas as pd

_ELEMENTS = {
    "all_nitrogen": ("organic_nitrogen", "ammonium", "nitrite", "nitrate", STORED_N),
    "all_phosphorus": ("organic_phosphorus", "phosphate", STORED_P),
}


def mass_balance(engine: Engine, variables: Mapping[str, str]) -> "pd.DataFrame":
    model, run = engine.carrier, KineticRun(engine)
    rows = _rows(engine.systems[0], variables)
    weights = np.reshape([*rows.values()], (-1, engine.systems[0].count))
    terms: dict[str, Array] = defaultdict(lambda: np.zeros(len(rows)))
    inputs = np.zeros((len(engine.systems), len(model.inputs)))
    held = initial = weights @ _held(engine.systems[engine.first], run.x)
    for start, stop, regime in run.chunks(model.steps):
        if len(model.periods) > 1:
            terms["volume_change"] += weights @ _held(engine.systems[regime], run.x) - held
        u = model.forcing(np.arange(start, stop))
        run.advance(regime, u)
        inputs[regime] += u.sum(axis=0)
        held = weights @ _held(engine.systems[regime], run.x)
    for system, totals, u in zip(engine.systems, run.totals, inputs, strict=True):
        exposure = model.dt * np.concatenate([totals.exposure, np.zeros(len(model.loads)), u])
        for term, flux in system.equations.budget(system.theta).fluxes.items():
            terms[term] += weights @ (system.is_carried * (flux @ exposure))
        for reaction, alone in zip(system.table, np.eye(len(system.table)), strict=True):
            if (gained := weights @ _held(system, system.gained(totals.extents * alone).ravel())).any():
                terms[reaction.name.replace(" ", "_")] += gained
    return balance_table(terms, list(rows), initial, held)


def _held(system: System, x: Array) -> Array:
    """By variable: the kg, where its unit is mg/L or g/m2."""
    algae = system.kinetics.bottom_algae
    on_bed = algae.per_volume(system.cells)[:, None] if algae else 0.0
    water = x[: len(system.theta)].reshape(-1, system.count)
    return system.chemistry.volumes @ (water * np.where(system.is_carried, 1, on_bed)) / KG_G


def _rows(system: System, variables: Mapping[str, str]) -> dict[str, Array]:
    """The weight of each state in each row."""
    names, made_of = np.array(system.names), system.kinetics.stoichiometry
    rows = {
        name: 1.0 * (names == name)
        for name, unit in variables.items()
        if unit == "mg/L" or name == BOTTOM_ALGAE
    }
    if CHLOROPHYLL in variables:
        rows[CHLOROPHYLL] = (names == CHLOROPHYLL) / 1000
    in_algae = made_of.nutrients(made_of.dry_weight_per_chlorophyll, *_ELEMENTS)
    for element, forms in _ELEMENTS.items():
        if np.isin(names, forms).any():
            rows[element] = np.isin(names, forms) + in_algae[element] * (names == CHLOROPHYLL)
    return rows
