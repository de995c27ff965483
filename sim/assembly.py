"""Sparse matrices from lists of entries."""

from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from sim.arrays import Matrix

Entries: TypeAlias = tuple[Any, Any, Any]
"""Rows, columns and values of a sparse matrix, which broadcast against each other."""


def assemble(entries: list[Entries], n_rows: int, n_columns: int) -> Matrix:
    """The sum of all the entries, as a sparse matrix without stored zeros."""
    parts = [np.broadcast_arrays(*entry) for entry in [*entries, (0, 0, 0.0)]]
    rows, columns, values = (np.concatenate([part[k].ravel() for part in parts]) for k in range(3))
    kept = values != 0
    return sparse.csr_array((values[kept], (rows[kept], columns[kept])), shape=(n_rows, n_columns))
