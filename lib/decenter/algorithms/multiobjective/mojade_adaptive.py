"""MOJaDE as the text of section 3.3 of Alaraj (2019) has it: JADE with a selection by dominance."""

import sys

import numpy as np

from ...kernels.compiler import Floats, inline, kernel
from ...kernels.elementary import log
from ...kernels.random import fill_uniform
from ...parts import AdaptiveMeans
from ...parts.archive import Archive
from ...parts.crossover import cross_binomial
from ...parts.difference import add_pbest_differences, archive_losers
from ...parts.pareto import Flags, front_numbers, row_dominates
from ...parts.repair import midpoint
from ...parts.sampling import sample_box
from ..method import Task


class Adaptive:
    """It has two archives: dominated parents for the mutation, and the best for the result."""

    def __init__(
        self, task: Task, size: int, p: float, c: float, sign: float, archive_size: int | None
    ) -> None:
        task.require_budget(size)
        self.task, self.size, self.generation = task, size, 0
        # With no limit nothing is thinned, so sorting seldom gives the same points.
        self.elite = Archive(archive_size) if archive_size else Archive(sys.maxsize, 20 * size)
        self.adaptation = AdaptiveMeans(c)
        self.adaptation.F, self.adaptation.CR = np.empty((2, size))
        self.losers, self.archived = np.empty((3 * size, task.dim)), 0  # at most 2 NP stay
        self.trials = np.empty((size, task.dim))
        self._p, self._sign = np.full(size, p), sign

    def ask(self) -> Floats:
        task, stream, trials = self.task, self.task.stream, self.trials
        if self.generation == 0:
            sample_box(stream, task.lower, task.upper, trials)
            return trials
        self.adaptation.draw(stream)
        trials[:] = population = self.population
        F, losers = self.adaptation.F, self.losers[: self.archived]
        # Eq. 3.19
        add_pbest_differences(
            stream, trials, F, self._p, population, self.ranking, losers, self._sign
        )
        cross_binomial(stream, self.adaptation.CR, population, trials)
        midpoint(stream, task.floor, task.ceiling, population, trials)
        return trials

    def tell(self, values: Floats) -> None:
        if self.generation == 0:
            self.elite.add(self.trials, values)
            self._keep_best(self.trials, values, np.ones(self.size, dtype=bool))
        else:
            self._select(values)
        self.generation += 1

    def _select(self, values: Floats) -> None:
        size, stream, parents = self.size, self.task.stream, self.population
        points, both = np.vstack([parents, self.trials]), np.vstack([self.values, values])
        wins, loses = row_dominates(values, self.values), row_dominates(self.values, values)

        # Section 3.3.7: a winning trial enters, and of an undecided pair one at random.
        coins = np.empty(size)
        fill_uniform(stream, coins)
        entrants = (np.arange(size) + size * (wins | (coins < 0.5)))[~loses]
        self.elite.add(points[entrants], both[entrants])

        undominated, kept = self._keep_best(points, both, np.concatenate([~wins, ~loses]))
        dominated = np.flatnonzero(~undominated[:size])
        self.archived = archive_losers(stream, self.losers, self.archived, parents, dominated)
        self.adaptation.learn(np.flatnonzero(kept[size:]))

    def _keep_best(self, points: Floats, values: Floats, pool: Flags) -> tuple[Flags, Flags]:
        """Section 3.3.3: whole fronts, then thinning. Returns who is left after each of the two."""
        numbers = np.full(len(values), len(values))
        numbers[pool] = front_numbers(values[pool])
        last = np.sort(numbers)[self.size - 1]
        admitted = numbers <= last
        kept = admitted.copy()
        spacing = thin_by_neighbours(values, kept, numbers == last, self.size)
        self.population, self.values = points[kept], values[kept]
        self.ranking = np.lexsort([-spacing[kept], numbers[kept]])
        return admitted, kept

    def front(self) -> tuple[Floats, Floats]:
        return self.elite.contents()


@kernel
def thin_by_neighbours(values: Floats, alive: Flags, removable: Flags, count: int) -> Floats:
    """Remove the most crowded of the removable from `alive`, one at a time, down to `count`.

    Eq. 3.15 with alpha = 1: a point's spacing is the sum of the logarithms of its distances to its
    2 (M - 1) nearest neighbours. Returns the last spacings.
    """
    size, left = len(values), 0
    squares = np.zeros((size, size))
    for i in range(size):
        left += alive[i]
        for m in range(values.shape[1]):
            for k in range(size):
                gap = values[i, m] - values[k, m] if values[i, m] != values[k, m] else 0.0
                squares[i, k] += gap * gap
    nearest = np.empty(min(2 * (values.shape[1] - 1), count - 1))
    spacing, reach, removed = np.empty(size), np.empty(size), -1
    while True:
        worst = -1
        for i in range(size):
            if alive[i] and (removed < 0 or squares[removed, i] <= reach[i]):
                spacing[i], reach[i] = _spacing(squares[i], alive, i, nearest)
            if alive[i] and removable[i] and (worst < 0 or spacing[i] < spacing[worst]):
                worst = i
        if left <= count or worst < 0:
            return spacing
        alive[worst], removed, left = False, worst, left - 1


@inline
def _spacing(squares: Floats, alive: Flags, own: int, nearest: Floats) -> tuple[float, float]:
    """The spacing, and the largest of the squared distances that make it up."""
    for place in range(len(nearest)):
        nearest[place] = np.inf
    for k in range(len(squares)):
        square = squares[k]
        if square < nearest[-1] and alive[k] and k != own:
            for place in range(len(nearest)):
                nearest[place], square = min(nearest[place], square), max(nearest[place], square)
    spacing = 0.0
    for square in nearest:
        spacing += 0.5 * log(square)
    return (spacing if nearest[0] > 0.0 else -np.inf), nearest[-1]
