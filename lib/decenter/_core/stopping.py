"""What may end a run before its budget does."""

import math
import time
from typing import Any

import numpy as np

from .._base import checks
from ..algorithms.method import Method
from ..kernels.compiler import Floats
from .box import Box
from .feasibility import INFEASIBLE

_FEWEST = 20  # so many values of a method without a population must agree


class Stopping:
    def __init__(self, target: Any, tol: Any, atol: Any, max_time: Any) -> None:
        def checked(name: str, value: Any, least: float) -> float | None:
            return None if value is None else checks.number(name, value, least, math.inf)

        self.target = checked("target", target, -math.inf)
        self.tol, self.atol = checked("tol", tol, 0), checked("atol", atol, 0)
        self.max_time, self.started = checked("max_time", max_time, 0), time.time()
        self.tolerances = [name for name in ("tol", "atol") if getattr(self, name) is not None]
        self.goals = ["target"] * (target is not None) + self.tolerances
        self._recent = np.empty(0)

    @property
    def is_late(self) -> bool:
        return self.max_time is not None and time.time() - self.started >= self.max_time

    def is_reached(self, least: float) -> bool:
        return self.target is not None and least <= self.target and least < INFEASIBLE

    def has_converged(self, method: Method, latest: Floats, box: Box) -> bool:
        """SciPy's rule. Without a population, it is applied to the latest values."""
        if not self.tolerances:
            return False
        self._recent = np.append(self._recent, latest)[-max(len(latest), _FEWEST) :]
        points, values = method.kept() or (None, self._recent)
        if len(values) < (_FEWEST if points is None else 2) or not abs(values).max() < INFEASIBLE:
            return False
        # No relative tolerance is met on the way to a least value of 0. SciPy gets away with it,
        # since its points have the resolution of the box.
        if points is not None and np.all(np.ptp(points, axis=0) <= 2e-16 * (box.upper - box.lower)):
            return True
        mean = math.fsum(values) / len(values)
        deviation = math.sqrt(math.fsum(np.square(values - mean)) / len(values))
        return deviation <= (self.atol or 0) + (self.tol or 0) * abs(mean)
