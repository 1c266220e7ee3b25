"""Call a user's function on a batch of points, here or in worker processes."""

import pickle
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import cloudpickle
import numpy as np

from ..kernels.compiler import Floats
from .processes import process_pool, worker_count

Workers = int | Callable[..., Any] | None  # a number of processes, or something like `map`
_PARTS_PER_WORKER = 4  # so that one slow point does not leave the other workers idle
_MUTABLE = np.ndarray, list
_sent = b""  # in a worker: the pickled function


@dataclass(frozen=True)
class Function:
    fun: Callable[..., Any]
    args: tuple[Any, ...]
    vectorized: bool

    def __call__(self, points: Floats) -> Any:
        own = points.copy()  # the function may change or keep its argument
        fun, args = self.fun, self.args
        if self.vectorized:
            return fun(own, *args)
        # It may also return the same array every time.
        return [y.copy() if isinstance(y := fun(x, *args), _MUTABLE) else y for x in own]


@contextmanager
def spread(function: Any, workers: Workers) -> Iterator[Callable[[Floats], Any]]:
    """The same `Function` or `Constrained`, with the work shared among the workers."""
    if callable(workers):
        yield lambda points: _joined(list(workers(function, np.split(points, len(points)))))
    elif (count := worker_count(workers)) == 1:
        yield function
    else:
        try:
            pickled = cloudpickle.dumps(function)
        except (pickle.PicklingError, TypeError) as error:
            raise TypeError(f"workers need a function and args that pickle: {error}") from error
        with process_pool(count, partial(_receive, pickled)) as pool:
            yield partial(_in_pool, pool, count * (1 if function.vectorized else _PARTS_PER_WORKER))


def _in_pool(pool: Executor, parts: int, points: Floats) -> list[Any]:
    futures = [pool.submit(_call, rows) for rows in np.array_split(points, min(parts, len(points)))]
    for future in as_completed(futures):
        future.result()  # the first failure ends the wait
    return _joined([future.result() for future in futures])


def _joined(parts: list[Any]) -> list[Any]:
    return [value for part in parts for value in (part if np.iterable(part) else [part])]


def _receive(pickled: bytes) -> None:
    global _sent
    _sent = pickled


@cache
def _received() -> Function:
    return pickle.loads(_sent)


def _call(points: Floats) -> Any:
    return _received()(points)
