"""Differential evolution (Storn and Price 1997), as in section 4.2 of Hiba (2020).

dc.minimize(fun, bounds, method="de", max_evals=50_000, strategy="best/1", crossover="exp")
"""

from dataclasses import dataclass

import numpy as np

from .._base import checks
from ..kernels.compiler import Ints
from .evolution import Evolution
from .method import Task
from .operators import CROSSOVERS, add_difference, copy_members, pick_donors

# name: (base vector, number of random differences)
STRATEGIES = {
    "rand/1": ("rand", 1),  # Eq. 4.3
    "best/1": ("best", 1),  # Eq. 4.4
    "current-to-best/1": ("current", 1),  # Eq. 4.5
    "best/2": ("best", 2),  # Eq. 4.6
    "rand/2": ("rand", 2),  # Eq. 4.7
}


@dataclass(kw_only=True)
class DE(Evolution):
    """A mutant is a base vector plus scaled differences between members."""

    F: float = 0.5
    CR: float = 0.9
    strategy: str = "rand/1"
    crossover: str = "bin"

    def __post_init__(self) -> None:
        self.F = checks.number("F", self.F, 0, 2)
        self.CR = checks.number("CR", self.CR, 0, 1)
        self.strategy = checks.one_of("strategy", self.strategy, STRATEGIES)
        self.crossover = checks.one_of("crossover", self.crossover, CROSSOVERS)
        self._base, self._differences = STRATEGIES[self.strategy]
        super().__post_init__()

    def start(self, task: Task) -> None:
        super().start(task)
        self._F_by_member = np.full(self.population_size, self.F)
        self._CR_by_member = np.full(self.population_size, self.CR)

    def _donor_count(self) -> int:
        return 2 * self._differences + (self._base == "rand")

    def _breed(self) -> None:
        donors = self._pick_donors()
        self._set_bases(donors)
        mutants, F, population = self.trials, self._F_by_member, self.population
        if self._base == "current":
            add_difference(mutants, F, population, self._best_for_all(), self.members)
        for k in range(self._differences):
            add_difference(mutants, F, population, donors[2 * k], donors[2 * k + 1])
        CROSSOVERS[self.crossover](self.task.stream, self._CR_by_member, population, mutants)

    def _pick_donors(self) -> Ints:
        """The first rows make the differences, and the last ones the base vector."""
        return pick_donors(self.task.stream, self.population_size, self._donor_count(), 0, 0)

    def _set_bases(self, donors: Ints) -> None:
        if self._base == "rand":
            bases = donors[-1]
        else:
            bases = self._best_for_all() if self._base == "best" else self.members
        copy_members(self.population, bases, self.trials)

    def _best_for_all(self) -> Ints:
        return np.full(self.population_size, self.values.argmin())
