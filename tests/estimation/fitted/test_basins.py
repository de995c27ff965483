"""Fitted noise on networks, and covariates. Every record here is synthetic."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

from estimation import Period, Resolution, bare_model
from estimation.estimators.filters import noise_of
from estimation.experiment import set_up
from estimation.fitted.mixing import Mixing
from estimation.result import notes, tables
from sim import Topology
from tests.estimation.fitted.records import STATIONS, codes, lognormal, run, table
from tests.sim.test_networks import random_network

DAY = 86_400.0
Y = Topology.network(
    {"big": 6000, "small": 4000, "low": 5000}, {"big": "low", "small": "low"}, gains={"big": 9, "small": 1}
)
ON_Y = {
    "Big": Y.x_m("big", 5000),
    "Small": Y.x_m("small", 3900),
    "Low": Y.x_m("low", 1000),
    "End": Y.x_m("low", 5000),
}


def bare(network, days, variable="bod", unit="mg/L"):
    return bare_model({variable: unit}, network, days * DAY)


def at_stations(result, variable="bod"):
    return result[f"{variable}_station"].sel(estimator="smoother").to_pandas()


def test_on_a_tree_the_correlation_is_that_of_the_tail_up_model():
    found = Mixing(Y, np.array(list(ON_Y.values())), 4).correlation(3000, 4)
    assert found.diagonal() == pytest.approx(1)
    assert found[0, 1] == 0
    assert found[2, [0, 1, 3]] == pytest.approx(
        np.sqrt([0.9, 0.1, 1]) * np.exp(np.divide([2000, 1100, 4000], -3000)), rel=1e-5
    )


@pytest.mark.parametrize("seed", range(5))
def test_on_any_network_it_is_a_covariance_that_other_positions_leave_as_it_is(seed):
    rng = np.random.default_rng(seed)
    lengths, below, shares = random_network(rng)
    network = Topology.network(lengths, below, shares=shares)
    x_m = rng.uniform(0, network.length_m, 30)
    found = Mixing(network, x_m, 30).correlation(2000, 30)
    assert found == pytest.approx(found.T) and np.linalg.eigvalsh(found).min() > -1e-12
    assert Mixing(network, x_m[:8], 8).correlation(2000, 8) == pytest.approx(found[:8, :8], abs=1e-5)


def mixed_record(seed=0, visits=60):
    """Each arm varies on its own, and the river below is their mix by flow."""
    rng = np.random.default_rng(seed)
    big, small = rng.normal([10, 10], 2, (visits, 2)).T
    river = np.column_stack([big, small, *[0.9 * big + 0.1 * small] * 2])
    return river, table(river + rng.normal(0, 0.1, river.shape), stations=ON_Y)


def test_the_slopes_are_those_of_the_likelihood():
    readings, covariates = mixed_record(visits=20)[1], {"height": dict(zip(ON_Y, [3, 9, 2, 1], strict=True))}
    case = set_up(bare(Y, 600), ON_Y, readings, {}, "fitted", Period(), Resolution(), None, 0).case
    case = replace(case, covariates=covariates)
    fit = noise_of(case).fits(case)["bod"].fit
    values = {name: 1.3 * value for name, value in fit.values.items()}
    slopes = fit.objective(values)[1]
    assert {"by_height", "regional_level_reach", "passing_reach"} <= set(slopes)
    for name, slope in slopes.items():
        up, down = (fit.objective(values | {name: values[name] * np.exp(step)})[0] for step in (1e-4, -1e-4))
        assert slope == pytest.approx((up - down) / 2e-4, rel=1e-3, abs=1e-3), name


def test_below_a_confluence_a_missed_visit_follows_the_larger_arm():
    river, readings = mixed_record()
    missed = readings["station"].isin(["Low", "End"]) & (readings["time"] >= readings["time"].iloc[160])
    result = run(readings[~missed], model=bare(Y, 1800), stations=ON_Y)
    found = at_stations(result).loc[readings["time"].dt.tz_convert(None).unique(), "Low"]
    # The nearest station, on the small arm, is off by 2.5, and the mean of both arms by 1.1.
    assert np.sqrt(np.mean((found - river[:, 2])[40:] ** 2)) < 0.45
    assert list(result["station_reach"].values) == ["big", "small", "low", "low"]
    assert result["station_km"].values == pytest.approx([5, 3.9, 1, 5])


def test_the_order_of_the_stations_does_not_matter():
    readings = mixed_record(visits=15)[1]
    one, other = (
        at_stations(run(readings, model=bare(Y, 450), stations=stations))[list(ON_Y)]
        for stations in (ON_Y, dict(reversed(ON_Y.items())))
    )
    assert one.to_numpy() == pytest.approx(other.to_numpy(), rel=1e-5)


def test_one_channel_written_as_a_network_gives_the_same_estimate():
    chain, readings = Topology.network({"a": 10_000, "b": 20_000}, {"a": "b"}), table(lognormal(visits=15)[1])
    one, other = (at_stations(run(readings, model=bare(each, 450))) for each in (chain, 30_000.0))
    assert one.to_numpy() == pytest.approx(other.to_numpy(), rel=1e-6)


def survey():
    """A stem with twelve brooks, each with a station whose temperature falls with its own height."""
    rng, stem = np.random.default_rng(0), [f"stem {i}" for i in range(12)]
    below = dict(pairwise(stem)) | {f"brook {i}": name for i, name in enumerate(stem)}
    network = Topology.network(dict.fromkeys([*stem, *below], 3000), below)
    stations = {f"{i} at {km}": network.x_m(f"brook {i}", 1000 * km) for i in range(12) for km in (1, 2)}
    height = dict(zip(stations, rng.uniform(200, 1200, 24), strict=True))
    values = 20 - 0.0065 * np.array(list(height.values()))
    readings = table(values + rng.normal(0, 0.1, 24), stations=stations, variable="temperature")
    return network, stations, height, values, readings


def estimated(covariates):
    network, stations, _, values, readings = survey()
    model = bare(network, 0, "temperature", "degC")
    result = run(readings[readings.index % 4 > 0], model=model, stations=stations, covariates=covariates)
    return result, (at_stations(result, "temperature").iloc[0] - values)[::4].to_numpy()


def test_a_covariate_explains_one_survey_and_its_effect_is_told():
    height = survey()[2]
    (result, error), without = estimated({"height": height}), estimated({})[1]
    assert np.abs(error).max() < 0.3 < 1 < np.abs(without).max()
    sd = np.std(list(height.values()))
    assert (
        f"about {0.0065 * sd:.1f} degC lower where height is {round(sd, -1):.0f} more"
        in notes(result, "learned")[0]
    )
    assert "by_height" in set(tables(result)["noise"]["part"])


def test_a_covariate_s_unit_does_not_matter_and_an_idle_one_is_named():
    height = pd.Series(survey()[2])
    given = {"height": 1000 * height + 1e6, "flat": 0 * height + 7, "feet": height / 0.3048}
    result, error = estimated({name: values.to_dict() for name, values in given.items()})
    assert error == pytest.approx(estimated({"height": height.to_dict()})[1], abs=1e-6)
    assert {"fitted.constant_covariate", "fitted.copied_covariate"} <= set(codes(result, "warning"))


def test_a_station_without_the_covariate_takes_its_reach_s_or_is_named():
    height = survey()[2]
    own = height.pop("0 at 1")
    result, error = estimated({"height": height | {"brook 0": own}})
    assert abs(error[0]) < 0.3 and "fitted.lacks_covariate" not in codes(result, "warning")
    assert any("0 at 1 has no height" in text for text in notes(estimated({"height": height})[0], "warning"))


def test_covariates_serve_one_channel_too():
    town = dict(zip(STATIONS, [0, 0, 1, 0.6], strict=True))
    result = run(table(lognormal()[1]), covariates={"town": town})
    assert "higher where town is" in notes(result, "learned")[0]
