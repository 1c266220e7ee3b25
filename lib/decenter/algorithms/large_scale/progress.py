"""Where the large-scale methods start, and how they measure a turn."""

import math

from ...kernels.compiler import Floats
from ..method import Task


def center_of(task: Task) -> Floats:
    return task.lower / 2 + task.upper / 2


def relative_gain(before: float, after: float) -> float:
    """The papers' (before - after) / before, kept between 0 and 1 for values of any sign."""
    if not after < before:
        return 0.0
    return min((before - after) / abs(before), 1.0) if 0 < abs(before) < math.inf else 1.0
