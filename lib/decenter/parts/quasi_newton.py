"""A local search from values alone: L-BFGS (Nocedal 1980) on finite differences, inside the box."""

import math

import numpy as np

from ..kernels.compiler import Floats, inline, kernel
from .run import Task

_PROBE = 1e-9  # of a variable's range
_BATCH = 128  # probes at a time, so that memory grows only as D
_MEMORY = 100
_TRIES = 12  # along one line


class QuasiNewton:
    """Ask and tell until `done`. `x` and `value` are the best so far.

    Steps are measured in each variable's range. Differences are one-sided until a line brings no
    gain, and central from then on. Two more such lines end the search.
    """

    def __init__(self, task: Task, x: Floats, value: float) -> None:
        self.task, self.x, self.value = task, x.copy(), float(value)
        self.values = [self.value]  # after each line
        self._width = task.upper - task.lower
        self._pairs = np.empty((0, 2, task.dim))  # a step, and how the gradient changed over it
        self._sides, self._step = [1.0], np.zeros(task.dim)
        self._gradient = np.zeros(task.dim)
        self._probed: int = 0
        self._begin_gradient()
        self.done = not math.isfinite(value)

    @np.errstate(all="ignore")
    def ask(self) -> Floats:
        task = self.task
        if self._probed < self._probes.size:
            taken = np.arange(self._probed, min(self._probed + _BATCH, self._probes.size))
            self.points = np.tile(self.x, (len(taken), 1))
            self.points[taken - self._probed, taken % task.dim] = self._probes.flat[taken]
        else:
            point = self._origin + self._length * self._direction * self._width
            self.points = point.clip(task.floor, task.ceiling)[np.newaxis]
        return self.points

    @np.errstate(all="ignore")
    def tell(self, values: Floats) -> None:
        if self._probed == self._probes.size:
            self._follow_line(float(values[0]))
            return
        taken = np.arange(self._probed, self._probed + len(values))
        self._probes.flat[taken] = self.points[
            taken - self._probed, taken % self.task.dim
        ]  # as rounded
        self._values.flat[taken], self._probed = values, self._probed + len(values)
        if self._probed == self._probes.size:
            self._begin_line()

    @np.errstate(all="ignore")
    def _begin_gradient(self) -> None:
        task, x = self.task, self.x
        gap = np.maximum(_PROBE * self._width, 1e-15 * abs(x))
        gap = np.where(x + gap > task.ceiling, -gap, gap)
        self._probes = (x + np.outer(self._sides, gap)).clip(task.floor, task.ceiling)
        self._values, self._probed = np.full((2, task.dim), self.value), 0

    def _begin_line(self) -> None:
        task, x = self.task, self.x
        back = self._probes[1] if len(self._sides) == 2 else x
        gradient = (self._values[0] - self._values[1]) / ((self._probes[0] - back) / self._width)
        gradient[~np.isfinite(gradient)] = 0.0
        change = gradient - self._gradient
        if self._step.any() and np.isfinite(change).all():
            self._pairs = np.concatenate([self._pairs[1 - _MEMORY :], [[self._step, change]]])
        free = np.where(gradient > 0, x > task.floor, x < task.ceiling) & (gradient != 0)
        self._direction, self._slope = _descent(gradient * free, self._pairs * free)
        self._gradient, self._origin, self._length, self._tries = gradient, x, 1.0, 0
        if not -math.inf < self._slope < 0:
            self._slope = 0.0
            self._direction[:] = 0.0
            self._end_line()

    def _follow_line(self, value: float) -> None:
        """The next try is at the foot of the parabola through the line's start and this try."""
        start, length = self.values[-1], self._length
        if better := value < self.value:
            self.x, self.value = self.points[0].copy(), value
        bend = (value - start) / length - self._slope
        stretch = min(max(-self._slope / (2 * bend), 0.1), 10.0) if bend > 0 else 4.0
        self._length *= stretch if better else min(stretch, 0.5)
        self._tries += 1
        settled = 0.9 < stretch < 1.1 if better else self.value < start
        if settled or self._tries == _TRIES:
            self._end_line()

    def _end_line(self) -> None:
        self._step = np.nan_to_num((self.x - self._origin) / self._width)
        if not self.value < self.values[-1] - 1e-14 * abs(self.value):
            if len(self._sides) == 2:
                self.done, self._pairs = not len(self._pairs), self._pairs[:0]
            self._sides = [1.0, -1.0]
            self._step[:] = 0.0
        self.values.append(self.value)
        self._begin_gradient()


@kernel
def _descent(gradient: Floats, pairs: Floats) -> tuple[Floats, float]:
    """The step of the two-loop recursion, and its slope. With no pair, its length is 0.1."""
    step, shares, bends = np.empty(len(gradient)), np.zeros(len(pairs)), np.zeros(len(pairs))
    for j in range(len(step)):
        step[j] = -gradient[j]
    scale = 0.0
    for i in range(len(pairs) - 1, -1, -1):
        s, y = pairs[i, 0], pairs[i, 1]
        bends[i] = _dot(s, y)
        if bends[i] > 0.0:
            scale = max(scale, bends[i] / _dot(y, y))
            shares[i] = _dot(s, step) / bends[i]
            for j in range(len(step)):
                step[j] -= shares[i] * y[j]
    scale = scale if scale else 0.1 / math.sqrt(_dot(step, step))
    for j in range(len(step)):
        step[j] *= scale
    for i in range(len(pairs)):
        if bends[i] > 0.0:
            share = shares[i] - _dot(pairs[i, 1], step) / bends[i]
            for j in range(len(step)):
                step[j] += share * pairs[i, 0, j]
    return step, _dot(gradient, step)


@inline
def _dot(a: Floats, b: Floats) -> float:
    total = 0.0
    for j in range(len(a)):
        total += a[j] * b[j]
    return total
