"""A study's runs, as tables to compute with."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import moocore
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .._base import checks
from ..experiments.design import Design, Key
from ..experiments.runs import Run
from .indicators import hypervolume, igd_plus
from .overview import Table, overview
from .statistics import SOLVED, floored, mean

if TYPE_CHECKING:  # matplotlib is slow to load, so each plot imports its own module
    from matplotlib.figure import Figure

_PREFIXES = {"maf": "MaF", "uf": "UF", "zdt": "ZDT", "dtlz": "DTLZ", "wfg": "WFG"}
_TARGETS = 10 ** np.linspace(2, -8, 51)  # COCO's
# For `decenter trace`. Each hears of all new results, and with its text of every `scale`.
WATCHERS: list[Callable[[Sequence["Results"], str], None]] = []


class Results:
    """The runs of a study, from `Study.run`. With several objectives, a run's error is its IGD.

    For a paper it has `table`, `plot_convergence`, `plot_boxes`, `plot_ecdf` and `plot_ranks`, for
    fronts `indicators` and `by`, and the exports `to_competition` and `to_ioh`.

    Parameters
    ----------
    paper
        The study as published, or None.
    ours
        The study as it was run here.
    runs
        Those of each function and label, which may be none.
    indicator
        What the runs' fronts are scored by.

    Examples
    --------
    >>> from decenter import Study
    >>> study = Study(suite="cec2017", functions=[5], dim=10, methods=["jade"], max_evals=100_000,
    ...               runs=10)
    >>> study.run().errors.columns.tolist()  # these runs are shipped, so nothing is computed
    ['function', 'method', 'seed', 'error']
    """

    def __init__(
        self, paper: Design | None, ours: Design, runs: dict[Key, list[Run]], indicator: str = "IGD"
    ) -> None:
        self.paper, self.ours = paper or replace(ours, stated=""), ours
        self.functions, self.methods = list(ours.functions), list(ours.methods)
        self.runs = {(f, m): runs[f, m] for f in self.functions for m in self.methods}
        self._indicator = indicator
        for function in self.functions:
            if any(run.has_front and run.igd is None for run in self._runs_on(function)):
                front, keys = self._front(function), [(function, m) for m in self.methods]
                self.runs |= {key: [run.scored(front) for run in self.runs[key]] for key in keys}
        for watcher in WATCHERS:
            watcher([self], "")

    def _runs_on(self, function: Any) -> list[Run]:
        return [run for method in self.methods for run in self.runs[function, method]]

    def _front(self, function: Any) -> Any:
        """The true one, or else the best that all the runs make together."""
        if (front := self.problem(function).pareto_front()) is not None:
            return front
        points = np.array([point for run in self._runs_on(function) for point in run.front])
        return moocore.filter_dominated(points) if len(points) else points

    def table(self, reference: str | None = None) -> Table:
        """A row per function and a column per method, tested against `reference` or the first."""
        reference = checks.one_of("reference", reference or self.methods[0], self.methods)
        rows = [
            (self.name(f), self.floor(f), {m: self.errors_of(f, m) for m in self.methods})
            for f in self.functions
        ]
        return overview(rows, reference, self.measure, self.scale())

    def plot_convergence(self, log_evaluations: bool = False) -> "Figure":
        """A panel per function: the median error so far, in a band between the quartiles."""
        from .plots import convergence

        return convergence(self, log_evaluations=log_evaluations, quartiles=True)

    def plot_boxes(self) -> "Figure":
        """A panel per function: each run's final error, over a box of the quartiles."""
        from .distributions import boxes

        return boxes(self)

    def plot_ecdf(self, targets: ArrayLike = _TARGETS) -> "Figure":
        """`targets_reached` against the evaluations."""
        from .distributions import ecdf

        shares, errors = self.targets_reached(targets), np.ravel(targets)
        title = f"Targets for the error: {len(errors)}, from {max(errors):g} to {min(errors):g}"
        if any(self.problem(function).optimum is None for function in self.functions):
            title += "\nWhere the optimum is unknown, the best run's value stands for it"
        return ecdf(shares, title)

    def plot_ranks(self) -> "Figure":
        """The critical-difference diagram of the mean errors' ranks."""
        from .rankings import critical_differences

        if len(self.methods) < 2:
            raise ValueError("a ranking needs two methods or more")
        return critical_differences({f"Mean rank by {self.quantity}": self.ranks()})

    def ranks(self) -> pd.DataFrame:
        """Those of `means` on each function. Errors below `floor` are equal."""
        means = self.means()
        for place, function in enumerate(self.functions):
            cells = [floored(self.errors_of(function, m), self.floor(function)) for m in means]
            means.iloc[place] = [mean(cell.to_numpy()) if len(cell) else np.nan for cell in cells]
        return means.rank(axis=1)

    def targets_reached(self, targets: ArrayLike = _TARGETS) -> pd.DataFrame:
        """The share of `targets` for the error that a run has reached, by checkpoint and method.

        It is the mean over the functions that all methods have. Where the optimum is unknown, the
        best run's value stands for it. By default there are 51 targets, from 1e2 to 1e-8.
        """
        self.require_one_objective("an ECDF of targets")
        targets = checks.real_array("targets", targets).ravel()
        if len(targets) == 0 or not np.isfinite(targets).all():
            raise ValueError(f"targets must be one or more finite errors, got {targets}")
        shares = []
        for function in self.where_run().functions:
            least = min((run.error for run in self._runs_on(function)), default=0)
            known = self.problem(function).optimum is not None or least == math.inf
            goals, columns = targets + (0 if known else least), {}
            for method in self.methods:
                if not (runs := self.runs[function, method]):
                    raise ValueError("there is no function on which every method has a run")
                reached = np.less_equal.outer([run.errors for run in runs], goals)
                columns[method] = pd.Series(reached.mean(axis=(0, 2)), runs[0].nfev)
            shares.append(pd.DataFrame(columns))
        nfev = pd.Index(sorted({n for share in shares for n in share.index}), name="nfev")
        return sum(share.reindex(nfev).ffill() for share in shares) / len(shares)

    def indicators(self, reference_point: ArrayLike | None = None) -> pd.DataFrame:
        """A row per run: function, method, seed, and its front's IGD, IGD+ and hypervolume.

        They refer to the true front, or else to the best that all the runs make together. Without
        a `reference_point`, the hypervolume scales that front to span 0 to 1, and reaches to 1.1.
        """
        if "error" in self.measure:
            raise ValueError("indicators need several objectives: choose those functions with on()")
        rows = []
        for function in self.functions:
            front = self._front(function)
            for method in self.methods:
                for run in self.runs[function, method]:
                    volume = hypervolume(run.front, front, reference_point)
                    distances = run.scored(front).igd, igd_plus(run.front, front)
                    rows.append((function, method, run.seed, *distances, volume))
        columns = ["function", "method", "seed", "IGD", "IGD+", "hypervolume"]
        return pd.DataFrame(rows, columns=columns)

    def by(self, indicator: str, reference_point: ArrayLike | None = None) -> "Results":
        """With "IGD", "IGD+" or "hypervolume gap" as each run's error, for tables and plots.

        The gap is the true front's hypervolume less the run's, so lower is better for all three.
        """
        checks.one_of("indicator", indicator, ("IGD", "IGD+", "hypervolume gap"))
        table = self.indicators(reference_point)
        if indicator not in table:
            fronts = {function: self._front(function) for function in self.functions}
            whole = {f: hypervolume(front, front, reference_point) for f, front in fronts.items()}
            table[indicator] = [whole[f] for f in table["function"]] - table["hypervolume"]
        scores = iter(table[indicator].tolist())
        scored = self.changed(lambda run: replace(run, igd=next(scores)))
        return Results(self.paper, self.ours, scored.runs, indicator)

    def to_competition(self, folder: Path | str) -> None:
        """Write files such as JADE_5_30.txt, with CEC2017's 14 checkpoints by the runs."""
        from .exports import write_competition

        write_competition(self, Path(folder).expanduser())

    def to_ioh(self, folder: Path | str) -> None:
        """Write a folder per method for IOHanalyzer, with the error at each checkpoint."""
        from .exports import write_ioh

        write_ioh(self, Path(folder).expanduser())

    def require_one_objective(self, what: str) -> None:
        if self.measure != "error":
            raise ValueError(f"{what} needs one objective, since only a run's last front is kept")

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
        return " or ".join(self._indicator if has_front else "error" for has_front in sorted(kinds))

    @property
    def quantity(self) -> str:
        """`measure` for an axis. Without an optimum, an error is a value."""
        known = {self.problem(function).optimum is not None for function in self.functions}
        if self.measure != "error" or False not in known:
            return self.measure
        return "error or value" if True in known else "value"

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
        several = self.measure != "error"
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
        return Results(self.paper, replace(self.ours, methods=chosen), self.runs, self._indicator)

    def beside(self, other: "Results") -> "Results":
        """With the methods of another study on the same functions."""
        methods = self.ours.methods | other.ours.methods
        return Results(
            self.paper, replace(self.ours, methods=methods), self.runs | other.runs, self._indicator
        )

    def on(self, functions: Sequence[Any]) -> "Results":
        """On those of the functions that it has. If that is none, on all that it has."""
        chosen = [function for function in functions if function in self.functions]
        return Results(
            self.paper,
            replace(self.ours, functions=chosen or self.functions),
            self.runs,
            self._indicator,
        )

    def where_run(self) -> "Results":
        """On the functions where every method has a run."""
        return self.on(self.means().dropna().index.tolist())

    def changed(self, change: Callable[[Run], Run]) -> "Results":
        runs = {key: [change(run) for run in runs] for key, runs in self.runs.items()}
        return Results(self.paper, self.ours, runs, self._indicator)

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
        return span(map(self.ours.evals_on, self.functions or self.paper.functions))

    def scale(self) -> str:
        """For a caption: the dimension, the budget and the runs, beside the paper's."""
        return joint_scale(self)


