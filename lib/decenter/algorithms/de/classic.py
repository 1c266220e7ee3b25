"""Differential evolution (Storn and Price 1997), as in section 4.2 of Hiba (2020)."""

from dataclasses import dataclass
from typing import Annotated

from ..._base import checks
from ...parts import Crossover, Differences, Fixed, Greedy, Member, Parts, Repair
from ...parts.crossover import CROSSOVERS
from ..evolution import Evolution
from ..method import Rate, Scale

# name: (base vector, number of random differences)
STRATEGIES = {
    "rand/1": ("rand", 1),  # Eq. 4.3
    "best/1": ("best", 1),  # Eq. 4.4
    "current-to-best/1": ("current", 1),  # Eq. 4.5
    "best/2": ("best", 2),  # Eq. 4.6
    "rand/2": ("rand", 2),  # Eq. 4.7
}


@dataclass(kw_only=True)
class DE(Evolution):
    """A mutant is a base vector plus scaled differences between members.

    Examples
    --------
    >>> DE(strategy="best/2").choose_parts().base.which
    'best'
    """

    F: Scale = 0.5
    CR: Rate = 0.9
    strategy: Annotated[str, checks.one_of, STRATEGIES] = "rand/1"
    crossover: Annotated[str, checks.one_of, CROSSOVERS] = "bin"

    def choose_parts(self) -> Parts:
        base, differences = STRATEGIES[self.strategy]
        return Parts(
            control=Fixed(self.F, self.CR),
            base=Member(base),
            difference=Differences(differences, to_best=base == "current"),
            crossover=Crossover(self.crossover),  # Eqs. 4.8 and 4.9
            repair=Repair(self.repair),
            selection=Greedy(),  # Eq. 4.10
        )
