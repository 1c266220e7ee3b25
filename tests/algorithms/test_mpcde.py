"""The mechanisms of Probability Collectives, cross entropy and their hybrid."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import decenter as dc
from decenter.algorithms.collectives.collective import anneal, newton_step
from decenter.algorithms.collectives.covariance import cholesky
from helpers import sphere

BOX = [(-100, 100)] * 4


def test_a_newton_step_worked_out_on_paper():
    q = np.array([[0.5], [0.25], [0.25]])  # the entropy is 1.5, and the expected cost 2
    newton_step(q, np.array([[1.0], [2.0], [4.0]]), 0.5, 0.1)
    np.testing.assert_allclose(q[:, 0], [0.5 * 1.15, 0.25 * 1.05, 0.25 * 0.65])


def test_at_a_fixed_temperature_the_steps_reach_boltzmanns_distribution():
    costs, q = np.random.default_rng(0).random((6, 3)), np.full((6, 3), 1 / 6)
    for _ in range(400):
        newton_step(q, costs, 0.3, 0.098)
    np.testing.assert_allclose(q, 2 ** (-costs / 0.3) / (2 ** (-costs / 0.3)).sum(axis=0))


@given(st.permutations([-3.0, 0, 1, 2, 1e20, np.inf]), st.sampled_from([1e-200, 1, 1e280]))
def test_cooling_ends_on_the_cheapest_strategy_at_any_scale(costs, scale):
    q = anneal(scale * np.array(costs)[:, None], 0.098, 0.9, 1e-4)
    assert q.sum() == pytest.approx(1)
    assert q[np.argmin(costs), 0] > 0.99


@pytest.mark.parametrize("guesses", ["shared", "fresh"])
def test_an_iteration_of_pc(guesses):
    opt = dc.optimizer("pc", BOX, max_evals=999, seed=1, guesses=guesses)
    points, strategies = opt.ask().reshape(4, 15, 4), opt.method.round.strategies
    for agent, block in enumerate(points):
        np.testing.assert_array_equal(block[:, agent], strategies[:, agent])
        assert all(np.isin(block[:, j], strategies[:, j]).all() for j in range(4))
        assert (np.ptp(np.delete(block, agent, 1), axis=0) == 0).all() == (guesses == "shared")
    opt.tell(sphere(points).ravel())
    (favourable,) = opt.ask()
    np.testing.assert_array_equal(favourable, strategies[sphere(points).argmin(axis=1), range(4)])
    opt.tell([5.0])
    for value in (6.0, 7.0):  # worse, so the intervals stay around the accepted point
        ratios = opt.ask() / favourable
        assert 0.5 <= ratios.min() < 0.6
        assert 1.4 < ratios.max() <= 1.5
        opt.tell(np.arange(60))
        opt.ask()
        opt.tell([value])


def test_cross_entropy_follows_equations_4_6_to_4_10():
    opt = dc.optimizer("ce", [(-50, 50)] * 2, max_evals=10**5, seed=1, population_size=4000)
    mean, variance = 0, 100**2 / 12
    for target, beta in [(10, 0.9), (12, 0.9 - 0.9 * 0.5**9)]:
        points = opt.ask()
        opt.tell(sphere(points - target))
        elite = points[sphere(points - target).argsort()[:400]]
        mean = 0.8 * elite.mean(axis=0) + 0.2 * mean
        variance = beta * elite.var(axis=0) + (1 - beta) * variance
    np.testing.assert_allclose(100 * opt.method.gaussian.mean, mean)
    assert stats.kstest(((opt.ask() - mean) / variance**0.5).ravel(), "norm").pvalue > 1e-4


def through_stage(opt, stage, fun):
    """Returns the batches."""
    assert opt.method.stage == stage
    batches = []
    while opt.method.stage == stage:
        batches.append(opt.ask())
        opt.tell(fun(batches[-1]))
    return batches


@pytest.mark.parametrize("beta", [0, 0.9])
@pytest.mark.parametrize("target", [-60.0, 35.0])
def test_what_pc_learns_becomes_the_population_of_de(target, beta):
    options = {"population_size": 20_000, "beta": beta, "bounded": False}  # so nothing is clipped
    opt = dc.optimizer("mpcde", BOX, max_evals=10**6, seed=1, **options)
    batches = through_stage(opt, "pc", lambda x: sphere(x - target))
    assert [len(batch) for batch in batches] == [60, 1] * 10
    # The probabilities end almost wholly on the favourable strategies.
    favourable = np.concatenate(batches[1::2])
    assert abs(favourable.mean(axis=0) - target).max() < 5
    (drawn,) = through_stage(opt, "ce", lambda x: np.zeros(len(x)))
    np.testing.assert_array_equal(opt.method.population, drawn)
    # Eqs. 4.13 and 4.14, with the box as the old estimate
    variance = (1 - beta) * favourable.var(axis=0) + beta * 200**2 / 12
    np.testing.assert_allclose(drawn.mean(axis=0), (1 - beta) * favourable.mean(axis=0), atol=1.2)
    np.testing.assert_allclose(drawn.std(axis=0), variance**0.5, rtol=0.15)


@pytest.mark.parametrize("renewal", ["compete", "replace"])
def test_the_next_cycle_starts_from_des_best_and_renews_its_population(renewal):
    opt = dc.optimizer("mpcde", BOX, max_evals=10**6, seed=1, renewal=renewal)
    mpcde = opt.method
    for stage in ("pc", "ce", "de"):
        batches = through_stage(opt, stage, lambda x: sphere(x - 20))
    assert len(batches) == 100
    np.testing.assert_array_equal(mpcde.pc.point, opt.result().x)

    before, old_mean = mpcde.population.copy(), 200 * mpcde.gaussian.mean
    favourable = np.concatenate(through_stage(opt, "pc", lambda x: sphere(x - 99))[1::2])
    (drawn,) = through_stage(opt, "ce", lambda x: np.tile([-1, 1e9], 25))
    beta = 0.9 - 0.9 * 0.5**9  # Eq. 4.15
    np.testing.assert_allclose(
        200 * mpcde.gaussian.mean, beta * old_mean + (1 - beta) * favourable.mean(axis=0), atol=0.05
    )
    np.testing.assert_array_equal(mpcde.population[::2], drawn[::2])
    np.testing.assert_array_equal(
        mpcde.population[1::2], (before if renewal == "compete" else drawn)[1::2]
    )


@pytest.mark.parametrize("rank", [0, 2, 6])
def test_the_cholesky_factor_also_of_a_singular_matrix(rank):
    rows = np.random.default_rng(rank).normal(size=(6, rank))
    factor = cholesky(np.tril(rows @ rows.T))
    np.testing.assert_allclose(factor @ factor.T, rows @ rows.T, atol=1e-12)
    assert not np.triu(factor, 1).any()


def test_a_variance_that_overflowed_does_not_spoil_the_factor():
    overflowed = np.array([[4, 0, 0], [np.inf, np.inf, 0], [2, np.nan, 2]])
    assert cholesky(overflowed).tolist() == [[2, 0, 0], [0, 0, 0], [1, 0, 1]]


def test_a_full_covariance_learns_from_each_agents_best_point_and_draws_the_next():
    def valley(x):
        return sphere(x - 30) + 100 * sphere(np.diff(x))

    options = {"population_size": 20_000, "beta": 0.1, "pc_iterations": 1, "de_generations": 1}
    opt = dc.optimizer(
        "mpcde", BOX, max_evals=10**6, seed=1, bounded=False, covariance="full", **options
    )
    by_agent = through_stage(opt, "pc", valley)[0].reshape(4, 15, 4)
    favourable = by_agent[range(4), valley(by_agent).argmin(axis=1)]
    # Eqs. 4.13 and 4.14, with the box as the old estimate
    covariance = 0.1 * np.eye(4) * 200**2 / 12 + 0.9 * favourable.T @ favourable / 4
    (drawn,) = through_stage(opt, "ce", valley)
    np.testing.assert_allclose(drawn.mean(axis=0), 0.9 * favourable.mean(axis=0), atol=2)
    np.testing.assert_allclose(np.cov(drawn.T), covariance, atol=0.05 * covariance.max())
    through_stage(opt, "de", valley)
    opt.method.gaussian.variance[:] = 0
    np.testing.assert_allclose(opt.ask(), np.tile(opt.result().x, (60, 1)))


def test_a_full_covariance_refuses_the_options_that_it_ignores():
    with pytest.raises(ValueError, match="guesses has no effect on mpcde with a full covariance"):
        dc.optimizer("mpcde", BOX, max_evals=999, covariance="full", guesses="fresh")


def test_the_modified_mutation_is_algorithm_4_2():
    opt = dc.optimizer(
        "mpcde", [(-100, 100)], max_evals=10**6, seed=1, population_size=4, de_generations=4000
    )
    for stage in ("pc", "ce"):
        through_stage(opt, stage, sphere)
    donors, rng = np.array([0.5, 1.5, -40]), np.random.default_rng(0)
    opt.method.population[1:, 0] = donors
    ours = [batch[0, 0] for batch in through_stage(opt, "de", lambda x: [np.inf] * 4)]
    x1, x2, x3 = rng.permuted(np.tile(donors, (40_000, 1)), axis=1).T
    coefficient = np.where(abs(x2) >= 1, x2 / 200, x2 / 2)
    expected = x1 + np.where(
        abs(x2 - x3) <= 2, 0.5 * (x2 - x3), coefficient * rng.random(40_000) * x2
    )
    assert stats.ks_2samp(ours, expected).pvalue > 1e-4
