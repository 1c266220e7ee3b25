"""All claims as one table, each judged twice, and that table by paper."""

from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import NamedTuple

import pandas as pd

from .. import catalogue
from ..readings import DEFAULT
from .evidence import TOO_FEW_RUNS, Finding, Runs
from .rules import NOT_REPRODUCED, NOT_TESTABLE, PARTLY, REPRODUCED, TOO_FEW, VERDICTS

PAPERS = {
    paper.TITLE: import_module(name)
    for paper in catalogue.PAPERS
    if find_spec(name := f"{paper.__name__}.claims")
}
UNDECIDED = TOO_FEW
HOLDS, HOLDS_OTHERWISE = "holds", "holds under another reading"
FAILS = "fails under every reading tried"
STANDINGS = (HOLDS, HOLDS_OTHERWISE, PARTLY, FAILS, TOO_FEW, NOT_TESTABLE)


class Judged(NamedTuple):
    paper: str
    claim: str
    where: str
    by_default: Finding
    under_reading: Finding


def judge_twice(chapter: Runs) -> list[Judged]:
    """Under the chapter's reading, and under the best-fitting one."""
    judged = []
    for paper, module in PAPERS.items():
        first = second = list(module.claims(chapter))
        if find_spec("..readings", module.__name__):
            second = list(module.claims(chapter.under_best_readings()))
        for (claim, where, by_default), (*_, under_reading) in zip(first, second, strict=True):
            judged.append(Judged(paper, claim, where, by_default, under_reading))
    return judged


def standing(by_default: str, under_reading: str) -> str:
    """The better of two verdicts. One that is still open could yet be the better."""
    if REPRODUCED in (by_default, under_reading):
        return HOLDS if by_default == REPRODUCED else HOLDS_OTHERWISE
    best = min(by_default, under_reading, key=[TOO_FEW, PARTLY, NOT_TESTABLE, NOT_REPRODUCED].index)
    return FAILS if best == NOT_REPRODUCED else best


def as_table(judged: Sequence[Judged]) -> pd.DataFrame:
    rows = []
    for paper, claim, where, first, second in judged:
        row = {"paper": paper, "claim": claim, "where": where, "published": first.published}
        row |= {"ours": first.ours, "runs": first.runs, "verdict": first.verdict}
        row |= {"reading": _named(second), "verdict_under_reading": second.verdict}
        row |= {"evidence": first.evidence, "standing": standing(first.verdict, second.verdict)}
        row |= {"stays": first.stays, "stays_under_reading": second.stays}
        row |= {"ours_under_reading": second.ours, "runs_under_reading": second.runs}
        marks = dict.fromkeys(mark for reading in second.readings for mark in reading.marks)
        rows.append(row | {"caution": "; ".join(marks)})
    return pd.DataFrame(rows)


def in_words(claims: pd.DataFrame) -> pd.DataFrame:
    """With one column for each of the two verdicts, so that a page can hold it."""

    def worded(row: pd.Series, side: str) -> str:
        verdict, ours, runs, stays = (row[n + side] for n in ("verdict", "ours", "runs", "stays"))
        scale = runs if "trials" in runs else f"{runs} runs"
        return f"{verdict}: {ours} ({scale}; stays {stays})" if stays else verdict

    def other(row: pd.Series) -> str:
        if row["reading"] == DEFAULT.name:
            return "the default"
        caution = f" [{row['caution']}]" * bool(row["caution"])
        return f"{row['reading']}{caution} → {worded(row, '_under_reading')}"

    shown = claims[["paper", "claim", "where", "published"]].copy()
    shown["by default"] = claims.apply(worded, axis=1, side="")
    shown["by the best-fitting reading"] = claims.apply(other, axis=1)
    return shown.join(claims[["standing", "evidence"]])


def judge_all(chapter: Runs) -> pd.DataFrame:
    return as_table(judge_twice(chapter))


def effect_sizes(judged: Sequence[Judged]) -> pd.DataFrame:
    """A row for each pair of methods that a claim compares, and each reading."""
    rows: dict[tuple[str, ...], dict[str, object]] = {}
    for paper, _, _, *findings in judged:
        for found in findings:
            for effect in found.effects:
                row = {"paper": paper, **effect, "reading": _named(found), "runs": found.runs}
                rows.setdefault((row["study"], row["pair"], row["reading"]), row)
    first = ["paper", "study", "pair", "reading", "runs", "published", "by the paper's rule"]
    last = ["rank-sum with Holm", "median A12", "published gain", "gain", "95% interval"]
    return pd.DataFrame(rows.values(), columns=first + last, dtype=object)


def by_standing(claims: pd.DataFrame) -> pd.DataFrame:
    counts = _counts(claims, claims["standing"], STANDINGS)
    return counts if counts[TOO_FEW].any() else counts.drop(columns=TOO_FEW)


def by_paper(claims: pd.DataFrame) -> pd.DataFrame:
    """The verdicts under the default reading alone."""
    kinds = claims["verdict"].mask(claims["ours"].str.endswith(TOO_FEW_RUNS), TOO_FEW)
    return _counts(claims, kinds, [*VERDICTS[:-1], TOO_FEW, NOT_TESTABLE])


def _counts(claims: pd.DataFrame, kinds: pd.Series, columns: Sequence[str]) -> pd.DataFrame:
    counts = pd.crosstab(claims["paper"], kinds).reindex(PAPERS, columns=columns, fill_value=0)
    return counts.rename_axis(index="paper", columns=None)


def _named(found: Finding) -> str:
    return "; ".join(reading.name for reading in found.readings or [DEFAULT])
