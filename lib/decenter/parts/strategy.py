"""The normal distribution that CMA-ES adapts. The rates are Hansen's usual ones.

A Cholesky factor stands in for the square root of C (Krause, Arbonès and Igel 2016), so there
are no eigenvectors. Row j of a matrix starts at its diagonal: a diagonal one has a single column.
"""

import math

import numpy as np

from ..kernels.arrays import log
from ..kernels.compiler import Floats, kernel
from ..kernels.elementary import exp, power
from ..kernels.random import Stream, fill_normal

_TOGETHER = 4  # points per pass over the factor, which at D=1000 is too large for the cache


def usual_size(dim: int) -> int:
    return 4 + int(3 * log(np.array(dim)))


class Strategy:
    """N(mean, sigma² C), from C = I. It knows no box, so it also serves a group of variables.

    If `active`, the worse half of a sample shrinks C. A `diagonal` C costs O(D) for a point, and
    learns faster (Ros and Hansen 2008).
    """

    def __init__(
        self, mean: Floats, sigma: float, size: int, active: bool = True, diagonal: bool = False
    ) -> None:
        n = len(mean)
        self.mean, self.sigma, self.size, self.generation = mean.copy(), sigma, size, 0
        self.covariance, self.paths = np.zeros((n, 1 if diagonal else n)), np.zeros((2, n))
        self.covariance[:, 0] = 1.0
        self.factor = self.covariance.copy()
        self.collapsed = False  # whether rounding has made C singular. The last factor then stays.

        raw = log((size + 1) / 2 / np.arange(1, size + 1))
        good, bad = (part / abs(math.fsum(part)) for part in np.split(raw, [size // 2]))
        mass, bad_mass = 1 / math.fsum(good * good), 1 / math.fsum(bad * bad)
        cs, cc = (mass + 2) / (n + mass + 5), (4 + mass / n) / (n + 4 + 2 * mass / n)
        damping = 1 + cs + 2 * max(0, math.sqrt((mass - 1) / (n + 1)) - 1)
        haste = (n + 2) / 3 if diagonal else 1
        c1 = haste * 2 / ((n + 1.3) * (n + 1.3) + mass)
        cm = min(1 - c1, haste * 2 * (mass - 1.75 + 1 / mass) / ((n + 2) * (n + 2) + mass))
        shrink = min(1 + c1 / cm, 1 + 2 * bad_mass / (mass + 2))
        shrink = shrink if diagonal else min(shrink, (1 - c1 - cm) / (n * cm))
        self.weights = np.append(good, bad * shrink * active)
        self._used = size if active else len(good)  # the rest have no weight
        self._rates = mass, cs, damping, cc, c1, cm
        self._factor_every = 1 if diagonal else math.ceil(0.5 / (n * (c1 + cm)))

    def sample(self, stream: Stream) -> Floats:
        points = np.empty((self.size, len(self.mean)))
        fill_normal(stream, points.reshape(-1))
        _shape(self.mean, self.sigma, self.factor, points)
        return points

    def update(self, ranked: Floats) -> None:
        """Learn from a sample, best first. Its points may have been repaired."""
        self.generation += 1
        steps = (ranked[: self._used] - self.mean) / self.sigma
        self.sigma *= _update(
            steps, self.weights, self._rates, self.generation,
            self.sigma, self.mean, self.paths, self.covariance, self.factor,
        )  # fmt: skip
        if self.generation % self._factor_every == 0 and not self.collapsed:
            factor = self.covariance.copy()
            self.collapsed = not _factorise(factor)
            self.factor = self.factor if self.collapsed else factor


@kernel
def _shape(mean: Floats, sigma: float, factor: Floats, points: Floats) -> None:
    """Standard normal rows z become mean + sigma z U, where U' U = C."""
    n, band = factor.shape
    for first in range(0, len(points), _TOGETHER):
        for j in range(n - 1, -1, -1):
            for i in range(first, min(first + _TOGETHER, len(points))):
                z, rest, row = points[i, j], points[i, j:], factor[j]
                rest[0] = 0.0
                for k in range(min(band, n - j)):
                    rest[k] += z * row[k]
    for i in range(len(points)):
        for j in range(n):
            points[i, j] = mean[j] + sigma * points[i, j]


@kernel
def _unshape(factor: Floats, steps: Floats) -> None:
    """Rows z U become z."""
    n, band = factor.shape
    for first in range(0, len(steps), _TOGETHER):
        for j in range(n):
            for i in range(first, min(first + _TOGETHER, len(steps))):
                z, rest, row = steps[i, j] / factor[j, 0], steps[i, j:], factor[j]
                for k in range(min(band, n - j)):
                    rest[k] -= z * row[k]
                rest[0] = z


@kernel
def _update(
    steps: Floats,
    weights: Floats,
    rates: tuple[float, ...],
    generation: int,
    sigma: float,
    mean: Floats,
    paths: Floats,
    covariance: Floats,
    factor: Floats,
) -> float:
    """Moves the mean, the paths and C, and gives the factor by which sigma changes."""
    (n, band), (mass, cs, damping, cc, c1, cm) = factor.shape, rates
    shift, white_shift, shares = np.zeros(n), np.zeros(n), np.empty(len(steps))
    white, decay = steps.copy(), 1 - c1
    _unshape(factor, white)
    for i in range(len(steps)):
        weight, length = weights[i], 1e-300
        for j in range(n):
            z = white[i, j]
            length += z * z
            shift[j] += max(weight, 0.0) * steps[i, j]
            white_shift[j] += max(weight, 0.0) * z
        shares[i] = cm * weight * (1.0 if weight > 0 else n / length)
        decay -= cm * weight

    length = 0.0
    for j in range(n):
        mean[j] += sigma * shift[j]
        paths[0, j] = (1 - cs) * paths[0, j] + math.sqrt(cs * (2 - cs) * mass) * white_shift[j]
        length += paths[0, j] * paths[0, j]
    warm = 1 - power(1 - cs, 2.0 * generation)
    steady = length / warm / n < 2 + 4 / (n + 1)  # if not, sigma is still growing
    decay += 0.0 if steady else c1 * cc * (2 - cc)
    for j in range(n):
        paths[1, j] = (1 - cc) * paths[1, j] + steady * math.sqrt(cc * (2 - cc) * mass) * shift[j]

    for j in range(n):
        row, path, count = covariance[j], paths[1, j:], min(band, n - j)
        for k in range(count):
            row[k] = decay * row[k] + c1 * path[0] * path[k]
        for i in range(len(steps)):
            step, scale = steps[i, j:], shares[i] * steps[i, j]
            for k in range(count):
                row[k] += scale * step[k]
    usual_length = math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n))
    return exp(min(cs / damping * (math.sqrt(length) / usual_length - 1), 1.0))


@kernel
def _factorise(matrix: Floats) -> bool:
    """C becomes U. False if it is not positive definite."""
    n, band = matrix.shape
    for j in range(n):
        row, count = matrix[j], min(band, n - j)
        if not row[0] > 0.0:
            return False
        pivot = math.sqrt(row[0])
        for k in range(count):
            row[k] /= pivot
        for i in range(1, count):
            later, rest = matrix[j + i], row[i:]
            for k in range(count - i):
                later[k] -= rest[0] * rest[k]
    return True
