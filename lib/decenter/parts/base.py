"""Base vectors. Equations are those of Hiba (2020)."""

from typing import Literal, get_args

import numpy as np

from .._base import checks
from ..kernels.compiler import Floats, Ints, kernel
from ..kernels.random import Stream, fill_normal
from .own import checked
from .run import Part, Run
from .size import Early

SigmaOver = Literal["everyone", "portion", "parents"]


class Member:
    """The base is a member: a donor ("rand"), the "best", or the target itself ("current").

    Examples
    --------
    >>> Member("best")(run := Run.at([[1], [2], [3]], values=[9, 0, 5]))
    >>> run.trials.ravel()
    array([2., 2., 2.])
    """

    def __init__(self, which: str = "rand") -> None:
        self.which = checks.one_of("member", which, ("rand", "best", "current"))
        self.donors = int(which == "rand")

    def __call__(self, run: Run) -> None:
        copy_members(run.population, self.choose(run), run.trials)

    def choose(self, run: Run) -> Ints:
        if self.which == "best":
            return np.full(run.size, run.ranking()[0] if run.value_shape else run.values.argmin())
        return run.donors("base", 1)[0] if self.donors else run.members


class Center:
    """Eqs. 4.12 and 4.13: a normal draw around the mean of three "random" or "best" members.

    With "one", the draw is around a single random member: a control that has the noise alone.
    `portion(run)` says how many members, from the first, get such a base. By default all do.
    The rest get that of the part `others`, by default `Member("rand")`.
    Sigma is a sixth of the range of "everyone", of that "portion", or of the "parents": one donor
    per member, so that some members count twice and about a third not at all.

    Examples
    --------
    >>> Center(portion=lambda run: 1, others=Member("current"))(run := Run.at(np.eye(4)))
    >>> (run.trials != run.population).any(axis=1)
    array([ True, False, False, False])
    """

    def __init__(
        self,
        of: str = "random",
        portion: Part | None = None,
        others: Part | None = None,
        sigma_over: str = "everyone",
    ) -> None:
        self.of = checks.one_of("center", of, ("random", "best", "one"))
        self.portion, self.others = checked("size", portion or Early(1)), others or Member()
        self.sigma_over = checks.one_of("sigma_over", sigma_over, get_args(SigmaOver))
        own_donors = 3 if of != "best" else int(sigma_over == "parents")
        self.donors = max(own_donors, getattr(self.others, "donors", 0))
        self._others = checked("base", self.others)

    def __call__(self, run: Run) -> None:
        portion = self.portion(run)
        if portion < run.size:
            self._others(run)
        self._sample(run, portion)

    def choose(self, run: Run) -> Ints:
        """Where `others` is a `Member`: the bases, with -1 for a center, which is in `trials`."""
        portion, members = self.portion(run), np.full(run.size, -1)
        if portion < run.size:
            members[portion:] = self.others.choose(run)[portion:]  # type: ignore[union-attr]
        self._sample(run, portion)
        return members

    def _sample(self, run: Run, portion: int) -> None:
        if portion:
            best = self.of == "best"
            trios = three_best(run.ranking().argsort()) if best else run.donors("base", 3)
            if self.of == "one":
                trios = trios[[0, 0, 0]]
            pool = run.population[:portion] if self.sigma_over == "portion" else run.population
            if self.sigma_over == "parents":
                pool = pool[run.donors("base", 1)[0]]
            sample_centers(run.stream, run.population, trios, run.trials[:portion], pool)


def three_best(values: Floats | Ints) -> Ints:
    """The same trio for every member, as `sample_centers` takes it. Ties go to the first."""
    best = np.argsort(values, kind="stable")[:3]
    return np.repeat(best[:, np.newaxis], len(values), axis=1)


@kernel
def sample_centers(
    stream: Stream, population: Floats, trios: Ints, bases: Floats, pool: Floats | None = None
) -> None:
    """Fill row i of `bases` with a normal draw around the mean of the members trios[:, i]."""
    spanned, dim = population if pool is None else pool, population.shape[1]
    least, most, sigma = np.empty(dim), np.empty(dim), np.empty(dim)
    for j in range(dim):
        least[j] = most[j] = spanned[0, j]
    for i in range(len(spanned)):
        for j in range(dim):
            x, low, high = spanned[i, j], least[j], most[j]
            least[j], most[j] = x if x < low else low, x if x > high else high
    for j in range(dim):
        sigma[j] = (most[j] - least[j]) / 6.0  # three sigmas either way span the members
    for i in range(len(bases)):
        a, b, c = trios[0, i], trios[1, i], trios[2, i]
        fill_normal(stream, bases[i])
        for j in range(dim):
            center = (population[a, j] + population[b, j] + population[c, j]) / 3.0
            bases[i, j] = center + sigma[j] * bases[i, j]  # Eqs. 4.12 and 4.13


@kernel
def copy_members(population: Floats, members: Ints, out: Floats) -> None:
    """out = population[members]"""
    for i in range(len(out)):
        member = population[members[i]]
        for j in range(len(member)):
            out[i, j] = member[j]
