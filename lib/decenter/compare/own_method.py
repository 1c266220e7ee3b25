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

    `methods` has for each label a class, the name of a method, or the keywords of `minimize`, such
    as `{"method": Climber, "step": 0.2}`. New runs go into `store`, and are not computed twice.
    With a `budget` below 1, the study's own methods must run again too.
    """
    paper = STUDIES[checks.one_of("study", study, STUDIES)]
    chosen = None if functions is None else checks.function_numbers(functions)
    require_functions([paper], chosen)
    theirs = paper.narrowed(budget, chosen, runs if budget < 1 else None)
    own = replace(theirs.narrowed(runs=runs), methods=methods)
    for label in own.methods.keys() & paper.methods.keys():
        raise ValueError(f"{study} has a method {label!r} already: choose another label")
    runs_store = Store(store, also_read=[DATA / "runs"])
    new, stored = Plan([own, *[theirs] * (budget < 1)], runs_store), Plan([theirs], runs_store)
    new.compute(workers, scheduler=scheduler)
    both = replace(theirs, methods=own.methods | theirs.methods)
    return Results(paper, both, stored.load() | new.load())
