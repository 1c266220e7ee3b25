"""The claims of Alaraj (2019), at the stated D=30 for JADE, and by the usual IGD for MOJaDE."""

from collections.abc import Iterator

import pandas as pd

from ...report.statistics import SOLVED
from ..sources import as_errors, published, quoted_means
from ..verdict import evidence
from ..verdict.evidence import Claim, Runs

_HELPED_BY_ARCHIVE = [10, 21, *range(23, 31)]


def claims(chapter: Runs) -> Iterator[Claim]:
    yield from _jade(chapter)
    yield from _mojade(chapter)


def _jade(chapter: Runs) -> Iterator[Claim]:
    both, table = as_errors(chapter.results("jade-30"), "alaraj-table-4.4", values=False)
    results, quoted = both.only("JADE"), quoted_means("alaraj-table-4.3").clip(lower=SOLVED)
    yield "JADE ends with these errors", "Table 4.4", evidence.fit(results, table)

    def unbeaten(means: pd.DataFrame) -> float:
        return (means["JADE"] <= quoted.drop(columns="JADE").min(axis=1)).sum()

    yield "No quoted method beats JADE", "Table 4.3", evidence.count(results, unbeaten, 22, 29)
    found = evidence.place(results, lambda means: quoted.assign(**means), "JADE", 1)
    yield "JADE ranks first", "abstract, Table 4.5", found

    def helped(means: pd.DataFrame) -> float:
        return (means["JADE"] < means["JADE no archive"])[_HELPED_BY_ARCHIVE].sum()

    found = evidence.count(both, helped, 10, 10)
    yield "The archive helps on ten named functions", "Table 4.4", found


def _mojade(chapter: Runs) -> Iterator[Claim]:
    suites = ("zdt", "dtlz", "wfg")
    parts = [chapter.results(f"mojade-{suite}").only("MOJaDE") for suite in suites]
    tables = pd.concat(published(f"alaraj-table-4.{number}") for number in range(7, 14))
    quoted = tables.pivot(index=["suite", "function"], columns="method", values="mean")

    def field(*means: pd.DataFrame) -> pd.DataFrame:
        return quoted.assign(MOJaDE=pd.concat(means, keys=suites)["MOJaDE"])

    def firsts(*means: pd.DataFrame) -> float:
        return (field(*means).rank(axis=1, method="min")["MOJaDE"] == 1).sum()

    def wins(*means: pd.DataFrame) -> float:
        return (field(*means)["MOJaDE"] < quoted["SMPSO"]).sum()

    found = evidence.count(parts, firsts, 16, 21)
    yield "MOJaDE is first of twelve methods", "Tables 4.7 to 4.13", found
    yield "MOJaDE has a lower mean IGD than SMPSO", "4.2.2", evidence.count(parts, wins, 16, 21)
    yield "MOJaDE ranks first overall", "Table 4.14", evidence.place(parts, field, "MOJaDE", 1)


def published_beside_ours(chapter: Runs) -> Iterator[evidence.Beside]:
    yield "JADE", *as_errors(chapter.results("jade-30"), "alaraj-table-4.4", values=False)
    for suite, table in published("alaraj-table-4.6").groupby("suite"):
        yield "MOJaDE", chapter.results(f"mojade-{suite}"), table.assign(method="MOJaDE")
