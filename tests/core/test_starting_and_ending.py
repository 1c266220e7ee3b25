"""A population as x0, what a callback sees, the ways to stop, and the polish."""

import itertools
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import NonlinearConstraint, rosen

import decenter as dc
from decenter._base import checks
from decenter._core import stopping
from helpers import sphere, two_spheres

BOX = [(-3, 4)] * 3


def run(fun=sphere, bounds=BOX, **keywords):
    return dc.minimize(fun, bounds, **{"method": "de", "max_evals": 6000, "seed": 1} | keywords)


def recorded(fun=sphere, bounds=BOX, **keywords):
    seen = []
    result = run(lambda x: seen.append(x) or fun(x), bounds, **keywords)
    return result, np.vstack(seen)


def objective(method):
    return two_spheres if method in dc.methods(2) else sphere


@pytest.fixture
def clock(monkeypatch):
    """A second passes whenever the run looks."""
    monkeypatch.setattr(stopping, "time", SimpleNamespace(time=itertools.count().__next__))


@pytest.mark.parametrize("rows", [3, 700])
@pytest.mark.parametrize("method", sorted({*dc.methods()} - {"pc", "mpcde"}))
def test_every_row_of_x0_is_evaluated_first(method, rows):
    x0 = np.random.default_rng(1).uniform(-3, 4, (rows, 3))
    keywords = {"method": method, "x0": x0, "max_evals": 1000, "vectorized": True}
    result, points = recorded(objective(method), **keywords)
    np.testing.assert_array_equal(points[:rows], x0)
    assert len(points) == result.nfev == 1000
    np.testing.assert_array_equal(objective(method)(result.x), result.fun)


def test_of_too_many_rows_the_best_stay():
    x0 = np.random.default_rng(1).uniform(-3, 4, (80, 3))
    result = run(x0=x0, callback=lambda _: True)
    np.testing.assert_array_equal(result.population, x0[sphere(x0).argsort()[:50]])


@pytest.mark.parametrize("method", dc.methods())
def test_a_callback_sees_points_with_their_values_and_cannot_spoil_them(method):
    def look(so_far):
        known = np.isfinite(so_far.population_energies)
        values = objective(method)(so_far.population)
        assert known.any()
        np.testing.assert_array_equal(values[known], so_far.population_energies[known])
        so_far.population[:] = so_far.population_energies[:] = np.nan

    keywords = {"fun": objective(method), "method": method, "max_evals": 837, "vectorized": True}
    np.testing.assert_array_equal(run(**keywords, callback=look).x, run(**keywords).x)


@pytest.mark.parametrize("method", dc.methods(1))
def test_a_target_ends_the_run_with_the_batch_that_reaches_it(method):
    steps = []
    result = run(method=method, target=0.5, vectorized=True, callback=steps.append)
    assert [step.fun <= 0.5 for step in steps] == [False] * (len(steps) - 1) + [True]
    assert (result.success, result.message) == (True, "Reached the target of 0.5.")


@settings(max_examples=15)
@given(tol=st.floats(1e-9, 0.1), atol=st.sampled_from([None, 1e-3]), shift=st.sampled_from([-9, 2]))
def test_tol_is_scipys_rule(tol, atol, shift):
    steps = []
    result = run(
        lambda x: sphere(x) + shift, tol=tol, atol=atol, vectorized=True, callback=steps.append
    )
    values = [step.population_energies for step in steps]
    met = [np.std(row) <= (atol or 0) + tol * abs(np.mean(row)) for row in values]
    assert met == [False] * (len(met) - 1) + [True]
    assert result.success
    assert f"tol={tol:g}" in result.message


@pytest.mark.parametrize(("method", "limit"), [("de", "tol"), ("ce", "atol"), ("arsa", "atol")])
def test_a_tolerance_ends_a_run_towards_zero_and_one_without_a_population(method, limit):
    result = run(method=method, max_evals=30_000, vectorized=True, **{limit: 1e-6})
    assert result.success
    assert result.fun < 1e-5
    assert result.nfev < 30_000


def test_a_goal_that_is_missed_is_no_success():
    result = run(target=-1, tol=0, max_evals=200)
    assert not result.success
    assert result.message.endswith("200 evaluations. That was too little to meet target or tol.")


@pytest.mark.parametrize("method", ["de", "gde3"])
def test_max_time_ends_the_run_after_a_batch(method, clock):
    result = run(objective(method), method=method, max_time=3)
    assert (result.nit, result.success) == (3, True)
    assert result.message == "Stopped at max_time=3 seconds."


