"""All claims as one table, and that table by paper."""

from dataclasses import asdict

import pandas as pd

from ...course.chapter import Chapter
from ..alaraj import claims as alaraj
from ..hiba import claims as hiba
from ..mohamed import claims as mohamed
from ..mousavirad import claims as mousavirad
from ..xu import claims as xu
from .evidence import TOO_FEW_RUNS
from .rules import NOT_TESTABLE, VERDICTS

PAPERS = {
    "Hiba 2020": hiba,
    "Xu 2016": xu,
    "Mohamed and Almazyad 2017": mohamed,
    "Mousavirad and Rahnamayan": mousavirad,
    "Alaraj 2019": alaraj,
}
UNDECIDED = "too few runs"


def judge_all(chapter: Chapter) -> pd.DataFrame:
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
