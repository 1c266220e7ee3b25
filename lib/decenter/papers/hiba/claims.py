"""The claims of Hiba (2020)."""

from collections.abc import Iterator

import pandas as pd

from ...report.statistics import rank_sum
from ..sources import published
from ..verdict import evidence, rules
from ..verdict.evidence import Claim, Runs, contest, fit
from . import closeness


def claims(chapter: Runs) -> Iterator[Claim]:
    for group in (_geometry, _random_search, _center_based_de, _dcde, _cgde3):
        yield from group(chapter)


def _geometry(chapter: Runs) -> Iterator[Claim]:
    seed, papers = chapter.seed, 10**5  # chapter 3's trials; more would change no digit that counts
    trials = chapter.trials(papers)
    uniform = closeness.on_diagonal([0.5], [1000], trials, seed)
    corner = closeness.on_diagonal([0.5], [200], trials, seed, corner=True)
    region = closeness.from_region([0.3], [50], trials, seed)
    three = closeness.center_of_three(70, trials, seed)
    for claim, where, ours, stated in [
        ("The center is nearer the solution than a random point, at D=1000", "abstract, 3.3",
         uniform.iloc[0, 0], 100),
        ("The center is nearer a solution in the corner, from D=200", "Figure 2.11",
         corner.iloc[0, 0], 100),
        ("A point of the region from 0.3 to 0.7 is nearer, at D=50", "3.1.1",
         region.iloc[0, 0], 100),
        ("The center of three is nearer a solution in the corner, from D=70", "Figure 4.4",
         three.loc[70, "wins, corner solution"], 100),
        ("The center of three points is in the golden region, from D=10", "4.4",
         three.loc[10, "within golden distance"], 100),
    ]:  # fmt: skip
        yield claim, where, evidence.simulated(100 * ours, stated, trials, papers)


def _random_search(chapter: Runs) -> Iterator[Claim]:
    results = chapter.results("random-search")
    yield "CRSA beats RSA", "Table 3.1", contest(results, "CRSA", "RSA", "10/5/0")
    yield "CSRSA beats RSA", "Table 3.2", contest(results, "CSRSA", "RSA", "14/1/0")
    yield "CSARSA beats ARSA", "Table 3.2", contest(results, "CSARSA", "ARSA", "11/4/0")
    table = published("hiba-table-3.2")
    yield "The random searches end with these errors", "Table 3.2", fit(results, table)


def _center_based_de(chapter: Runs) -> Iterator[Claim]:
    results = chapter.results("cde-exp")
    found = contest(results, "CDE/rand/1", "DE/rand/1", "10/5/0")
    yield "CDE/rand/1/exp beats DE/rand/1/exp", "Table 4.2", found
    table = pd.concat([published("hiba-table-4.2"), published("hiba-table-4.3")])
    yield "Exponential crossover ends with these errors", "Tables 4.2, 4.3", fit(results, table)
    found = contest(chapter.results("cde-bin"), "CDE/best/2", "DE/best/2", "9/6/0")
    yield "CDE/best/2/bin beats DE/best/2/bin", "Table 4.6", found
    for study, pair, what, where, stated in [
        ("cdde-500", ("CDDE", "DDE"), "at D=500", "Table 4.1", "14/0/1"),
        ("cdde-1000", ("CDDE", "DDE"), "at D=1000", "Table 4.1", "14/0/1"),
        ("cshade-2010", ("CSHADE", "SHADE"), "on CEC2010", "Table 4.8", "15/0/5"),
        ("cshade-2013", ("CSHADE", "SHADE"), "on CEC2013", "Table 4.9", "10/0/5"),
    ]:
        yield (
            f"{' beats '.join(pair)} {what}",
            where,
            contest(chapter.results(study), *pair, stated),
        )


def _dcde(chapter: Runs) -> Iterator[Claim]:
    results, where = chapter.results("dcde"), "Table 4.10"
    yield "DCDE 1 beats DE", where, contest(results, "DCDE 1", "DE", "14/1/0")
    yield "DCDE 3 beats DE", where, contest(results, "DCDE 3", "DE", "15/0/0")
    yield "DCDE 1 beats CDE", where, contest(results, "DCDE 1", "CDE", "12/1/2")
    schemes = results.only(*(f"DCDE {scheme}" for scheme in range(1, 6)))
    yield "Scheme 1 is the best", "4.7", evidence.place(schemes, lambda means: means, "DCDE 1", 1)
    yield (
        "DE, CDE and DCDE end with these errors",
        where,
        fit(results, published("hiba-table-4.10")),
    )


def _cgde3(chapter: Runs) -> Iterator[Claim]:
    by_dim = {
        dim: chapter.results(f"cgde3-{dim}").only("GDE3", "CGDE3") for dim in (100, 500, 1000)
    }
    for (dim, results), stated in zip(by_dim.items(), ("8/2/3", "10/1/2", "11/0/2"), strict=True):
        found = contest(results, "CGDE3", "GDE3", stated, rank_sum)
        yield f"CGDE3 beats GDE3 at D={dim}", "Table 5.2", found
    found = evidence.by_means(
        by_dim[100],
        lambda means: 100 * (1 - means["CGDE3"] / means["GDE3"]).mean(),
        lambda ours: rules.by_percentage(ours, 41.32),
        "41.32%",
        "a gain of {:,.0f}%",
    )
    yield "CGDE3's average gain by Eq. 5.6, at D=100", "Table 5.3", found


def _tables(*numbers: str) -> pd.DataFrame:
    tables = pd.concat(published(f"hiba-table-{number}") for number in numbers)
    return tables.drop_duplicates(["function", "method"])


def published_beside_ours(chapter: Runs) -> Iterator[evidence.Beside]:
    for group, study, numbers in [
        ("random search", "random-search", ["3.1", "3.2"]),
        ("exponential crossover", "cde-exp", ["4.2", "4.3"]),
        ("binomial crossover", "cde-bin", ["4.6"]),
        ("binomial crossover", "dcde", ["4.10"]),
        ("SHADE", "cshade-2010", ["4.8"]),
        ("SHADE", "cshade-2013", ["4.9"]),
    ]:
        yield group, chapter.results(study), _tables(*numbers)
    for dim, table in published("hiba-table-4.1").groupby("D"):
        yield "discrete", chapter.results(f"cdde-{dim}"), table
    for dim, table in published("hiba-table-5.2").groupby("dim"):
        yield "GDE3", chapter.results(f"cgde3-{dim}"), table