def test_max_time_leaves_a_goal_unmet_and_the_polish_out(clock):
    result = run(max_time=2, target=0, polish=True)
    assert (result.nfev, result.success) == (100, False)


def test_ask_and_tell_stop_alike():
    opt = dc.optimizer("de", BOX, max_evals=6000, seed=1, target=1e-3)
    while not opt.done:
        opt.tell(sphere(opt.ask()))
    np.testing.assert_array_equal(opt.result().history, run(target=1e-3).history)
    with pytest.raises(RuntimeError, match="Reached the target"):
        opt.ask()


@settings(max_examples=25)
@given(max_evals=st.integers(50, 900), seed=st.integers(0, 99), limit=st.booleans())
def test_the_polish_keeps_the_budget_the_box_and_whole_numbers(max_evals, seed, limit):
    box = np.array([(-2, 0.5), (-3, 4), (1, 1), (-2, 2)])
    keywords = {"max_evals": max_evals, "seed": seed, "integrality": [0, 0, 0, 1], "polish": True}
    limits = [NonlinearConstraint(sphere, 0, 9)] * limit
    result, points = recorded(rosen, box, constraints=limits, **keywords)
    assert len(points) <= result.nfev <= max_evals
    assert limit or len(points) == result.nfev
    assert np.all((box[:, 0] <= points) & (points <= box[:, 1]))
    assert np.all(points[:, 3] % 1 == 0)
    feasible = points[sphere(points) <= 9] if limit else points
    assert result.fun == rosen(result.x) == min(map(rosen, feasible))


@pytest.mark.parametrize("method", dc.methods(1))
def test_the_polish_finishes_what_any_method_began(method):
    result = run(lambda x: sphere(x - [1, 2, 5]), method=method, max_evals=1000, polish=True)
    np.testing.assert_allclose(result.x, [1, 2, 4], atol=1e-6)


def test_the_polish_follows_tol_and_ends_at_the_target():
    rough = run(lambda x: rosen(x) + 1, tol=0.01)
    fine = run(lambda x: rosen(x) + 1, tol=0.01, polish=True)
    assert fine.success
    assert fine.fun - 1 < 1e-9 < rough.fun - 1
    early = run(lambda x: rosen(x) + 1, tol=0.01, polish=True, target=1 + 1e-6)
    assert early.message.startswith("Reached the target")
    assert rough.nfev < early.nfev < fine.nfev


def test_the_polish_survives_a_hole_beside_the_least_point():
    result = run(lambda x: np.nan if x[0] < 1 else sphere(x), polish=True, max_evals=3000)
    assert result.fun == pytest.approx(1, abs=1e-3)


def test_a_budget_that_cannot_pay_for_a_polish_goes_to_the_search():
    assert run(bounds=BOX * 10, polish=True, max_evals=200).nfev == 200


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"target": "0"}, TypeError, "target must be a number"),
        ({"target": np.nan}, ValueError, "target must be"),
        ({"tol": -1}, ValueError, "tol must be at least 0"),
        ({"max_time": -1}, ValueError, "max_time must be at least 0"),
        ({"polish": "yes"}, TypeError, "polish must be True or False"),
        ({"method": "gde3", "target": 0}, ValueError, "target is for one objective"),
        ({"method": "gde3", "polish": True}, ValueError, "polish is for one objective"),
        ({"x0": [[0, 0, 0], [0, 9, 0]]}, ValueError, "row 1 of x0 must lie within"),
        ({"x0": np.zeros((60, 3)), "max_evals": 55}, ValueError, "the 60 rows of x0"),
        ({"x0": np.zeros((2, 3)), "method": "pc"}, ValueError, "give x0 one row"),
        ({"init": np.zeros((2, 3))}, TypeError, "take x0"),
    ],
)
def test_bad_input_is_named_before_any_evaluation(keywords, error, message):
    with pytest.raises(error, match=message):
        run(lambda x: pytest.fail("it was evaluated"), **keywords)


def test_a_polish_beyond_the_memory_is_refused_before_the_search(monkeypatch):
    monkeypatch.setattr(checks, "memory_limit", lambda: 2 * 10**8)
    with pytest.raises(ValueError, match="polish at D=3,000 needs about"):
        run(lambda x: pytest.fail("it was evaluated"), BOX * 1000, polish=True)


def test_ask_and_tell_have_no_polish():
    with pytest.raises(TypeError, match="polish is for minimize"):
        dc.optimizer("de", BOX, polish=True)
