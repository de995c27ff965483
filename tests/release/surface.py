"""What a user can see of aliran, as plain data. `record.py` stores it, and the tests compare with that."""

import html
import inspect
import re
import runpy
import sys
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

import numpy as np
import yaml

import aliran
import reduction
import sim
from sim import river, shallow_water

HERE = Path(__file__).resolve().parent
MODULES = ("aliran", "aliran.plots", "sim", "sim.river", "sim.shallow_water", "reduction", "estimation")
ANY = "..."
"""Stands for a value that must be there, but is no plain data."""


def load(path):
    return yaml.safe_load(path.read_text(encoding="utf-8"))


def command(*arguments):
    """The exit status of `python -m aliran`, run in this process."""
    with patch.object(sys, "argv", ["aliran", *map(str, arguments)]):
        try:
            runpy.run_module("aliran", run_name="__main__")
        except SystemExit as stop:
            return stop.code or 0
    return 0


def signatures():
    """The arguments of each public function, class and method, as `name` or `name=default`."""
    found = {}
    for module in map(import_module, MODULES):
        for name in module.__all__:
            thing, key = getattr(module, name), f"{module.__name__}.{name}"
            if not callable(thing) or (inspect.isclass(thing) and issubclass(thing, Exception)):
                found[key] = {}
            else:
                found[key] = _arguments(thing)
                for member in _public(thing) if inspect.isclass(thing) else ():
                    if inspect.isfunction(method := getattr(thing, member, None)) or inspect.ismethod(method):
                        found[f"{key}.{member}"] = _arguments(method)
    return found


def _arguments(function):
    kinds = {}
    for name, argument in inspect.signature(function).parameters.items():
        if name != "self" and not name.startswith("_"):
            value = _plain(argument.default)
            default = "" if argument.default is argument.empty else f"={ANY if value == ANY else repr(value)}"
            kinds.setdefault(argument.kind.name.lower(), []).append(name + default)
    return kinds


def _public(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def _plain(value):
    if isinstance(value, str):
        return "".join(value)
    if isinstance(value, float):
        return float(f"{value:.6g}")
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, tuple | list) and all(isinstance(item, str) for item in value):
        return list(map(_plain, value))
    return {} if isinstance(value, dict) and not value else ANY


def examples():
    """An object of each public class, with as few arguments as it takes, and each that a function returns."""
    system = sim.StateSpace([[0.2, 0], [0.4, 0.2]], [0.4, 0], [0, 1])
    reach, bod = river.Reach(length_m=20_000, depth_m=2, width_m=15), river.Bod(upstream_mg_per_l=6)
    stream = river.River(reaches=[reach], discharge_m3_per_s=10, substances={"bod": bod})
    estuary = shallow_water.Estuary(
        length_m=40_000, depth_m=8, width_m=500, friction_per_s=2e-4, cell_length_m=4000, time_step_s=600
    )
    return {
        "StateSpace": system,
        "Series": sim.Series([0, 60], [1, 2]),
        "River": stream,
        "River.discretize()": stream.discretize(86_400),
        "Reach": reach,
        "Bod": bod,
        "Oxygen": river.Oxygen(upstream_mg_per_l=7),
        "Ammonium": river.Ammonium(upstream_mg_per_l=1),
        "Substance": river.Substance(upstream_mg_per_l=1),
        "Inflow": river.Inflow(name="Drain", position_m=100),
        "DiffuseInflow": river.DiffuseInflow(name="Seepage", start_m=0, end_m=100),
        "Withdrawal": river.Withdrawal(name="Canal", position_m=100, discharge_m3_per_s=1),
        "Weir": river.Weir(name="Dam", position_m=100, height_m=1),
        "UncertainLoad": river.UncertainLoad(),
        "Zone": river.Zone("Fields", 0, 100),
        "Estuary": estuary,
        "Estuary.sea": estuary.sea,
        "Estuary.head": estuary.head,
        "Estuary.discretize()": estuary.discretize(86_400),
        "Constituent": shallow_water.Constituent(1, 44_714),
        "Profile": shallow_water.Profile([0, 100], [2, 3]),
        "StateSpace.simulate()": system.simulate(np.ones(3)),
        "analyze()": reduction.analyze(system),
        "balance()": reduction.balance(system),
        "reduce()": reduction.reduce(system, 1),
        "jordan_form()": reduction.jordan_form(system.A),
        "jordan_form().chains[0]": reduction.jordan_form(system.A).chains[0],
        "jordan_modes()[0]": reduction.jordan_modes(system)[0],
        "shifted_polynomial()": reduction.shifted_polynomial(system),
        "transfer_function()": reduction.transfer_function(system),
    }


