"""Multiply groups of variables by a matrix, for a whole population at once.

A tile is 5 points by 16 outputs with AVX-512 (`wide`), and by 8 without, so that its sums stay in
registers. Each sum runs in index order, so a point gets the same bits in any batch and any tile.
"""

from typing import Any

import numpy as np

from .compiler import Floats, Ints, inline, kernel, pasted
from .intrinsics import LANES, fma, load, splat, store
from .tuning import HAS_AVX512

TILE_ROWS = 5
_TILE_COLUMNS = 2 * LANES


class Rotation:
    """Replaces z by z @ matrix in each group of columns that begins at one of `starts`."""

    def __init__(self, matrix: Floats, starts: list[int]) -> None:
        size = len(matrix)
        self._padded = stacked([matrix])[0]
        self._starts = np.array(starts, dtype=np.int64)
        self._width = max(starts) + size

    def apply(self, points: Floats) -> None:
        """Rotate the rows of an (n, width) array in place."""
        if points.shape[1] < self._width:
            raise ValueError(f"the groups need {self._width} columns, got {points.shape[1]}")
        rotate(points, self._starts, self._padded, HAS_AVX512)


class Projection:
    """Gives (points - shift) @ matrix as a new array. The matrix need not be square."""

    def __init__(self, shift: Floats, matrix: Floats) -> None:
        if matrix.shape[:1] != shift.shape:
            raise ValueError(f"a shift of shape {shift.shape} does not fit {matrix.shape}")
        self._shift, self._padded = np.array(shift, dtype=float), stacked([matrix])[0]
        self._outputs = matrix.shape[1]

    def __call__(self, points: Floats) -> Floats:
        if points.shape[1] != len(self._shift):
            raise ValueError(f"the matrix needs {len(self._shift)} columns, got {points.shape[1]}")
        z = np.empty((len(points), self._outputs))
        _project(points, self._shift, self._padded, z, HAS_AVX512)
        return z


def aligned_zeros(*shape: int) -> Floats:
    """They start where a cache line does: a vector that straddles two lines costs two loads."""
    spare = np.zeros(np.prod(shape) + LANES)
    return spare[-spare.ctypes.data // 8 % LANES :][: np.prod(shape)].reshape(shape)


def stacked(matrices: list[Floats]) -> Floats:
    """The matrices in one array, padded with zeros to whole tiles of a common shape."""
    rows, columns = np.max([(1, 1), *(matrix.shape for matrix in matrices)], axis=0)
    stack = aligned_zeros(len(matrices), rows, -(-columns // _TILE_COLUMNS) * _TILE_COLUMNS)
    for padded, matrix in zip(stack, matrices, strict=True):
        padded[: len(matrix), : matrix.shape[1]] = matrix
    return stack


@kernel
def _project(points: Floats, shift: Floats, matrix: Floats, z: Floats, wide: bool) -> None:
    shifted, tile = np.zeros((TILE_ROWS, len(shift))), np.empty((TILE_ROWS, matrix.shape[1]))
    for row in range(0, len(points), TILE_ROWS):
        rows = min(TILE_ROWS, len(points) - row)
        for i in range(rows):
            for j in range(len(shift)):
                shifted[i, j] = points[row + i, j] - shift[j]
        # A tile that is not full costs less than its rows one by one.
        _multiply(shifted, 0, rows, 0, matrix, z.shape[1], tile, wide)
        for i in range(rows):
            for j in range(z.shape[1]):
                z[row + i, j] = tile[i, j]


@kernel
def rotate(points: Floats, starts: Ints, matrix: Floats, wide: bool) -> None:
    """`Rotation.apply` for compiled code. `matrix` is one of `stacked`, cut to its own rows."""
    size, padded_size = matrix.shape
    tile = np.empty((TILE_ROWS, padded_size))
    row = 0
    while row < len(points):
        rows = TILE_ROWS if row + TILE_ROWS <= len(points) else 1
        for start in starts:
            _multiply(points, row, rows, start, matrix, size, tile, wide)
            for i in range(rows):
                for j in range(size):
                    points[row + i, np.uint64(start + j)] = tile[i, j]
        row += rows


@pasted
def _multiply(
    points: Floats,
    row: int,
    rows: int,
    start: int,
    matrix: Floats,
    outputs: int,
    tile: Floats,
    wide: bool,
) -> None:
    for column in range(0, outputs, _TILE_COLUMNS if wide or rows == 1 else LANES):
        if rows == 1:
            _multiply_one_row(points, row, start, matrix, column, tile)
        elif wide and column + LANES < outputs:
            _multiply_five_rows(points, row, start, matrix, column, tile, True)
        else:  # a call of its own, from which the compiler drops the unused half
            _multiply_five_rows(points, row, start, matrix, column, tile, False)


@inline
def _add_product(sums: Any, factor: float, left: Any, right: Any) -> Any:
    factors = splat(factor)
    return fma(factors, left, sums[0]), fma(factors, right, sums[1])


@inline
def _store_pair(tile: Floats, row: int, column: int, sums: Any, both: bool) -> None:
    store(tile, row, column, sums[0])
    if both:
        store(tile, row, column + LANES, sums[1])


@inline
def _multiply_five_rows(
    points: Floats, row: int, start: int, matrix: Floats, column: int, tile: Floats, both: bool
) -> None:
    a = b = c = d = e = (splat(0.0), splat(0.0))
    for k in range(len(matrix)):
        left, right = load(matrix, k, column), load(matrix, k, column + LANES)
        j = np.uint64(start + k)  # unsigned, which spares numba's test for a negative index
        a = _add_product(a, points[row, j], left, right)
        b = _add_product(b, points[row + 1, j], left, right)
        c = _add_product(c, points[row + 2, j], left, right)
        d = _add_product(d, points[row + 3, j], left, right)
        e = _add_product(e, points[row + 4, j], left, right)
    for i, sums in enumerate((a, b, c, d, e)):
        _store_pair(tile, i, column, sums, both)


@pasted
def _multiply_one_row(
    points: Floats, row: int, start: int, matrix: Floats, column: int, tile: Floats
) -> None:
    sums = (splat(0.0), splat(0.0))
    for k in range(len(matrix)):
        left, right = load(matrix, k, column), load(matrix, k, column + LANES)
        sums = _add_product(sums, points[row, np.uint64(start + k)], left, right)
    _store_pair(tile, 0, column, sums, True)
