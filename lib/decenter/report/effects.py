"""The statistics that a comparison is expected to have today (Derrac et al. 2011, Demsar 2006).

They take errors as a table with the columns function, method and error, one row per run.
"""

import math
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats

from ..kernels.compiler import Floats
from .statistics import ALPHA, SOLVED, TIE, TOO_FEW, least_p, rank_sum_p, sample, tally

LARGE_EFFECT = 0.71  # Vargha and Delaney (2000)


def holm(p: ArrayLike) -> Floats:
    """Adjusted so that the chance of any false alarm among them all stays below the level."""
    p = np.asarray(p, dtype=float)
    order, adjusted = p.argsort(), np.empty(len(p))
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1))
    return np.minimum(adjusted, 1)


def a12(first: ArrayLike, second: ArrayLike) -> float:
    """The chance that a run of `first` ends lower than one of `second`. A tie counts half."""
    a, b = np.asarray(first)[:, np.newaxis], np.asarray(second)
    return float(np.mean((a < b) + 0.5 * (a == b)))


def duel(errors: pd.DataFrame, first: str, second: str, floor: float = SOLVED) -> dict[str, Any]:
    """The rank-sum test on each function that both have, with Holm's correction, and A12."""
    ours, theirs = (
        {f: sample(runs, floor) for f, runs in rows.groupby("function", sort=False)["error"]}
        for rows in (errors[errors["method"] == method] for method in (first, second))
    )
    pairs = [(runs, theirs[function]) for function, runs in ours.items() if function in theirs]
    if not pairs:
        return {"functions": 0}
    effects = np.array([a12(a, b) for a, b in pairs])
    p, outcomes = map(list, zip(*(rank_sum_p(a, b) for a, b in pairs), strict=True))
    for k in np.flatnonzero(holm(p) >= ALPHA):
        at_best = holm([*p[:k], least_p(*pairs[k]), *p[k + 1 :]])[k]
        outcomes[k] = TIE if at_best < ALPHA else TOO_FEW
    return {
        "functions": len(pairs),
        "rank-sum with Holm": TOO_FEW if set(outcomes) == {TOO_FEW} else tally(pd.Series(outcomes)),
        "median A12": float(np.median(effects)),
        "large effects for/against": (
            f"{(effects >= LARGE_EFFECT).sum()}/{(1 - effects >= LARGE_EFFECT).sum()}"
        ),
    }


def critical_difference(methods: int, functions: int) -> float:
    """Nemenyi's: two mean ranks that are closer than this may differ by chance."""
    q = stats.studentized_range.ppf(1 - ALPHA, methods, np.inf) / math.sqrt(2)
    return float(q * math.sqrt(methods * (methods + 1) / (6 * functions)))
