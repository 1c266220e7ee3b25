"""`auto` on many variables: find the groups that interact, and give each the search that suits it.

All parts work inside the best point so far. The turn goes to the one with most to gain.
"""

import math
from dataclasses import replace

import numpy as np

from ...kernels.arrays import exp
from ...kernels.compiler import Floats, Ints
from ...kernels.random import fill_uniform
from ...parts.grouping import Grouping, embedded
from ..baselines.cma_es import CMAES
from ..method import Task
from .progress import center_of

_LARGE_GROUP = 200  # with more variables, its covariance is diagonal
_TANGLED = 0.9  # with this share of the variables in one group, there is nothing to divide
_BLOCK = 10  # so many newcomers at once are a block of their own. Fewer are links of a chain.
_FAINT, _SHARPER = 1e-8, 1e-4  # of the value: see `Divided._divide`
# A lone variable tries a ladder of four lengths each way, near and then far.
_RUNGS, _SIDES = np.arange(16) // 2 % 4, np.resize([1.0, -1.0], 16)


class Divided:
    """`auto` keeps `x` and `rival` at the best point and its value."""

    restarts = 0

    def __init__(self, task: Task) -> None:
        self.task, self.x, self.rival, self.is_tangled = task, task.lower, math.inf, False
        self._parts: dict[bytes, Group | Lone] = {}
        self._grouping: HeaviestFirst | None = None
        self._regroup_below = -1.0

    def ask(self) -> Floats:
        if self._grouping is None and (not self._parts or abs(self.rival) < self._regroup_below):
            self._grouping = HeaviestFirst(self.task, self.x, self.rival)
        return self._grouping.ask() if self._grouping else self._part.ask(self.x, self.rival)

    def tell(self, values: Floats) -> None:
        if self._grouping is None:
            self._part.spent += len(values)
            if self._part.tell(values):
                self._choose()
            return
        self._grouping.tell(values)
        if self._grouping.done:
            self._divide(self._grouping)

    def _divide(self, found: "HeaviestFirst") -> None:
        """Rounding hides faint variables' partners. If so, look again when the value is smaller."""
        size, self._grouping = abs(found.value), None
        self._regroup_below = _SHARPER * size if found.weights.min() < _FAINT * size else -1.0
        self.is_tangled = max(map(len, found.groups)) >= _TANGLED * self.task.dim
        lone = np.array(sorted(group[0] for group in found.groups if len(group) == 1), dtype=int)
        parts: list[Group | Lone] = [Group(self.task, g) for g in found.groups if len(g) > 1]
        parts += [Lone(self.task, lone)] if len(lone) else []
        names = (part.variables.tobytes() for part in parts)
        self._parts = {n: self._parts.get(n, part) for n, part in zip(names, parts, strict=True)}
        self._choose()

    def _choose(self) -> None:
        """Once all have settled, they start again, and share the budget by their scale."""
        parts = self._parts.values()
        if busy := [part for part in parts if part.promise > part.settled * abs(self.rival)]:
            self._part = max(busy, key=lambda part: part.promise)
        else:
            self._part = max(parts, key=lambda part: part.scale / (part.spent + 1))


class HeaviestFirst(Grouping):
    """It first weighs each variable. A heavy group then leaves the tests before it can drown a
    light one, and keeps the variables that they share."""

    def __init__(self, task: Task, x: Floats, value: float) -> None:
        fill_uniform(task.stream, draws := np.empty(task.dim))
        moves = (1 + draws) / 4 * (task.upper - task.lower)  # a short one would test little
        far = x + np.where(x < center_of(task), moves, -moves)
        super().__init__(x, value, far, far, limit=task.dim)
        self.weights = np.empty(0)

    def ask(self) -> Floats:
        if not len(moved := np.arange(len(self.weights), len(self.base))[:100]):
            return super().ask()
        points = np.tile(self.base, (len(moved), 1))
        points[moved - moved[0], moved] = self.own[moved]
        return points

    @np.errstate(all="ignore")
    def tell(self, values: Floats) -> None:
        if len(self.weights) == len(self.base):
            super().tell(values)
            return
        self.weights = np.append(self.weights, np.nan_to_num(abs(values - self.value)))
        if len(self.weights) == len(self.base):
            self.begin((-self.weights).argsort(kind="stable"))

    def _grow(self, found: Ints) -> None:
        is_neighbour = min(len(found), len(self._group)) >= _BLOCK
        super()._grow(found[:0] if is_neighbour else found)


class Group:
    """CMA-ES with restarts. What it may yet gain shows in how far its samples' values differ."""

    settled = 0.0

    def __init__(self, task: Task, variables: Ints) -> None:
        self.variables, self.promise, self.scale, self.spent = variables, math.inf, 0.0, 0
        box = {name: vars(task)[name][variables] for name in ("lower", "upper", "floor", "ceiling")}
        self._cma = CMAES(covariance="full" if len(variables) <= _LARGE_GROUP else "diagonal")
        self._cma.start(replace(task, **box, x0=None, guesses=0))
        self._generations = 0

    def ask(self, x: Floats, value: float) -> Floats:
        self._cma.rival = value if self._cma.restarts else math.inf
        return embedded(x, self.variables, self._cma.ask())

    def tell(self, values: Floats) -> bool:
        """Whether its turn is over."""
        restarts, self._generations = self._cma.restarts, self._generations + 1
        self._cma.tell(values)
        if self._cma.restarts > restarts:
            self.promise = 0.0
            return True
        if self._generations % 20:
            return False
        ordered = np.sort(values[np.isfinite(values)]).tolist() or [0.0]
        self.promise = ordered[len(ordered) // 2] - ordered[0]
        self.scale = self.scale or self.promise
        return True


class Lone:
    """Sweeps over the variables with no partner. Each tries steps near its last, and long jumps."""

    settled = 1e-4  # of the value. Lucky jumps go on for long, and must not hold up the groups.

    def __init__(self, task: Task, variables: Ints) -> None:
        self.task, self.variables = task, variables
        self.promise, self.scale, self.spent = math.inf, 0.0, 0
        self._width = (task.upper - task.lower)[variables]
        self._steps, self._place = np.full(len(variables), 0.1), 0

    def ask(self, x: Floats, value: float) -> Floats:
        if self._place == 0:
            self._plan_sweep(x[self.variables])
        self.value = value
        return embedded(x, self.variables[self._place], self._samples[self._place])

    @np.errstate(over="ignore")
    def _plan_sweep(self, x: Floats) -> None:
        task, own, self._gain = self.task, self.variables, 0.0
        self._steps[self._steps < 1e-16] = 0.1
        fill_uniform(task.stream, draws := np.empty(len(own) * len(_RUNGS)))
        self._lengths = exp(-1.15 * (_RUNGS + draws.reshape(len(own), -1)))  # from 1 to 1/100
        self._lengths[:, : len(_RUNGS) // 2] *= np.minimum(4 * self._steps, 1)[:, np.newaxis]
        moves = (self._lengths * _SIDES).T * self._width
        self._samples = (x + moves).clip(task.floor[own], task.ceiling[own]).T

    def tell(self, values: Floats) -> bool:
        """Whether its turn is over."""
        k, best = self._place, values.argmin()
        if values[best] < self.value:
            self._steps[k] = self._lengths[k, best]
            self._gain += self.value - float(values[best])
        else:
            self._steps[k] /= 30
        self._place = (k + 1) % len(self.variables)
        if self._place == 0:
            self.promise = max(self._gain, self.promise / 100 if self.scale else 0.0)
            self.scale = self.scale or self._gain
        return self._place == 0
