"""MTS-LS1 (Tseng and Chen 2008): a local search that moves one variable at a time.

The order of the variables is that of Molina's SHADE-ILS.
"""

import numpy as np

from ..kernels.compiler import Floats
from ..kernels.random import fill_uniform
from .run import Task

_LARGEST = 1e308


class CoordinateSearch:
    """Ask and tell for as long as you like. `x` and `value` are the best so far.

    It halves its `steps` in place, so that a later search can go on with them.
    """

    done = False

    def __init__(self, task: Task, x: Floats, value: float, steps: Floats) -> None:
        self.task, self.value, self.steps = task, float(value), steps
        self._point, self._gains = x[np.newaxis].copy(), np.zeros(task.dim)
        fill_uniform(task.stream, keys := np.empty(task.dim))
        self._order, self._place = keys.argsort(kind="stable"), 0
        self._sweeping, self._forwards = True, False

    @property
    def x(self) -> Floats:
        return self._point[0]

    def ask(self) -> Floats:
        j = self._variable = self._order.item(self._place)
        self._old, step = self._point.item(j), self.steps.item(j)
        new = self._old + step / 2 if self._forwards else self._old - step
        self._point[0, j] = min(max(new, self.task.floor.item(j)), self.task.ceiling.item(j))
        return self._point

    def tell(self, values: Floats) -> None:
        j, value, gain = self._variable, values.item(), 0.0
        if value < self.value:
            self.value, gain = value, min(self.value - value, _LARGEST)
        else:
            self._point[0, j] = self._old
            if value > self.value and not self._forwards:
                self._forwards = True
                return
            self.steps[j] /= 2
        self._gains[j], self._forwards = gain, False
        self._move_on(gain)

    def _move_on(self, gain: float) -> None:
        """One sweep in random order. Then by decreasing gain, staying with a variable that pays."""
        following = (self._place + 1) % len(self._order)
        if self._sweeping or not gain:
            self._place, sort = following, self._sweeping and not following
            self._sweeping &= not sort
        else:
            sort = gain < self._gains[self._order[following]]
        if sort:  # from the old order, which is nearly right and so is quick to mend
            self._order = self._order[(-self._gains[self._order]).argsort(kind="stable")]
