"""Dynamic center-based DE: Algorithm 4 and section 4.7 of Hiba (2020)."""

from dataclasses import dataclass
from typing import Annotated, Literal

from ..._base import checks
from ...kernels.compiler import Ints
from ...parts import Center, Parts, Run
from ...parts.base import SigmaOver
from ...parts.sampling import pick_donors
from .classic import DE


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

    Line 8 of Algorithm 4 takes the center's three donors from their own portion, and Eq. 4.12 from
    everyone: `center_from`. The thesis leaves `difference_from` and `sigma_over` open. Classical
    members take their donors from everyone, and so does a portion that is too small.
    """

    scheme: Annotated[int, checks.whole_number, 1, 5] = 1
    difference_from: Literal["portion", "everyone"] = "portion"
    center_from: Literal["portion", "everyone"] = "portion"
    sigma_over: SigmaOver = "everyone"

    def choose_parts(self) -> Parts:
        parts = super().choose_parts()  # lines 13 to 15
        parts.donors = self._donors_by_portion  # line 8
        parts.base = Center(  # lines 8 to 12
            portion=self._center_portion, others=parts.base, sigma_over=self.sigma_over
        )
        return parts

    def _center_portion(self, run: Run) -> int:
        """Line 5."""
        return center_portion(self.scheme, run.evaluations, run.task.max_evals, run.size)

    def _donors_by_portion(self, run: Run, count: int) -> Ints:
        of_center = 3 if self.center_from == "portion" else 0
        confined = of_center + (count - 3 if self.difference_from == "portion" else 0)
        donors = pick_donors(run.stream, run.size, count, self._center_portion(run), confined)
        return donors if of_center else donors[::-1].copy()  # the difference takes the first rows
