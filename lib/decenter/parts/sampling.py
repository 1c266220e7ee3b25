"""Random points, and random members. Members are rows. Equations are those of Hiba (2020)."""

import numpy as np

from ..kernels.compiler import Floats, Ints, inline, kernel, lean_kernel
from ..kernels.random import Stream, integer_below, reserve, uniform_at


@inline
def between(low: float, high: float, fraction: float) -> float:
    x = low + fraction * (high - low)
    return high if x > high else x  # rounding could pass `high`


@lean_kernel
def sample_box(stream: Stream, lower: Floats, upper: Floats, points: Floats) -> None:
    """Eq. 4.2: fill the rows with uniform points."""
    for i in range(len(points)):
        block = reserve(stream, len(lower))
        for j in range(len(lower)):
            points[i, j] = between(lower[j], upper[j], uniform_at(block, j))


@kernel
def pick_donors(stream: Stream, size: int, count: int, portion: int, confined: int) -> Ints:
    """Column i holds `count` distinct members, none of them i. Needs size > count.

    The first `portion` members pick their last `confined` donors among themselves, as long as
    they number more than `count`.
    """
    donors, taken_by = np.empty((count, size), dtype=np.int64), np.empty(size)
    for i in range(size):
        taken_by[i] = -1
    for i in range(size):
        own_pool, taken_by[i], donor = portion if i < portion and portion > count else size, i, i
        for k in range(count):
            while taken_by[np.uint64(donor)] == i:
                donor = integer_below(stream, own_pool if k >= count - confined else size)
            donors[k, i], taken_by[np.uint64(donor)] = donor, i
    return donors


@kernel
def pick_any(stream: Stream, size: int, count: int) -> Ints:
    """As `pick_donors`, but a donor may be another donor, or the target itself."""
    donors = np.empty((count, size), dtype=np.int64)
    for k in range(count):
        for i in range(size):
            donors[k, i] = integer_below(stream, size)
    return donors
