"""The claims of Hiba (2020)."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from ...report.results import Results
from ...report.statistics import rank_sum
from ..sources import published, quoted_means
from ..verdict import evidence, rules
from ..verdict.convergence import early, on_the_way
from ..verdict.evidence import Claim, Finding, Runs, claim, fit, lower, signs, tested
from ..verdict.matches import Match
from . import closeness

_TRIALS = 10**5  # chapter 3's; more would change no digit that counts


def claims(chapter: Runs) -> Iterator[Claim]:
    yield from _geometry(chapter.trials(_TRIALS), chapter.seed)
    for group in (_random_search, _exponential, _binomial, _discrete, _cshade, _dcde, _cgde3):
        yield from group(chapter)


@cache
def _geometry(trials: int, seed: int) -> list[Claim]:
    golden = np.arange(205, 800, 10) / 1000  # the middles of equal stretches
    diagonal = closeness.on_diagonal([0.5, *golden], [1000], trials, seed)[1000]
    corner = closeness.on_diagonal([0.5], [200], trials, seed, corner=True)
    three = closeness.center_of_three(70, trials, seed)
    within = three["within golden distance"]

    def region(start: float, dim: int, distance: str, corner: bool = False) -> float:
        return closeness.from_region([start], [dim], trials, seed, distance, corner).iloc[0, 0]

    return [
        claim(text, where, f"hiba-figure-{figure}",
              evidence.simulated(100 * ours, stated, trials, _TRIALS))
        for text, where, figure, ours, stated in [
            ("The center is nearer the solution than a random point, at D=1000", "abstract, 3.3",
             "2.9", diagonal.iloc[0], 100),
            ("The center is nearer a solution in the corner, from D=200", "Figure 2.11",
             "2.11", corner.iloc[0, 0], 100),
            ("A point of the region from 0.3 to 0.7 is nearer, at D=50", "3.1.1",
             "3.2", region(0.3, 50, "Euclidean"), 100),
            ("By the cosine, a point of the region from 0.36 to 0.64 is nearer, at D=50", "3.1.1",
             "3.2", region(0.36, 50, closeness.DISTANCES[2]), 100),
            ("By Manhattan distance, a corner solution favours no region", "3.1.2",
             "3.3", region(0.3, 50, "Manhattan", corner=True), 50),
            ("A point of the diagonal from 0.2 to 0.8 is nearer, at D=1000", "3.1.3",
             "3.5", diagonal.iloc[1:].mean(), 100),
            ("The center of three is nearer a solution in the corner, from D=70", "Figure 4.4",
             "4.4", three.loc[70, "wins, corner solution"], 100),
            ("The center of three points is in the golden region, from D=10", "4.4",
             "4.1", within[10], 100),
            ("On a line, the center of three points is mostly in the golden region", "4.5",
             "4.1", within[1], 90),
        ]
    ]  # fmt: skip


def _random_search(chapter: Runs) -> Iterator[Claim]:
    results, table = chapter.results("random-search"), _tables("3.1", "3.2")
    for new, old, number in [("CRSA", "RSA", 1), ("CSRSA", "RSA", 2), ("CSARSA", "ARSA", 2)]:
        found = tested([Match(results, table, new, old)], signs(table, new))
        yield _in(f"3.{number}", f"{new} beats {old}", found)
    found = lower([Match(early(results, 100), None, "CRSA", "RSA")], "most")
    yield claim("CRSA starts from lower errors than RSA", "Figure 3.6", "hiba-figure-3.6", found)
    yield _in("3.1 3.2", "The random searches end with these errors", fit(results, table))


def _classical(label: str) -> str:
    return label.replace("CDE/", "DE/").replace("C3BEST/", "DE/best/")


def _classical_ahead(results: Results, table: pd.DataFrame, *labels: str) -> Finding:
    """Where the thesis's own signs go against the center."""
    stated = "/".join(signs(table, *labels).split("/")[::-1])
    return tested([Match(results, table, _classical(label), label) for label in labels], stated)


def _exponential(chapter: Runs) -> Iterator[Claim]:
    results, table = chapter.results("cde-exp"), _tables("4.2", "4.3")
    first, *others = [m for m in results.methods if m != _classical(m)]
    found = tested([Match(results, table, first, _classical(first))], signs(table, first))
    yield _in("4.2", "CDE/rand/1/exp beats DE/rand/1/exp", found)
    text = "With exponential crossover, DE is ahead of the six other center-based forms"
    yield _in("4.2 4.3", text, _classical_ahead(results, table, *others))
    yield _in("4.2 4.3", "Exponential crossover ends with these errors", fit(results, table))


