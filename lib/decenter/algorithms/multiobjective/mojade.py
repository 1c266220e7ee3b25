"""MOJaDE: section 3.3 of Alaraj (2019), or the different algorithm of its Figure 3.4."""

from dataclasses import dataclass
from typing import Annotated, Literal

from ..._base import checks
from ...kernels.compiler import Floats
from ..method import (
    Fraction,
    MultiObjective,
    Rate,
    Scale,
    Task,
)
from .mojade_adaptive import Adaptive
from .mojade_opposition import Opposition


@dataclass(kw_only=True)
class MOJaDE(MultiObjective):
    """The thesis gives no constants. Those of the adaptive variant are JADE's, the others DE's.

    Eq. 3.19 adds the archived, inferior point, while its text wants a step away from it.
    `archive_term="minus"` gives the text's reading. Section 3.3.7 limits the archive of results,
    while section 4.2 scores all non-dominated solutions. `archive_size=None` keeps them all.
    """

    variant: Literal["adaptive", "opposition"] = "adaptive"
    population_size: Annotated[int, checks.whole_number, 4] = 100
    # Section 3.3
    p: Fraction = 0.05
    c: Rate = 0.1
    archive_term: Literal["plus", "minus"] = "plus"
    archive_size: Annotated[int | None, checks.whole_number, 2] = 100
    # Figure 3.4
    F: Scale = 0.5
    CR: Rate = 0.9

    def __post_init__(self) -> None:
        super().__post_init__()
        adaptive = self.variant == "adaptive"
        for option in ("F", "CR") if adaptive else ("p", "c", "archive_term", "archive_size"):
            if getattr(self, option) != getattr(MOJaDE, option):
                raise ValueError(f"{option} has no effect on mojade's {self.variant} variant")

    def start(self, task: Task) -> None:
        self.search: Adaptive | Opposition
        if self.variant == "adaptive":
            sign = -1.0 if self.archive_term == "plus" else 1.0
            self.search = Adaptive(
                task, self.population_size, self.p, self.c, sign, self.archive_size
            )
        else:
            self.search = Opposition(task, self.population_size, self.F, self.CR)

    def ask(self) -> Floats:
        return self.search.ask()

    def tell(self, values: Floats) -> None:
        self.search.tell(values)

    def front(self) -> tuple[Floats, Floats]:
        return self.search.front()
