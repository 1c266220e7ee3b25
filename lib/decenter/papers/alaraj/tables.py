"""The tables that only Alaraj (2019) has."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..._core.indicators import igd
from ...experiments.runs import Run
from ...problems import problem
from ...report.results import Results
from ...report.statistics import NOT_RUN


def of_cec2017() -> pd.DataFrame:
    kinds = ["unimodal"] * 3 + ["multimodal"] * 7 + ["hybrid"] * 10 + ["composition"] * 10
    rows = [
        (f"f{k}", kind, problem("cec2017", k).name, 100 * k)
        for k, kind in enumerate(kinds, start=1)
    ]
    return pd.DataFrame(rows, columns=["function", "kind", "formula", "optimum"])


def places(ours: pd.DataFrame, listed: pd.DataFrame, method: str) -> pd.DataFrame:
    """A published ranking per problem, and the place that each of ours would take as `method`."""
    rows: list[tuple[Any, ...]] = []
    for name, part in listed[listed["problem"].isin(ours.index)].groupby("problem", sort=False):
        others = part[part["method"] != method]["mean"]
        rows += [(name, row.method, "published", row.mean, row.rank) for row in part.itertuples()]
        for reading, mean in ours.loc[name].items():
            outcome = (NOT_RUN, None) if pd.isna(mean) else (mean, 1 + (others < mean).sum())
            rows.append((name, reading, "ours", *outcome))
    columns = ["problem", "method", "source", "mean IGD", "place"]
    return pd.DataFrame(rows, columns=columns, dtype=object)


def by_cell(places: pd.DataFrame) -> pd.DataFrame:
    """`places` for the papers' layout, with each place in brackets after its mean."""
    cells = places.set_axis(["function", "method", "source", "mean", "note"], axis=1)
    ours, theirs = (cells[cells["source"] == source] for source in ("ours", "published"))
    theirs = theirs.rename(columns={"mean": "published mean", "note": "published note"})
    cells = pd.concat([ours, theirs]).groupby(["function", "method"], sort=False).first()
    cells.attrs["note"] = "In brackets is the place, for ours among the published rivals."
    return cells.reset_index()


def by_root_formula(results: Results) -> Results:
    """With sqrt(sum d^2) / n as the IGD."""

    def rescored(run: Run) -> Run:
        return replace(run, igd=igd(np.array(run.front), run.cell.true_front, "root"))

    return results.changed(rescored)
