"""Sharp fronts, and the mixing at an outfall."""

from dataclasses import replace

import numpy as np
import pytest

from sim import Series, mass_balance, simulation
from sim.river import Bod, Inflow, Oxygen, Reach, River, Substance, UncertainLoad, Weir, Withdrawal
from sim.topology import Topology
from tests.sim.rivers import DAY, SCHEMES, on, read, uniform

HOUR = 3600.0
EVERYWHERE = np.linspace(0, 10_000, 301)


def held(hours, values):
    return Series.held(HOUR * np.array(hours), values)


def river(upstream, keys=None, **substance):
    tracer = Substance(upstream_mg_per_l=upstream, **substance)
    return uniform({"tracer": tracer}, **{"length_m": 10_000, "velocity": 0.2} | (keys or {}))


def at_each_step(river, positions_m=EVERYWHERE, days=2, variable="tracer"):
    model = river.discretize(days * DAY)
    assert mass_balance(model)["closure_error"].max() < 1e-10
    return read(model, variable, positions_m, np.arange(0, days * DAY, model.dt)), model.dt


def assert_spans(values, low, high):
    assert (values.min(), values.max()) == pytest.approx((low, high), abs=1e-8 * high)


@pytest.mark.parametrize(("low", "high"), [(5, 100), (0, 3e-4)])
@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"velocity": 0.9, "cell_length_m": 370},
        *({"dispersion_m2_per_s": dispersion} for dispersion in (1.0, 5000.0)),
        *({"time_step_s": step} for step in (100, 1800)),
    ],
)
def test_a_step_stays_between_its_two_levels(keys, low, high):
    assert_spans(at_each_step(river(held([0, 2, 12], [low, high, low]), keys))[0], low, high)


def test_each_of_several_steps_stays_between_its_own_levels():
    values, dt = at_each_step(river(held([0, 2, 8, 14], [5, 100, 50, 70])), [7500])
    hours = np.arange(len(values)) * dt / HOUR - 7500 / 0.2 / HOUR
    assert_spans(values[hours > 5], 50, 100)
    assert_spans(values[hours > 11], 50, 70)


def test_a_decaying_front_stays_between_its_steady_profiles():
    values, _ = at_each_step(river(held([0, 2], [5, 100]), decay_per_day=2.0), [7500])
    left = np.exp(-2 * 7500 / 0.2 / DAY)
    assert (values.min(), values.max()) == pytest.approx((5 * left, 100 * left), rel=1e-4)


@pytest.mark.parametrize("dispersion", [0.0, 3.0, 20.0])
def test_an_outfall_that_starts_and_stops_makes_no_ripple(dispersion):
    carried = {"tracer": held([0, 2, 20], [5, 195, 5])}
    mill = Inflow(name="mill", position_m=3030, discharge_m3_per_s=10.0, concentrations_mg_per_l=carried)
    assert_spans(at_each_step(river(5.0, {"inflows": [mill], "dispersion_m2_per_s": dispersion}))[0], 5, 100)


def test_a_fall_of_the_flow_makes_no_ripple_below_a_load():
    mill = Inflow(name="mill", position_m=3000, loads_kg_per_day={"tracer": 8640.0})
    keys = {"inflows": [mill], "discharge_m3_per_s": held([0, 5, 24], [10, 2, 10])}
    assert_spans(at_each_step(river(0.0, keys), EVERYWHERE[90:])[0], 10, 50)


def test_a_front_of_oxygen_passes_storage_a_weir_and_an_intake_and_keeps_its_balance():
    reach = Reach(length_m=10_000, depth_m=1, velocity_m_per_s=0.2, storage_area_m2=5, exchange_per_s=2e-5)
    oxygen = Oxygen(
        upstream_mg_per_l=held([0, 2, 12], [9, 0, 9]), saturation_mg_per_l=9, reaeration_per_day=0.1
    )
    anoxic = River(
        reaches=[reach],
        discharge_m3_per_s=10,
        substances={"bod": Bod(upstream_mg_per_l=0.0), "dissolved_oxygen": oxygen},
        weirs=[Weir(name="weir", position_m=6000, height_m=1.0)],
        withdrawals=[Withdrawal(name="intake", position_m=8000, discharge_m3_per_s=4.0)],
    )
    assert_spans(at_each_step(anoxic, variable="dissolved_oxygen")[0], 0, 9)


def test_a_front_passes_a_network_whose_reaches_are_in_any_order():
    network = Topology((5000, 3000, 2000), ((2, 3), (0, 2), (1, 2)))
    model = on(network, river(held([0, 2, 12], [5, 100, 5]))).discretize(DAY)
    assert_spans(read(model, "tracer", EVERYWHERE, np.arange(0, DAY, model.dt)), 5, 100)


def test_all_of_a_spill_shorter_than_a_step_passes_each_station():
    values, dt = at_each_step(river(held([0, 2, 2.1], [0, 100, 0])), [1000, 4321, 10_000])
    assert values.min() > -1e-9
    assert values.sum(axis=0) * dt == pytest.approx(100 * 0.1 * HOUR, rel=1e-9)


