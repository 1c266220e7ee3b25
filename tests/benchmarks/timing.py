"""Two sides take turns, and their ratio is the median over the rounds."""

import time
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from scipy.stats import gmean

import decenter as dc

CLOCK = time.process_time
Timed = Callable[[], int]  # does some work, and returns how many points it evaluated


class Race(NamedTuple):
    ours: float  # microseconds per evaluation
    theirs: float
    ratio: float  # how many times faster ours is

    @classmethod
    def of(cls, times: np.ndarray) -> "Race":
        """From a row per round: our time, and theirs."""
        return cls(*np.median(times, axis=0), np.median(times[:, 1] / times[:, 0]))


def pace(work: Timed) -> float:
    start = CLOCK()
    evaluations = work()
    return 1e6 * (CLOCK() - start) / evaluations


def race(ours: Timed, theirs: Timed, rounds: int = 5) -> Race:
    ours(), theirs()  # compile, load and warm up
    return Race.of(np.array([(pace(ours), pace(theirs)) for _ in range(rounds)]))


def mean_of(races: Iterable[Race]) -> Race:
    return Race(*gmean(list(races)))


def batch_of(problem: dc.Problem) -> np.ndarray:
    rng = np.random.default_rng(problem.function)
    return rng.uniform(problem.lower, problem.upper, (50, problem.dim))


def repeated(evaluate: Callable, points: np.ndarray, times: int) -> Timed:
    return lambda: sum(len(evaluate(points)) for _ in range(times))


def whole_run(fun: Callable, bounds: object = None, **options: object) -> Timed:
    return lambda: dc.minimize(fun, bounds, seed=1, **options).nfev
