"""The claims of Xu (2016)."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from ...report.statistics import SOLVED
from ..sources import as_errors, published, quoted_means
from ..verdict import evidence, rules
from ..verdict.evidence import Claim, Runs


def claims(chapter: Runs) -> Iterator[Claim]:
    yield from _mpcde(chapter)
    yield from _moead_pc(chapter)


def _unbeaten(method: str, quoted: pd.DataFrame, means: pd.DataFrame) -> float:
    return (means[method] <= quoted.drop(columns=method).min(axis=1)).sum()


def _mpcde(chapter: Runs) -> Iterator[Claim]:
    results, table = as_errors(chapter.results("mpcde-yao"), "xu-table-4.4")
    found = evidence.place(results, lambda means: means, "MPCDE", 1)
    yield "MPCDE is better than PC and FEP", "Table 4.4", found
    found = evidence.fit(results.only("MPCDE"), table)
    yield "MPCDE ends with these errors on the classical functions", "Table 4.4", found

    results, _ = as_errors(chapter.results("mpcde-500k"), "xu-table-4.5")
    found = evidence.count(results, lambda means: _unbeaten("MPCDE", means, means), 18, 23)
    yield "None of DE, PSO, ABC and SEA beats MPCDE", "Table 4.5", found

    for dim, number, stated in [(10, "4.8", 14), (30, "4.9", 12), (50, "4.10", 20)]:
        results = chapter.results(f"mpcde-cec2005-{dim}").floored(SOLVED)
        quoted = quoted_means(f"xu-table-{number}").clip(lower=SOLVED)
        found = evidence.count(results, partial(_unbeaten, "MPCDE", quoted), stated, 25)
        yield f"No quoted method beats MPCDE on CEC2005 at D={dim}", f"Table {number}", found


def _moead_pc(chapter: Runs) -> Iterator[Claim]:
    both = chapter.results("moead").only("MOEA/D-PC", "MOEA/D-DRA")
    found = evidence.by_means(
        both,
        lambda means: (means["MOEA/D-PC"] < means["MOEA/D-DRA"]).sum(),
        lambda wins: rules.by_lead(wins - (10 - wins), 9 - 1, 10),
        "9 of 10",
        "{:.0f} of 10",
    )
    yield "MOEA/D-PC has a lower mean IGD than MOEA/D-DRA", "Table 5.2", found

    results, quoted = both.only("MOEA/D-PC"), quoted_means("xu-table-5.3")
    found = evidence.count(results, partial(_unbeaten, "MOEA/D-PC", quoted), 7, 10)
    yield "No quoted method beats MOEA/D-PC", "Table 5.3", found
    stated = int(quoted.dropna().rank(axis=1).mean().rank(method="min")["MOEA/D-PC"])
    found = evidence.place(results, lambda means: quoted.assign(**means), "MOEA/D-PC", stated)
    yield "MOEA/D-PC competes with the best of its time", "abstract, Table 5.3", found
    found = evidence.fit(results, published("xu-table-5.2"))
    yield "MOEA/D-PC ends with these IGD values", "Table 5.2", found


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
