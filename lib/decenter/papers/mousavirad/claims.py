"""The claims of Mousavirad and Rahnamayan, for the algorithm as it is printed."""

from collections.abc import Iterator
from dataclasses import replace

from ...report.results import Results
from ...report.statistics import rank_sum
from ..sources import as_errors
from ..verdict import evidence, rules
from ..verdict.evidence import Claim, Finding, Runs, contest


def claims(chapter: Runs) -> Iterator[Claim]:
    by_dim = {dim: chapter.results(f"center-p-{dim}") for dim in (30, 50, 100)}
    # The signs of Table II add up to these counts; its last line and the text have others.
    for dim, table, stated in [(30, "I", "18/10/2"), (50, "II", "16/8/6"), (100, "III", "19/4/7")]:
        found = contest(by_dim[dim], "DE_Center_P", "DE", stated, rank_sum)
        yield f"DE_Center_P beats DE at D={dim}", f"abstract, Table {table}", found
    found = contest(chapter.results("center-p-sizes"), "N=25", "DE", "18/9/3", rank_sum)
    yield "DE_Center_P beats DE with the center of 25 members", "Table IV", found

    results = by_dim[30].only("DE_Center_P")
    found = _share_of_generations(results, "center_matches_worst", 100)
    yield "The center is no worse than the worst member", "IV", found
    found = _share_of_generations(results, "center_beats_best", 47)
    yield "The center beats the best member", "Figure 4", found
    errors, table = as_errors(by_dim[30].only("DE", "DE_Center_P"), "mousavirad-table-1")
    yield "Both methods end with these errors at D=30", "Table I", evidence.fit(errors, table)


def _share_of_generations(results: Results, record: str, stated: float) -> Finding:
    # With the record in the place of each run's error, `means` averages it.
    percents = results.changed(lambda r: replace(r, best=[100 * r.records[record]], optimum=0.0))
    return evidence.by_means(
        percents,
        lambda means: means.mean(axis=None),
        lambda ours: rules.by_percentage(ours, stated),
        f"{stated}%",
        "{:.0f}%",
    )


def published_beside_ours(chapter: Runs) -> Iterator[evidence.Beside]:
    for number, dim in enumerate((30, 50, 100), start=1):
        results, table = as_errors(chapter.results(f"center-p-{dim}"), f"mousavirad-table-{number}")
        for method in ("DE", "DE_Center_P"):
            yield method, results.only(method), table
    results, table = as_errors(chapter.results("center-p-sizes"), "mousavirad-table-4")
    yield "DE_Center_P", results.only(*(f"N={n}" for n in (4, 5, 6, 7, 25))), table
