"""The claims of Mohamed and Almazyad (2017). Most are outcomes of a test over the functions."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import pandas as pd

from ...report.results import Results
from ...report.statistics import floored, over_functions
from ..sources import published
from ..verdict import evidence, rules
from ..verdict.evidence import Claim, Finding, Runs, claim
from ..verdict.matches import Match, is_best_or_tied

_QUOTED = "DMS-PSO-SHS"  # the one competitor of which we have all the values
_STUDIES = {1: "120k", 2: "600k", 3: "3m", 7: "crossover", 8: "learning", 9: "failures"}
_in = partial(evidence.in_tables, "mohamed")


def claims(chapter: Runs) -> Iterator[Claim]:
    statements = published("mohamed-statements")
    results = {number: chapter.results(f"ande-{name}") for number, name in _STUDIES.items()}
    for number, text in [
        (1, "After 120,000 evaluations the three versions tie"),
        (2, "After 600,000 evaluations ANDE and ANDE-1 tie, and beat ANDE-2"),
        (3, "After 3,000,000 evaluations ANDE and ANDE-1 tie, and beat ANDE-2"),
        (7, "Adapting CR beats all fixed choices but CR=0.1"),
        (8, "A learning period of 10% ties 5%, and beats 20%"),
        (9, "20 failures tie 10, and beat 0 and 30"),
    ]:
        yield _in(str(number), text, _agreement([results[number]], statements, [number]))
    counted = statements.dropna(subset="lower/equal/higher")
    for number, rival, stated in counted[["table", "second", "lower/equal/higher"]].to_numpy():
        found = evidence.lower([Match(results[number], None, "ANDE", rival)], stated)
        yield _in(str(number), f"ANDE has a lower mean more often than {rival}", found)

    versions = [results[number] for number in (1, 2, 3)]
    yield from _in_most_cells(versions)
    found = _agreement(versions, statements[statements["second"] == _QUOTED], [4, 5, 6])
    yield _in("4 5 6", f"The versions tie {_QUOTED}, but for ANDE-2 in the end", found)
    others = statements[statements["table"].isin([4, 5, 6]) & (statements["second"] != _QUOTED)]
    found = evidence.without_data(f"{len(others)} outcomes", "we lack those methods' values")
    yield _in("4 5 6", "ANDE competes with six other entrants", found)


def _in_most_cells(versions: Sequence[Results]) -> Iterator[Claim]:
    medians = floored(np.array([part.medians() for part in versions]))

    def robust(*means: pd.DataFrame) -> float:
        return 100 * np.mean(abs(np.log2(floored(np.array(means)) / medians)) <= 1)

    def improving(*means: pd.DataFrame) -> float:
        return 100 * np.mean((np.diff(floored(np.array(means)), axis=0) < 0).all(axis=0))

    def most(percent: float) -> str:
        return rules.by_lead(2 * percent - 100, 1, 100)

    for text, measure in [
        ("The versions are robust: mean and median agree, to a factor of 2", robust),
        ("The versions go on improving with each larger budget", improving),
    ]:
        found = evidence.by_means(versions, measure, most, "most", "{:.0f}% of the cells")
        yield claim(text, "5.3", "mohamed-table-S1 mohamed-table-S2 mohamed-table-S3", found)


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


def across_readings(chapter: Runs) -> tuple[list[pd.DataFrame], str]:
    """With no table to fit, both readings are shown and neither is chosen."""
    results = chapter.results("ande-3m")
    means = results.means().dropna()
    wins = (is_best_or_tied(means[label], means["ANDE-2"]) for label in ("ANDE", "ANDE-1"))
    ours = [100 * pd.Series(won).mean() for won in wins]
    table = pd.DataFrame({"reading": ["default", "triangular mutation only"], "ours": ours})
    table[["published", "typical factor, odd"]], table[["chosen", "caution"]] = np.nan, ""
    caption = f"The main result by mean errors, under both readings. {results.scale()}"
    return [table.assign(result="ANDE against ANDE-2")], caption
