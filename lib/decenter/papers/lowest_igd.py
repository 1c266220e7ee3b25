"""How low an IGD can be, which tells whether a published one is possible."""

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from .._core.indicators import igd
from ..kernels.compiler import Floats


def lowest_igd(front: Floats, count: int) -> float:
    """The least IGD of `count` points: exact among those of a curve, by descent on a surface."""
    if len(front) <= count:
        return 0.0
    return (_on_curve if front.shape[1] == 2 else _on_surface)(front, count)


def _on_curve(front: Floats, count: int) -> float:
    """Dynamic programming: each point serves a stretch of the curve, from its median."""
    curve, n = front[np.lexsort(front.T[::-1])], len(front)
    sums = np.pad(cdist(curve, curve).cumsum(axis=1), [(0, 0), (1, 0)])
    start, stop = np.ogrid[: n + 1, : n + 1]
    middle = np.minimum((start + stop) // 2, n - 1)
    stretches = np.where(start <= stop, sums[middle, stop] - sums[middle, start], np.inf)
    least = stretches[0]
    for _ in range(count - 1):
        least = (least[:, np.newaxis] + stretches).min(axis=0)
    return float(least[n] / n)


def _on_surface(front: Floats, count: int) -> float:
    """From points far apart, each moves towards the median of what it serves (Weiszfeld's step)."""
    chosen, nearest = [0], np.full(len(front), np.inf)
    while len(chosen) < count:
        nearest = np.minimum(nearest, np.linalg.norm(front - front[chosen[-1]], axis=1))
        chosen.append(int(nearest.argmax()))
    points = front[chosen]
    for _ in range(100):
        distances, owners = KDTree(points).query(front)
        pulls = 1 / np.maximum(distances, 1e-3)
        totals = np.bincount(owners, pulls, count)
        moved = np.column_stack([np.bincount(owners, pulls * column, count) for column in front.T])
        points[totals > 0] = moved[totals > 0] / totals[totals > 0, np.newaxis]
    return igd(points, front)
