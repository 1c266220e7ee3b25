"""The quasi-Newton search, and how `auto` shares its budget."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import LinearConstraint, lsq_linear, rosen
from scipy.stats import mannwhitneyu

import decenter as dc
from decenter.kernels.random import new_stream
from decenter.parts.quasi_newton import QuasiNewton
from decenter.parts.run import Task
from helpers import sphere


def descend(fun, lower, upper, x):
    search = QuasiNewton(Task(lower, upper, lower, upper, 10**6, new_stream(1)), x, fun(x))
    while not search.done:
        search.tell(np.array([fun(point) for point in search.ask()]))
    return search


def rastrigin(x):
    return np.sum(x * x + 10 - 10 * np.cos(2 * np.pi * x), axis=-1)


def auto(fun, box, **settings):
    return dc.minimize(fun, box, method="auto", vectorized=True, **{"seed": 1} | settings)


@settings(max_examples=15)
@given(dim=st.integers(1, 8), seed=st.integers(0, 999))
def test_a_descent_solves_least_squares_in_a_box(dim, seed):
    rng, edge = np.random.default_rng(seed), np.ones(dim)
    A, b = rng.normal(size=(2 * dim, dim)), 4 * rng.normal(size=2 * dim)
    found = descend(lambda x: sphere(A @ x - b), -edge, edge, rng.uniform(-1, 1, dim))
    assert found.value == pytest.approx(2 * lsq_linear(A, b, (-1, 1), method="bvls").cost)


def test_a_descent_follows_rosenbrocks_valley():
    found = descend(rosen, np.full(2, -2.0), np.full(2, 3.0), np.array([-1.2, 1]))
    np.testing.assert_allclose(found.x, 1, atol=1e-6)
    assert len(found.values) < 60


def test_a_gradient_may_take_several_batches():
    least = np.linspace(0.1, 0.9, 300)
    assert auto(lambda x: sphere(x - least), [(0, 1)] * 300, max_evals=1000).fun < 1e-10


@pytest.mark.parametrize(
    ("fun", "leader"),
    [
        (lambda x: rosen(x.T), "descents"),
        (lambda x: sphere(np.floor(100 * x.cumsum(axis=1))), "CMA-ES"),
        (lambda x: rastrigin(3 * x - 1), "DE"),
    ],
)
def test_the_search_that_suits_the_function_solves_it(fun, leader):
    so_far = []
    result = auto(fun, [(-2, 3)] * 6, target=1e-6, callback=lambda r: so_far.append(r.records))
    assert result.success
    assert so_far[-1][f"by {leader}"] > so_far[-2][f"by {leader}"]


def test_a_small_budget_has_no_share_for_de():
    assert auto(rastrigin, [(-4, 5)] * 3, max_evals=4499).records["by DE"] == 0
    assert auto(rastrigin, [(-4, 5)] * 3, max_evals=4500).records["by DE"] > 0


def test_an_optimum_at_the_center_or_the_origin_is_found_no_sooner():
    """Neither at the end of a ridge, nor as a needle on a plateau."""

    def ridge(least):
        def fun(x):
            return np.sqrt(abs((x - least).cumsum(axis=1)).sum(axis=1))

        return [auto(fun, [(-3, 7)] * 3, target=1e-2, seed=seed).nfev for seed in range(40)]

    elsewhere = ridge(np.array([4.3, -1.1, 5.2]))
    for least in (2.0, 0.0):
        assert mannwhitneyu(ridge(least), elsewhere, alternative="less").pvalue > 0.05
        needle = auto(
            lambda x, at=least: 1.0 * (sphere(x - at) > 1e-2), [(-3, 7)] * 5, max_evals=8000
        )
        assert needle.fun == 1


def test_the_first_descent_starts_at_x0():
    opt = dc.optimizer("auto", [(-5, 5)] * 2, x0=[4.1, -3.9], seed=1)
    opt.tell(rastrigin(opt.ask()))
    np.testing.assert_allclose(opt.ask(), [[4.1, -3.9]] * 2)


def test_tol_is_not_met_by_the_probes_of_a_gradient():
    result = auto(lambda x: 1 + rosen(x.T), [(-2, 3)] * 3, tol=1e-6)
    assert result.success
    assert result.fun == pytest.approx(1, abs=1e-5)
    assert result.nfev < 10_000


def test_with_constraints():
    result = auto(
        sphere, [(-2, 3)] * 3, constraints=LinearConstraint([1, 1, 1], 3, 3), max_evals=6000
    )
    assert result.fun == pytest.approx(3, abs=1e-3)
