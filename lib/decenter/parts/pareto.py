"""Dominance, non-dominated sorting and crowding. Points are rows of objective values."""

import numpy as np
from numpy.typing import NDArray

from ..kernels.compiler import Floats, Ints, inline, kernel

Flags = NDArray[np.bool_]


@inline
def dominates(values: Floats, i: int, others: Floats, k: int) -> bool:
    """Whether values[i] is nowhere worse than others[k], and somewhere better."""
    no_worse, better = True, False
    for m in range(values.shape[1]):
        no_worse &= values[i, m] <= others[k, m]
        better |= values[i, m] < others[k, m]
    return no_worse and better


@kernel
def row_dominates(values: Floats, others: Floats) -> Flags:
    """Whether each row dominates the row of `others` with the same index."""
    wins = np.empty(len(values), dtype=np.bool_)
    for i in range(len(values)):
        wins[i] = dominates(values, i, others, i)
    return wins


def front_numbers(values: Floats) -> Ints:
    """0 for the non-dominated points, 1 for those that only they dominate, and so on."""
    return _sort(values, np.lexsort(values.T[::-1]), len(values))


def first_front(values: Floats) -> Ints:
    """The indices of the non-dominated points, by first objective. Of equal points, the first."""
    order = np.lexsort(values.T[::-1])
    order = order[_sort(values, order, 1)[order] == 0]
    is_new = np.ones(len(order), dtype=bool)
    is_new[1:] = (values[order[1:]] != values[order[:-1]]).any(axis=1)
    return order[is_new]


@kernel
def _sort(values: Floats, order: Ints, fronts: int) -> Ints:
    """Points come in dictionary order, so only earlier ones can dominate (Zhang et al. 2015).

    All that lie behind the first `fronts` fronts get that number.
    """
    numbers, earlier = np.full(len(values), fronts), np.empty(len(values), dtype=np.int64)
    newest = np.full(fronts, -1)  # with `earlier`, a linked list per front
    for i in order:
        for front in range(fronts):
            k = newest[front]
            while k >= 0 and not dominates(values, k, values, i):
                k = earlier[k] if values.shape[1] > 2 else -1  # of two, the newest has the least f2
            if k < 0:
                numbers[i], earlier[i], newest[front] = front, newest[front], i
                break
    return numbers


def survivors(values: Floats, count: int) -> Ints:
    """The indices of the best `count` points, in order: whole fronts, then a thinned one."""
    numbers = front_numbers(values)
    last = np.partition(numbers, count - 1)[count - 1]
    kept, border = numbers < last, np.flatnonzero(numbers == last)
    kept[border] = thin_by_crowding(values[border], count - int(np.count_nonzero(kept)))
    return np.flatnonzero(kept)


def thin_by_crowding(values: Floats, count: int) -> Flags:
    """Which points are left after removing the most crowded, one at a time, down to `count`.

    The crowding distance is the sum, over the objectives, of the gap between a point's neighbours
    as a share of the range. It is infinite at the ends. Of equals, the first goes.
    """
    columns = np.ascontiguousarray(values.T)
    return _thin(columns, columns.argsort(axis=1, kind="stable"), count)


@kernel
def _thin(columns: Floats, orders: Ints, count: int) -> Flags:
    objectives, size = columns.shape
    # A ring per objective. The index `size` stands before the least point and after the greatest.
    below, above = np.full((objectives, size + 1), size), np.full((objectives, size + 1), size)
    for m in range(objectives):
        previous = size
        for i in orders[m]:
            below[m, i], above[m, previous], previous = previous, i, i
        below[m, size] = previous
    alive, distances = np.full(size, True), np.empty(size)
    ranges_changed = True
    for _ in range(size - count):
        worst = -1
        for i in range(size):
            if alive[i]:
                if ranges_changed:
                    distances[i] = _crowding(columns, below, above, i)
                if worst < 0 or distances[i] < distances[worst]:
                    worst = i
        alive[worst], ranges_changed = False, distances[worst] == np.inf
        for m in range(objectives):
            above[m, below[m, worst]], below[m, above[m, worst]] = above[m, worst], below[m, worst]
        for m in range(objectives):
            for i in (below[m, worst], above[m, worst]):
                if i < size:
                    distances[i] = _crowding(columns, below, above, i)
    return alive


@inline
def _crowding(columns: Floats, below: Ints, above: Ints, i: int) -> float:
    distance, end = 0.0, columns.shape[1]
    for m in range(len(columns)):
        if below[m, i] == end or above[m, i] == end:
            return np.inf
        span = columns[m, below[m, end]] - columns[m, above[m, end]]
        if 0.0 < span < np.inf:
            distance += (columns[m, above[m, i]] - columns[m, below[m, i]]) / span
    return distance
