"""A study's runs, as tables to compute with."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import moocore
import numpy as np
import pandas as pd

from .._base import checks
from ..experiments.design import Design, Key
from ..experiments.runs import Run
from .overview import Table, overview
from .statistics import SOLVED, mean

_PREFIXES = {"maf": "MaF", "uf": "UF", "zdt": "ZDT", "dtlz": "DTLZ", "wfg": "WFG"}


class Results:
    """The runs of a study, from `Study.run`. With several objectives, a run's error is its IGD.

    Parameters
    ----------
    paper
        The study as published, or None.
    ours
        The study as it was run here.
    runs
        Those of each function and label, which may be none.

    Examples
    --------
    >>> from decenter import Study
    >>> study = Study(suite="cec2017", functions=[5], dim=10, methods=["jade"], max_evals=100_000,
    ...               runs=10)
    >>> study.run().errors.columns.tolist()  # these runs are shipped, so nothing is computed
    ['function', 'method', 'seed', 'error']
    """

    def __init__(self, paper: Design | None, ours: Design, runs: dict[Key, list[Run]]) -> None:
        self.paper, self.ours = paper or replace(ours, stated=""), ours
        self.functions, self.methods = list(ours.functions), list(ours.methods)
        self.runs = {(f, m): runs[f, m] for f in self.functions for m in self.methods}
        for function in self.functions:
            self._score_without_true_front([(function, method) for method in self.methods])

    def _score_without_true_front(self, keys: list[Key]) -> None:
        """By the best front that all the runs make together."""
        runs = [run for key in keys for run in self.runs[key]]
        if runs and runs[0].has_front and runs[0].igd is None:
            points = np.array([point for run in runs for point in run.front])
            front = moocore.filter_dominated(points) if len(points) else points
            self.runs |= {key: [run.scored(front) for run in self.runs[key]] for key in keys}

    def table(self, reference: str | None = None) -> Table:
        """A row per function and a column per method, tested against `reference` or the first."""
        reference = checks.one_of("reference", reference or self.methods[0], self.methods)
        rows = [
            (self.name(f), self.floor(f), {m: self.errors_of(f, m) for m in self.methods})
            for f in self.functions
        ]
        return overview(rows, reference, self.measure, self.scale())

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table().to_html()

    def name(self, function: Any) -> str:
        prefix = "" if self.ours.problems else _PREFIXES.get(self.ours.suite, "f")
        return f"{prefix}{function}"

    @property
    def measure(self) -> str:
        kinds = {runs[0].has_front for runs in self.runs.values() if runs}
        kinds = kinds or {self.ours.suite in _PREFIXES}
        return " or ".join("IGD" if has_front else "error" for has_front in sorted(kinds))

    def problem(self, function: Any) -> Any:
        return self.ours.problem(function)

    def floor(self, function: Any) -> float:
        """Errors below it are equal. Without an optimum, a small value is no small error."""
        return -math.inf if self.problem(function).optimum is None else SOLVED

    @cached_property
    def curves(self) -> pd.DataFrame:
        """A row per run and checkpoint: function, method, seed, nfev, and the error so far.

        With several objectives there is a row for each `objective`, with its least value so far.
        """
        several = "IGD" in self.measure
        rows = [
            (*key, run.seed, nfev, value - (run.optimum or 0.0), objective)[: 5 + several]
            for key, runs in self.runs.items()
            for run in runs
            for nfev, best in zip(run.nfev, run.best, strict=True)
            for objective, value in enumerate(best if run.has_front else [best], start=1)
        ]
        columns = ["function", "method", "seed", "nfev", "error", "objective"]
        return pd.DataFrame(rows, columns=columns[: 5 + several])

    @cached_property
    def errors(self) -> pd.DataFrame:
        """A row per run: function, method, seed, and the final error."""
        rows = [(*key, run.seed, run.error) for key, runs in self.runs.items() for run in runs]
        return pd.DataFrame(rows, columns=["function", "method", "seed", "error"])

    def only(self, *methods: str) -> "Results":
        chosen = {method: self.ours.methods[method] for method in methods}
        return Results(self.paper, replace(self.ours, methods=chosen), self.runs)

    def beside(self, other: "Results") -> "Results":
        """With the methods of another study on the same functions."""
        methods = self.ours.methods | other.ours.methods
        return Results(self.paper, replace(self.ours, methods=methods), self.runs | other.runs)

    def on(self, functions: Sequence[Any]) -> "Results":
        """On those of the functions that it has. If that is none, on all that it has."""
        chosen = [function for function in functions if function in self.functions]
        return Results(
            self.paper, replace(self.ours, functions=chosen or self.functions), self.runs
        )

    def where_run(self) -> "Results":
        """On the functions where every method has a run."""
        return self.on(self.means().dropna().index.tolist())

    def changed(self, change: Callable[[Run], Run]) -> "Results":
        runs = {key: [change(run) for run in runs] for key, runs in self.runs.items()}
        return Results(self.paper, self.ours, runs)

    def at(self, evaluations: int) -> "Results":
        """As if every run had been stopped at this checkpoint."""

        def stopped(run: Run) -> Run:
            count = bisect_right(run.nfev, evaluations)
            if evaluations not in run.nfev:
                raise ValueError(f"no checkpoint at {evaluations} evaluations, only at {run.nfev}")
            return replace(run, nfev=run.nfev[:count], best=run.best[:count])

        return Results(self.paper, self.ours.capped(evaluations), self.changed(stopped).runs)

    def floored(self, floor: float | Mapping[int, float]) -> "Results":
        """With every error raised to a floor, which may depend on the function."""

        def raised(run: Run) -> Run:
            least = floor[run.cell.function] if isinstance(floor, Mapping) else floor
            errors = np.maximum(np.array(run.best) - (run.optimum or 0.0), least)
            return replace(run, best=errors.tolist(), optimum=0.0)

        return self.changed(raised)

    def errors_of(self, function: Any, method: str) -> pd.Series:
        """The final errors of one cell, by seed."""
        return pd.Series({run.seed: run.error for run in self.runs[function, method]}, dtype=float)

    def means(self) -> pd.DataFrame:
        """The mean final error, with functions as rows and methods as columns. NaN is not run."""
        return self.per_cell(lambda runs: float(mean([run.error for run in runs])))

    def medians(self) -> pd.DataFrame:
        """In the shape of `means`."""
        return self.per_cell(lambda runs: float(np.median([run.error for run in runs])))

    def per_cell(self, statistic: Callable[[list[Run]], float]) -> pd.DataFrame:
        """In the shape of `means`."""
        rows = [
            [statistic(self.runs[f, m]) if self.runs[f, m] else np.nan for m in self.methods]
            for f in self.functions
        ]
        index = pd.Index(self.functions, name="function", tupleize_cols=False)
        return pd.DataFrame(rows, index, self.methods, dtype=float)

    def budget(self) -> str:
        return _span(map(self.ours.evals_on, self.functions or self.paper.functions))

    def scale(self) -> str:
        """For a caption: the dimension, the budget and the runs, beside the paper's."""
        return joint_scale(self)


