"""The tests with which the papers compare two methods.

Each first raises the errors to `floor`. Where the optimum is unknown, give a floor of -inf.
Small samples get exact p-values, also with ties. There SciPy takes seconds for one signed-rank
test, and its rank-sum test falls back on a normal curve that few runs cannot bring below 5%.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats

BETTER, TIE, WORSE = "better", "tie", "worse"
TOO_FEW, TOO_FEW_FUNCTIONS, NOT_RUN = "too few runs", "too few functions", "not run"
ALPHA = 0.05
SOLVED = 1e-8  # the competitions count a smaller error as 0
ROUNDING = 1e-6  # how far rounding can put an error below 0
_EXACT_PAIRS, _EXACT_RUNS = 100, 1250  # the latter is the smaller sample times both, as in 25 * 50

Test = Callable[[pd.Series, pd.Series], str]


def floored(errors: Any, floor: float = SOLVED) -> Any:
    """A number, array or table, with every error below the floor raised to it. NaN stays.

    So does a value further below 0 than rounding can put an error: it is none, and not solved.
    """
    return np.maximum(errors, np.where(np.less(errors, -ROUNDING), -np.inf, floor))


def sample(errors: ArrayLike, floor: float = SOLVED) -> np.ndarray:
    """The errors of runs as the tests see them: floored, and a failed run's NaN as the worst."""
    values = floored(np.asarray(errors, dtype=float), floor)
    return np.where(np.isnan(values), np.inf, values)


def mean(errors: Any) -> Any:
    """Along the last axis. That of equal errors is that error, which rounding would not promise."""
    return np.clip(np.mean(errors, axis=-1), np.min(errors, axis=-1), np.max(errors, axis=-1))


def std(errors: pd.Series) -> float:
    """Scaled first, since errors on CEC2017's f2 can be too large to square."""
    scale = 2.0 ** np.frexp(errors.abs().max())[1] if len(errors) else 1.0
    return (errors / scale).std() * scale


def tally(tests: pd.Series) -> str:
    counts = tests.value_counts()
    decided = [counts.get(outcome, 0) for outcome in (BETTER, TIE, WORSE)]
    parts = ["/".join(map(str, decided))] if any(decided) else []
    parts += [f"{reason} on {counts[reason]}" for reason in (TOO_FEW, NOT_RUN) if reason in counts]
    return "; ".join(parts)


def signed_rank(proposed: pd.Series, baseline: pd.Series, floor: float = SOLVED) -> str:
    """Wilcoxon's two-sided signed-rank test at 5%, on the errors of runs with the same seed."""
    return signed_rank_details(proposed, baseline, floor)["test"]


def signed_rank_details(
    proposed: pd.Series, baseline: pd.Series, floor: float = SOLVED
) -> dict[str, Any]:
    if proposed.empty or baseline.empty:
        return {"test": NOT_RUN}
    return _signed_rank(_differences(proposed, baseline, floor), TOO_FEW)


def rank_sum(proposed: pd.Series, baseline: pd.Series, floor: float = SOLVED) -> str:
    """Wilcoxon's two-sided rank-sum test at 5%, which does not pair the runs."""
    if proposed.empty or baseline.empty:
        return NOT_RUN
    first, second = sample(proposed, floor), sample(baseline, floor)
    p, side = rank_sum_p(first, second)
    return side if p < ALPHA else TOO_FEW if least_p(first, second) >= ALPHA else TIE


def rank_sum_p(first: np.ndarray, second: np.ndarray) -> tuple[float, str]:
    """The two-sided p-value, and the side of `second` that `first` is on."""
    ranks = _doubled_ranks(np.concatenate([first, second]))
    side = BETTER if ranks[: len(first)].sum() < len(first) * (len(ranks) + 1) else WORSE
    fewer = min(ranks[: len(first)], ranks[len(first) :], key=len)
    if np.ptp(ranks) == 0:
        return 1.0, TIE
    if len(fewer) * len(ranks) > _EXACT_RUNS:
        return float(stats.mannwhitneyu(first, second, method="asymptotic").pvalue), side
    return _both_tails(_sums_of_some(tuple(sorted(ranks.tolist())), len(fewer)), fewer.sum()), side


def least_p(first: np.ndarray, second: np.ndarray) -> float:
    """The rank-sum test's p if so many runs lay wholly apart. Equal samples need no test: 0."""
    if np.array_equal(np.sort(first), np.sort(second)) or len({*first, *second}) == 1:
        return 0.0
    return _p_if_apart(len(first), len(second))


