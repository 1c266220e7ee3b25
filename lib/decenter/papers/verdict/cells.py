"""Every mean of ours that has a published one beside it, at the paper's stated protocol."""

import pandas as pd

from ...report.results import span
from ...report.tables import published_means
from ..readings import reported_means
from .evidence import Runs
from .summary import PAPERS

_GROUPS = ["paper", "group"]


def comparable(chapter: Runs) -> pd.DataFrame:
    """The columns are paper, group, ours, published and runs."""
    parts = []
    for paper, claims in PAPERS.items():
        for group, results, table in getattr(claims, "published_beside_ours", lambda _: ())(
            chapter
        ):
            columns = {
                "ours": reported_means(results),
                "published": published_means(results, table),
                "runs": results.per_cell(len),
            }
            pairs = pd.DataFrame({name: c.to_numpy(float).ravel() for name, c in columns.items()})
            parts.append(pairs.dropna().assign(paper=paper, group=group))
    return pd.concat(parts, ignore_index=True)


def agreement(chapter: Runs) -> pd.DataFrame:
    """How many are near the published ones, by default and under the best-fitting readings."""
    sides = {"": comparable(chapter), " under reading": comparable(chapter.under_best_readings())}
    columns: dict[str, pd.Series] = {}
    runs: dict[str, pd.Series] = {}
    for side, means in sides.items():
        means = pd.concat([means, means.assign(group="all")]).set_index(_GROUPS)
        ratios = means["ours"] / means["published"]
        near = {"cells": ratios.notna(), "within 2 times": ratios.between(0.5, 2)}
        near["within 10 times"] = ratios.between(0.1, 10)
        columns |= {name + side: n.groupby(_GROUPS, sort=False).sum() for name, n in near.items()}
        runs[f"runs{side}"] = means["runs"].astype(int).groupby(_GROUPS).agg(span)
    counts = pd.DataFrame(columns, columns["cells"].index).fillna(0).astype(int)
    table = counts.assign(**runs).fillna("").reset_index()
    return table.sort_values("paper", key=lambda p: p.map(list(PAPERS).index), kind="stable")
