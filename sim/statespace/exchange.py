"""Systems from scipy.signal, python-control and files, as the arguments of `StateSpace`."""

from pathlib import Path
from types import EllipsisType
from typing import Any

import numpy as np
from scipy import linalg

from sim.arrays import Array
from sim.statespace import checks
from sim.statespace.cascade import cascade


class TimeStepError(ValueError):
    """A file needs a time step that was not given, or states another."""


def companion(num: Any, den: Any) -> tuple[Array, Array, Array, Array]:
    """A, B, C and D of the controllable canonical form of num / den, given in falling powers."""
    b, a = _polynomial("num", num), _polynomial("den", den)
    if len(a) == 0:
        raise ValueError("den is zero. Give the denominator's coefficients in falling powers.")
    if len(b) > len(a):
        raise ValueError(
            f"num has degree {len(b) - 1} and den only {len(a) - 1}: an improper transfer function "
            "has no state-space form. Coefficients go in falling powers."
        )
    n = len(a) - 1
    b, a = np.pad(b, (len(a) - len(b), 0)) / a[0], a / a[0]
    A = np.eye(n, k=1)
    A[-1:] -= a[:0:-1]
    return A, np.eye(n, 1, k=1 - n), (b - b[0] * a)[None, :0:-1], b[None, :1]


def _polynomial(name: str, coefficients: Any) -> Array:
    array = np.atleast_1d(checks.real_array(name, coefficients).squeeze())
    if array.ndim > 1:
        raise ValueError(f"{name} must be one list of coefficients, but its shape is {array.shape}.")
    return np.trim_zeros(array, "f")


def from_peer(system: Any) -> dict[str, Any]:
    is_control = hasattr(system, "input_labels")
    if all(hasattr(system, name) for name in ("A", "B", "C", "D", "dt")):
        arguments = {name: getattr(system, name) for name in "ABCD"}
    elif is_control and hasattr(system, "den"):
        arguments = _entry_by_entry(system.num, system.den)
    elif hasattr(system, "den") and hasattr(system, "dt"):
        rows = np.atleast_2d(system.num)
        arguments = _one_input(rows, system.den)
    elif all(hasattr(system, name) for name in ("zeros", "poles", "gain", "dt")):
        arguments = _from_roots(system.zeros, system.poles, system.gain, discrete=bool(system.dt))
    else:
        raise ValueError(
            f"This {type(system).__name__} is not a linear system. Give a StateSpace(A, B, C), or a state "
            "space or transfer function of scipy.signal or python-control."
        )
    # Both libraries write dt=True for a discrete system whose step is not stated.
    arguments["dt"] = 1.0 if system.dt is True else system.dt or None
    if is_control:
        if system.dt is None and len(arguments["A"]):
            raise ValueError("The system has dt=None, which python-control leaves open. Give 0 or the step.")
        arguments |= {"input_names": system.input_labels, "output_names": system.output_labels}
        arguments["state_names"] = getattr(system, "state_labels", None) or None
    return arguments


def _one_input(numerators: Array, den: Array) -> dict[str, Any]:
    A, B, C, D = zip(*(companion(num, den) for num in numerators), strict=True)
    return {"A": A[0], "B": B[0], "C": np.vstack(C), "D": np.vstack(D)}


def _entry_by_entry(num: Any, den: Any) -> dict[str, Any]:
    """Each entry of a transfer matrix gets states of its own, so the result need not be minimal."""
    p, m = len(num), len(num[0])
    return _side_by_side([companion(num[i][j], den[i][j]) for i in range(p) for j in range(m)], p, m)


def _from_roots(zeros: Any, poles: Any, gain: Any, discrete: bool) -> dict[str, Any]:
    """scipy gives each output a row of zeros, and here each gets states of its own."""
    rows = np.atleast_2d(zeros)
    gains = np.broadcast_to(np.ravel(gain), len(rows))
    entries = [cascade(row, poles, k, discrete) for row, k in zip(rows, gains, strict=True)]
    return _side_by_side(entries, len(rows), 1)


def _side_by_side(entries: list[tuple[Array, Array, Array, Array]], p: int, m: int) -> dict[str, Any]:
    """The system of p outputs and m inputs with these entries, row by row."""
    A, B, C, D = (linalg.block_diag(*blocks) for blocks in zip(*entries, strict=True))
    spread, gather = np.tile(np.eye(m), (p, 1)), np.repeat(np.eye(p), m, axis=1)
    return {"A": A, "B": B @ spread, "C": gather @ C, "D": gather @ D @ spread}


def from_file(path: Path, dt: float | EllipsisType | None) -> dict[str, Any]:
    variables = _read(path)
    matrices = {name: variables.get(name, variables.get(name.lower())) for name in "ABCDE"}
    if missing := [name for name in "ABC" if matrices[name] is None]:
        raise ValueError(
            f"there is no {' or '.join(missing)} among its variables ({', '.join(variables) or 'none'}). "
            "Save the matrices under the names A, B, C and, if there are any, D and E."
        )
    # MATLAB writes an absent D or E as [].
    given = {name: M for name, M in matrices.items() if name in "ABC" or (M is not None and 0 not in M.shape)}
    return given | {"dt": _time_step(variables, dt)}


def _read(path: Path) -> dict[str, Any]:
    from scipy.io import loadmat

    if path.suffix.lower() not in (".mat", ".npz"):
        raise ValueError("a system is read from a .mat or an .npz file.")
    if not path.is_file():
        raise ValueError("there is no such file.")
    try:
        if path.suffix.lower() == ".mat":
            return {name: value for name, value in loadmat(path).items() if not name.startswith("__")}
        with path.open("rb") as file:
            return dict(np.lib.npyio.NpzFile(file, allow_pickle=False))
    except Exception as error:  # Both readers fail on a damaged file with errors of many types.
        raise ValueError(
            f"it cannot be read ({error}). Save plain matrices: with save -v7 in MATLAB, or as dense "
            "arrays with numpy.savez. Pickled objects are never loaded."
        ) from error


def _time_step(variables: dict[str, Any], asked: float | EllipsisType | None) -> float | None:
    """The file's `dt` or `Ts`, where 0 is continuous time and -1 a step left open, as in MATLAB."""
    key = next((key for key in ("dt", "Ts") if key in variables), None)
    stated = None if key is None else checks.vector(key, variables[key], 1, "time step")[0]
    if stated is None or stated == -1:
        if asked is ... or (stated == -1 and asked is None):
            raise TimeStepError(
                "it holds a discrete system without its time step. Give dt."
                if stated
                else "it does not say whether the system is continuous or discrete. "
                "Give dt: the time step, or None for continuous time."
            )
        return asked
    if asked is not ... and not np.isclose(checks.time_step(asked) or 0, stated, rtol=1e-9, atol=0):
        raise TimeStepError(f"it says {key} = {stated:g}, but dt={asked} was given. Leave dt out.")
    return float(stated) or None
