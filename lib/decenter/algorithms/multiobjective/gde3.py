"""GDE3 (Kukkonen and Lampinen 2005) and center-based GDE3: chapter 5 of Hiba (2020)."""

from dataclasses import dataclass
from typing import Literal

from ...kernels.compiler import Floats, Ints
from ...parts import (
    Center,
    Differences,
    Early,
    Fixed,
    Member,
    Pareto,
    Parts,
    Repair,
    Run,
    polynomial,
)
from ...parts.base import SigmaOver
from ...parts.crossover import cross_binomial
from ...parts.run import distinct_donors
from ...parts.sampling import pick_any
from ..evolution import Evolution
from ..method import Flag, MultiObjective, Rate, Scale


@dataclass(kw_only=True)
class GDE3(MultiObjective, Evolution):
    """DE in which a trial and its target both stay if neither is better throughout.

    The thesis prints DE's own mutation, but ran PlatEMO, which differs in three ways: its `base` is
    the target, its donors may coincide, and it adds polynomial mutation. The defaults take the
    first two. Table 5.2 does not fit the third.

    Examples
    --------
    >>> GDE3(base="random").choose_parts().base.which
    'rand'
    """

    population_size: int = 100
    F: Scale = 0.5
    CR: Rate = 1.0
    base: Literal["random", "target"] = "target"
    polynomial_mutation: Flag = False
    distinct_donors: Flag = False

    def choose_parts(self) -> Parts:
        return Parts(
            control=Fixed(self.F, self.CR),
            donors=distinct_donors if self.distinct_donors else _any_donors,
            base=Member("rand" if self.base == "random" else "current"),
            difference=Differences(1),  # Eq. 5.4
            crossover=_cross_if_needed,
            repair=Repair(self.repair),
            selection=Pareto(),  # section 5.2.1
        )

    def _donor_count(self) -> int:
        return max(super()._donor_count(), 3)  # either base takes the same draws

    def ask(self) -> Floats:
        task, trials = self.task, super().ask()
        if self.polynomial_mutation and self.generation > 0:
            ranges = task.upper - task.lower
            polynomial.mutate(task.stream, ranges, task.floor, task.ceiling, trials)
        return trials

    def front(self) -> tuple[Floats, Floats]:
        return self.population, self.values


@dataclass(kw_only=True)
class CGDE3(GDE3):
    """Algorithm 5: for the first `center_fraction` of the run, the base vector is center-based."""

    center_fraction: Rate = 0.1
    sigma_over: SigmaOver = "everyone"

    def choose_parts(self) -> Parts:
        parts = super().choose_parts()
        parts.base = Center(  # lines 7 to 16
            portion=Early(self.center_fraction), others=parts.base, sigma_over=self.sigma_over
        )
        return parts


def _any_donors(run: Run, count: int) -> Ints:
    return pick_any(run.stream, run.size, count)


def _cross_if_needed(run: Run) -> None:
    if run.CR.min() < 1:
        cross_binomial(run.stream, run.CR, run.population, run.trials)
