"""GDE3 (Kukkonen and Lampinen 2005) and center-based GDE3: chapter 5 of Hiba (2020).

dc.minimize(fun, bounds, method="cgde3", max_evals=50_000, polynomial_mutation=True)
"""

from dataclasses import dataclass

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, Ints
from . import polynomial
from .center import in_center_phase, sample_centers
from .evolution import Evolution
from .method import MultiObjective, Task
from .operators import (
    add_difference,
    copy_members,
    cross_binomial,
    move_rows,
    pick_any,
    pick_donors,
)
from .pareto import row_dominates, survivors


@dataclass(kw_only=True)
class GDE3(MultiObjective, Evolution):
    """DE in which a trial and its target both stay if neither is better throughout.

    The thesis prints DE's own mutation, but ran PlatEMO, which differs in three ways: its `base` is
    the target, its donors may coincide, and it adds polynomial mutation. The defaults take the
    first two. Table 5.2 does not fit the third.
    """

    population_size: int = 100
    F: float = 0.5
    CR: float = 1.0
    base: str = "target"
    polynomial_mutation: bool = False
    distinct_donors: bool = False

    def __post_init__(self) -> None:
        self.F, self.CR = checks.number("F", self.F, 0, 2), checks.number("CR", self.CR, 0, 1)
        self.polynomial_mutation = checks.flag("polynomial_mutation", self.polynomial_mutation)
        self.base = checks.one_of("base", self.base, ("random", "target"))
        self.distinct_donors = checks.flag("distinct_donors", self.distinct_donors)
        super().__post_init__()

    def start(self, task: Task) -> None:
        super().start(task)
        self._F_by_member = np.full(self.population_size, self.F)
        self._CR_by_member = np.full(self.population_size, self.CR)
        self._ranges = task.upper - task.lower

    def _donor_count(self) -> int:
        return 3

    def _breed(self) -> None:
        stream, mutants, population = self.task.stream, self.trials, self.population
        size, count = self.population_size, self._donor_count()
        if self.distinct_donors:
            donors = pick_donors(stream, size, count, 0, 0)
        else:
            donors = pick_any(stream, size, count)
        self._set_bases(donors)
        add_difference(mutants, self._F_by_member, population, donors[0], donors[1])  # Eq. 5.4
        if self.CR < 1:
            cross_binomial(stream, self._CR_by_member, population, mutants)

    def _set_bases(self, donors: Ints) -> None:
        bases = donors[-1] if self.base == "random" else self.members
        copy_members(self.population, bases, self.trials)

    def ask(self) -> Floats:
        task, trials = self.task, super().ask()
        if self.polynomial_mutation and self.generation > 0:
            polynomial.mutate(task.stream, self._ranges, task.floor, task.ceiling, trials)
        return trials

    def tell(self, values: Floats) -> None:
        if self.generation == 0:
            self.population[:], self.values = self.trials, values
        else:
            self._select(values)
        self.generation += 1

    def _select(self, values: Floats) -> None:
        """Section 5.2.1. Candidates are numbered with the targets first, then the trials."""
        size, both = self.population_size, np.concatenate([self.values, values])
        replaces = (values <= self.values).all(axis=1)
        beside = np.flatnonzero(~replaces & ~row_dominates(self.values, values))
        candidates = np.concatenate([self.members + size * replaces, size + beside])
        if len(beside):
            candidates = candidates[survivors(both[candidates], size)]
        # Surviving targets keep their rows, so that only new members are copied.
        is_free = np.ones(size, dtype=bool)
        is_free[candidates[candidates < size]] = False
        rows, newcomers = np.flatnonzero(is_free), candidates[candidates >= size] - size
        move_rows(self.trials, newcomers, self.population, rows)
        self.values[rows] = values[newcomers]

    def front(self) -> tuple[Floats, Floats]:
        return self.population, self.values


@dataclass(kw_only=True)
class CGDE3(GDE3):
    """Algorithm 5: for the first `center_fraction` of the run, the base vector is center-based."""

    center_fraction: float = 0.1

    def __post_init__(self) -> None:
        self.center_fraction = checks.number("center_fraction", self.center_fraction, 0, 1)
        super().__post_init__()

    def _donor_count(self) -> int:
        return 5

    def _set_bases(self, donors: Ints) -> None:
        generations = self.task.max_evals / self.population_size
        if in_center_phase(self.generation, generations, self.center_fraction):
            sample_centers(self.task.stream, self.population, donors[-3:], self.trials)
        else:
            super()._set_bases(donors)
