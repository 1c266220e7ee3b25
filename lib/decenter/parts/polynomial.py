"""Polynomial mutation (Deb and Goyal 1996), with the usual distribution index of 20."""

import numpy as np

from ..kernels.compiler import Floats, inline, kernel
from ..kernels.elementary import power
from ..kernels.random import Stream, reserve, uniform, uniform_at

_EXPONENT = 21.0  # the index plus one


@inline
def polynomial_step(u: float, room_below: float, room_above: float) -> float:
    """The step of a uniform u. It and the rooms that it stays within are shares of the range.

    With rooms of 1 this is Eq. 5.8 of Xu (2016).
    """
    tail, room = (2.0 * u, room_below) if u <= 0.5 else (2.0 - 2.0 * u, room_above)
    size = 1.0 - power(tail + (1.0 - tail) * power(1.0 - room, _EXPONENT), 1.0 / _EXPONENT)
    return -size if u <= 0.5 else size


@kernel
def mutate(stream: Stream, ranges: Floats, floor: Floats, ceiling: Floats, points: Floats) -> None:
    """Each variable with probability 1/D, as PlatEMO does it. The points are inside the box."""
    dim, chosen = len(ranges), np.empty(len(ranges), dtype=np.bool_)
    for i in range(len(points)):
        block = reserve(stream, dim)
        for j in range(dim):  # a loop of its own, which is vector code
            chosen[j] = uniform_at(block, j) * dim < 1.0
        for j in range(dim):
            if chosen[j] and ranges[j] > 0.0:
                x = points[i, j]
                below, above = (x - floor[j]) / ranges[j], (ceiling[j] - x) / ranges[j]
                x += ranges[j] * polynomial_step(uniform(stream), min(below, 1.0), min(above, 1.0))
                points[i, j] = min(max(x, floor[j]), ceiling[j])
