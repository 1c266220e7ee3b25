"""What each paper's idea gains a method of today, beside its control."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import gmean

from ...report.effects import holm
from ...report.results import Results
from ...report.statistics import ALPHA, BETTER, NOT_RUN, SOLVED, TIE, WORSE, over_functions
from ...report.tables import by_function, stacked
from .studies import IDEAS, with_idea

HELPS, CHANGE_HELPS, UNCLEAR, HURTS = "helps", "the change helps", "no clear effect", "hurts"
_TEST = "signed-rank with Holm"


def with_equal_runs(results: Results) -> Results:
    """Errors are skewed, so a mean of few runs is not comparable with a mean of many."""
    fewest = min((len(runs) for runs in results.runs.values() if runs), default=0)
    return Results(results.paper, results.ours, {k: v[:fewest] for k, v in results.runs.items()})


def _ratios(own: pd.Series, rival: pd.Series) -> pd.Series:
    return (rival.clip(lower=SOLVED) / own.clip(lower=SOLVED)).dropna()


def gain(own: pd.Series, rival: pd.Series) -> list[float]:
    """The geometric mean of the rival's error over its own, and a 95% interval.

    The interval resamples the functions, whose ratios carry the noise of their runs.
    """
    logs = np.log(_ratios(own, rival).to_numpy())
    if len(logs) < 2:
        return [np.nan] * 3
    drawn = np.random.default_rng(0).choice(logs, (10_000, len(logs))).mean(axis=1)
    return np.exp([logs.mean(), *np.percentile(drawn, [2.5, 97.5])]).tolist()


def finding(over_host: Sequence[float], over_control: Sequence[float]) -> str:
    """From two results of `gain`. An idea helps only if it beats its control too."""
    _, low, high = over_host
    if low > 1:
        return HELPS if over_control[1] > 1 else CHANGE_HELPS
    return HURTS if high < 1 else NOT_RUN if np.isnan(low) else UNCLEAR


def gains(studies: Sequence[Results]) -> pd.DataFrame:
    """A row per idea and host. The signed-rank test is against the host, over the functions."""
    rows: list[dict[str, Any]] = []
    for results in (results for results in studies if results.functions):
        means, dim = results.means(), results.problem(results.functions[0]).dim
        for idea, host in product(IDEAS, _hosts(results)):
            own, control = (means[with_idea(host, idea, flag)] for flag in (False, True))
            row = {"idea": idea, "added to": f"{host}, D={dim}"}
            row |= {"over the host": gain(own, means[host]), "over the control": gain(own, control)}
            row["median over the host"] = _ratios(own, means[host]).median()
            row["finding"] = finding(row["over the host"], row["over the control"])
            test = over_functions(own, means[host])
            rows.append(row | {"p": test.get("p", 1.0), _TEST: test["test"]})
    table = pd.DataFrame(rows).sort_values("idea", key=lambda i: i.map(IDEAS.index), kind="stable")
    table.loc[(holm(table.pop("p")) >= ALPHA) & table[_TEST].isin([BETTER, WORSE]), _TEST] = TIE
    return table.reset_index(drop=True)


def errors(results: Results) -> pd.DataFrame:
    """For each host, a panel of mean errors with the ideas, and one with their controls."""
    means, parts = results.means(), []
    for host, control in product(_hosts(results), (False, True)):
        names = {host: "alone"} | {with_idea(host, idea, control): idea for idea in IDEAS}
        part = by_function(results, means[list(names)].rename(columns=names))
        parts.append((f"{host}{', with the controls' * control}", part))
    return stacked("host", parts)


def _hosts(results: Results) -> list[str]:
    return [label for label in results.methods if " + " not in label]


def in_words(values: Sequence[float]) -> str:
    return "" if np.isnan(values[0]) else "{:.3g} ({:.3g} to {:.3g})".format(*values)


def duel(means: pd.DataFrame, own: str, rival: str) -> dict[str, str]:
    """The gain, and on how many functions the error is lower, within 1%, and higher."""
    counts = np.histogram(_ratios(means[rival], means[own]), [0, 1 / 1.01, 1.01, np.inf])[0]
    return {
        "method": own,
        "rival": rival,
        "gain": in_words(gain(means[own], means[rival])),
        "lower/level/higher": "/".join(map(str, counts)),
    }


def over_the_best(means: pd.DataFrame) -> pd.DataFrame:
    """On the functions that all have, with the best method as the first column."""
    known = means.dropna().clip(lower=SOLVED)
    factors = known.div(known.min(axis=1), axis=0)
    return factors[typical(factors).sort_values(kind="stable").index]


def typical(factors: pd.DataFrame) -> pd.Series:
    """The geometric mean of each column."""
    return pd.Series(gmean(factors) if len(factors) else np.nan, factors.columns)
