"""The one plan of work: which runs some studies want, which a store lacks, and their loading."""

import logging
import math
from collections.abc import Sequence

from .design import MOST_RUNS, Design, Key
from .own_code import UNKNOWN
from .progress import Wait
from .runner import Job, compute, count_runs, missing_jobs
from .runs import Cell, Run
from .store import Store

FIRST_SEED = 1
USUAL_SEEDS = range(FIRST_SEED, FIRST_SEED + MOST_RUNS)


class Plan:
    """The runs that some studies want of a store.

    Run k has the k-th seed in every cell. Methods then start from the same population, which pairs
    their runs, and studies that share a cell share its runs.

    Parameters
    ----------
    studies
        Each wants its own number of runs per cell.
    store
        Where the runs are, and where new ones go.
    seeds
        Those from which each study takes the first.
    full_size
        For each study, the one that it was narrowed from. Its runs tell how long the new ones take.

    Examples
    --------
    >>> from decenter.experiments import open_store
    >>> from decenter.papers import STUDIES
    >>> plan = Plan([STUDIES["jade-10"]], open_store())
    >>> plan.total, plan.missing(), len(plan.load()[5, "JADE"])
    (580, 0, 10)
    """

    def __init__(
        self,
        studies: Sequence[Design],
        store: Store,
        seeds: range = USUAL_SEEDS,
        full_size: Sequence[Design] = (),
    ) -> None:
        self.store = store
        self.wanted: dict[Cell, range] = {}
        self._cells: dict[Key, Cell] = {}
        self._full_size: dict[Cell, Cell] = {}
        self._name = ", ".join(names) if len(names := {s.name for s in studies}) == 1 else ""
        for study in sorted(studies, key=lambda study: study.runs):  # the larger wish comes last
            self._cells |= (cells := study.cells())
            self.wanted |= dict.fromkeys(cells.values(), seeds[: study.runs])
        for study, full in zip(studies, full_size, strict=False):
            if (study.max_evals, study.dim) != (full.max_evals, full.dim):
                cells = full.cells()
                self._full_size |= {c: cells.get(key, c) for key, c in study.cells().items()}
        self.total = sum(map(len, self.wanted.values()))

    def jobs(self) -> list[Job]:
        return missing_jobs(self.wanted, self.store, self._full_size)

    def missing(self) -> int:
        return count_runs(self.jobs())

    def compute(
        self,
        workers: int | None = None,
        minutes: float = math.inf,
        scheduler: str | None = None,
        wait: Wait | None = None,
    ) -> int:
        """Compute and store what is missing. Returns the number of runs."""
        unknown = {label for (_, label), cell in self._cells.items() if UNKNOWN in cell.method}
        unknown |= {
            f for (f, _), cell in self._cells.items() if UNKNOWN in str(cell.problem_options)
        }
        for label in sorted(unknown, key=str):
            logging.getLogger("decenter").warning(
                f"The runs of {label} are computed anew each time, since no edit to it could be "
                "seen: it cannot be pickled, or it does not repeat with the same seed."
            )
        return compute(
            self.jobs(), self.store, workers, minutes, scheduler, wait or Wait(self._name)
        )

    def load(self) -> dict[Key, list[Run]]:
        """By function and label, those of the wanted runs that the store has."""
        stored = self.store.runs_of(self.wanted)
        return {
            key: [stored[cell][seed] for seed in self.wanted[cell] if seed in stored[cell]]
            for key, cell in self._cells.items()
        }
