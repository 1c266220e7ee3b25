"""Constraints, against closed forms and SciPy."""

import itertools

import numpy as np
import pytest
import scipy.optimize
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

import decenter as dc
from decenter._core.feasibility import ranked
from decenter.algorithms import create
from helpers import sphere, two_spheres

BOX = [(-3, 4)] * 3
# The plane's nearest point to the origin is (1, 2, 2) / 3, at a distance of 1.
NORMAL = np.array([1.0, 2.0, 2.0])
BEYOND, ON = LinearConstraint(NORMAL, 3, np.inf), LinearConstraint(NORMAL, 3, 3)
TAKERS = [name for name in dc.methods() if create(name).takes_constraints]


def run(fun=sphere, bounds=BOX, **keywords):
    return dc.minimize(fun, bounds, **{"method": "de", "max_evals": 6000, "seed": 1} | keywords)


def never(x):
    pytest.fail("it was evaluated")


@given(st.data())
def test_the_ranks_follow_the_feasibility_rules(data):
    sizes = st.sampled_from([0, 1e-20, 1e-9, 0.5, 3, 1e12])
    signed = st.one_of(sizes, sizes.map(lambda size: -size))
    values, negative = (data.draw(arrays(float, shape, elements=signed)) for shape in (2, (2, 3)))
    violations = [sum(max(g, 0) for g in row) for row in negative]
    first, second = ranked(values, np.empty((2, 0)), negative, 1e-4)
    if violations == [0, 0]:
        assert [first, second] == list(values)
    elif violations[0] < violations[1] * (1 - 1e-12):
        assert first < second


@pytest.mark.parametrize("method", TAKERS)
def test_every_method_reports_the_best_feasible_point(method):
    several, seen = method in dc.methods(2), []
    objective = two_spheres if several else sphere

    def recording(points):
        seen.append(points)
        return objective(points)

    result = run(recording, method=method, constraints=BEYOND, vectorized=True, max_evals=3000)
    points = np.concatenate(seen)
    feasible = points @ NORMAL >= 3 - 1e-14
    assert (result.success, result.maxcv, result.nfev) == (True, 0, 3000)
    assert np.all(result.x @ NORMAL >= 3 - 1e-14)
    np.testing.assert_array_equal(objective(result.x), result.fun)
    assert 1 - 1e-14 <= np.min(sphere(result.x)) < 1.5
    if not several:
        assert feasible.all()  # the function is spared the others
        assert result.fun == sphere(points).min()


@pytest.mark.parametrize("method", sorted({*dc.methods()} - {*TAKERS}))
def test_the_others_refuse_before_they_evaluate(method):
    with pytest.raises(ValueError, match=f"{method} cannot take constraints: choose from"):
        run(never, method=method, constraints=NonlinearConstraint(never, 0, 1))


@settings(max_examples=10)
@given(
    normal=arrays(float, 3, elements=st.floats(0.2, 2)),
    distance=st.floats(0.1, 2),
    equality=st.booleans(),
)
def test_the_nearest_point_of_a_plane(normal, distance, equality):
    normal = normal / np.linalg.norm(normal)
    plane = LinearConstraint(normal, distance, distance if equality else np.inf)
    result = run(constraints=plane, vectorized=True, polish=True)
    assert result.success
    np.testing.assert_allclose(result.x, normal * (distance - 1e-4 * equality), atol=1e-5)
    assert result.maxcv == pytest.approx(1e-4 * equality, abs=1e-7)


@pytest.mark.parametrize("method", ["de", "shade", "jade"])
def test_a_curved_equality_is_followed_to_its_least_point(method):
    unit = NonlinearConstraint(sphere, 1, 1)
    keywords = {"method": method, "population_size": 30, "max_evals": 12_000, "vectorized": True}
    result = run(lambda x: x @ NORMAL, constraints=unit, **keywords)
    assert result.maxcv == abs(sphere(result.x) - 1) <= 1e-4
    assert result.fun == pytest.approx(-3, abs=2e-4)


def test_a_method_that_shows_no_population_gets_the_final_tolerance_from_the_start():
    """Or its first point would pass for feasible, and never be beaten."""
    result = run(method="arsa", constraints=ON, max_evals=2000)
    assert result.success
    assert abs(result.x @ NORMAL - 3) <= 1e-4


def test_tol_waits_for_the_final_tolerance():
    result = run(lambda x: 7.0, constraints=ON, tol=0.1, max_evals=20_000)
    assert result.success
    assert result.nfev < 20_000
    assert np.all(abs(result.population @ NORMAL - 3) <= 1e-4)


