"""Checks on the series and covariances given to `kalman_filter`."""

from typing import Any

import numpy as np
import pandas as pd

from sim.arrays import Array, dense

_TOLERANCE = 1e-8


def series(name: str, value: Any, signals: tuple[str, ...], meaning: str) -> Array:
    """Steps by signals. A single column may be given flat, and labelled columns in any order."""
    columns = len(signals)
    if isinstance(value, pd.DataFrame):
        labels = [str(label) for label in value.columns]
        if len(set(labels)) == len(labels) and sorted(labels) == sorted(signals):
            value = value.iloc[:, [labels.index(signal) for signal in signals]]
    array = _numbers(name, value)
    if array.ndim == 1 and columns == 1:
        array = array[:, None]
    if array.ndim != 2 or array.shape[1] != columns:
        raise ValueError(
            f"{name} has shape {array.shape}, but it must be steps by {meaning}: {columns} columns."
        )
    return array


def finite(name: str, array: Array, remedy: str = "Give a finite number.") -> Array:
    if not np.isfinite(array).all():
        place = np.argwhere(~np.isfinite(array))[0]
        raise ValueError(f"{name}{place.tolist()} is {array[tuple(place)]}. {remedy}")
    return array


def covariance(name: str, value: Any, size: int, meaning: str) -> Array:
    """Symmetric and positive semidefinite, to a tolerance that does not depend on the units."""
    given = _numbers(name, value)
    matrix = np.atleast_2d(given)
    if matrix.shape != (size, size):
        raise ValueError(
            f"{name} has shape {given.shape}, but it must be {meaning} by {meaning}, {size} by {size}. "
            "For independent errors, give numpy.diag of their variances."
        )
    variance = finite(name, matrix).diagonal()
    # A covariance that was computed may be off by the rounding of its largest entries.
    rounding = 0.0 if is_diagonal(matrix) else size * np.finfo(float).eps * np.abs(variance).max()
    if np.any(variance < -rounding):
        i = int(variance.argmin())
        raise ValueError(f"{name}[{i}, {i}] is {variance[i]:g}, but a variance cannot be negative.")
    if is_diagonal(matrix):
        return matrix
    sd = np.sqrt(np.abs(variance) + rounding / _TOLERANCE + np.finfo(float).tiny)
    _check_correlation(name, matrix / sd / sd[:, None])
    return (matrix + matrix.T) / 2


def _check_correlation(name: str, correlation: Array) -> None:
    asymmetry = np.abs(correlation - correlation.T)
    if asymmetry.max() > _TOLERANCE:
        i, j = np.unravel_index(asymmetry.argmax(), asymmetry.shape)
        raise ValueError(
            f"{name}[{i}, {j}] differs from {name}[{j}, {i}], but a covariance must be symmetric."
        )
    try:
        np.linalg.cholesky(correlation + 2 * _TOLERANCE * np.eye(len(correlation)))
    except np.linalg.LinAlgError:
        raise ValueError(
            f"{name} is not positive semidefinite: its correlations would give some combination a negative "
            "variance. Check the entries off its diagonal."
        ) from None


def is_diagonal(matrix: Array) -> bool:
    return np.count_nonzero(matrix) == np.count_nonzero(matrix.diagonal())


def square_root(matrix: Array) -> Array:
    """A matrix G with G G' equal to the covariance."""
    sd = np.sqrt(np.maximum(matrix.diagonal(), 0))
    noisy = np.flatnonzero(sd)
    scaling = np.zeros((len(sd), len(noisy)))
    scaling[noisy, np.arange(len(noisy))] = sd[noisy]
    if is_diagonal(matrix):
        return scaling
    values, vectors = np.linalg.eigh(matrix[np.ix_(noisy, noisy)] / sd[noisy] / sd[noisy, None])
    if values.min(initial=0) < -_TOLERANCE:
        # Some variances are mere rounding, which the scaling would blow up.
        values, vectors = np.linalg.eigh(matrix)
        return vectors * np.sqrt(np.maximum(values, 0))
    return scaling @ (vectors * np.sqrt(np.maximum(values, 0)))


def _numbers(name: str, value: Any) -> Array:
    try:
        array = dense(value)
        if array.dtype.kind in "cmM":
            raise TypeError(f"it is {array.dtype}")
        if array.dtype == object:
            array = np.where(pd.isna(array), np.nan, array)
        array = array.astype(float, copy=False)
        return np.where(value.mask, np.nan, array) if np.ma.isMaskedArray(value) else array
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be an array of real numbers: {error}.") from error
