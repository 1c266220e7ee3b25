"""SHADE-ILS (Molina, LaTorre and Herrera 2018): SHADE and a local search take turns.

This is the paper's scheme, on our SHADE and our L-BFGS. The authors' program differs from it: it
has two searches per iteration, restarts below a gain of 1%, and does not truncate F and CR.
"""

import math
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from ..._base import checks
from ...kernels.compiler import Floats
from ...kernels.random import fill_uniform
from ...parts.coordinates import CoordinateSearch
from ...parts.quasi_newton import QuasiNewton
from ..de.shade import SHADE
from ..method import Flag, Method, Task
from .progress import center_of, relative_gain

_TURN = 25  # evaluations per variable
_WEAK, _PATIENCE = 0.05, 3  # so many iterations in a row with less than this gain bring a restart
_FIRST_STEP, _NOISE = 0.2, 0.1  # of each range
_MTS, _BFGS = range(2)


@dataclass(kw_only=True)
class SHADEILS(Method):
    """With `from_center`, the center of the box competes with the first population."""

    population_size: Annotated[int, checks.whole_number, 4] = 100
    from_center: Flag = True

    takes_constraints = False

    def choose_de(self) -> SHADE:
        return SHADE(population_size=self.population_size)

    def start(self, task: Task) -> None:
        self.task, self.restarts = task, 0
        self._begin(center_of(task) if self.from_center else None)
        self._former = self.de  # a callback sees it until the next population has values

    def _begin(self, point: Floats | None) -> None:
        """A new population, and then this point."""
        self.de, self._point, self.value = self.choose_de(), point, math.inf
        self.de.start(self.task)
        self._search: Any = self.de
        self._left, self._weak, self._old_values = 0, 0, [math.inf, math.inf]
        self._steps = self._first_steps()
        self._gains = [2.0, 2.0]  # the latest of each local search. Untried ones go first.

    def _first_steps(self) -> Floats:
        return _FIRST_STEP * (self.task.upper - self.task.lower)

    def ask(self) -> Floats:
        self.trials = self._search.ask() if self._search else np.array([self._point])
        return self.trials

    def tell(self, values: Floats) -> None:
        search, self._left = self._search, self._left - len(values)
        if search is None:
            if values[0] < self.value:
                self.x, self.value = self.trials[0], float(values[0])
            self._point = None
            self._search_locally()
            return
        search.tell(values)
        if search is not self.de:
            if self._left <= 0 or search.done:
                self._end_iteration(search)
        elif self._left <= 0:
            best = search.values.argmin()
            self.x, self.value = search.population[best].copy(), float(search.values[best])
            self._search = None
            if self._point is None:
                self._search_locally()

    def _search_locally(self) -> None:
        self._kind = _MTS if self._gains[_MTS] >= self._gains[_BFGS] else _BFGS
        self._left, self._old_values[1] = _TURN * self.task.dim, self.value
        if self._kind == _MTS:
            self._search = CoordinateSearch(self.task, self.x, self.value, self._steps)
        else:
            self._search = QuasiNewton(self.task, self.x, self.value)

    def _end_iteration(self, search: Any) -> None:
        de, (before_de, before_search) = self.de, self._old_values
        self._gains[self._kind] = relative_gain(before_search, search.value)
        np.copyto(self._steps, self._first_steps(), where=self._steps < 1e-15)
        self._weak = self._weak + 1 if relative_gain(before_de, search.value) < _WEAK else 0
        if self._weak == _PATIENCE:
            self._restart()
            return
        best = de.values.argmin()
        de.population[best], de.values[best] = search.x, search.value
        self._search, self._left, self._old_values[0] = de, _TURN * self.task.dim, search.value

    @np.errstate(over="ignore")
    def _restart(self) -> None:
        task, self.restarts, self._former = self.task, self.restarts + 1, self.de
        fill_uniform(task.stream, draws := np.empty(task.dim + 1))
        member = self.de.population[int(draws[-1] * len(self.de.population))]
        point = member + _NOISE * (2 * draws[:-1] - 1) * (task.upper - task.lower)
        self._begin(point.clip(task.floor, task.ceiling))

    def values_to_beat(self) -> Floats | None:
        if isinstance(self._search, CoordinateSearch):
            return np.array([self._search.value])
        return self.de.values_to_beat() if self._search is self.de else None

    def kept(self) -> tuple[Floats, Floats] | None:
        return (self.de if self.de.generation else self._former).kept()

    def records(self) -> dict[str, float]:
        return {"restarts": self.restarts}
