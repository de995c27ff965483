"""Rational arithmetic, for results that rounding would change in kind. Using it loads sympy."""

from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from sim.arrays import Array, Matrix, dense

Exact: TypeAlias = Any
"""A sympy DomainMatrix over the rationals."""

MAX_EXACT_STATES = 50


def check_size(n_states: int, task: str, instead: str) -> None:
    if n_states > MAX_EXACT_STATES:
        raise ValueError(
            f"{task} is computed exactly, for at most {MAX_EXACT_STATES} states, and here are {n_states}. "
            f"Use {instead}, or reduce the system first."
        )


def exact(matrix: Matrix) -> Exact:
    """Each number as the fraction that it spells: 0.1 is one tenth, not the nearest binary number."""
    from sympy import QQ
    from sympy.polys.matrices import DomainMatrix

    array = dense(matrix)
    array = array.astype(int) if array.dtype == bool else array.real
    rows = [[QQ(*Fraction(str(entry)).as_integer_ratio()) for entry in row] for row in array]
    return DomainMatrix(rows, array.shape, QQ).to_sparse()


def fractions(numbers: Any) -> Array:
    """sympy's rationals, in a list or a list of lists, as an array of Python's."""
    convert = np.frompyfunc(lambda number: Fraction(int(number.numerator), int(number.denominator)), 1, 1)
    return convert(np.array(numbers, dtype=object))


def characteristic_polynomial(A: Exact) -> Array:
    """det(z I - A) in falling powers, as fractions."""
    # Whole numbers spare a greatest common divisor at every operation.
    scale, whole = A.clear_denoms(convert=True)
    return unscaled(whole.charpoly(), int(scale.element))


def unscaled(terms: Any, scale: int) -> Array:
    """As fractions, with term k of each row divided by scale^k: from powers of scale * A to those of A."""
    array = fractions(terms)
    return array / np.array([scale**k for k in range(array.shape[-1])], dtype=object)
