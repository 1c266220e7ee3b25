"""Sums whose order of additions is fixed, and which still compile to vector code."""

import numpy as np

from .compiler import Floats, inline


@inline
def fold_sum(terms: Floats) -> float:
    """Sum a row by adding its upper half onto its lower half until one is left. Overwrites it."""
    count = len(terms)
    while count > 1:
        half = count // 2
        upper = terms[count - half : count]
        for j in range(half):
            terms[j] += upper[j]
        count -= half
    return terms[0] if count else 0.0


@inline
def sum_of_span(terms: Floats, row: int, start: int, count: int, buffer: Floats) -> float:
    """`fold_sum` of terms[row, start : start + count], which overwrites only `buffer`."""
    half, i = count // 2, np.uint64(row)
    for j in range(half):
        buffer[j] = terms[i, np.uint64(start + j)] + terms[i, np.uint64(start + count - half + j)]
    buffer[half] = terms[i, start + half]  # the middle one, which counts if `count` is odd
    return fold_sum(buffer[: count - half])


@inline
def fold_product(factors: Floats) -> float:
    """As `fold_sum`, for a product."""
    count = len(factors)
    while count > 1:
        half = count // 2
        upper = factors[count - half : count]
        for j in range(half):
            factors[j] *= upper[j]
        count -= half
    return factors[0] if count else 1.0


@inline
def row_sums(terms: Floats) -> Floats:
    """`fold_sum` of each row of a matrix."""
    sums = np.empty(len(terms))
    for i in range(len(terms)):
        sums[i] = fold_sum(terms[i])
    return sums
