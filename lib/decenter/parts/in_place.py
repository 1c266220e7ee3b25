"""DE/rand/1/bin in which a winning trial takes its target's place at once.

A later trial may then have the winner as a donor. Trials that need no undecided member can still be
evaluated together, so a generation falls into a few batches. Each trial has the same donors as it
would one by one.
"""

import numpy as np

from ..kernels.compiler import Floats, Ints, kernel
from ..kernels.random import Stream
from .base import copy_members
from .crossover import cross_binomial
from .difference import add_difference


def batches(donors: Ints, count: int) -> list[tuple[int, int]]:
    """The (start, stop) of each batch of the first `count` members, the first batch last."""
    edges = _edges(donors, count).tolist()
    return list(zip(edges[-2::-1], edges[:0:-1], strict=True))


@kernel
def _edges(donors: Ints, count: int) -> Ints:
    edges, last = np.zeros(count + 1, dtype=np.int64), 0
    for i in range(count):
        for k in range(len(donors)):
            if edges[last] <= donors[k, i] < i:
                last += 1
                edges[last] = i
    edges[last + 1] = count
    return edges[: last + 2]


@kernel
def breed_batch(
    stream: Stream,
    F: float,
    CR: float,
    population: Floats,
    donors: Ints,
    start: int,
    trials: Floats,
) -> None:
    """Fill `trials` for the members from `start` on. The last row of donors has the bases."""
    stop = start + len(trials)
    plus, minus, bases = donors[0, start:stop], donors[1, start:stop], donors[2, start:stop]
    copy_members(population, bases, trials)
    add_difference(trials, np.full(len(trials), F), population, plus, minus)
    cross_binomial(stream, np.full(len(trials), CR), population[start:stop], trials)
