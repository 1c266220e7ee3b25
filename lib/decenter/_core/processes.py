"""Worker processes that start afresh on every system, and that never outlive their parent."""

import logging
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

import loky

from .._base import checks


def worker_count(workers: int | None) -> int:
    """None, or SciPy's -1, stands for every core that this process may use."""
    if workers is None or workers == -1:
        return loky.cpu_count()
    return checks.whole_number("workers", workers, 1)


@contextmanager
def process_pool(count: int, prepare: Callable[[], None] | None = None) -> Iterator[Executor]:
    """Each worker first calls `prepare`. Leaving the block kills them, busy or not."""
    pool = loky.ProcessPoolExecutor(count, initializer=_start, initargs=(os.getpid(), prepare))
    try:
        yield pool
    except loky.BrokenProcessPool as error:
        raise ChildProcessError("a worker process died: it was killed or out of memory") from error
    finally:
        pool.shutdown(kill_workers=True)


def _start(parent: int, prepare: Callable[[], None] | None) -> None:
    """Leave Ctrl-C to the parent, and end when it has ended, even by a kill."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    logging.getLogger("decenter").setLevel(logging.ERROR)  # a notice would tear the progress bar

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    # On Windows a launcher may stand in between, so that the parent cannot be watched this way.
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()
    if prepare is not None:
        prepare()
