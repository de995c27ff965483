"""A program written against a release still finds its names, and can call them as it did."""

import pytest

import aliran
import reduction
from estimation import kalman_filter
from tests.release import cases, surface
from tests.release.surface import ANY, load

each_release = pytest.mark.parametrize("release", cases.RELEASES, ids=lambda folder: folder.name)


def takes(then, now):
    """Whether an argument is as it was. One that was required may have gained a default."""
    name, _, default = then.partition("=")
    new_name, _, new_default = now.partition("=")
    return name == new_name and (default in ("", new_default) or (default == ANY and new_default != ""))


def accepts_old_calls(then, now):
    for kind in {*then, *now}:
        old, new = then.get(kind, []), now.get(kind, [])
        if kind == "keyword_only":
            order = [argument.partition("=")[0] for argument in old]
            by_name = {argument.partition("=")[0]: argument for argument in new}
            new = [by_name.pop(name, "") for name in order] + list(by_name.values())
        are_optional = kind.startswith("var_") or all("=" in argument for argument in new[len(old) :])
        if len(new) < len(old) or not all(map(takes, old, new)) or not are_optional:
            return False
    return True


@each_release
def test_each_name_keeps_its_arguments(release):
    now = surface.signatures()
    changed = [
        f"{name} took {then}, and takes {now[name]}" if name in now else f"{name} is gone"
        for name, then in load(release / "signatures.yaml").items()
        if name not in now or not accepts_old_calls(then, now[name])
    ]
    assert not changed, "\n".join(changed)


@each_release
def test_each_object_keeps_its_attributes(release):
    changed = list(surface.differences(load(release / "attributes.yaml"), surface.attributes()))
    assert not changed, "\n".join(changed)


def test_errors_are_value_errors():
    assert issubclass(aliran.InputError, ValueError)
    assert issubclass(reduction.ReductionError, ValueError)


@pytest.mark.parametrize(("name", "variable"), [("River", "bod"), ("Estuary", "water_level")])
def test_a_regime_has_its_matrices_and_its_readout(name, variable):
    model = surface.examples()[f"{name}.discretize()"]
    regime, n = model.regimes[0], model.n_states
    C, D = regime.readout(variable, [0, 5000])
    assert (regime.A.shape, regime.E.shape, regime.G.shape[0]) == ((n, n), (n, n), n)
    assert (C.shape, D.shape) == ((2, n), (2, regime.B.shape[1]))
    assert variable in model.variables


def test_the_kalman_filter_keeps_its_arrays():
    system, identity = surface.examples()["StateSpace"], [[1, 0], [0, 1]]
    result = kalman_filter(system, [1.0, 2.0], Q=identity, R=1, x0=[0, 0], P0=identity)
    assert result["estimate"].dims == result["variance"].dims == ("time", "state")
    assert result["innovation"].dims == result["innovation_variance"].dims == ("time", "output")
    assert result["log_likelihood"].dims == ()


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_read_keeps_its_columns():
    table = aliran.read(cases.INPUTS / "samples.csv", timezone="Asia/Jakarta", date_order="ymd")
    assert list(table)[:6] == ["time", "station", "variable", "value", "unit", "flag"]
    assert str(table["time"].iloc[0]) == "2024-03-01 02:00:00+00:00"
