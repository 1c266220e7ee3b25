"""MOJaDE: section 3.3 of Alaraj (2019), or the different algorithm of its Figure 3.4.

dc.minimize(fun, bounds, method="mojade", max_evals=25_000)
dc.minimize(fun, bounds, method="mojade", max_evals=25_000, variant="opposition")
"""

from dataclasses import dataclass

from .._base import checks
from ..kernels.compiler import Floats
from .method import MultiObjective, Task
from .mojade_adaptive import Adaptive
from .mojade_opposition import Opposition


@dataclass(kw_only=True)
class MOJaDE(MultiObjective):
    """The thesis gives no constants. Those of the adaptive variant are JADE's, the others DE's.

    Eq. 3.19 adds the archived, inferior point, while its text wants a step away from it.
    `archive_term="minus"` gives the text's reading.
    """

    variant: str = "adaptive"
    population_size: int = 100
    # Section 3.3
    p: float = 0.05
    c: float = 0.1
    archive_term: str = "plus"
    archive_size: int = 100
    # Figure 3.4
    F: float = 0.5
    CR: float = 0.9

    def __post_init__(self) -> None:
        self.variant = checks.one_of("variant", self.variant, ("adaptive", "opposition"))
        self.population_size = checks.whole_number("population_size", self.population_size, 4)
        self.p, self.c = checks.fraction("p", self.p), checks.number("c", self.c, 0, 1)
        self.archive_term = checks.one_of("archive_term", self.archive_term, ("plus", "minus"))
        self.archive_size = checks.whole_number("archive_size", self.archive_size, 2)
        self.F, self.CR = checks.number("F", self.F, 0, 2), checks.number("CR", self.CR, 0, 1)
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
