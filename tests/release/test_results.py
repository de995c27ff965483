"""A release's scenarios keep their keys, defaults, numbers, arrays, files and sentences."""

import re
from math import inf

import pytest

from tests.release import cases
from tests.release.surface import command, differences, load, resolved, with_only, without_folders

pytestmark = pytest.mark.parametrize("release", cases.RELEASES, ids=lambda folder: folder.name)

TOLERANCES = {
    "": 1e-5,
    # The LMI solver stops near its optimum, at a place that depends on the processor.
    r".* \(lmi\)": 1e-2,
    # With several inputs, the optimal Hankel-norm approximation is not unique.
    "river frequency_(gain|error)": 1,
    # The signs of the velocity noise's eigenvectors depend on the processor, and so does the truth drawn.
    r"(estuary|shallow_water_paper) (water_level|velocity|discharge)(_station)?(_true|_observed)?$": 0.2,
    "(estuary|shallow_water_paper) metrics_(rmse|mae|coverage)": 0.3,
    "(estuary|shallow_water_paper) (metrics_bias|innovations_(?!n$)|.*_surprising)": inf,
}
"""By a pattern for "scenario array", as a share of the root mean square. The loosest that applies counts."""
ROUNDING = 1e-9


def changed_numbers(scenario, then, now):
    for name, pinned in then.items():
        if name not in now:
            yield f"{name} is gone"
            continue
        share = max(share for pattern, share in TOLERANCES.items() if re.match(pattern, f"{scenario} {name}"))
        slack = share * max(pinned[3] if pinned[1] else 0, ROUNDING) + ROUNDING
        if now[name][:2] != pinned[:2] or now[name][2:] != pytest.approx(pinned[2:], rel=0, abs=slack):
            yield f"{name}: {now[name]}  # was {pinned}"


def without_lmi_figures(texts):
    steps = [
        re.sub(r"\d\.[\de-]+", "#", text) if "matrix inequalities" in text else text
        for text in texts.get("reduction_steps", [])
    ]
    return texts | {"reduction_steps": steps}


def losses(then, name, result, folder=None):
    now = cases.pins_of(name, with_only(then["methods"], result), folder)
    yield from changed_numbers(name, then["numbers"], now["numbers"])
    yield from differences(then["arrays"], now["arrays"])
    yield from differences(*(without_lmi_figures(pins.get("texts", {})) for pins in (then, now)))
    for table, columns in then["tables"].items():
        if [column for column in now["tables"].get(table, []) if column in columns] != columns:
            yield f"The table {table} had the columns {columns}"
    for part in ("methods", "notes", "files", "findings"):
        yield from (f"Gone from the {part}: {item}" for item in then.get(part, []) if item not in now[part])


def pins(release, name):
    if not (release / "results" / f"{name}.yaml").exists():
        pytest.skip("the scenario is newer than this release")
    return release / "scenarios" / f"{name}.yaml", load(release / "results" / f"{name}.yaml")


def assert_none(*problems):
    assert not problems, "\n".join(problems)


@pytest.mark.parametrize("name", cases.OWN)
def test_a_users_scenario_keeps_its_defaults_and_its_result(release, name, tmp_path):
    saved, then = pins(release, name)
    result = cases.run_own(name, tmp_path)
    changed_keys = differences(without_folders(load(saved)), resolved(result))
    assert_none(*changed_keys, *losses(then, name, result, tmp_path))
    assert command("check", saved) == 0


@pytest.mark.parametrize("name", cases.SHIPPED)
def test_a_shipped_scenario_keeps_its_numbers(release, name, request, capsys):
    """One run serves the name and the saved file, since both must resolve to the same scenario."""
    saved, then = pins(release, name)
    records = cases.records(name, request.getfixturevalue("shared_data")) if name in cases.ON_RECORDS else []
    result = cases.run(saved if name in cases.IMPROVING else name, *records, *cases.shortening(name))
    expected = load(saved)
    for key, value in (cases.SHIPPED[name] | ({"observations.path": "tidy.csv"} if records else {})).items():
        group, field = key.split(".")
        expected[group][field] = value
    assert_none(*differences(expected, resolved(result)), *losses(then, name, result))

    plans = [(command("check", source, *records), capsys.readouterr().out) for source in (saved, name)]
    assert [status for status, _ in plans] == [0, 0]
    assert name in cases.IMPROVING or plans[0] == plans[1]
