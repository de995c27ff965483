"""The compiled step loop beside the plain one, and what happens where it cannot be compiled or cached."""

import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import sim
from sim import Model, mass_balance, simulation
from sim.shallow_water import Estuary
from sim.stepping import compiled, plain
from tests.sim.rivers import DAY, SCHEMES, random_river, read, uniform

HALVING = """
from sim import Model, simulate
model = Model.from_matrices([[0.5]], Q=0, x0=[8], positions_m=[0], dt=1, duration_s=3)
for time_s in (1, 3):
    print(simulate(model, time_s, [model.regimes[0].readout("concentration", [0])]).item())
"""


def halve(before, environment=os.environ, **options):
    """What a new process writes to stderr, once it has shown that it can simulate."""
    command = [sys.executable, "-W", "always", "-c", f"import os, sys; {before}{HALVING}"]
    done = subprocess.run(command, capture_output=True, text=True, env=environment, **options)
    assert done.stdout.split() == ["4.0", "1.0"], done.stderr
    return done.stderr


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_plain_loop_agrees_with_the_compiled_one(monkeypatch, scheme):
    model = replace(random_river(1, scheme, days=1).discretize(DAY), spin_up_steps=50)
    runs = []
    for stepper in (plain.Stepper, compiled.Stepper):
        monkeypatch.setattr(simulation, "_stepper_type", lambda stepper=stepper: stepper)
        drawn = read(model, "bod", [0, 900], np.linspace(0, DAY, 30), rng=np.random.default_rng(0))
        runs.append([*drawn.flat, *mass_balance(model).drop(columns="closure_error").to_numpy().flat])
    assert runs[0] == pytest.approx(runs[1], rel=1e-9, abs=1e-9)


@pytest.mark.parametrize(
    "obstacle",
    [
        "os.environ['NUMBA_DISABLE_JIT'] = '1'",
        "sys.modules['numba'] = None",
        "import numba.core.dispatcher as d; d.Dispatcher.compile = lambda *_: 1 / 0",
    ],
)
def test_without_a_compiler_a_model_runs_and_warns_once(obstacle):
    assert halve(obstacle).count("RuntimeWarning: The simulation cannot be compiled") == 1


def test_with_nowhere_to_cache_the_loop_is_still_compiled(tmp_path):
    # A file in the place of each folder stops even a user whom permissions do not.
    shutil.copytree(Path(sim.__file__).parent, tmp_path / "sim", ignore=shutil.ignore_patterns("__pycache__"))
    for blocked in ("sim/stepping/__pycache__", "home"):
        (tmp_path / blocked).touch()
    environment = {k: v for k, v in os.environ.items() if k not in ("NUMBA_CACHE_DIR", "XDG_CACHE_HOME")}
    environment |= {"HOME": str(tmp_path / "home"), "PYTHONPATH": str(tmp_path)}
    uncached = "import sim.stepping.compiled as c; assert c._advance.stats.cache_path is None"
    assert "cannot be compiled" not in halve(uncached, environment, cwd=tmp_path)


def test_warm_up_leaves_nothing_to_compile():
    simulation.warm_up()
    assert len(compiled._advance.signatures) == 1
    whole_numbers = {"B": np.asfortranarray([[1, 2], [3, 4]]), "u": np.ones((2, 9), dtype=np.float32).T}
    for model in (
        *(random_river(0, scheme).discretize(DAY) for scheme in SCHEMES),
        uniform(scheme="upwind").discretize(0),
        Estuary(length_m=10_000, depth_m=5, width_m=100).discretize(3600),
        Model.from_matrices(np.eye(2) / 2, Q=1, positions_m=[0, 1], dt=1, duration_s=9, **whole_numbers),
    ):
        for rng in (None, np.random.default_rng(0)):
            read(model, next(iter(model.variables)), [0], [0, model.dt / 2, model.dt], rng=rng)
        mass_balance(model)
    assert len(compiled._advance.signatures) == 1