def test_scipy_finds_the_same_point():
    limits = [NonlinearConstraint(sphere, -np.inf, 1.2), LinearConstraint([1, 1], 0, 1.4)]
    problem = scipy.optimize.rosen, [(-2, 2)] * 2
    theirs = scipy.optimize.minimize(problem[0], [0.5, 0.5], constraints=limits, tol=1e-14)
    np.testing.assert_allclose(run(*problem, constraints=limits).x, theirs.x, atol=1e-5)


def test_whole_numbers_against_all_of_them():
    points = np.array(list(itertools.product(range(-3, 5), repeat=3)))
    result = run(constraints=LinearConstraint([3, 5, 7], 23, 23), integrality=True, polish=True)
    assert result.fun == sphere(points[points @ [3, 5, 7] == 23]).min()


@pytest.mark.parametrize(
    "keywords",
    [
        {"constraints": [LinearConstraint(np.eye(3), 1, [2, 3, np.inf])]},
        {"constraints": LinearConstraint(sparse.csr_array(np.eye(3)), 1, [2, 3, np.inf])},
        {"constraints": (NonlinearConstraint(lambda x: x, 1, [2, 3, np.inf]),)},
        {"constraints": NonlinearConstraint(lambda x: x, 1, [2, 3, np.inf]), "vectorized": True},
        {"workers": map},
        {"workers": 2},
    ],
)
def test_other_ways_to_ask_give_the_same_run(keywords):
    plain = {"constraints": Bounds(1, [2, 3, np.inf]), "max_evals": 520}
    np.testing.assert_array_equal(run(**plain | keywords).population, run(**plain).population)


@pytest.mark.parametrize("limit", [BEYOND, ON])
def test_ask_and_tell_give_the_same_run(limit):
    opt = dc.optimizer("de", BOX, max_evals=2020, seed=1, constraints=limit)
    while not opt.done:
        opt.tell(sphere(opt.ask()))
    expected = run(constraints=limit, max_evals=2020)
    for field in ("x", "history", "population_energies", "maxcv"):
        np.testing.assert_array_equal(opt.result()[field], expected[field])


def test_with_nothing_feasible_the_least_violation_is_reported():
    result = run(never, constraints=NonlinearConstraint(sphere, -np.inf, -2), target=np.inf)
    assert (result.success, result.fun, result.nfev) == (False, np.inf, 6000)
    assert result.message == "Found no feasible point with a value: the best has a violation of 2."
    assert result.maxcv == sphere(result.x) + 2 == pytest.approx(2)
    assert np.all(result.history["fun"] == np.inf)


def test_with_nothing_feasible_a_front_is_empty():
    result = run(two_spheres, method="gde3", constraints=Bounds(5, 6), max_evals=300)
    assert (result.success, result.x.shape, result.fun.shape) == (False, (0, 3), (0, 2))


def test_a_constraint_that_fails_is_broken():
    holed = NonlinearConstraint(lambda x: np.nan if x[0] < 1 else 0, -1, 1)
    assert run(constraints=holed).fun == pytest.approx(1)
    result = run(constraints=NonlinearConstraint(lambda x: np.nan, 0, 0), max_evals=200)
    assert not result.success
    assert "a constraint gave NaN" in result.message


@pytest.mark.parametrize(
    ("given", "error", "message"),
    [
        (sphere, TypeError, "must be SciPy's NonlinearConstraint"),
        ([BEYOND, {"type": "ineq", "fun": sphere}], TypeError, "constraint 1 must be SciPy's"),
        (NonlinearConstraint(3, 0, 1), TypeError, "must be SciPy's"),
        (NonlinearConstraint(sphere, 1, 0), ValueError, "no value lies between"),
        (NonlinearConstraint(sphere, np.nan, 0), ValueError, "no value lies between"),
        (NonlinearConstraint(sphere, None, 0), TypeError, "limits of the constraint"),
        (NonlinearConstraint(sphere, [0, 0], [1, 1, 1]), ValueError, "limits of the shapes"),
        (NonlinearConstraint(lambda x: x, [0, 0], 1), ValueError, r"2 pair.*shape \(50, 3\)"),
        (NonlinearConstraint(lambda x: None, 0, 1), TypeError, "values of the constraint"),
        (LinearConstraint([1, 1], 0, 1), ValueError, "for 2 variables, but the bounds have 3"),
        (LinearConstraint([1, 1, np.nan], 0, 1), ValueError, "matrix of the constraint"),
        (Bounds([0, 0], 1), ValueError, "for 2 variables"),
    ],
)
def test_a_bad_constraint_is_named_before_the_function_is_called(given, error, message):
    with pytest.raises(error, match=message):
        run(never, constraints=given)


def test_an_equality_needs_one_objective():
    with pytest.raises(ValueError, match="equality needs one objective"):
        run(never, method="gde3", constraints=ON)
