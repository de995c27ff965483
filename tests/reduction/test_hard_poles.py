"""Repeated and widely spread poles in every form, against closed forms, mpmath and SLICOT."""

from dataclasses import astuple

import control
import mpmath
import numpy as np
import pytest
import slycot
from numpy.testing import assert_allclose
from scipy import signal
from scipy.special import gammainc

from reduction import (
    analyze,
    balance,
    gramian_factors,
    hankel_singular_values,
    hinf_norm,
    jordan_modes,
    minimal_realization,
    realize,
    reduce,
)
from sim import StateSpace

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def as_roots(zeros, poles, gain, dt):
    return signal.ZerosPolesGain(zeros, poles, gain, **({"dt": dt} if dt else {}))


def as_polynomials(zeros, poles, gain, dt):
    return control.tf(gain * np.poly(zeros), np.poly(poles), dt or 0)


def as_observable_form(zeros, poles, gain, dt):
    return realize(gain * np.poly(zeros), np.poly(poles), "observable", dt)


forms = pytest.mark.parametrize("form", [as_roots, as_polynomials, as_observable_form])


def product_of_factors(zeros, poles, gain, dt, omega):
    z = (np.exp(1j * omega * dt) if dt else 1j * omega)[:, None]
    return gain * np.prod(z - zeros, axis=1) / np.prod(z - poles, axis=1)


def response(system, omega):
    return StateSpace.from_system(system).frequency_response(omega).ravel()


@pytest.mark.parametrize(("pole", "count"), [(0.99, 8), (0.9999, 5), (-0.95, 12), (0.9, 60)])
def test_given_poles_never_pass_through_a_polynomial(pole, count):
    system = as_roots([], [pole] * count, (1 - abs(pole)) ** count, 1)
    assert astuple(analyze(system))[:3] == (True, True, True)
    assert hinf_norm(system) == pytest.approx(1, rel=1e-7)
    if count < 50:
        assert jordan_modes(system) == [(pole, (count,), True, True)]


@forms
@pytest.mark.parametrize("rate", [1e-4, 1e-9, 1e6])
def test_a_small_gain_keeps_its_zero(form, rate):
    # The squared gain is (1 + 100 w^2) / (1 + w^2)^5, which peaks at w^2 = 95 / 400.
    system = form([-rate / 10], [-rate] * 5, 10 * rate**4, None)
    assert hinf_norm(system) == pytest.approx(np.sqrt(24.75 / 1.2375**5), rel=1e-7)


@pytest.mark.parametrize(
    "roots",
    [
        (*signal.butter(24, 0.02, output="zpk"), 1),
        (*signal.cheby1(21, 1, 0.2, output="zpk"), 1),
        (*signal.ellip(5, 1, 60, [0.1, 0.12], "stop", output="zpk"), 1),
        (*signal.butter(9, 1e-3, "high", analog=True, output="zpk"), None),
    ],
)
def test_filters_of_high_order(roots):
    omega = np.geomspace(1e-5, 3, 40)
    assert_allclose(response(as_roots(*roots), omega), product_of_factors(*roots, omega), rtol=1e-8)
    assert hinf_norm(as_roots(*roots)) == pytest.approx(1, rel=1e-6)