def friedman(means: pd.DataFrame, floor: float = SOLVED) -> tuple[pd.Series, float]:
    """Each column's mean rank over the complete rows, and the chance of ranks so uneven."""
    ranks = _floored_means(means, floor).rank(axis=1)
    testable = len(ranks) > 1 and ranks.shape[1] > 2 and (ranks.nunique(axis=1) > 1).any()
    p = stats.friedmanchisquare(*ranks.to_numpy().T).pvalue if testable else np.nan
    return ranks.mean(), float(p)


def over_functions(first: pd.Series, second: pd.Series, floor: float = SOLVED) -> dict[str, Any]:
    """The same test on mean errors, a pair per function. R+ is the rank sum of `first`'s wins."""
    differences = _differences(_floored_means(first, floor), _floored_means(second, floor), floor)
    if len(differences) == 0:
        return {"test": NOT_RUN}
    counts = "/".join(str((np.sign(differences) == sign).sum()) for sign in (-1, 0, 1))
    outcome = _signed_rank(differences, TOO_FEW_FUNCTIONS)
    return {"functions": len(differences), "lower/equal/higher": counts, **outcome}


def _floored_means(means: Any, floor: float) -> Any:
    """The complete rows. A mean of floored errors can lie a rounding above the floor."""
    known = means.dropna().astype(float)
    values = floored(known.to_numpy(), floor)  # the verdict calls this thousands of times
    known.iloc[:] = np.where(np.isclose(values, floor, rtol=1e-12, atol=0), floor, values)
    return known


def _differences(first: pd.Series, second: pd.Series, floor: float) -> np.ndarray:
    if not first.index.equals(second.index):
        first, second = first.align(second, join="inner")
    a, b = sample(first.to_numpy(), floor), sample(second.to_numpy(), floor)
    return np.subtract(a, b, out=np.zeros(len(a)), where=a != b)  # inf ties with inf


def _signed_rank(differences: np.ndarray, too_few: str) -> dict[str, Any]:
    unequal = differences[differences != 0]
    pairs, telling = len(differences), len(unequal)
    # Even if n pairs all agree, p is 2 / 2^n. "Tie" would then report a lack of data as a result.
    # Equal pairs do not count, unless they are half or more: then they are evidence of a tie.
    counted = telling if 2 * telling > pairs else pairs
    if pairs == 0 or (telling > 0 and 2.0 ** (1 - counted) >= ALPHA):
        return {"test": too_few}
    ranks = _doubled_ranks(abs(unequal))
    lower, higher = int(ranks[unequal < 0].sum()), int(ranks[unequal > 0].sum())
    if telling > _EXACT_PAIRS:
        p = float(stats.wilcoxon(unequal, method="approx").pvalue)
    else:
        p = _both_tails(_sums_of_any(tuple(sorted(ranks.tolist()))), lower)
    outcome = TIE if p >= ALPHA else BETTER if lower > higher else WORSE
    return {"R+": lower / 2, "R-": higher / 2, "p": p, "test": outcome}


def _doubled_ranks(values: np.ndarray) -> np.ndarray:
    """Equal values share the mean of their ranks, and twice that is a whole number."""
    ordered = np.sort(values)
    return ordered.searchsorted(values, "left") + ordered.searchsorted(values, "right") + 1


@lru_cache(1024)
def _sums_of_any(ranks: tuple[int, ...]) -> np.ndarray:
    """For each sum, how many subsets of the ranks have it."""
    ways = np.zeros(sum(ranks) + 1)
    ways[0] = 1
    for rank in ranks:
        ways[rank:] += ways[:-rank]
    return ways


@lru_cache(1024)
def _sums_of_some(ranks: tuple[int, ...], size: int) -> np.ndarray:
    """For each sum, how many subsets of that size of the sorted ranks have it."""
    ways = np.zeros((size + 1, sum(ranks[-size:]) + 1))
    ways[0, 0] = 1
    for rank in ranks:
        ways[1:, rank:] += ways[:-1, :-rank]
    return ways[size].copy()


def _both_tails(ways: np.ndarray, observed: int) -> float:
    smaller = min(ways[: observed + 1].sum(), ways[observed:].sum())
    return min(1.0, float(2 * smaller / ways.sum()))


@lru_cache(1024)
def _p_if_apart(first: int, second: int) -> float:
    return rank_sum_p(np.arange(first), first + np.arange(second))[0]
