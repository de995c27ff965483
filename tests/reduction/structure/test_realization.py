import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import signal

from reduction import analyze, monomial_transform, realize, shifted_polynomial, transfer_function
from sim import StateSpace

NUM, DEN = [0.1, 1, 2, 3], [1, -1.1, 0.35, -0.025]
OMEGA = np.linspace(0.3, 3, 7)


def assert_matrices(system, *expected):
    for name, matrix in zip("ABCD", expected, strict=True):
        assert_allclose(getattr(system, name).squeeze(), matrix, atol=1e-13, err_msg=name)


def assert_realizes(system, num, den, rtol=1e-9):
    z = np.exp(1j * OMEGA)
    assert_allclose(system.frequency_response(OMEGA).ravel(), np.polyval(num, z) / np.polyval(den, z), rtol)


def test_the_block_diagram_example_in_controllable_and_observable_form():
    (a1, a2, a3), (b0, b1, b2, b3) = (2, 3, 5), (7, 11, 13, 17)
    A, C = np.array([[0, 1, 0], [0, 0, 1], [a3, -a2, -a1]]), [b3 + a3 * b0, b2 - a2 * b0, b1 - a1 * b0]
    num, den = [b0, b1, b2, b3], [1, a1, a2, -a3]
    assert_matrices(realize(num, den), A, [0, 0, 1], C, b0)
    assert_matrices(realize(num, den, "observable"), A.T, C, [0, 0, 1], b0)


def test_the_held_double_integrator():
    num, den = transfer_function(realize([1], [1, 0, 0], dt=None).to_discrete(1))
    assert_allclose([num, den], [[0, 0.5, 0.5], [1, -2, 1]])
    jordan = realize([1, 1], [2, -4, 2], "jordan")
    assert_matrices(jordan, [[1, 1], [0, 1]], [0, 1], [1, 0.5], 0)
    # The paper prints another realization with this A.
    assert_matrices(jordan.transform([[1, -1], [0, 1]]), [[1, 1], [0, 1]], [1, 1], [1, -0.5], 0)


def test_partial_fractions_are_laid_out_with_the_repeated_pole_first():
    assert_matrices(realize([1], [1, -0.6, 0.05], "diagonal"), np.diag([0.5, 0.1]), [1, 1], [2.5, -2.5], 0)
    A = [[0.1, 1, 0], [0, 0.1, 0], [0, 0, 0.6]]
    assert_matrices(realize([1], np.poly([0.6, 0.1, 0.1]), "jordan"), A, [0, 1, 1], [-2, -4, 4], 0)
    assert_matrices(realize([1, 0], [1, -1, 0.5], "diagonal"), [[0.5, -0.5], [0.5, 0.5]], [1, 0], [1, 1], 0)


@pytest.mark.parametrize("seed", range(25))
def test_repeated_poles_are_found_though_the_coefficients_are_rounded(seed):
    rng = np.random.default_rng(seed)
    pair = rng.uniform(0.3, 0.9) * np.exp(1j * rng.uniform(0.5, 2.5))
    counts = rng.integers(1, 4, size=4)
    poles = [*rng.uniform([-0.9, 0.1], [-0.1, 0.9]), 0, pair, pair.conjugate()]
    den = np.poly(np.repeat(poles, [*counts, counts[-1]])) * 3
    num = rng.normal(size=len(den))
    for form in ("controllable", "observable", "jordan"):
        assert_realizes(realize(num, den, form), num, den, rtol=1e-5 if form == "jordan" else 1e-9)
    A = realize(num, den, "jordan").A
    assert np.sum(A == 1) == np.sum(counts[:3] - 1) + 2 * (counts[3] - 1)


def test_close_poles_stay_apart_and_many_equal_ones_stay_together():
    assert_allclose(realize([1], np.poly([0.5, 0.50001]), "diagonal").A.diagonal(), [0.50001, 0.5])
    assert_array_equal(realize([1], np.poly([0.2] * 41), "jordan").A, 0.2 * np.eye(41) + np.eye(41, k=1))