def _protocol(parts: Sequence[Results]) -> str:
    dim = _dims(part.problem(f) for part in parts for f in part.functions)
    runs = span(len(runs) for part in parts for runs in part.runs.values())
    return f"{dim}, {parts[0].budget()} evaluations, {runs} run{'s' * (runs != '1')} per cell"


def _dims(problems: Iterable[Any]) -> str:
    dims = sorted({problem.dim for problem in problems}, reverse=True)
    return "D=" + (" or ".join(map(str, dims)) if len(dims) <= 2 else span(dims))


def span(numbers: Iterable[int]) -> str:
    ordered = sorted(numbers)
    return f"{ordered[0]:,}" + (f" to {ordered[-1]:,}" if ordered[0] < ordered[-1] else "")


def joint_scale(*parts: Results) -> str:
    """`Results.scale` for a table that has several budgets or dimensions."""
    papers = [part.paper for part in parts]
    budgets = dict.fromkeys(
        span([study.stated_evals] if study.stated_evals else map(study.evals_on, study.functions))
        for study in papers
    )
    pairs = [(part.paper.problem(f), part.problem(f)) for part in parts for f in part.functions]
    is_same = all(theirs.dim == ours.dim for theirs, ours in pairs)
    dim = "the same D" if is_same else _dims(theirs for theirs, _ in pairs)
    paper = f"{dim}, {' and '.join(budgets)} evaluations, {papers[0].runs} runs"
    by_budget: dict[str, list[Results]] = {}
    for part in parts:
        if part.functions:
            by_budget.setdefault(part.budget(), []).append(part)
    ours = "; ".join(map(_protocol, by_budget.values()))
    readings = (part.ours.readings.get(label) for part in parts for label in part.methods)
    if names := dict.fromkeys(str(reading) for reading in readings if reading):
        ours += f" (reading: {'; '.join(names)})"
    scale = f"Ours: {ours or 'none of the chosen functions'}. Paper: {papers[0].stated or paper}."
    scale = f"{ours}." if papers[0].stated == "" else scale
    for watcher in WATCHERS:
        watcher(parts, scale)
    return scale
