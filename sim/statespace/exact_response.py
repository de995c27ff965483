"""A small system's response in whole numbers, for the points at which floating point loses its digits."""

from typing import Any

import numpy as np

from sim.arrays import Array


def exact_transfer_at(A: Array, B: Array, C: Array, D: Array, points: Array) -> Array:
    """C inv(z I - A) B + D, rounded only at the end; NaN where z is a pole."""
    n = len(A)
    M, unit = _whole(np.block([[A, B], [C, D]]))
    A, X, C, D = M[:n, :n], M[:n, n:], M[n:, :n], M[n:, n:]
    # These are polynomials in unit * z, and their ratio is unit times the response.
    den = _characteristic_polynomial(A)
    num, B = [D], X
    for coefficient in den[1:]:
        num.append(C @ X + coefficient * D)
        X = A @ X + coefficient * B
    polynomials = np.column_stack([den, np.reshape(num, (n + 1, -1))])
    return np.array([_ratios(polynomials, z, unit) for z in points]).reshape(len(points), *D.shape)


def _whole(numbers: Array) -> tuple[Array, int]:
    """Python's integers, and the power of two by which the numbers were multiplied."""
    ratios: Any = np.frompyfunc(float.as_integer_ratio, 1, 2)(numbers)
    above, below = ratios
    unit = below.max()
    return above * (unit // below), unit


def _characteristic_polynomial(A: Array) -> Array:
    """In falling powers, by Berkowitz's method, which never divides."""
    polynomial = np.ones(1, object)
    for k in range(len(A)):
        series, column = [1, -A[k, k]], A[:k, k]
        for _ in range(k):
            series.append(-A[k, :k] @ column)
            column = A[:k, :k] @ column
        polynomial = np.convolve(polynomial, np.array(series, object))[: k + 2]
    return polynomial


def _ratios(polynomials: Array, z: complex, unit: int) -> Array:
    """Each further column over unit times the first, at unit * z."""
    (x, y), denominator = _whole(np.array([z.real, z.imag]))
    real: Any = 0
    imag: Any = 0
    for k, coefficients in enumerate(polynomials):
        real, imag = (real * x - imag * y) * unit, (real * y + imag * x) * unit
        real = real + coefficients * denominator**k
    size = unit * (real[0] ** 2 + imag[0] ** 2)
    try:
        parts = (real * real[0] + imag * imag[0]) / size, (imag * real[0] - real * imag[0]) / size
    except (ZeroDivisionError, OverflowError):
        return np.full(len(real) - 1, np.nan)
    return (parts[0].astype(float) + 1j * parts[1].astype(float))[1:]
