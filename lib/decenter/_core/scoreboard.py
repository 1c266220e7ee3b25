"""What the driver keeps of the values that it sees: the best so far, and its history."""

import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import algorithms
from .._base import checks
from ..algorithms.method import Method, MultiObjective
from ..kernels.compiler import Floats, lean_kernel
from ..parts.pareto import first_front

_COMPETITION_BUDGETS = (120_000, 600_000, 3_000_000)  # where the large-scale competitions report


def checkpoints(max_evals: int) -> list[int]:
    """Where a history is recorded: at 1, 2, 5, 10, 20, ... and at each fortieth of the budget."""
    round_numbers = [lead * 10**power for power in range(19) for lead in (1, 2, 5)]
    fortieths = [max_evals * k // 40 for k in range(1, 41)]
    counts = {*round_numbers, *fortieths, *_COMPETITION_BUDGETS}
    return sorted(count for count in counts if 1 <= count <= max_evals)


class Scoreboard(ABC):
    least: Any  # the least value so far, or that of each objective

    def __init__(self, max_evals: int) -> None:
        self._history: list[tuple[int, Any]] = []
        self.plan(0, max_evals)

    def plan(self, nfev: int, max_evals: int) -> None:
        ahead = [count for count in checkpoints(max_evals) if count > nfev]
        self._checkpoints_left: list[Any] = [math.inf, *ahead[::-1]]  # a stack

    @abstractmethod
    def checked(self, returned: Any, count: int) -> Floats:
        """What a function returned for `count` points, as a new array that `enter` can trust."""

    @abstractmethod
    def enter(self, points: Floats, values: Floats, before: int, cut_off: int) -> None:
        """Take a batch that follows `before` evaluations, and tell the method unless `cut_off`."""

    @abstractmethod
    def best(self) -> tuple[Floats, Any]:
        """`x` and `fun` of the result."""

    def history(self, nfev: int) -> NDArray[Any]:
        now = [(nfev, self.least)] if self._history[-1][0] < nfev else []
        columns = [("nfev", np.int64), ("fun", np.float64, np.shape(self.least))]
        return np.array(self._history + now, dtype=columns)

    def _pass_checkpoints(self, least_before: Any, values: Floats, before: int) -> None:
        while self._checkpoints_left[-1] <= before + len(values):
            checkpoint = self._checkpoints_left.pop()
            least = np.minimum(least_before, values[: checkpoint - before].min(axis=0))
            self._history.append((checkpoint, least))


class BestPoint(Scoreboard):
    def __init__(self, method: Method, max_evals: int, dim: int) -> None:
        super().__init__(max_evals)
        self._method, self._x, self.least = method, np.empty(dim), np.inf

    def checked(self, returned: Any, count: int) -> Floats:
        return one_value_each(returned, count)

    def enter(self, points: Floats, values: Floats, before: int, cut_off: int) -> None:
        least_before = self.least
        self.least = _keep_best(points, values, self._x, least_before, before == 0)
        if self._checkpoints_left[-1] <= before + len(values):  # a call costs, with small batches
            self._pass_checkpoints(least_before, values, before)
        if not cut_off:
            self._method.tell(values)

    def best(self) -> tuple[Floats, float]:
        return self._x.copy(), self.least


class BestFront(Scoreboard):
    """The method keeps the front. The first batch settles the number of objectives."""

    def __init__(self, method: MultiObjective, max_evals: int) -> None:
        super().__init__(max_evals)
        self._method, self.least = method, np.empty(0)

    def checked(self, returned: Any, count: int) -> Floats:
        values = as_array(returned)
        if values.shape == (count,):
            raise ValueError(
                "the function gave one value per point, but this method is for several objectives: "
                f"choose from {', '.join(algorithms.methods(1))}"
            )
        objectives = len(self.least) or max(values.shape[-1] if values.ndim else 0, 2)
        if values.shape != (count, objectives):
            raise ValueError(
                f"expected a row of {len(self.least) or 'several'} values for each of the {count} "
                f"points, got an array of shape {values.shape}"
            )
        return values.copy()

    def enter(self, points: Floats, values: Floats, before: int, cut_off: int) -> None:
        if self._checkpoints_left[-1] > before + len(values):
            _lower_each(self.least, values)
        else:  # as for the first batch
            least_before = self.least if before else np.full(values.shape[1], np.inf)
            self.least = least_before.copy()
            _lower_each(self.least, values)
            self._pass_checkpoints(least_before, values, before)
        if not cut_off:
            self._method.tell(values)

    def best(self) -> tuple[Floats, Floats]:
        points, values = self._method.front()
        kept = first_front(values)
        kept = kept[values[kept, 0] < np.inf]
        return points[kept], values[kept]


def one_value_each(returned: Any, count: int) -> Floats:
    values = as_array(returned)
    if values.shape == (count,):
        return values.flatten()
    several = values.ndim == 2 and len(values) == count
    advice = f": for several objectives, choose from {', '.join(algorithms.methods(2))}"
    raise ValueError(
        f"expected one value for each of the {count} points (rows), "
        f"got an array of shape {values.shape}{advice if several else ''}"
    )


def as_array(returned: Any, name: str = "the function's values") -> Floats:
    """A masked value is a failed one, and an array of one number stands for that number."""
    try:
        values = checks.real_array(name, returned, masked=np.nan)
    except TypeError:
        if not isinstance(returned, list | tuple):
            raise
        values = checks.real_array(name, [as_array(item, name).squeeze() for item in returned])
    if values.ndim < 2:
        return values
    return values.reshape(len(values), *(length for length in values.shape[1:] if length != 1))


@lean_kernel
def _keep_best(points: Floats, values: Floats, best_x: Floats, least: float, first: bool) -> float:
    """Turn NaN into inf, copy a new best point into `best_x`, and give the least value so far."""
    best = 0
    for i in range(len(values)):
        if np.isnan(values[i]):
            values[i] = np.inf
        if values[i] < values[best]:
            best = i
    if values[best] < least or first:
        for j in range(len(best_x)):
            best_x[j] = points[best, j]
        return values[best]
    return least


@lean_kernel
def _lower_each(least: Floats, values: Floats) -> None:
    """Turn each row with a NaN or +inf into a row of inf, and keep each column's least so far."""
    for i in range(len(values)):
        usable = True
        for m in range(len(least)):
            usable &= values[i, m] < np.inf
        for m in range(len(least)):
            values[i, m] = values[i, m] if usable else np.inf
            least[m] = min(least[m], values[i, m])
