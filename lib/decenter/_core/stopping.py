"""What may end a run before its budget does."""

import math
import time
from typing import Any

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats
from .box import Box
from .feasibility import INFEASIBLE

_FEWEST = 20  # so many values of a method without a population must agree
_MESSAGES = {
    "target": "Reached the target of {target:g}.",
    "tol": "The population's values agree within tol={tol:g} and atol={atol:g}.",
    "max_time": "Stopped at max_time={max_time:g} seconds.",
}


class Stopping:
    """The `limits` that a caller has set, and the `reasons` among them that have come true."""

    def __init__(self, **given: Any) -> None:
        self.limits = {
            name: checks.number(name, value, -math.inf if name == "target" else 0, math.inf)
            for name, value in given.items()
            if value is not None
        }
        self.goals = {name: value for name, value in self.limits.items() if name != "max_time"}
        self.reasons: set[str] = set()
        self._started, self._recent = time.time(), np.empty(0)

    @property
    def message(self) -> str:
        reason = next(filter(self.reasons.__contains__, _MESSAGES), "")
        return _MESSAGES.get(reason, "").format_map({"tol": 0, "atol": 0} | self.limits)

    def follow(self, earlier: "Stopping") -> None:
        """Go on from an earlier call with the same goals. The clock starts anew."""
        self.reasons, self._recent = earlier.reasons - {"max_time"}, earlier._recent

    def watch(self, least: float) -> None:
        if "target" in self.limits and least <= self.limits["target"] and least < INFEASIBLE:
            self.reasons.add("target")
        if time.time() - self._started >= self.limits.get("max_time", math.inf):
            self.reasons.add("max_time")

    def watch_spread(self, kept: tuple[Floats, Floats] | None, latest: Floats, box: Box) -> None:
        """SciPy's rule. Without a population, it is applied to the latest values."""
        self._recent = np.append(self._recent, latest)[-max(len(latest), _FEWEST) :]
        points, values = kept or (None, self._recent)
        if len(values) < (2 if kept else _FEWEST) or not abs(values).max() < INFEASIBLE:
            return
        mean = math.fsum(values) / len(values)
        deviation = math.sqrt(math.fsum(np.square(values - mean)) / len(values))
        # No relative tolerance is met on the way to a least value of 0. SciPy gets away with it,
        # since its points have the resolution of the box.
        if deviation <= self.limits.get("atol", 0) + self.limits.get("tol", 0) * abs(mean) or (
            points is not None and np.all(np.ptp(points, axis=0) <= 2e-16 * (box.upper - box.lower))
        ):
            self.reasons.add("tol")
