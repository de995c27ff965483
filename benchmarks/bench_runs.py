"""The time and memory of the whole command: the default run, and a river of 10,000 states for a year."""

from collections.abc import Iterator

import numpy as np

from benchmarks.harness import Row
from benchmarks.runs import command_cost, overall

LARGE = (
    *("twin.sample_every_h=1", "output.spacing_m=200", "estimation.full=false"),
    *("reduction.methods=[bt]", "reduction.orders=[42]"),
)


def run() -> list[Row]:
    return [*default_run(), *large_river()]


def default_run() -> Iterator[Row]:
    command_cost("twin.duration_days=2", "reduction.methods=[]")  # compiles
    seconds, _, _ = command_cost()
    yield Row("The default run", seconds, "s", at_most=60)


def large_river() -> Iterator[Row]:
    """An explicit step shrinks with the cell, so ten times the states are also ten times the steps."""
    costs = {}
    for cell_m, days in ((8.4, 365), (84, 365), (8.4, 36.5)):
        seconds, gigabytes, result = command_cost(
            *LARGE, f"model.cell_length_m={cell_m}", f"twin.duration_days={days}"
        )
        scores = overall(result).loc["bt-42", "bod"]
        costs[cell_m, days] = scores.runtime_s + scores.reduction_s, gigabytes
        if len(costs) == 1:
            case = f"{result.attrs['states']:,} states, a year of hourly readings"
            note = f"{result.sizes['x']} positions; the 95% band holds {scores.coverage_95:.1%}"
            yield Row(f"{case}: reduction", scores.reduction_s, "s")
            yield Row(f"{case}: open loop and filter", scores.runtime_s, "s")
            yield Row(f"{case}: the command, with its finer truth", seconds, "s", at_most=600, note=note)
            yield Row(f"{case}: peak memory", gigabytes, "GB", at_most=2)
    for what, smaller, powers in (("states", (84, 365), (2, 1)), ("steps", (8.4, 36.5), (1, 1))):
        for name, high, low, power in zip(
            ("time", "memory"), costs[8.4, 365], costs[smaller], powers, strict=True
        ):
            yield Row(
                f"{name}, over ten times the {what}", np.log10(high / low), "power", at_most=1.1 * power
            )
