"""Center-based DE: Algorithm 2 and section 4.5 of Hiba (2020)."""

from dataclasses import dataclass
from typing import Literal

from ...parts import Center, Crossover, Differences, Early, Fixed, Greedy, Member, Parts, Repair
from ..method import Rate
from .classic import DE, STRATEGIES


@dataclass(kw_only=True)
class CDE(DE):
    """DE whose base vector is center-based during the first `center_fraction` of the run.

    With `center="random"` the center is that of three random members (Eqs. 4.14, 4.16, 4.18), so
    best/1 starts as CDE/rand/1 and best/2 as CDE/rand/2. With `center="best"` it is that of the
    three best members (Eqs. 4.15, 4.17), which the thesis calls C3BEST.
    """

    center: Literal["random", "best"] = "random"
    center_fraction: Rate = 0.1

    def choose_parts(self) -> Parts:
        classical, differences = STRATEGIES[self.strategy]
        return Parts(
            control=Fixed(self.F, self.CR),
            base=Center(
                of=self.center,  # lines 8 to 11: Eqs. 4.12 and 4.13
                portion=Early(self.center_fraction),  # line 7
                others=Member(classical),  # line 15
            ),
            difference=Differences(differences, to_best=classical == "current"),  # lines 13 and 15
            crossover=Crossover(self.crossover),  # line 17
            repair=Repair(self.repair),  # the thesis names none
            selection=Greedy(),  # line 18
        )
