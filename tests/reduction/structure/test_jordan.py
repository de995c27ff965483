from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import linalg, sparse

from reduction import analyze, jordan_form, jordan_modes, realize
from sim import StateSpace
from sim.shallow_water import paper_system


def blocks(*pairs):
    return linalg.block_diag(*(value * np.eye(size) + np.eye(size, k=1) for value, size in pairs))


def whole_number_basis(n, seed):
    """A matrix whose inverse holds whole numbers too."""
    lower, upper = np.random.default_rng(seed).integers(-1, 2, (2, n, n))
    S = (np.tril(lower, -1) + np.eye(n)) @ (np.triu(upper, 1) + np.eye(n))
    return S, np.round(np.linalg.inv(S))


def assert_form(A, expected):
    J, P = jordan_form(A)
    assert_allclose(J, expected, rtol=1e-12, atol=1e-15)
    assert_allclose(P @ J @ np.linalg.inv(P), A, atol=1e-8 * abs(A).max())


def test_kali_surabaya_is_one_block_of_42():
    A = sparse.diags_array([0.2, 0.4], offsets=[0, -1], shape=(42, 42))
    assert_array_equal(jordan_form(A).J, blocks((0.2, 42)))
    assert_form(A.toarray(), blocks((0.2, 42)))


@pytest.mark.parametrize("seed", range(5))
def test_hidden_blocks_come_back(seed):
    J = blocks((2, 3), (2, 2), (2, 2), (0.5, 1), (0, 2), (0, 1))
    S, inverse = whole_number_basis(11, seed)
    assert_form(A := S @ J @ inverse, J)
    chains = jordan_form(A).chains
    assert [chain.vectors.shape[1] for chain in chains] == [3, 2, 2, 1, 2, 1]
    for eigenvalue, V in chains:
        assert_allclose(A @ V - eigenvalue * V, V @ np.eye(V.shape[1], k=1), atol=1e-11)


@pytest.mark.parametrize(
    ("factor", "roots"),
    [
        ([1, 0, -2], [2**0.5, -(2**0.5)]),
        ([1, -2, 5], [1 + 2j, 1 - 2j]),
        ([1, 0, 0, -2], 2 ** (1 / 3) * np.exp(2j * np.pi / 3 * np.array([0, 1, -1]))),
    ],
)
def test_repeated_irrational_and_complex_eigenvalues(factor, roots):
    A = linalg.block_diag(realize(1, factor).A, realize(1, np.polymul(factor, factor)).A)
    S, inverse = whole_number_basis(len(A), 0)
    assert_form(S @ A @ inverse, blocks(*((root, size) for root in roots for size in (2, 1))))


def test_a_random_matrix_is_diagonalized():
    A = np.random.default_rng(0).normal(size=(12, 12))
    assert_form(A, np.diag(sorted(np.linalg.eigvals(A), key=lambda z: (-z.real, -z.imag))))


def test_the_chains_of_one_eigenvalue_are_kept_apart():
    A = paper_system().A
    J, P = jordan_form(A)
    assert J.diagonal().tolist().count(0) == 2
    assert_allclose(P @ J @ np.linalg.inv(P), A, atol=1e-12)


def test_decimals_are_the_fractions_that_they_spell():
    assert jordan_form([[0.4, 0.1], [-0.1, 0.2]]).J.tolist() == [[0.3, 1], [0, 0.3]]
    assert jordan_form(np.float32([[0.4, 0.1], [-0.1, 0.2]])).J.tolist() == [[0.3, 1], [0, 0.3]]
    third = Fraction(1, 3)
    assert jordan_form([[2 * third, third], [-third, 0]]).J.tolist() == [[1 / 3, 1], [0, 1 / 3]]
    assert jordan_form(np.zeros((2, 2), np.uint8)).P.tolist() == [[1, 0], [0, 1]]
    assert jordan_form(3).J == 3


@pytest.mark.parametrize(
    ("A", "message"),
    [
        (np.eye(51), "at most 50 states"),
        (np.ones((2, 3)), "square"),
        ([[np.nan]], "NaN"),
        ([[0.4, 0.1, 0], [0, 0.3, 1], [0, 1e-40, 0.3]], "too nearly parallel"),
    ],
)
def test_refusals(A, message):
    with pytest.raises(ValueError, match=message):
        jordan_form(A)


@pytest.mark.parametrize(
    ("B", "controllable"),
    [
        ([[0], [1], [1], [1]], [False, True]),
        ([[0, 0], [1, 0], [0, 1], [1, 0]], [True, True]),
        ([[5, 7], [1, 2], [2, 4], [1, 0]], [False, True]),
        ([[0, 0], [1, 0], [0, 1], [0, 0]], [True, False]),
    ],
)
def test_blocks_that_share_an_eigenvalue_need_independent_rows(B, controllable):
    S, inverse = whole_number_basis(4, 1)
    system = StateSpace(S @ blocks((3, 2), (3, 1), (1, 1)) @ inverse, S @ B, np.eye(4))
    modes = jordan_modes(system)
    assert [mode[:2] for mode in modes] == [(3, (2, 1)), (1, (1,))]
    assert [mode.controllable for mode in modes] == controllable
    assert [mode.observable for mode in jordan_modes(system.dual())] == controllable
    assert all(mode.observable for mode in modes)


def test_the_exact_test_and_the_staircase_agree():
    rng, verdicts = np.random.default_rng(0), set()
    for _ in range(60):
        shapes = ((4, 4), (4, rng.integers(1, 3)), (rng.integers(1, 3), 4))
        system = StateSpace(*(rng.choice([-1, 0, 0, 1], shape) for shape in shapes))
        modes, analysis = jordan_modes(system), analyze(system)
        verdict = all(mode.controllable for mode in modes), all(mode.observable for mode in modes)
        assert verdict == (analysis.controllable, analysis.observable)
        assert (analysis.minimal_order == 4) == all(verdict)
        verdicts.add(verdict)
    assert len(verdicts) == 4
