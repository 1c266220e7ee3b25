import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from decenter.report.effects import duel
from decenter.report.statistics import (
    SOLVED,
    friedman,
    over_functions,
    rank_sum,
    rank_sum_p,
    signed_rank,
    signed_rank_details,
)

FEW = settings(max_examples=25, derandomize=True, deadline=None)
EVERY_ORDER = {"n_resamples": np.inf, "vectorized": True}


def runs(values):
    return pd.Series(values, dtype=float)


def dueled(*pairs, **floor):
    rows = [
        (function, method, error)
        for function, pair in enumerate(pairs)
        for method, errors in zip("ab", pair, strict=True)
        for error in errors
    ]
    return duel(pd.DataFrame(rows, columns=["function", "method", "error"]), "a", "b", **floor)


@FEW
@given(st.lists(st.integers(-4, 4).filter(bool), min_size=6, max_size=10), st.integers(0, 3))
def test_signed_rank_with_ties_and_zeros_is_scipys_permutation_test(differences, zeros):
    signed = np.sign(differences) * stats.rankdata(np.abs(differences))
    exact = stats.permutation_test([signed], np.sum, permutation_type="samples", **EVERY_ORDER)
    first = runs(differences + [0] * zeros) + 9
    assert signed_rank_details(first, 0 * first + 9)["p"] == pytest.approx(exact.pvalue)


@FEW
@given(*[st.lists(st.integers(0, 5), min_size=2, max_size=6)] * 2)
def test_rank_sum_with_ties_is_scipys_permutation_test(first, second):
    ranks = np.split(stats.rankdata(first + second), [len(first)])
    exact = stats.permutation_test(ranks, lambda a, b, axis: a.sum(axis), **EVERY_ORDER)
    assert rank_sum_p(np.array(first), np.array(second))[0] == pytest.approx(exact.pvalue)


@pytest.mark.parametrize(("size", "method"), [(25, "exact"), (101, "asymptotic")])
def test_larger_samples_agree_with_scipy(size, method):
    a, b = np.random.default_rng(0).random((2, size)) + np.array([[0], [0.2]])
    paired, apart = stats.wilcoxon(a, b, method=method), stats.mannwhitneyu(a, b, method=method)
    assert signed_rank_details(runs(a), runs(b))["p"] == pytest.approx(paired.pvalue)
    assert rank_sum_p(a, b) == (pytest.approx(apart.pvalue), "better")


@pytest.mark.parametrize(("floor", "expected"), [({}, "tie"), ({"floor": -np.inf}, "better")])
def test_every_test_floors_the_errors(floor, expected):
    low, high = runs(range(1, 9)) * 1e-30, runs(range(1, 9)) * 1e-12
    assert signed_rank(low, high, **floor) == rank_sum(low, high, **floor) == expected
    assert over_functions(low, high, **floor)["test"] == expected
    rank, counts, a12 = (1.5, "0/1/0", 0.5) if expected == "tie" else (1, "1/0/0", 1)
    assert friedman(pd.DataFrame({"low": low, "high": high}), **floor)[0]["low"] == rank
    found = dueled((low, high), **floor)
    assert (found["rank-sum with Holm"], found["median A12"]) == (counts, a12)


def test_a_mean_that_is_a_rounding_above_the_floor_is_solved():
    means = pd.DataFrame({"a": [SOLVED] * 8, "b": np.nextafter(SOLVED, 1)})
    assert friedman(means)[0].tolist() == [1.5, 1.5]
    assert over_functions(means["a"], means["b"])["lower/equal/higher"] == "0/8/0"


def test_one_repeated_value_changes_no_verdict():
    for ours in ([1, 2, 3, 4, 5, 6], [1, 1, 3, 4, 5, 6]):
        assert dueled(*[(ours, range(10, 16))] * 12)["rank-sum with Holm"] == "12/0/0"


@pytest.mark.parametrize(
    ("first", "second", "paired", "unpaired"),
    [
        ([1e-14] * 2, [3004, 3005, 3006], "too few runs", "too few runs"),
        ([0, 1, 1, 1, 1, 1], [0, 9, 9, 9, 9, 9], "too few runs", "better"),
        ([0] * 20, [0] * 19 + [1], "tie", "tie"),
        ([0, 1e-9], [1e-12, 0, 0], "tie", "tie"),
        ([1, 2, 3], [1, 2, 3], "tie", "tie"),
        ([np.nan, np.inf] * 3, [1e300] * 6, "worse", "worse"),
    ],
)
def test_a_lack_of_runs_is_no_tie_but_equal_runs_are(first, second, paired, unpaired):
    assert signed_rank(runs(first), runs(second)) == paired
    assert rank_sum(runs(first), runs(second)) == unpaired


def test_holm_names_the_functions_that_it_cannot_decide():
    # On its own the first has p = 2/70. Beside two ties, Holm asks for less than 0.05/3.
    few, tied = ([1e-14] * 4, range(3004, 3008)), (range(1, 20, 2), range(2, 21, 2))
    assert dueled(few, tied, ([0], [0]))["rank-sum with Holm"] == "0/2/0; too few runs on 1"


def test_a_rounding_below_zero_is_solved_but_a_negative_value_is_not():
    assert signed_rank(runs([-1e-12] * 6), runs([0] * 6)) == "tie"
    assert signed_rank(runs([-2] * 6), runs([-1] * 6)) == "better"
