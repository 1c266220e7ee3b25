"""CMA-ES against pycma, and its box and restarts."""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import NonlinearConstraint
from scipy.stats import ortho_group

import decenter as dc
from decenter.kernels.random import new_stream
from decenter.parts.strategy import Strategy
from helpers import all_points, sphere

with warnings.catch_warnings(action="ignore"):
    import cma

ROTATION = ortho_group.rvs(6, random_state=1)


def ellipsoid(x):
    return np.square((x - 1) @ ROTATION) @ np.logspace(0, 6, 6)


def square(rows):
    """A matrix whose rows start at the diagonal, as an upper triangle."""
    return np.triu([np.roll(row, j) for j, row in enumerate(rows)])


@pytest.mark.parametrize("active", [True, False])
def test_a_generation_is_pycmas(active):
    options = {"verbose": -9, "CMA_active": active, "seed": np.nan}
    options["randn"] = np.random.RandomState(1).randn
    theirs = cma.CMAEvolutionStrategy(np.zeros(6), 1e-3, options)
    ours, points = Strategy(np.zeros(6), 1e-3, theirs.popsize, active), np.array(theirs.ask())
    theirs.tell(list(points), list(ellipsoid(points)))
    ours.update(points[ellipsoid(points).argsort()])
    np.testing.assert_allclose(ours.weights, list(theirs.sp.weights), atol=1e-12)
    np.testing.assert_allclose(ours.mean, theirs.mean)
    np.testing.assert_allclose(square(ours.covariance), np.triu(theirs.sm.C), atol=1e-3)


def test_it_needs_as_many_evaluations_as_pycma():
    def evaluations(method):
        box, given = [(-5, 5)] * 6, {"method": method, "target": 1e-8}
        return np.mean([dc.minimize(ellipsoid, box, seed=seed, **given).nfev for seed in range(3)])

    assert evaluations("cma-es") == pytest.approx(evaluations(dc.peers.pycma(0.2)), rel=0.2)


@settings(max_examples=20)
@given(dim=st.integers(1, 9), size=st.integers(4, 40), seed=st.integers(0, 99))
def test_the_factor_is_choleskys(dim, size, seed):
    strategy, stream = Strategy(np.zeros(dim), 1.0, size), new_stream(seed)
    for _ in range(6 * strategy._factor_every):
        points = strategy.sample(stream)
        strategy.update(points[abs(points.sum(axis=1)).argsort()])
    expected = np.linalg.cholesky(square(strategy.covariance).T).T
    np.testing.assert_allclose(square(strategy.factor), expected, atol=1e-9)


def test_a_diagonal_covariance_learns_the_scales_sooner():
    scales, box = np.logspace(0, 6, 20), [(-1, 2)] * 20
    given = {"method": "cma-es", "target": 1e-8, "seed": 1, "vectorized": True}
    diagonal, full = (
        dc.minimize(lambda x: (x * x) @ scales, box, covariance=kind, **given).nfev
        for kind in ("diagonal", "full")
    )
    assert diagonal < full / 2


def test_each_restart_doubles_the_population():
    batches, result = all_points("cma-es", dc.problem("yao", 9, dim=3), 6000)
    sizes = list(dict.fromkeys(len(batch) for batch in batches[:-1]))
    assert sizes == [7 * 2**k for k in range(result.records["restarts"] + 1)]
    assert len(sizes) > 2


def test_a_least_value_on_the_bounds_is_found():
    result = dc.minimize(
        sphere, [(1, 2), (-3, -1), (-1, 1)], method="cma-es", max_evals=1500, seed=1
    )
    assert result.fun == pytest.approx(2, abs=1e-10)


def test_it_starts_at_x0():
    x0 = [0.0, 0.01, 0.5, 0.98]  # in the creases too, and worse than a random point
    opt = dc.optimizer("cma-es", [(0, 1)] * 4, x0=x0, sigma=1e-9, seed=1)
    opt.tell(sphere(opt.ask() - 0.5))
    np.testing.assert_allclose(opt.ask(), [x0] * 8, atol=1e-7)


@pytest.mark.parametrize("method", ["cma-es", "lshade", "jso"])
@pytest.mark.parametrize("least", [-np.inf, 1])
def test_the_lowest_point_of_a_disc_or_a_circle(method, least):
    given = {"constraints": NonlinearConstraint(sphere, least, 1), "max_evals": 3000, "seed": 1}
    result = dc.minimize(sum, [(-2, 3)] * 2, method=method, **given)
    assert result.fun == pytest.approx(-np.sqrt(2), abs=1e-3)
