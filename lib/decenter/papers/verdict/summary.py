"""All claims as one table, and that table by paper."""

from dataclasses import asdict
from importlib import import_module
from importlib.util import find_spec

import pandas as pd

from .. import catalogue
from .evidence import TOO_FEW_RUNS, Runs
from .rules import NOT_TESTABLE, VERDICTS

PAPERS = {
    paper.TITLE: import_module(name)
    for paper in catalogue.PAPERS
    if find_spec(name := f"{paper.__name__}.claims")
}
UNDECIDED = "too few runs"


def judge_all(chapter: Runs) -> pd.DataFrame:
    return pd.DataFrame(
        {"paper": paper, "claim": claim, "where": where, **asdict(finding)}
        for paper, module in PAPERS.items()
        for claim, where, finding in module.claims(chapter)
    )


def by_paper(claims: pd.DataFrame) -> pd.DataFrame:
    """The claims that more runs would decide are counted apart from those that none would."""
    kinds = claims["verdict"].mask(claims["ours"].str.endswith(TOO_FEW_RUNS), UNDECIDED)
    columns = [*VERDICTS[:-1], UNDECIDED, NOT_TESTABLE]
    counts = pd.crosstab(claims["paper"], kinds).reindex(PAPERS, columns=columns, fill_value=0)
    return counts.rename_axis(index="paper", columns=None)
