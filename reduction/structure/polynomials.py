"""The roots of a polynomial, with those that repeat recognised as one.

Rounding the coefficients scatters a root of multiplicity m by the m-th root of the rounding. So the roots
are grouped as coarsely as still gives back the coefficients to their last digits.
"""

from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from sim.arrays import Array


class Root(NamedTuple):
    value: complex
    multiplicity: int


def distinct_roots(monic: Array) -> list[Root]:
    """Complex roots come with their conjugates."""
    a = np.trim_zeros(monic, "b")
    at_zero = [Root(0j, len(monic) - len(a))] if len(a) < len(monic) else []
    return at_zero + (list(map(Root, *(part.tolist() for part in _grouped(a)))) if len(a) > 1 else [])


def _grouped(a: Array) -> tuple[Array, Array]:
    from scipy.cluster.hierarchy import fcluster, linkage

    scattered = np.roots(a).astype(complex)
    if len(scattered) == 1:
        return scattered, np.ones(1, int)
    rounding = 2 * len(a) * np.finfo(float).eps * np.poly(-abs(scattered))[1:]
    tree = linkage(abs(scattered[:, None] - scattered)[np.triu_indices(len(scattered), 1)], "single")
    for distance in [*np.unique(tree[:, 2])[::-1], 0.0]:
        labels = fcluster(tree, distance, "distance") - 1
        counts = np.bincount(labels)
        means = np.array([scattered[labels == label].mean() for label in range(len(counts))])
        fitted = _fit(means, counts, a, rounding)
        # A root such as 0.5 or 1 is given as that, where the coefficients allow it.
        for roots in (np.round(fitted, 10), fitted):
            if np.all(abs(_misfit(roots, counts, a)) <= rounding):
                return roots, counts
    return means, counts


def _fit(roots: Array, counts: Array, a: Array, rounding: Array) -> Array:
    """Gauss-Newton steps towards the nearest polynomial with these multiplicities."""
    conjugate = abs(roots[:, None] - roots.conj()).argmin(axis=1)
    one_fewer = counts - np.eye(len(counts), dtype=int)
    with np.errstate(all="ignore"):
        for _ in range(3):
            slopes = [
                -m * np.poly(np.repeat(roots, fewer)) for m, fewer in zip(counts, one_fewer, strict=True)
            ]
            weighted = np.column_stack([*slopes, _misfit(roots, counts, a)]) / rounding[:, None]
            if not np.isfinite(weighted).all():
                break
            roots = roots - np.linalg.lstsq(weighted[:, :-1], weighted[:, -1])[0]
    return (roots + roots[conjugate].conj()) / 2


def _misfit(roots: Array, counts: Array, a: Array) -> Array:
    return (np.poly(np.repeat(roots, counts)) - a)[1:]


def newton_coefficients(polynomial: Array, nodes: Array) -> Array:
    """The c of c1 + c2 (z - n1) + c3 (z - n1)(z - n2) + ...; with equal nodes, a Taylor series."""
    remainders = []
    for node in nodes:
        polynomial, remainder = divide_by_root(polynomial, node)
        remainders.append(remainder)
    return np.array(remainders)


def divide_by_root(polynomial: Array, root: Any) -> tuple[Array, Any]:
    """The quotient and the remainder of a division by z - root, in whatever arithmetic the two have."""
    *quotient, remainder = accumulate(polynomial, lambda carried, coefficient: carried * root + coefficient)
    return np.array(quotient), remainder
