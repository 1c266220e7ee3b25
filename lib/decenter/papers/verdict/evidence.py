"""Apply a rule to runs, and tell a disagreement from a lack of runs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Protocol

import numpy as np
import pandas as pd

from ...experiments import Store
from ...report.results import Results
from ...report.statistics import SOLVED, Test, floored, signed_rank, tally
from ...report.tables import published_means
from ..readings import Reading
from . import rules
from .matches import RESAMPLES, Match, is_best_or_tied, resampled_means
from .rules import NOT_TESTABLE, TOO_FEW

TOO_FEW_RUNS, OTHER_PROTOCOL = "too few runs to tell", "not the paper's protocol"

Measure = Callable[..., float]  # of one table of mean errors per study
Rule = Callable[[float], str]
Parts = Results | Sequence[Results]
Beside = tuple[str, Results, pd.DataFrame]  # a group of methods, our runs, the published table


class Runs(Protocol):
    """What a claim needs of a notebook's `Chapter`."""

    seed: int
    store: Store

    def results(self, name: str) -> Results: ...

    def trials(self, papers: int) -> int: ...

    def under_best_readings(self) -> "Runs": ...


@dataclass(frozen=True)
class Finding:
    published: str
    ours: str
    runs: str
    verdict: str
    stays: str = ""  # the share of resamples with that verdict
    readings: tuple[Reading, ...] = ()  # none for the default
    effects: tuple[dict[str, Any], ...] = ()
    evidence: str = ""  # the ids of its tables and figures


Claim = tuple[str, str, Finding]  # what the paper says, where, and what we find


def claim(text: str, where: str, evidence: str, finding: Finding) -> Claim:
    return text, where, replace(finding, evidence=evidence)


def in_tables(author: str, numbers: str, text: str, finding: Finding) -> Claim:
    """A claim that stands in the tables of these numbers, separated by spaces."""
    each = numbers.split()
    where = f"Table{'s' * (len(each) > 1)} {', '.join(each)}"
    return claim(text, where, " ".join(f"{author}-table-{number}" for number in each), finding)


def signs(table: pd.DataFrame, *methods: str) -> str:
    """The wins/ties/losses that a published table marks in those columns."""
    return tally(table.loc[table["method"].isin(methods), "test"])


def contest(
    results: Results, proposed: str, baseline: str, published: str, test: Test = signed_rank
) -> Finding:
    return tested([Match(results, None, proposed, baseline)], published, test)


def tested(matches: Sequence[Match], published: str, test: Test = signed_rank) -> Finding:
    """A claim of wins/ties/losses, by the paper's own test.

    With fewer runs than the paper, a tie may be a difference that we cannot see yet. So the verdict
    must also stand if each tie goes to the method with the lower mean.
    """
    parts = [match.needed for match in matches]
    if blocked := _blocked(parts, published):
        return blocked
    outcomes = np.hstack([match.outcomes(test) for match in matches])
    own, rival = np.concatenate([match.ours[:, 0] for match in matches], axis=-1)
    leanings = np.where(outcomes[0] == 0, np.sign(rival - own), outcomes[0])
    rule = _lead_rule(published, len(own))
    stands = rule(leanings.sum()) == rule(outcomes[0].sum())
    found = _judged(parts, outcomes.sum(axis=1), rule, published, line(outcomes[0]), stands)
    return replace(found, effects=_effects(matches, outcomes[0], published, line))


def differing(matches: Sequence[Match], published: int) -> Finding:
    """A count of signed-rank tests that find a difference, whichever way and however small."""
    parts, among = [match.needed for match in matches], sum(len(m.functions) for m in matches)
    if blocked := _blocked(parts, stated := f"{published} of {among}"):
        return blocked
    counts = abs(np.hstack([m.outcomes(signed_rank, -np.inf) for m in matches])).sum(axis=1)
    rule = partial(rules.by_count, published=published)
    return _judged(parts, counts, rule, stated, f"{counts[0]:.0f} of {among}")


def lower(matches: Sequence[Match], published: str = "") -> Finding:
    """A claim of wins/ties/losses with no test. `published` is "most" if the paper has no count."""
    own, rival = np.hstack([match.published for match in matches])
    published = published or line(np.sign(rival - own))
    rule = _lead_rule("1/0/0" if published == "most" else published, len(own))
    return _of_matches(matches, lambda a, b: np.sign(b - a), rule, published, line)


