"""What a study runs: some methods on some problems, with a budget and a number of runs."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

from .._base import checks
from ..algorithms import option_names
from ..problems import Problem
from .own_code import identity, stored_name
from .own_problem import OWN_SUITE, OwnProblem, as_problem
from .runs import Cell, miniature_digest, settings_of, shared_problem

MOST_RUNS = 100_000  # per cell; more is a slip, such as a budget in the wrong place

# For each label of the tables, the keywords of `minimize` that it stands for.
Methods = dict[str, dict[str, Any]]
Key = tuple[Any, str]  # a function's number or label, and a method's label


@dataclass(frozen=True, kw_only=True)
class Design:
    """`dc.Study` explains the fields, and adds the running."""

    name: str = ""
    methods: Any  # once checked, `Methods`
    problems: Any = None
    suite: str = ""
    functions: Any = None
    dim: int | None = None
    problem_options: dict[str, Any] = field(default_factory=dict)
    # Options for certain functions, which go to every method that has them.
    options_by_function: dict[Any, dict[str, Any]] = field(default_factory=dict)
    max_evals: int
    evals_by_function: dict[Any, int] = field(default_factory=dict)  # where it is not `max_evals`
    stated_evals: int | None = None  # the paper's budget, if this study runs only its start
    runs: int
    stated: str | None = None  # for captions, where the paper's protocol is not the one above
    readings: dict[str, Any] = field(default_factory=dict)  # by label, if not the paper's default

    def __post_init__(self) -> None:
        if (self.problems is None) != bool(self.suite and self.functions is not None):
            raise TypeError("a study needs either problems, or a suite and its functions")
        checked = {
            "methods": _as_keywords(self.methods),
            "max_evals": checks.whole_number("max_evals", self.max_evals, 1),
            "runs": checks.whole_number("runs", self.runs, 1, MOST_RUNS),
        }
        if self.problems is not None:
            checked["problems"] = problems = _labelled(self.problems, self.dim)
            checked["functions"] = list(problems) if self.functions is None else self.functions
        vars(self).update(checked)  # it is frozen

    @property
    def papers_evals(self) -> int:
        return self.stated_evals or self.max_evals

    def evals_on(self, function: Any) -> int:
        return self.evals_by_function.get(function, self.max_evals)

    def problem(self, function: Any) -> Any:
        """A `Problem`, or an `OwnProblem`."""
        if self.problems is not None:
            return self.problems[function]
        sized = {} if self.dim is None else {"dim": self.dim}
        return shared_problem(self.suite, function, **self.problem_options | sized)

    def cells(self) -> dict[Key, Cell]:
        """The cell of each function and label. A user's code is named as it is at this moment."""
        cells = {}
        for function in self.functions:
            place = _place(self.problem(function), self.evals_on(function))
            special = self.options_by_function.get(function, {})
            for label, keywords in self.methods.items():
                cells[function, label] = _cell(place, special, **keywords)
        return cells

    def narrowed(
        self, budget: float = 1.0, functions: Sequence[Any] | None = None, runs: int | None = None
    ) -> Self:
        """With at most a fraction of the paper's evaluations, and only those of its functions."""
        budget = checks.fraction("budget", budget)
        return replace(
            self,
            runs=self.runs if runs is None else runs,
            functions=[f for f in self.functions if functions is None or f in functions],
            max_evals=min(self.max_evals, max(round(budget * self.papers_evals), 1)),
            evals_by_function={f: round(budget * n) for f, n in self.evals_by_function.items()},
        )

    def capped(self, evaluations: int) -> Self:
        capped = {f: min(n, evaluations) for f, n in self.evals_by_function.items()}
        return replace(self, max_evals=min(self.max_evals, evaluations), evals_by_function=capped)


def _as_keywords(methods: Any) -> Methods:
    if isinstance(methods, list | tuple):
        labels = [getattr(method, "__name__", method) for method in methods]
        if all(isinstance(label, str) for label in labels) and len(set(labels)) == len(labels):
            methods = dict(zip(labels, methods, strict=True))
    if not isinstance(methods, Mapping) or not methods:
        raise TypeError(f'methods must be a dict such as {{"my label": MyClass}}, got {methods!r}')
    keywords = {
        str(label): dict(given) if isinstance(given, Mapping) else {"method": given}
        for label, given in methods.items()
    }
    for label in keywords:
        if "method" not in keywords[label]:
            raise ValueError(f"the keywords of {label!r} must include 'method'")
    return keywords


def _labelled(problems: Any, dim: int | None) -> dict[Any, Problem | OwnProblem]:
    if not isinstance(problems, Mapping | list | tuple) or not problems:
        raise TypeError(f"problems must be a list or a dict of one or more, got {problems!r}")
    if isinstance(problems, Mapping):
        labelled = {label: as_problem(given, dim) for label, given in problems.items()}
    else:
        listed = [as_problem(given, dim) for given in problems]
        names = [f"{p.suite} f{p.function}" if isinstance(p, Problem) else p.name for p in listed]
        labelled = {
            name if names.count(name) == 1 else f"{name} ({names[: k + 1].count(name)})": problem
            for k, (name, problem) in enumerate(zip(names, listed, strict=True))
        }
    for label, problem in labelled.items():
        if dim not in (None, problem.dim):
            raise ValueError(f"the study has dim={dim}, but {label} has {problem.dim} variables")
    return labelled


def _place(problem: Problem | OwnProblem, max_evals: int) -> Cell:
    """A cell that still lacks its method."""
    if isinstance(problem, Problem):
        return Cell(
            "", {}, problem.suite, problem.function, problem.dim, problem.options, max_evals
        )
    naming = {"name": problem.name, "identity": identity(problem)}
    return Cell("", {}, OWN_SUITE, 0, problem.dim, naming, max_evals, own_problem=problem)


def _cell(place: Cell, special: dict[str, Any], /, method: str | type, **options: Any) -> Cell:
    if not isinstance(method, type):
        if special:
            options |= {name: special[name] for name in option_names(method) if name in special}
        return replace(place, method=method, settings=settings_of(method, **options))
    try:
        json.dumps(options)
    except TypeError as error:
        raise TypeError(
            f"a study stores a method's options, so they must be plain: {error}"
        ) from None
    cell = replace(place, settings=options, code=method)
    return replace(cell, method=stored_name(method, lambda: miniature_digest(cell)))


def require_functions(studies: Sequence[Design], functions: Sequence[int] | None) -> None:
    """Refuse a function that none of the studies has."""
    known = sorted({function for study in studies for function in study.functions})
    for function in functions or ():
        if function not in known:
            whole = known == list(range(known[0], known[-1] + 1))
            choices = f"{known[0]} to {known[-1]}" if whole else ", ".join(map(str, known))
            raise ValueError(f"there is no function {function}, only {choices}")