@pytest.mark.parametrize("form", ["controllable", "observable", "diagonal", "jordan", "positive"])
def test_gains_delays_and_leading_zeros(form):
    assert realize([6], [0, 2], form).D == 3
    assert_realizes(realize([0, 0, 1e-20], [2, 0], form), [1e-20], [2, 0])
    assert realize(1, [1, -0.5], form, dt=60).dt == 60


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 2, 3], [1, 2]), "improper"),
        (([1], [0, 0]), "den is zero"),
        (([1], [1, np.nan]), r"den\[1\] is NaN"),
        (([[1, 2], [3, 4]], [1, 2]), "one list"),
        (([1], [1, 2], "modal"), "one of controllable"),
        ((NUM, DEN, "diagonal"), r"0\.5 is repeated 2 times"),
        (([1], np.ones(70), "jordan"), "degree above 60"),
        (([1, -0.7], [1, -0.6, 0.05], "positive"), r"C\[0\] = -0\.2 is negative.*No positive.*step 2"),
        (([1], [1, 0.5], "positive"), r"-0\.5 is not real and nonnegative.*No positive"),
        (([1], [1, 0, -0.25], "positive"), "not real and nonnegative.*may still exist"),
        (([1], [1, -1, 0.5], "positive"), "not real"),
        (([1], np.poly([1, 0.3, 0.7]), "positive"), "pole 1 is not below 1"),
        (([-1, 3], [1, -0.5], "positive"), "D = -1"),
        (([1], [1, 1], "positive", None), "discrete time"),
    ],
)
def test_a_refusal_names_the_condition(arguments, message):
    with pytest.raises(ValueError, match=message):
        realize(*arguments)


def test_the_positive_realization_of_the_paper():
    system = realize(NUM, DEN, "positive")
    A, C = np.array([[0.5, 1, 0], [0, 0.5, 1], [0, 0, 0.1]]), [4.2625, 3.075, 1.11]
    assert_matrices(system, A, [0, 0, 1], C, 0.1)
    assert_matrices(system.dual(), A.T, C, [0, 0, 1], 0.1)
    scaled = monomial_transform(system, np.diag([2, 1, 1]))
    assert_matrices(scaled, [[0.5, 2, 0], [0, 0.5, 1], [0, 0, 0.1]], [0, 0, 1], [2.13125, 3.075, 1.11], 0.1)
    permuted = monomial_transform(system, [[0, 3, 0], [0, 0, 7], [0.1, 0, 0]])
    assert permuted.B.ravel() == pytest.approx([0, 7, 0])
    for each in (system, system.dual(), scaled, permuted):
        assert analyze(each).positive
        assert_allclose(transfer_function(each), [NUM, DEN])
    assert shifted_polynomial(system).coefficients.tolist() == [1, 1.9, 1.15, 0.225]
    with pytest.raises(ValueError, match="not monomial"):
        monomial_transform(system, np.triu(np.ones((3, 3))))


def test_the_positive_form_takes_poles_in_falling_order_and_zeros_as_zeros():
    assert_allclose(realize([1, -0.3], [1, -0.6, 0.05], "positive").C, [[0.2, 1]])
    poles = np.exp([-0.1, -0.1, -0.7, -2])
    assert realize(np.poly(poles[:3]), np.poly(poles), "positive").C.tolist() == [[0, 0, 0, 1]]


def test_the_shifted_polynomial_agrees_with_the_eigenvalues():
    matrices = np.random.default_rng(0).uniform(0, 0.5, (30, 4, 4))
    verdicts = [shifted_polynomial(StateSpace(A, np.ones(4), np.ones(4))).stable for A in matrices]
    assert verdicts == (abs(np.linalg.eigvals(matrices)).max(axis=1) < 1).tolist()
    assert set(verdicts) == {True, False}
    assert not shifted_polynomial(StateSpace([[0.7, 0.3], [0.1, 0.9]], [1, 0], [1, 0])).stable
    with pytest.raises(ValueError, match="no negative"):
        shifted_polynomial(StateSpace(-2, 1, 1))


def test_the_transfer_matrix_agrees_with_scipy_and_keeps_tiny_gains():
    rng = np.random.default_rng(1)
    matrices = [rng.normal(size=shape) for shape in ((4, 4), (4, 2), (3, 4), (3, 2))]
    num, den = transfer_function(StateSpace(*matrices))
    for j in range(2):
        assert_allclose(np.vstack([num[:, j], den]), np.vstack(signal.ss2tf(*matrices, input=j)))
    assert transfer_function(StateSpace(0.5, 1e-20, 1)).num.tolist() == [0, 1e-20]
    assert transfer_function(realize(3, 1)) == ([3], [1])
