"""Run a user's own method in one of the studies."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._base import checks
from .._base.paths import DATA
from ..experiments.design import require_functions
from ..experiments.plan import Plan
from ..experiments.store import Store
from ..papers.catalogue import STUDIES
from ..report.results import Results


def run_study(
    study: str,
    methods: Mapping[str, Any],
    *,
    runs: int | None = None,
    functions: Sequence[int] | None = None,
    budget: float = 1.0,
    store: Path | str = "decenter-runs",
    workers: int | None = None,
    scheduler: str | None = None,
) -> Results:
    """Your methods' runs in a study, beside the stored runs of its own methods.

    Parameters
    ----------
    study
        One of the papers', as `decenter status` lists them.
    methods
        As for `Study`: for each label a class, a method's name, or keywords of `minimize`.
    runs, functions
        By default all that the paper has.
    budget
        A fraction of the paper's evaluations. Below 1, the study's own methods run again too.
    store, workers, scheduler
        As for `Study.run`.

    Examples
    --------
    >>> run_study("jade-10", {"mine": "shade"}, runs=1, functions=[5], workers=1).methods
    ['mine', 'JADE', 'JADE no archive']
    """
    paper = STUDIES[checks.one_of("study", study, STUDIES)]
    chosen = None if functions is None else checks.function_numbers(functions)
    require_functions([paper], chosen)
    theirs = paper.narrowed(budget, chosen, runs if budget < 1 else None)
    own = replace(theirs.narrowed(runs=runs), methods=methods)
    if taken := [label for label in own.methods if label in paper.methods]:
        raise ValueError(f"{study} has a method {taken[0]!r} already: choose another label")
    runs_store = Store(store, also_read=[DATA / "runs"])
    new = Plan([own, theirs] if budget < 1 else [own], runs_store)
    new.compute(workers, scheduler=scheduler)
    both = replace(theirs, methods=own.methods | theirs.methods)
    return Results(paper, both, Plan([theirs], runs_store).load() | new.load())
