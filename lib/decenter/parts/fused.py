"""The usual base, difference, crossover and repair in one pass over a row, with the same bits."""

from typing import Any

import numpy as np

from ..kernels.compiler import Floats, Ints, lean_kernel
from ..kernels.random import Stream, integer_below, reserve, uniform, uniform_at
from .base import Center, Member
from .crossover import Crossover
from .difference import Differences, ToPBest
from .repair import Repair, clipped
from .run import Run


def can_fuse(parts: Any) -> bool:
    base, step = parts.base, parts.difference
    return (
        type(base.others if type(base) is Center else base) is Member
        and (type(step) is ToPBest or (type(step) is Differences and step.is_single))
        and (type(parts.crossover) is Crossover and parts.crossover.kind != "segment")
    )


def make_trials(run: Run, parts: Any) -> None:
    step, clips = parts.difference, type(parts.repair) is Repair and parts.repair.kind == "clip"
    if type(step) is ToPBest:  # the order of the draws differs
        bases, donors, archive = parts.base.choose(run), step.choose(run), step.losers
    else:
        donors, bases, archive = run.donors("difference", 2), parts.base.choose(run), None
    _make_trials(
        run.stream, run.F, run.CR, run.population, bases, donors, archive,
        parts.crossover.kind == "bin", run.task.floor if clips else None, run.task.ceiling,
        run.trials, run._spare_row,
    )  # fmt: skip
    if not clips:
        parts.repair(run)


@lean_kernel
def _make_trials(
    stream: Stream,
    F: Floats,
    CR: Floats,
    population: Floats,
    bases: Ints,
    donors: Ints,
    archive: Floats | None,
    binomial: bool,
    floor: Floats | None,
    ceiling: Floats,
    trials: Floats,
    center: Floats,  # work space: a loop that may read the row which it writes is no vector code
) -> None:
    size, dim = population.shape
    for i in range(size):
        target, trial, scale, rate = population[i], trials[i], F[i], CR[i]
        base = center if bases[i] < 0 else population[bases[i]]
        for k in range(dim if bases[i] < 0 else 0):
            center[k] = trial[k]
        plus, pbest, r2 = population[donors[0, i]], population[donors[-1, i]], donors[1, i]
        minus = archive[r2 - size] if archive is not None and r2 >= size else population[r2]
        forced = integer_below(stream, dim)
        block, start, left = reserve(stream, dim if binomial else 0), 0, dim
        if not binomial:  # one run of variables, which all move
            start, left = forced, 1
            while left < dim and uniform(stream) < rate:
                left += 1
            rate = 1.0
            for k in range(dim):
                trial[k] = target[k] if floor is None else clipped(target[k], floor[k], ceiling[k])
        while left:  # twice if the run wraps around
            count = left if start + left < dim else dim - start
            for k in range(count):
                j: Any = np.uint64(start + k)  # spares the test for j < 0
                x, step = target[j], scale * (plus[j] - minus[j])
                if archive is not None:
                    step = scale * (pbest[j] - x) + step
                mutant = base[j] + step
                x = mutant if (uniform_at(block, k) < rate) | (k == forced) else x
                trial[j] = x if floor is None else clipped(x, floor[j], ceiling[j])
            start, left = 0, left - count
