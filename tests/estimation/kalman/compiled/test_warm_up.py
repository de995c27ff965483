"""No pass compiles anything after `warm_up`."""

import subprocess
import sys
from dataclasses import astuple, replace

import numpy as np
from numba.core.dispatcher import Dispatcher
from scipy import sparse

from estimation.kalman import Dynamics, Measurements, prior_covariance, run_filter, run_smoother, warm_up
from sim.arrays import dense
from tests.estimation.kalman.joint import KINDS, changing_problem, random_dynamics, random_problem


def signature_counts():
    modules = [module for name, module in sys.modules.items() if name.startswith("estimation.kalman")]
    kernels = {
        value for module in modules for value in vars(module).values() if isinstance(value, Dispatcher)
    }
    return {kernel.__name__: len(kernel.signatures) for kernel in kernels}


def read_only(array):
    array = np.array(array)
    array.flags.writeable = False
    return array


def in_form(problem, form):
    (d,) = problem.dynamics
    return replace(
        problem,
        dynamics=(Dynamics(*(M if M is None else form(dense(M)) for M in (d.A, d.G, d.C, d.E))),),
        readings=Measurements(*map(form, astuple(problem.readings))),
        **{name: form(getattr(problem, name)) for name in ("step", "fraction", "saved", "P0", "x0", "drive")},
    )


def varied_problems(rng):
    yield changing_problem(rng)
    for kind in KINDS:
        for n, gaps in [(2, [1]), (5, [1] * 300), (40, rng.choice([0, 1, 37, 5000], 30))]:
            known = {"x0": np.ones(n), "drive": np.ones((len(gaps), n))}
            problem = random_problem(rng, [random_dynamics(rng, n, kind)], gaps, **known)
            yield problem
            yield replace(
                problem, readings=Measurements(*np.zeros((5, 0), int)), fraction=np.zeros(len(gaps))
            )
        for form in (read_only, np.asfortranarray, np.float32, lambda array: np.repeat(array, 2, 0)[::2]):
            yield in_form(problem, form)
    for matrix in (np.eye(40, dtype=np.int32), sparse.eye_array(40, dtype=int, format="coo")):
        yield replace(in_form(problem, np.int32), dynamics=(Dynamics(matrix, matrix, matrix),), P0=matrix)


def check_signatures():
    warm_up()
    before = signature_counts()
    assert set(before.values()) == {1}, before
    for problem in varied_problems(np.random.default_rng(0)):
        run_filter(problem)
        run_smoother(problem, [each.G for each in problem.dynamics])
        prior_covariance(problem.dynamics[0], 1000)
    assert signature_counts() == before


def test_warm_up_leaves_nothing_to_compile():
    """In a process of its own, where no other test has called a kernel."""
    code = "from tests.estimation.kalman.compiled.test_warm_up import *; check_signatures()"
    subprocess.run([sys.executable, "-c", code], check=True)
