"""DE with a center-based member: Algorithm 1 of Mousavirad and Rahnamayan."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from ..._base import checks
from ...kernels.compiler import Floats, Ints, kernel
from ...parts.in_place import batches, breed_batch
from ...parts.repair import REPAIRS
from ...parts.sampling import pick_donors, sample_box
from ...parts.selection import select
from ..method import Method, Rate, Scale, Task


@dataclass(kw_only=True)
class DECenterP(Method):
    """The last member is always the mean of the `n_best` best. The others run DE/rand/1/bin.

    As the algorithm is printed, a better trial replaces its target at once. With `n_best=0` there
    is no center, which gives the paper's baseline in the very same loop.

    As printed, each center overwrites the `last` one. If picking the best sorts the population, the
    last place holds the `worst` member instead, and old centers live on. `replaces` offers both.
    """

    population_size: Annotated[int, checks.whole_number, 4] = 50
    F: Scale = 0.5
    CR: Rate = 0.9
    n_best: int = 3
    replaces: Literal["last", "worst"] = "last"
    repair: Annotated[str, checks.one_of, REPAIRS] = "clip"

    def __post_init__(self) -> None:
        super().__post_init__()
        self.n_best = checks.whole_number("n_best", self.n_best, 0, self.population_size - 1)

    def start(self, task: Task) -> None:
        task.require_budget(self.population_size)
        self.task = task
        self.population, self.trials = np.zeros((2, self.population_size, task.dim))
        self.values = np.full(self.population_size, np.inf)
        self.generation = self.beats_best = self.matches_worst = 0
        self._places = np.arange(self.population_size)
        self._ordinary = self.population_size - (self.n_best > 0)
        self._batches = [(0, self._ordinary)]  # those left in this generation; then the center

    def ask(self) -> Floats:
        task, population = self.task, self.population
        if not self._batches:
            best = self.values.argsort(kind="stable")
            if self.replaces == "worst":
                population[:], self.values, best = population[best], self.values[best], self._places
            _put_mean_last(population, best[: self.n_best], task.floor, task.ceiling)  # Eq. 5
            return population[-1:]
        start, stop = self._batches[-1]
        trials = self.trials[start:stop]
        if self.generation == 0:
            sample_box(task.stream, task.lower, task.upper, trials)
        else:  # Eqs. 1 and 2
            breed_batch(task.stream, self.F, self.CR, population, self._donors, start, trials)
            REPAIRS[self.repair](
                task.stream, task.floor, task.ceiling, population[start:stop], trials
            )
        return trials

    def tell(self, values: Floats) -> None:
        if self._batches:
            rows, first = slice(*self._batches.pop()), self.generation == 0
            select(self.population[rows], self.values[rows], self.trials[rows], values, first)
            if self._batches or self.n_best:
                return
        else:
            others, self.values[-1] = self.values[:-1].tolist(), values[0]
            self.beats_best += bool(values[0] < min(others))
            self.matches_worst += bool(values[0] <= max(others))
        self.generation += 1
        self._donors = pick_donors(self.task.stream, self.population_size, 3, 0, 0)
        self._batches = batches(self._donors, self._ordinary)

    def records(self) -> dict[str, float]:
        """For Figure 4: the shares of generations in which the center did so against the others."""
        if self.n_best == 0 or self.generation == 0:
            return {}
        return {
            "center_beats_best": self.beats_best / self.generation,
            "center_matches_worst": self.matches_worst / self.generation,
        }


@kernel
def _put_mean_last(population: Floats, members: Ints, floor: Floats, ceiling: Floats) -> None:
    mean = np.zeros(len(floor))
    for member in members:
        for j in range(len(mean)):
            mean[j] += population[member, j] / len(members)
    for j in range(len(mean)):
        population[-1, j] = min(max(mean[j], floor[j]), ceiling[j])  # rounding could leave the box
