"""Counting how far some columns tell rows apart."""

import numpy as np
import pandas as pd


def group_codes(*keys: np.ndarray) -> np.ndarray:
    """A code from 0 for each distinct combination of these integers, in the order of first occurrence."""
    codes = np.zeros(len(keys[0]), np.int64)
    for key in keys:
        if len(key) and key.min() != key.max():
            own, distinct = pd.factorize(key)
            codes = pd.factorize(codes * len(distinct) + own)[0] if codes.any() else own
    return codes


def count_groups(*keys: np.ndarray) -> int:
    return int(group_codes(*keys).max(initial=-1)) + 1


def first_of_group(codes: np.ndarray) -> np.ndarray:
    """For each row, the first row with its code."""
    first = np.empty(codes.max(initial=-1) + 1, np.intp)
    first[codes[::-1]] = np.arange(len(codes))[::-1]
    return first[codes]
