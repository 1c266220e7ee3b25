"""jSO (Brest, Maučec and Bošković 2017): L-SHADE with schedules for F, CR and p.

The schedules follow the evaluations, as in Brest's code. The paper counts generations for some.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...kernels.arrays import log
from ...kernels.compiler import Floats, Ints
from ...parts import LehmerMemory, Parts, Run, ToPBest
from ...parts.difference import add_difference
from ..method import Several
from .lshade import LSHADE


@dataclass(kw_only=True)
class JSO(LSHADE):
    """The population starts with 25 sqrt(D) ln(D) members, unless `population_size` is given.

    Examples
    --------
    >>> JSO().first_size(dim=10)
    182
    """

    memory_size: Several = 5

    def choose_parts(self) -> Parts:
        parts = super().choose_parts()
        parts.control = ScheduledMemory(self.memory_size)
        parts.difference = WeightedToPBest(archive=1.0, keeps=self.archive_keeps)
        return parts

    def first_size(self, dim: int) -> int:
        dim = max(dim, 2)  # ln(1) would leave nobody
        return round(25 * math.sqrt(dim) * float(log(np.array(dim))))


class ScheduledMemory(LehmerMemory):
    """A slot moves half way to the new means, and the last stays at 0.9. It also sets `p`."""

    def __init__(self, size: int) -> None:
        super().__init__(size)
        self.memory_F[:], self.memory_CR[:] = 0.3, 0.8

    def __call__(self, run: Run) -> None:
        self.memory_F[-1] = self.memory_CR[-1] = 0.9
        super().__call__(run)
        t = run.progress
        np.maximum(run.CR, 0.7 if t < 0.25 else 0.6 if t < 0.5 else 0.0, out=run.CR)
        np.minimum(run.F, 0.7 if t < 0.6 else 1.0, out=run.F)
        run.p.fill(0.25 * (1 - t / 2))

    def _entry(self, run: Run, improved: Ints, weights: Floats) -> tuple[float, float]:
        (F, CR), slot = super()._entry(run, improved, weights), self.updates % len(self.memory_F)
        return (F + self.memory_F[slot]) / 2, (CR + self.memory_CR[slot]) / 2


class WeightedToPBest(ToPBest):
    """current-to-pBest-w/1: Fw (x_pbest - x_i) + F (x_r1 - x_r2), where Fw / F grows."""

    def __call__(self, run: Run) -> None:
        (r1, r2, pbest), t = self.choose(run), run.progress
        while t < 0.5 and (itself := pbest == run.members).any():
            pbest[itself] = self.choose(run)[2, itself]
        Fw = run.F * (0.7 if t < 0.2 else 0.8 if t < 0.4 else 1.2)
        pool = np.concatenate([run.population, self.losers[: self.archived]])
        add_difference(run.trials, Fw, pool, pbest, run.members)
        add_difference(run.trials, run.F, pool, r1, r2)
