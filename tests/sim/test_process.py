import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy import linalg, signal, sparse

from reduction import reduce
from sim import Model, Process, Series
from sim.process import trajectory
from sim.river import Bod, Inflow, Oxygen, Reach, River, UncertainLoad
from sim.shallow_water import Boundary, Estuary

RIVER = River(
    reaches=[Reach(length_m=10_000, depth_m=2, area_m2=20)],
    discharge_m3_per_s=10,
    substances={
        "bod": Bod(
            upstream_mg_per_l=Series([0, 9000], [2, 6]),
            decay_per_day=1,
            unknown_load=UncertainLoad(upstream_sd_mg_per_l=1, memory_days=0.1),
        ),
        "dissolved_oxygen": Oxygen(upstream_mg_per_l=7),
    },
    inflows=[Inflow(name="mill", position_m=6000, loads_kg_per_day={"bod": 500})],
    cell_length_m=250,
)
PLACES = [("bod", [0, 3000, 8000]), ("dissolved_oxygen", 10_000)]


class Wrapped:
    """A process that is no `Model`."""

    def __init__(self, model):
        self.dt, self.steps, self.length_m = model.dt, model.steps, model.length_m
        self.variables, self.x0, self.step, self.observe = (
            model.variables,
            model.x0,
            model.step,
            model.observe,
        )
        self.linearize, self.constrain = model.linearize, model.constrain


@pytest.mark.parametrize("seed", [None, 3])
def test_the_plain_loop_agrees_with_the_compiled_one(seed):
    model, times = replace(RIVER.discretize(20_000), limits_fronts=False), [0, 100, 100, 7200, 19_999]
    assert isinstance(model, Process) and isinstance(Wrapped(model), Process)
    compiled, plain = (
        trajectory(process, times, PLACES, seed and np.random.default_rng(seed))
        for process in (model, Wrapped(model))
    )
    assert compiled.shape == (5, 4)
    np.testing.assert_allclose(plain, compiled, rtol=1e-10)


def test_the_plain_loop_constrains_each_step():
    process = Wrapped(Model.from_matrices(1, Q=0, B=1, u=-1, x0=2, positions_m=0, dt=1, duration_s=4))
    process.constrain = lambda x: np.maximum(x, 0)
    assert trajectory(process, [0, 1.5, 4], [("concentration", 0)]).ravel().tolist() == [2, 0.5, 0]


def test_members_step_as_they_would_alone_and_draw_their_own_noise():
    model, rng = RIVER.discretize(3600), np.random.default_rng(0)
    members = rng.normal(size=(model.n_states, 3))
    np.testing.assert_allclose(model.step(members, 2)[:, 1], model.step(members[:, 1], 2))
    np.testing.assert_allclose(
        model.observe(members, 2, "bod", [0, 7000])[:, 1], model.observe(members[:, 1], 2, "bod", [0, 7000])
    )
    assert len(set(model.step(0 * members, 0, rng)[-1])) == 3
    assert pickle.loads(pickle.dumps(model)).n_states == model.n_states
    with pytest.raises(ValueError, match="a row for each"):
        model.step(members.T, 0)
    with pytest.raises(ValueError, match="steps 0 to"):
        model.step(members, -1)


def test_a_rivers_system_has_the_gain_of_first_order_decay_under_the_flow_of_its_time():
    model = replace(RIVER, discharge_m3_per_s=Series.held([0, 3600], [10, 20])).discretize(7200)
    for time_s, velocity in ((0, 0.5), (5000, 1.0)):
        system = model.system("bod", [5000], time_s=time_s)
        assert system.steady_gain()[0, 0] == pytest.approx(np.exp(-5000 / velocity / 86_400), rel=1e-4)
    assert (system.n_states, system.dt) == (model.n_states - 1, model.dt)
    assert (system.input_names[0], system.output_names) == ("upstream bod", ("bod at 5000 m",))


