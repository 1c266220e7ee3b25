"""Repairs. Each treats a NaN, which overflow can make, as outside the box."""

from .._base import checks
from ..kernels.compiler import Floats, inline, kernel
from ..kernels.random import Stream, reserve, uniform_at
from .run import Run
from .sampling import between


class Repair:
    """Brings a variable back into the box: by "clip", "redraw", or to the "midpoint".

    Examples
    --------
    >>> run = Run.at([[0], [2], [4]])
    >>> run.trials[:, 0] = [-99, 3, 99]
    >>> Repair("midpoint")(run)
    >>> run.trials.ravel()
    array([-5.,  3.,  7.])
    """

    def __init__(self, kind: str = "clip") -> None:
        self.kind = checks.one_of("repair", kind, REPAIRS)

    def __call__(self, run: Run) -> None:
        REPAIRS[self.kind](run.stream, run.task.floor, run.task.ceiling, run.population, run.trials)


@kernel
def clip(stream: Stream, lower: Floats, upper: Floats, targets: Floats, trials: Floats) -> None:
    """A variable that left the box goes to the bound that it crossed."""
    for i in range(len(trials)):
        for j in range(len(lower)):
            trials[i, j] = clipped(trials[i, j], lower[j], upper[j])


@inline
def clipped(x: float, low: float, high: float) -> float:
    x = x if x >= low else low
    return x if x <= high else high


@kernel
def redraw(stream: Stream, lower: Floats, upper: Floats, targets: Floats, trials: Floats) -> None:
    """A variable that left the box is drawn anew over its whole range."""
    for i in range(len(trials)):
        block = reserve(stream, len(lower))
        for j in range(len(lower)):
            x, low, high = trials[i, j], lower[j], upper[j]
            fresh = between(low, high, uniform_at(block, j))
            trials[i, j] = x if (x >= low) & (x <= high) else fresh


@kernel
def midpoint(stream: Stream, lower: Floats, upper: Floats, targets: Floats, trials: Floats) -> None:
    """A variable that left the box goes halfway from its target to the bound that it crossed."""
    for i in range(len(trials)):
        for j in range(len(lower)):
            x, low, high, target = trials[i, j], lower[j], upper[j], targets[i, j]
            x = x if x >= low else between(low, target, 0.5)
            trials[i, j] = x if x <= high else between(target, high, 0.5)


REPAIRS = {"clip": clip, "redraw": redraw, "midpoint": midpoint}
