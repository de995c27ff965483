"""The answers against the truth of twin experiments, over many seeds."""

from collections.abc import Iterator

import numpy as np

from benchmarks import twin_answers as twins
from benchmarks.harness import Row

SHARE = "share"
FALSE_ALARMS = 0.05


def run() -> list[Row]:
    often, monthly = (
        twins.Experiment("kali_surabaya", "model.cell_length_m=1000"),
        twins.Experiment("kali_surabaya_monthly"),
    )
    return [
        *compliance("every 6 hours", often, range(200)),
        *compliance("monthly", monthly, range(100)),
        *alarms("every 6 hours", often, quiet=range(1000), loaded=range(200)),
        *alarms("monthly", monthly, quiet=range(300), loaded=range(60)),
        *spills(),
        *new_station("every 6 hours", often, range(50)),
    ]


def compliance(schedule: str, experiment: twins.Experiment, seeds: range) -> Iterator[Row]:
    found = twins.reliability(experiment, seeds)
    yield Row(
        f"in breach, of cases given 70 to 90% ({schedule})",
        found.observed,
        SHARE,
        at_least=round(found.stated - 3 * found.standard_error, 3),
        at_most=round(found.stated + 3 * found.standard_error, 3),
        note=f"stated {found.stated:.3f}, standard error {found.standard_error:.3f}, {len(seeds)} seeds",
    )
    yield Row(f"share in breach within its range ({schedule})", found.share_covered, SHARE, at_least=0.9)
    held = twins.load_coverage(experiment, seeds)
    yield Row(f"mean loads within their range ({schedule})", held, SHARE, at_least=0.9, at_most=0.99)


def alarms(schedule: str, experiment: twins.Experiment, quiet: range, loaded: range) -> Iterator[Row]:
    error = np.sqrt(FALSE_ALARMS * (1 - FALSE_ALARMS) / len(quiet))
    yield Row(
        f"quiet records with an alarm ({schedule})",
        twins.false_alarm_share(experiment, FALSE_ALARMS, thresholds=8, seeds=quiet),
        SHARE,
        at_least=round(FALSE_ALARMS - 3 * error, 3),
        at_most=round(FALSE_ALARMS + 3 * error, 3),
        note=f"stated {FALSE_ALARMS}, standard error {error:.3f}, {len(quiet)} seeds",
    )
    for at_a_point, kind in ((False, "load along a zone"), (True, "load from one outfall")):
        outcomes = twins.unannounced_loads(experiment, loaded, at_a_point)
        named = [(zone, found[0].load, found[0].runner_up) if found else (zone,) for zone, found in outcomes]
        single = np.mean([len(found) == 1 for _, found in outcomes])
        yield Row(
            f"{kind}, put in the right zone ({schedule})",
            float(np.mean([zone in guesses[:1] for zone, *guesses in named])),
            SHARE,
            # Between monthly visits, only two stations see an outfall. That figure is shown without a target.
            at_least=None if at_a_point and schedule == "monthly" else 0.9,
            note=f"{np.mean([zone in guesses for zone, *guesses in named]):.0%} with the runner-up, "
            f"{single:.0%} as one alarm, {len(loaded)} seeds",
        )


def spills() -> Iterator[Row]:
    rivers = [(0.3, 20, 2), (0.8, 100, 3), (0.4, 5, 2, 0.5), (0.15, 2, 10), (0.3, 20, 0)]
    errors = [twins.spill_errors(*river) for river in rivers]
    for name in errors[0]:
        worst = max(each[name] for each in errors)
        yield Row(
            f"spill, error of {name}", worst, SHARE, at_most=0.05, note="worst station of five releases"
        )


def new_station(schedule: str, experiment: twins.Experiment, seeds: range) -> Iterator[Row]:
    errors, suggested = twins.new_station_errors(experiment, seeds)
    yield Row(
        f"true error with the suggested station ({schedule})",
        errors[suggested],
        "mg/L",
        baseline=float(np.median(errors)),
        against="the median site",
        at_least=1.0,
        note=f"rank {np.sum(errors <= errors[suggested])} of {len(errors)} by true error, {len(seeds)} seeds",
    )