def _binomial(chapter: Runs) -> Iterator[Claim]:
    """Our copy lacks Table 4.5. Table 4.7 has its ratios of means, and 4.10 its first columns."""
    results, table = chapter.results("cde-bin"), _tables("4.6")
    rates = published("hiba-table-4.7").set_index(["method", "function"])["rate"]

    def against_de(label: str) -> Match:
        return Match(results, table, label, _classical(label))

    for text, labels in [
        ("CDE/rand/1/bin ends lower than DE/rand/1/bin", ["CDE/rand/1"]),
        ("The three other forms with one difference end lower with binomial crossover",
         ["CDE/best/1", "C3BEST/1", "CDE/current-to-best/1"]),
    ]:  # fmt: skip
        stated = evidence.line(np.sign(rates[labels].drop("average", level="function") - 1))
        yield _in("4.5 4.7", text, lower([*map(against_de, labels)], stated))
    for label in ("CDE/best/2", "C3BEST/2"):
        found = tested([against_de(label)], signs(table, label))
        yield _in("4.6", f"{label}/bin beats DE/best/2/bin", found)
    found = _classical_ahead(results, table, "CDE/rand/2")
    yield _in("4.6", "DE/rand/2/bin is ahead of its center-based form", found)
    for label in ("CDE/best/1", "C3BEST/1"):
        found = _average_rate(against_de(label), rates[label, "average"])
        yield _in("4.7", f"The average rate of {label}/bin", found)
    found = lower([Match(chapter.results("dcde"), _tables("4.10"), "CDE", "DE", "std")])
    yield claim("CDE's runs vary less than DE's", "4.5.1", "hiba-table-4.10", found)
    for text, where, scored in [
        ("CDE converges faster than DE", "abstract, Figure 4.7", on_the_way),
        ("CDE is ahead of DE in its center phase", "4.5.1", early),
    ]:
        pair = ("CDE/rand/1", "DE/rand/1")
        found = lower([Match(scored(results.only(*pair)), None, *pair)], "most")
        yield claim(text, where, "hiba-figure-4.7", found)
    yield _in("4.6", "Binomial crossover ends with these errors", fit(results, table))


def _discrete(chapter: Runs) -> Iterator[Claim]:
    tables = dict(list(published("hiba-table-4.1").groupby("D")))
    parts = [(chapter.results(f"cdde-{dim}"), table) for dim, table in tables.items()]
    for dim, part in zip(tables, parts, strict=True):
        yield _in("4.1", f"CDDE beats DDE at D={dim}", lower([Match(*part, "CDDE", "DDE")]))
    found = lower([Match(*part, "CDDE", "DDE", "std") for part in parts])
    yield _in("4.1", "CDDE's runs vary less than DDE's", found)
    yield _in("4.1", "DDE and CDDE end with these errors", fit(*zip(*parts, strict=True)))


def _cshade(chapter: Runs) -> Iterator[Claim]:
    parts, spreads, pair = [], [], ("CSHADE", "SHADE")
    for year, number, rate in [(2010, "4.8", 6.71e3), (2013, "4.9", 1.402e2)]:
        parts.append(part := (chapter.results(f"cshade-{year}"), _tables(number)))
        yield _in(number, f"CSHADE beats SHADE on CEC{year}", lower([Match(*part, *pair)]))
        found = _average_rate(Match(*part, *pair), rate)
        yield _in(number, f"The average rate of CSHADE on CEC{year}", found)
        means = quoted_means(f"hiba-table-{number}")
        spreads.append(Match(*part, *pair, "std", list(means.query("CSHADE < SHADE").index)))
    yield _in("4.8 4.9", "On the functions that it wins, CSHADE's runs vary less", lower(spreads))
    found = lower([Match(on_the_way(results), None, *pair) for results, _ in parts], "most")
    figures = "hiba-figure-4.9 hiba-figure-4.10"
    yield claim("CSHADE converges faster than SHADE", "Figures 4.9, 4.10", figures, found)
    yield _in("4.8 4.9", "SHADE and CSHADE end with these errors", fit(*zip(*parts, strict=True)))


