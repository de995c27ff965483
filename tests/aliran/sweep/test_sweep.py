import os
import shutil
from pathlib import Path

import pandas as pd
import pytest
import threadpoolctl

import aliran
from aliran import pipeline
from aliran.cli import main
from aliran.sweep import launchers
from aliran.sweep.jobs import expand
from aliran.sweep.run import run_sweep
from aliran.sweep.task import Task
from tests.aliran import stand_ins

ESTUARY, HEAD, FLOW = "western_scheldt", "model.head", "discharge_m3_per_s"


@pytest.fixture
def pretend(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    return stand_ins.install(monkeypatch)


@pytest.mark.parametrize(
    ("argument", "key", "values"),
    [
        ("seed=range(1,6,2)", "seed", [1, 3, 5]),
        ("output.step_s=range(0.5,1.5,0.5)", "output.step_s", [0.5, 1]),
        ("seed=sort(range(5,0,-3))", "seed", [2, 5]),
        ("seed=sort(range(1,9,3),reverse=true)", "seed", [7, 4, 1]),
        ("seed=sort(int(range(10.5,0.5,-4)))", "seed", [2, 6, 10]),
        ("output.step_s=range(0.3,1.2,0.3)", "output.step_s", [0.3, 0.6, 0.9]),
        ("output.step_s=sort(range(0.4,0.1,-0.1))", "output.step_s", [0.2, 0.3, 0.4]),
        ("title=shuffle(010,010)", "title", ["010", "010"]),
        ("output.step_s=1e3,null", "output.step_s", [1000, None]),
        ("reduction.orders=[3,5],[7]", "reduction.orders", [[3, 5], [7]]),
        ("reduction.methods=bt,spa", "reduction.methods", [["bt"], ["spa"]]),
        (
            "title=01646500,no,Río (1),${oc.env:HOME}",
            "title",
            ["01646500", "no", "Río (1)", "${oc.env:HOME}"],
        ),
        ("title=choice(010,1e3)", "title", ["010", "1e3"]),
        ("title='a,b',c", "title", ["a,b", "c"]),
    ],
)
def test_the_sweep_grammar(argument, key, values):
    assert [job.scenario.value(key) for job in expand("kali_surabaya", [argument])] == values


@pytest.mark.parametrize(
    "arguments",
    [
        ["model.cell_length_m=100", "model.cell_length_m=500,250"],
        ["model.cell_length_m=500,250", "model={kind:river}", "seed=3"],
        ["model.cell_length_m=500,250", "model=kali_surabaya"],
    ],
)
def test_a_swept_key_may_stand_among_arguments_that_leave_it_alone(arguments):
    assert [job.scenario.model.cell_length_m for job in expand("kali_surabaya", arguments)] == [500, 250]


def test_a_key_of_a_swept_group_can_be_set():
    jobs = expand("kali_surabaya", ["model=kali_surabaya,kali_surabaya_monthly", "model.cell_length_m=700"])
    assert [job.scenario.model.cell_length_m for job in jobs] == [700, 700]


def test_each_job_gets_a_folder_and_rows_in_the_summary(pretend, capsys):
    folder = Path("it's ${a}, (1)")
    assert main(["run", "seed=1,2", "-m", "oxygen_sag", "title=a,=b", f"output_dir={folder}"]) == 0
    summary = pd.read_csv(folder / "summary.csv")
    expected = [[0, 1, "a", 1], [1, 1, "'=b", 1], [2, 2, "a", 2], [3, 2, "'=b", 2]]
    assert summary[["job", "seed", "title", "rmse"]].to_numpy().tolist() == expected
    assert [aliran.open_result(folder / str(job))["bod"][0] for job in range(4)] == [1, 1, 2, 2]
    assert (folder / "summary.html").read_text() == "4 rows"
    assert list(Path().iterdir()) == [folder]
    assert "synthetic" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("seed", "status", "cause"), [(13, 1, "unlucky"), (14, 2, "no such sheet"), (-1, 2, "greater")]
)
def test_a_failed_job_is_reported_and_the_others_are_saved(pretend, capsys, seed, status, cause):
    assert main(["run", "-m", f"seed={seed},1", "output_dir=out"]) == status
    summary = pd.read_csv("out/summary.csv")
    assert list(summary["status"]) == ["failed", "ok"]
    assert cause in summary["error"][0]
    assert f"Job 0 (seed={seed}) failed: " in capsys.readouterr().err
    assert aliran.open_result("out/1")["bod"][0] == 1


def test_a_sweep_in_which_every_job_fails_is_summed_up(pretend):
    assert main(["run", "-m", "seed=13,14", "output_dir=out"]) == 2
    assert list(pd.read_csv("out/summary.csv")["status"]) == ["failed", "failed"]


