"""Nonlinear kinetics on synthetic rivers: the error against an exact profile, conservation and speed."""

import numpy as np

from benchmarks.harness import Row, timed
from sim import mass_balance
from tests.sim.chemistries import anoxic, at, oxygen_error, with_everything
from tests.sim.rivers import DAY, random_river


def run() -> list[Row]:
    rows = []
    for form in ("exponential", "half_saturation"):
        errors = [oxygen_error(form, cell_m) for cell_m in (400, 200, 100)]
        order = float(np.log2(errors[0] / errors[2]) / 2)
        rows += [
            Row(f"anoxic river, {form}: worst oxygen on 200 m cells", errors[1], "mg/L", at_most=0.03),
            Row(f"anoxic river, {form}: order from 400 to 100 m", order, "", at_least=1.8),
        ]
    rivers = [with_everything(random_river(seed, "second_order")) for seed in range(5)]
    closure = max(mass_balance(river.discretize(4 * DAY))["closure_error"].max() for river in rivers)
    process = anoxic("exponential", 200).discretize(20 * DAY)
    seconds, _ = timed(lambda: at(process, "dissolved_oxygen", [5e4], 20 * DAY))
    return [
        *rows,
        Row("every process, five random rivers: worst closure of mass", closure, "", at_most=1e-10),
        Row("anoxic river: 20 days on 500 cells", seconds, "s"),
    ]
