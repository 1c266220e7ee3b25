"""The claims of Mohamed and Almazyad (2017). Each is the outcome of a test over the functions."""

from collections.abc import Iterator, Sequence

import pandas as pd

from ...report.results import Results
from ...report.statistics import over_functions
from ..sources import published
from ..verdict import evidence
from ..verdict.evidence import Claim, Finding, Runs

_QUOTED = "DMS-PSO-SHS"  # the one competitor of which we have all the values


def claims(chapter: Runs) -> Iterator[Claim]:
    statements = published("mohamed-statements")
    versions = [chapter.results(f"ande-{size}") for size in ("120k", "600k", "3m")]
    for number, results, claim in [
        (1, versions[0], "After 120,000 evaluations the three versions tie"),
        (2, versions[1], "After 600,000 evaluations ANDE and ANDE-1 tie, and beat ANDE-2"),
        (3, versions[2], "After 3,000,000 evaluations ANDE and ANDE-1 tie, and beat ANDE-2"),
        (7, chapter.results("ande-crossover"), "Adapting CR beats all fixed choices but CR=0.1"),
        (8, chapter.results("ande-learning"), "A learning period of 10% ties 5%, and beats 20%"),
        (9, chapter.results("ande-failures"), "20 failures tie 10, and beat 0 and 30"),
    ]:
        yield claim, f"Table {number}", _agreement([results], statements, [number])

    found = _agreement(versions, statements[statements["second"] == _QUOTED], [4, 5, 6])
    yield f"The versions tie {_QUOTED}, but for ANDE-2 in the end", "Tables 4 to 6", found
    others = statements[statements["table"].isin([4, 5, 6]) & (statements["second"] != _QUOTED)]
    found = evidence.without_data(f"{len(others)} outcomes", "we lack those methods' values")
    yield "ANDE competes with six other entrants", "abstract, Tables 4 to 6", found


def _agreement(parts: Sequence[Results], statements: pd.DataFrame, tables: list[int]) -> Finding:
    """On how many statements the same test on our means has the same outcome."""
    entrant = published("cec2010-entrants").query("method == @_QUOTED")
    quoted = entrant.pivot(index="function", columns="evaluations", values="mean")
    stated = [statements[statements["table"] == table].to_dict("records") for table in tables]

    def agreeing(*all_means: pd.DataFrame) -> float:
        total = 0
        for part, means, rows in zip(parts, all_means, stated, strict=True):
            columns = {**means, _QUOTED: quoted[part.paper.max_evals]}
            for row in rows:
                outcome = over_functions(columns[row["first"]], columns[row["second"]])
                total += outcome["test"] == row["test"]
        return total

    count = sum(map(len, stated))
    return evidence.count(parts, agreeing, count, count)
