"""Readings that are bounds, and readings without error."""

from dataclasses import replace

import mpmath
import numpy as np
import pytest
from scipy import special, stats

from estimation.kalman import Dynamics, Measurements, Problem, run_filter, run_smoother
from tests.estimation.kalman.joint import Joint, assert_close, random_dynamics, random_problem

pytestmark = pytest.mark.usefixtures("engine")


def one_moment(value, variance, bound):
    """Readings of a standard normal state."""
    one, zeros = np.ones((1, 1)), np.zeros(len(value), int)
    readings = Measurements(zeros, zeros, np.array(value), np.array(variance), np.array(bound))
    return run_filter(Problem((Dynamics(one, one, one),), ((0, 0),), [0], [0.0], [True], readings, one))


@pytest.mark.parametrize("limit", [-1e4, -300, -38, -5.01, -4.99, -1, 0, 0.7, 6, 30, 1e4])
@pytest.mark.parametrize("bound", [-1, 1])
def test_a_bound_gives_the_moments_of_the_truncated_normal(engine, limit, bound):
    with mpmath.workdps(60):
        shift = mpmath.npdf(limit) / mpmath.ncdf(limit)
        variance = 1 - shift * (shift + limit)
    outcome = one_moment([-bound * limit], [0.0], [bound])
    assert outcome.mean.item() == pytest.approx(bound * float(shift), rel=1e-12, abs=0)
    assert outcome.variance.item() == pytest.approx(
        float(variance), rel=1e-10, abs=1e-15 if engine == "compiled" else 1e-10
    )
    assert outcome.log_likelihood == pytest.approx(special.log_ndtr(limit), rel=1e-12, abs=0)
    assert np.isnan(outcome.innovation).all()


@pytest.mark.parametrize("bound", [-1, 1])
def test_the_smoother_is_exact_for_one_bound_that_comes_last(bound):
    rng = np.random.default_rng(0)
    problem = random_problem(rng, [random_dynamics(rng, 9, "sparse")], np.full(12, 2), readings=15)
    plain = np.arange(15) < 14
    joint, readings = Joint(problem), problem.readings
    centre, variance = (part[readings.output[-1]] for part in joint.given(readings.row[-1], plain))
    sd = np.sqrt(variance + readings.variance[-1])
    edge = (readings.value[-1] - centre) / sd
    mean, spread = stats.truncnorm.stats(*sorted([edge, bound * np.inf]), moments="mv")

    # The laws of total expectation and variance, over the value that the reading hides.
    joint.surprise[-1] += centre + sd * mean - readings.value[-1]
    rows = np.flatnonzero(problem.saved)
    known, unknown = (np.stack([joint.given(r, seen) for r in rows], 1) for seen in (plain | True, plain))
    outcome = run_smoother(replace(problem, readings=replace(readings, bound=bound * ~plain)))
    assert_close(outcome.mean, known[0])
    assert_close(outcome.variance, known[1] + spread * (unknown[1] - known[1]))


def test_an_exact_reading_repeated_adds_nothing():
    outcome = one_moment([0.3, 0.3, 1.0], [0, 0, 0], [0, 0, -1])
    assert (outcome.mean.item(), outcome.variance.item()) == pytest.approx((0.3, 0))
    assert outcome.log_likelihood == pytest.approx(stats.norm.logpdf(0.3))


@pytest.mark.parametrize("bound", [0, 1])
def test_exact_readings_that_disagree_are_impossible(bound):
    outcome = one_moment([0.3, 0.4], [0, 0], [0, bound])
    assert (outcome.mean.item(), outcome.log_likelihood) == (pytest.approx(0.3), -np.inf)