def _protocol(parts: Sequence[Results]) -> str:
    dims = sorted({part.problem(f).dim for part in parts for f in part.functions}, reverse=True)
    dim = " or ".join(map(str, dims)) if len(dims) <= 2 else _span(dims)
    runs = _span(len(runs) for part in parts for runs in part.runs.values())
    return f"D={dim}, {parts[0].budget()} evaluations, {runs} run{'s' * (runs != '1')} per cell"


def _span(numbers: Iterable[int]) -> str:
    ordered = sorted(numbers)
    return f"{ordered[0]:,}" + (f" to {ordered[-1]:,}" if ordered[0] < ordered[-1] else "")


def joint_scale(*parts: Results) -> str:
    """`Results.scale` for a table that has several budgets or dimensions."""
    papers = [part.paper for part in parts]
    budgets = dict.fromkeys(
        _span([study.stated_evals] if study.stated_evals else map(study.evals_on, study.functions))
        for study in papers
    )
    paper = f"the same D, {' and '.join(budgets)} evaluations, {papers[0].runs} runs"
    by_budget: dict[str, list[Results]] = {}
    for part in parts:
        if part.functions:
            by_budget.setdefault(part.budget(), []).append(part)
    ours = "; ".join(map(_protocol, by_budget.values()))
    if papers[0].stated == "":
        return f"{ours}."
    return f"Ours: {ours or 'none of the chosen functions'}. Paper: {papers[0].stated or paper}."
