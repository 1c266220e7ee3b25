"""A screening's runs beside the published means, and the table of how each reading fares."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ..experiments import Plan, Store
from ..report.results import Results, span
from ..report.statistics import SOLVED
from ..report.study import Study
from .readings import Reading
from .screening import EVEN, ODD
from .sources import as_errors, published

if TYPE_CHECKING:
    from .screening import Screening


def screened_means(
    screening: "Screening", reading: Reading, studies: Sequence[Study], store: Store
) -> list[pd.DataFrame]:
    """Ours and the published, with a row for each table, suite and function."""
    ours, theirs, keys = [], [], []
    for study, (_, table) in zip(studies, screening.tables, strict=True):
        results = Results(None, study, Plan([study], store).load())
        results = reading.score(results) if reading.score else results
        results, printed = as_errors(results, table, screening.values)
        if "method" not in printed:  # the table of a single method
            printed = printed.assign(method=results.methods[0])
        printed = pd.concat([printed, *map(published, screening.quoted)])
        dim = study.problem(study.functions[0]).dim
        for column, own in {"suite": study.suite, "dim": dim, "D": dim}.items():
            printed = printed[printed[column] == own] if column in printed else printed
        printed = printed.drop_duplicates(["function", "method"])
        means = printed.pivot(index="function", columns="method", values="mean")
        theirs.append(means.reindex(results.functions).clip(lower=SOLVED))
        best = results.per_cell(lambda runs: min(run.error for run in runs))
        ours.append(best if reading.best_run else results.means())
        keys.append((table, study.suite))
    both = (pd.concat(side, keys=keys) for side in (ours, theirs))
    return [side.groupby(level=[0, 1, 2], sort=False).first() for side in both]


def fits(screening: "Screening", store: Store) -> pd.DataFrame:
    chosen, rows = screening.chosen(store), []
    for reading in screening.readings:
        row: dict[str, Any] = {"reading": reading.name, "caution": "; ".join(reading.marks)}
        for half, parity in {"odd": ODD, "even": EVEN}.items():
            factor, near = np.nan, ""
            if (ratios := screening.log_ratios(reading, parity, store)) is not None:
                factor = np.exp(ratios.mean())
                near = f"{(ratios <= np.log(2)).sum()} of {len(ratios)}"
            row |= {f"typical factor, {half}": factor, f"within 2, {half}": near}
        rows.append(row | {"chosen": "chosen" * (reading is chosen)})
    return pd.DataFrame(rows)


def of_screenings(screenings: Sequence["Screening"], store: Store) -> pd.DataFrame:
    """Their fits, one below another."""
    tables = {screening.name: fits(screening, store) for screening in screenings}
    return pd.concat(tables, names=["screening"]).reset_index(level=0).reset_index(drop=True)


def scales(screenings: Sequence["Screening"]) -> str:
    """For a caption."""
    each = []
    for screening in screenings:
        cells = [cell for study, _ in screening.tables for cell in study.cells().values()]
        dims, budgets = span(cell.dim for cell in cells), span(cell.max_evals for cell in cells)
        each.append(f"{screening.name} has D={dims}, {budgets} evaluations, {screening.runs} runs")
    return f"Unless a reading changes them, a cell of {'; '.join(each)}."
