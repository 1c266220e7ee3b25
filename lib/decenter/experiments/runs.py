"""What names a run, what is kept of it, and how it is computed."""

import hashlib
import json
import math
import time
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from typing import Any

from .._core.driver import Optimizer
from .._core.indicators import igd
from .._core.optimize import minimize, optimizer
from .._core.scoreboard import checkpoints
from ..algorithms import all_settings
from ..kernels.compiler import Floats
from ..problems import problem
from .own_problem import OwnProblem

# Part of the store's format: another value would change every fingerprint.
_FINGERPRINT_EVALS = 3000
# These have phases that come after a fixed number of generations.
_LONGER_FINGERPRINTS = {"mpcde": 21_000, "moead-dra": 12_000, "moead-pc": 6000}

NAMING = ("method", "settings", "suite", "function", "dim", "problem_options", "max_evals")


def settings_of(method: str, **keywords: Any) -> dict[str, Any]:
    """All options of a method, and those keywords of `minimize` that a study lets it have."""
    ending = {name: keywords.pop(name) for name in ("tol", "atol", "polish") if name in keywords}
    return all_settings(method, **keywords) | ending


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
    code: type | None = None  # of a user's own method. Like the next, it is never stored.
    own_problem: OwnProblem | None = None

    def naming(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in NAMING}

    @cached_property
    def _identity(self) -> str:
        return json.dumps(self.naming(), sort_keys=True)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Cell) and self._identity == other._identity

    def __lt__(self, other: "Cell") -> bool:
        return self._identity < other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __str__(self) -> str:
        return f"{self.method} on {self.suite} f{self.function}"

    @property
    def is_own(self) -> bool:
        return self.code is not None or self.own_problem is not None

    @property
    def problem(self) -> Any:
        """A `Problem`, or an `OwnProblem`."""
        return self.own_problem or shared_problem(
            self.suite, self.function, dim=self.dim, **self.problem_options
        )

    @property
    def true_front(self) -> Any:
        return _true_front(self.problem)

    @property
    def work(self) -> int:
        """What CPU time roughly follows. An evaluation's fixed cost is that of 200 variables."""
        return (self.dim + 200) * self.max_evals

    def optimizer(self, seed: int, max_evals: int) -> Optimizer:
        given: dict[str, Any] = self.keywords() | {"max_evals": max_evals, "seed": seed}
        fun, *_ = [given.pop(name, None) for name in ("fun", "args", "vectorized", "polish")]
        return optimizer(given.pop("method"), given.pop("bounds", fun), **given)

    def keywords(self) -> dict[str, Any]:
        """Those of `minimize`, but for the seed."""
        problem = self.own_problem.keywords if self.own_problem else {"fun": self.problem}
        method = {"method": self.code or self.method, "max_evals": self.max_evals}
        return problem | method | self.settings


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
        """How far the run ends from the true front or the optimum. Without one, its final value."""
        if self.has_front:
            return math.nan if self.igd is None else self.igd
        return self.best[-1] - (self.optimum or 0.0)

    @property
    def errors(self) -> list[float]:
        """At each checkpoint, with one objective."""
        return [value - (self.optimum or 0.0) for value in self.best]

    @property
    def has_front(self) -> bool:
        return isinstance(self.best[-1], list)

    def scored(self, true_front: Floats) -> "Run":
        """With its IGD. A run that found no finite point is infinitely far off."""
        return replace(self, igd=igd(self.front, true_front) if self.front else math.inf)


shared_problem = lru_cache(maxsize=1024)(problem)
_true_front = lru_cache(maxsize=64)(lambda problem: problem.pareto_front())


def compute_run(cell: Cell, seed: int) -> Run:
    mark = fingerprint(cell)  # first, so that compiling stays out of the CPU time
    start = time.thread_time()  # a worker of a cluster may run several threads
    result = minimize(**cell.keywords(), seed=seed)
    seconds = round(time.thread_time() - start, 3)
    nfev, best = checkpoints(cell.max_evals), result.history["fun"].tolist()
    best = (best + best[-1:] * len(nfev))[: len(nfev)]  # a run that stops early keeps its value
    run = Run(cell, seed, nfev, best, cell.problem.optimum, seconds, mark, result.records)
    if not run.has_front:
        return run
    run = replace(run, front=result.fun.tolist())
    return run if cell.true_front is None else run.scored(cell.true_front)


def miniature_digest(cell: Cell) -> str:
    """A digest of every value in a miniature run of the cell.

    Schedules are fractions of the budget, so the miniature goes through all of a method's phases.
    It shows a change in a late phase, which replaying the start of a long run would miss.
    """
    if cell.own_problem:  # its evaluations may be dear
        return ""
    evaluations = _LONGER_FINGERPRINTS.get(cell.method, _FINGERPRINT_EVALS)
    first = cell.optimizer(seed=0, max_evals=cell.max_evals).ask()
    evaluations = min(cell.max_evals, max(evaluations, len(first)))
    run, problem = cell.optimizer(seed=0, max_evals=evaluations), cell.problem.with_seed(0)
    digest = hashlib.sha256()
    while not run.done:
        values = problem(run.ask())
        digest.update(values.astype("<f8").tobytes())
        run.tell(values)
    if problem.n_objectives > 1:  # an archive can change the result and no evaluation
        digest.update(run.result().fun.astype("<f8").tobytes())
    return digest.hexdigest()[:16]


fingerprint = cache(miniature_digest)