def _dcde(chapter: Runs) -> Iterator[Claim]:
    results, table = chapter.results("dcde"), _tables("4.10")
    schemes = [f"DCDE {scheme}" for scheme in range(1, 6)]
    against_de = {label: Match(results, table, label, "DE") for label in schemes}
    for label, match in against_de.items():
        yield _in("4.10", f"{label} beats DE", tested([match], signs(table, label)))
    found = tested([Match(results, table, "DCDE 1", "CDE")], signs(table, "CDE"))
    yield _in("4.10", "DCDE 1 beats CDE", found)
    for text, label in [
        ("Scheme 1 is the best", "DCDE 1"),
        ("Scheme 3 is among the best", "DCDE 3"),
    ]:
        stated = evidence.place_in(quoted_means("hiba-table-4.10")[schemes], label)
        found = evidence.place(results.only(*schemes), lambda means: means, label, stated)
        yield claim(text, "4.7", "hiba-table-4.10", found)
    for label, rate in [("DCDE 1", 1.997e5), ("DCDE 3", 1.881e3)]:
        yield _in("4.11", f"The average rate of {label}", _average_rate(against_de[label], rate))
    found = lower([Match(results, table, label, "DE", "std") for label in ("DCDE 1", "DCDE 3")])
    yield _in("4.10", "The runs of DCDE 1 and 3 vary less than DE's", found)
    found = lower([Match(on_the_way(results), None, "DCDE 1", "DE")], "most")
    yield claim("DCDE 1 converges faster than DE", "Figure 4.12", "hiba-figure-4.12", found)
    yield _in("4.10", "DE, CDE and DCDE end with these errors", fit(results, table))


def _cgde3(chapter: Runs) -> Iterator[Claim]:
    def gain(own: np.ndarray, rival: np.ndarray) -> np.ndarray:
        """As Table 5.3 has it. Eq. 5.6 would divide a loss by the rival's IGD."""
        return 100 * (rival - own) / np.maximum(own, rival)

    parts = []
    for dim, table in published("hiba-table-5.2").groupby("dim"):
        parts.append((chapter.results(f"cgde3-{dim}").only("GDE3", "CGDE3"), table))
        match = [Match(*parts[-1], "CGDE3", "GDE3")]
        found = tested(match, signs(table, "CGDE3"), rank_sum)
        yield _in("5.2", f"CGDE3 beats GDE3 at D={dim}", found)
        found = evidence.average_gain(match, gain, rules.by_percentage, "{:.1f}%")
        printed = published("hiba-table-5.3").set_index(["dim", "function"])["rate"][dim, "average"]
        found = replace(found, published=f"{found.published} by its means ({printed}% printed)")
        yield _in("5.3", f"CGDE3's average gain at D={dim}", found)
    yield _in("5.2", "GDE3 and CGDE3 end with these IGD values", fit(*zip(*parts, strict=True)))


def _average_rate(match: Match, stated: float) -> Finding:
    """Of Eq. 4.19."""
    return evidence.average_gain([match], lambda a, b: b / a, rules.by_gain, "{:.3g}", stated)


def _in(numbers: str, text: str, found: Finding) -> Claim:
    return evidence.in_tables("hiba", numbers, text, found)


def _tables(*numbers: str) -> pd.DataFrame:
    tables = pd.concat(published(f"hiba-table-{number}") for number in numbers)
    return tables.drop_duplicates(["function", "method"])


def published_beside_ours(chapter: Runs) -> Iterator[evidence.Beside]:
    for group, study, numbers in [
        ("random search", "random-search", ["3.1", "3.2"]),
        ("exponential crossover", "cde-exp", ["4.2", "4.3"]),
        ("Table 4.6", "cde-bin", ["4.6"]),
        ("Table 4.10", "dcde", ["4.10"]),
        ("SHADE", "cshade-2010", ["4.8"]),
        ("SHADE", "cshade-2013", ["4.9"]),
    ]:
        yield group, chapter.results(study), _tables(*numbers)
    for dim, table in published("hiba-table-4.1").groupby("D"):
        yield "discrete", chapter.results(f"cdde-{dim}"), table
    for dim, table in published("hiba-table-5.2").groupby("dim"):
        yield "GDE3", chapter.results(f"cgde3-{dim}"), table