def best_or_tied(*matches: Match, stated: int | None = None) -> Finding:
    """A count of functions on which no rival is ahead. The published one is counted as ours is."""
    printed = is_best_or_tied(*np.hstack([match.published for match in matches]))
    count = printed.sum() if stated is None else stated
    among = f" of {len(printed)}"
    return _of_matches(
        matches,
        is_best_or_tied,
        lambda ours: rules.by_count(ours, count),
        f"{count}{among}",
        lambda ours: f"{ours.sum()}{among}",
    )


def average_gain(
    matches: Sequence[Match],
    gain: Callable[[Any, Any], Any],
    rule: Callable[[float, float], str],
    form: str,
    stated: float | None = None,
) -> Finding:
    """The mean over the functions of `gain(own, rival)`, for our means and the published alike."""
    if stated is None:
        stated = pd.Series(gain(*np.hstack([match.published for match in matches]))).mean()
    found = _of_matches(
        matches,
        lambda own, rival: gain(own, rival) / own.shape[-1],
        lambda ours: rule(ours, stated),
        form.format(stated),
        lambda terms: form.format(terms.sum()),
    )
    return replace(found, effects=())


def _of_matches(
    matches: Sequence[Match],
    score: Callable[[Any, Any], Any],
    rule: Rule,
    published: str,
    worded: Callable[[Any], str],
) -> Finding:
    """The rule gets the sum of the functions' scores."""
    parts = [match.needed for match in matches]
    if blocked := _blocked(parts, published):
        return blocked
    scores = score(*np.concatenate([match.ours for match in matches], axis=-1))
    found = _judged(parts, scores.sum(axis=1), rule, published, worded(scores[0]))
    return replace(found, effects=_effects(matches, scores[0], published, worded))


def _effects(
    matches: Sequence[Match], scores: np.ndarray, published: str, worded: Callable[[Any], str]
) -> tuple[dict[str, Any], ...]:
    """Each match has its share of the claim's count, so that a count has one source."""
    shares = np.split(scores, np.cumsum([len(match.functions) for match in matches])[:-1])
    stated = {"published": published} if len(matches) == 1 else {}
    return tuple(
        match.effect() | stated | {"by the paper's rule": worded(share)}
        for match, share in zip(matches, shares, strict=True)
        if match.statistic == "mean"
    )


def by_means(parts: Parts, measure: Measure, rule: Rule, published: str, form: str) -> Finding:
    """Any other claim about mean errors. `form` words our measure."""
    parts = [parts] if isinstance(parts, Results) else parts
    if blocked := _blocked(parts, published):
        return blocked
    measures = [measure(*means) for means in zip(*map(_tables_of_means, parts), strict=True)]
    return _judged(parts, measures, rule, published, form.format(measures[0]))


def count(parts: Parts, measure: Measure, published: int, among: int) -> Finding:
    def rule(ours: float) -> str:
        return rules.by_count(ours, published)

    return by_means(parts, measure, rule, f"{published} of {among}", f"{{:.0f}} of {among}")


def place_in(field: pd.DataFrame, method: str) -> int:
    """By mean rank over the functions that all have."""
    errors = floored(field.to_numpy(float))
    errors = errors[~np.isnan(errors).any(axis=1), :, np.newaxis]
    behind = np.sign(errors - errors.transpose(0, 2, 1)).sum(axis=(0, 2))
    return 1 + int((behind < behind[field.columns.get_loc(method)]).sum())


def place(parts: Parts, field: Callable[..., pd.DataFrame], method: str, published: int) -> Finding:
    """The method's place by mean rank. `field` turns our means into those of all competitors."""
    parts = [parts] if isinstance(parts, Results) else parts
    size = field(*(part.means() for part in parts)).shape[1]
    return by_means(
        parts,
        lambda *means: place_in(field(*means), method),
        lambda ours: rules.by_place(ours, published, size),
        f"place {published} of {size}",
        "place {:.0f}",
    )


def fit(results: Parts, published: pd.DataFrame | Sequence[pd.DataFrame]) -> Finding:
    """The claim that a table's mean errors are what its methods give.

    A cell that the paper reports as solved is left to `solved`: our floor would set its factor.
    """
    parts, theirs = _beside(results, published)
    counted = theirs > SOLVED

    def typical_factor(*means: pd.DataFrame) -> float:
        return np.exp(np.abs(np.log(floored(_flat(means))[counted] / theirs[counted])).mean())

    cells = f"{counted.sum()} means"
    return by_means(parts, typical_factor, rules.by_factor, cells, "typical factor {:,.3g}")


