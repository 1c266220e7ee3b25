"""Random search and its center-based forms: section 3.2 of Hiba (2020)."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from ..._base import checks
from ...kernels.compiler import Floats, kernel, lean_kernel
from ...kernels.random import Stream, reserve, uniform_at
from ...parts.sampling import between, sample_box
from ..method import Count, Fraction, Method, Task


@dataclass(kw_only=True)
class RSA(Method):
    """Uniform points, a population at a time. Only the driver remembers the best one."""

    population_size: Count = 50

    def start(self, task: Task) -> None:
        self.task = task
        self.points = np.empty((self.population_size, task.dim))

    def ask(self) -> Floats:
        task = self.task
        sample_box(task.stream, task.lower, task.upper, self.points[: self.population_size])
        return self.points

    def tell(self, values: Floats) -> None:
        """Random search learns nothing."""


class CRSA(RSA):
    """Scheme 1: each population is joined by its own mean, which costs one more evaluation."""

    def start(self, task: Task) -> None:
        super().start(task)
        self.points = np.empty((self.population_size + 1, task.dim))

    def ask(self) -> Floats:
        _put_mean_in_last_row(super().ask(), self.task.lower, self.task.upper)
        return self.points


class CSRSA(RSA):
    """Scheme 2: random search in the central half of each range."""

    def start(self, task: Task) -> None:
        super().start(_central_half(task))


@dataclass(kw_only=True)
class ARSA(Method):
    """Adaptive random search: one point tries a step and a wider one, and keeps what works.

    The thesis gives no constants. These are from Brownlee's Clever Algorithms (2011). Steps are
    fractions of each variable's range.
    """

    initial_step: Fraction = 0.05
    small_factor: Annotated[float, checks.number, 1, 100] = 1.3
    large_factor: Annotated[float, checks.number, 1, 100] = 3.0
    large_every: Count = 10
    max_failures: Count = 30

    def start(self, task: Task) -> None:
        self.task = task
        self.point, self.value = np.empty((1, task.dim)), np.inf
        self.trials = np.empty((2, task.dim))
        self.step, self.ranges = self.initial_step, task.upper - task.lower
        self.iteration = self.failures = 0

    def ask(self) -> Floats:
        task = self.task
        if self.iteration == 0:
            sample_box(task.stream, task.lower, task.upper, self.point)
            return self.point
        steps = self.step, self._wide_step()
        _sample_around(
            task.stream, task.floor, task.ceiling, self.ranges, self.point, steps, self.trials
        )
        return self.trials

    def tell(self, values: Floats) -> None:
        near, wide = float(values[0]), float(values[-1])  # Python's floats compare quicker
        if self.iteration == 0:
            self.value = near
        elif wide <= near and wide <= self.value:  # the wide step wins a tie
            self.step = self._wide_step()
            self.point[0], self.value, self.failures = self.trials[1], wide, 0
        elif near <= self.value:
            self.point[0], self.value, self.failures = self.trials[0], near, 0
        else:
            self.failures += 1
            if self.failures == self.max_failures:
                self.step, self.failures = self.step / self.small_factor, 0
        self.iteration += 1

    def _wide_step(self) -> float:
        factor = self.small_factor if self.iteration % self.large_every else self.large_factor
        # A step of 1 already spans the box. On a plateau, a larger one would grow without end.
        return min(self.step * factor, 1.0)


class CSARSA(ARSA):
    """Scheme 2: adaptive random search in the central half of each range."""

    def start(self, task: Task) -> None:
        super().start(_central_half(task))


def _central_half(task: Task) -> Task:
    quarter = (task.upper - task.lower) / 4
    lower, upper = task.lower + quarter, task.upper - quarter
    return replace(task, lower=lower, upper=upper, floor=lower, ceiling=upper)


@kernel
def _put_mean_in_last_row(points: Floats, lower: Floats, upper: Floats) -> None:
    count = len(points) - 1
    mean, share = np.zeros(len(lower)), 1.0 / count
    for i in range(count):
        for j in range(len(mean)):
            mean[j] += share * points[i, j]
    for j in range(len(mean)):
        points[count, j] = min(max(mean[j], lower[j]), upper[j])  # rounding could leave the box


@lean_kernel
def _sample_around(
    stream: Stream,
    lower: Floats,
    upper: Floats,
    ranges: Floats,
    point: Floats,
    steps: tuple[float, float],
    trials: Floats,
) -> None:
    """Row k is uniform over the part of the box within steps[k] of the point."""
    for k in range(2):
        block, step = reserve(stream, len(lower)), steps[k]
        for j in range(len(lower)):
            x, reach = point[0, j], step * ranges[j]
            x = min(max(x, lower[j]), upper[j])  # a rounded integer may lie outside a central half
            low, high = max(x - reach, lower[j]), min(x + reach, upper[j])
            trials[k, j] = between(low, high, uniform_at(block, j))
