"""Points that are evaluated between two generations."""

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats
from .run import Run


class CenterMember:
    """Eq. 5 of Mousavirad and Rahnamayan: the mean of the `n_best` best members.

    Examples
    --------
    >>> CenterMember(n_best=2)(Run.at([[1], [2], [4]], values=[0, 9, 5]))
    array([[2.5]])
    """

    def __init__(self, n_best: int = 3) -> None:
        self.n_best = checks.whole_number("n_best", n_best, 1)

    def __call__(self, run: Run) -> Floats:
        best = run.population[run.ranking()[: self.n_best]]
        return np.clip([sum(best / len(best))], run.task.floor, run.task.ceiling)


def replace_worst(run: Run, points: Floats, values: Floats) -> None:
    """Each point in turn takes the place of the worst member, unless that is better."""
    for point, value in zip(points, values, strict=True):
        worst = run.ranking()[-1]
        if np.all(value <= run.values[worst]):
            run.population[worst], run.values[worst] = point, value
