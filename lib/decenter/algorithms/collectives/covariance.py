"""A normal distribution with a full covariance, for the outer product in Eq. 4.12 of Xu (2016)."""

import numpy as np

from ...kernels.compiler import Floats, kernel
from ...kernels.random import Stream, fill_normal
from ...parts.repair import clip
from ..method import Task
from .cross_entropy import Gaussian

_ROUNDING = 1e-15  # a smaller share of a variance is noise


class CorrelatedGaussian(Gaussian):
    """Its `variance` is a matrix, of which only the lower triangle is kept."""

    def __init__(self, task: Task) -> None:
        super().__init__(task)
        self.variance = np.diag(self.variance)

    def move_to(self, point: Floats) -> None:
        self.mean = point / self._units

    def _moments(self, points: Floats, weights: Floats) -> tuple[Floats, Floats]:
        return _moments_about(self.mean, points, weights, self._units)

    def sample(self, points: Floats) -> None:
        task = self._task
        _sample(task.stream, self.mean, cholesky(self.variance), self._units, points)
        clip(task.stream, task.floor, task.ceiling, points, points)


@kernel
def _moments_about(
    old_mean: Floats, points: Floats, weights: Floats, units: Floats
) -> tuple[Floats, Floats]:
    """A weight per point. The spread is about the old mean, so it grows along the way ahead."""
    dim, total = len(units), 0.0
    mean, covariance, gap = np.zeros(dim), np.zeros((dim, dim)), np.empty(dim)
    for weight in weights:
        total += weight
    for i in range(len(points)):
        share = weights[i] / total
        for j in range(dim):
            mean[j] += share * (points[i, j] / units[j])
            gap[j] = points[i, j] / units[j] - old_mean[j]
            for k in range(j + 1):
                covariance[j, k] += share * gap[j] * gap[k]
    return mean, covariance


@kernel
def cholesky(covariance: Floats) -> Floats:
    """The lower factor. A variable that the earlier ones determine gets a column of zeros."""
    factor = np.zeros(covariance.shape)
    for j in range(len(factor)):
        for k in range(j + 1):
            rest = covariance[j, k]
            for i in range(k):
                rest -= factor[j, i] * factor[k, i]
            if k == j and rest > _ROUNDING * covariance[j, j]:
                factor[j, j] = np.sqrt(rest)
            elif k < j and factor[k, k] > 0.0 and covariance[j, j] < np.inf:
                factor[j, k] = rest / factor[k, k]
    return factor


@kernel
def _sample(stream: Stream, mean: Floats, factor: Floats, units: Floats, points: Floats) -> None:
    fill_normal(stream, points.reshape(points.size))
    for i in range(len(points)):
        for j in range(len(mean) - 1, -1, -1):  # backwards, since it needs the earlier draws
            step = 0.0
            for k in range(j + 1):
                step += factor[j, k] * points[i, k]
            points[i, j] = units[j] * (mean[j] + step)
