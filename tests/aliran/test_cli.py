import io
import pkgutil
import subprocess
import sys
from pathlib import Path

import pytest

import aliran
from aliran import pipeline
from aliran.catalog import shipped_names
from aliran.cli import main
from aliran.resources import DATA
from tests.aliran import stand_ins

HEAVY = {
    "numpy",
    "scipy",
    "pandas",
    "xarray",
    "numba",
    "cvxpy",
    "sympy",
    "matplotlib",
    "hydra",
    "pydantic",
    "rich",
}


@pytest.fixture(autouse=True)
def elsewhere(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    stand_ins.install(monkeypatch)


@pytest.mark.parametrize(
    ("argument", "word"), [("--help", "report"), ("--version", aliran.__version__), ("list", "cauca")]
)
def test_light_commands_import_no_heavy_library(argument, word):
    command = [sys.executable, "-X", "importtime", "-m", "aliran", argument]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()}
    assert "aliran" in imported
    assert not imported & HEAVY
    assert word in done.stdout


def test_list_gives_a_line_for_each_scenario(capsys):
    assert main(["list"]) == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == shipped_names()


def test_a_run_shows_its_table_its_warnings_and_its_report(capsys, tmp_path):
    assert main(["run", "seed=3", "oxygen_sag", "title=[bold]A\x1b[2J"]) == 0
    out, err = capsys.readouterr()
    (folder,) = (tmp_path / "outputs").iterdir()
    assert folder.name.endswith("oxygen_sag")
    assert r"[bold]A\x1b[2J: a synthetic twin" in out
    assert ["full", "3.00"] in [line.split() for line in out.splitlines()]
    assert out.endswith(f"Report: {folder / 'report.html'}\n")
    assert "Pretending\n" in err
    assert "Warning: Mind the [red]weir[/red]." in err


def test_a_terminal_gets_a_live_display(monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", terminal)
    for name in ("TTY_COMPATIBLE", "TTY_INTERACTIVE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("TERM", "xterm")
    assert main(["run"]) == 0
    assert "\x1b[" in terminal.getvalue()
    assert "Drawing the report" in terminal.getvalue()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "sede=1"], "Did you mean seed?"),
        (["run", "absent.yaml"], "absent.yaml does not exist"),
        (["run", "cauca", "seed", "=", "1"], "no space round ="),
        (["run", "--cfg"], "aliran run --help"),
        (["run", f"output_dir={__file__}"], "is a file"),
        (["run", f"output_dir={__file__}/below"], "a file is in the way"),
        (["check", "observations.path=absent.csv"], "absent.csv"),
        (["check", "cauca"], "observations.path"),
        (["read", "absent.csv"], "absent.csv"),
        (["read", str(DATA / "starter/synthetic_samples.csv"), "--timezone", "Mars"], "Mars"),
        (["read", "a.csv", "--unit", "cm"], "name=value"),
        (["report", "."], "no result"),
        (["rum"], "invalid choice"),
    ],
)
def test_bad_input_exits_2_with_one_message(arguments, message, capsys):
    assert main(arguments) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert message in err


def test_ctrl_c_ends_a_run_quietly(monkeypatch, capsys, tmp_path):
    def interrupt(scenario, progress):
        raise KeyboardInterrupt

    monkeypatch.setattr(pipeline, "compute", interrupt)
    assert main(["run", "output_dir=out"]) == 130
    assert "interrupted" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_closed_pipe_is_no_error():
    command = [sys.executable, "-m", "aliran", "list"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full")
def test_output_to_a_full_disk_gets_one_message():
    with open("/dev/full", "w") as full:
        ran = subprocess.run([sys.executable, "-m", "aliran", "list"], stdout=full, stderr=subprocess.PIPE)
    assert (ran.returncode, ran.stderr.count(b"\n")) == (1, 1)
    assert b"Cannot write to standard output" in ran.stderr


def test_read_takes_its_options_as_flags_and_as_keywords(capsys):
    Path("a.csv").write_text("date,Pos A,level\n01/02/2024,x,150\n02/02/2024,x,ND\n")
    flags = ["--column", "station=Pos A", "--column", "water_level=level", "--unit", "water_level=cm"]
    assert main(["read", "--date-order", "dmy", "a.csv", *flags, "--timezone", "UTC"]) == 0
    out, err = capsys.readouterr()
    assert out.splitlines()[1].startswith("2024-02-01T")
    assert out.splitlines()[1].endswith(",x,water_level,1.5,m,")
    assert "row 3" in err
    options = {"columns": {"station": "Pos A", "water_level": "level"}, "units": {"water_level": "cm"}}
    with pytest.warns(UserWarning) as caught:
        table = aliran.read("a.csv", date_order="mdy", **options)
    assert any("row 3" in str(warning.message) for warning in caught)
    assert list(table) == ["time", "station", "variable", "value", "unit", "flag"]
    assert (table["time"][0].month, table["value"][0]) == (1, 1.5)
    with pytest.raises(aliran.InputError, match="Did you mean date_order"):
        aliran.read("a.csv", dateorder="dmy")


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "scenario.yaml").write_text("mine")
    assert main(["init", "."]) == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_no_submodule_hides_a_public_function():
    modules = {module.name for module in pkgutil.iter_modules(aliran.__path__)}
    assert modules & set(aliran.__all__) <= {"plots"}