def test_an_estuary_with_a_wandering_sea_has_a_system_that_settles_and_reduces():
    sea = Boundary("water_level", drift_per_sqrt_s=0.01)
    sizes = {"length_m": 30_000, "depth_m": 10, "width_m": 100, "cell_length_m": 2000, "time_step_s": 300}
    system = Estuary(**sizes, friction_per_s=2e-4, sea=sea).discretize(3600).system("water_level", 15_000)
    assert system.steady_gain()[0, 0] == pytest.approx(1)
    assert reduce(system, order=6).system.n_states == 6


@pytest.mark.parametrize("form", [np.array, sparse.csr_array])
def test_matrices_run_as_in_scipy_and_are_linear_between_places(form):
    rng = np.random.default_rng(0)
    A, B, C, u, x0 = (rng.normal(size=shape) / 3 for shape in ((4, 4), (4, 2), (2, 4), (20, 2), 4))
    keys = {"positions_m": [100, 300], "dt": 10, "duration_s": 200, "u": u, "x0": x0}
    model = Model.from_matrices(form(A), Q=form(np.eye(4)), B=form(B), C=form(C), **keys)
    times, y, _ = signal.dlsim((A, B, C, np.zeros((2, 2)), 10), u, x0=x0)
    expected = y @ [[1, 0.75, 0], [0, 0.25, 1]]
    np.testing.assert_allclose(trajectory(model, times, [("concentration", [0, 150, 300])]), expected)
    gain = model.system("concentration", [100, 300]).steady_gain()
    np.testing.assert_allclose(gain, C @ np.linalg.solve(np.eye(4) - A, B))


@pytest.mark.parametrize("Q", [np.diag([1.0, 0, 0]), np.outer([1, 2, 1e-9], [1, 2, 1e-9]), np.eye(3) + 1])
def test_matrices_start_with_their_stationary_covariance(Q):
    A = 0.8 * np.eye(3) + 0.3 * np.eye(3, k=-1)
    model = Model.from_matrices(A, Q=Q, positions_m=[0, 1, 2], dt=1, duration_s=1)
    F, G, P = model.regimes[0].A, model.regimes[0].G.toarray(), np.zeros((model.n_states,) * 2)
    for _ in range(model.spin_up_steps):
        P = F @ P @ F.T + G @ G.T
    assert model.n_states == 3 + np.linalg.matrix_rank(Q)
    np.testing.assert_allclose(P[:3, :3], linalg.solve_discrete_lyapunov(A, Q), rtol=1e-4)
    assert not (model.regimes[0].readout("concentration", [0.5])[0] @ G).any()


@pytest.mark.parametrize("growth", [1, 1.01, 3])
def test_a_state_that_never_settles_starts_vague_but_finite(growth):
    model = Model.from_matrices(growth, Q=1, positions_m=0, dt=1, duration_s=1)
    assert 1e3 < sum(float(growth) ** (2 * k) for k in range(model.spin_up_steps - 1)) < 1e9


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"A": np.ones((2, 3))}, "square"),
        ({"Q": np.eye(3)}, "Q must be 2 by 2"),
        ({"Q": [[1, 2], [2, 1]]}, "covariance"),
        ({"Q": [[1, 0.5], [0, 1]]}, "covariance"),
        ({"Q": -1}, "covariance"),
        ({"positions_m": [0]}, "each of the 2 states"),
        ({"positions_m": [5, 5]}, "must rise"),
        ({"C": np.ones((1, 2))}, "rows of C"),
        ({"B": [1, 0]}, "both B and"),
        ({"B": [1, 0], "u": [1, 2, 3]}, "each of the 10 steps"),
        ({"x0": [1]}, "x0 needs"),
        ({"dt": 0}, "dt must"),
        ({"duration_s": -1}, "duration_s"),
        ({"length_m": 3}, "outside the river"),
    ],
)
def test_refuses_matrices_that_do_not_fit(keys, cause):
    with pytest.raises(ValueError, match=cause):
        Model.from_matrices(
            **{"A": np.eye(2) / 2, "Q": 1, "positions_m": [0, 5], "dt": 1, "duration_s": 10} | keys
        )
