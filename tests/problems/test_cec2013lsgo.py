import math
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import decenter as dc
from decenter.problems import transforms
from decenter.problems.constants import constants

# Computed at `seeded_points` by the organisers' C++ code, through the package cec2013lsgo 2.2.
PINNED = {
    1: [427399466142.92114, 431208974225.88354],
    2: [159346.03758010853, 143726.37433801172],
    3: [21.712220442520522, 21.726782115794123],
    4: [553790859942367.1, 112827725143908.89],
    5: [132369218.99875608, 107752362.04189782],
    6: [1075380.0509647783, 1079164.6717009025],
    7: [2.2776976941002333e17, 1.345696688819187e20],
    8: [1.556523524024702e19, 1.7617533586049688e19],
    9: [16695996938.93996, 40299917218.65727],
    10: [99108128.85598369, 98501266.00611658],
    11: [1.894484148760261e18, 7.03491865266319e20],
    12: [10466379187385.75, 8867864619552.213],
    13: [7.301539974831921e20, 5.3171191920212115e20],
    14: [4.826642404122118e18, 2.3981886803926786e19],
    15: [1.5071870524651315e19, 1.5920989630415407e19],
}
PROBLEMS = {function: dc.problem("cec2013lsgo", function) for function in PINNED}


def seeded_points(problem, count=2):
    draws = np.random.default_rng(problem.function).random((count, problem.dim))
    return problem.upper * (2 * draws - 1)


def constant(function, name):
    return constants("cec2013lsgo", function)[name]


@pytest.mark.parametrize("function", PINNED)
def test_values_at_seeded_points(function):
    problem = PROBLEMS[function]
    np.testing.assert_allclose(problem(seeded_points(problem)), PINNED[function], rtol=1e-9)


@pytest.mark.parametrize("function", [f for f in PINNED if f != 14])
def test_the_optimum_is_reached(function):
    best = constant(function, "shift") + (function == 12)
    assert PROBLEMS[function](best) == pytest.approx(PROBLEMS[function].optimum, abs=1e-20)


@pytest.mark.parametrize("function", [3, 6, 10])
def test_plain_ackley_is_the_textbook_formula(function):
    def ackley(z):
        wave = np.exp(np.mean(np.cos(2 * np.pi * z)))
        return 20 + np.e - 20 * np.exp(-0.2 * np.sqrt(np.mean(z**2))) - wave

    problem = dc.problem("cec2013lsgo", function, ackley="plain")
    x = seeded_points(problem)[0]
    rest, expected = x - constant(function, "shift"), 0.0
    if function != 3:
        sizes, weights = constant(function, "sizes"), constant(function, "weights")
        *groups, rest = np.split(rest[constant(function, "permutation")], np.cumsum(sizes))
        for z, weight in zip(groups, weights, strict=True):
            expected += weight * ackley(constant(function, f"rotation{len(z)}") @ z)
    assert problem(x) == pytest.approx(expected + (ackley(rest) if len(rest) else 0), rel=1e-12)


@given(st.floats(-1e300, 1e300))
def test_t_osz_is_the_reports_formula(z):
    h, (c1, c2) = math.log(abs(z) or 1), ((10, 7.9) if z > 0 else (5.5, 3.1))
    expected = z * math.exp(0.049 * (math.sin(c1 * h) + math.sin(c2 * h)))
    ours = np.array([[z]])
    transforms.oscillate(ours)
    assert ours[0, 0] == pytest.approx(expected, rel=1e-12, abs=1e-320)


@pytest.mark.parametrize("function", PINNED)
def test_a_points_bits_depend_on_nothing_else(function):
    problem = PROBLEMS[function]
    points = seeded_points(problem, 133)
    points[7, constant(function, "shift").argmax() % problem.dim] = np.nan
    kept, together = points.copy(), problem(points)
    np.testing.assert_array_equal(points, kept)
    np.testing.assert_array_equal(together, [problem(x) for x in points])
    np.testing.assert_array_equal(together, problem(np.asfortranarray(points)))
    np.testing.assert_array_equal(together, pickle.loads(pickle.dumps(problem))(points))
    assert np.isnan(together).nonzero()[0].tolist() == [7]


def test_shapes_and_types():
    problem = PROBLEMS[13]
    assert (problem.dim, problem.lower[0], problem.upper[0]) == (905, -100, 100)
    assert problem(np.empty((0, 905))).shape == (0,)
    assert type(problem([0] * 905)) is float
    with pytest.raises(ValueError, match=r"shape \(905,\).*got \(1000,\)"):
        problem(np.zeros(1000))


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (("cec2013", 1), {}, "did you mean 'cec2013lsgo'"),
        (("cec2013lsgo", 16), {}, "between 1 and 15"),
        (("cec2013lsgo", 1), {"dim": 100}, "only with dim=1000"),
        (("cec2013lsgo", 3), {"ackley": "flat"}, "transformed, plain"),
        (("cec2013lsgo", 3), {"noise": False}, "no option 'noise'"),
    ],
)
def test_bad_requests_name_the_choices(arguments, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        dc.problem(*arguments, **options)


@pytest.mark.parametrize("function", [1, 3, 4, 7, 11, 12, 13, 15])
def test_an_instance_is_the_same_function_with_its_variables_moved(function):
    def around_minimum(problem, steps):
        sums, point = problem.formula.formulas, np.empty(problem.dim)
        for part in reversed(sums):
            point[part.variables] = part.shift + steps[: len(part.shift)]
        return point

    first, second = (dc.problem("cec2013lsgo", function, instance=k) for k in (0, 1))
    steps = np.random.default_rng(1).uniform(-1, 1, 1000)
    here, there = around_minimum(first, steps), around_minimum(second, steps)
    assert second(there) == pytest.approx(first(here), rel=1e-9)
    assert abs(np.corrcoef(here, there)[0, 1]) < 0.15
    assert (
        first.formula.formulas[0].variables != second.formula.formulas[0].variables
    ).mean() > 0.9
