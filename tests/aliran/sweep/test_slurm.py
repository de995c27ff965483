"""Sweeps on a real Slurm. Each test waits for a state of the queue, never for a length of time."""

import os
import signal
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pandas as pd
import pytest

import aliran
from aliran.cli import main
from aliran.sweep.queues import slurm, watching
from tests.aliran import stand_ins
from tests.aliran.sweep.cluster import PATIENCE_S, UnavailableError, running, wait_for

SYSTEM = str(Path(__file__).parents[2] / "release/inputs/system.yaml")
SWEEP = ["run", "-m", SYSTEM, "output_dir=out"]
ON_SLURM = [*SWEEP, "hydra/launcher=submitit_slurm"]
CLOSED = "hydra.launcher.partition=closed"


@pytest.fixture(scope="module")
def started():
    with ExitStack() as stack:
        try:
            cluster = stack.enter_context(running())
        except (UnavailableError, OSError, subprocess.SubprocessError) as reason:
            pytest.skip(str(reason))
        yield cluster


@pytest.fixture
def cluster(started, monkeypatch, tmp_path):
    for name in started.foreign_variables:
        monkeypatch.delenv(name)
    monkeypatch.setenv("SLURM_CONF", started.env["SLURM_CONF"])
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[3]))
    monkeypatch.chdir(tmp_path)
    stand_ins.install(monkeypatch)
    monkeypatch.setattr("aliran.cli.terminal.say", stand_ins.say_and_pretend)
    yield started
    started.empty()


@pytest.fixture
def meanwhile(monkeypatch):
    """Gives a function to call whenever the command pauses, until it returns true."""
    actions, sleep = [], watching.sleep
    deadline = watching.monotonic() + 2 * PATIENCE_S

    def pause(seconds):
        assert watching.monotonic() < deadline, "the sweep does not end"
        if actions and actions[0]():
            del actions[0]
        sleep(0.2)

    monkeypatch.setattr(watching, "sleep", pause)
    return actions.append


def instead_of_python(command):
    """A shell command at the head of each job's script, as the cheapest job there is."""
    return f"hydra.launcher.setup=['{command}']"


def errors():
    return list(pd.read_csv("out/summary.csv").groupby("job")["error"].first().fillna(""))


def messages(capsys):
    return [line for line in capsys.readouterr().err.splitlines() if line.startswith("aliran:")]


@contextmanager
def command_in_background(*arguments):
    """The command in a process of its own, once it says that its jobs are queued."""
    # A shell without job control, as in CI, starts its background commands with Ctrl-C ignored.
    start = "import signal as s, aliran.cli as c; s.signal(s.SIGINT, s.default_int_handler); exit(c.main())"
    log = Path("log")
    with log.open("w") as file:
        process = subprocess.Popen([sys.executable, "-c", start, *arguments], stderr=file)
    try:
        wait_for(lambda: process.poll() is not None or "PartitionDown" in log.read_text())
        assert process.poll() is None, log.read_text()
        yield process
    finally:
        process.kill()
        process.wait()


def test_jobs_that_are_cancelled_or_killed_fail_alone(cluster, meanwhile, capsys, monkeypatch):
    monkeypatch.setenv("SQUEUE_PARTITION", "short")
    script = "case $SLURM_ARRAY_TASK_ID in 0) exec sleep 3000;; 2) echo no such module >&2; exit 3;; esac"

    def cancel_a_running_and_a_queued_job():
        if first := cluster.jobs("running"):
            cluster.ask("scancel", first[0].replace("_0", "_3"))
            cluster.ask("scancel", first[0])
        return first

    meanwhile(cancel_a_running_and_a_queued_job)
    assert (
        main([*ON_SLURM, "seed=range(5)", "hydra.launcher.array_parallelism=1", instead_of_python(script)])
        == 1
    )
    running_one, second, killed, queued_one, last = errors()
    assert second == last == ""
    assert "was cancelled" in running_one
    assert "was cancelled" in queued_one
    assert "no such module" in killed
    assert [aliran.open_result(f"out/{job}")["bod"][0] for job in (1, 4)] == [1, 4]
    shown = capsys.readouterr()
    assert "2 of 5 jobs succeeded" in shown.out
    assert f"Slurm job {running_one.split()[2].removesuffix('_0')}: 0 of 5 ended" in shown.err
    assert cluster.jobs() == []


