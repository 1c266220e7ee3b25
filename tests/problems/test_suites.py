"""What every suite promises, and the small suites against formulas and known optima."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
from scipy import optimize, stats

import decenter as dc
from decenter.problems.constants import constants
from helpers import FUNCTIONS


def uniform_points(problem, count=7):
    rng = np.random.default_rng(problem.function)
    return rng.uniform(problem.lower, problem.upper, (count, problem.dim))


@pytest.mark.parametrize("suite", dc.suites())
def test_a_point_has_the_same_value_in_any_batch_and_after_pickling(suite):
    for function in FUNCTIONS[suite]:
        problem = dc.problem(suite, function)
        points = np.vstack([uniform_points(problem), problem.lower, problem.upper])
        before, values = points.copy(), problem.with_seed(3)(points)
        single = pickle.loads(pickle.dumps(problem)).with_seed(3)
        np.testing.assert_array_equal([single(x) for x in points], values, str(problem))
        np.testing.assert_array_equal(points, before)
        assert np.isfinite(values).all()
        assert problem(points[:0]).shape == (0, *values.shape[1:])


def penalty(x, free):
    return 100 * np.sum(np.maximum(abs(x) - free, 0) ** 4)


def penalised_1(x):
    y = 1 + (x + 1) / 4
    inner = np.sum((y[:-1] - 1) ** 2 * (1 + 10 * np.sin(np.pi * y[1:]) ** 2))
    return np.pi / len(x) * (10 * np.sin(np.pi * y[0]) ** 2 + inner + (y[-1] - 1) ** 2) + penalty(
        x, 10
    )


def penalised_2(x):
    inner = np.sum((x[:-1] - 1) ** 2 * (1 + np.sin(3 * np.pi * x[1:]) ** 2))
    last = (x[-1] - 1) ** 2 * (1 + np.sin(2 * np.pi * x[-1]) ** 2)
    return 0.1 * (np.sin(3 * np.pi * x[0]) ** 2 + inner + last) + penalty(x, 5)


def goldstein_price(x):
    a, b = x
    first = 1 + (a + b + 1) ** 2 * (19 - 14 * a + 3 * a**2 - 14 * b + 6 * a * b + 3 * b**2)
    return first * (
        30 + (2 * a - 3 * b) ** 2 * (18 - 32 * a + 12 * a**2 + 48 * b - 36 * a * b + 27 * b**2)
    )


AS_PRINTED = {
    1: lambda x: x @ x,
    2: lambda x: abs(x).sum() + abs(x).prod(),
    3: lambda x: np.sum(x.cumsum() ** 2),
    4: lambda x: abs(x).max(),
    5: optimize.rosen,
    6: lambda x: np.sum(np.floor(x + 0.5) ** 2),
    7: lambda x: np.arange(1, 31) @ x**4,
    8: lambda x: -x @ np.sin(abs(x) ** 0.5),
    9: lambda x: np.sum(x**2 - 10 * np.cos(2 * np.pi * x) + 10),
    10: lambda x: (
        20 + np.e - 20 * np.exp(-0.2 * np.mean(x**2) ** 0.5) - np.exp(np.cos(2 * np.pi * x).mean())
    ),
    11: lambda x: 1 + x @ x / 4000 - np.cos(x / np.arange(1, 31) ** 0.5).prod(),
    12: penalised_1,
    13: penalised_2,
    18: goldstein_price,
}


@pytest.mark.parametrize("function", AS_PRINTED)
def test_yao_against_the_printed_formula(function):
    problem = dc.problem("yao", function, noise=False)
    points = np.vstack([uniform_points(problem), uniform_points(problem) / 30])
    np.testing.assert_allclose(
        problem(points), [AS_PRINTED[function](x) for x in points], rtol=1e-11
    )


# The known minimisers, and the minima to the digits that the literature gives.
MINIMISERS = dict.fromkeys(range(1, 14), 0) | {5: 1, 8: 420.96874636, 12: -1, 13: 1}
FIXED = {
    14: ((-31.978, -31.978), 0.9980038378),
    15: ((0.19283, 0.19084, 0.12312, 0.13577), 3.074859878e-4),
    16: ((0.08984, -0.71266), -1.031628453),
    17: ((np.pi, 2.275), 0.3978873577),
    18: ((0, -1), 3),
    19: ((0.11461, 0.55565, 0.85255), -3.862782148),
    20: ((0.20169, 0.15001, 0.47687, 0.27533, 0.31165, 0.6573), -3.322368011),
    21: ((4, 4, 4, 4), -10.15319968),
    22: ((4, 4, 4, 4), -10.40294057),
    23: ((4, 4, 4, 4), -10.53640982),
}


@pytest.mark.parametrize("shift", [0, 0.1, -0.45, 0.45])
@pytest.mark.parametrize("function", MINIMISERS)
def test_yao_scalable_functions_reach_their_minimum_inside_the_box(function, shift):
    problem = dc.problem("yao", function, dim=7, shift=shift, noise=False)
    x = MINIMISERS[function] + shift * (problem.upper - problem.lower)
    x -= 1000 * (x > 500) * (function == 8)  # f8 wraps around
    assert ((problem.lower <= x) & (x <= problem.upper)).all()
    assert problem(x) == pytest.approx(problem.optimum, abs=1e-11)
    assert problem(uniform_points(problem, 5000)).min() > problem.optimum


@pytest.mark.parametrize("function", FIXED)
def test_yao_fixed_functions_reach_their_minimum(function):
    problem, (start, least) = dc.problem("yao", function), FIXED[function]
    tight = {"xatol": 1e-10, "fatol": 1e-15, "maxfev": 10_000}
    found = optimize.minimize(problem, start, method="Nelder-Mead", options=tight).fun
    assert problem.optimum == pytest.approx(least, rel=1e-9)
    assert found == pytest.approx(problem.optimum, abs=1e-13)
    assert problem(uniform_points(problem, 5000)).min() > problem.optimum


@pytest.mark.parametrize("dim", [10, 100])
def test_cec2017_has_its_bias_at_its_shift(dim):
    for function in set(range(1, 31)) - {9}:  # Levy's optimum lies elsewhere
        shift = constants("cec2017", function)["shifts"][0, :dim]
        assert dc.problem("cec2017", function, dim=dim)(shift) == pytest.approx(
            100 * function, abs=1e-8
        )


@pytest.mark.parametrize(
    ("suite", "function", "noise_of", "distribution"),
    [
        ("yao", 7, lambda noisy, plain: noisy - plain, stats.uniform),
        ("cec2005", 4, lambda noisy, plain: (noisy - plain) / (plain + 450) / 0.4, stats.halfnorm),
        ("cec2005", 17, lambda noisy, plain: (noisy - plain) / (plain - 120) / 0.2, stats.halfnorm),
        (
            "cec2005",
            24,
            lambda noisy, plain: (noisy - plain) / (noisy - plain).std() * 0.6028,
            stats.halfnorm,
        ),
    ],
)
def test_noise_has_its_distribution_and_comes_from_the_runs_seed(
    suite, function, noise_of, distribution
):
    problem = dc.problem(suite, function)
    points = np.tile(uniform_points(problem, 1), (3000, 1))
    plain = dc.problem(suite, function, noise=False)(points)
    assert stats.kstest(noise_of(problem(points), plain), distribution.cdf).pvalue > 1e-4
    assert not np.array_equal(problem.with_seed(1)(points), problem.with_seed(2)(points))
    first, again = (dc.minimize(problem, method="de", max_evals=500, seed=4) for _ in range(2))
    assert first.fun == again.fun


def test_a_run_finds_the_optimum_of_f7_outside_its_starting_range():
    problem = dc.problem("cec2005", 7, dim=10)
    free = dc.minimize(problem, method="jade", max_evals=30_000, seed=1)
    held = dc.minimize(problem, method="jade", max_evals=30_000, seed=1, bounded=True)
    assert free.fun - problem.optimum < 1
    assert free.x.max() < 0 <= held.x.min()


def test_cec2005_without_bounds_is_another_problem_only_where_it_had_bounds():
    f7, f18 = (dc.problem("cec2005", function, bounded=False) for function in (7, 18))
    assert (f7.bounded, f7.options) == (False, {})
    assert (f18.bounded, f18.options) == (False, {"bounded": False})


def optimal_points(problem, position):
    """Members of the Pareto set, from each suite's report."""
    count, j = problem.n_objectives - 1, np.arange(1, problem.dim + 1)
    x = np.zeros((len(position), problem.dim))
    if problem.suite == "wfg":
        x = np.where(j <= 4, position, 0.35) * 2 * j
    elif problem.suite == "uf":
        x = np.sin(6 * np.pi * position + j * np.pi / problem.dim)
    elif (problem.suite, problem.function) not in [("dtlz", 6)] and problem.suite != "zdt":
        x += 0.5
    if problem.suite != "wfg":
        x[:, :count] = position
    return x