def test_an_earlier_sweep_is_replaced_only_on_request(pretend):
    assert main(["run", "-m", "seed=1,2", "output_dir=out"]) == 0
    assert main(["run", "-m", "seed=3,4", "output_dir=out"]) == 2
    assert aliran.open_result("out/0")["bod"][0] == 1
    assert main(["run", "-m", "seed=3,4", "output_dir=out", "overwrite=true"]) == 0
    assert list(pd.read_csv("out/summary.csv")["rmse"]) == [3, 4]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["sede=1,2"], "Did you mean seed?"),
        (["seed=-1,-2"], "greater than or equal to 0"),
        (["seed=interval(1,2)"], "needs a list of values"),
        (["seed=range(5,1)"], "1 to 10000 values"),
        (["seed=range(200)", "output.step_s=range(1,200)"], "the limit is 10000"),
        (["seed=1,2", "seed=3"], "already swept"),
        (["twin.duration_days=1,2", "twin={duration_days:3}"], "already swept"),
        (["reduction=bt,spa", "reduction.methods=lmi"], "already swept"),
        (["seed=range(0,1,0)"], "a step other than 0"),
        (["seed=int(range(0,3,0.5))"], "a step other than 0"),
        (["seed=sort(range(2.5,1,0.0))"], "a step other than 0"),
        (["seed=range(0,inf)"], "finite ends"),
        (["seed=shuffle(range(1000000000000))"], "1 to 10000 values"),
        (["seed=choice(range(3),7)"], "inside a list, a group or another sweep"),
        ([ESTUARY, f"{HEAD}.{FLOW}=10,50", f"{HEAD}={{{FLOW}:20}}"], "already swept"),
        (["twin.duration_days=1,2", "twin={},{duration_days:3}"], "already swept"),
        (["reduction={orders:[3],methods:[bt]},{orders:[4],methods:[spa]}", "reduction.orders=5"], "swept"),
        (["reduction.orders=[3,5],[7,9]", "reduction.orders.0=4"], "already swept"),
        (["stations.0.position_km=1,2", "~stations.0"], "already swept"),
        (["seed=1,2", "~seed"], "already swept"),
        (["reduction=bal,lni"], "there is no reduction bal"),
        (["seed=1,2", "--cfg", "job"], "Leave out -m"),
        (["hydra/launcher=joblob"], "Did you mean joblib?"),
        (["hydra.launcher.njobs=1", "hydra/launcher=joblib"], "Did you mean n_jobs?"),
        (["hydra/launcher=joblib", "hydra.launcher.n_jobs=many"], "n_jobs=many: "),
        (["hydra.sweep.dir=x"], "set by output_dir"),
    ],
)
def test_a_sweep_that_cannot_start_exits_2(pretend, capsys, arguments, message):
    assert main(["run", "-m", *arguments, "output_dir=out"]) == 2
    assert message in capsys.readouterr().err
    assert not Path("out").exists()


def test_an_interrupted_sweep_sums_up_the_jobs_that_it_replaced(pretend, monkeypatch, capsys):
    def compute(scenario, progress):
        if scenario.seed == 4:
            raise KeyboardInterrupt
        return stand_ins.compute(scenario, progress)

    assert main(["run", "-m", "seed=1,2", "output_dir=out"]) == 0
    monkeypatch.setattr(pipeline, "compute", compute)
    assert main(["run", "-m", "seed=3,4", "output_dir=out", "overwrite=true"]) == 130
    assert "1 of 2 jobs are saved" in capsys.readouterr().err
    assert pd.read_csv("out/summary.csv")[["seed", "status"]].to_numpy().tolist() == [
        [3, "ok"],
        [4, "failed"],
    ]
    assert [aliran.open_result(f"out/{job}")["bod"][0] for job in (0, 1)] == [3, 2]


def test_a_job_whose_sweep_is_gone_saves_nothing(pretend, monkeypatch, tmp_path):
    def compute(scenario, progress):
        result = stand_ins.compute(scenario, progress)
        shutil.rmtree(task.mailbox)
        return result

    task = Task(tmp_path, tmp_path / "mailbox", None, print)
    task.mailbox.mkdir()
    task.post(expand("oxygen_sag", [])[0])
    monkeypatch.setattr(pipeline, "compute", compute)
    with pytest.raises(FileNotFoundError):
        task(0)
    with pytest.raises(RuntimeError, match="sweep has ended"):
        task(0)
    assert not list(tmp_path.iterdir())


def test_a_machine_without_slurm_is_named(pretend, monkeypatch, capsys, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(["run", "-m", "seed=1,2", "hydra/launcher=submitit_slurm", "output_dir=out"]) == 2
    assert "has no sbatch" in capsys.readouterr().err
    assert not Path("out").exists()


def test_the_missing_slurm_extra_is_named(pretend, monkeypatch, capsys):
    monkeypatch.setattr(launchers, "find_spec", lambda name: None)
    assert main(["run", "-m", "hydra/launcher=submitit_slurm"]) == 2
    assert "aliran[slurm]" in capsys.readouterr().err


@pytest.mark.parametrize(("launcher", "seeds"), [("joblib", "1,15,2"), ("submitit_local", "15,1,2")])
def test_other_processes_run_the_jobs_with_one_thread_each(pretend, monkeypatch, launcher, seeds):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[3]))
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")

    def pretend_in_the_worker(line):
        """Workers call this before each job. Seed 15 kills its worker."""
        import sys

        def compute(scenario, progress):
            if scenario.seed == 15:
                os._exit(9)
            threads = max(pool["num_threads"] for pool in threadpoolctl.threadpool_info())
            return stand_ins.compute(scenario, progress).assign_attrs(process=os.getpid(), threads=threads)

        if "started" in line:
            pipeline.compute, sys.modules["aliran.report"] = compute, stand_ins

    arguments = [f"seed={seeds}", "output_dir=out", f"hydra/launcher={launcher}"]
    sweep = run_sweep(
        "oxygen_sag", arguments + ["hydra.launcher.n_jobs=2"] * (launcher == "joblib"), pretend_in_the_worker
    )
    for job, outcome in sweep.ended:
        if job.scenario.seed == 15:
            assert "stopped before this job ended" in outcome.error
        else:
            result = aliran.open_result(f"out/{job.number}")
            assert (outcome.error, result["bod"][0], result.attrs["threads"]) == ("", job.scenario.seed, 1)
            assert result.attrs["process"] != os.getpid()
