"""The claims of Mousavirad and Rahnamayan."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd
from scipy.stats import gmean

from ...report.results import Results
from ...report.statistics import rank_sum
from ...report.tables import published_means
from ..sources import as_errors, published
from ..verdict import evidence, rules
from ..verdict.convergence import on_the_way
from ..verdict.evidence import Claim, Finding, Runs, claim, signs, tested
from ..verdict.matches import Match

_SIZES = [f"N={n}" for n in (3, 4, 5, 6, 7, 25)]


def claims(chapter: Runs) -> Iterator[Claim]:
    for group in (_against_de, _sizes, _the_center):
        yield from group(chapter)


def _against_de(chapter: Runs) -> Iterator[Claim]:
    controls, tables, fits = [], [], []
    for number, dim in enumerate((30, 50, 100), start=1):
        name, where = f"mousavirad-table-{number}", f"Table {'I' * number}"
        results = chapter.results(f"center-p-{dim}").only("DE", "DE_Center_P")
        errors, table = as_errors(results, name)
        # The signs of Table II count here; its last line and the text have other numbers.
        match, stated = Match(results, table, "DE_Center_P", "DE"), signs(table, "DE_Center_P")
        found = tested([match], stated, rank_sum)
        yield claim(f"DE_Center_P beats DE at D={dim}", f"abstract, {where}", name, found)
        text = f"Both methods end with these errors at D={dim}"
        fits.append(claim(text, where, name, evidence.fit(errors, table)))
        both = results.beside(chapter.results(f"center-p-control-{dim}"))
        controls.append(Match(both, None, "DE_Center_P", "no center"))
        tables.append(table)
    found = tested(controls, signs(pd.concat(tables), "DE_Center_P"), rank_sum)
    text = "The gain is the center's: it remains against the same method with no center"
    yield claim(text, "V, VI", "mousavirad-counts", found)
    start = on_the_way(chapter.results("center-p-30").only("DE", "DE_Center_P"))
    found = evidence.lower([Match(start, None, "DE_Center_P", "DE")], "most")
    yield claim("DE_Center_P converges faster than DE", "Figure 5", "mousavirad-figure-5", found)
    yield from fits


def _sizes(chapter: Runs) -> Iterator[Claim]:
    results, name = chapter.results("center-p-sizes").only("DE", *_SIZES), "mousavirad-table-4"
    errors, table = as_errors(results.only(*_SIZES), name)
    for text, labels in [("4 to 7", _SIZES[1:-1]), ("25", _SIZES[-1:])]:
        matches = [Match(results, table, label, "DE") for label in labels]
        found = tested(matches, signs(published(name), *labels), rank_sum)
        text = f"DE_Center_P beats DE with the center of {text} members"
        yield claim(text, "Table IV", name, found)

    def spread(means: pd.DataFrame) -> float:
        """The factor between the typical errors of the worst size and of the best."""
        typical = gmean(means.dropna()) if len(means.dropna()) else [1.0]
        return max(typical) / min(typical)

    stated = f"a factor of {spread(published_means(errors, table)):.2f}"
    found = evidence.by_means(errors, spread, rules.by_factor, stated, "a factor of {:.2f}")
    yield claim("The number of members in the center matters little", "Table IV", name, found)
    yield claim("Each size ends with these errors", "Table IV", name, evidence.fit(errors, table))


def _the_center(chapter: Runs) -> Iterator[Claim]:
    results, summary = chapter.results("center-p-30").only("DE_Center_P"), "mousavirad-figure-4"
    found = _share_of_generations(results, "center_matches_worst", 100)
    if found.stays:  # The paper's population includes the center, so this is true of any run.
        ours = f"always, as a member itself; {found.ours} against the others alone"
        found = replace(found, ours=ours, verdict=rules.REPRODUCED, stays="100%")
    yield claim("The center is no worse than the worst member", "IV", "mousavirad-figure-3", found)
    found = _share_of_generations(results, "center_beats_best", 47)
    yield claim("The center beats the best member", "Figure 4", summary, found)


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