def solved(results: Parts, published: pd.DataFrame | Sequence[pd.DataFrame]) -> Finding:
    """The claim that a method ends within 1e-8 of the optimum where its table says so."""
    parts, theirs = _beside(results, published)
    cells = int((stated := theirs <= SOLVED).sum())
    return count(parts, lambda *means: (_flat(means)[stated] <= SOLVED).sum(), cells, cells)


def simulated(ours: float, published: float, trials: int, papers: int) -> Finding:
    """A stated probability, both as percentages."""
    runs, stated = f"{trials:,} trials", f"{published:g}%"
    if trials < papers:
        return Finding(stated, OTHER_PROTOCOL, runs, NOT_TESTABLE)
    again = 100 * np.random.default_rng(0).binomial(trials, ours / 100, RESAMPLES) / trials
    verdict, stays = _verdict([ours, *again], lambda share: rules.by_percentage(share, published))
    return Finding(stated, f"{ours:.1f}%", runs, verdict, f"{stays:.0%}")


def without_data(published: str, reason: str) -> Finding:
    return Finding(published, reason, "none", NOT_TESTABLE)


def _verdict(measures: Iterable[float], rule: Rule) -> tuple[str, float]:
    verdict, *again = map(rule, measures)
    return verdict, again.count(verdict) / len(again)


def _judged(
    parts: Sequence[Results],
    measures: Iterable[float],
    rule: Rule,
    published: str,
    ours: str,
    stands: bool | None = None,
) -> Finding:
    """With fewer runs than the paper a verdict must stand, by default in most resamples."""
    verdict, stays = _verdict(measures, rule)
    if _fewest(parts) < parts[0].paper.runs and not (
        stays >= rules.SURE if stands is None else stands
    ):
        verdict = TOO_FEW
    return Finding(published, ours, _runs(parts), verdict, f"{stays:.0%}", _readings(parts))


def _blocked(parts: Sequence[Results], published: str) -> Finding | None:
    if any(
        part.functions != list(part.paper.functions)
        or any(part.ours.evals_on(f) != part.paper.evals_on(f) for f in part.functions)
        or any(part.problem(f).dim != part.paper.problem(f).dim for f in part.functions)
        for part in parts
    ):
        return Finding(published, OTHER_PROTOCOL, _runs(parts), NOT_TESTABLE, "", _readings(parts))
    if _fewest(parts) < rules.FEWEST_RUNS:
        return Finding(published, TOO_FEW_RUNS, _runs(parts), TOO_FEW, "", _readings(parts))
    return None


def _lead_rule(published: str, functions: int) -> Rule:
    wins, _, losses = map(int, published.split("/"))
    return lambda ours: rules.by_lead(ours, wins - losses, functions)


def line(outcomes: np.ndarray) -> str:
    return "/".join(str((outcomes == sign).sum()) for sign in (1, 0, -1))


def _fewest(parts: Sequence[Results]) -> int:
    return min((len(runs) for part in parts for runs in part.runs.values()), default=0)


def _runs(parts: Sequence[Results]) -> str:
    return f"{_fewest(parts)} of {parts[0].paper.runs}"


def _readings(parts: Sequence[Results]) -> tuple[Reading, ...]:
    used = (part.ours.readings.get(label) for part in parts for label in part.methods)
    return tuple({reading.name: reading for reading in used if reading}.values())


def _tables_of_means(results: Results) -> list[pd.DataFrame]:
    tables = np.stack([resampled_means(results, label) for label in results.methods], axis=-1)
    shape = results.means()
    return [pd.DataFrame(table, shape.index, shape.columns) for table in tables]


def _beside(results: Any, tables: Any) -> tuple[Sequence[Results], np.ndarray]:
    parts, tables = ([results], [tables]) if isinstance(results, Results) else (results, tables)
    parts = [
        part.only(*[m for m in part.methods if m in set(table["method"])] or part.methods)
        for part, table in zip(parts, tables, strict=True)
    ]
    return parts, _flat(map(published_means, parts, tables))


def _flat(tables: Iterable[pd.DataFrame]) -> np.ndarray:
    return np.concatenate([table.to_numpy(float).ravel() for table in tables])
