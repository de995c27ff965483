from dataclasses import replace

import numpy as np
import pytest
from scipy import linalg

from estimation.kalman import Dynamics, Measurements, plain, prior_covariance, run_filter, run_smoother
from estimation.kalman.compiled import backward
from sim.arrays import dense
from tests.estimation.kalman.joint import (
    KINDS,
    Joint,
    assert_close,
    changing_problem,
    random_dynamics,
    random_problem,
    transition,
)

pytestmark = pytest.mark.usefixtures("engine")


def assert_matches_joint_gaussian(problem):
    joint = Joint(problem)
    for smooth, outcome in enumerate([run_filter(problem), run_smoother(problem)]):
        mean, variance = joint.table(bool(smooth))
        assert_close(outcome.mean, mean)
        assert_close(outcome.variance, variance)
        predicted, predicted_variance = joint.predictions()
        assert_close(outcome.predicted, predicted)
        assert_close(outcome.predicted_variance, predicted_variance)
        assert_close(outcome.innovation, joint.innovations())
        assert outcome.log_likelihood == pytest.approx(joint.log_likelihood(), rel=1e-10)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("n", [3, 16, 37, 70])
def test_gaps_fractions_and_inputs(kind, n):
    rng = np.random.default_rng(n)
    gaps = rng.choice([0, 1, 1, 2, 7], 25)
    problem = random_problem(
        rng, [random_dynamics(rng, n, kind)], gaps, x0=rng.normal(size=n), drive=rng.normal(size=(25, n))
    )
    assert_matches_joint_gaussian(problem)


@pytest.mark.parametrize("kind", KINDS)
def test_long_gaps(kind):
    rng = np.random.default_rng(1)
    gaps = rng.permutation([37] * 12 + [0, 1, 5, 64, 300, 171])
    assert_matches_joint_gaussian(random_problem(rng, [random_dynamics(rng, 50, kind)], gaps))


def test_a_singular_E_is_refused():
    with pytest.raises(ValueError, match="E is singular"):
        prior_covariance(Dynamics(np.eye(2), np.eye(2), np.eye(2), np.ones((2, 2))), 1)


def test_periods_that_share_a_state():
    rng = np.random.default_rng(2)
    dynamics = [random_dynamics(rng, 21, kind) for kind in KINDS]
    periods = ((0, 2), (4, 0), (5, 3), (6, 1), (20, 2), (48, 0))
    assert_matches_joint_gaussian(random_problem(rng, dynamics, np.tile([0, 4, 0, 8], 4), periods))


def test_handovers_between_sizes():
    assert_matches_joint_gaussian(changing_problem(np.random.default_rng(3)))


@pytest.mark.parametrize(("tape_bytes", "checkpoint_bytes"), [(0, 0), (60_000, 0), (60_000, 10**6)])
def test_checkpoints_change_nothing(monkeypatch, tape_bytes, checkpoint_bytes):
    monkeypatch.setattr(plain.backward, "TAPE_BYTES", tape_bytes)
    monkeypatch.setattr(backward, "TAPE_BYTES", tape_bytes)
    monkeypatch.setattr(backward, "CHECKPOINT_BYTES", checkpoint_bytes)
    assert_matches_joint_gaussian(changing_problem(np.random.default_rng(4)))


def test_shocks_are_generalized_least_squares():
    rng = np.random.default_rng(5)
    problem = changing_problem(rng)
    shocks = [rng.normal(size=(dynamics.n_states, 5)) for dynamics in problem.dynamics]
    outcome, joint = run_smoother(problem, shocks), Joint(problem)
    starts, indices = np.array(problem.periods).T
    index = indices[np.searchsorted(starts, problem.step, side="right") - 1]
    score, information = np.stack(
        [joint.shock(r, shocks[index[r]]) for r in np.flatnonzero(problem.saved)], 1
    )
    assert_close(outcome.shock_score, score)
    assert_close(outcome.shock_information, information)


def test_exact_readings():
    rng = np.random.default_rng(6)
    problem = random_problem(rng, [random_dynamics(rng, 12, "dense")], np.full(30, 4), readings=25)
    exact = np.diff(problem.readings.row, prepend=-1) > 0
    readings = replace(problem.readings, variance=np.where(exact, 0, problem.readings.variance))
    assert_matches_joint_gaussian(replace(problem, readings=readings))


@pytest.mark.parametrize("run", [run_filter, run_smoother])
def test_no_saved_rows_no_readings_and_no_rows(run):
    problem = changing_problem(np.random.default_rng(7))
    unsaved = run(replace(problem, saved=np.zeros(25, bool)))
    assert unsaved.mean.shape == (0, 7)
    assert unsaved.log_likelihood == pytest.approx(Joint(problem).log_likelihood(), rel=1e-10)

    unread = replace(problem, readings=Measurements(*np.zeros((5, 0), int)))
    assert_close(run(unread).variance, Joint(unread).table(smooth=False)[1])
    assert not run(unread).mean.any()

    empty = run(replace(unread, step=np.zeros(0, int), fraction=np.zeros(0), saved=np.zeros(0, bool)))
    assert (empty.mean.shape, empty.log_likelihood) == ((0, 7), 0)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("steps", [0, 1, 77, 10**9])
def test_prior_covariance(kind, steps):
    dynamics = random_dynamics(np.random.default_rng(8), 30, kind)
    F, G = transition(dynamics), dense(dynamics.G)
    stationary, Phi = linalg.solve_discrete_lyapunov(F, G @ G.T), np.linalg.matrix_power(F, steps)
    P = prior_covariance(dynamics, steps)
    assert_close(P, stationary - Phi @ stationary @ Phi.T)
    assert np.array_equal(P, P.T)


def test_a_random_walk_gains_its_variance_over_millions_of_steps():
    one = np.ones((1, 1))
    assert prior_covariance(Dynamics(one, 2 * one, one), 7_654_321) == 4 * 7_654_321


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"step": np.arange(25)[::-1]}, "rising order"),
        ({"fraction": np.ones(25)}, "below 1"),
        ({"saved": np.ones(3, bool)}, "one length"),
        ({"periods": ((1, 1),)}, "start at step 0"),
        ({"periods": ((0, 1), (5, 3))}, "do not exist"),
        ({"P0": np.eye(2)}, "7 by 7"),
        ({"handover": None}, "need a handover"),
        ({"handover": lambda *_: np.eye(7)}, r"shape \(20, 7\)"),
        ({"readings": Measurements([25], [0], [1.0], [1.0], [0])}, "row that does not exist"),
        ({"readings": Measurements([0], [7], [1.0], [1.0], [0])}, "output that does not exist"),
    ],
)
def test_a_malformed_problem_is_refused(change, message):
    with pytest.raises(ValueError, match=message):
        run_filter(replace(changing_problem(np.random.default_rng(9)), **change))
