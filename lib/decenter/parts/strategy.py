"""The normal distribution that CMA-ES adapts. The rates are Hansen's usual ones.

A Cholesky factor stands in for the square root of C (Krause, Arbonès and Igel 2016), so there
are no eigenvectors. Row j of a matrix starts at its diagonal: a diagonal one has a single column.
"""

import math

import numpy as np

from ..kernels.arrays import log
from ..kernels.compiler import Floats, inline, kernel
from ..kernels.elementary import exp, power
from ..kernels.random import Stream, fill_normal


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


@inline
def _add_four(target: Floats, scales: Floats, flat: Floats, start: int, stride: int) -> None:
    """Adds multiples of four stretches of `flat`, in order. One pass takes half the time."""
    a, b, c, d = scales[0], scales[1], scales[2], scales[3]
    first, second = flat[start:], flat[start + stride :]
    third, fourth = flat[start + 2 * stride :], flat[start + 3 * stride :]
    for k in range(len(target)):
        target[k] = target[k] + a * first[k] + b * second[k] + c * third[k] + d * fourth[k]


@kernel
def _shape(mean: Floats, sigma: float, factor: Floats, points: Floats) -> None:
    """Standard normal rows z become mean + sigma z U, where U' U = C."""
    (n, band), flat = factor.shape, factor.ravel()
    for top in range((n - 1) // 4 * 4, -1, -4):
        end = min(top + 4, n)
        for i in range(len(points)):
            point = points[i]
            if end < n and band > 1:
                _add_four(point[end:], point[top:end][::-1], flat, (end - 1) * n + 1, 1 - n)
            for j in range(end - 1, top - 1, -1):
                z, point[j] = point[j], 0.0
                for k in range(min(band, end - j)):
                    point[j + k] += z * factor[j, k]
    for i in range(len(points)):
        for j in range(n):
            points[i, j] = mean[j] + sigma * points[i, j]


@kernel
def _unshape(factor: Floats, steps: Floats) -> None:
    """Rows z U become z."""
    (n, band), flat, scales = factor.shape, factor.ravel(), np.empty(4)
    for top in range(0, n, 4):
        end = min(top + 4, n)
        for i in range(len(steps)):
            step = steps[i]
            for j in range(top, end):
                step[j] /= factor[j, 0]
                scales[j - top] = -step[j]
                for k in range(1, min(band, end - j)):
                    step[j + k] -= step[j] * factor[j, k]
            if end < n and band > 1:
                _add_four(step[end:], scales, flat, top * n + 4, n - 1)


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

    flat, scales, fours = steps.ravel(), np.empty(4), len(steps) // 4 * 4
    for j in range(n):
        row, path, count = covariance[j], paths[1, j:], min(band, n - j)
        for k in range(count):
            row[k] = decay * row[k] + c1 * path[0] * path[k]
        for i in range(0, fours, 4):
            for m in range(4):
                scales[m] = shares[i + m] * steps[i + m, j]
            _add_four(row[:count], scales, flat, i * n + j, n)
        for i in range(fours, len(steps)):
            step, scale = steps[i, j:], shares[i] * steps[i, j]
            for k in range(count):
                row[k] += scale * step[k]
    usual_length = math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n))
    return exp(min(cs / damping * (math.sqrt(length) / usual_length - 1), 1.0))


@kernel
def _factorise(matrix: Floats) -> bool:
    """C becomes U. False if it is not positive definite."""
    (n, band), flat, scales = matrix.shape, matrix.ravel(), np.empty(4)
    for top in range(0, n, 4):
        end = min(top + 4, n)
        for j in range(top, end):
            row, count = matrix[j], min(band, n - j)
            if not row[0] > 0.0:
                return False
            pivot = math.sqrt(row[0])
            for k in range(count):
                row[k] /= pivot
            for i in range(1, min(band, end - j)):
                later, rest = matrix[j + i], row[i:]
                for k in range(count - i):
                    later[k] -= rest[0] * rest[k]
        for i in range(end, band):
            for j in range(top, end):
                scales[j - top] = -matrix[j, i - j]
            _add_four(matrix[i, : n - i], scales, flat, top * n + i - top, n - 1)
    return True
