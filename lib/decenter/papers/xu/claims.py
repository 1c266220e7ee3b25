"""The claims of Xu (2016)."""

from collections.abc import Iterator
from functools import partial

from ..sources import as_errors, published, quoted_means
from ..verdict import evidence, rules
from ..verdict.convergence import early, on_the_way
from ..verdict.evidence import Claim, Runs, best_or_tied, claim, fit, lower, solved
from ..verdict.matches import Match

_in = partial(evidence.in_tables, "xu")


def claims(chapter: Runs) -> Iterator[Claim]:
    for group in (_against_its_parts, _against_four_others, _cec2005, _moead_pc):
        yield from group(chapter)


def _against_its_parts(chapter: Runs) -> Iterator[Claim]:
    results, table = as_errors(chapter.results("mpcde-yao"), "xu-table-4.4")
    own = results.only("MPCDE")
    found = evidence.place(results, lambda means: means, "MPCDE", 1)
    yield _in("4.4", "MPCDE is better than PC and FEP", found)
    found = best_or_tied(Match(own, table, "MPCDE"))
    yield _in("4.4", "MPCDE is best or tied against the published PC, FEP and TSM-GDA", found)
    figure = ("Figure 4.4", "xu-figure-4.4")
    found = best_or_tied(Match(early(results), None, "MPCDE", on=[5, 10]), stated=2)
    yield claim("MPCDE converges faster than PC and FEP on f5 and f10", *figure, found)
    found = evidence.by_means(
        early(own, 20_000),  # the first checkpoint after the stated 18,000
        lambda means: means.loc[5, "MPCDE"],
        lambda error: rules.by_gain(1 / error, 1e5),
        "1e-05",
        "{:.3g}",
    )
    yield claim("MPCDE is near 1e-5 on f5 after 18,000 evaluations", *figure, found)
    yield _in("4.4", "MPCDE solves these classical functions", solved(own, table))
    yield _in("4.4", "MPCDE ends with these errors on the classical functions", fit(own, table))
    yield _in("4.4", "PC ends with these errors", fit(results.only("PC"), table))


def _against_four_others(chapter: Runs) -> Iterator[Claim]:
    results, table = as_errors(chapter.results("mpcde-500k"), "xu-table-4.5")
    own = results.only("MPCDE")
    found = best_or_tied(Match(own, table, "MPCDE"))
    yield _in(
        "4.5", "MPCDE is best or tied against the quoted DE, PSO, ABC, SEA and TSM-GDA", found
    )
    quoted = list(table.query("method == 'DE'").dropna(subset="mean")["function"])
    found = best_or_tied(Match(results, table, "MPCDE", "DE", on=quoted))
    yield _in("4.5", "MPCDE is best or tied against DE", found)
    tests = published("xu-table-4.6")
    matches = [
        Match(chapter.results("mpcde-500k"), None, "MPCDE", rival, on=list(rows["function"]))
        for rival, rows in tests.groupby("method")
    ]
    found = evidence.differing(matches, int(tests["h"].sum()))
    yield _in("4.6", "MPCDE's runs differ from those of DE, PSO, ABC and SEA", found)
    found = best_or_tied(Match(on_the_way(results), None, "MPCDE", on=[4, 5, 7, 10, 15]), stated=5)
    text = "MPCDE converges faster than those four on five named functions"
    yield claim(text, "Figure 4.5", "xu-figure-4.5", found)
    yield _in("4.5", "MPCDE ends with these errors after 500,000 evaluations", fit(own, table))


def _cec2005(chapter: Runs) -> Iterator[Claim]:
    parts, tables = [], []
    for dim, number in [(10, "4.8"), (30, "4.9"), (50, "4.10")]:
        results = chapter.results(f"mpcde-cec2005-{dim}")
        found = best_or_tied(Match(results, published(f"xu-table-{number}"), "MPCDE"))
        yield _in(number, f"MPCDE is best or tied on CEC2005 at D={dim}", found)
        errors, table = as_errors(results, f"xu-table-{number}", values=False)
        parts.append(errors)
        tables.append(table)
    numbers = "4.8 4.9 4.10"
    yield _in(numbers, "MPCDE solves these functions of CEC2005", solved(parts, tables))
    yield _in(numbers, "MPCDE ends with these errors on CEC2005", fit(parts, tables))


def _moead_pc(chapter: Runs) -> Iterator[Claim]:
    results, table = chapter.results("moead"), published("xu-table-5.2")
    found = lower([Match(results, table, "MOEA/D-PC", "MOEA/D-DRA")])
    yield _in("5.2", "MOEA/D-PC has a lower mean IGD than MOEA/D-DRA", found)

    own, quoted = results.only("MOEA/D-PC"), quoted_means("xu-table-5.3")
    found = best_or_tied(Match(own, published("xu-table-5.3"), "MOEA/D-PC"))
    yield _in("5.3", "MOEA/D-PC is best or tied against ten quoted methods", found)
    stated = evidence.place_in(quoted, "MOEA/D-PC")
    found = evidence.place(own, lambda means: quoted.assign(**means), "MOEA/D-PC", stated)
    text = "MOEA/D-PC competes with the best of its time"
    yield claim(text, "abstract, Table 5.3", "xu-table-5.3", found)
    yield _in("5.2", "MOEA/D-PC ends with these IGD values", fit(own, table))


def published_beside_ours(chapter: Runs) -> Iterator[evidence.Beside]:
    for study, table in [("mpcde-yao", "4.4"), ("mpcde-500k", "4.5")]:
        results, errors = as_errors(chapter.results(study), f"xu-table-{table}")
        proposed = [method for method in results.methods if "PC" in method]
        yield "PC, MPCDE", results.only(*proposed), errors
        yield "baselines", results.only(*(m for m in results.methods if m not in proposed)), errors
    for dim, table in [(10, "4.8"), (30, "4.9"), (50, "4.10")]:
        results = chapter.results(f"mpcde-cec2005-{dim}")
        yield "PC, MPCDE", *as_errors(results, f"xu-table-{table}", values=False)
    yield "MOEA/D", chapter.results("moead"), published("xu-table-5.2")
