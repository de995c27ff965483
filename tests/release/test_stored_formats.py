"""What an earlier release saved must still open, draw and run.

`stored/N` is a small synthetic twin as format version N saved it. It is never rewritten: a new version adds a
folder.
"""

import lzma
from pathlib import Path

import pytest

import aliran
from tests.release import cases
from tests.release.surface import command, resolved

STORED = Path(__file__).with_name("stored")
VERSIONS = sorted(int(folder.name) for folder in STORED.glob("[0-9]*"))


def unpacked(version, folder):
    packed = (STORED / str(version) / "result.nc.xz").read_bytes()
    (folder / "result.nc").write_bytes(lzma.decompress(packed))
    return aliran.open_result(folder)


@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_result_opens_and_draws(version, tmp_path):
    result = unpacked(version, tmp_path)
    assert list(result["station"]) == ["Upper", "Lower"]
    assert set(aliran.tables(result)["metrics"]["estimator"]) == {"open_loop", "full", "smoother", "bt-4"}
    assert command("report", tmp_path) == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for section in (
        "Stations",
        "Compliance",
        "Loads",
        "Spills",
        "Monitoring design",
        "Validation",
        "Reduction",
    ):
        assert f"<h2>{section}</h2>" in page


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_scenario_runs_and_gives_every_name_that_it_gave(version, tmp_path):
    then, now = unpacked(version, tmp_path), aliran.run(STORED / str(version) / "scenario.yaml")
    assert set(then.attrs) <= set(now.attrs)
    for name, array in then.variables.items():
        assert (now[name].dims, now[name].attrs.get("units")) == (array.dims, array.attrs.get("units")), name


def test_each_format_version_so_far_is_stored():
    result = cases.run(cases.INPUTS / "tiny.yaml")
    latest = max(result.attrs["format_version"], resolved(result)["format_version"])
    assert list(range(1, latest + 1)) == VERSIONS
