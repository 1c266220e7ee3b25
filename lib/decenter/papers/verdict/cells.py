"""Every mean of ours that has a published one beside it, at the paper's stated protocol."""

from collections.abc import Iterator

import pandas as pd

from ...course.chapter import Chapter
from ...report.results import Results
from ...report.tables import published_means
from ..published import as_errors, published

_Source = tuple[str, Results, pd.DataFrame]  # the group's name, our runs, the published table


def comparable(chapter: Chapter) -> pd.DataFrame:
    """The columns are paper, group, ours and published."""
    parts = []
    for paper, sources in {
        "Hiba 2020": _hiba,
        "Xu 2016": _xu,
        "Mousavirad and Rahnamayan": _mousavirad,
        "Alaraj 2019": _alaraj,
    }.items():
        for group, results, table in sources(chapter):
            both = {"ours": results.means(), "published": published_means(results, table)}
            pairs = pd.DataFrame(
                {side: means.to_numpy(float).ravel() for side, means in both.items()}
            )
            parts.append(pairs.dropna().assign(paper=paper, group=group))
    return pd.concat(parts, ignore_index=True)


def _tables(*numbers: str) -> pd.DataFrame:
    tables = pd.concat(published(f"hiba-table-{number}") for number in numbers)
    return tables.drop_duplicates(["function", "method"])


def _hiba(chapter: Chapter) -> Iterator[_Source]:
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


def _xu(chapter: Chapter) -> Iterator[_Source]:
    for study, table in [("mpcde-yao", "4.4"), ("mpcde-500k", "4.5")]:
        results, errors = as_errors(chapter.results(study), f"xu-table-{table}")
        proposed = [method for method in results.methods if "PC" in method]
        yield "PC, MPCDE", results.only(*proposed), errors
        yield "baselines", results.only(*(m for m in results.methods if m not in proposed)), errors
    for dim, table in [(10, "4.8"), (30, "4.9"), (50, "4.10")]:
        results = chapter.results(f"mpcde-cec2005-{dim}")
        yield "PC, MPCDE", *as_errors(results, f"xu-table-{table}", values=False)
    yield "MOEA/D", chapter.results("moead"), published("xu-table-5.2")


def _mousavirad(chapter: Chapter) -> Iterator[_Source]:
    for number, dim in enumerate((30, 50, 100), start=1):
        results, table = as_errors(chapter.results(f"center-p-{dim}"), f"mousavirad-table-{number}")
        for method in ("DE", "DE_Center_P"):
            yield method, results.only(method), table
    results, table = as_errors(chapter.results("center-p-sizes"), "mousavirad-table-4")
    yield "DE_Center_P", results.only(*(f"N={n}" for n in (4, 5, 6, 7, 25))), table


def _alaraj(chapter: Chapter) -> Iterator[_Source]:
    yield "JADE", *as_errors(chapter.results("jade-30"), "alaraj-table-4.4", values=False)
    for suite, table in published("alaraj-table-4.6").groupby("suite"):
        yield "MOJaDE", chapter.results(f"mojade-{suite}"), table.assign(method="MOJaDE")
