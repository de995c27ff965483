"""Advection, dispersion, storage and mixing against closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import erfc

from sim import Series
from sim.river import DiffuseInflow, Inflow, Reach, River, Substance, Withdrawal
from tests.sim.rivers import DAY, SCHEMES, orders, read, uniform

CLEAN = {"tracer": Substance(upstream_mg_per_l=0.0)}
ORDERS = [("upwind", 1), ("second_order", 2)]


def outfall(position_m, name="outfall", discharge=2.0, concentration=61.0):
    carried = {"tracer": concentration}
    return Inflow(
        name=name, position_m=position_m, discharge_m3_per_s=discharge, concentrations_mg_per_l=carried
    )


def released(model, position_m):
    return replace(model, x0=model.regimes[0].release("tracer", position_m))


def pulse(x_m, t_s, dispersion):
    """1 kg in 20 m2 at 0.5 m/s, in mg/L."""
    return (
        1000
        / 20
        / np.sqrt(4 * np.pi * dispersion * t_s)
        * np.exp(-((x_m - 0.5 * t_s) ** 2) / (4 * dispersion * t_s))
    )


@pytest.mark.parametrize(("scheme", "order"), ORDERS)
def test_a_dispersing_pulse_converges_at_the_order_of_the_scheme(scheme, order):
    river = uniform(
        CLEAN,
        dispersion_m2_per_s=40.0,
        scheme=scheme,
        cell_length_m=100,
        time_step_s=20 if order == 1 else 120,
    )
    x = np.arange(0, 20_001, 200.0)
    exact = pulse(x - 4000, 14_400, 40.0)
    errors = [
        np.abs(read(released(river.discretize(14_400, refinement), 4000), "tracer", x, 14_400) - exact).max()
        for refinement in (1, 2)
    ]
    assert orders(errors) == pytest.approx(order, abs=0.3)
    assert errors[0] < {1: 0.2, 2: 0.005}[order] * exact.max()


@pytest.mark.parametrize(("scheme", "order"), ORDERS)
def test_a_wave_from_upstream_converges_at_the_order_of_the_scheme(scheme, order):
    def wave(t):
        return 2 + np.sin(2 * np.pi * t / DAY)

    times, x = np.arange(0, 2 * DAY, 30.0), np.array([3333.0, 10_000, 20_000])
    substance = Substance(upstream_mg_per_l=Series(times, wave(times)), decay_per_day=1.0)
    river = uniform({"tracer": substance}, scheme=scheme, cell_length_m=500, time_step_s=600)
    t = np.linspace(DAY, 1.9 * DAY, 40)
    exact = wave(t[:, None] - x / 0.5) * np.exp(-x / 0.5 / DAY)
    errors = [np.abs(read(river.discretize(2 * DAY, r), "tracer", x, t) - exact).max() for r in (1, 2, 4)]
    assert orders(errors) == pytest.approx(order, abs=0.15)


def test_a_front_from_upstream_follows_ogata_and_banks():
    front = {"tracer": Substance(upstream_mg_per_l=1.0, upstream_before_mg_per_l=0.0)}
    model = uniform(front, dispersion_m2_per_s=200.0, cell_length_m=100).discretize(7200)
    x, spread = np.linspace(0, 9000, 30), np.sqrt(4 * 200 * 7200)
    exact = (erfc((x - 3600) / spread) + np.exp(0.5 * x / 200) * erfc((x + 3600) / spread)) / 2
    np.testing.assert_allclose(read(model, "tracer", x, 7200), exact, atol=1e-3)


@pytest.mark.parametrize(("time_step_s", "numerical"), [(100, 37.5), (300, 12.5), (800, 50.0)])
def test_the_reported_numerical_dispersion_is_what_spreads_a_release(time_step_s, numerical):
    """u dx (1 - Courant) / 2 while explicit; at a Courant number of 2 the step is half implicit."""
    river = uniform(CLEAN, scheme="upwind", cell_length_m=200, time_step_s=time_step_s)
    model, x = released(river.discretize(9600), 2000), np.arange(0, 20_001, 200.0)
    profile = read(model, "tracer", x, 9600)
    assert np.average(x, weights=profile) == pytest.approx(6800)
    assert np.average((x - 6800) ** 2, weights=profile) == pytest.approx(2 * numerical * 9600)
    assert f"numerical dispersion is {numerical:g} m2/s" in " ".join(model.facts)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("position_m", [5000.0, 5070.0, 5190.0])
def test_a_release_arrives_after_its_travel_time(scheme, position_m):
    model = released(uniform(CLEAN, scheme=scheme, dispersion_m2_per_s=5.0).discretize(DAY), position_m)
    t = np.arange(0, DAY, model.dt)
    curve = read(model, "tracer", [15_000], t)[:, 0]
    assert curve.sum() * model.dt * 10 == pytest.approx(1000, rel=1e-3)
    expected = (15_000 - position_m) / 0.5
    assert np.average(t, weights=curve) == pytest.approx(
        expected, abs=60 if scheme == "second_order" else 350
    )


@pytest.mark.parametrize(("limited", "tolerance"), [(False, 1e-6), (True, 1e-4)])
def test_storage_delays_a_tracer_by_its_share_of_the_area(limited, tolerance):
    reach = Reach(length_m=1000, area_m2=2.0, depth_m=0.5, storage_area_m2=1.0, exchange_per_s=1e-3)
    slug = Substance(upstream_mg_per_l=Series([100, 400, 700], [0, 1, 0]))
    model = River(reaches=[reach], discharge_m3_per_s=0.5, substances={"tracer": slug}).discretize(DAY / 2)
    t = np.arange(0, DAY / 2, model.dt)
    curve = read(replace(model, limits_fronts=limited), "tracer", [800], t)[:, 0]
    mean = np.average(t, weights=curve)
    assert mean == pytest.approx(400 + 3200 * 1.5, rel=tolerance)
    assert np.average((t - mean) ** 2, weights=curve) == pytest.approx(
        300**2 / 6 + 2 * 3200 * 0.5**2 / 1e-3, rel=1e-3
    )


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("position_m", [0.0, 120.0, 7777.0, 19_900.0, 20_000.0])
def test_water_mixes_exactly_at_an_outfall_wherever_it_is(scheme, position_m):
    model = uniform(inflows=[outfall(position_m)], scheme=scheme, cell_length_m=1000).discretize(DAY)
    x = np.clip([0, position_m - 1, position_m, position_m + 1, position_m + 700, 20_000], 0, 20_000)
    np.testing.assert_allclose(read(model, "tracer", x, DAY), np.where(x < position_m, 1, 11))


@pytest.mark.parametrize("scheme", SCHEMES)
def test_junctions_in_one_cell_act_in_their_order_and_cost_no_shorter_step(scheme):
    intake = Withdrawal(name="intake", position_m=5020.0, discharge_m3_per_s=8.0)
    river = uniform(
        inflows=[outfall(5000.0), outfall(5040.0, "drain", 4.0, 1.0)],
        withdrawals=[intake],
        scheme=scheme,
        cell_length_m=1000,
    )
    model = river.discretize(DAY)
    assert read(model, "tracer", [4999, 5010, 5030, 5050, 9000]) == pytest.approx([1, 11, 11, 6, 6])
    assert model.dt == 1800


@pytest.mark.parametrize(("scheme", "order"), ORDERS)
def test_decay_below_an_outfall_keeps_the_order_of_the_scheme(scheme, order):
    substance = {"tracer": Substance(upstream_mg_per_l=1.0, decay_per_day=3.0)}
    river = uniform(substance, inflows=[outfall(7300.0)], scheme=scheme, cell_length_m=500)
    x, k = np.linspace(0, 20_000, 801), 3.0 / DAY / 0.5
    exact = np.where(x < 7300, np.exp(-k * x), (10 * np.exp(-k * 7300) + 122) / 12 * np.exp(-k * (x - 7300)))
    errors = [np.abs(read(river.discretize(0, r), "tracer", x) - exact).max() for r in (1, 2, 4)]
    assert orders(errors) == pytest.approx(order, abs=0.15)


def test_dispersion_carries_a_load_upstream_of_its_outfall():
    load = Inflow(name="pipe", position_m=10_000.0, loads_kg_per_day={"tracer": 864.0})
    model = uniform(CLEAN, inflows=[load], dispersion_m2_per_s=400.0, cell_length_m=25).discretize(0)
    x = np.array([8000, 9500, 9990, 10_000, 10_010, 12_000])
    np.testing.assert_allclose(
        read(model, "tracer", x), np.exp(np.minimum(x - 10_000, 0) * 0.5 / 400), atol=0.02
    )


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_diffuse_inflow_dilutes_in_proportion(scheme):
    seepage = DiffuseInflow(
        name="seepage",
        start_m=4100,
        end_m=14_100,
        discharge_m3_per_s=10.0,
        concentrations_mg_per_l={"tracer": 0.0},
    )
    model = uniform(diffuse_inflows=[seepage], scheme=scheme).discretize(0)
    assert read(model, "tracer", [4000, 9000, 14_200]) == pytest.approx([1, 10 / 14.9, 0.5])


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_short_spill_on_day_30_is_not_stepped_over(scheme):
    spill = Series.held([0, 30 * DAY + 7, 30 * DAY + 12], [0, 8.64e6, 0])
    river = uniform(
        CLEAN,
        inflows=[Inflow(name="spill", position_m=2000.0, loads_kg_per_day={"tracer": spill})],
        scheme=scheme,
    )
    model = river.discretize(32 * DAY)
    passing = read(model, "tracer", [20_000], np.arange(0, 32 * DAY, model.dt))
    assert passing.sum() * model.dt * 10 / 1000 == pytest.approx(500)


def test_manning_gives_the_published_depth():
    reach = Reach(length_m=100, width_m=12.5, manning_n=0.08, slope=0.004)
    area, depth = reach.section(np.array([1.4791]))
    assert (depth[0], 1.4791 / area[0]) == pytest.approx((0.32654, 0.36237), abs=1e-5)


@pytest.mark.parametrize(
    ("width", "side", "depth"), [(0.2, 0.0, 9.0), (10.0, 2.0, 1.5), (0.01, 3.0, 2.0), (500.0, 1.0, 0.001)]
)
def test_manning_inverts_its_own_equation_in_any_trapezoid(width, side, depth):
    area = (width + side * depth) * depth
    discharge = area * (area / (width + 2 * depth * np.hypot(1, side))) ** (2 / 3) * 0.001**0.5 / 0.03
    reach = Reach(length_m=100, width_m=width, side_slope=side, manning_n=0.03, slope=0.001)
    assert np.ravel(reach.section(np.array([discharge]))) == pytest.approx(
        [area, area / (width + 2 * side * depth)]
    )


@pytest.mark.parametrize("size", [{"velocity_m_per_s": 0.5}, {"width_m": 10.0}, {"area_m2": 20.0}])
def test_a_rating_curve_follows_its_powers(size):
    reach = Reach(
        length_m=100,
        depth_m=2.0,
        rated_discharge_m3_per_s=10.0,
        velocity_exponent=0.5,
        depth_exponent=0.25,
        **size,
    )
    area, depth = reach.section(np.array([160.0]))
    assert (160 / area[0], depth[0]) == pytest.approx((2.0, 4.0))


@pytest.mark.parametrize(
    ("formula", "expected"), [("fischer", 0.011 * 0.25 * 1600 / 0.1), ("seo_cheong", 101.53)]
)
def test_dispersion_formulas(formula, expected):
    reach = Reach(length_m=100, depth_m=2.0, width_m=40.0, slope=0.05**2 / 9.81 / 2)
    assert reach.dispersion(formula, *np.array([[0.5], [2.0], [40.0]])) == pytest.approx([expected], rel=1e-3)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_pool_shorter_than_a_cell_keeps_its_volume(scheme):
    lengths_and_areas = [(4130, 20.0), (40, 2000.0), (5830, 20.0)]
    reaches = [Reach(length_m=length, area_m2=area, depth_m=2.0) for length, area in lengths_and_areas]
    river = River(
        reaches=reaches, discharge_m3_per_s=10.0, substances=CLEAN, scheme=scheme, cell_length_m=1000
    )
    contents = river.discretize(0).regimes[0].budget().contents
    assert contents.sum() * 1000 == pytest.approx(9960 * 20 + 40 * 2000)
