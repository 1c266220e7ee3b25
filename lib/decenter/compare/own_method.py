"""Run a user's own method in one of the studies."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._base import checks
from .._base.paths import DATA
from ..experiments.runner import compute, missing_jobs
from ..experiments.store import Store
from ..experiments.study import require_functions, wanted_runs
from ..papers.catalogue import STUDIES
from ..report.results import Results, stored_results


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
    if not isinstance(methods, Mapping) or not methods:
        raise TypeError(f'methods must be a dict such as {{"my label": MyClass}}, got {methods!r}')
    own = {
        label: dict(given) if isinstance(given, Mapping) else {"method": given}
        for label, given in methods.items()
    }
    for label, keywords in own.items():
        if label in paper.methods:
            raise ValueError(f"{study} has a method {label!r} already: choose another label")
        if "method" not in keywords:
            raise ValueError(f"the keywords of {label!r} must include 'method'")
    chosen = None if functions is None else checks.function_numbers(functions)
    require_functions([paper], chosen)
    both = replace(paper.narrowed(budget, chosen), methods=own | paper.methods)
    new = both if budget < 1 else replace(both, methods=own)
    runs_store = Store(store, also_read=[DATA / "runs"])
    jobs = missing_jobs(wanted_runs([new], runs), runs_store)
    compute(jobs, runs_store, workers, scheduler=scheduler)
    wanted = wanted_runs([both]) | wanted_runs([new], runs)
    return stored_results(paper, both, runs_store, wanted)
