"""What is added to the base vector. Equations are those of Hiba (2020)."""

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, Ints, kernel
from ..kernels.random import Stream, integer_below
from .base import Member
from .run import Run

_BEST = Member("best")


class Differences:
    """Eqs. 4.3 to 4.7: `count` times F (x_r1 - x_r2), after F (x_best - x_i) if `to_best`.

    Examples
    --------
    >>> Differences(0, to_best=True)(run := Run.at([[0], [2], [8]]))
    >>> run.trials.ravel()
    array([0., 1., 4.])
    """

    def __init__(self, count: int = 1, to_best: bool = False) -> None:
        self.donors = 2 * checks.whole_number("count", count, 0)
        self.to_best = checks.flag("to_best", to_best)
        self.is_single = count == 1 and not to_best

    def __call__(self, run: Run) -> None:
        if self.to_best:
            add_difference(run.trials, run.F, run.population, _BEST.choose(run), run.members)
        for k in range(0, self.donors, 2):
            donors = run.donors("difference", self.donors)
            add_difference(run.trials, run.F, run.population, donors[k], donors[k + 1])


class ToPBest:
    """Eq. 4.25: F (x_pbest - x_i) + F (x_r1 - x_r2), with x_pbest among the best share `p`.

    With None for `p`, the control sets it. x_r2 may be a beaten parent, of which at most `archive`
    times the population's size are kept. If it `keeps` "trials", it is the trial that won.

    Examples
    --------
    >>> part, run = ToPBest(p=0.1), Run.at([[1], [2], [3]])
    >>> part.tell(run, improved=np.array([2]), values=np.array([5.0, 5.0, 0.0]))
    >>> part.losers[: part.archived]
    array([[3.]])
    """

    def __init__(
        self, p: float | None = None, archive: float = 1.0, keeps: str = "parents"
    ) -> None:
        self.keeps = checks.one_of("keeps", keeps, ("parents", "trials"))
        self.p = p if p is None else checks.fraction("p", p)
        self.archive = checks.number("archive", archive, 0, 100)
        self.losers = self._made = np.empty((0, 0))
        self.archived = self._size = 0

    def start(self, run: Run) -> None:
        """Fit the archive to the population. Its last `run.size` rows are room for new losers."""
        resized = self._size != run.size and self.losers is self._made
        if resized or len(self.losers) < self.archived + run.size:
            kept, room = self.losers[: self.archived].reshape(-1, run.task.dim), run.size
            capacity = round(self.archive * room)
            rows = np.vstack([kept, np.empty((capacity + room, run.task.dim))])
            spare = rows[capacity:]  # as if a population of this size had to fit
            self.archived = archive_losers(run.stream, rows, len(kept), spare, run.members[:0])
            self.losers = self._made = rows[: capacity + room]
            self._size = room

    def __call__(self, run: Run) -> None:
        _add_steps(run.trials, run.F, run.population, self.choose(run), self.losers, 1.0)

    def choose(self, run: Run) -> Ints:
        self.start(run)
        if self.p is not None:
            run.p.fill(self.p)
        return _pick_pbest(run.stream, run.p, run.ranking(), self.archived)

    def tell(self, run: Run, improved: Ints, values: Floats) -> None:
        if self.archive:
            self.start(run)
            rows = run.population if self.keeps == "parents" else run.trials
            self.archived = archive_losers(run.stream, self.losers, self.archived, rows, improved)


@kernel
def add_difference(mutants: Floats, F: Floats, pool: Floats, plus: Ints, minus: Ints) -> None:
    """mutants += F (pool[plus] - pool[minus])"""
    for i in range(len(mutants)):
        head, tail, scale = pool[plus[i]], pool[minus[i]], F[i]
        for j in range(len(head)):
            mutants[i, j] += scale * (head[j] - tail[j])


def add_pbest_differences(
    stream: Stream,
    mutants: Floats,
    F: Floats,
    p: Floats,
    population: Floats,
    ranking: Ints,
    archive: Floats,
    sign: float,
) -> None:
    """Eq. 4.25: mutants += F (x_pbest - x_i) + sign F (x_r1 - x_r2).

    `ranking` has the best member first, and x_r2 may come from the archive.
    """
    donors = _pick_pbest(stream, p, ranking, len(archive))
    _add_steps(mutants, F, population, donors, archive, sign)


@kernel
def _pick_pbest(stream: Stream, p: Floats, ranking: Ints, archived: int) -> Ints:
    """The rows are r1, r2 and pbest. The archive is numbered after the members."""
    size = len(ranking)
    donors = np.empty((3, size), dtype=np.int64)
    for i in range(size):
        elite = min(max(int(p[i] * size + 0.5), 2), size)
        pbest = ranking[integer_below(stream, elite)]
        r1 = r2 = i
        while r1 == i:
            r1 = integer_below(stream, size)
        while r2 in (i, r1):
            r2 = integer_below(stream, size + archived)
        donors[0, i], donors[1, i], donors[2, i] = r1, r2, pbest
    return donors


@kernel
def _add_steps(
    mutants: Floats, F: Floats, population: Floats, donors: Ints, archive: Floats, sign: float
) -> None:
    size = len(population)
    for i in range(size):
        target, head, r2, scale = population[i], population[donors[0, i]], donors[1, i], F[i]
        pbest = population[donors[2, i]]
        tail = population[r2] if r2 < size else archive[r2 - size]
        for j in range(len(target)):
            mutants[i, j] += scale * (pbest[j] - target[j]) + sign * scale * (head[j] - tail[j])


@kernel
def archive_losers(
    stream: Stream, archive: Floats, count: int, population: Floats, losers: Ints
) -> int:
    """Add these members, drop random rows until a population fits again, and return the count.

    The first `count` rows of `archive` are in use.
    """
    for loser in losers:
        for j in range(archive.shape[1]):
            archive[count, j] = population[loser, j]
        count += 1
    while count > len(archive) - len(population):
        dropped = archive[integer_below(stream, count)]
        count -= 1
        for j in range(len(dropped)):
            dropped[j] = archive[count, j]
    return count
