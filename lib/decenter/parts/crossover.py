"""Crossover. Equations are those of Hiba (2020)."""

from .._base import checks
from ..kernels.compiler import Floats, inline, kernel
from ..kernels.random import Stream, integer_below, reserve, uniform, uniform_at
from .run import Run


class Crossover:
    """Which variables stay the mutant's: scattered ones ("bin"), or a run ("exp", "segment").

    Examples
    --------
    >>> run = Run.at([[0, 0, 0, 0]] * 3)
    >>> run.trials[:], run.CR[:] = 1, [0, 0, 1]
    >>> Crossover("exp")(run)
    >>> run.trials.sum(axis=1)
    array([1., 1., 4.])
    """

    def __init__(self, kind: str = "bin") -> None:
        self.kind = checks.one_of("crossover", kind, CROSSOVERS)

    def __call__(self, run: Run) -> None:
        CROSSOVERS[self.kind](run.stream, run.CR, run.population, run.trials)


@kernel
def cross_binomial(stream: Stream, CR: Floats, targets: Floats, trials: Floats) -> None:
    """Eq. 4.9. `trials` comes in as the mutants; a variable stays theirs with probability CR."""
    dim = trials.shape[1]
    for i in range(len(trials)):
        forced, block, rate = integer_below(stream, dim), reserve(stream, dim), CR[i]
        forced_value = trials[i, forced]
        for j in range(dim):
            mutated, kept = trials[i, j], targets[i, j]
            trials[i, j] = mutated if uniform_at(block, j) < rate else kept
        trials[i, forced] = forced_value


@kernel
def cross_exponential(stream: Stream, CR: Floats, targets: Floats, trials: Floats) -> None:
    """Eq. 4.8. Only one run of neighbours stays the mutant's. It goes on with probability CR."""
    dim = trials.shape[1]
    for i in range(len(trials)):
        start, length = integer_below(stream, dim), 1
        while length < dim and uniform(stream) < CR[i]:
            length += 1
        _keep_run(targets[i], trials[i], start, start + length)


@kernel
def cross_segment(stream: Stream, CR: Floats, targets: Floats, trials: Floats) -> None:
    """Eq. 4.8 with a length that is uniform from 1 to D, whatever CR is."""
    dim = trials.shape[1]
    for i in range(len(trials)):
        start = integer_below(stream, dim)
        _keep_run(targets[i], trials[i], start, start + 1 + integer_below(stream, dim))


@inline
def _keep_run(target: Floats, trial: Floats, start: int, stop: int) -> None:
    """The run may wrap around."""
    for j in range(len(trial)):
        mutated, kept = trial[j], target[j]
        trial[j] = mutated if ((j >= start) & (j < stop)) | (j < stop - len(trial)) else kept


CROSSOVERS = {"bin": cross_binomial, "exp": cross_exponential, "segment": cross_segment}
