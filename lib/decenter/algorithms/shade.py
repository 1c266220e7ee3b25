"""SHADE (Tanabe and Fukunaga 2013) and center-based SHADE: section 4.6 of Hiba (2020).

dc.minimize(fun, bounds, method="shade", max_evals=50_000)
"""

from dataclasses import dataclass

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, Ints, kernel
from ..kernels.random import Stream, integer_below, uniform
from .center import in_center_phase, sample_centers
from .evolution import Evolution
from .method import Task
from .operators import copy_members, cross_binomial, pick_donors
from .pbest import add_pbest_differences, archive_losers, draw_CR, draw_F


@dataclass(kw_only=True)
class SHADE(Evolution):
    """current-to-pbest/1/bin, with F and CR drawn around a memory of those that worked.

    The defaults are Tanabe and Fukunaga's.
    """

    population_size: int = 100
    repair: str = "midpoint"
    memory_size: int = 100

    def __post_init__(self) -> None:
        self.memory_size = checks.whole_number("memory_size", self.memory_size, 1)
        super().__post_init__()

    def start(self, task: Task) -> None:
        super().start(task)
        self.memory_F, self.memory_CR = np.full((2, self.memory_size), 0.5)
        self.updates = 0
        self.archive, self.archived = np.empty((2 * self.population_size, task.dim)), 0
        self.F, self.CR, self.p = np.empty((3, self.population_size))

    def numbers_held(self, dim: int) -> int:
        return super().numbers_held(dim) + 2 * self.memory_size

    def _donor_count(self) -> int:
        return 2

    def _breed(self) -> None:
        stream, mutants, population = self.task.stream, self.trials, self.population
        _draw_parameters(stream, self.memory_F, self.memory_CR, self.F, self.CR, self.p)
        self._set_bases()
        ranking, archive = self.values.argsort(kind="stable"), self.archive[: self.archived]
        add_pbest_differences(stream, mutants, self.F, self.p, population, ranking, archive, 1.0)
        cross_binomial(stream, self.CR, population, mutants)

    def _set_bases(self) -> None:
        copy_members(self.population, self.members, self.trials)

    def tell(self, values: Floats) -> None:
        improved = np.flatnonzero(values < self.values)
        if self.generation > 0 and len(improved):  # lines 31 to 43 of Algorithm 3
            self.archived = archive_losers(
                self.task.stream, self.archive, self.archived, self.population, improved
            )
            slot = self.updates % self.memory_size
            self.memory_F[slot], self.memory_CR[slot] = _weighted_means(
                self.F, self.CR, self.values, values, improved
            )
            self.updates += 1
        super().tell(values)


@dataclass(kw_only=True)
class CSHADE(SHADE):
    """Eq. 4.26: for the first `center_fraction` of the run, the base vector is center-based."""

    center_fraction: float = 0.1

    def __post_init__(self) -> None:
        self.center_fraction = checks.number("center_fraction", self.center_fraction, 0, 1)
        super().__post_init__()

    def _donor_count(self) -> int:
        return 3

    def _set_bases(self) -> None:
        task, size = self.task, self.population_size
        if in_center_phase(self.generation, task.max_evals / size, self.center_fraction):
            trios = pick_donors(task.stream, size, 3, 0, 0)
            sample_centers(task.stream, self.population, trios, self.trials)
        else:
            super()._set_bases()


@kernel
def _draw_parameters(
    stream: Stream, memory_F: Floats, memory_CR: Floats, F: Floats, CR: Floats, p: Floats
) -> None:
    least_p = min(2.0 / len(p), 0.2)
    for i in range(len(p)):
        slot = integer_below(stream, len(memory_F))
        CR[i] = draw_CR(stream, memory_CR[slot])
        F[i] = draw_F(stream, memory_F[slot])
        p[i] = least_p + uniform(stream) * (0.2 - least_p)  # Eq. 4.24


@kernel
def _weighted_means(
    F: Floats, CR: Floats, old: Floats, new: Floats, improved: Ints
) -> tuple[float, float]:
    """Eqs. 4.23 and 4.22: the Lehmer mean of F and the mean of CR, weighted by the gains."""
    largest = 0.0
    for i in improved:
        largest = max(largest, old[i] - new[i])
    weights = sum_CR = sum_F = sum_F_squared = 0.0
    for i in improved:
        # Relative to the largest, so that a huge or infinite gain cannot spoil the memory.
        gain = old[i] - new[i]
        weight = 1.0 if gain == largest else gain / largest
        weights += weight
        sum_CR += weight * CR[i]
        sum_F += weight * F[i]
        sum_F_squared += weight * F[i] * F[i]
    return sum_F_squared / sum_F, sum_CR / weights
