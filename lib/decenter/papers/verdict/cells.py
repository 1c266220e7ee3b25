"""Every mean of ours that has a published one beside it, at the paper's stated protocol."""

import pandas as pd

from ...report.tables import published_means
from .evidence import Runs
from .summary import PAPERS


def comparable(chapter: Runs) -> pd.DataFrame:
    """The columns are paper, group, ours and published."""
    parts = []
    for paper, claims in PAPERS.items():
        for group, results, table in getattr(claims, "published_beside_ours", lambda _: ())(
            chapter
        ):
            both = {"ours": results.means(), "published": published_means(results, table)}
            pairs = pd.DataFrame(
                {side: means.to_numpy(float).ravel() for side, means in both.items()}
            )
            parts.append(pairs.dropna().assign(paper=paper, group=group))
    return pd.concat(parts, ignore_index=True)
