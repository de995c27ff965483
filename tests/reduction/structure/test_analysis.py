from dataclasses import astuple

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import linalg, signal, sparse

from reduction import analyze, balance, hinf_norm, minimal_realization
from sim import StateSpace
from sim.shallow_water import paper_system

OMEGA = np.linspace(0.01, 3, 9)


def kali_surabaya():
    C = np.isin(np.arange(1, 43), [2, 7, 17, 26, 30, 33, 35, 39, 41])
    return StateSpace(0.2 * np.eye(42) + 0.4 * np.eye(42, k=-1), 0.4 * np.eye(42, 1), C, input_names=["bod"])


def assert_same_response(first, second, tolerance=1e-8):
    G = first.frequency_response(OMEGA)
    assert_allclose(second.frequency_response(OMEGA), G, atol=tolerance * abs(G).max())


def test_kali_surabaya_loses_the_state_beyond_its_last_station():
    assert astuple(analyze(kali_surabaya())) == (True, True, False, True, 41)
    minimal = minimal_realization(kali_surabaya())
    assert (minimal.input_names, minimal.state_names[-1]) == (("bod",), "x41")
    assert astuple(analyze(minimal)) == (True, True, True, True, 41)


def test_the_published_shallow_water_model():
    assert astuple(analyze(paper_system())) == (True, False, False, False, 29)
    assert_same_response(paper_system(), minimal_realization(paper_system()))


@pytest.mark.parametrize("make", [kali_surabaya, paper_system])
@pytest.mark.parametrize("seed", range(3))
def test_units_change_nothing(make, seed):
    s = make()
    units = 10 ** np.random.default_rng(seed).uniform(-9, 9, s.n_states)
    assert analyze(
        StateSpace(s.A * units / units[:, None], s.B / units[:, None] * 1e-15, s.C * units)
    ) == analyze(s)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize(("order", "hidden", "signals"), [(3, 1, 1), (10, 3, 1), (12, 4, 2), (30, 8, 1)])
def test_hidden_states_are_found_in_any_basis(seed, order, hidden, signals):
    rng, n = np.random.default_rng(seed), order + 2 * hidden
    A, B, C = (
        rng.normal(size=(n, n)) / np.sqrt(n),
        rng.normal(size=(n, signals)),
        rng.normal(size=(signals, n)),
    )
    unreached, unseen = np.arange(n) >= n - hidden, np.arange(n) < hidden
    A[np.ix_(unreached, ~unreached)] = A[np.ix_(~unseen, unseen)] = B[unreached] = C[:, unseen] = 0
    P = np.linalg.qr(rng.normal(size=(n, n)))[0] * 10 ** rng.uniform(-6, 6, n)
    system = StateSpace(A, B, C, dt=None if seed % 2 else 1).transform(P)
    analysis = analyze(system)
    assert (analysis.controllable, analysis.observable, analysis.minimal_order) == (False, False, order)
    assert_same_response(system, minimal_realization(system))


def test_a_rod_heated_at_a_node_of_every_third_mode():
    A = sparse.diags_array([1.0, -2, 1], offsets=[-1, 0, 1], shape=(200, 200))
    rod = StateSpace(A, np.eye(200)[66], np.eye(200)[132], dt=None)
    assert astuple(analyze(rod)) == (True, False, True, True, 134)


@pytest.mark.parametrize("back", [0, 0.01])
def test_twin_channels_are_one(back):
    A = 0.3 * np.eye(60) + 0.65 * np.eye(60, k=-1) + back * np.eye(60, k=1)
    twins = StateSpace(linalg.block_diag(A, A), np.tile(np.eye(60)[0], 2), np.tile(np.eye(60)[-1], 2))
    assert minimal_realization(twins).n_states == 60
    assert_same_response(twins, minimal_realization(twins))


