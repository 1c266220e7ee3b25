"""Deb's feasibility rules, as one number per point that a method can compare.

A feasible point keeps its value. An infeasible one gets a huge number that grows with its
violation, so it loses to every feasible point, and beats one that violates more.
"""

from typing import Any

import numpy as np

from ..algorithms.method import Method
from ..kernels.compiler import Floats

EQUALITY_TOLERANCE = 1e-4  # that of the CEC competitions
INFEASIBLE = 1e100  # low enough for a method to square its values
_PER_VIOLATION = 1e130  # so that violations down to 1e-30 still differ
_SHRINKING, _SHARE_WITHIN, _DEADLINE = 0.9, 0.5, 0.5


def shown(values: Any) -> Any:
    """As in SciPy, an infeasible point's value is infinite."""
    return np.where(values < INFEASIBLE, values, np.inf)


def ranked(values: Floats, zero: Floats, negative: Floats, tolerance: Any) -> Floats:
    excess = np.maximum(np.hstack([np.zeros((len(zero), 1)), abs(zero) - tolerance, negative]), 0)
    total = np.minimum(excess, 1e150).cumsum(axis=1)[:, -1]  # a sum in a fixed order
    ranks = np.where(total == 0, shown(values).T, INFEASIBLE + _PER_VIOLATION * total).T
    return np.ascontiguousarray(np.where(np.isnan(ranks), np.inf, ranks))


class Feasibility:
    """Judges a run's points. A population meets equalities by a tolerance that shrinks."""

    def __init__(self) -> None:
        self.maxcv, self._least = np.inf, (np.inf, np.inf)  # of the best point
        self.latest: tuple[Floats, ...] = ()
        self._tolerance: Any = None
        self._outcomes: dict[bytes, Floats] = {}  # of the method's members

    @property
    def is_strict(self) -> bool:
        return self._tolerance is None or bool(np.all(self._tolerance == EQUALITY_TOLERANCE))

    def judge(self, values: Floats, zero: Floats, negative: Floats) -> Floats:
        """The ranks that decide the result."""
        self.latest = values, zero, negative
        ranks = ranked(*self.latest, EQUALITY_TOLERANCE)
        largest = np.hstack([abs(zero), negative]).max(axis=1, initial=0.0)
        first = ranks.reshape(len(ranks), -1)[:, 0]
        best = first.argmin()
        if first[best] < self._least[0] or self._least[1] == np.inf == self._least[0]:
            self._least, self.maxcv = (first[best], 0), float(largest[best])
        return ranks

    def lenient(self, method: Method, points: Floats, ranks: Floats, progress: float) -> Floats:
        """The ranks of the points last judged, for the method. Its members are ranked anew."""
        values, zero, negative = self.latest
        if not zero.size or (self.is_strict and self._tolerance is not None):
            return ranks
        if self._tolerance is None:
            typical = np.median(np.nan_to_num(abs(zero), posinf=0), axis=0)
            self._tolerance = self._first = np.maximum(typical, EQUALITY_TOLERANCE)
        elif (kept := method.kept()) is None:  # its old values could not follow
            self._tolerance = EQUALITY_TOLERANCE
        else:
            self._shrink(*kept, progress)
        self._outcomes.update(zip(map(bytes, points), np.c_[values, zero, negative], strict=True))
        return ranked(values, zero, negative, self._tolerance)

    def _shrink(self, members: Floats, values: Floats, progress: float) -> None:
        keys = {
            index: key for index, key in enumerate(map(bytes, members)) if key in self._outcomes
        }
        self._outcomes = {key: self._outcomes[key] for key in keys.values()}
        left = max(1 - progress / _DEADLINE, 0)
        factor = _SHRINKING if np.mean(values < INFEASIBLE) > _SHARE_WITHIN else 1
        most = np.minimum(self._tolerance * factor, self._first * (left * left * left * left))
        self._tolerance = np.maximum(most, EQUALITY_TOLERANCE)
        if keys:
            rows = np.array([self._outcomes[key] for key in keys.values()])
            own, zero, negative = np.hsplit(rows, [1, 1 + len(self._first)])
            values[list(keys)] = ranked(own[:, 0], zero, negative, self._tolerance)
