"""The usual base, difference, crossover and repair in one pass over a row, with the same bits."""
# ruff: noqa: B023  (numba inlines the functions that are defined in the loop)

from typing import Any

import numpy as np

from ..kernels.compiler import Floats, Ints, kernel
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
        run.trials,
    )  # fmt: skip
    if not clips:
        parts.repair(run)


@kernel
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
) -> None:
    """No row is taken as a view, since counting its references costs more than a short row."""
    size, dim = population.shape
    center = np.empty(dim)  # a loop that may read the row which it writes is no vector code
    for i in range(size):
        base, r1, r2, pbest = bases[i], donors[0, i], donors[1, i], donors[-1, i]
        scale, rate, start = F[i], CR[i], integer_below(stream, dim)

        def mutant(j: int) -> float:
            if archive is None:
                step = scale * (population[r1, j] - population[r2, j])
            else:
                tail = population[r2, j] if r2 < size else archive[r2 - size, j]
                step = scale * (population[pbest, j] - population[i, j])
                step += scale * (population[r1, j] - tail)
            return (center[j] if base < 0 else population[base, j]) + step

        def put(j: int, x: float) -> None:
            trials[i, j] = x if floor is None else clipped(x, floor[j], ceiling[j])

        for j in range(dim if base < 0 else 0):
            center[j] = trials[i, j]
        if binomial:
            block = reserve(stream, dim)
            for j in range(dim):
                mutated, kept = mutant(j), population[i, j]
                put(j, mutated if (uniform_at(block, j) < rate) | (j == start) else kept)
        else:
            for j in range(dim):
                put(j, population[i, j])
            for k in range(start, start + dim):
                j = k if k < dim else k - dim
                put(j, mutant(j))
                if k == start + dim - 1 or uniform(stream) >= rate:
                    break
