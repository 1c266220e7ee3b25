"""Which variables interact, from values alone: recursive differential grouping.

Sun, Li, Ernst and Omidvar (2019). Two sets of variables are independent if moving the one changes
the value by the same amount wherever the other stands.
"""

import math

import numpy as np

from ..kernels.compiler import Floats, Ints

_BATCH = 32  # tests at a time


class Grouping:
    """Ask and tell until `done`. `groups` then has every variable once.

    From `base`, whose value is known, the growing group moves to `own`, and the candidates to
    `other`. A group stops growing at `limit` variables, which cuts a chain of overlapping ones.
    """

    def __init__(self, base: Floats, value: float, own: Floats, other: Floats, limit: int) -> None:
        self.base, self.value, self.own, self.other, self.limit = base, value, own, other, limit
        self.groups: list[Ints] = []
        roundings = (math.sqrt(len(base)) + 2) / 2**53
        self._error = roundings / (1 - roundings)  # of a value, relative to its size
        self.begin(np.arange(len(base)))

    def begin(self, left: Ints) -> None:
        """The first of these variables founds the next group."""
        self._group, self._left, self.done = left[:1], left[1:], len(left) < 2
        self._tests, self._found = [self._left], list[int]()
        if len(left) == 1:
            self.groups.append(left)

    def ask(self) -> Floats:
        """The group moved alone, and then each set of candidates without it and with it."""
        tests = self._tests[:_BATCH]
        points = np.tile(self.base, (1 + 2 * len(tests), 1))
        points[::2, self._group] = self.own[self._group]
        for k, candidates in enumerate(tests):
            points[2 * k + 1 : 2 * k + 3, candidates] = self.other[candidates]
        return points

    @np.errstate(all="ignore")
    def tell(self, values: Floats) -> None:
        y1, y2, y3, y4 = self.value, values[0], values[1::2], values[2::2]
        rounding = self._error * (abs(y1) + abs(y2) + abs(y3) + abs(y4))
        independent = (abs((y1 - y2) - (y3 - y4)) <= rounding) & (rounding < np.inf)
        tests, self._tests = self._tests[:_BATCH], self._tests[_BATCH:]
        for k in np.flatnonzero(~independent):
            if len(tests[k]) == 1:
                self._found.append(tests[k][0])
            else:
                self._tests += np.array_split(tests[k], 2)
        if not self._tests:
            self._grow(np.array(self._found, dtype=int))

    def _grow(self, found: Ints) -> None:
        self._group = np.append(self._group, found)
        left = self._left[~np.isin(self._left, found)] if len(found) else self._left
        if len(found) and len(left) and len(self._group) < self.limit:
            self._left, self._tests, self._found = left, [left], []
        else:
            self.groups.append(np.sort(self._group))
            self.begin(left)


def embedded(x: Floats, variables: Ints | int, samples: Floats) -> Floats:
    """A copy of `x` for each sample of these variables."""
    points = np.empty((len(samples), len(x)))
    points[:] = x
    points[:, variables] = samples
    return points
