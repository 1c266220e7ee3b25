"""Several objectives as scalar subproblems, one per weight vector. Equations are Xu's (2016)."""

import numpy as np

from ..kernels.compiler import Floats, Ints, inline, kernel
from ..kernels.elementary import log
from ..kernels.random import Stream, fill_uniform
from .pareto import first_front

# With a weight of 0, a subproblem would not care how bad that objective is.
_LEAST_WEIGHT = 1e-4


def random_weights(stream: Stream, count: int, objectives: int) -> Floats:
    """Uniform numbers, scaled so that each row adds up to 1."""
    weights = np.empty((count, objectives))
    fill_uniform(stream, weights.reshape(-1))
    return weights / np.cumsum(weights, axis=1)[:, -1:]  # unlike sum, cumsum has a fixed order


def spread_weights(stream: Stream, count: int, objectives: int) -> Floats:
    """The unit vectors, then always the one of 5000 random ones farthest from those chosen."""
    candidates = random_weights(stream, max(5000, 2 * count), objectives)
    candidates = np.vstack([np.eye(objectives), candidates])
    return np.maximum(candidates[_far_apart(candidates, objectives, count)], _LEAST_WEIGHT)


def neighbourhoods(weights: Floats, size: int) -> Ints:
    """Row i has the `size` subproblems nearest to i, nearest first."""
    rows = (_squared_distances(weights, i).argsort(kind="stable") for i in range(len(weights)))
    return np.array([row[:size].copy() for row in rows])


def representatives(values: Floats, count: int) -> Ints:
    """At most `count` non-dominated points, as MOEA/D-DRA chose them for the CEC2009 competition.

    For two objectives, the best for each of `count` even weights. For more, points far apart.
    """
    kept = first_front(values)
    front = values[kept]
    if len(kept) <= count:
        return kept
    if front.shape[1] > 2:
        return kept[_far_apart(front, 1, count)]
    shares = np.arange(count) / (count - 1)
    weights = np.maximum(np.column_stack([shares, 1 - shares]), _LEAST_WEIGHT)
    ideal = front.min(axis=0)
    return kept[[costs(front, weight, ideal, False).argmin() for weight in weights]]


@inline
def cost(values: Floats, i: int, weights: Floats, k: int, ideal: Floats, damped: bool) -> float:
    """Of point i in subproblem k: Tchebycheff's (Eq. 5.2), or with logarithms (Eqs. 5.3, 5.4)."""
    worst = 0.0
    for m in range(len(ideal)):
        gap = values[i, m] - ideal[m] if values[i, m] != ideal[m] else 0.0  # also for infinities
        worst = max(worst, weights[k, m] * (log(1.0 + gap) if damped else gap))
    return worst


@kernel
def costs(values: Floats, weight: Floats, ideal: Floats, damped: bool) -> Floats:
    """Of all points in one subproblem."""
    result, weights = np.empty(len(values)), weight.reshape(1, len(weight))
    for i in range(len(values)):
        result[i] = cost(values, i, weights, 0, ideal, damped)
    return result


@kernel
def _squared_distances(points: Floats, origin: int) -> Floats:
    squares = np.zeros(len(points))
    for i in range(len(points)):
        for m in range(points.shape[1]):
            squares[i] += (points[i, m] - points[origin, m]) * (points[i, m] - points[origin, m])
    return squares


def _far_apart(points: Floats, given: int, count: int) -> list[int]:
    """The first `given` points, then always the one farthest from those chosen."""
    chosen, nearest = list[int](), np.full(len(points), np.inf)
    while len(chosen) < count:
        chosen.append(len(chosen) if len(chosen) < given else int(nearest.argmax()))
        np.fmin(nearest, _squared_distances(points, chosen[-1]), out=nearest)
    return chosen
