"""Numbers of members that follow the budget: in the population, or in a portion of it."""

import numpy as np

from .._base import checks
from ..kernels.compiler import Ints
from .pareto import survivors
from .run import Run


class LinearSize:
    """From the first size to the `final` one, in step with the evaluations. The worst leave.

    Examples
    --------
    >>> part, run = LinearSize(final=10), Run.at(np.eye(50))
    >>> part.start(run)
    >>> run.progress, part(run)
    (0.5, 30)
    """

    def __init__(self, final: int = 4) -> None:
        self.final = checks.whole_number("final", final, 1)

    def start(self, run: Run) -> None:
        self.first = run.size
        checks.whole_number("with these parts, the final size", self.final, run.donor_count + 1)

    def __call__(self, run: Run) -> int:
        return int(self.first + (self.final - self.first) * run.progress + 0.5)


class Early:
    """A `portion` for `Center`: everyone during this fraction of the budget, and then nobody.

    Examples
    --------
    >>> run = Run.at(np.eye(5))
    >>> run.progress, Early(0.1)(run), Early(0.01)(run)
    (0.05, 5, 0)
    """

    def __init__(self, fraction: float = 0.1) -> None:
        self.fraction = checks.number("fraction", fraction, 0, 1)

    def __call__(self, run: Run) -> int:
        spent, budget = run.evaluations / run.size, run.task.max_evals / run.size
        return run.size if in_center_phase(spent, budget, self.fraction) else 0


def in_center_phase(generation: float, generations: float, fraction: float) -> bool:
    """Line 7 of Algorithm 2. The slack keeps 0.29 * 100 from falling short of 29."""
    return generation <= fraction * generations + 1e-9


def best_members(run: Run, count: int) -> Ints:
    """In the order that they have."""
    return survivors(run.values, count) if run.value_shape else np.sort(run.ranking()[:count])
