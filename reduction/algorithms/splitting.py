"""A system as the sum of a stable and an unstable part."""

from typing import NamedTuple

import numpy as np
from scipy import linalg

from reduction.algorithms.dense import EPSILON, Dense
from reduction.algorithms.poles import MARGIN, depth, is_stable
from reduction.algorithms.staircase import controllable_part
from sim.arrays import Array

# Rounding scatters a repeated pole on the edge of stability to both sides of it, which shows as a nearly
# singular split. The unstable poles then take their neighbours along, from further and further away.
REACHES = (0.0, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2)
LARGEST_COUPLING = 1e6


class Loss(NamedTuple):
    """What a projection lost: the given system less the projected one."""

    gain: float
    """An estimate of its H-infinity norm."""
    share: float
    """The same, as a share of the projected system's."""
    steady_gain: Array


class Parts(NamedTuple):
    stable: Dense
    """It carries the feedthrough."""
    unstable: Dense
    loss: Loss | None = None
    """None unless `stable` is only a projection."""
    hidden_unstable: int = 0
    """How many unstable states were dropped as uncontrollable or unobservable."""


def split(system: Dense) -> Parts:
    """Poles on the unit circle, or on the imaginary axis, go with the unstable part."""
    if is_stable(system.A, system.discrete):
        return Parts(system, system.leading(0)._replace(D=0 * system.D))
    system = system.equilibrated()
    attempts = []
    for reach in REACHES:
        attempts.append(_decouple(system, reach))
        if attempts[-1][0] < LARGEST_COUPLING:
            break
    return min(attempts, key=lambda attempt: attempt[0])[1]


def _stable_first(system: Dense, reach: float) -> tuple[Array, Array, int]:
    """The ordered real Schur form T, its basis U, and the number of stable poles."""
    T, U = linalg.schur(system.A)
    poles, rate = np.linalg.eigvals(T), float(np.linalg.norm(system.A, 1))
    unstable = poles[depth(poles, system.discrete, rate) <= MARGIN]
    radius = reach * (1.0 if system.discrete else rate)

    def is_clear(real: float, imag: float) -> bool:
        pole = np.array(real + 1j * imag)
        return bool(depth(pole, system.discrete, rate) > MARGIN and np.all(abs(pole - unstable) >= radius))

    T, V, k = linalg.schur(T, sort=is_clear)
    return T, U @ V, k


def _decouple(system: Dense, reach: float) -> tuple[float, Parts]:
    """The split by one Sylvester equation, after the size of that equation's solution."""
    try:
        T, U, k = _stable_first(system, reach)
    except linalg.LinAlgError:  # the cut runs through a cluster of poles
        return np.inf, Parts(system.leading(0), system._replace(D=0 * system.D))
    X = np.zeros((k, system.order - k))
    if X.size:
        X, scale, _ = linalg.lapack.dtrsyl(T[:k, :k], T[k:, k:], -T[:k, k:], isgn=-1)
        X = X / scale
    B, C = U.T @ system.B, system.C @ U
    stable = system._replace(A=T[:k, :k], B=B[:k] - X @ B[k:], C=C[:, :k])
    unstable = system._replace(A=T[k:, k:], B=B[k:], C=C[:, :k] @ X + C[:, k:], D=0 * system.D)
    coupling = float(np.linalg.norm(X))
    felt = _without_hidden_modes(unstable, system, coupling)
    return coupling, Parts(stable, felt, hidden_unstable=unstable.order - felt.order)


def _without_hidden_modes(part: Dense, whole: Dense, coupling: float) -> Dense:
    """Drop what is uncontrollable or unobservable, judged against the rounding of the whole system."""
    noise = min(1e3 * whole.order * EPSILON * (1 + coupling), 1e-9)
    for signals in (whole.B, whole.C.T):
        felt = np.linalg.norm(part.B, axis=0) > noise * np.linalg.norm(signals, axis=0)
        part = controllable_part(part._replace(B=part.B * felt), rescale=False).dual()
    return part
