"""The artificial bee colony (Karaboga and Basturk 2007), a baseline of Xu (2016)."""

from dataclasses import dataclass

import numpy as np

from ...kernels.compiler import Floats, Ints, kernel, lean_kernel
from ...kernels.random import Stream, integer_below, uniform
from ...parts.sampling import sample_box
from ..method import Method, Several, Task


@dataclass(kw_only=True)
class BeeColony(Method):
    """A cycle visits each food source once, then as many again by fitness.

    A visit moves one variable. After the cycle a scout replaces the source with most failures, if
    it has more than sources times D. Visits happen in order, but those that need no undecided
    source are evaluated together.
    """

    population_size: Several = 50  # the number of food sources

    takes_constraints = False  # onlookers choose by the size of a value

    def start(self, task: Task) -> None:
        task.require_budget(self.population_size)
        self.task, self.phase = task, "scouts"
        self.sources, self.trials = np.empty((2, self.population_size, task.dim))
        self.values = np.empty(self.population_size)
        self.failures = np.zeros(self.population_size, dtype=np.int64)
        self._visits: Ints = np.empty((0, 3), dtype=np.int64)  # those left in this phase
        self._scouted = slice(None)  # at the start, every source

    def ask(self) -> Floats:
        task = self.task
        if self.phase == "scouts":
            sample_box(task.stream, task.lower, task.upper, self.sources[self._scouted])
            return self.sources[self._scouted]
        count = _next_trials(
            task.stream, task.floor, task.ceiling, self.sources, self._visits, self.trials
        )
        return self.trials[:count]

    def tell(self, values: Floats) -> None:
        if self.phase == "scouts":
            self.values[self._scouted], self.failures[self._scouted] = values, 0
            self._begin("employed")
            return
        _keep_better(self.sources, self.values, self.failures, self._visits, self.trials, values)
        self._visits = self._visits[len(values) :]
        if len(self._visits):
            return
        stale = int(self.failures.argmax())
        if self.phase == "employed":
            self._begin("onlookers")
        elif self.failures[stale] > self.sources.size:
            self.phase, self._scouted = "scouts", slice(stale, stale + 1)
        else:
            self._begin("employed")

    def kept(self) -> tuple[Floats, Floats]:
        return self.sources, self.values

    def _begin(self, phase: str) -> None:
        self.phase = phase
        self._visits = _plan(self.task.stream, self.values, self.task.dim, phase == "onlookers")


@kernel
def _plan(stream: Stream, values: Floats, dim: int, by_fitness: bool) -> Ints:
    """A row per visit: the source, its partner, and the variable to move."""
    size, total = len(values), 0.0
    wheel, visits = np.empty(size), np.empty((size, 3), dtype=np.int64)
    for i in range(size):
        total += 1.0 / (1.0 + values[i]) if values[i] >= 0.0 else 1.0 - values[i]
        wheel[i] = total
    for k in range(size):
        source = k
        if by_fitness:
            source, spin = 0, uniform(stream) * total
            for i in range(size - 1):
                source += wheel[i] <= spin
        partner = integer_below(stream, size - 1)
        visits[k, 0], visits[k, 1] = source, partner + (partner >= source)
        visits[k, 2] = integer_below(stream, dim)
    return visits


@kernel
def _next_trials(
    stream: Stream, floor: Floats, ceiling: Floats, sources: Floats, visits: Ints, trials: Floats
) -> int:
    """Fill trials up to the first visit that must wait for one of them, and return their number."""
    undecided = np.full(len(sources), -1)  # the variable that each source may be about to change
    for k in range(len(visits)):
        source, partner, moved = visits[k, 0], visits[k, 1], visits[k, 2]
        if undecided[source] >= 0 or undecided[partner] == moved:
            return k
        undecided[source] = moved
        for j in range(len(floor)):
            trials[k, j] = sources[source, j]
        x = sources[source, moved]
        x += (2.0 * uniform(stream) - 1.0) * (x - sources[partner, moved])
        trials[k, moved] = min(max(x, floor[moved]), ceiling[moved])
    return len(visits)


@lean_kernel
def _keep_better(
    sources: Floats, values: Floats, failures: Ints, visits: Ints, trials: Floats, new: Floats
) -> None:
    for k in range(len(new)):
        source, moved = visits[k, 0], visits[k, 2]
        if new[k] < values[source]:
            sources[source, moved], values[source], failures[source] = trials[k, moved], new[k], 0
        else:
            failures[source] += 1
