"""Sentences about results, computed so that they cannot drift from the runs."""

import numpy as np
import pandas as pd
from scipy.stats import gmean

from ..report.results import Results
from ..report.statistics import floored
from ..report.tables import published_means

_NOTHING = "No cell of this comparison has been run."
_MOST_NAMED = 4  # nobody reads a longer list, and the table has them all


def agreement(results: Results, published: pd.DataFrame) -> str:
    """How near our mean errors are to the published ones, naming the furthest."""
    ratios = (results.means() / published_means(results, published)).stack().dropna()
    if ratios.empty:
        return _NOTHING
    factors = np.maximum(ratios, 1 / ratios)
    erratic = published[published.get("std", 0) > published["mean"]]
    erratic = erratic.set_index(["function", "method"]).index
    far = [
        f"{method} on {results.name(function)} ({_rounded(factor)} times "
        f"{'higher' if ratios[function, method] > 1 else 'lower'})"
        f"{'†' if (function, method) in erratic else ''}"
        for (function, method), factor in factors[factors > 10].nlargest(_MOST_NAMED).items()
    ]
    text = (
        f"After {results.budget()} evaluations, {(factors <= 2).sum()} of {len(ratios)} "
        f"cells are within a factor of 2 of the published mean, and {(factors <= 10).sum()} within "
        f"a factor of 10. The typical factor, their geometric mean, is {_rounded(gmean(factors))}."
    )
    if far:
        text += f" Furthest off: {', '.join(far)}."
    if "†" in text:
        text += (
            " († The published standard deviation exceeds its mean, so single runs vary widely.)"
        )
    return text


def gain(results: Results, proposed: str, baseline: str, published: pd.DataFrame) -> str:
    """How often and by how much one method's mean error is below another's."""
    ours, theirs = floored(results.means()), floored(published_means(results, published))
    rates = (ours[baseline] / ours[proposed]).dropna()
    if rates.empty:
        return f"{proposed} against {baseline}: not run."
    printed = (theirs[baseline] / theirs[proposed])[rates.index].dropna()
    count = mean = ""
    if len(printed):
        count, mean = f" (published: {(printed > 1).sum()})", f" (published: {gmean(printed):.3g})"
    return (
        f"After {results.budget()} evaluations, {proposed} has a lower mean {results.measure} than "
        f"{baseline} on {(rates > 1).sum()} of {_count(rates.index, results)}{count}. "
        f"The geometric mean of the rates is {gmean(rates):.3g}{mean}."
    )


def ranking(results: Results, published: pd.DataFrame) -> str:
    """The methods by their mean rank over the functions on which all were run."""
    ours = results.means().dropna()
    if ours.empty:
        return _NOTHING

    def in_order(means: pd.DataFrame) -> str:
        ranks = floored(means).rank(axis=1).mean().sort_values(kind="stable")
        return ", ".join(f"{method} ({rank:.1f})" for method, rank in ranks.items())

    return (
        f"By mean rank over {len(ours)} functions, best first, our order is {in_order(ours)}. "
        f"The published means give {in_order(published_means(results, published).loc[ours.index])}."
    )


def _rounded(factor: float) -> str:
    return f"{factor:.3g}" if factor < 10 else f"{factor:,.0f}" if factor < 1e6 else f"{factor:.0e}"


def _count(functions: pd.Index, results: Results) -> str:
    if len(functions) == len(results.paper.functions):
        return f"{len(functions)} functions"
    return f"the {len(functions)} functions run, {', '.join(map(results.name, functions))}"