def test_ctrl_c_cancels_the_queued_jobs_and_says_so(cluster):
    with command_in_background(*ON_SLURM, "seed=1,2,3", CLOSED) as process:
        (array,) = {job.partition("_")[0] for job in cluster.jobs()}
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE_S) == 130
    assert f"Cancelled Slurm job {array}, with 3 queued" in Path("log").read_text()
    assert cluster.jobs() == []
    assert not Path("out").exists()


def test_the_jobs_of_a_killed_command_stay_until_another_sweep_overwrites_them(cluster, capsys):
    unrelated = cluster.ask("sbatch", "--parsable", "--partition=closed", "--wrap=true").split()
    with command_in_background(*ON_SLURM, "seed=1,2", CLOSED):
        pass
    assert main([*SWEEP, "seed=7,8"]) == 2
    assert "overwrite=true to cancel" in capsys.readouterr().err
    assert len(cluster.jobs()) == 3
    assert main([*SWEEP, "seed=7,8", "overwrite=true"]) == 0
    assert "Cancelled Slurm job" in capsys.readouterr().err
    assert cluster.jobs() == unrelated


def test_more_jobs_than_an_array_holds_are_queued_with_small_files(cluster, meanwhile):
    def look_and_interrupt():
        """This cluster's arrays hold even fewer jobs than is usual."""
        assert len(cluster.jobs()) == 1002
        assert max(file.stat().st_size for file in Path("out").rglob("*") if file.is_file()) < 20_000
        raise KeyboardInterrupt

    meanwhile(look_and_interrupt)
    assert main([*ON_SLURM, "seed=range(1002)", CLOSED]) == 130
    assert cluster.jobs() == []


def test_each_job_of_several_arrays_runs_once(cluster, meanwhile, monkeypatch):
    monkeypatch.setattr(slurm, "_USUAL_LARGEST_ARRAY", 2)
    script = "echo $SLURM_JOB_ID >> ran; exit 1"
    assert (
        main([*ON_SLURM, "seed=range(5)", "hydra.launcher.array_parallelism=2", instead_of_python(script)])
        == 1
    )
    ran = Path("ran").read_text().split()
    assert len(set(ran)) == len(ran) == len(errors()) == 5


def test_a_job_gets_its_whole_time_and_the_limit_is_named(cluster, meanwhile):
    def bring_the_end_forward():
        """Slurm's shortest limit is a minute, and it looks at the limits every 30 s."""
        for job in (jobs := cluster.jobs("running")):
            assert "TimeLimit=00:03:00" in cluster.ask("scontrol", "show", "job", job)
            assert "--signal=USR2@0\n" in cluster.ask("scontrol", "write", "batch_script", job, "-")
            cluster.ask("scontrol", "update", f"JobId={job}", "EndTime=now+2")
        return jobs and "TimeLimit=00:03:00" not in cluster.ask("scontrol", "show", "job", jobs[0])

    meanwhile(bring_the_end_forward)
    assert main([*ON_SLURM, "hydra.launcher.timeout_min=3", instead_of_python("exec sleep 3000")]) == 1
    (error,) = errors()
    assert "time limit" in error
    assert "hydra.launcher.timeout_min=3" in error


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("partition=nowhere", "invalid partition specified: nowhere"),
        ("partition=short", "PartitionTimeLimit"),
    ],
)
def test_jobs_that_cannot_start_get_one_message_and_leave_nothing(cluster, meanwhile, capsys, setting, cause):
    assert main([*ON_SLURM, "seed=1,2,3", f"hydra.launcher.{setting}"]) == 2
    (message,) = messages(capsys)
    assert cause in message
    assert os.listdir() == cluster.jobs() == []


def test_a_sweep_ends_when_slurm_no_longer_answers(cluster, meanwhile, monkeypatch, tmp_path):
    (tmp_path / "squeue").write_text("#!/bin/sh\nexit 1\n")
    (tmp_path / "squeue").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.setattr(watching, "_LONGEST_SILENCE_S", 0)
    assert main([*ON_SLURM, "seed=1,2", CLOSED]) == 1
    assert ["has not answered" in error for error in errors()] == [True, True]
