"""Multi-objective Probability Collectives (Waldock and Corne 2010): Algorithm 3.2 of Xu (2016)."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from ..._base import checks
from ...kernels.compiler import Floats, kernel
from ...kernels.elementary import exp, power
from ...parts.archive import Archive
from ...parts.sampling import sample_box
from ..collectives.cross_entropy import Gaussian
from ..method import (
    Count,
    MultiObjective,
    Several,
    Task,
)


@dataclass(kw_only=True)
class MOPC(MultiObjective):
    """Particles take turns. Each is a Gaussian, fitted to its last samples by Boltzmann weights.

    The thesis gives no constants, so the defaults are ours. A temperature of 1 is the spread of the
    first samples' values.
    """

    particles: Count = 20
    samples: Several = 20  # per turn
    cache_size: int = 200
    front_size: Several = 100  # the size of the archive
    first_temperature: Annotated[float, checks.number, 1e-150, 1e150] = 1.0
    last_temperature: float = 0.01

    takes_constraints = False  # its weights follow the size of a value

    def __post_init__(self) -> None:
        super().__post_init__()
        self.cache_size = checks.whole_number("cache_size", self.cache_size, self.samples)
        first, last = self.first_temperature, self.last_temperature
        self.last_temperature = checks.number("last_temperature", last, 1e-150, first)

    def start(self, task: Task) -> None:
        task.require_budget(self.samples, "samples")
        self.task, self.turn = task, 0
        self.archive = Archive(self.front_size)
        self.gaussians = [Gaussian(task) for _ in range(self.particles)]
        self.caches: dict[int, tuple[Floats, Floats]] = {}
        self.points = np.empty((self.samples, task.dim))

    def numbers_held(self, dim: int) -> int:
        return (6 * self.samples + self.particles * (self.cache_size + 20)) * (dim + 4)

    @property
    def temperature(self) -> float:
        """Line 15: it falls by the same factor after each round of all particles."""
        spent = self.turn // self.particles * self.particles * self.samples / self.task.max_evals
        return _cooled(self.first_temperature, self.last_temperature, spent)

    def ask(self) -> Floats:
        if self.turn < self.particles:  # line 6
            sample_box(self.task.stream, self.task.lower, self.task.upper, self.points)
        else:
            self.gaussians[self.turn % self.particles].sample(self.points)
        return self.points

    def tell(self, values: Floats) -> None:
        particle = self.turn % self.particles
        old_points, old_values = self.caches.get(particle, (self.points[:0], values[:0]))
        points = np.concatenate([self.points, old_points])[: self.cache_size]  # line 8
        cached = np.concatenate([values, old_values])[: self.cache_size]
        self.caches[particle] = points, cached
        if self.turn == 0:
            self._spread = _spread_of(values)
        rivals = np.concatenate([cached, self.archive.contents()[1]]) if self.turn else cached
        fitness = maximin(np.ascontiguousarray(rivals.T), len(cached))  # line 9
        weights = _boltzmann_weights(fitness, self.temperature * self._spread, self.task.dim)
        self.gaussians[particle].learn(points, weights, 1, 1)  # line 10
        self.archive.add(self.points, values)  # line 11
        self.turn += 1

    def front(self) -> tuple[Floats, Floats]:
        return self.archive.contents()


@kernel
def maximin(columns: Floats, count: int) -> Floats:
    """Eq. 3.12 for the first `count` points, which are columns. Above 0 means dominated.

    A point is no rival of its equals, since it is often in the archive too.
    """
    fitness, least, most = np.full(count, -np.inf), np.empty(count), np.empty(count)
    for rival in range(columns.shape[1]):
        for i in range(count):
            least[i], most[i] = np.inf, 0.0
        for m in range(len(columns)):
            objective, theirs = columns[m], columns[m, rival]
            for i in range(count):
                margin = objective[i] - theirs if objective[i] != theirs else 0.0
                least[i], most[i] = min(least[i], margin), max(most[i], abs(margin))
        for i in range(count):
            fitness[i] = max(fitness[i], least[i] if most[i] > 0.0 else -np.inf)
    return fitness


def _spread_of(values: Floats) -> float:
    """The widest range of an objective, or 1 if there is none to go by."""
    finite = values[np.isfinite(values).all(axis=1)]
    spread = 2 * float(np.ptp(finite / 2, axis=0).max()) if len(finite) else 0.0
    return spread if 0 < spread < np.inf else 1.0


@kernel
def _boltzmann_weights(fitness: Floats, temperature: float, dim: int) -> Floats:
    weights, least = np.empty((len(fitness), dim)), np.inf
    for value in fitness:
        least = min(least, value)
    for i in range(len(fitness)):
        weight = 1.0 if fitness[i] == least else exp((least - fitness[i]) / temperature)
        for j in range(dim):
            weights[i, j] = weight
    return weights


@kernel
def _cooled(first: float, last: float, progress: float) -> float:
    return first * power(last / first, progress)
