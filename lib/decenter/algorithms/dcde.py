"""Dynamic center-based DE: Algorithm 4 and section 4.7 of Hiba (2020).

dc.minimize(fun, bounds, method="dcde", max_evals=50_000, scheme=3)
"""

from dataclasses import dataclass

from .._base import checks
from ..kernels.compiler import Ints
from .center import sample_centers
from .de import DE
from .operators import pick_donors


def center_portion(scheme: int, evaluations: int, max_evals: int, size: int) -> int:
    """How many of `size` members use the center-based mutation after so many evaluations."""
    # round(progress * NP) and round(progress * NP / 2), with halves going up, in whole numbers.
    of_all = (2 * evaluations * size + max_evals) // (2 * max_evals)
    of_half = (evaluations * size + max_evals) // (2 * max_evals)
    return (
        size - of_all,  # Eqs. 4.27, 4.28: from all to none
        of_all,  # Eq. 4.29: from none to all
        size - (of_half + size // 2),  # Eqs. 4.31, 4.32: from half to none
        of_half + size // 2,  # Eq. 4.33: from half to all
        size - of_half,  # Eqs. 4.35, 4.36: from all to half
    )[scheme - 1]


@dataclass(kw_only=True)
class DCDE(DE):
    """DE in which the first members use the center-based mutation, in a share that changes.

    They take the center's three donors from their own portion (line 8 of Algorithm 4), or from
    everyone once it is too small. The thesis does not say where the donors of their difference come
    from, so `difference_from` offers both readings. Classical members take theirs from everyone.
    """

    scheme: int = 1
    difference_from: str = "portion"

    def __post_init__(self) -> None:
        self.scheme = checks.whole_number("scheme", self.scheme, 1, 5)
        sources = ("portion", "everyone")
        self.difference_from = checks.one_of("difference_from", self.difference_from, sources)
        super().__post_init__()

    def _donor_count(self) -> int:
        return 2 * self._differences + 3

    def _portion(self) -> int:
        task = self.task
        return center_portion(self.scheme, self.evaluations, task.max_evals, self.population_size)

    def _pick_donors(self) -> Ints:
        count = self._donor_count()
        confined = count if self.difference_from == "portion" else 3
        return pick_donors(self.task.stream, self.population_size, count, self._portion(), confined)

    def _set_bases(self, donors: Ints) -> None:
        super()._set_bases(donors)
        centered = self.trials[: self._portion()]
        sample_centers(self.task.stream, self.population, donors[-3:], centered)
