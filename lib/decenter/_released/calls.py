"""Released functions whose work `Plan` now does."""

from collections.abc import Sequence

from ..experiments.design import MOST_RUNS
from ..experiments.plan import FIRST_SEED, Plan
from ..experiments.runs import Cell
from ..experiments.store import Store, open_store
from ..report.results import Results
from ..report.study import Study


def wanted_runs(
    studies: Sequence[Study], runs: int | None = None, first_seed: int = FIRST_SEED
) -> dict[Cell, range]:
    seeds = range(first_seed, first_seed + MOST_RUNS)
    return Plan([study.narrowed(runs=runs) for study in studies], open_store(), seeds).wanted


def stored_results(paper: Study, ours: Study, store: Store, wanted: dict[Cell, range]) -> Results:
    plan = Plan([ours], store)
    plan.wanted = wanted
    return Results(paper, ours, plan.load())
