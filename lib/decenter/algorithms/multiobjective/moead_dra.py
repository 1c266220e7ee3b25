"""MOEA/D with dynamic resource allocation (Zhang, Liu and Li 2009), the baseline of Xu (2016)."""

from typing import Any

import numpy as np

from ...kernels.compiler import Floats, Ints, lean_kernel
from ...kernels.random import Stream, integer_below, reserve, uniform, uniform_at
from ...parts.decomposition import cost, spread_weights
from ...parts.polynomial import polynomial_step
from .moead import (
    EVERYONE,
    MOEAD,
    SUBPROBLEM,
    adopt,
    by_utility,
    differential_child,
    independent_turns,
    lower_ideal,
)


class MOEADDRA(MOEAD):
    _damped = False
    _utility_period = 50

    def _weights(self, objectives: int) -> Floats:
        return spread_weights(self.task.stream, self.population_size, objectives)

    def _chosen(self) -> Ints:
        """Those that are a single objective always get a turn."""
        turns = len(self.children)
        given = min(len(self.ideal), turns // 2)  # a tiny population must have other turns too
        return by_utility(self.task.stream, self.utilities, turns, given)

    def _breed(self) -> int:
        return _breed(
            self.task.stream, self.F, self.CR, self._box, self.population, self.turns,
            self.neighbours, self.children,
        )  # fmt: skip

    def _replace(self, values: Floats) -> None:
        _replace(
            self._replacing_stream, self._most_replaced, self.weights, self.neighbours, self.ideal,
            self.population, self.values, self.turns, self.children, values, self._damped,
            self._beaten,
        )  # fmt: skip

    def front(self) -> tuple[Floats, Floats]:
        return self._limited(self.population, self.values)


@lean_kernel
def _breed(
    stream: Stream,
    F: float,
    CR: float,
    box: Floats,
    population: Floats,
    turns: Ints,
    neighbours: Ints,
    children: Floats,
) -> int:
    """DE, then polynomial mutation of each variable with probability 1/D."""
    count, dim = independent_turns(turns, neighbours, True), children.shape[1]
    for k in range(count):
        differential_child(stream, F, CR, box, population, turns[k], children[k])
        block = reserve(stream, dim)
        for j in range(dim):
            if uniform_at(block, j) * dim < 1.0:
                y = children[k, j] + box[2, j] * polynomial_step(uniform(stream), 1.0, 1.0)
                children[k, j] = min(max(y, box[0, j]), box[1, j])
    return count


@lean_kernel
def _replace(
    stream: Stream,
    most: int,
    weights: Floats,
    neighbours: Ints,
    ideal: Floats,
    population: Floats,
    values: Floats,
    turns: Ints,
    children: Floats,
    new: Floats,
    damped: bool,
    beaten: Ints,  # work space
) -> None:
    """Each child replaces up to `most` members of its pool, at random among those it beats."""
    for i in range(len(new)):
        lower_ideal(ideal, new, i)
        everyone, near, count = turns[i, EVERYONE], neighbours[turns[i, SUBPROBLEM]], 0
        for place in range(len(population) if everyone else len(near)):
            k: Any = np.uint64(place if everyone else near[place])  # spares the test for k < 0
            if cost(new, i, weights, k, ideal, damped) < cost(values, k, weights, k, ideal, damped):
                beaten[count] = k
                count += 1
        for done in range(min(count, most)):
            pick = done + integer_below(stream, count - done)
            adopt(population, values, beaten[pick], children, new, i)
            beaten[pick] = beaten[done]
