"""The claims of Alaraj (2019)."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from ..sources import as_errors, published, quoted_means
from ..verdict import evidence
from ..verdict.evidence import Claim, Runs, best_or_tied, claim, lower
from ..verdict.matches import Match

_HELPED_BY_ARCHIVE = [10, 21, *range(23, 31)]
_in = partial(evidence.in_tables, "alaraj")


def claims(chapter: Runs) -> Iterator[Claim]:
    yield from _jade(chapter)
    yield from _mojade(chapter)


def _jade(chapter: Runs) -> Iterator[Claim]:
    both, table = as_errors(chapter.results("jade-30"), "alaraj-table-4.4", values=False)
    results, quoted = both.only("JADE"), quoted_means("alaraj-table-4.3")
    yield _in("4.2", "JADE solves these functions", evidence.solved(results, table))
    yield _in("4.4", "JADE ends with these errors", evidence.fit(results, table))
    found = best_or_tied(Match(results, published("alaraj-table-4.3"), "JADE"))
    yield _in("4.3", "JADE is best or tied against three quoted methods", found)
    stated = evidence.place_in(quoted, "JADE")
    found = evidence.place(results, lambda means: quoted.assign(**means), "JADE", stated)
    yield claim("JADE ranks at the top", "abstract, Table 4.5", "alaraj-table-4.5", found)
    found = lower([Match(both, table, "JADE", "JADE no archive", on=_HELPED_BY_ARCHIVE)])
    yield _in("4.4", "The archive helps on ten named functions", found)


def _mojade(chapter: Runs) -> Iterator[Claim]:
    suites = ("zdt", "dtlz", "wfg")
    parts = [chapter.results(f"mojade-{suite}").only("MOJaDE") for suite in suites]
    ids = [f"alaraj-table-4.{number}" for number in range(7, 14)]
    tables, source = pd.concat(map(published, ids)), ("Tables 4.7 to 4.13", " ".join(ids))
    by_suite = [tables[tables["suite"] == suite] for suite in suites]
    quoted = tables.pivot(index=["suite", "function"], columns="method", values="mean")

    def against(rival: str = "") -> list[Match]:
        return [Match(*both, "MOJaDE", rival) for both in zip(parts, by_suite, strict=True)]

    def field(*means: pd.DataFrame) -> pd.DataFrame:
        return quoted.assign(MOJaDE=pd.concat(means, keys=suites)["MOJaDE"])

    yield claim("MOJaDE is first of twelve methods", *source, best_or_tied(*against()))
    for rival in ("SMPSO", "MOCell"):
        yield claim(f"MOJaDE has a lower mean IGD than {rival}", *source, lower(against(rival)))
    found = evidence.place(parts, field, "MOJaDE", evidence.place_in(quoted, "MOJaDE"))
    yield _in("4.14", "MOJaDE ranks first overall", found)
    own = published("alaraj-table-4.6").assign(method="MOJaDE")
    own = [own[own["suite"] == suite] for suite in suites]
    yield _in("4.6", "MOJaDE ends with these IGD values", evidence.fit(parts, own))


def published_beside_ours(chapter: Runs) -> Iterator[evidence.Beside]:
    yield "JADE", *as_errors(chapter.results("jade-30"), "alaraj-table-4.4", values=False)
    for suite, table in published("alaraj-table-4.6").groupby("suite"):
        yield "MOJaDE", chapter.results(f"mojade-{suite}"), table.assign(method="MOJaDE")
