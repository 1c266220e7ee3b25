"""The bare formulas that the suites share.

Each takes z of shape (n, width), which it overwrites, and returns n values. A row of z holds
groups side by side: group k spans edges[k] to edges[k + 1] and counts weights[k] times.
"""

import math

import numpy as np

from ..kernels.compiler import Floats, Ints, inline, kernel
from ..kernels.elementary import cospi, exp
from ..kernels.sums import fold_product, fold_sum


@kernel
def weighted_squares(z: Floats, factors: Floats) -> Floats:
    """The sphere and the elliptic function, with one factor per variable."""
    values = np.empty(len(z))
    for i in range(len(z)):
        row = z[i]
        for j in range(len(row)):
            row[j] *= row[j] * factors[j]
        values[i] = fold_sum(row)
    return values


@kernel
def rastrigin(z: Floats, factors: Floats) -> Floats:
    """With one factor per variable."""
    values = np.empty(len(z))
    for i in range(len(z)):
        row = z[i]
        for j in range(len(row)):
            row[j] = factors[j] * rastrigin_term(row[j])
        values[i] = fold_sum(row)
    return values


@inline
def rastrigin_term(z: float) -> float:
    return z * z - 10.0 * cospi(2.0 * z) + 10.0


@inline
def ackley_of_means(square: float, cosine: float, decay: float) -> float:
    return (20.0 - 20.0 * exp(-decay * math.sqrt(square))) + (math.e - exp(cosine))


@kernel
def ackley(z: Floats, edges: Ints, weights: Floats, decay: float, half_turns: float) -> Floats:
    """The usual form has a decay of 0.2, and 2 half turns of the cosine per unit."""
    groups, cosines = len(weights), np.empty(z.shape[1])
    radii, waves = np.empty(len(z) * groups), np.empty(len(z) * groups)
    for i in range(len(z)):
        squares = z[i]
        for j in range(len(squares)):
            cosines[j] = cospi(half_turns * squares[j])
            squares[j] *= squares[j]
        for k in range(groups):
            start, stop = edges[k], edges[k + 1]
            radii[i * groups + k] = fold_sum(squares[start:stop]) / (stop - start)
            waves[i * groups + k] = fold_sum(cosines[start:stop]) / (stop - start)
    for k in range(len(radii)):  # for all groups at once, so that it is vector code
        radii[k] = ackley_of_means(radii[k], waves[k], decay)
    values = np.zeros(len(z))
    for i in range(len(z)):
        for k in range(groups):
            values[i] += weights[k] * radii[i * groups + k]
    return values


@kernel
def schwefel_1_2(z: Floats, edges: Ints, weights: Floats) -> Floats:
    # Each running sum waits for its last addition, so four rows cost little more than one.
    values, last = np.zeros(len(z) + 3), len(z) - 1
    for i in range(0, len(z), 4):
        a, b, c, d = z[i], z[min(i + 1, last)], z[min(i + 2, last)], z[min(i + 3, last)]
        for k in range(len(weights)):
            first = second = third = fourth = (0.0, 0.0)
            for j in range(np.uint64(edges[k]), np.uint64(edges[k + 1])):
                first, second = _accumulate(first, a[j]), _accumulate(second, b[j])
                third, fourth = _accumulate(third, c[j]), _accumulate(fourth, d[j])
            for row, sums in enumerate((first, second, third, fourth)):
                values[i + row] += weights[k] * sums[1]
    return values[: len(z)]


@inline
def _accumulate(sums: tuple[float, float], z: float) -> tuple[float, float]:
    """The running sum, and the sum of its squares."""
    running = sums[0] + z
    return running, sums[1] + running * running


@kernel
def rosenbrock(points: Floats, edges: Ints, weights: Floats, shift: Floats) -> Floats:
    """Of z = points - shift. It is so cheap that a pass for the shift would cost a third more."""
    values, terms = np.zeros(len(points)), np.empty(points.shape[1])
    for i in range(len(points)):
        for k in range(len(weights)):
            x, origin = points[i, edges[k] : edges[k + 1]], shift[edges[k] : edges[k + 1]]
            for j in range(len(x) - 1):
                z, following = x[j] - origin[j], x[j + 1] - origin[j + 1]
                valley, offset = z * z - following, z - 1.0
                terms[j] = 100.0 * valley * valley + offset * offset
            values[i] += weights[k] * fold_sum(terms[: len(x) - 1])
    return values


@kernel
def griewank(z: Floats, divisors: Floats) -> Floats:
    """1 + sum z^2 / 4000 - prod cos(z / divisors)"""
    values, cosines = np.empty(len(z)), np.empty(z.shape[1])
    for i in range(len(z)):
        row = z[i]
        for j in range(len(row)):
            cosines[j] = cospi(row[j] / (math.pi * divisors[j]))
            row[j] *= row[j]
        values[i] = fold_sum(row) / 4000.0 - fold_product(cosines) + 1.0
    return values


@kernel
def absolute_values(z: Floats) -> Floats:
    values = np.empty(len(z))
    for i in range(len(z)):
        row = z[i]
        for j in range(len(row)):
            row[j] = abs(row[j])
        values[i] = fold_sum(row)
    return values
