"""A study: some methods on some functions, under one paper's protocol."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from .._base import checks
from ..algorithms import all_settings, option_names
from .naming import stored_name
from .runs import Cell, shared_problem

FIRST_SEED = 1
MOST_RUNS = 100_000  # per cell; more is a slip, such as a budget in the wrong place
NOT_IN_PAPER = "no such study"

# For each label of the tables, the keywords of `minimize` that it stands for.
Methods = dict[str, dict[str, Any]]


@dataclass(frozen=True, kw_only=True)
class Study:
    name: str
    methods: Methods
    suite: str
    functions: Sequence[int]
    problem_options: dict[str, Any] = field(default_factory=dict)
    # Options for certain functions, which go to every method that has them.
    options_by_function: dict[int, dict[str, Any]] = field(default_factory=dict)
    max_evals: int
    evals_by_function: dict[int, int] = field(default_factory=dict)  # where it is not `max_evals`
    stated_evals: int | None = None  # the paper's budget, if this study runs only its start
    runs: int
    stated: str | None = None  # for captions, where the paper's protocol is not the one above

    @property
    def papers_evals(self) -> int:
        return self.stated_evals or self.max_evals

    def evals_on(self, function: int) -> int:
        return self.evals_by_function.get(function, self.max_evals)

    def cells(self) -> dict[tuple[int, str], Cell]:
        """The cell of each function and label."""
        return {
            (function, label): self._cell(function, **keywords)
            for function in self.functions
            for label, keywords in self.methods.items()
        }

    def narrowed(self, budget: float = 1.0, functions: Sequence[int] | None = None) -> "Study":
        """With at most a fraction of the paper's evaluations, and only those of its functions."""
        budget = checks.fraction("budget", budget)
        return replace(
            self,
            functions=[f for f in self.functions if functions is None or f in functions],
            max_evals=min(self.max_evals, round(budget * self.papers_evals)),
            evals_by_function={f: round(budget * n) for f, n in self.evals_by_function.items()},
        )

    def capped(self, evaluations: int) -> "Study":
        capped = {f: min(n, evaluations) for f, n in self.evals_by_function.items()}
        return replace(self, max_evals=min(self.max_evals, evaluations), evals_by_function=capped)

    def _cell(self, function: int, method: str | type, **options: Any) -> Cell:
        problem = shared_problem(self.suite, function, **self.problem_options)
        where = self.suite, function, problem.dim, problem.options, self.evals_on(function)
        if isinstance(method, type):
            return Cell(stored_name(method), _as_stored(options), *where, code=method)
        special = self.options_by_function.get(function, {})
        options |= {name: special[name] for name in option_names(method) if name in special}
        return Cell(method, all_settings(method, **options), *where)


def _as_stored(options: dict[str, Any]) -> dict[str, Any]:
    try:
        json.dumps(options)
    except TypeError as error:
        raise TypeError(
            f"a study stores a method's options, so they must be plain: {error}"
        ) from None
    return options


def require_functions(studies: Sequence[Study], functions: Sequence[int] | None) -> None:
    """Refuse a function that none of the studies has."""
    known = sorted({function for study in studies for function in study.functions})
    for function in functions or ():
        if function not in known:
            whole = known == list(range(known[0], known[-1] + 1))
            choices = f"{known[0]} to {known[-1]}" if whole else ", ".join(map(str, known))
            raise ValueError(f"there is no function {function}, only {choices}")


def wanted_runs(
    studies: Sequence[Study], runs: int | None = None, first_seed: int = FIRST_SEED
) -> dict[Cell, range]:
    """The seeds of each cell: `runs` of them, or as many as its paper has.

    Run k has seed k in every cell. Methods then start from the same population, which pairs their
    runs, and studies that share a cell share its runs.
    """
    if runs is not None:
        runs = checks.whole_number("runs", runs, 1, MOST_RUNS)
    return {
        cell: range(first_seed, first_seed + (runs or study.runs))
        for study in sorted(studies, key=lambda study: study.runs)  # the larger wish comes last
        for cell in study.cells().values()
    }
