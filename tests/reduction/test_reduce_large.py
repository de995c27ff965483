"""The low-rank path, with its threshold lowered so that the dense path can check it."""

import tracemalloc
from itertools import product

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

from reduction import ReductionError, balance, gramian_factors, hankel_singular_values, reduce
from sim import StateSpace
from tests.reduction.reducible import response, river


@pytest.fixture(autouse=True)
def low_threshold(monkeypatch):
    monkeypatch.setattr("reduction.measures.MAX_DENSE_STATES", 100)


def sparse_response(system, point):
    E = sparse.eye_array(system.n_states) if system.E is None else system.E
    X = spsolve(sparse.csc_array(point * E - system.A), system.B)
    return system.C @ X.reshape(system.B.shape) + system.D


def heat_rod(cells, leak=0.0, insulated=False):
    """In continuous time, on a rod of length 1, with heat put in at one end and the mean read."""
    A = sparse.diags_array([1.0, -2.0, 1.0], offsets=[-1, 0, 1], shape=(cells, cells)).tolil()
    A[0, 0], A[-1, -1] = -1, -1 if insulated else -3
    A = cells**2 * sparse.csr_array(A) - leak * sparse.eye_array(cells)
    return StateSpace(A, cells * np.eye(cells, 1), np.ones((1, cells)) / cells, dt=None)


@pytest.mark.parametrize("implicit", [False, True])
def test_projection_agrees_with_the_dense_path(implicit, monkeypatch):
    system = river(200, zones=2, outputs=20, implicit=implicit, walk=True)
    projected = balance(system)
    monkeypatch.setattr("reduction.measures.MAX_DENSE_STATES", 1000)
    exact = balance(system)
    np.testing.assert_allclose(projected.hankel_values[:40], exact.hankel_values[:40], rtol=1e-5)
    for method in ("bt", "spa"):
        ours, theirs = projected.reduce(12, method), exact.reduce(12, method)
        assert theirs.error_is_exact and not ours.error_is_exact
        assert "estimates" in ours.steps[1]
        assert ours.error == pytest.approx(theirs.error, rel=1e-4)
        assert abs(response(ours.system, 0.01) - response(theirs.system, 0.01)).max() < 1e-4 * ours.error


def test_a_coarse_projection_keeps_the_bound_and_spa_the_steady_gain(monkeypatch):
    monkeypatch.setattr("reduction.sparse.adi.MAX_RANK", 40)
    system = river(2500, zones=2, outputs=20)
    result = reduce(system, 35, "spa")
    np.testing.assert_allclose(response(result.system, 0), sparse_response(system, 1), atol=1e-8)
    for angle in np.geomspace(1e-4, 3, 40):
        gap = response(result.system, angle) - sparse_response(system, np.exp(1j * angle))
        assert np.linalg.norm(gap, 2) <= result.upper_bound


def test_memory_is_far_below_one_dense_matrix():
    tracemalloc.start()
    result = reduce(heat_rod(10_000), 4, "spa")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 0.1 * 8 * 10_000**2
    root = np.sqrt(1j * np.tan(0.5))
    assert abs(response(result.system, 1) - (1 - 1 / np.cosh(root)) / root**2) < result.upper_bound < 1e-3


def test_low_rank_factors_solve_their_equations():
    system = river(200, zones=1, outputs=1, implicit=True)
    s = system.explicit()
    for factor, A, B in zip(gramian_factors(system), (s.A, s.A.T), (s.B, s.C.T), strict=True):
        P = factor @ factor.T
        assert factor.shape[1] < system.n_states
        assert abs(A @ P @ A.T - P + B @ B.T).max() < 1e-7 * abs(P).max()


def test_units_of_the_states_do_not_matter():
    system = river(200, zones=2, outputs=20, implicit=True)
    units = sparse.diags_array(np.r_[np.full(200, 1e-3), 1e6, 1, 1e4])
    other = StateSpace(system.A @ units, system.B, system.C @ units, dt=system.dt, E=system.E @ units)
    np.testing.assert_allclose(*(hankel_singular_values(s)[:30] for s in (system, other)), rtol=1e-5)


def test_unstable_states_behind_a_stable_source_are_kept():
    rod = heat_rod(2100)
    head = sparse.csr_array([[-1.0, 0, 0], [1, 0.1, 2], [0, -2, 0.1]])
    A = sparse.block_array([[head, None], [sparse.csr_array(rod.B * [1, 1, 0]), rod.A]], format="csr")
    system = StateSpace(A, np.eye(2103, 1), np.hstack([np.zeros((1, 3)), rod.C]), dt=None)
    result = reduce(system, 6)
    assert np.sort_complex(np.linalg.eigvals(result.system.A))[-2:] == pytest.approx([0.1 - 2j, 0.1 + 2j])
    assert (
        abs(response(result.system, 1) - sparse_response(system, 1j * np.tan(0.5)))
        < result.upper_bound
        < 1e-3
    )


@pytest.mark.parametrize("cells", range(2100, 3100, 100))
def test_an_integrator_within_a_large_block_is_refused_however_it_rounds(cells):
    rod = heat_rod(cells, insulated=True)
    for system, measure in product((rod, rod.to_discrete(1e-3, "bilinear")), (balance, gramian_factors)):
        with pytest.raises(ReductionError, match="unstable or undamped"):
            measure(system)


@pytest.mark.parametrize("rod", [{"leak": -5.0}, {"leak": -2.48}, {"insulated": True}])
def test_instability_within_a_large_block_is_refused(rod):
    with pytest.raises(ReductionError, match="unstable or undamped"):
        balance(heat_rod(2500, **rod))
