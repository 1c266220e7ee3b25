"""Worker processes that start afresh on every system, and that never outlive their parent."""

import logging
import os
import pickle
import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from typing import Any

import cloudpickle
import loky
import psutil

from .._base import checks


def worker_count(workers: int | None) -> int:
    """None, or SciPy's -1, stands for every core that this process may use."""
    if workers is None or workers == -1:
        return loky.cpu_count()
    return checks.whole_number("workers", workers, 1)


@contextmanager
def process_pool(count: int, prepare: Callable[[], None] | None = None) -> Iterator[Executor]:
    """Each worker first calls `prepare`. Leaving the block kills them, busy or not.

    A job's exception arrives with its message, even if it cannot be pickled.
    """
    pool = _Pool(count, initializer=_start, initargs=(os.getpid(), prepare))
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
        if psutil.WINDOWS:  # where an orphan keeps its parent's number
            with suppress(psutil.NoSuchProcess):
                psutil.Process(parent).wait()
        else:
            while os.getppid() == parent:
                time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    if prepare is not None:
        prepare()


class _Pool(loky.ProcessPoolExecutor):
    def submit(self, job: Callable[..., Any], /, *args: Any, **keywords: Any) -> Future[Any]:
        return super().submit(_run, job, args, keywords)


def _run(job: Callable[..., Any], args: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    try:
        return job(*args, **keywords)
    except Exception as error:
        raise _InWorker(error) from error


class _InWorker(Exception):
    """Unpickles as the closest copy of the exception inside it that has the same message."""

    def __reduce__(self) -> tuple[Any, ...]:
        (error,) = self.args
        state = {name: _or_repr(value) for name, value in vars(error).items()}
        ways: list[tuple[Callable[..., Any], Any]] = [
            (_or_repr, (error,)),
            (_rebuilt, (type(error), error.args, state)),  # it has a constructor of its own
            (_rebuilt, (type(error), (str(error),), state)),  # an argument does not pickle
        ]
        for function, args in ways:
            with suppress(Exception):
                if str(function(*_sent(args))) == str(error):
                    return function, args
        return RuntimeError, (f"{type(error).__name__}: {error}",)


def _sent(value: Any) -> Any:
    return pickle.loads(cloudpickle.dumps(value))


def _or_repr(value: Any) -> Any:
    try:
        _sent(value)
    except Exception:
        return repr(value)
    return value


def _rebuilt(kind: type[Exception], args: tuple[Any, ...], state: dict[str, Any]) -> Exception:
    error = kind.__new__(kind)
    error.args, error.__dict__ = args, state
    return error
