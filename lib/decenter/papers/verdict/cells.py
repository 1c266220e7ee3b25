"""Every mean of ours that has a published one beside it, at the paper's stated protocol."""

import pandas as pd

from ...report.tables import published_means
from ..readings import reported_means
from .evidence import Runs
from .summary import PAPERS

_GROUPS = ["paper", "group"]


def comparable(chapter: Runs) -> pd.DataFrame:
    """The columns are paper, group, ours and published."""
    parts = []
    for paper, claims in PAPERS.items():
        for group, results, table in getattr(claims, "published_beside_ours", lambda _: ())(
            chapter
        ):
            both = {"ours": reported_means(results), "published": published_means(results, table)}
            pairs = pd.DataFrame(
                {side: means.to_numpy(float).ravel() for side, means in both.items()}
            )
            parts.append(pairs.dropna().assign(paper=paper, group=group))
    return pd.concat(parts, ignore_index=True)


def agreement(chapter: Runs) -> pd.DataFrame:
    """How many are near the published ones, by default and under the best-fitting readings."""
    sides = {"": comparable(chapter), " under reading": comparable(chapter.under_best_readings())}
    columns: dict[str, pd.Series] = {}
    for side, means in sides.items():
        means = pd.concat([means, means.assign(group="all")])
        ratios = (means["ours"] / means["published"]).set_axis(means.set_index(_GROUPS).index)
        near = {"cells": ratios.notna(), "within 2 times": ratios.between(0.5, 2)}
        near["within 10 times"] = ratios.between(0.1, 10)
        columns |= {name + side: n.groupby(_GROUPS, sort=False).sum() for name, n in near.items()}
    table = pd.DataFrame(columns, columns["cells"].index).fillna(0).astype(int).reset_index()
    return table.sort_values("paper", key=lambda p: p.map(list(PAPERS).index), kind="stable")
