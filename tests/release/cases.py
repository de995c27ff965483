"""The runs whose results are pinned."""

import warnings

import aliran
from tests.release import surface
from tests.release.surface import HERE

RELEASES = sorted(HERE.glob("[0-9]*"))
INPUTS = HERE / "inputs"
OWN = {
    name: INPUTS / f"{name}.yaml"
    for name in ("sheet", "plain", "river", "estuary", "surveyed_estuary", "system")
}
OWN["stored"] = HERE / "stored" / "1" / "scenario.yaml"
DRAWN = ("sheet", "system")
"""These write their folder. Drawing takes longer than the run."""

SHIPPED = {
    "cauca": {"validation.folds": 2, "design.enabled": False},
    "kali_surabaya": {"reduction.orders": [6]},
    "kali_surabaya_monthly": {},
    "kali_surabaya_paper": {},
    "oxygen_sag": {"twin.duration_days": 4},
    "shallow_water_paper": {},
    "uvas_creek": {"validation.folds": 2, "design.enabled": False},
    "western_scheldt": {},
}
"""Each with the overrides that shorten its run."""
ON_RECORDS = ("cauca", "uvas_creek", "western_scheldt")
IMPROVING = ("cauca", "kali_surabaya")
"""A later release may ship better scenarios under these names. The saved ones keep their numbers."""


def records(name, shared_data):
    return [f"observations.path={shared_data / name / 'tidy.csv'}"] if name in ON_RECORDS else []


def shortening(name):
    return [f"{key}={value}" for key, value in SHIPPED[name].items()]


def run(scenario, *overrides, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        return aliran.run(scenario, *overrides, **options)


def run_own(name, folder):
    return run(OWN[name], output_dir=folder if name in DRAWN else None)


def pins_of(name, result, folder=None):
    """All that is pinned of a result. Sentences on public records are left out: they may quote a reading."""
    pins = {"methods": surface.methods(result), **surface.layout(result)}
    if name not in ON_RECORDS:
        pins |= {"texts": surface.texts(result), "notes": surface.notes(result)}
    if name in DRAWN:
        pins |= {"files": surface.files(folder), "findings": surface.findings(folder)}
    return pins | {"numbers": surface.numbers(result)}
