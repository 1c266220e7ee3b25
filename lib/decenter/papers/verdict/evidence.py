"""Apply a rule to runs, and tell a disagreement from a lack of runs."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
import pandas as pd

from ...report.results import Results
from ...report.statistics import BETTER, TIE, TOO_FEW, WORSE, Test, floored, mean, signed_rank
from ...report.tables import published_means
from . import rules
from .rules import NOT_TESTABLE

TOO_FEW_RUNS, OTHER_PROTOCOL = "too few runs to tell", "not the paper's protocol"
_RESAMPLES = 100

Measure = Callable[..., float]  # of one table of mean errors per study
Parts = Results | Sequence[Results]
Beside = tuple[str, Results, pd.DataFrame]  # a group of methods, our runs, the published table


class Runs(Protocol):
    """What a claim needs of a notebook's `Chapter`."""

    seed: int

    def results(self, name: str) -> Results: ...

    def trials(self, papers: int) -> int: ...


@dataclass(frozen=True)
class Finding:
    published: str
    ours: str
    runs: str
    verdict: str


Claim = tuple[str, str, Finding]  # what the paper says, where, and what we find


def contest(
    results: Results, proposed: str, baseline: str, published: str, test: Test = signed_rank
) -> Finding:
    """A claim of wins/ties/losses, by the paper's own test.

    With fewer runs than the paper, a tie may be a difference that we cannot see yet. So the verdict
    must also stand if each tie goes to the method with the lower mean.
    """
    results = results.only(proposed, baseline)
    if obstacle := _obstacle([results]):
        return Finding(published, obstacle, _runs([results]), NOT_TESTABLE)
    wins, _, losses = map(int, published.split("/"))
    means = floored(results.means())
    signs = {BETTER: 1, TIE: 0, TOO_FEW: 0, WORSE: -1}
    outcomes = np.array(
        [
            signs[test(results.errors_of(f, proposed), results.errors_of(f, baseline))]
            for f in results.functions
        ]
    )
    leanings = np.where(outcomes == 0, np.sign(means[baseline] - means[proposed]), outcomes)
    verdict, other = (
        rules.by_lead(lead.sum(), wins - losses, len(outcomes)) for lead in (outcomes, leanings)
    )
    ours = "/".join(str((outcomes == sign).sum()) for sign in (1, 0, -1))
    return _finding(published, ours, [results], verdict, stands=verdict == other)


def by_means(
    parts: Parts, measure: Measure, rule: Callable[[float], str], published: str, form: str
) -> Finding:
    """A claim about mean errors. `form` words our measure.

    With fewer runs than the paper, the verdict must also stand when our runs are resampled.
    """
    parts = [parts] if isinstance(parts, Results) else parts
    if obstacle := _obstacle(parts):
        return Finding(published, obstacle, _runs(parts), NOT_TESTABLE)
    ours = measure(*(part.means() for part in parts))
    verdict, stands = rule(ours), True
    if not _complete(parts):
        rng = np.random.default_rng(0)
        resamples = zip(*(_resampled_means(part, rng) for part in parts), strict=True)
        verdicts = Counter(rule(measure(*means)) for means in resamples)
        stands = verdicts[verdict] >= rules.SURE * _RESAMPLES
    return _finding(published, form.format(ours), parts, verdict, stands)


def count(parts: Parts, measure: Measure, published: int, among: int) -> Finding:
    def rule(ours: float) -> str:
        return rules.by_count(ours, published)

    return by_means(parts, measure, rule, f"{published} of {among}", f"{{:.0f}} of {among}")


def place(parts: Parts, field: Callable[..., pd.DataFrame], method: str, published: int) -> Finding:
    """The method's place by mean rank. `field` turns our means into those of all competitors."""
    parts = [parts] if isinstance(parts, Results) else parts
    size = field(*(part.means() for part in parts)).shape[1]

    def measure(*means: pd.DataFrame) -> float:
        return floored(field(*means)).dropna().rank(axis=1).mean().rank(method="min")[method]

    def rule(ours: float) -> str:
        return rules.by_place(ours, published, size)

    return by_means(parts, measure, rule, f"place {published} of {size}", "place {:.0f}")


def fit(results: Results, published: pd.DataFrame) -> Finding:
    """The claim that a table's mean errors are what its methods give."""
    theirs = published_means(results, published).to_numpy(float)

    def typical_factor(means: pd.DataFrame) -> float:
        return np.exp(np.nanmean(np.abs(np.log(means.to_numpy() / theirs))))

    cells = f"{np.isfinite(theirs).sum()} means"
    return by_means(results, typical_factor, rules.by_factor, cells, "typical factor {:,.3g}")


def simulated(ours: float, published: float, trials: int, papers: int) -> Finding:
    """A stated probability, both as percentages."""
    runs, stated = f"{trials:,} trials", f"{published:g}%"
    if trials < papers:
        return Finding(stated, OTHER_PROTOCOL, runs, NOT_TESTABLE)
    return Finding(stated, f"{ours:.1f}%", runs, rules.by_percentage(ours, published))


def without_data(published: str, reason: str) -> Finding:
    return Finding(published, reason, "none", NOT_TESTABLE)


def _finding(
    published: str, ours: str, parts: Sequence[Results], verdict: str, stands: bool
) -> Finding:
    if stands or _complete(parts):
        return Finding(published, ours, _runs(parts), verdict)
    return Finding(published, f"{ours}; {TOO_FEW_RUNS}", _runs(parts), NOT_TESTABLE)


def _obstacle(parts: Sequence[Results]) -> str | None:
    for part in parts:
        if part.functions != list(part.paper.functions) or any(
            part.ours.evals_on(f) != part.paper.evals_on(f) for f in part.functions
        ):
            return OTHER_PROTOCOL
    return TOO_FEW_RUNS if _fewest(parts) < rules.FEWEST_RUNS else None


def _fewest(parts: Sequence[Results]) -> int:
    return min((len(runs) for part in parts for runs in part.runs.values()), default=0)


def _complete(parts: Sequence[Results]) -> bool:
    return _fewest(parts) >= parts[0].paper.runs


def _runs(parts: Sequence[Results]) -> str:
    return f"{_fewest(parts)} of {parts[0].paper.runs}"


def _resampled_means(results: Results, rng: np.random.Generator) -> list[pd.DataFrame]:
    shape = results.means()
    by_cell = [
        mean(rng.choice([run.error for run in runs], (_RESAMPLES, len(runs))))
        for runs in results.runs.values()
    ]
    tables = np.transpose(by_cell).reshape(_RESAMPLES, *shape.shape)
    return [pd.DataFrame(table, shape.index, shape.columns) for table in tables]
