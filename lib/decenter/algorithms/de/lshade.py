"""L-SHADE (Tanabe and Fukunaga 2014): SHADE with a population that shrinks."""

from dataclasses import dataclass
from typing import Literal

from ...parts import Crossover, Greedy, LehmerMemory, LinearSize, Member, Parts, Repair, ToPBest
from ..evolution import Evolution
from ..method import Count, Method, Task

FINAL_SIZE = 4


@dataclass(kw_only=True)
class LSHADE(Evolution):
    """The population starts with 18 members per variable, unless `population_size` is given.

    As in Tanabe's code, a slot whose CR has become 0 can recover. In the paper it cannot.

    Examples
    --------
    >>> LSHADE().first_size(dim=10), LSHADE().choose_parts().size.final
    (180, 4)
    """

    population_size: int | None = None  # type: ignore[assignment]
    repair: str = "midpoint"
    memory_size: Count = 6
    archive_keeps: Literal["parents", "trials"] = "parents"

    def __post_init__(self) -> None:
        (Method if self.population_size is None else Evolution).__post_init__(self)

    def choose_parts(self) -> Parts:
        return Parts(
            control=LehmerMemory(self.memory_size),
            base=Member("current"),
            difference=ToPBest(p=0.11, archive=2.6, keeps=self.archive_keeps),
            crossover=Crossover("bin"),
            repair=Repair(self.repair),
            selection=Greedy(),
            size=LinearSize(FINAL_SIZE),
        )

    def first_size(self, dim: int) -> int:
        return 18 * dim

    def start(self, task: Task) -> None:
        affordable = max(min(self.first_size(task.dim), task.max_evals), FINAL_SIZE)
        self.population_size = self.population_size or affordable
        super().start(task)

    def numbers_held(self, dim: int) -> int:
        return 12 * (self.population_size or self.first_size(dim)) * (dim + 4)
