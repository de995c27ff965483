"""What holds for any river: its mass balance, stability, noise, regimes, and what it refuses."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.linalg import solve_discrete_lyapunov

from sim import Series, mass_balance
from sim.arrays import dense
from sim.messages import Message
from sim.river import (
    Bod,
    DiffuseInflow,
    Inflow,
    Oxygen,
    Reach,
    Substance,
    UncertainLoad,
    Weir,
    Withdrawal,
    Zone,
)
from tests.sim.rivers import DAY, SCHEMES, random_river, read, uniform


def transition(regime):
    return dense(regime.A) if regime.E is None else np.linalg.solve(dense(regime.E), dense(regime.A))


def uncertain(**keys):
    zones = [Zone("town", 5000.0, 9000.0)]
    load = UncertainLoad(upstream_sd_mg_per_l=0.3, sd_kg_per_km_per_day=86.4, memory_days=30.0, zones=zones)
    return uniform(
        {"tracer": Substance(upstream_mg_per_l=1.0, unknown_load=load)}, cell_length_m=1000, **keys
    )


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("seed", range(8))
def test_any_river_is_stable_and_closes_its_balance(scheme, seed):
    model = random_river(seed, scheme).discretize(4 * DAY, 1 + seed % 2)
    balance = mass_balance(model)
    assert balance["closure_error"].max() < 1e-10
    assert balance["volume_change_kg"].abs().min() > 1
    assert np.abs(np.linalg.eigvals(transition(model.regimes[0]))).max() < 1
    if scheme == "upwind":
        ammonium = slice(2, model.n_states - 2, 4)
        assert min(transition(regime)[ammonium, ammonium].min() for regime in model.regimes) > -1e-12


def test_the_balance_notices_a_leak():
    model = uniform().discretize(DAY)
    leaky = replace(model, regimes=(replace(model.regimes[0], A=model.regimes[0].A * (1 - 1e-9)),))
    assert mass_balance(model)["closure_error"].item() < 1e-13
    assert mass_balance(leaky)["closure_error"].item() > 1e-8


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_tiny_lasting_side_inflow_is_all_accounted_for(scheme):
    drip = Series.held([0, DAY], [0, 1000.0])
    inflow = Inflow(
        name="drip", position_m=3000.0, discharge_m3_per_s=1e-9, concentrations_mg_per_l={"tracer": drip}
    )
    river = uniform({"tracer": Substance(upstream_mg_per_l=0.0)}, inflows=[inflow], scheme=scheme)
    terms = mass_balance(river.discretize(101 * DAY)).loc["tracer"]
    assert terms["inflows_kg"] == pytest.approx(1e-9 * 100 * DAY, rel=1e-4)
    assert terms["storage_change_kg"] == pytest.approx(1e-9 * 34_000, rel=1e-6)
    assert terms["inflows_kg"] + terms["outflow_kg"] == pytest.approx(terms["storage_change_kg"], rel=1e-9)


def test_the_terms_of_the_balance_are_in_kg():
    intake = Withdrawal(name="intake", position_m=8000.0, discharge_m3_per_s=4.0)
    terms = mass_balance(uniform(withdrawals=[intake]).discretize(DAY)).loc["tracer"]
    assert terms[["upstream_kg", "withdrawals_kg", "outflow_kg"]].tolist() == pytest.approx(
        [864, -345.6, -518.4]
    )


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("refinement", [1, 2])
def test_unknown_loads_have_their_stated_spread_and_memory_on_any_grid(scheme, refinement):
    model = uncertain(scheme=scheme).discretize(DAY, refinement)
    regime, A = model.regimes[0], transition(model.regimes[0])
    P = solve_discrete_lyapunov(A, dense(regime.G @ regime.G.T))
    C, L = dense(regime.readout("tracer", np.array([0.0, 4000, 20_000]))[0]), dense(regime.loads)
    assert np.sqrt(np.diag(C @ P @ C.T)) == pytest.approx([0.3, 0.3, 0.5], rel=2e-3)
    assert np.sqrt(np.diag(L @ P @ L.T)) == pytest.approx([0.3 * 864, 4 * 86.4])
    later = np.linalg.matrix_power(A, round(30 * DAY / model.dt))
    assert np.diag(L @ later @ P @ L.T) / np.diag(L @ P @ L.T) == pytest.approx(np.exp(-1))
    assert [(load.zone, load.noise) for load in model.loads] == [("upstream", 0), ("town", 1)]
    assert model.spin_up_steps * model.dt > 90 * DAY


def test_a_reading_of_either_bod_or_oxygen_tells_of_the_other():
    load = UncertainLoad(upstream_sd_mg_per_l=2.0, memory_days=100.0)
    substances = {
        "bod": Bod(upstream_mg_per_l=9.0, decay_per_day=1.0, measure="ultimate", unknown_load=load),
        "dissolved_oxygen": Oxygen(upstream_mg_per_l=8.0, reaeration_per_day=0.0),
    }
    regime = uniform(substances, cell_length_m=1000).discretize(0).regimes[0]
    P = solve_discrete_lyapunov(transition(regime), dense(regime.G @ regime.G.T))
    bod, oxygen = (dense(regime.readout(variable, np.array([20_000.0]))[0])[0] for variable in substances)
    left = np.exp(-40_000 / DAY)
    assert bod @ P @ oxygen == pytest.approx(-4 * left * (1 - left), rel=2e-3)


def test_a_memory_too_long_to_spin_up_is_refused():
    load = UncertainLoad(upstream_sd_mg_per_l=1.0, memory_days=1e9)
    with pytest.raises(ValueError, match="shorter memory_days"):
        uniform({"tracer": Substance(upstream_mg_per_l=1.0, unknown_load=load)}).discretize(DAY)


def test_a_river_without_unknown_loads_has_no_noise():
    model = uniform().discretize(DAY)
    assert model.regimes[0].G.shape == (100, 0)
    assert read(model, "tracer", [20_000], DAY, rng=np.random.default_rng(0)) == pytest.approx(1)


def test_only_pollution_along_the_river_counts_as_a_load():
    inputs = random_river(0, "upwind").discretize(DAY).inputs
    loads = {(i.source.split()[0], i.variable) for i in inputs if i.is_load}
    assert loads == {(s, v) for s in ("outfall", "seepage") for v in ("bod", "ammonium", "nitrate")}


def test_matrices_are_banded():
    regime = replace(random_river(1, "second_order"), cell_length_m=20.0).discretize(0).regimes[0]
    rows, columns = regime.E.nonzero()
    assert np.abs(rows - columns).max() <= 2 * 2 * 4


def test_refinement_halves_cells_and_step_of_the_same_river():
    coarse, fine = (random_river(2, "upwind").discretize(4 * DAY, refinement) for refinement in (1, 2))
    assert (fine.dt, fine.steps, fine.loads) == (coarse.dt / 2, coarse.steps * 2, coarse.loads)
    assert fine.periods == tuple((2 * step, regime) for step, regime in coarse.periods)
    assert fine.n_states == pytest.approx(2 * coarse.n_states, abs=8)


def loaded(discharge, **keys):
    load = Inflow(name="pipe", position_m=0.0, loads_kg_per_day={"tracer": 864.0})
    return uniform(
        {"tracer": Substance(upstream_mg_per_l=0.0)},
        discharge_m3_per_s=discharge,
        inflows=[load],
        length_m=2000,
        **keys,
    )


def test_two_seasons_are_two_exact_regimes():
    model = loaded(Series.held(DAY * np.array([0, 10, 20, 30]), [50, 20, 50, 20])).discretize(40 * DAY)
    assert [(step * model.dt / DAY, regime) for step, regime in model.periods] == [
        (0, 0),
        (10, 1),
        (20, 0),
        (30, 1),
    ]
    assert read(model, "tracer", [2000], DAY * np.array([9, 19, 29, 39])).ravel() == pytest.approx(
        [0.2, 0.5] * 2
    )


@pytest.mark.parametrize(("tolerance", "max_regimes"), [(0.05, 12), (0.01, 60)])
def test_a_noisy_flow_is_followed_within_the_tolerance_with_few_switches(tolerance, max_regimes):
    t = DAY * np.arange(366)
    flow = Series(t, 35 + 15 * np.cos(2 * np.pi * t / t[-1]) + np.random.default_rng(0).normal(0, 0.2, 366))
    model = loaded(flow, regime_tolerance=tolerance, max_regimes=max_regimes, cell_length_m=400).discretize(
        t[-1]
    )
    used = 10 / read(model, "tracer", [0], t[:-1] + DAY / 2)[:, 0]
    assert np.abs(np.log(used / flow.at(t[:-1] + DAY / 2))).max() < tolerance + 0.01
    assert used.mean() == pytest.approx(35, rel=0.005)
    assert len(model.regimes) <= max_regimes
    assert len(model.periods) < 5 * len(model.regimes)
    assert not model.warnings


def test_too_few_regimes_for_the_flow_earn_a_warning():
    model = loaded(Series([0, 9 * DAY], [1, 100]), max_regimes=3).discretize(9 * DAY)
    assert len(model.regimes) == 3
    assert "Raise max_regimes" in model.warnings[0]


def test_saturation_follows_the_temperature_itself_not_its_regime():
    oxygen = {"dissolved_oxygen": Oxygen(upstream_mg_per_l=0.0, reaeration_per_day=100.0)}
    model = uniform(oxygen, temperature_c=Series([0, 20 * DAY], [10, 30]), max_regimes=2).discretize(20 * DAY)
    assert read(model, "dissolved_oxygen", [20_000], [0, 10 * DAY]).ravel() == pytest.approx(
        [11.288, 9.092], abs=0.01
    )


def test_a_trickle_is_used_as_given():
    assert read(loaded(0.001).discretize(DAY), "tracer", [2000], DAY) == pytest.approx(10_000)


@pytest.mark.parametrize(
    ("keys", "step", "explicit"),
    [
        ({}, 1800, True),
        ({"dispersion_m2_per_s": 250.0}, 900, True),
        ({"dispersion_m2_per_s": 25_000.0}, 1800, False),
        ({"velocity": 0.001}, 3600, True),
        ({"length_m": 20.0, "cell_length_m": 0.2}, 0.25, True),
    ],
)
def test_the_step_is_round_and_explicit_unless_that_would_be_wasteful(keys, step, explicit):
    model = uniform(**{"scheme": "upwind", "cell_length_m": 1000} | keys).discretize(DAY)
    assert (model.dt, model.regimes[0].E is None) == (step, explicit)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_step_far_beyond_the_courant_limit_is_stable_and_names_a_better_one(scheme):
    front = {"tracer": Substance(upstream_mg_per_l=1.0, upstream_before_mg_per_l=0.0)}
    model = uniform(front, scheme=scheme, time_step_s=4000).discretize(20 * DAY)
    assert read(model, "tracer", [1000, 20_000], 20 * DAY) == pytest.approx(1, abs=1e-3)
    assert "at most 400." in model.warnings[0]


@pytest.mark.parametrize(
    ("keys", "warning"),
    [
        (
            {"scheme": "upwind", "dispersion_m2_per_s": 2.0, "time_step_s": 200},
            "adds a dispersion of 25 m2/s",
        ),
        ({"cell_length_m": 1e6}, "Fewer than 5 cells"),
        (
            {"inflows": [Inflow(name="drain", position_m=5.0, discharge_m3_per_s=1.0)]},
            "drain is taken to carry no tracer",
        ),
        (
            {"inflows": [Inflow(name="drain", position_m=5.0, concentrations_mg_per_l={"tracer": 9.0})]},
            "drain adds nothing",
        ),
    ],
)
def test_warns_of_what_would_mislead(keys, warning):
    assert warning in " ".join(uniform(**keys).discretize(DAY).warnings)


def test_a_withdrawal_of_more_than_there_is_names_the_reach():
    reaches = [Reach(name=name, length_m=1000, depth_m=1.0, width_m=5.0) for name in ("Upper", "Lower")]
    intake = Withdrawal(name="Intake", position_m=1500.0, discharge_m3_per_s=1.5)
    with pytest.raises(
        ValueError, match=r"Intake takes 1\.5 m3/s from Lower, which carries only 1 m3/s there\."
    ):
        replace(uniform(), reaches=reaches, discharge_m3_per_s=1.0, withdrawals=[intake]).discretize(DAY)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"discharge_m3_per_s": 0.0}, "reach 1 is 0 m3/s. The river must flow"),
        ({"discharge_m3_per_s": Series([0, DAY / 2, DAY], [1, 0, 1])}, "0.5 days into the run"),
        ({"withdrawals": [Withdrawal(name="all", position_m=5.0, discharge_m3_per_s=10.0)]}, "less than 10"),
        ({"withdrawals": [Withdrawal(name="pump", position_m=5.0, discharge_m3_per_s=-1.0)]}, "pump is -1"),
        ({"weirs": [Weir(name="far", position_m=20_001.0, height_m=1.0)]}, "between 0 and 20000 m"),
        ({"weirs": [Weir(name="upstream", position_m=1.0, height_m=1.0)]}, "is taken"),
        ({"inflows": [Inflow(name="a", position_m=1.0, loads_kg_per_day={"bdo": 1.0})]}, "bdo, which is not"),
        ({"diffuse_inflows": [DiffuseInflow(name="a", start_m=9.0, end_m=1.0)]}, "must end downstream"),
        ({"substances": {"cod": Substance(upstream_mg_per_l=1.0, decay_per_day=[1, 2])}}, "2 values for 1"),
        ({"substances": {"o2": Oxygen(upstream_mg_per_l=1.0)}}, "Rename o2"),
        ({"temperature_c": 293.0}, "in degC"),
        ({"cell_length_m": 0.001}, "at least 0.02"),
        ({"time_step_s": 1e-6}, "would take too long"),
        ({"scheme": "central"}, "upwind or second_order"),
        ({"dispersion_m2_per_s": "elder"}, "fischer or seo_cheong"),
    ],
)
def test_refuses_an_impossible_river(keys, cause):
    with pytest.raises(ValueError, match=cause):
        uniform(**keys).discretize(DAY)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"depth_m": 1.0}, "exactly one of"),
        ({"depth_m": 1.0, "width_m": 5.0, "velocity_m_per_s": 0.3}, "exactly one of"),
        ({"depth_m": 0.0, "width_m": 5.0}, "depth_m must be above 0"),
        ({"manning_n": 0.03, "width_m": 5.0}, "give slope"),
        ({"manning_n": 0.03, "width_m": 5.0, "slope": 0.001, "depth_m": 1.0}, "no depth"),
        ({"depth_m": 1.0, "width_m": 5.0, "exchange_per_s": 1e-4}, "storage_area_m2"),
    ],
)
def test_refuses_a_reach_that_is_under_or_over_described(keys, cause):
    with pytest.raises(ValueError, match=cause):
        Reach(length_m=100, **keys)


def test_refuses_to_read_or_release_outside_the_river():
    regime = uniform().discretize(0).regimes[0]
    with pytest.raises(ValueError, match="between 0 and 20000 m"):
        regime.readout("tracer", np.array([20_001.0]))
    with pytest.raises(ValueError, match="carries no bod"):
        regime.release("bod", 5.0)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_facts_and_warnings_are_codes_with_arguments_that_can_be_stored(scheme):
    model = replace(random_river(1, scheme), cell_length_m=1e6).discretize(4 * DAY)
    stored = [Message.from_stored(*message.stored()) for message in (*model.facts, *model.warnings)]
    assert all(message.code.startswith("river.") for message in stored)
    assert (stored[0].code, stored[0].arguments["cells"]) == ("river.grid", 1)
    assert "river.few_cells" in [message.code for message in stored]
