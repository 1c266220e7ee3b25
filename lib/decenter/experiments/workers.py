"""Spread jobs over this machine's cores, or over a Dask cluster."""

import math
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import TypeVar

from .._core.processes import process_pool, worker_count
from .cluster import connect

Job = TypeVar("Job")
Result = TypeVar("Result")


def run_jobs(
    function: Callable[[Job], Result],
    jobs: Sequence[Job],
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
    count = min(worker_count(workers), len(jobs))
    if count == 0:
        return
    deadline = time.monotonic() + seconds
    waiting = deque(jobs)
    running: dict[Future[Result], Job] = {}

    def keep_busy(submit: Callable[..., Future[Result]], places: Callable[[], int]) -> None:
        try:
            while True:
                while waiting and len(running) < places() and time.monotonic() < deadline:
                    job = waiting.popleft()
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
