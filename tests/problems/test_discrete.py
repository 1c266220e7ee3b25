"""The discrete suite against Table A.1, written out in plain NumPy."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import decenter as dc
from decenter.kernels.random import SHIFT_STREAM, fill_uniform, new_stream


def minimiser(function, n):
    i = np.arange(1, n + 1)
    known = {1: i**0, 2: i**0, 7: i, 8: 2 * i, 9: i, 12: i, 13: 3 * i, 14: 4 * (n - i + 1)}
    return known.get(function, 0 * i)


def table_a_1(function, z):
    n = len(z)
    i, y = np.arange(1, n + 1), z - minimiser(function, n)

    def ackley(angles):
        return 20 + np.e - 20 * np.exp(-0.02 * np.mean(y**2) ** 0.5) - np.exp(np.cos(angles).mean())

    rastrigin = 10 * n + np.sum(y**2 - 10 * np.cos(2 * np.pi * y))
    return [
        y[0] ** 2 + y[-1] ** 2 + n * np.sum((n - i[:-1]) * (z[:-1] ** 2 - z[1:]) ** 2),
        np.sum(100 * (z[1:] - z[:-1] ** 2) ** 2 + (1 - z[:-1]) ** 2),
        np.sum(z**4) + np.sum(z) ** 2,
        ackley(2 * np.pi * z),
        1 + np.sum(z**2) / 4000 - np.prod(np.cos(z / np.sqrt(i))),
        rastrigin,
        np.sum(y**2),
        np.sum(abs(y)),
        np.sum(i**2 * y**2),
        np.sum(abs(z)),
        np.sum(z**2),
        rastrigin,
        1 + np.sum(y**2) / 4000 - np.prod(np.cos(y / np.sqrt(3 * i))),
        ackley(y),
        np.sum(z**2) + np.sum(i / 2 * z) ** 6,
    ][function - 1]


@pytest.mark.parametrize("function", range(1, 16))
@given(dim=st.integers(1, 120), seed=st.integers(0, 9))
def test_values_at_the_documented_shift(function, dim, seed):
    problem, fractions = dc.problem("discrete", function, dim=dim), np.empty(dim)
    fill_uniform(new_stream(function, SHIFT_STREAM), fractions)
    shift = problem.lower + fractions * (problem.upper - problem.lower)
    x = np.random.default_rng(seed).uniform(problem.lower, problem.upper).round()
    assert problem(x) == pytest.approx(table_a_1(function, x - shift), rel=1e-9)


@pytest.mark.parametrize("function", range(1, 16))
def test_unshifted_the_minimum_is_zero_inside_the_box(function):
    problem, best = dc.problem("discrete", function, dim=7, shift=False), minimiser(function, 7)
    high = [5, 5, 5, 30, 600, 5, 7, 14, 7, 100, 100, 7, 21, 28, 100][function - 1]
    assert problem.bounds.tolist() == [[0 if function == 14 else -high, high]] * 7
    assert problem(best) == pytest.approx(0, abs=1e-14)
    assert (problem(best - np.eye(7)) > 0.01).all()


@pytest.mark.parametrize("seed", range(16))
def test_no_seed_starts_a_run_on_the_shift(seed):
    result = dc.minimize(dc.problem("discrete", 11), method="rsa", max_evals=50, seed=seed)
    assert result.fun > 1e6  # a random point has about 7e6, and the rounded shift below 100
