"""JADE (Zhang and Sanderson 2009), as in section 3.2 and Figure 3.2 of Alaraj (2019).

dc.minimize(fun, bounds, method="jade", max_evals=50_000, archive=False)
"""

from dataclasses import dataclass

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, Ints, kernel
from ..kernels.random import Stream
from .evolution import Evolution
from .method import Task
from .operators import copy_members, cross_binomial
from .pbest import add_pbest_differences, archive_losers, draw_CR, draw_F


class Adaptation:
    """An F and a CR per member, drawn around means that follow the values that worked."""

    def __init__(self, size: int, c: float) -> None:
        self.mean_F = self.mean_CR = 0.5
        self.F, self.CR = np.empty((2, size))
        self._c = c

    def draw(self, stream: Stream) -> None:
        """Eqs. 3.9 and 3.11"""
        _draw_parameters(stream, self.mean_F, self.mean_CR, self.F, self.CR)

    def learn(self, winners: Ints) -> None:
        """Eqs. 3.10 and 3.12"""
        if len(winners):
            lehmer_F, mean_CR = _means(self.F, self.CR, winners)
            self.mean_F = (1 - self._c) * self.mean_F + self._c * lehmer_F
            self.mean_CR = (1 - self._c) * self.mean_CR + self._c * mean_CR


@dataclass(kw_only=True)
class JADE(Evolution):
    """current-to-pbest/1/bin: each member steps towards one of the best `p` of the population.

    The thesis gives only ranges for p and c, and no NP. These are Zhang and Sanderson's for D=30.
    """

    population_size: int = 100
    repair: str = "midpoint"  # Eq. 3.4
    p: float = 0.05
    c: float = 0.1
    archive: bool = True

    _ties_win = False  # Eq. 3.6

    def __post_init__(self) -> None:
        self.p, self.c = checks.fraction("p", self.p), checks.number("c", self.c, 0, 1)
        self.archive = checks.flag("archive", self.archive)
        super().__post_init__()

    def start(self, task: Task) -> None:
        super().start(task)
        self.adaptation = Adaptation(self.population_size, self.c)
        self.losers, self.archived = np.empty((2 * self.population_size, task.dim)), 0
        self._p_by_member = np.full(self.population_size, self.p)

    def _donor_count(self) -> int:
        return 2

    def _breed(self) -> None:
        stream, mutants, population = self.task.stream, self.trials, self.population
        self.adaptation.draw(stream)
        F, p = self.adaptation.F, self._p_by_member
        ranking, losers = self.values.argsort(kind="stable"), self.losers[: self.archived]
        copy_members(population, self.members, mutants)
        add_pbest_differences(stream, mutants, F, p, population, ranking, losers, 1.0)  # Eq. 3.8
        cross_binomial(stream, self.adaptation.CR, population, mutants)

    def tell(self, values: Floats) -> None:
        if self.generation > 0:  # lines 23 to 28 of Figure 3.2
            improved = np.flatnonzero(values < self.values)
            if self.archive:
                self.archived = archive_losers(
                    self.task.stream, self.losers, self.archived, self.population, improved
                )
            self.adaptation.learn(improved)
        super().tell(values)


@kernel
def _draw_parameters(stream: Stream, mean_F: float, mean_CR: float, F: Floats, CR: Floats) -> None:
    for i in range(len(F)):
        CR[i], F[i] = draw_CR(stream, mean_CR), draw_F(stream, mean_F)


@kernel
def _means(F: Floats, CR: Floats, winners: Ints) -> tuple[float, float]:
    """The Lehmer mean of F (Eq. 3.13), and the plain mean of CR."""
    sum_F = sum_F_squared = sum_CR = 0.0
    for i in winners:
        sum_F += F[i]
        sum_F_squared += F[i] * F[i]
        sum_CR += CR[i]
    return sum_F_squared / sum_F, sum_CR / len(winners)
