"""The one matrix format of the kernels, for sparse and dense matrices alike."""

import math
from typing import NamedTuple

import numpy as np
from scipy import sparse

from estimation.kalman.compiled.simd import HEIGHT, WIDTH
from sim.arrays import Array, Matrix, dense

NEGLIGIBLE = 1e-30
"""Entries of a computed transition matrix below this are dropped. That stays below rounding as long as the
states' units are within a factor of 1e14 of each other."""


class Blocks(NamedTuple):
    """Rows in blocks of four. A block lists, in rising order, the columns in which it is not zero."""

    row: Array
    """Each block's first row."""
    start: Array
    """Block b has the entries from start[b] up to start[b + 1]."""
    column: Array
    weight: Array
    """Entries by the four rows."""


def round_up(count: int, multiple: int) -> int:
    return -(-count // multiple) * multiple


def padded_size(n_states: int) -> int:
    """Whole tiles, but no multiple of 256: the rows of such a matrix evict each other from the cache."""
    size = round_up(max(n_states, 1), WIDTH)
    return size + WIDTH if size % 256 == 0 else size


def aligned_zeros(*shape: int) -> Array:
    """Zeros that start on a cache line, so that no vector lies across two."""
    count = math.prod(shape)
    memory = np.zeros(count + 8)
    offset = -memory.ctypes.data % 64 // 8
    return memory[offset : offset + count].reshape(shape)


def padded(matrix: Matrix, size: int) -> Array:
    square = aligned_zeros(size, size)
    square[: matrix.shape[0], : matrix.shape[1]] = dense(matrix)
    return square


def pack(matrix: Matrix, rows: int, negligible: float = 0.0) -> Blocks:
    """The matrix, with zero rows added up to `rows`."""
    count = round_up(rows, HEIGHT) // HEIGHT
    if sparse.issparse(matrix):
        block, column, weight = _sparse_entries(matrix.tocoo())
    else:
        block, column, weight = _dense_entries(np.asarray(matrix), count, negligible)
    start = np.searchsorted(block, np.arange(count + 1))
    return Blocks(HEIGHT * np.arange(count), start.astype(np.uint32), column.astype(np.uint32), weight)


def _sparse_entries(matrix: Matrix) -> tuple[Array, Array, Array]:
    kept, width = matrix.data != 0, matrix.shape[1]
    row, column = matrix.row[kept].astype(np.int64), matrix.col[kept]
    keys, entry = np.unique(row // HEIGHT * width + column, return_inverse=True)
    weight = np.zeros((len(keys), HEIGHT), np.result_type(matrix.dtype, float))
    np.add.at(weight, (entry, row % HEIGHT), matrix.data[kept])
    return keys // width, keys % width, weight


def _dense_entries(matrix: Array, count: int, negligible: float) -> tuple[Array, Array, Array]:
    whole = np.zeros((count * HEIGHT, matrix.shape[1]), np.result_type(matrix.dtype, float))
    whole[: len(matrix)] = matrix
    grouped = whole.reshape(count, HEIGHT, matrix.shape[1])
    block, column = np.nonzero(~(np.abs(grouped) <= negligible).all(axis=1))
    return block, column, np.ascontiguousarray(grouped[block, :, column])


def unpack(M: Blocks, size: int) -> Array:
    matrix = aligned_zeros(size, size)
    matrix.reshape(-1, HEIGHT, size)[entry_rows(M) // HEIGHT, :, M.column] = M.weight
    return matrix


def entry_rows(M: Blocks) -> Array:
    """For each entry, the first row of its block."""
    return np.repeat(M.row, np.diff(M.start))


def substitution(lower: Matrix, upper: Matrix) -> Blocks:
    """Blocks that, applied in place and in turn, solve with `lower` and then with `upper`."""
    down, up = _elimination(lower), _elimination(upper)
    backwards = np.argsort(-entry_rows(up), kind="stable")
    lengths = np.concatenate([[0], np.diff(down.start), np.diff(up.start)[::-1]])
    return Blocks(
        np.concatenate([down.row, up.row[::-1]]),
        np.cumsum(lengths).astype(np.uint32),
        np.concatenate([down.column, up.column[backwards]]),
        np.concatenate([down.weight, up.weight[backwards]]),
    )


def _elimination(triangle: Matrix) -> Blocks:
    """With D the diagonal blocks of T, the solution of T x = b is x = inv(D) (b - (T - D) x)."""
    n = triangle.shape[0]
    size = round_up(n, HEIGHT)
    T = sparse.coo_array(sparse.block_diag([triangle, sparse.eye_array(size - n)]))
    inside = T.row // HEIGHT == T.col // HEIGHT
    D = np.zeros((size // HEIGHT, HEIGHT, HEIGHT))
    D.reshape(size, HEIGHT)[T.row[inside], T.col[inside] % HEIGHT] = T.data[inside]
    inverse = sparse.bsr_array((np.linalg.inv(D), np.arange(len(D)), np.arange(len(D) + 1))).tocsr()
    outside = sparse.csr_array((T.data[~inside], (T.row[~inside], T.col[~inside])), shape=T.shape)
    return pack(inverse - inverse @ outside, size)
