"""Zeros, poles and a gain as a series of sections of one or two poles.

Rounding a polynomial's coefficients scatters a root of multiplicity m by the m-th root of the rounding.
Here each pole stands on the diagonal of A as it was given.
"""

from typing import Any, NamedTuple

import numpy as np

from sim.arrays import Array
from sim.statespace import checks

_CONJUGATE = 1e-12
"""Computed roots may miss the real axis, or their conjugates, by this share of their size."""


class Section(NamedTuple):
    poles: list[complex]
    zeros: list[complex]

    def log_gain(self, points: Array) -> Array:
        above, below = (np.log2(abs(points[:, None] - roots)).sum(axis=1) for roots in self[::-1])
        return above - below

    def matrices(self) -> tuple[Array, Array, float]:
        """A, C and D. The input enters the last state."""
        first, last = self.poles[0], self.poles[-1]
        # In powers of the distance from the first pole, nothing large cancels.
        num = np.atleast_1d(np.poly(np.array(self.zeros) - first.real)).real
        D, *rest = np.pad(num, (len(self.poles) + 1 - len(num), 0))
        if len(self.poles) == 1:
            return np.array([[first.real]]), np.array(rest), D
        link = first.imag or abs(first - last) or abs(first - self.zeros[0])
        A = np.array([[first.real, link], [-first.imag, last.real]])
        return A, np.array([(rest[1] - D * first.imag**2) / link, rest[0] - D * (first - last).real]), D


def cascade(zeros: Any, poles: Any, gain: Any, discrete: bool) -> tuple[Array, Array, Array, Array]:
    """A, B, C and D. A is block upper triangular: the input passes from the last states to the first."""
    gain = checks.vector("gain", gain, 1, "outputs")[0]
    sections = _sections(_real_and_paired("zeros", zeros), _real_and_paired("poles", poles))
    A, B, C, D = np.zeros((0, 0)), np.zeros(0), np.zeros(0), 1.0
    for section, exponent in _in_order(sections, discrete):
        own_A, own_C, own_D = section.matrices()
        entry = np.eye(len(own_A))[-1]
        A = np.block([[own_A, np.outer(entry, C)], [np.zeros((len(A), len(own_A))), A]])
        B, C = np.append(entry * D, B), np.ldexp(np.append(own_C, own_D * C), -exponent)
        D, gain = np.ldexp(own_D * D, -exponent), np.ldexp(gain, exponent)
    # B holds only powers of two, so it takes the gain without a rounding that would move the zeros.
    B, C = (B * gain, C) if len(sections) > 1 and gain else (B, C * gain)
    return A, B[:, None], C[None], np.array([[D * gain]])


def _real_and_paired(name: str, given: Any) -> list[list[complex]]:
    """Each real root by itself, and each complex one before its conjugate."""
    roots = np.asarray(given, complex).ravel()
    if not np.isfinite(roots).all():
        raise ValueError(f"One of the {name} is NaN or infinite. Give finite {name}.")
    is_real = abs(roots.imag) <= _CONJUGATE * abs(roots)
    groups, rest = [[complex(root.real)] for root in roots[is_real]], list(roots[~is_real])
    while rest:
        root = rest.pop()
        distances = abs(np.conj(rest) - root)
        if distances.min(initial=np.inf) > _CONJUGATE * abs(root):
            raise ValueError(f"The {name} hold the complex {root:g} without its conjugate. Add that.")
        rest.pop(distances.argmin())
        groups.append([complex(root.real, sign * abs(root.imag)) for sign in (1, -1)])
    return groups


def _sections(zeros: list[list[complex]], poles: list[list[complex]]) -> list[Section]:
    """Each zero joins the nearest pole that has room for it; pairs choose first."""
    if (count := sum(map(len, zeros))) > (order := sum(map(len, poles))):
        raise ValueError(
            f"There are {count} zeros and only {order} poles: an improper transfer function has no "
            "state-space form."
        )
    sections = [Section(group, []) for group in poles]
    for group in sorted(zeros, key=lambda group: (-len(group), abs(group[0]))):
        sections.sort(key=lambda section: abs(section.poles[0] - group[0]))
        free = [section for section in sections if len(section.zeros) < len(section.poles)]
        if len(group) > len(free[0].poles):
            single = [i for i, section in enumerate(sections) if len(section.poles) == 1]
            if len(single) > 1:
                free[0].poles.extend(sections.pop(single[1]).poles)
            else:
                free.pop(0)
        free[0].zeros.extend(group)
    return sections


def _in_order(sections: list[Section], discrete: bool) -> list[tuple[Section, int]]:
    """Each with the power of two that brings the peak gain up to there back to one.

    Rounding between two sections grows with the peak gain before times that after, so each next section
    is the one that keeps this product least. A filter's sharp resonances then alternate with its blunt ones.
    """
    if len(sections) < 2:
        return [(section, 0) for section in sections]
    points = _beside_the_edge(np.array([section.poles[0] for section in sections]), discrete)
    with np.errstate(divide="ignore"):
        gains = np.clip([section.log_gain(points) for section in sections], -1000, 1000)
    left, before, ordered = list(range(len(sections))), np.zeros(len(points)), []
    while left:
        with_next, after = before + gains[left], gains[left].sum(axis=0) - gains[left]
        chosen = left.pop(int(np.argmin(with_next.max(axis=1) + after.max(axis=1))))
        exponent = round((before + gains[chosen]).max())
        before += gains[chosen] - exponent
        ordered.append((sections[chosen], exponent))
    return ordered


def _beside_the_edge(poles: Array, discrete: bool) -> Array:
    """Points at the poles' frequencies and around them, just off the edge of stability."""
    rates = np.log(poles[poles != 0]) if discrete else poles
    sizes = abs(rates[abs(rates) > 0]) if rates.any() else np.ones(1)
    omega = np.concatenate([abs(rates.imag), np.geomspace(sizes.min() / 10, 10 * sizes.max(), 50)])
    points = (1e-3 + 1j) * np.minimum(omega[omega > 0], np.pi if discrete else np.inf)
    return np.exp(points) if discrete else points
