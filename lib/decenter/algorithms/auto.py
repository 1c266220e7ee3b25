"""Three searches take turns, and the one that holds the best value gets more of them.

Descents are quick where the function is smooth, CMA-ES where it is rough or badly scaled, and a
small SHADE where variables can be improved one at a time. If many variables fall into groups,
a search of those groups takes the place of the last two.
"""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats
from ..kernels.random import fill_uniform
from ..parts.quasi_newton import QuasiNewton
from ..parts.sampling import sample_box
from .baselines.cma_es import CMAES, has_settled
from .de.lshade import FINAL_SIZE, LSHADE
from .de.shade import SHADE
from .large_scale.divided import Divided
from .method import Method, Task, population_of

_DESCENTS, _CMA, _DE, _DIVIDED = range(4)
_SHARES, _SCARCE_SHARES = {_DESCENTS: 2, _CMA: 3, _DE: 2}, {_DESCENTS: 2, _CMA: 3}
_DIVIDED_SHARES = {_DESCENTS: 1, _DIVIDED: 5}
_LEADERS_FACTOR = 3
_TURN = 200  # evaluations per variable, unless the search restarts sooner
_AMPLE = 1500  # evaluations per variable. With fewer, neither DE nor dividing would pay.
_CONSTRAINED_DE = 0.6  # of the budget: enough to meet the final tolerance for equalities
_FULL_COVARIANCE = 100  # up to so many variables


@dataclass(kw_only=True)
class Auto(Method):
    """Constraints leave no slopes to follow. L-SHADE then goes first, and CMA-ES takes over."""

    def start(self, task: Task) -> None:
        self.task, self.value, self._spent = task, math.inf, [0, 0, 0, 0]
        self._descents, self._cma = Descents(task), _cma_es(task.dim)
        self._cma.start(task)
        self._divided = Divided(task)
        self._searches: list[Any] = [self._descents, self._cma, SmallSHADE(task), self._divided]
        self._turn, self._leader, self._left = _DESCENTS, _DESCENTS, _TURN * task.dim
        if task.constrained:
            self._turn, self._left = _DE, max(int(_CONSTRAINED_DE * task.max_evals), FINAL_SIZE)
            self._searches[_DE] = de = LSHADE()
            checks.fits_in_memory(f"auto's L-SHADE at D={task.dim:,}", de.numbers_held(task.dim))
            de.start(replace(task, max_evals=self._left))

    def ask(self) -> Floats:
        self.trials = self._searches[self._turn].ask()
        return self.trials

    def tell(self, values: Floats) -> None:
        search, task = self._searches[self._turn], self.task
        self._spent[self._turn] += len(values)
        self._left -= len(values)
        if task.constrained:
            search.tell(values)
            if self._turn == _DE and self._left <= 0:
                self._cma.begin(search.population[search.values.argmin()], sigma=0.01)
                self._turn = _CMA
            return
        if (least := float(values.min())) < self.value:
            if not self.value - least < 1e-10 * abs(least):  # more than the last digits
                self._leader = self._turn
            self.value, self._descents.x = least, self.trials[values.argmin()].copy()
            self._divided.x, self._divided.rival = self._descents.x, least
        search.rival, restarts = self.value, search.restarts
        search.tell(values)
        in_vain = search is self._divided and search.is_tangled
        if self._left <= 0 or search.restarts > restarts or in_vain:
            shares = self._shares().copy()
            if self._leader in shares:
                shares[self._leader] *= _LEADERS_FACTOR
            self._turn = min(shares, key=lambda k: self._spent[k] / shares[k])
            self._left = _TURN * task.dim

    def _shares(self) -> dict[int, int]:
        task = self.task
        if task.max_evals < _AMPLE * task.dim:
            return _SCARCE_SHARES
        divides = task.dim > _FULL_COVARIANCE and not self._divided.is_tangled
        return _DIVIDED_SHARES if divides else _SHARES

    def kept(self) -> tuple[Floats, Floats] | None:
        """Never a descent's points: they lie so close that `tol` would be met at once."""
        first = self._searches[_DE if self.task.constrained else _DESCENTS]
        return self._cma.kept() or population_of(first)

    def records(self) -> dict[str, float]:
        names = "by descents", "by CMA-ES", "by DE", "by groups"
        return dict(zip(names, self._spent, strict=True))

    def numbers_held(self, dim: int) -> int:
        return _cma_es(dim).numbers_held(dim) + 1000 * dim


def _cma_es(dim: int) -> CMAES:
    return CMAES(covariance="full" if dim <= _FULL_COVARIANCE else "diagonal")


class Descents:
    """Quasi-Newton searches, each from the best of ten copies of `x` with some variables redrawn.

    Most redraw a few, which leads to a neighbouring minimum. The first redraws all.
    """

    def __init__(self, task: Task) -> None:
        self.task, self.x, self.rival, self.restarts = task, task.lower, math.inf, 0
        self._descent: QuasiNewton | None = None

    def ask(self) -> Floats:
        if self._descent is not None:
            return self._descent.ask()
        task, self.trials = self.task, np.empty((10, self.task.dim))
        sample_box(task.stream, task.lower, task.upper, self.trials)
        if self.rival < math.inf:
            fill_uniform(task.stream, draws := np.empty(11))
            u, firsts = draws[0], np.floor(task.dim * draws[1:, np.newaxis])
            stay = (np.arange(task.dim) - firsts) % task.dim >= 1 + task.dim * u * u * u
            np.copyto(self.trials, self.x, where=stay)
        return self.trials

    def tell(self, values: Floats) -> None:
        if self._descent is None:
            self.population, self.values = self.trials, values
            guesses = 0 if self.restarts else self.task.guesses
            best = values[: guesses or None].argmin()
            self._descent = QuasiNewton(self.task, self.trials[best], values[best])
        else:
            self._descent.tell(values)
        last = self._descent.values[-5:]
        hopeless = len(last) == 5 and last[0] - last[-1] < 0.02 * (last[-1] - self.rival)
        if self._descent.done or hopeless:
            self._descent, self.restarts = None, self.restarts + 1


class SmallSHADE:
    """It starts by changing few variables at a time, and again when its members agree."""

    def __init__(self, task: Task) -> None:
        self.task, self.rival, self.restarts = task, math.inf, 0
        self._shade: SHADE | None = None

    def ask(self) -> Floats:
        if self._shade is None:
            self._shade = SHADE(population_size=24, memory_size=5)
            self._shade.start(self.task)
            self._shade.memory_CR[:] = 0.1
        return self._shade.ask()

    def tell(self, values: Floats) -> None:
        assert self._shade is not None
        self._shade.tell(values)
        if has_settled(
            float(self._shade.values.min()), float(self._shade.values.max()), self.rival
        ):
            self._shade, self.restarts = None, self.restarts + 1
