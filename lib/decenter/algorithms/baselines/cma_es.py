"""CMA-ES with restarts that double the population: IPOP (Auger and Hansen 2005).

It searches the box scaled to a unit cube. What leaves the cube is folded back, with rounded
creases, so that a least value on a bound looks like any other.
"""

import math
from dataclasses import dataclass
from statistics import median_low
from typing import Annotated, Literal

import numpy as np

from ..._base import checks
from ...kernels.compiler import Floats, kernel
from ...parts.repair import clipped
from ...parts.sampling import sample_box
from ...parts.strategy import Strategy, usual_size
from ..method import Flag, Fraction, Method, Task

_CREASE = 0.05  # half its width
_DOUBLINGS = 9


@dataclass(kw_only=True)
class CMAES(Method):
    """A start is at `x0` or the best of a uniform sample. `sigma` is a share of each range."""

    population_size: Annotated[int | None, checks.whole_number, 4] = None  # 4 + 3 ln(D)
    sigma: Fraction = 0.2
    active: Flag = True
    covariance: Literal["full", "diagonal"] = "full"

    def start(self, task: Task) -> None:
        self.task, self.restarts = task, 0
        self.strategy: Strategy | None = None
        self.rival = math.inf  # a value found elsewhere: a start that cannot match it ends early
        self._size = self.population_size or usual_size(task.dim)
        self._folds = bool((task.floor == task.lower).all())

    def ask(self) -> Floats:
        task = self.task
        if self.strategy is None:
            self.trials = np.empty((self._size, task.dim))
            sample_box(task.stream, task.lower, task.upper, self.trials)
        else:
            self._sample = self.strategy.sample(task.stream)
            box = task.lower, task.upper, task.floor, task.ceiling
            self.trials = _into_box(self._sample, *box, self._folds)
        return self.trials

    def tell(self, values: Floats) -> None:
        self.population, self.values = self.trials, values
        if self.strategy is None:
            guesses = 0 if self.restarts else self.task.guesses
            self.begin(self.trials[values[: guesses or None].argmin()], self.sigma)
            return
        order = values.argsort(kind="stable")
        self.strategy.update(self._sample[order])
        self._values.append(float(values[order[0]]))
        if self._has_stalled(self.strategy, float(values[order[len(order) // 2]])):
            self.strategy, self.restarts = None, self.restarts + 1
            self._size *= 2 if self.restarts <= _DOUBLINGS else 1

    def begin(self, x: Floats, sigma: float) -> None:
        """Search around `x` from now on."""
        diagonal = self.covariance == "diagonal"
        self.strategy = Strategy(self._into_cube(x), sigma, self._size, self.active, diagonal)
        self._values: list[float] = []  # the best of each generation

    def _has_stalled(self, strategy: Strategy, median: float) -> bool:
        dim, bests = self.task.dim, self._values
        recent = bests[-10 - 30 * dim // strategy.size :]
        if len(bests) > len(recent) and has_settled(min(recent), max(*recent, median), self.rival):
            return True
        patience = int(100 + 100 * dim * math.sqrt(dim) / strategy.size)
        if len(bests) == 2 * patience:  # values may go on varying without a trend, as with noise
            if not median_low(bests[patience:]) < median_low(bests[:patience]):
                return True
            del bests[:patience]
        widest = strategy.sigma * math.sqrt(strategy.covariance[:, 0].max())
        return strategy.collapsed or not 1e-15 < widest < (10 if self._folds else 1e100)

    def _into_cube(self, x: Floats) -> Floats:
        lower, width = self.task.lower, self.task.upper - self.task.lower
        u = (x - lower) / np.where(width > 0, width, 1)
        if not self._folds:
            return u
        gap = np.minimum(u, 1 - u)
        gap = np.where(gap < _CREASE, np.sqrt(4 * _CREASE * gap) - _CREASE, gap)
        return np.where(u < 0.5, gap, 1 - gap)

    def records(self) -> dict[str, float]:
        return {"restarts": self.restarts}

    def numbers_held(self, dim: int) -> int:
        matrices = 3 * dim * (dim if self.covariance == "full" else 1)
        return matrices + 6 * (self.population_size or usual_size(dim)) * (dim + 4)


def has_settled(least: float, most: float, rival: float) -> bool:
    """Whether values differ only in their last digits, or by too little to catch up."""
    return not most - least > max(1e-12 * abs(least), 1e-3 * (least - rival))


@kernel
def _into_box(
    sample: Floats, lower: Floats, upper: Floats, floor: Floats, ceiling: Floats, folds: bool
) -> Floats:
    points, period = np.empty(sample.shape), 2 + 4 * _CREASE
    for i in range(len(sample)):
        for j in range(len(lower)):
            u = sample[i, j]
            if folds and not _CREASE <= u <= 1 - _CREASE:
                u = abs(u + _CREASE - period * np.rint((u + _CREASE) / period))
                gap = min(u, period / 2 - u)  # to the middle of the nearest crease
                gap = gap * gap / (4 * _CREASE) if gap < 2 * _CREASE else gap - _CREASE
                u = gap if u < period / 4 else 1 - gap
            points[i, j] = clipped(lower[j] + u * (upper[j] - lower[j]), floor[j], ceiling[j])
    return points
