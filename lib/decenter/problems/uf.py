"""The ten unconstrained problems of the CEC2009 competition on multi-objective optimisation.

Zhang, Zhou, Zhao, Suganthan, Liu and Tiwari (2008). In each, the optimal values of most variables
depend on the first ones. The index j counts from 1, as in the report.
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, inline, kernel
from ..kernels.elementary import cospi, exp, power, sinpi
from . import fronts, shapes
from .problem import Problem


class Definition(NamedTuple):
    name: str
    objectives: int
    low: int  # of the distance variables; the positions lie in [0, 1]
    high: int


DEFINITIONS = {
    1: Definition("convex", 2, -1, 1),
    2: Definition("convex", 2, -1, 1),
    3: Definition("convex", 2, 0, 1),
    4: Definition("concave", 2, -2, 2),
    5: Definition("21 points on a line", 2, -1, 1),
    6: Definition("linear, disconnected", 2, -1, 1),
    7: Definition("linear", 2, -1, 1),
    8: Definition("concave", 3, -2, 2),
    9: Definition("linear, disconnected", 3, -2, 2),
    10: Definition("concave", 3, -2, 2),
}


def build(function: int, dim: int = 30, n_objectives: int | None = None) -> Problem:
    function = checks.whole_number("the function of uf", function, 1, len(DEFINITIONS))
    name, count, low, high = DEFINITIONS[function]
    if n_objectives is not None:
        checks.one_of_numbers(f"n_objectives of uf f{function}", n_objectives, [count])
    dim = checks.whole_number("dim", dim, 2 * count - 1)
    lower, upper = np.full(dim, float(low)), np.full(dim, float(high))
    lower[: count - 1], upper[: count - 1] = 0, 1
    return Problem(
        "uf", function, name, lower, upper, optimum=None, n_objectives=count,
        formula=partial(_evaluate, function), true_front=partial(_front, function),
    )  # fmt: skip


def _evaluate(function: int, points: Floats) -> Floats:
    # One kernel each, since MOEA/D asks for only a few points at a time.
    return (_two_objectives if function <= 7 else _three_objectives)(function, points)


@kernel
def _two_objectives(function: int, points: Floats) -> Floats:
    n = points.shape[1]
    values, y = np.empty((len(points), 2)), np.empty(n)
    for i in range(len(points)):
        x = points[i]
        _deviations(function, x, y)
        values[i, 0], values[i, 1] = _position(function, x[0])
        for m in range(2):  # the odd j from 3 count for the first objective, the even for the other
            total, product = 0.0, 1.0
            for j in range(3 - m, n + 1, 2):
                total += _cost(function, y[j - 1])
                if function in (3, 6):
                    product *= cospi(20.0 * y[j - 1] / math.sqrt(j))
            if function in (3, 6):
                total = 4.0 * total - 2.0 * product + 2.0
            values[i, m] += 2.0 * total / ((n - 1 + m) // 2)
    return values


@inline
def _deviations(function: int, x: Floats, y: Floats) -> None:
    """How far each variable is from the value that suits x[0]."""
    n, first = len(x), x[0]
    if function == 2:
        for k in range(n):
            angle = 6.0 * first + (k + 1) / n
            radius = 0.3 * first * first * cospi(4.0 * angle) + 0.6 * first
            y[k] = x[k] - radius * sinpi(angle if k % 2 else angle + 0.5)
    elif function == 3:
        for k in range(n):
            y[k] = x[k] - power(first, 0.5 + 1.5 * (k - 1) / (n - 2))
    else:
        for k in range(n):
            y[k] = x[k] - sinpi(6.0 * first + (k + 1) / n)


@inline
def _cost(function: int, y: float) -> float:
    if function == 4:
        return abs(y) / (1.0 + exp(2.0 * abs(y)))
    if function == 5:
        return 2.0 * y * y - cospi(4.0 * y) + 1.0
    return y * y


@inline
def _position(function: int, x: float) -> tuple[float, float]:
    if function <= 3:
        return x, 1.0 - math.sqrt(x)
    if function == 4:
        return x, 1.0 - x * x
    if function == 7:
        return power(x, 0.2), 1.0 - power(x, 0.2)
    bump = 0.15 * abs(sinpi(20.0 * x)) if function == 5 else max(0.0, 0.7 * sinpi(4.0 * x))
    return x + bump, 1.0 - x + bump


@kernel
def three_distances(points: Floats, rugged: bool) -> Floats:
    """The variables from the third on count for the third, first and second objective in turn."""
    n = points.shape[1]
    distances, y = np.empty((len(points), 3)), np.empty(n)
    for i in range(len(points)):
        x = points[i]
        for k in range(n):
            y[k] = x[k] - 2.0 * x[1] * sinpi(2.0 * x[0] + (k + 1) / n)
        for k in range(n):
            y[k] = 4.0 * y[k] * y[k] - cospi(8.0 * y[k]) + 1.0 if rugged else y[k] * y[k]
        for start in range(2, 5):
            total = 0.0
            for k in range(start, n, 3):
                total += y[k]
            distances[i, start % 3] = 2.0 * total / ((n - start + 2) // 3)
    return distances


@kernel
def _three_objectives(function: int, points: Floats) -> Floats:
    values = three_distances(points, function == 10)
    for i in range(len(points)):
        a, b = points[i, 0], points[i, 1]
        if function == 9:
            bump = max(0.0, 1.1 * (1.0 - 4.0 * (2.0 * a - 1.0) * (2.0 * a - 1.0)))
            shape = 0.5 * (bump + 2.0 * a) * b, 0.5 * (bump - 2.0 * a + 2.0) * b, 1.0 - b
        else:
            shape = cospi(0.5 * a) * cospi(0.5 * b), cospi(0.5 * a) * sinpi(0.5 * b), sinpi(0.5 * a)
        for m in range(3):
            values[i, m] += shape[m]
    return values


def _front(function: int) -> Floats:
    """Spread as the competition's own points are, so that IGD values can be compared."""
    if function in (8, 10):
        return shapes.spherical(fronts.grid(10_000, 2))
    if function == 9:
        shares = np.concatenate([np.linspace(0, 0.25, 50), np.linspace(0.75, 1, 50)])
        positions = np.column_stack([np.repeat(np.linspace(0, 1, 100), 100), np.tile(shares, 100)])
        return shapes.linear(positions)
    first = np.linspace(0, 1, 21 if function == 5 else 1000)
    if function == 6:  # a third of the points stand for the front's one isolated point
        first = np.concatenate([[0] * 333, np.linspace(0.25, 0.5, 333), np.linspace(0.75, 1, 334)])
    drop = np.sqrt(first) if function <= 3 else first**2 if function == 4 else first
    return np.column_stack([first, 1 - drop])
