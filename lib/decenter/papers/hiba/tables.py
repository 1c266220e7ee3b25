"""The tables that only Hiba (2020) has."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import gmean

from ...problems import problem
from ...report.results import Results
from ...report.statistics import NOT_RUN
from ...report.tables import Pairs, among, stacked


def at_each_budget(
    make_table: Callable[..., pd.DataFrame], parts: Iterable[Results], *arguments: Any
) -> pd.DataFrame:
    """`make_table` for each of the results, in one table with a column of evaluations."""
    tables = [(part.ours.max_evals, make_table(part, *arguments)) for part in parts]
    return stacked("evaluations", tables)


def improvement_rates(results: Results, pairs: Pairs, published: pd.DataFrame) -> pd.DataFrame:
    """Hiba's Eq. 4.19: the baseline's mean error over the proposed method's. Above 1 is a gain."""
    means = results.means()
    printed = published.astype({"function": str}).set_index(["method", "function"])["rate"]
    functions = [str(function) for function in results.functions]
    labels = [*(f"f{function}" for function in functions), "average", "geometric mean"]
    rows = []
    for method, (proposed, baseline) in among(results, pairs).items():
        ours = _with_averages((means[baseline] / means[proposed]).to_numpy())
        theirs = _with_averages(printed[method][functions].to_numpy())
        if results.functions == list(results.paper.functions):  # show it as it is printed
            theirs[-2] = printed[method]["average"]
        for label, rate, published_rate in zip(labels, ours, theirs, strict=True):
            rows.append([method, label, NOT_RUN if np.isnan(rate) else rate, published_rate])
    return pd.DataFrame(rows, columns=["method", "function", "rate", "published rate"])


def _with_averages(rates: np.ndarray) -> list[float]:
    return [*rates, rates.mean(), gmean(rates)] if len(rates) else [np.nan, np.nan]


def with_average_and_median(table: pd.DataFrame) -> pd.DataFrame:
    """Of a table with a row per function. A column with a gap has neither."""
    summary = {"average": table.mean(skipna=False), "median": table.median(skipna=False)}
    whole = pd.concat([table, pd.DataFrame(summary).T])
    return whole.astype(object).fillna(NOT_RUN).reset_index(names="function")


def of_maf(functions: Iterable[int]) -> pd.DataFrame:
    problems = {f"MaF{k}": problem("maf", k) for k in functions}
    rows = [(name, p.n_objectives, p.name) for name, p in problems.items()]
    return pd.DataFrame(rows, columns=["problem", "objectives", "properties"])
