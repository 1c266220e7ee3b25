"""Center-based DE: Algorithm 2 and section 4.5 of Hiba (2020).

dc.minimize(fun, bounds, method="cde", max_evals=50_000)
dc.minimize(fun, bounds, method="cde", max_evals=50_000, strategy="best/1", center="best")
"""

from dataclasses import dataclass

from .._base import checks
from ..kernels.compiler import Ints
from .center import in_center_phase, sample_centers, three_best
from .de import DE


@dataclass(kw_only=True)
class CDE(DE):
    """DE whose base vector is center-based during the first `center_fraction` of the run.

    With `center="random"` the center is that of three random members (Eqs. 4.14, 4.16, 4.18), so
    best/1 starts as CDE/rand/1 and best/2 as CDE/rand/2. With `center="best"` it is that of the
    three best members (Eqs. 4.15, 4.17), which the thesis calls C3BEST.
    """

    center: str = "random"
    center_fraction: float = 0.1

    def __post_init__(self) -> None:
        self.center = checks.one_of("center", self.center, ("random", "best"))
        self.center_fraction = checks.number("center_fraction", self.center_fraction, 0, 1)
        super().__post_init__()

    def _donor_count(self) -> int:
        return 2 * self._differences + 3 if self.center == "random" else super()._donor_count()

    def _set_bases(self, donors: Ints) -> None:
        generations = self.task.max_evals / self.population_size
        if in_center_phase(self.generation, generations, self.center_fraction):
            trios = donors[-3:] if self.center == "random" else three_best(self.values)
            sample_centers(self.task.stream, self.population, trios, self.trials)
        else:
            super()._set_bases(donors)
