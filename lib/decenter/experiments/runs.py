"""What names a run, what is kept of it, and how it is computed."""

import hashlib
import json
import time
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from typing import Any

from .._core.driver import Optimizer
from .._core.indicators import igd
from .._core.optimize import minimize, optimizer
from ..kernels.compiler import Floats
from ..problems import Problem, problem

# Part of the store's format: another value would change every fingerprint.
_FINGERPRINT_EVALS = 3000
# These have phases that come after a fixed number of generations.
_LONGER_FINGERPRINTS = {"mpcde": 21_000, "moead-dra": 12_000, "moead-pc": 6000}

NAMING = ("method", "settings", "suite", "function", "dim", "problem_options", "max_evals")


@dataclass(frozen=True, eq=False)
class Cell:
    """A method with all its settings, on one problem, with one budget. A seed makes it a run."""

    method: str
    settings: dict[str, Any]
    suite: str
    function: int
    dim: int
    problem_options: dict[str, Any]
    max_evals: int
    code: type | None = None  # of a user's own method. It is never stored.

    def naming(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in NAMING}

    @cached_property
    def _identity(self) -> str:
        return json.dumps(self.naming(), sort_keys=True)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Cell) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __str__(self) -> str:
        return f"{self.method} on {self.suite} f{self.function}"

    @property
    def problem(self) -> Problem:
        return shared_problem(self.suite, self.function, dim=self.dim, **self.problem_options)

    @property
    def true_front(self) -> Floats:
        return _true_front(self.problem)

    @property
    def work(self) -> int:
        """What CPU time roughly follows. An evaluation's fixed cost is that of 200 variables."""
        return (self.dim + 200) * self.max_evals

    def optimizer(self, seed: int, max_evals: int) -> Optimizer:
        method = self.code or self.method
        return optimizer(method, self.problem, max_evals=max_evals, seed=seed, **self.settings)


@dataclass(frozen=True)
class Run:
    """best[k] is the least value among the first nfev[k] evaluations, or that of each objective."""

    cell: Cell
    seed: int
    nfev: list[int]
    best: list[Any]
    optimum: float | None
    cpu_seconds: float
    fingerprint: str
    records: dict[str, float] = field(default_factory=dict)
    front: list[list[float]] = field(default_factory=list)
    igd: float | None = None

    @property
    def error(self) -> float:
        """How far the run ends from the optimum, or from the true front."""
        return self.best[-1] - self.optimum if self.igd is None else self.igd


shared_problem = lru_cache(maxsize=1024)(problem)
_true_front = lru_cache(maxsize=64)(Problem.pareto_front)


def compute_run(cell: Cell, seed: int) -> Run:
    mark = fingerprint(cell)  # first, so that compiling stays out of the CPU time
    start = time.thread_time()  # a worker of a cluster may run several threads
    method = cell.code or cell.method
    result = minimize(
        cell.problem, method=method, max_evals=cell.max_evals, seed=seed, **cell.settings
    )
    seconds = round(time.thread_time() - start, 3)
    nfev, best = result.history["nfev"].tolist(), result.history["fun"].tolist()
    run = Run(cell, seed, nfev, best, cell.problem.optimum, seconds, mark, result.records)
    if cell.problem.n_objectives == 1:
        return run
    return replace(run, front=result.fun.tolist(), igd=igd(result.fun, cell.true_front))


@cache
def fingerprint(cell: Cell) -> str:
    """A digest of every value in a miniature run of the cell.

    Schedules are fractions of the budget, so the miniature goes through all of a method's phases.
    It shows a change in a late phase, which replaying the start of a long run would miss.
    """
    evaluations = min(cell.max_evals, _LONGER_FINGERPRINTS.get(cell.method, _FINGERPRINT_EVALS))
    run, problem = cell.optimizer(seed=0, max_evals=evaluations), cell.problem.with_seed(0)
    digest = hashlib.sha256()
    while not run.done:
        values = problem(run.ask())
        digest.update(values.astype("<f8").tobytes())
        run.tell(values)
    if problem.n_objectives > 1:  # an archive can change the result and no evaluation
        digest.update(run.result().fun.astype("<f8").tobytes())
    return digest.hexdigest()[:16]