@pytest.mark.parametrize("period_h", [3, 6])
def test_a_smooth_wave_is_as_accurate_as_without_the_limiter(period_h):
    def wave(t):
        return 50 + 40 * np.sin(2 * np.pi * t / period_h / HOUR)

    knots, t, x = np.arange(0, 2 * DAY, 30.0), np.arange(DAY, 1.9 * DAY, 450), EVERYWHERE[30:]
    model = river(Series(knots, wave(knots))).discretize(2 * DAY)
    limited, linear = (
        np.abs(read(replace(model, limits_fronts=limits), "tracer", x, t) - wave(t[:, None] - x / 0.2)).max()
        for limits in (True, False)
    )
    assert limited < 1.05 * linear


def test_only_a_sharp_change_calls_for_the_limiter():
    steady, slow, sharp = 5.0, Series([0, 30 * DAY, 60 * DAY], [5, 100, 5]), Series([0, HOUR], [5, 100])
    limited = [river(each).discretize(90 * DAY).limits_fronts for each in (steady, slow, sharp)]
    assert limited == [False, False, True]


def test_what_noise_adds_is_the_same_beside_a_front(monkeypatch):
    monkeypatch.setattr(simulation, "_CHUNK_STEPS", 50)
    unknown, t = UncertainLoad(upstream_sd_mg_per_l=3.0, memory_days=0.05), np.arange(0, DAY, 900.0)
    added = []
    for upstream in (5.0, held([0, 2], [5, 100])):
        model = river(upstream, unknown_load=unknown).discretize(DAY)
        known = read(model, "tracer", [3000], t)
        added.append(read(model, "tracer", [3000], t, rng=np.random.default_rng(1)) - known)
    assert_spans(known, 5, 100)
    np.testing.assert_allclose(*added, atol=1e-9)


def confluence(inflows, **keys):
    return River(
        reaches=[Reach(length_m=10_000, depth_m=1, area_m2=5)],
        discharge_m3_per_s=1,
        substances={"tracer": Substance(upstream_mg_per_l=2)},
        inflows=[
            Inflow(name=f"{at}", position_m=at, discharge_m3_per_s=q, concentrations_mg_per_l={"tracer": c})
            for at, q, c in inflows
        ],
        **keys,
    ).discretize(0)


@pytest.mark.parametrize(("dispersion", "cell_m"), [(50, 100), (50, 1000), (0.5, 100), (8, 100), (150, 40)])
@pytest.mark.parametrize(("discharge", "carried"), [(1, 102), (3, 0)])
def test_an_outfall_under_dispersion_has_an_exponential_layer_above_it(
    dispersion, cell_m, discharge, carried
):
    model = confluence([(7000, discharge, carried)], dispersion_m2_per_s=dispersion, cell_length_m=cell_m)
    x, jump = (
        np.array([-900, -250, -130, -10, -1, 0, 10, 400]),
        (2 + discharge * carried) / (1 + discharge) - 2,
    )
    exact = 2 + jump * np.exp(np.minimum(x, 0) * 0.2 / dispersion)
    np.testing.assert_allclose(read(model, "tracer", 7000 + x), exact, atol=0.005 * abs(jump))


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_water_at_an_outfall_is_the_mixture(scheme):
    model = confluence([(5000, 1, 102)], dispersion_m2_per_s=50, scheme=scheme)
    assert read(model, "tracer", [5000, 5010]) == pytest.approx(52, abs=1e-4)
    assert read(model, "tracer", [4990]) == pytest.approx(50.04, abs=1 if scheme == "upwind" else 0.05)


def test_a_load_that_shares_a_face_has_its_layer_at_its_own_position():
    loads = [Inflow(name=f"{at}", position_m=at, loads_kg_per_day={"tracer": 864.0}) for at in (5000, 5040)]
    model = river(0.0, {"inflows": loads, "dispersion_m2_per_s": 50.0}).discretize(0)
    x = np.array([4900, 5000, 5020, 5040, 5100])
    exact = sum(np.exp(np.minimum(x - at, 0) * 0.2 / 50) for at in (5000, 5040))
    np.testing.assert_allclose(read(model, "tracer", x), exact, atol=0.01)


def test_a_decaying_load_under_dispersion_follows_oconnor():
    mill = Inflow(name="mill", position_m=5000, loads_kg_per_day={"tracer": 864.0})
    model = river(0.0, {"inflows": [mill], "dispersion_m2_per_s": 80.0}, decay_per_day=4.0).discretize(0)
    x, m = np.linspace(-2000, 2000, 81), np.sqrt(1 + 4 * 4 / DAY * 80 / 0.2**2)
    exact = np.exp(0.2 / 160 * (x - m * np.abs(x))) / m
    np.testing.assert_allclose(read(model, "tracer", 5000 + x), exact, atol=0.004)
