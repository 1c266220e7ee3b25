"""Spread jobs over this machine's cores, or over a Dask cluster."""

import math
import sys
import time
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import chain, islice
from operator import length_hint
from typing import TypeVar

from .._core.processes import process_pool, worker_count
from .cluster import connect

Job = TypeVar("Job")
Result = TypeVar("Result")


def run_jobs(
    function: Callable[[Job], Result],
    jobs: Iterable[Job],
    deliver: Callable[[Job, Result], None],
    workers: int | None = None,
    seconds: float = math.inf,
    scheduler: str | None = None,
) -> None:
    """Start the jobs in order, none after `seconds`, and deliver each result as it comes.

    A delivery that Ctrl-C interrupts is made again, so it must be safe to repeat.
    """
    if scheduler is not None and workers is not None:
        raise ValueError(
            "with a scheduler the cluster decides the number of workers: give only one"
        )
    count = min(worker_count(workers), length_hint(jobs) or sys.maxsize)
    deadline, later = time.monotonic() + seconds, iter(jobs)
    if (first := next(later, None)) is None:
        return
    waiting = chain([first], later)  # each is taken only when a worker is free for it
    running: dict[Future[Result], Job] = {}

    def keep_busy(submit: Callable[..., Future[Result]], places: Callable[[], int]) -> None:
        try:
            while True:
                free = max(places() - len(running), 0) * (time.monotonic() < deadline)
                for job in islice(waiting, free):
                    running[submit(function, job)] = job
                if not running:
                    return
                # Not for ever, since a cluster may grow meanwhile.
                for future in wait(running, timeout=2, return_when=FIRST_COMPLETED).done:
                    deliver(running[future], future.result())
                    del running[future]
        finally:
            for future, job in running.items():
                if future.done() and not future.cancelled() and not future.exception():
                    deliver(job, future.result())

    if scheduler is None:
        with process_pool(count) as pool:
            keep_busy(pool.submit, lambda: count)
    else:
        with connect(scheduler) as cluster:
            keep_busy(cluster.submit, cluster.places)