@pytest.mark.parametrize(
    ("suite", "functions"),
    [
        ("zdt", [1, 2, 4, 6]),
        ("dtlz", range(1, 7)),
        ("maf", range(1, 7)),
        ("uf", [1, 4, 7]),
        ("wfg", range(3, 8)),
    ],
)
def test_optimal_points_lie_on_the_true_front(suite, functions):
    for function in functions:
        problem = dc.problem(suite, function)
        front, values = (
            problem.pareto_front(),
            problem(optimal_points(problem, np.linspace(0, 1, 23)[:, None])),
        )
        assert dc.igd(front, values) < 0.003 * np.linalg.norm(np.ptp(front, axis=0)), problem
        assert dc.igd(front, problem(uniform_points(problem))) > 0.1


@pytest.mark.parametrize(("suite", "count"), [("dtlz", 5), ("maf", 4), ("wfg", 4)])
def test_more_objectives(suite, count):
    for function in set(FUNCTIONS[suite]) - {13}:
        problem = dc.problem(suite, function, dim=101 + (suite == "wfg"), n_objectives=count)
        assert problem(uniform_points(problem)).shape == (7, count)
        assert problem.pareto_front().shape[1] == count


@pytest.mark.parametrize(
    ("suite", "function", "options", "message"),
    [
        ("cec2017", 1, {"dim": 20}, "one of 10, 30, 50, 100, got 20"),
        ("cec2005", 1, {"dim": 100}, "one of 10, 30, 50, got 100"),
        ("yao", 14, {"dim": 30}, "one of 2, got 30"),
        ("yao", 14, {"shift": 0.1}, "only f1 to f13"),
        ("yao", 1, {"shift": 0.5}, "between -0.45 and 0.45"),
        ("zdt", 5, {}, "one of 1, 2, 3, 4, 6"),
        ("maf", 8, {}, "7, 10, 11"),
        ("maf", 13, {"n_objectives": 2}, "one of 3"),
        ("maf", 14, {"dim": 4}, "do not fit dim=4"),
        ("uf", 8, {"dim": 4}, "at least 5"),
        ("wfg", 2, {"dim": 9}, "even dim - k"),
        ("wfg", 1, {"n_objectives": 3, "k": 3}, "multiple of"),
    ],
)
def test_a_form_that_does_not_exist_is_refused(suite, function, options, message):
    with pytest.raises(ValueError, match=message):
        dc.problem(suite, function, **options)


def test_naming_a_problem_loads_no_kernel():
    program = """
import gc, numba, decenter as dc
for suite in dc.suites():
    for function in (1, 4, 6):
        dc.problem(suite, function)
print([d for d in gc.get_objects() if type(d) is numba.core.registry.CPUDispatcher and d.overloads])
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"
