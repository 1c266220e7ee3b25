"""How each paper's main results move across its readings."""

from importlib import import_module
from importlib.util import find_spec

import pandas as pd

from ...experiments import Store
from ..screened_means import scales
from ..screening import ODD, Screening
from .evidence import Runs
from .matches import is_best_or_tied
from .summary import PAPERS


def by_paper(chapter: Runs) -> dict[str, tuple[list[pd.DataFrame], str]]:
    """By the paper's folder: a table per main result with a row per reading, and a caption."""
    found = {}
    for claims in PAPERS.values():
        package = str(claims.__package__)
        if hasattr(claims, "across_readings"):  # it has no tables, and so no screening
            found[package.rpartition(".")[2]] = claims.across_readings(chapter)
        if not find_spec(".readings", package):
            continue
        screenings = [s for s in import_module(".readings", package).SCREENINGS if s.contest]
        found[package.rpartition(".")[2]] = (
            [_main_result(screening, chapter.store) for screening in screenings],
            "The main results by mean errors on the odd functions, under each reading. "
            + scales(screenings),
        )
    return found


def _main_result(screening: Screening, store: Store) -> pd.DataFrame:
    """Its `fits`, with the percentage of functions on which its method is best or tied."""
    method, *rivals = screening.contest

    def percent(means: pd.DataFrame) -> float:
        means = means.dropna(subset=method)
        others = means[rivals] if rivals else means.drop(columns=method)
        return 100 * is_best_or_tied(means[method], others.min(axis=1)).mean()

    rows = []
    for reading in screening.readings:
        both = screening.means(reading, ODD, store)
        rows.append([percent(both[1].assign(**both[0])), percent(both[1])] if both else [None] * 2)
    result = f"{method} against {', '.join(rivals) or 'all in its tables'} ({screening.name})"
    percents = pd.DataFrame(rows, columns=["ours", "published"], dtype=float)
    return screening.fits(store).join(percents).assign(result=result)
