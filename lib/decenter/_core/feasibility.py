"""Deb's feasibility rules, as one number per point that a method can compare.

A feasible point keeps its value. An infeasible one gets a huge number that grows with its
violation, so it loses to every feasible point, and beats one that violates more.
"""

from typing import Any

import numpy as np

from ..kernels.compiler import Floats

EQUALITY_TOLERANCE = 1e-4  # that of the CEC competitions
INFEASIBLE = 1e100
_PER_VIOLATION = 1e130  # so that violations down to 1e-30 still differ
_SHRINKING = 0.9  # of the tolerance, per batch in which most members are within it
_DEADLINE = 0.5  # the share of the budget by which it is final in any case


def shown(values: Any) -> Any:
    """As in SciPy, an infeasible point's value is infinite."""
    return np.where(values < INFEASIBLE, values, np.inf)


def ranked(values: Floats, zero: Floats, negative: Floats, tolerance: Any) -> Floats:
    """Each point has a row of what must be `zero`, and one of what must not be above zero."""
    excess = np.maximum(np.hstack([np.zeros((len(zero), 1)), abs(zero) - tolerance, negative]), 0)
    total = np.minimum(excess, 1e150).cumsum(axis=1)[:, -1]  # a sum in a fixed order
    ranks = np.where(total == 0, shown(values).T, INFEASIBLE + _PER_VIOLATION * total).T
    return np.ascontiguousarray(np.where(np.isnan(ranks), np.inf, ranks))


class Feasibility:
    """Judges a run's points. A population meets equalities by a tolerance that shrinks."""

    def __init__(self) -> None:
        self.maxcv = self._least = np.nan  # the largest violation, and the rank, of the best point
        self.latest: tuple[Floats, ...] = ()
        self.is_strict = True  # whether the method's latest ranks were by the final tolerance
        self._tolerance: Any = None
        self._outcomes: dict[bytes, Floats] = {}  # of the method's members and its latest batch

    def judge(self, values: Floats, zero: Floats, negative: Floats) -> Floats:
        """The ranks that decide the result."""
        self.latest = values, zero, negative
        ranks = ranked(*self.latest, EQUALITY_TOLERANCE)
        first = ranks.reshape(len(ranks), -1)[:, 0]
        if not first[best := first.argmin()] >= self._least:
            self._least = first[best]
            self.maxcv = float(np.concatenate([[0], abs(zero[best]), negative[best]]).max())
        return ranks

    def lenient(self, kept: Any, points: Floats, ranks: Floats, progress: float) -> Floats:
        """The ranks of the points last judged, for the method. What it has `kept` is ranked anew.

        If it shows none, its old values could not follow a tolerance, so it gets the final one.
        """
        values, zero, negative = self.latest
        if not zero.size or np.all(self._tolerance == EQUALITY_TOLERANCE):
            return ranks
        if self._tolerance is None:  # half of the first points meet each equality
            self._tolerance = self._first = np.median(np.nan_to_num(abs(zero), posinf=0), axis=0)
        tolerance: Any = EQUALITY_TOLERANCE
        if kept is None:
            self._outcomes = {}
        else:
            tolerance = self._tolerance = self._shrunk(kept[1], progress)
            self._rank_anew(*kept)
        self._outcomes.update(zip(map(bytes, points), np.c_[values, zero, negative], strict=True))
        self.is_strict = bool(np.all(tolerance == EQUALITY_TOLERANCE))
        return ranked(values, zero, negative, tolerance)

    def _shrunk(self, values: Floats, progress: float) -> Floats:
        left = max(1 - progress / _DEADLINE, 0)
        factor = _SHRINKING if np.mean(values < INFEASIBLE) > 0.5 else 1
        most = np.minimum(self._tolerance * factor, self._first * (left * left * left * left))
        return np.maximum(most, EQUALITY_TOLERANCE)

    def _rank_anew(self, members: Floats, values: Floats) -> None:
        keys = {row: key for row, key in enumerate(map(bytes, members)) if key in self._outcomes}
        self._outcomes = {key: self._outcomes[key] for key in keys.values()}
        if keys:
            rows = np.array([self._outcomes[key] for key in keys.values()])
            own, zero, negative = np.hsplit(rows, [1, 1 + len(self._first)])
            values[list(keys)] = ranked(own[:, 0], zero, negative, self._tolerance)
