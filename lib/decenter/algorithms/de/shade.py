"""SHADE (Tanabe and Fukunaga 2013) and center-based SHADE: Algorithm 3 of Hiba (2020)."""

from dataclasses import dataclass

from ...parts import Center, Crossover, Early, Greedy, Member, Parts, Repair, SuccessMemory, ToPBest
from ...parts.run import Run
from ..evolution import Evolution, held
from ..method import Count, Flag, Rate


@dataclass(kw_only=True)
class SHADE(Evolution):
    """current-to-pbest/1/bin, with F and CR drawn around a memory of those that worked.

    The defaults are Tanabe and Fukunaga's.

    Examples
    --------
    >>> SHADE(memory_size=3).choose_parts().control.memory_F
    array([0.5, 0.5, 0.5])
    """

    population_size: int = 100
    repair: str = "midpoint"
    memory_size: Count = 100

    F, CR, p = held("_run.F"), held("_run.CR"), held("_run.p")
    memory_F, memory_CR = held("parts.control.memory_F"), held("parts.control.memory_CR")
    archive, archived = held("parts.difference.losers"), held("parts.difference.archived")
    updates = held("parts.control.updates")

    def choose_parts(self) -> Parts:
        return Parts(
            control=SuccessMemory(self.memory_size),  # lines 10 to 13, 37 to 43: Eqs. 4.20 to 4.24
            base=Member("current"),
            difference=ToPBest(),  # lines 22, 32 and 36: Eq. 4.25
            crossover=Crossover("bin"),  # SHADE has it, though the thesis does not print it
            repair=Repair(self.repair),
            selection=Greedy(),  # lines 26 to 30
        )


@dataclass(kw_only=True)
class CSHADE(SHADE):
    """Eq. 4.26: for the first `center_fraction` of the run, the base vector is center-based."""

    center_fraction: Rate = 0.1
    with_crossover: Flag = True  # Algorithm 3 adapts CR, but selects the mutant itself

    def choose_parts(self) -> Parts:
        parts = super().choose_parts()
        parts.base = Center(
            portion=Early(self.center_fraction), others=parts.base
        )  # lines 15 to 22
        if not self.with_crossover:
            parts.crossover = _keep_mutants
        return parts


def _keep_mutants(run: Run) -> None:
    """Line 26."""
