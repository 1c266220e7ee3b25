"""DE's mechanism, read off the points that it asks for."""

from itertools import islice

import numpy as np
import pytest
from scipy import optimize, stats

import decenter as dc
from decenter.kernels.random import new_stream
from decenter.parts.repair import REPAIRS
from helpers import frozen_generations, sphere, tagged_population

F = 0.375
VALUES = np.array([5, 3, 0, 7, 1, 2, 6, 4])  # member 2 is the best


def generations(count, population, **options):
    return np.array(list(islice(frozen_generations("de", population, VALUES, **options), count)))


@pytest.mark.parametrize(
    ("strategy", "of_target", "of_best", "of_donors"),
    [
        ("rand/1", 0, 0, [-F, F, 1]),
        ("best/1", 0, 1, [-F, F]),
        ("current-to-best/1", 1 - F, F, [-F, F]),
        ("best/2", 0, 1, [-F, -F, F, F]),
        ("rand/2", 0, 0, [-F, -F, F, F, 1]),
    ],
)
def test_mutants_follow_their_equation(strategy, of_target, of_best, of_donors):
    population = tagged_population(8)
    for trials in generations(50, population, strategy=strategy, F=F, CR=1):
        donors = trials - of_target * population - of_best * population[2]
        assert not np.diag(donors).any()  # nobody is their own donor
        for row in donors:
            assert sorted(row[row != 0]) == of_donors


def test_every_trio_of_donors_is_equally_likely():
    first_trials = generations(10_000, tagged_population(8), F=F, CR=1)[:, 0]
    counts = np.unique(first_trials, axis=0, return_counts=True)[1]
    assert len(counts) == 7 * 6 * 5
    assert stats.chisquare(counts).pvalue > 1e-4


def mutated_variables(**options):
    population = np.random.default_rng(0).random((8, 12))
    return (generations(2000, population, **options) != population).reshape(-1, 12)


@pytest.mark.parametrize("crossover", ["bin", "exp"])
def test_crossover_takes_at_least_one_variable_and_favours_none(crossover):
    taken = mutated_variables(crossover=crossover, CR=0)
    assert (taken.sum(axis=1) == 1).all()
    assert stats.chisquare(taken.sum(axis=0)).pvalue > 1e-4
    assert mutated_variables(crossover=crossover, CR=1).all()


def test_binomial_crossover_takes_a_binomial_number():
    counts = np.bincount(mutated_variables(CR=0.5).sum(axis=1) - 1, minlength=12)
    expected = stats.binom.pmf(range(12), 11, 0.5) * counts.sum()
    assert stats.chisquare(counts, expected).pvalue > 1e-4


def test_exponential_crossover_takes_one_run_of_geometric_length():
    taken = mutated_variables(crossover="exp", CR=0.7)
    assert ((taken != np.roll(taken, 1, axis=1)).sum(axis=1) <= 2).all()
    counts = np.bincount(taken.sum(axis=1) - 1, minlength=12)
    expected = np.append(0.3 * 0.7 ** np.arange(11), 0.7**11) * counts.sum()
    assert stats.chisquare(counts, expected).pvalue > 1e-4


def test_a_trial_replaces_its_own_target_if_no_worse():
    opt = dc.optimizer("de", [(0, 1)] * 3, max_evals=100, seed=1, population_size=4)
    parents = opt.ask()
    opt.tell([1, 2, 3, 4])
    trials = opt.ask()
    opt.tell([0.5, 2, 3.5, np.nan])
    np.testing.assert_array_equal(opt.method.population, [*trials[:2], *parents[2:]])
    np.testing.assert_array_equal(opt.method.values, [0.5, 2, 3, 4])


def repaired(repair, rows):
    trials = np.tile([-5.0, 1.5, 9.0], (rows, 1))
    lower, upper, targets = np.zeros(3), np.full(3, 4.0), np.ones((rows, 3))
    REPAIRS[repair](new_stream(0), lower, upper, targets, trials)
    return trials


def test_repairs():
    assert repaired("clip", 1).tolist() == [[0, 1.5, 4]]
    assert repaired("midpoint", 1).tolist() == [[0.5, 1.5, 2.5]]
    redrawn = repaired("redraw", 2000)
    assert (redrawn[:, 1] == 1.5).all()
    assert stats.kstest(redrawn[:, [0, 2]].ravel() / 4, "uniform").pvalue > 1e-4


@pytest.mark.parametrize("crossover", ["bin", "exp"])
def test_it_converges_as_fast_as_scipys(crossover):
    box, ours, theirs = [(-5, 3)] * 8, [], []
    for seed in range(25):
        result = dc.minimize(
            sphere, box, method="de", max_evals=4000, seed=seed, vectorized=True,
            population_size=40, crossover=crossover, repair="redraw",
        )  # fmt: skip
        ours.append(result.fun)
        result = optimize.differential_evolution(
            lambda columns: sphere(columns.T), box, strategy=f"rand1{crossover}", maxiter=99,
            popsize=5, mutation=0.5, recombination=0.9, init="random", updating="deferred",
            vectorized=True, polish=False, tol=0, rng=seed,
        )  # fmt: skip
        theirs.append(result.fun)
    assert stats.mannwhitneyu(ours, theirs).pvalue > 0.001


def test_a_segment_has_a_uniform_length():
    population = np.random.default_rng(0).random((50, 8))
    trials = next(generations := frozen_generations("de", population, crossover="segment"))
    changed = np.concatenate(
        [trials != population, *(next(generations) != population for _ in range(99))]
    )
    np.testing.assert_allclose(
        np.bincount(changed.sum(axis=1)) / 5000, [0] + [1 / 8] * 8, atol=0.02
    )
    assert ((changed != np.roll(changed, 1, axis=1)).sum(axis=1) <= 2).all()