@pytest.mark.parametrize("seed", range(30))
def test_any_mixture_of_real_and_complex_roots(seed):
    rng = np.random.default_rng(seed)

    def roots(count):
        pairs = rng.normal(size=(rng.integers(count // 2 + 1), 2)) @ [1, 1j]
        return rng.permutation([*pairs, *pairs.conj(), *rng.integers(-2, 3, count - 2 * len(pairs))])

    order, omega = rng.integers(7), np.array([0.3, 2.1])
    given = roots(rng.integers(order + 1)), roots(order), -2.5, seed % 2
    assert_allclose(response(as_roots(*given), omega), product_of_factors(*given, omega), rtol=1e-11)


def test_zeros_for_each_output_and_roots_that_are_no_system():
    system = StateSpace.from_system(signal.ZerosPolesGain([[-1], [-3]], [-1, -2], [2, 4]))
    assert_allclose(system.steady_gain(), [[1], [6]])
    for zeros, poles, message in [([1, 2], [3], "improper"), ([], [1j, 2], "without its conjugate")]:
        with pytest.raises(ValueError, match=message):
            StateSpace.from_system(as_roots(zeros, poles, 1, None))


@forms
def test_four_equal_poles(form):
    system = form([], [0.99] * 4, 1e-8, 1)
    assert hinf_norm(system) == pytest.approx(1, rel=1e-6)
    assert_allclose(hankel_singular_values(system), [0.70149, 0.23757, 0.038644, 0.0025672], rtol=3e-5)
    Lc, Lo = gramian_factors(system)
    assert np.linalg.norm(Lo.T @ Lc, 2) == pytest.approx(0.70149, rel=1e-5)


@pytest.mark.parametrize(
    "polynomials", [([1e-7], np.poly([0.9] * 7)), ([1e-7], np.poly([-0.96] * 5)), signal.butter(6, 0.02)]
)
@pytest.mark.parametrize("method", ["bt", "spa", "hankel"])
def test_companion_forms_agree_with_slicot(polynomials, method):
    s = realize(*polynomials)
    values = slycot.ab09ad("D", "B", "N", s.n_states, 1, 1, s.A, s.B, s.C, nr=3)[-1]
    assert_allclose(hankel_singular_values(s), values, atol=1e-5 * values[0])
    result, omega = reduce(s, 3, method), np.linspace(0, np.pi, 3000)
    num, den = (np.polyval(p, np.exp(1j * omega)) for p in polynomials)
    errors = abs(num / den - response(result.system, omega))
    assert result.error == pytest.approx(errors.max(), rel=1e-3)


def test_gramians_are_those_of_the_given_states():
    system = realize([1], np.poly([0.98] * 4))
    states = system.simulate(np.eye(3000, 1)).states
    outputs = system.dual().simulate(np.eye(3000, 1)).states
    for L, X in zip(gramian_factors(system), (states, outputs), strict=True):
        assert_allclose(L @ L.T, X.T @ X, rtol=1e-6)


@forms
@pytest.mark.parametrize(
    "poles",
    [
        [-1, -1e10],
        [-1e-6, -1e6],
        [-1, -2, -1e12],
        [-1e-3] * 3 + [-1e7] * 3,
        [-1e-8, -1e-4, -1, -1e4, -1e8],
        [-1e-5 + 1e-5j, -1e-5 - 1e-5j, -1e6 + 1e6j, -1e6 - 1e6j],
    ],
)
def test_stiff_lags(form, poles):
    roots = [], poles, np.prod(np.abs(poles)), None
    system, omega = form(*roots), np.geomspace(1e-10, 1e13, 47)
    analysis = analyze(system)
    assert (analysis.stable, analysis.controllable, analysis.observable) == (True, True, True)
    assert hinf_norm(system) == pytest.approx(1, rel=1e-7)
    G, result = product_of_factors(*roots, omega), reduce(system, 1)
    assert_allclose(response(system, omega), G, rtol=1e-9)
    assert abs(G - response(result.system, omega)).max() <= result.error + 1e-7


@forms
@pytest.mark.parametrize(
    ("poles", "dt", "unstable"),
    [
        ([1, 0.9, 0.9, 0.9, 0.9, 0.9], 1, 1),
        ([1, 0.99, 0.99, 0.99], 1, 1),
        ([1.01] + [0.99] * 5, 1, 1),
        ([1, 1, 1, 0.5, 0.2], 1, 3),
        ([0, -1, -1e10], None, 1),
        ([0, -1e-3, -1e-3, -1e-3, -1e-3, -1], None, 1),
        ([1e8, -1, -1, -1e-3], None, 1),
        ([1j, -1j, -1e-3, -1e-3, -1e8], None, 2),
    ],
)
def test_an_unstable_pole_is_neither_lost_nor_given_company(form, poles, dt, unstable):
    system = form([], poles, 1, dt)
    assert (hinf_norm(system), balance(system).unstable_order) == (np.inf, unstable)


@forms
def test_only_a_common_factor_cancels_beside_a_fast_pole(form):
    minimal = minimal_realization(form([-2], [-1, -2, -3, -1e10], 3e10, None))
    assert minimal.n_states == 3
    assert minimal.steady_gain() == pytest.approx(1)


@forms
@pytest.mark.parametrize(("order", "omega"), [(10, 100), (6, 1e5), (20, 30)])
@pytest.mark.parametrize("others", [0, 15, 200])
def test_a_response_does_not_depend_on_its_company(form, order, omega, others):
    G = response(form([], [-1] * order, 1, None), [*np.linspace(0, 5, others), omega])
    assert_allclose(G[-1], (1 + 1j * omega) ** -order, rtol=1e-9)


@pytest.mark.parametrize("form", ["controllable", "observable"])
def test_the_response_of_a_polynomial_is_that_of_its_exact_coefficients(form):
    den, omega = np.poly([0.99] * 6), np.r_[0, np.geomspace(1e-4, 3, 20)]
    with mpmath.workdps(60):
        expected = [complex(1 / mpmath.polyval(list(den), mpmath.mpc(z))) for z in np.exp(1j * omega)]
    assert_allclose(response(realize([1], den, form), omega), expected, rtol=1e-9)
    assert_allclose(realize([1], den, form).steady_gain(), expected[0].real, rtol=1e-9)


@forms
@pytest.mark.parametrize("rate", [1e-4, 1, 1e5])
def test_sampling_equal_poles(form, rate):
    system = StateSpace.from_system(form([], [-rate] * 6, rate**6, None))
    steps = system.to_discrete(0.5 / rate).simulate(np.ones(20)).outputs
    assert_allclose(steps.ravel(), gammainc(6, 0.5 * np.arange(20)), rtol=1e-9)
    assert system.to_discrete(0.5 / rate, "bilinear").steady_gain() == pytest.approx(1)


@forms
def test_sampling_beside_a_fast_pole(form):
    system = StateSpace.from_system(form([], [-1, -1e12], 1e12, None))
    steps = system.to_discrete(0.5).simulate(np.ones(5)).outputs
    assert_allclose(steps.ravel(), 1 - np.exp(-0.5 * np.arange(5)), rtol=1e-10)
