"""JADE (Zhang and Sanderson 2009), as in section 3.2 and Figure 3.2 of Alaraj (2019)."""

from dataclasses import dataclass

from ...parts import AdaptiveMeans, Crossover, Greedy, Member, Parts, Repair, ToPBest
from ..evolution import Evolution, held
from ..method import Flag, Fraction, Rate


@dataclass(kw_only=True)
class JADE(Evolution):
    """current-to-pbest/1/bin: each member steps towards one of the best `p` of the population.

    The thesis gives only ranges for p and c, and no NP. These are Zhang and Sanderson's for D=30.

    Examples
    --------
    >>> JADE(p=0.2).choose_parts().difference.p
    0.2
    """

    population_size: int = 100
    repair: str = "midpoint"
    p: Fraction = 0.05
    c: Rate = 0.1
    archive: Flag = True

    adaptation = held("parts.control")
    losers, archived = held("parts.difference.losers"), held("parts.difference.archived")

    def choose_parts(self) -> Parts:
        return Parts(
            control=AdaptiveMeans(self.c),  # lines 7, 27 and 28: Eqs. 3.9 to 3.13
            base=Member("current"),
            difference=ToPBest(self.p, archive=float(self.archive)),  # lines 8 to 11: Eq. 3.8
            crossover=Crossover("bin"),  # lines 12 to 19
            repair=Repair(self.repair),  # Eq. 3.4
            selection=Greedy(ties_win=False),  # lines 20 to 24: Eq. 3.6
        )