def attributes():
    """The attributes of each example. Of a tuple, also the order in which it unpacks."""
    found = {}
    for key, thing in examples().items():
        values = {name: getattr(thing, name) for name in _public(thing)}
        found[key] = {name: _plain(value) for name, value in values.items() if not inspect.isroutine(value)}
        if isinstance(thing, tuple):
            found[key]["unpacks as"] = list(thing._fields)
    return found


def resolved(result):
    return without_folders(yaml.safe_load(result.attrs["scenario"]))


def without_folders(value, key=None):
    """A scenario with each path cut down to the file's name."""
    if isinstance(value, dict):
        return {key: without_folders(item, key) for key, item in value.items()}
    if isinstance(value, list):
        return [without_folders(item, key) for item in value]
    return Path(value).name if value and key in ("path", "file") else value


def differences(then, now, key=""):
    """Where `now` has lost or changed something of `then`. Its groups may have more keys."""
    if isinstance(then, dict) and isinstance(now, dict):
        for name, value in then.items():
            if name in now:
                yield from differences(value, now[name], f"{key}{name}.")
            else:
                yield f"{key}{name} is gone"
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for index, pair in enumerate(zip(then, now, strict=True)):
            yield from differences(*pair, f"{key}{index}.")
    elif then != ANY and then != now:
        yield f"{key[:-1]} was {then!r}, and is {now!r}"


def _methods(result):
    """For each dimension that runs over estimators, baselines or reduced models: their names."""
    return {
        array.dims[0]: array.values.astype(str)
        for name, array in result.variables.items()
        if name.endswith(("estimator", "system", "reduction_method"))
    }


def methods(result):
    return sorted({str(name) for labels in _methods(result).values() for name in labels})


def with_only(known_methods, result):
    """The result without the estimators and baselines that a later version has added."""
    return result.isel({dim: np.isin(labels, known_methods) for dim, labels in _methods(result).items()})


def numbers(result):
    """The fingerprint of each numeric array and column. What rests on the LMI solver is kept apart."""
    found = {}
    is_lmi = {dim: np.char.startswith(labels, "lmi") for dim, labels in _methods(result).items()}
    for name, array in result.variables.items():
        if array.dtype.kind not in "fiubM" or name.endswith(("_runtime_s", "_reduction_s")):
            continue
        for dim in set(array.dims) & set(is_lmi):
            if is_lmi[dim].any():
                found[f"{name} (lmi)"] = _fingerprint(array[{dim: is_lmi[dim]}].values)
                array = array[{dim: ~is_lmi[dim]}]
        found[name] = _fingerprint(array.values)
    for name, value in result.attrs.items():
        if not isinstance(value, str) and name != "format_version":
            found[f"attribute {name}"] = _fingerprint(np.asarray(value))
    return found


def _fingerprint(values):
    """Size, finite values, their mean, their root mean square, and a mean that changes with their order."""
    if values.dtype.kind == "M":
        values = (values - np.datetime64("2024-01-01")) / np.timedelta64(1, "D")
    values = values.astype(float).ravel()
    is_finite = np.isfinite(values)
    x, weights = values[is_finite], np.cos(np.flatnonzero(is_finite) ** 0.5 + 1)
    statistics = [x.mean(), np.sqrt(np.mean(x**2)), np.mean(weights * x)] if x.size else []
    return [values.size, x.size, *(float(f"{value:.7g}") for value in statistics)]


def layout(result):
    """Each array's dimensions and unit, and each table's columns."""
    arrays = {
        name: " ".join([*array.dims, *([f"({array.attrs['units']})"] if "units" in array.attrs else [])])
        for name, array in result.variables.items()
        if "table" not in array.attrs
    }
    return {"arrays": arrays, "tables": {name: list(table) for name, table in aliran.tables(result).items()}}


def texts(result):
    """Each attribute that is text, and the distinct values of each array and column that is."""
    varying = ("scenario", "calibrated", "source", "versions")
    found = {
        f"attribute {name}": ANY if name in varying else _plain(value)
        for name, value in result.attrs.items()
        if isinstance(value, str)
    }
    for name, array in result.variables.items():
        if array.dtype.kind in "UO" and array.attrs.get("table") != "notes":
            found[name] = list(dict.fromkeys(map(_plain, array.values.ravel())))
    return found


def notes(result):
    table = aliran.tables(result)["notes"]
    return [f"{kind}: {text}" for kind, text in zip(table["kind"], table["text"], strict=True)]


def files(folder):
    names = (path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    return sorted(name for name in names if not name.startswith("."))


def findings(folder):
    """The paragraphs and items that open the report."""
    page = (folder / "report.html").read_text(encoding="utf-8")
    section = page.partition('id="findings"')[2].partition("</section>")[0]
    parts = re.findall(r"<(?:p|li)\b[^>]*>(.+?)</(?:p|li)>", section, re.DOTALL)
    return [html.unescape(re.sub(r"<[^>]+>", "", part)) for part in parts]
