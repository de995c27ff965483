"""The nonlinear river's numerics: against exact profiles, the linear model and the laws of conservation."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

from sim import Process, Series, mass_balance
from sim import river as r
from sim.river.kinetics import plain, run
from sim.topology import Topology
from tests.sim.chemistries import after, anoxic, at, bottle, oxygen_error, solutes, with_everything
from tests.sim.rivers import DAY, SCHEMES, on, orders, random_river, read, uniform


@pytest.mark.parametrize("form", ["exponential", "half_saturation"])
def test_the_anoxic_river_follows_its_exact_profile_at_second_order(form):
    errors = [oxygen_error(form, cell_m) for cell_m in (400, 200)]
    assert errors[1] < 0.005
    assert orders(errors) > 1.75


def test_upwind_cells_approach_it_at_first_order():
    assert orders([oxygen_error("exponential", m, "upwind") for m in (400, 200)]) == pytest.approx(1, abs=0.2)


def test_the_steady_state_does_not_depend_on_the_step():
    river = anoxic("exponential", 2000)
    short, long = (replace(river, time_step_s=step_s).discretize(0.0).x0 for step_s in (1800, 43_200))
    np.testing.assert_allclose(long, short, atol=1e-4)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_with_ample_oxygen_and_no_limit_it_is_the_linear_river(scheme):
    river = replace(random_river(1, scheme), temperature_c=24.0, max_regimes=2)
    x_m, times_s = np.linspace(0, river.length_m, 30), np.linspace(0.5, 2, 7) * DAY
    linear = replace(river.discretize(2 * DAY), limits_fronts=False)
    nonlinear = replace(river, kinetics=r.Kinetics()).discretize(2 * DAY)
    for variable in river.substances:
        expected = read(linear, variable, x_m, times_s)
        np.testing.assert_allclose(at(nonlinear, variable, x_m, times_s), expected, rtol=3e-3)


def branched(scheme):
    """Two arms meet, pass a link of 3 m, split and join again."""
    network = Topology(
        (4000.0, 2500.0, 3.0, 3000.0, 2000.0, 3000.0), ((0, 2), (1, 2), (2, 3), (3, 4), (3, 4), (4, 5))
    )
    river = anoxic("exponential", 700, scheme)
    spill = Series.held([0, 0.2 * DAY, 0.3 * DAY], [0, 300, 0])
    outfall = replace(
        river.inflows[0], position_m=1000.0, concentrations_mg_per_l={"bod": 400, "ammonium": spill}
    )
    return with_everything(on(network, replace(river, inflows=[outfall])))


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("make", [branched, lambda scheme: with_everything(random_river(2, scheme))])
def test_nitrogen_and_phosphorus_are_conserved_and_nothing_is_negative(make, scheme):
    process = make(scheme).discretize(DAY)
    table = mass_balance(process)
    assert table["closure_error"].max() < 1e-11
    inner = table.filter(regex="^(nitrification|hydrolysis|phytoplankton|bottom_algae)")
    assert inner.shape[1] == 10
    elements = ["all_nitrogen", "all_phosphorus"]
    assert (inner.loc[elements].abs().max(axis=1) < 1e-12 * table.loc[elements, "upstream_kg"]).all()
    assert table.loc["all_nitrogen", "denitrification_kg"] < 0
    assert process.states_at(np.arange(process.steps)).min() >= 0


def test_a_pulse_into_clean_water_keeps_its_mass_and_stays_above_zero():
    pulse = r.Substance(upstream_mg_per_l=Series.held([-1, 3600, 7200], [0, 100, 0]))
    process = uniform({"tracer": pulse}, kinetics=r.Kinetics()).discretize(DAY)
    assert process.states_at(np.arange(process.steps)).min() == 0
    assert mass_balance(process).loc["tracer", "outflow_kg"] == pytest.approx(-3600, rel=1e-9)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_demand_beyond_the_supply_leaves_no_oxygen_and_no_less(scheme):
    oxygen = r.Oxygen(upstream_mg_per_l=1.0, reaeration_per_day=0.1, bed_demand_g_per_m2_per_day=40.0)
    process = uniform({"dissolved_oxygen": oxygen}, scheme=scheme, kinetics=r.Kinetics()).discretize(DAY)
    assert process.x0.min() >= 0
    assert at(process, "dissolved_oxygen", [1000, 19_000], DAY) == pytest.approx([0.56, 0], abs=0.01)
    assert mass_balance(process)["closure_error"].max() < 1e-11


def test_a_stiff_chain_reaches_its_end_in_one_step():
    ammonium = r.Ammonium(upstream_mg_per_l=0.0, nitrification_per_day=1000.0)
    substances = solutes(organic_nitrogen=2.0, nitrate=0.0, dissolved_oxygen=4.57) | {"ammonium": ammonium}
    process = bottle(substances, step_s=DAY, nitrogen_hydrolysis=r.Rate(rate_per_day=1e4))
    assert [after(process, name) for name in substances] == pytest.approx([0, 1, 0, 1], abs=1e-4)


def test_the_plain_loop_gives_what_the_compiled_one_does(monkeypatch):
    river = with_everything(replace(random_river(3, "second_order"), cell_length_m=4000.0))
    compiled = river.discretize(DAY)
    slow = pickle.loads(pickle.dumps(compiled))
    expected = compiled.step(compiled.step(compiled.x0, 0, np.random.default_rng(0)), 1)
    monkeypatch.setattr(run, "stepper_for", plain.Stepper)
    np.testing.assert_allclose(
        slow.step(slow.step(slow.x0, 0, np.random.default_rng(0)), 1), expected, 1e-7, 1e-12
    )


def test_it_is_a_process_whose_steps_are_its_run():
    process = with_everything(random_river(4, "second_order")).discretize(DAY)
    assert isinstance(process, Process)
    x = np.column_stack([process.x0] * 2)
    for k in range(5):
        x = process.step(x, k)
    for variable in ("bod", "temperature", "bottom_algae"):
        expected = at(process, variable, [500.0], 5 * process.dt)[0]
        assert process.observe(x, 5, variable, [500.0])[0] == pytest.approx([expected] * 2, rel=1e-12)


def test_the_linear_model_carries_a_small_departure_and_rests_at_the_run():
    process = anoxic("exponential", 1000).discretize(2 * DAY)
    linear, nudge = process.linearize(), 1e-4 * np.exp(-(np.linspace(-2, 8, process.n_states) ** 2))
    x, y, rest = process.x0 + nudge, process.x0 + nudge, process.x0
    for k in range(24):
        x, y, rest = process.step(x, k), linear.step(y, k), linear.step(rest, k)
    np.testing.assert_allclose(rest, process.x0, atol=1e-5)
    np.testing.assert_allclose(y - rest, x - process.x0, atol=0.02 * np.abs(y - rest).max())
    assert mass_balance(linear)["closure_error"].max() < 1e-10


def test_the_linear_model_of_algae_and_heat_rests_at_the_state_it_is_made_about():
    river = with_everything(anoxic("exponential", 10_000, "upwind"))
    polar = replace(river.kinetics.weather, latitude=90)
    process = replace(river, kinetics=replace(river.kinetics, weather=polar, spin_up_days=0)).discretize(DAY)
    linear = process.linearized_about(process.x0, [0])
    assert {known.variable for known in linear.inputs} == {*process.variables}
    np.testing.assert_allclose(linear.step(process.x0, 0), process.x0, rtol=1e-4, atol=1e-6)


def test_it_starts_in_its_daily_cycle():
    river = with_everything(replace(anoxic("exponential", 20_000), inflows=[]))
    process = replace(river, kinetics=replace(river.kinetics, spin_up_days=0)).discretize(DAY)
    oxygen = at(process, "dissolved_oxygen", [5e4], np.linspace(0, DAY, 25))[:, 0]
    assert np.ptp(oxygen) > 0.3
    assert oxygen[-1] == pytest.approx(oxygen[0], abs=0.005)


def test_a_user_adds_a_row_to_the_table():
    def pairing(cells):
        yield r.Reaction("pairing", 0.5 * cells["a"] ** 2, {"a": -2, "b": 1})

    process = bottle(solutes(a=3.0, b=0.0), reactions=[pairing])
    assert [after(process, "a"), after(process, "b")] == pytest.approx([3 / 4, 9 / 8], rel=1e-3)
    assert "pairing_kg" in mass_balance(process)


@pytest.mark.parametrize(
    ("kinetics", "words"),
    [
        ({"nitrogen_hydrolysis": r.Rate(rate_per_day=1.0)}, "needs organic_nitrogen"),
        ({"heat": r.Heat()}, "Give kinetics.weather"),
        ({"bed": r.Bed(share=[1.0, 0.5])}, "kinetics.bed.share has 2 values for 1 reaches"),
        ({"bed": r.Bed(share=50.0)}, "share must be from 0 to 1"),
        ({"reactions": [lambda cells: [r.Reaction("x", np.sin(cells["a"]), {"a": 1})]]}, "cannot use sin"),
        ({"reactions": [lambda cells: [r.Reaction("x", 1.0, {"a": cells["a"]})]]}, "depends on the state"),
        (
            {"reactions": [lambda cells: [r.Reaction("x", np.log(cells["a"] - 5), {"a": 1})]]},
            "no finite value",
        ),
        ({"reactions": [lambda cells: [r.Reaction("x", 1.0, {"b": 1})]]}, "changes nothing that the river"),
    ],
)
def test_a_faulty_setting_is_refused_by_name(kinetics, words):
    with pytest.raises(ValueError, match=words):
        after(bottle(solutes(a=1.0), **kinetics), "a")