def test_poles_that_fine_sampling_crowds_together_stay_apart():
    system = StateSpace(np.diag([-1.0, -2, -3]), np.ones(3), np.ones(3), dt=None).to_discrete(1e-9)
    assert astuple(analyze(system)) == (True, True, True, True, 3)


@pytest.mark.parametrize(
    ("A", "dt", "stable"),
    [
        (1, 1, False),
        (-0.5, 1, True),
        (0.5, None, False),
        (0, None, False),
        ([[0.6, 0.8], [-0.8, 0.6]], 1, False),
        ([[0.7, 0.3], [0.1, 0.9]], 1, False),
        (1 - 2e-16, 1, False),
        ([[-1e-6, 0], [1e6, -1e6]], None, True),
        ([[-1e-16, 0], [1, -1]], None, False),
    ],
)
def test_stability_at_the_edge(A, dt, stable):
    ones = np.ones(len(np.atleast_2d(A)))
    system = StateSpace(A, ones, ones, dt=dt)
    assert analyze(system).stable is stable
    assert (hinf_norm(system) < np.inf) is stable


def test_a_shuffled_chain_that_grows_on_its_way_is_stable():
    order = np.random.default_rng(0).permutation(300)
    A = (0.9 * np.eye(300) + 0.5 * np.eye(300, k=-1))[np.ix_(order, order)]
    assert astuple(analyze(StateSpace(A, order == 0, order == 299))) == (True, True, True, True, 300)


def test_E_is_taken_into_account():
    E = sparse.csr_array([[2, 0], [-1, 2]])
    assert astuple(analyze(StateSpace(1.5 * np.eye(2), [1, 0], [0, 1], E=E))) == (True, True, True, True, 2)


@pytest.mark.parametrize("seed", range(10))
def test_the_rounding_of_a_solve_with_E_is_not_a_link(seed):
    rng = np.random.default_rng(seed)
    A = np.diag([0.3, 0.3, 0.3, 0.3, 1.7]) + np.diag([0.6, 0.6, 0.6, 0], k=-1)
    A[0, 4], B, E = 1, np.eye(5, 1), np.eye(5) + 0.2 * rng.normal(size=(5, 5))
    system = StateSpace(E @ A, E @ B, np.ones(5), E=E)
    assert (analyze(system).minimal_order, balance(system).unstable_order) == (4, 0)


@pytest.mark.parametrize("seed", range(10))
def test_a_hidden_state_is_found_beside_a_triple_integrator(seed):
    rng = np.random.default_rng(seed)
    A = linalg.block_diag(np.eye(3) + np.eye(3, k=1), 0.5, -0.4)
    system = StateSpace(A, [0, 0, 1, 1, 0], np.ones(5)).transform(np.linalg.qr(rng.normal(size=(5, 5)))[0])
    assert analyze(system).minimal_order == 4


@pytest.mark.filterwarnings("error")
def test_units_forty_decades_apart():
    system = StateSpace([[0.2, 1e40], [1e-41, 0.3]], [1e40, 0], [0, 1])
    assert astuple(analyze(system)) == (True, True, True, True, 2)
    assert system.frequency_response(np.zeros(20)) == pytest.approx(0.1 / (0.8 * 0.7 - 0.1))


def test_degenerate_and_foreign_systems():
    assert astuple(analyze(StateSpace(np.eye(2), [0, 0], [1, 1], 4))) == (False, False, False, True, 0)
    assert minimal_realization(StateSpace(np.eye(2) / 2, [1, 1], [1, -1], 4)).steady_gain() == pytest.approx(
        4
    )
    assert analyze(StateSpace(np.eye(2) / 2, [1, 1], [1, -1])).minimal_order == 0
    assert astuple(analyze(StateSpace([], [], [], 4))) == (True, True, True, True, 0)
    assert analyze(signal.dlti([1, -0.5], [1, -0.6, 0.05])).minimal_order == 1
    with pytest.raises(ValueError, match="at most 2000"):
        analyze(StateSpace(sparse.eye_array(2001), np.ones(2001), np.ones(2001)))
