"""The cycle of the DE family: a uniform start, then one trial per member and generation."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats
from .method import Method, Task
from .operators import REPAIRS, sample_box, select


@dataclass(kw_only=True)
class Evolution(Method):
    """A subclass says how to breed the trials. All of them come from the old population."""

    population_size: int = 50
    repair: str = "clip"

    _ties_win: ClassVar[bool] = True  # whether a trial replaces a target of equal value

    def __post_init__(self) -> None:
        least = self._donor_count() + 1
        self.population_size = checks.whole_number("population_size", self.population_size, least)
        self.repair = checks.one_of("repair", self.repair, REPAIRS)

    def start(self, task: Task) -> None:
        task.require_budget(self.population_size)
        self.task = task
        self.generation = 0  # the first population is generation 0
        self.members = np.arange(self.population_size)
        self.population = np.empty((self.population_size, task.dim))
        self.trials = np.empty_like(self.population)
        self.values = np.full(self.population_size, np.inf)  # so that every first point is kept

    @property
    def evaluations(self) -> int:
        """How many points were evaluated before this generation."""
        return self.generation * self.population_size

    def ask(self) -> Floats:
        task = self.task
        if self.generation == 0:
            sample_box(task.stream, task.lower, task.upper, self.trials)
        else:
            self._breed()
            repair = REPAIRS[self.repair]
            repair(task.stream, task.floor, task.ceiling, self.population, self.trials)
        return self.trials

    def tell(self, values: Floats) -> None:
        ties_win = self._ties_win or self.generation == 0
        select(self.population, self.values, self.trials, values, ties_win)
        self.generation += 1

    @abstractmethod
    def _donor_count(self) -> int:
        """The most members, other than its target, that one trial needs."""

    @abstractmethod
    def _breed(self) -> None:
        """Fill `self.trials` by mutation and crossover."""
