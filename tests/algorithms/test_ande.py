"""ANDE's mutation and its Procedures 1 and 2."""

from itertools import islice

import numpy as np
import pytest
from scipy import stats

import decenter as dc
from decenter.algorithms.de.ande import RATES
from helpers import frozen_generations, started, tagged_population

VALUES = np.array([9, 3, 1, 2])  # member 0's donors, from best to worst, are 2, 3 and 1


def first_members_mutants(count, copies=1, **options):
    population = np.repeat(tagged_population(4), copies, axis=1)
    run = frozen_generations("ande", population, VALUES, CR=1, **options)
    return np.array([trials[0] for trials in islice(run, count)])


def test_the_triangular_rule_is_distributed_as_its_formula():
    rng, count = np.random.default_rng(0), 200_000
    p2 = rng.uniform(0.75, 1, count)
    weights = np.array([np.ones(count), p2, rng.uniform(0.5, p2)])
    F1, F2, F3 = rng.random((3, count))
    expected = weights / weights.sum(axis=0) + [F1 + F2, F3 - F1, -F2 - F3]
    mutants = first_members_mutants(20_000, triangular_share=1)
    np.testing.assert_allclose(mutants.sum(axis=1), 1)
    assert not mutants[:, 0].any()
    for ours, theirs in zip(mutants[:, [2, 3, 1]].T, expected, strict=True):
        assert stats.ks_2samp(ours, theirs).pvalue > 1e-4


def test_the_basic_rule_is_rand_1_with_a_uniform_F():
    mutants = first_members_mutants(3000, triangular_share=0)
    minus, own, plus, base = np.sort(mutants, axis=1).T
    assert (own == 0).all()
    assert (base == 1).all()
    np.testing.assert_array_equal(minus, -plus)
    assert stats.kstest(plus, "uniform").pvalue > 1e-4
    assert stats.chisquare(np.bincount(mutants.argmax(axis=1))[1:]).pvalue > 1e-4


def test_two_thirds_of_the_vectors_or_of_the_components_are_triangular():
    basic = (first_members_mutants(3000, copies=300) == 1).sum(axis=1)
    assert set(basic) == {0, 300}
    assert stats.binomtest(int((basic > 0).sum()), 3000, 1 / 3).pvalue > 1e-4
    basic = (first_members_mutants(100, copies=300, mixing="component") == 1).sum(axis=1)
    assert 60 < basic.min() < 100 < basic.max() < 140


def rates_used(opt):
    """As the trials show them: the share of variables that changed, to the nearest rate."""
    shares = (opt.ask() != opt.method.population).mean(axis=1)
    return RATES[abs(shares[:, None] - RATES).argmin(axis=1)]


def failing_run(size, generations, **options):
    population = np.random.default_rng(0).random((size, 4000))
    opt = started("ande", population, max_evals=1200 * size, **options)  # LP is 120 generations
    for _ in range(generations):
        yield rates_used(opt)
        opt.tell(np.full(size, np.inf))


def test_the_pool_grows_in_stairs_during_the_learning_period():
    rates = np.array(list(failing_run(200, 62)))
    stairs = [0.05] * 20 + [0.2] * 10 + [0.4] * 10 + [0.6] * 10 + [0.8] * 10 + [0.95] * 2
    assert rates.max(axis=1).tolist() == stairs
    assert set(rates.min(axis=1)) == {0.05}


def test_ofl_has_the_whole_pool_at_once_and_a_fixed_rate_stays():
    assert set(next(failing_run(200, 1, CR_pool="full"))) == set(RATES)
    assert set(np.ravel(list(failing_run(4, 150, CR=0.5)))) == {0.5}


@pytest.mark.parametrize("limit", [0, 10, 20])
def test_after_learning_a_rate_is_kept_for_so_many_failures(limit):
    rates = np.array(list(failing_run(20, 170, max_failures=limit)))
    changed = np.flatnonzero((rates[1:] != rates[:-1]).any(axis=1)) + 2  # as generation numbers
    assert changed[changed >= 118].tolist() == [118, 119, *range(120, 171, limit + 1)]


def test_winners_take_the_rate_with_the_highest_score():
    population = np.random.default_rng(0).random((4, 4000))
    opt = started("ande", population, [10, 10, -8, 10], learning_period=0)
    opt.ask()
    opt.method.choices[:] = [3, 7, 7, 10]
    opt.tell([6, 7, -10, 11])  # scores: 0.4 for CR=0.3, and 0.3 + 0.2 for CR=0.7
    np.testing.assert_allclose(opt.method.scores, 0.4 * (RATES == 0.3) + 0.5 * (RATES == 0.7))
    assert rates_used(opt).tolist() == [0.7, 0.7, 0.7, 0.95]
    assert opt.method.failures.tolist() == [1, 1, 1, 2]


def test_zeros_and_infinities_leave_the_scores_finite():
    opt = started("ande", np.eye(4), [0, np.nan, np.inf, 1])
    opt.ask()
    opt.tell([0, np.nan, 5, 0])
    assert opt.method.scores.sum() == 2


def test_an_option_that_is_changed_during_a_run_takes_effect():
    opt = dc.optimizer("ande", [(-5, 5)] * 20, max_evals=1000, seed=1, CR=0)
    opt.tell(opt.ask().sum(axis=1))
    opt.method.CR = 1
    assert (opt.ask() != opt.method.population).all()
