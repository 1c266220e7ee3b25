"""Cooperative coevolution by contribution: CBCC-RDG3 (Sun, Li, Ernst and Omidvar 2019).

It finds the groups of variables that interact. Each gets a CMA-ES, whose samples are evaluated
inside the best point so far, and the group that has lately gained most has the next turn.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...kernels.compiler import Floats, Ints
from ...parts.grouping import Grouping, embedded
from ...parts.sampling import sample_box
from ...parts.strategy import Strategy, usual_size
from ..method import Count, Flag, Method, Several, Task
from .progress import center_of, relative_gain

_TURN = 1000  # evaluations
_SIGMA = 0.3  # of each range


@dataclass(kw_only=True)
class CCRDG3(Method):
    """A group closes at `group_limit` variables, and lone ones are packed by `pack_size`.

    It starts at `x0`, or else `from_center` of the box, or else at a uniform point.
    """

    group_limit: Several = 50
    pack_size: Count = 100
    from_center: Flag = True

    takes_constraints = False

    def start(self, task: Task) -> None:
        self.task, self.groups = task, list[Group]()
        self._grouping: Grouping | None = None

    def ask(self) -> Floats:
        task = self.task
        if self._grouping is None:
            self.trials = np.array([center_of(task), task.lower])
            if not self.from_center:
                sample_box(task.stream, task.lower, task.upper, self.trials[:1])
        elif not self._grouping.done:
            self.trials = self._grouping.ask()
        else:
            group = self._due[0]
            self.trials = embedded(self.x, group.variables, group.sample())
        return self.trials

    def tell(self, values: Floats) -> None:
        if self.groups:
            self._learn(values)
            return
        if self._grouping is None:
            task, (self.x, base), self.value = self.task, self.trials, float(values[0])
            middle = center_of(task)
            self._grouping = Grouping(base, values[1], task.upper, middle, self.group_limit)
        else:
            self._grouping.tell(values)
        if self._grouping.done:
            self._divide(self._grouping.groups)

    def _divide(self, found: list[Ints]) -> None:
        lone = np.array([group[0] for group in found if len(group) == 1], dtype=int)
        packs = [lone[k : k + self.pack_size] for k in range(0, len(lone), self.pack_size)]
        joint = [group for group in found if len(group) > 1]
        self.groups = [Group(self.task, variables, self.x) for variables in joint + packs]
        self._due, self._left, self._old_values = self.groups.copy(), _TURN, self.value

    def _learn(self, values: Floats) -> None:
        group, order = self._due[0], values.argsort(kind="stable")
        group.update(order)
        if values[order[0]] < self.value:
            self.x, self.value = self.trials[order[0]], float(values[order[0]])
        self._left -= len(values)
        if self._left <= 0:
            gain = relative_gain(self._old_values, self.value)
            group.contribution = (group.contribution + gain) / 2
            most = max(group.contribution for group in self.groups)
            self._due = self._due[1:] or [g for g in self.groups if g.contribution == most]
            self._left, self._old_values = _TURN, self.value

    def records(self) -> dict[str, float]:
        return {"groups": len(self.groups)}

    def numbers_held(self, dim: int) -> int:
        return 3 * dim * dim + 100 * dim  # all variables may be one group


class Group:
    """A CMA-ES on some variables, scaled to a unit cube. Its samples are clipped to the box."""

    def __init__(self, task: Task, variables: Ints, x: Floats) -> None:
        self.task, self.variables, self.contribution = task, variables, 0.0
        self._lower, self._width = task.lower[variables], (task.upper - task.lower)[variables]
        self._limits = task.floor[variables], task.ceiling[variables]
        self._scale = np.where(self._width > 0, self._width, 1)
        self._begin((x[variables] - self._lower) / self._scale)

    def _begin(self, mean: Floats) -> None:
        self.strategy = Strategy(mean, _SIGMA, usual_size(len(mean)), active=False)

    @np.errstate(over="ignore")
    def sample(self) -> Floats:
        points = self._lower + self._width * self.strategy.sample(self.task.stream)
        self._points = points.clip(*self._limits)
        return self._points

    def update(self, order: Ints) -> None:
        strategy = self.strategy
        strategy.update((self._points[order] - self._lower) / self._scale)
        # The paper has no restart. This one comes only when the arithmetic would break down.
        widest = strategy.sigma * math.sqrt(strategy.covariance[:, 0].max())
        if strategy.collapsed or not 1e-17 < widest < 1e100:
            self._begin(strategy.mean)
