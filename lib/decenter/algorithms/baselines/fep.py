"""Fast evolutionary programming (Yao, Liu and Lin 1999), a baseline of Xu (2016)."""

import math
from dataclasses import dataclass

import numpy as np

from ..._base import checks
from ...kernels.compiler import Floats, Ints, kernel
from ...kernels.elementary import exp
from ...kernels.random import (
    Stream,
    cauchy_of,
    fill_normal,
    integer_below,
    normal,
    reserve,
    uniform_at,
)
from ...parts.repair import clip
from ...parts.sampling import sample_box
from ..method import Count, Magnitude, Method, Task


@dataclass(kw_only=True)
class FEP(Method):
    """Each member has one child by Cauchy steps, whose sizes are inherited and mutate too."""

    population_size: Count = 100
    opponents: Count = 10
    initial_step: Magnitude = 3.0
    least_step: float = 1e-3

    def __post_init__(self) -> None:
        super().__post_init__()
        self.least_step = checks.number("least_step", self.least_step, 0, self.initial_step)

    def start(self, task: Task) -> None:
        task.require_budget(self.population_size)
        self.task, self.values = task, np.empty(0)
        # Parents come first, then their children.
        self.points = np.empty((2 * self.population_size, task.dim))
        self.steps = np.full_like(self.points, self.initial_step)

    def ask(self) -> Floats:
        task, size = self.task, self.population_size
        parents, children = self.points[:size], self.points[size:]
        if len(self.values) == 0:
            sample_box(task.stream, task.lower, task.upper, parents)
            return parents
        _mutate(
            task.stream, self.least_step, parents, self.steps[:size], children, self.steps[size:]
        )
        clip(task.stream, task.floor, task.ceiling, parents, children)
        return children

    def tell(self, values: Floats) -> None:
        size, self.values = self.population_size, np.concatenate([self.values, values])
        if len(self.values) > size:
            losses = _losses(self.task.stream, self.values, self.opponents)
            # With equal losses the lower value stays, then the child, which crosses plateaus.
            kept = np.lexsort([-np.arange(2 * size), self.values, losses])[:size]
            self.points[:size], self.steps[:size] = self.points[kept], self.steps[kept]
            self.values = self.values[kept]

    def kept(self) -> tuple[Floats, Floats]:
        return self.points[: len(self.values)], self.values


@kernel
def _mutate(
    stream: Stream,
    least: float,
    parents: Floats,
    steps: Floats,
    children: Floats,
    new_steps: Floats,
) -> None:
    count, n = parents.shape
    own_rate, common_rate = 1.0 / math.sqrt(2.0 * math.sqrt(n)), 1.0 / math.sqrt(2.0 * n)
    x, child = parents.reshape(count * n), children.reshape(count * n)
    step, new_step = steps.reshape(count * n), new_steps.reshape(count * n)
    block = reserve(stream, len(x))
    for k in range(len(x)):
        child[k] = x[k] + step[k] * cauchy_of(uniform_at(block, k))
    fill_normal(stream, new_step)
    for i in range(count):
        common = common_rate * normal(stream)
        for j in range(n):
            new_steps[i, j] = common + own_rate * new_steps[i, j]
    for k in range(len(x)):
        new_step[k] = max(step[k] * exp(new_step[k]), least)


@kernel
def _losses(stream: Stream, values: Floats, opponents: int) -> Ints:
    """How many of its random opponents are better than each point."""
    losses = np.zeros(len(values), dtype=np.int64)
    for i in range(len(values)):
        for _ in range(opponents):
            losses[i] += values[integer_below(stream, len(values))] < values[i]
    return losses
