"""Compute the runs that a store lacks."""

import math
import pickle
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby
from statistics import fmean
from typing import Any

from .._core.processes import worker_count
from .own_code import can_travel, pickled
from .progress import Wait
from .runs import Cell, Run, compute_run
from .store import Store
from .workers import run_jobs

# CPU seconds per unit of `Cell.work`, assumed only until a cell has a stored run.
_ASSUMED_PACE = 1e-8
# Runs shorter than about a second go together into one job and one file.
_WORK_PER_JOB = 100_000_000


@dataclass(frozen=True)
class Job:
    cell: Cell
    seeds: list[int]
    expected_ms: int

    def __reduce_ex__(self, protocol: Any) -> Any:
        if not self.cell.is_own:
            return Job, (self.cell, self.seeds, self.expected_ms)
        return _unpickled, (pickled((self.cell, self.seeds, self.expected_ms)),)


def _unpickled(fields: bytes) -> Job:
    return Job(*pickle.loads(fields))


def missing_jobs(
    wanted: dict[Cell, range], store: Store, full_size: dict[Cell, Cell] | None = None
) -> list[Job]:
    """The work left to get these seeds of these cells: one run of every cell before the next.

    A cell that has no run yet takes its pace from its `full_size` form, if that has one.
    """
    jobs, full_size = [], full_size or {}
    known = store.seconds_of([*wanted, *full_size.values()])
    for cell in wanted:
        stored, like = known[cell], full_size.get(cell, cell)
        paces = [seconds / like.work for seconds in known[like].values()] or [_ASSUMED_PACE]
        seconds = fmean(stored.values() or [fmean(paces) * cell.work])
        missing = (seed for seed in wanted[cell] if seed not in stored)
        for _, group in groupby(missing, partial(_batch, cell)):
            seeds = list(group)
            jobs.append(Job(cell, seeds, 1 + round(1000 * seconds * len(seeds))))
    return sorted(jobs, key=lambda job: job.seeds[0])


def _batch(cell: Cell, seed: int) -> int:
    """The same for every runner, so that it can be claimed. A user's code may be slow."""
    return (seed - 1) // (1 if cell.is_own else max(_WORK_PER_JOB // max(cell.work, 1), 1))


def count_runs(jobs: Iterable[Job]) -> int:
    return sum(len(job.seeds) for job in jobs)


def compute(
    jobs: list[Job],
    store: Store,
    workers: int | None = None,
    minutes: float = math.inf,
    scheduler: str | None = None,
    wait: Wait | None = None,
) -> int:
    """Run the jobs and store each as it ends. Returns the number of runs computed."""
    if not jobs:
        return 0
    cells = {job.cell for job in jobs}
    for cell in cells:  # a method may refuse the budget: learn that now
        cell.optimizer(seed=0, max_evals=cell.max_evals)
    store.check_writable()
    stays = {cell for cell in cells if cell.is_own and not can_travel(cell)}
    deadline = time.monotonic() + 60 * minutes
    expected_ms, at_once = sum(job.expected_ms for job in jobs), worker_count(workers)
    bar = (wait or Wait()).shown(count_runs(jobs), expected_ms, min(at_once, len(jobs)))
    with bar as advance, _Progress(store, advance) as progress:
        while jobs and time.monotonic() < deadline:
            for job in progress.claim(job for job in jobs if job.cell in stays):
                progress.keep(job, _compute_job(job))
            sent = progress.claim(job for job in jobs if job.cell not in stays)
            count = workers if scheduler else min(at_once, len(jobs))
            seconds = deadline - time.monotonic()
            run_jobs(_compute_job, sent, progress.keep, count, seconds, scheduler)
            jobs, progress.taken = progress.taken, []
            time.sleep(bool(jobs))  # another runner has them, and may yet be stopped
        return progress.computed


class _Progress(ExitStack):
    """Claims each job, so that two runners on one store share the work, and keeps its runs."""

    def __init__(self, store: Store, advance: Callable[[int, int], None]) -> None:
        super().__init__()
        self.computed, self.taken = 0, list[Job]()
        self._store, self._advance = store, advance
        self._claims: dict[tuple[Cell, int], ExitStack] = {}

    def claim(self, jobs: Iterable[Job]) -> Iterator[Job]:
        for job in jobs:
            claim = self.enter_context(ExitStack())
            if not claim.enter_context(self._store.claim(job.cell, _batch(job.cell, job.seeds[0]))):
                self.taken.append(job)
                continue
            stored = self._store.seconds_of([job.cell])[job.cell]
            left = replace(job, seeds=[seed for seed in job.seeds if seed not in stored])
            self._advance(len(job.seeds) - len(left.seeds), 0 if left.seeds else job.expected_ms)
            if left.seeds:
                self._claims[job.cell, left.seeds[0]] = claim
                yield left
            else:
                claim.close()

    def keep(self, job: Job, runs: list[Run]) -> None:
        self._store.add(runs)
        self._claims[job.cell, job.seeds[0]].close()
        self.computed += len(runs)
        self._advance(len(runs), job.expected_ms)


def compute_here(jobs: list[Job], store: Store) -> None:
    """For jobs so short that starting workers would cost more than they do."""
    for job in jobs:
        store.add(_compute_job(job))


def _compute_job(job: Job) -> list[Run]:
    # A class that came back from a worker would overwrite the user's own with its copy.
    bare = replace(job.cell, code=None, own_problem=None)
    return [replace(compute_run(job.cell, seed), cell=bare) for seed in job.seeds]
