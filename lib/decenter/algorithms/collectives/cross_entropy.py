"""The cross-entropy method with independent normal variables: section 4.3 of Xu (2016)."""

import math
from dataclasses import dataclass

import numpy as np

from ...kernels.compiler import Floats, kernel
from ...kernels.random import Stream, fill_normal
from ...parts.repair import clip
from ...parts.sampling import sample_box
from ..method import Exponent, Fraction, Method, Several, Task


def fading(beta: float, step: int, exponent: int) -> float:
    """Eq. 4.9: beta at the first step, and about beta exponent / step later."""
    return beta - beta * math.prod([1 - 1 / step] * exponent)  # libm's power could differ


class Gaussian:
    """A mean and a variance per variable. At first they are those of a uniform point of the box.

    They are kept in units of the box's ranges, so that a variance cannot overflow.
    """

    def __init__(self, task: Task) -> None:
        free = task.upper > task.lower
        self._task, self._units = task, np.where(free, task.upper - task.lower, 1)
        self.mean, self.variance = task.lower / self._units + free / 2, free / 12

    def learn(self, points: Floats, weights: Floats, for_mean: float, for_variance: float) -> None:
        """Eqs. 4.6 to 4.10: move these shares of the way to the points' weighted moments."""
        mean, variance = self._moments(points, weights)
        self.mean = for_mean * mean + (1 - for_mean) * self.mean
        self.variance = for_variance * variance + (1 - for_variance) * self.variance

    def _moments(self, points: Floats, weights: Floats) -> tuple[Floats, Floats]:
        return _moments(points, weights, self._units)

    def sample(self, points: Floats) -> None:
        task = self._task
        _sample(task.stream, self.mean, np.sqrt(self.variance), self._units, points)
        clip(task.stream, task.floor, task.ceiling, points, points)


@dataclass(kw_only=True)
class CrossEntropy(Method):
    """The thesis gives ranges for `alpha`, `beta` and `exponent`, and no sample or elite size."""

    population_size: Several = 100
    elite: Fraction = 0.1
    alpha: Fraction = 0.8
    beta: Fraction = 0.9
    exponent: Exponent = 9

    def start(self, task: Task) -> None:
        task.require_budget(self.population_size)
        self.task, self.gaussian, self.generation = task, Gaussian(task), 0
        self.points = np.empty((self.population_size, task.dim))

    def ask(self) -> Floats:
        if self.generation == 0:
            sample_box(self.task.stream, self.task.lower, self.task.upper, self.points)
        else:
            self.gaussian.sample(self.points)
        return self.points

    def tell(self, values: Floats) -> None:
        self.generation += 1
        count = max(round(self.elite * self.population_size), 2)
        elite = self.points[values.argsort(kind="stable")[:count]]
        beta = fading(self.beta, self.generation, self.exponent)
        self.gaussian.learn(elite, np.ones_like(elite), self.alpha, beta)


@kernel
def _moments(points: Floats, weights: Floats, units: Floats) -> tuple[Floats, Floats]:
    dim = len(units)
    total, mean, variance = np.zeros(dim), np.zeros(dim), np.zeros(dim)
    for i in range(len(points)):
        for j in range(dim):
            total[j] += weights[i, j]
    for i in range(len(points)):
        for j in range(dim):
            mean[j] += weights[i, j] / total[j] * (points[i, j] / units[j])
    for i in range(len(points)):
        for j in range(dim):
            gap = points[i, j] / units[j] - mean[j]
            variance[j] += weights[i, j] / total[j] * gap * gap
    return mean, variance


@kernel
def _sample(stream: Stream, mean: Floats, sigma: Floats, units: Floats, points: Floats) -> None:
    fill_normal(stream, points.reshape(points.size))
    for i in range(len(points)):
        for j in range(len(mean)):
            points[i, j] = units[j] * (mean[j] + sigma[j] * points[i, j])
