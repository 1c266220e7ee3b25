"""The mechanisms of FEP, PSO, ABC and SEA."""

import numpy as np
from scipy import stats

import decenter as dc
from decenter.algorithms.baselines import bee_colony
from helpers import all_points, sphere

WIDE = [(-1e9, 1e9)] * 25


def test_fep_steps_are_cauchy_and_their_sizes_log_normal():
    opt = dc.optimizer("fep", WIDE, max_evals=10**4, seed=1, population_size=1000)
    parents = opt.ask()
    opt.tell(np.ones(1000))
    children, logs = opt.ask(), np.log(opt.method.steps[1000:] / 3)
    assert stats.kstest((children - parents).ravel(), stats.cauchy(0, 3).cdf).pvalue > 1e-4
    assert abs(logs.var(axis=1, ddof=1).mean() - 1 / 10) < 0.005  # tau^2 = 1 / (2 sqrt n)
    assert abs(logs.mean(axis=1).var() - (1 / 50 + 1 / 250)) < 0.004
    opt.tell(np.zeros(1000))  # every child is better, and few parents meet no child
    assert (opt.method.values == 0).mean() > 0.99


def test_a_particle_is_pulled_to_the_leader_within_the_speed_limit():
    opt = dc.optimizer("pso", WIDE, max_evals=10**4, seed=1, population_size=200)
    start = opt.ask()
    opt.tell(np.arange(200))
    moves, gaps = opt.ask() - start, start[0] - start
    assert abs(abs(moves).max() - 0.15 * 2e9) < 1
    free = (gaps != 0) & (1.8 * abs(gaps) < 0.15 * 2e9)
    assert stats.kstest(moves[free] / gaps[free], stats.uniform(0, 1.8).cdf).pvalue > 1e-4

    opt.tell(np.full(200, -1.0))  # now all are equal, and the first leads from where it stands
    opt.method.speeds[0] = 100
    np.testing.assert_allclose(opt.ask()[0] - start[0], 70, atol=1e-3)


def test_sea_keeps_the_best_and_breeds_from_tournament_winners():
    options = {"population_size": 2000, "crossover_rate": 0, "mutation_rate": 0}
    opt = dc.optimizer("sea", [(0, 1)], max_evals=10**4, seed=1, **options)
    start = opt.ask()[:, 0]
    opt.tell(start)
    children = opt.ask()[:, 0]
    assert stats.kstest(children, stats.beta(1, 2).cdf).statistic < 0.05  # the lesser of two
    opt.tell(np.ones(1999))
    assert opt.method.population[:, 0].tolist() == [start.min(), *children]


def test_seas_mutation_shrinks_with_the_generations():
    opt = dc.optimizer(
        "sea", [(-1, 1)] * 25, max_evals=10**4, seed=1, mutation_rate=1, bounded=False
    )
    for generation in range(1, 6):
        opt.tell(sphere(opt.ask()))
        opt.method.population[:] = 0
        assert stats.kstest(opt.ask().ravel(), stats.cauchy(0, 0.2 / generation).cdf).pvalue > 1e-4


def test_bees_move_one_variable_prefer_good_sources_and_abandon_stale_ones():
    opt = dc.optimizer("abc", [(-5, 5)] * 200, max_evals=10**5, seed=1, population_size=3)
    sources, visits = opt.ask(), np.zeros(3)
    opt.tell([0, 1, 3])  # fitnesses of 1, 1/2 and 1/4
    while opt.method.phase != "scouts":
        for trial in opt.ask():
            changed = (trial != sources).sum(axis=1)
            assert changed.min() <= 1
            visits[changed.argmin()] += 1
        opt.tell(np.full(len(opt.ask()), 9))
    np.testing.assert_allclose(
        visits / visits.sum(), (1 / 3 + np.array([4, 2, 1]) / 7) / 2, atol=0.03
    )
    assert 600 < visits[0] <= 604
    (scout,) = opt.ask()
    opt.tell([50])
    np.testing.assert_array_equal(opt.method.sources, [scout, *sources[1:]])


def test_batches_of_bees_give_the_same_run_as_one_by_one(monkeypatch):
    problem, next_trials = dc.problem("yao", 9, dim=3), bee_colony._next_trials
    batched, _ = all_points("abc", problem, 3000)
    monkeypatch.setattr(bee_colony, "_next_trials", lambda *a: next_trials(*a[:4], a[4][:1], a[5]))
    single, _ = all_points("abc", problem, 3000)
    assert len(single) > 3 * len(batched)
    np.testing.assert_array_equal(np.concatenate(batched), np.concatenate(single))
