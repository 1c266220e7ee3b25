"""MOJaDE as Figure 3.4 of Alaraj (2019) has it: an opposite start, and a base by tournament."""

import numpy as np

from ...kernels.compiler import Floats, Ints, kernel
from ...kernels.random import Stream, branch, uniform
from ...parts.in_place import batches, breed_batch
from ...parts.pareto import dominates, row_dominates, survivors
from ...parts.repair import clip, midpoint
from ...parts.sampling import pick_donors, sample_box
from ..method import Task


class Opposition:
    """A trial that dominates its target replaces it at once, and the loser of each pair waits.

    After a generation, the best half of all of them goes on.
    """

    def __init__(self, task: Task, size: int, F: float, CR: float) -> None:
        task.require_budget(2 * size, "twice population_size")
        self.task, self.size, self.F, self.CR = task, size, F, CR
        self.points = np.empty((2 * size, task.dim))  # pop_1, then pop_2
        self.values, self._tournament_stream = np.empty((0, 0)), branch(task.stream)
        self._batches: list[tuple[int, int]] = []

    def ask(self) -> Floats:
        task, stream = self.task, self.task.stream
        population, others = self.points[: self.size], self.points[self.size :]
        if len(self.values) == 0:
            sample_box(stream, task.lower, task.upper, population)
            others[:] = task.lower + (task.upper - population)
            clip(stream, task.lower, task.upper, others, others)  # rounding could leave the box
            return self.points
        start, stop = self._batches[-1]
        trials = others[start:stop]
        _put_best_last(self._tournament_stream, self.values, self._donors, start, stop)
        breed_batch(stream, self.F, self.CR, population, self._donors, start, trials)
        midpoint(stream, task.floor, task.ceiling, population[start:stop], trials)  # Eq. 3.4
        return trials

    def tell(self, values: Floats) -> None:
        if len(self.values) == 0:
            self.values = values
        else:
            start, stop = self._batches.pop()
            self.values[self.size + start : self.size + stop] = values
            winners = start + np.flatnonzero(row_dominates(values, self.values[start:stop]))
            if len(winners):
                pairs = np.array([winners, winners + self.size])
                self.points[pairs], self.values[pairs] = (
                    self.points[pairs[::-1]],
                    self.values[pairs[::-1]],
                )
            if self._batches:
                return
        kept = survivors(self.values, self.size)
        self.points[: self.size], self.values[: self.size] = self.points[kept], self.values[kept]
        self._donors = pick_donors(self.task.stream, self.size, 3, 0, 0)
        self._batches = batches(self._donors, self.size)

    def front(self) -> tuple[Floats, Floats]:
        decided = self._batches[-1][0]  # a generation may be under way
        kept = survivors(self.values[: self.size + decided], self.size)
        return self.points[kept], self.values[kept]


@kernel
def _put_best_last(stream: Stream, values: Floats, donors: Ints, start: int, stop: int) -> None:
    """The base is a random donor that neither other dominates. The difference has a random sign."""
    for i in range(start, stop):
        a, b, base = donors[0, i], donors[1, i], donors[2, i]
        while dominates(values, a, values, base) or dominates(values, b, values, base):
            a, b, base = base, a, b
        donors[0, i], donors[1, i] = (a, b) if uniform(stream) < 0.5 else (b, a)
        donors[2, i] = base
