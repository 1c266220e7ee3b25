"""The driver: its arguments, its refusals, and ask and tell."""

import os
import subprocess
import sys
import threading

import numba
import numpy as np
import psutil
import pytest
from IPython.core.formatters import DisplayFormatter
from scipy.optimize import Bounds, OptimizeResult

import decenter as dc
from decenter._core.scoreboard import checkpoints
from helpers import sphere, two_spheres

BOX = [(-5, 3)] * 4


def run(fun=sphere, bounds=BOX, **keywords):
    return dc.minimize(fun, bounds, **{"method": "de", "max_evals": 500, "seed": 1, **keywords})


def test_it_finds_a_minimum():
    result = run(lambda x, target: sphere(x - target), args=(1.5,), max_evals=1e4)
    assert isinstance(result, OptimizeResult)
    np.testing.assert_allclose(result.x, 1.5, atol=1e-8)


@pytest.mark.parametrize(
    "keywords",
    [
        {"vectorized": True},
        {"bounds": np.asfortranarray(BOX)},
        {"bounds": Bounds([-5] * 4, [3] * 4)},
        {"fun": lambda x: np.array([sphere(x)])},
        {"fun": lambda x: np.array([[sphere(x)]])},
        {"fun": lambda x: [sphere(x), [sphere(x)], np.array([[sphere(x)]])][int(x[0]) % 3]},
        {"fun": lambda x: sphere(x).reshape(-1, 1, 1), "vectorized": True},
        {"bounds": np.ma.array(BOX, mask=False)},
        {"callback": lambda result: None},
        {"fun": numba.njit(lambda x: (x * x).sum())},
        {"workers": map},
        {"fun": lambda x: x @ x, "workers": 2},
        {"vectorized": True, "workers": 2},
    ],
)
def test_other_ways_to_ask_give_the_same_run(keywords):
    np.testing.assert_array_equal(run(**keywords).x, run().x)


def test_a_benchmark_runs_like_a_plain_function():
    problem = dc.problem("cec2013lsgo", 8)
    direct, wrapped = run(problem, None), run(lambda x: problem(x), problem.bounds)
    np.testing.assert_array_equal(direct.x, wrapped.x)
    assert problem(direct.x) == direct.fun


def test_a_benchmark_can_lend_its_box_to_a_plain_function():
    problem = dc.problem("yao", 17)
    np.testing.assert_array_equal(run(sphere, problem).x, run(sphere, problem.bounds).x)


def test_a_function_that_spoils_its_argument_or_reuses_its_output_does_no_harm():
    output = np.empty(50)

    def spoiler(points):
        output[:] = sphere(points)
        points[:] = np.nan
        return output

    np.testing.assert_array_equal(run(spoiler, vectorized=True).x, run().x)


def test_a_drawn_seed_is_reported_and_repeats_the_run():
    first, second = run(seed=None), run(seed=None)
    assert first.seed != second.seed
    assert run(seed=first.seed).fun == first.fun


def raise_stop(result):
    if result.nfev >= 150:
        raise StopIteration


@pytest.mark.parametrize("callback", [lambda result: result.nfev >= 150, raise_stop])
def test_a_callback_can_stop(callback):
    result = run(callback=callback)
    assert (result.nfev, result.success, result.history["nfev"][-1]) == (150, False, 150)
    assert "callback" in result.message


def test_nan_everywhere_is_no_success():
    result = run(lambda x: np.nan)
    assert not result.success
    assert "NaN" in result.message


def masked_left(x, fun=sphere):
    """Under the mask lie the best values of all."""
    values = fun(x)
    failed = np.broadcast_to((x[..., 0] < 1).T, values.T.shape).T
    return np.ma.array(np.where(failed, -1, values), mask=failed)


@pytest.mark.parametrize(
    "keywords",
    [
        {},
        {"vectorized": True},
        {"vectorized": True, "workers": map},
        {"fun": lambda x: [np.ma.masked if x[0] < 1 else x @ x], "workers": 2},
        {"fun": lambda x: masked_left(x[np.newaxis])},
    ],
)
def test_a_masked_value_is_a_failed_one(keywords):
    expected = run(lambda x: np.nan if x[0] < 1 else sphere(x))
    np.testing.assert_array_equal(run(**{"fun": masked_left, **keywords}).x, expected.x)


def test_masks_and_arrays_of_one_with_several_objectives_and_in_tell():
    expected = run(lambda x: two_spheres(x) * (np.nan if x[0] < 1 else 1), method="gde3").x
    for fun in (
        lambda x: masked_left(x, two_spheres)[np.newaxis],
        lambda x: (masked_left(x), two_spheres(x)[1:]),
    ):
        np.testing.assert_array_equal(run(fun, method="gde3").x, expected)
    opt = dc.optimizer("gde3", BOX, max_evals=500, seed=1)
    while not opt.done:
        opt.tell(masked_left(opt.ask(), two_spheres))
    np.testing.assert_array_equal(opt.result().x, expected)


class Guess:
    def __init__(self, lower, upper, max_evals, rng):
        self.points = rng.uniform(lower, upper, (50, len(lower)))

    def ask(self):
        return self.points

    def tell(self, values):
        pass


@pytest.mark.parametrize("method", ["de", "ande", "gde3", Guess])
def test_all_that_a_run_gives_prints_and_displays_briefly(method):
    problem = dc.problem("dtlz", 2, n_objectives=5) if method == "gde3" else dc.problem("yao", 1)
    seen, opt = [], dc.optimizer(method, problem)
    result = run(problem, None, method=method)
    stopped = run(problem, None, method=method, callback=lambda so_far: not seen.append(so_far))
    for item in (result, stopped, *seen, opt, opt.method, problem):
        assert DisplayFormatter().format(item)[0] == {"text/plain": repr(item)}
        assert len(str(item)) < 1000 and " at 0x" not in str(item)
    assert all(f"{name}: " in str(result) for name in result)
    assert getattr(method, "__name__", method).lower() in repr(opt).lower()


def test_the_driver_loads_without_the_slow_imports():
    slow = "scipy.optimize", "scipy.spatial", "pandas"
    code = (
        f"import sys, decenter as dc; dc.minimize, dc.igd; assert not sys.modules.keys() & {slow}"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_history_has_the_competitions_budgets_and_does_not_grow():
    assert {120_000, 600_000, 3_000_000} <= set(checkpoints(4_100_000))
    assert len(checkpoints(10**12)) < 90


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"method": "dcd"}, ValueError, "did you mean 'dcde'.*choices are: .*cde"),
        ({"popsize": 9}, TypeError, "no option 'popsize'.*take population_size"),
        ({"max_eval": 9}, TypeError, "did you mean 'max_evals'"),
        ({"method": sphere}, TypeError, "a name, or a class"),
        ({"x0": [0, 0]}, ValueError, "x0 needs 4 variables"),
        ({"x0": [0, 0, 4, 0]}, ValueError, r"variable 2 is 4.0, outside \(-5.0, 3.0\)"),
        ({"x0": [0, np.nan, 0, 0]}, ValueError, "variable 1 is nan"),
        ({"x0": np.ma.masked_equal([0, 1, 0, 0], 1)}, TypeError, "x0 .* is masked"),
        ({"bounds": np.ma.masked_equal(BOX, 3)}, TypeError, "bounds .* is masked"),
        ({"bounds": list(np.ma.masked_equal(BOX, 3))}, TypeError, "bounds .* is masked"),
        ({"bounds": [(0, np.ma.masked)]}, TypeError, "bounds .* is masked"),
        ({"fun": lambda x: x[: 1 + (x[0] > 0)]}, TypeError, "values must be an array"),
        ({"workers": 0}, ValueError, "workers must be at least 1"),
        ({"workers": 2, "args": threading.Lock()}, TypeError, "that pickle"),
        ({"fun": dc.problem("yao", 7, dim=4), "workers": 2}, ValueError, "noise in order"),
        ({"bounds": np.broadcast_to([0, 1], (10**11, 2))}, ValueError, "GB of memory"),
        ({"max_evals": 10**400}, ValueError, "max_evals must be between"),
        ({"strategy": "rand1bin"}, ValueError, "rand/1, best/1"),
        ({"population_size": 3}, ValueError, "population_size must be at least 4"),
        ({"method": "cde", "population_size": 5}, ValueError, "at least 6"),
        ({"method": "dcde", "scheme": 6}, ValueError, "scheme must be between 1 and 5"),
        ({"CR": np.nan}, ValueError, "CR must be between 0 and 1"),
        ({"F": "0.5"}, TypeError, "F must be a number"),
        ({"max_evals": 49}, ValueError, "first population"),
        ({"max_evals": 100.5}, ValueError, "whole number"),
        ({"seed": -1}, ValueError, "seed must be at least 0"),
        ({"bounds": None}, TypeError, "bounds are needed"),
        ({"bounds": (0, 1)}, ValueError, "pair per variable"),
        ({"bounds": [(0, 1), (2, 1)]}, ValueError, "variable 1 are reversed"),
        ({"bounds": [(0, np.inf)]}, ValueError, "finite range"),
        ({"bounds": [(np.nan, 1)]}, ValueError, "finite range"),
        ({"bounds": [(0, None)]}, TypeError, "bounds must be"),
        ({"fun": dc.problem("cec2013lsgo", 1)}, ValueError, "bounds have 4 variables"),
        ({"fun": lambda x: x}, ValueError, r"one value for each.*\(50, 4\)"),
        ({"fun": lambda x: None}, TypeError, "NoneType"),
        ({"fun": lambda x: 1j}, TypeError, "real numbers"),
        ({"fun": lambda x: x.sum(axis=0), "vectorized": True}, ValueError, r"rows"),
    ],
)
def test_bad_input_names_its_cause(keywords, error, message):
    with pytest.raises(error, match=message):
        run(**keywords)


def test_ask_and_tell_survive_misuse():
    opt = dc.optimizer("de", BOX, max_evals=500, seed=1)
    with pytest.raises(RuntimeError, match="ask"):
        opt.tell([1.0])
    with pytest.raises(RuntimeError, match="nothing is evaluated"):
        opt.result()
    while not opt.done:
        opt.ask()[:] = 0
        with pytest.raises(ValueError, match="50 points"):
            opt.tell([1.0])
        opt.tell(sphere(opt.ask()))
    np.testing.assert_array_equal(opt.result().x, run().x)
    with pytest.raises(RuntimeError, match="spent"):
        opt.ask()


def test_the_defaults_suit_the_problem():
    result = dc.minimize(sphere, [(-5, 3)] * 2, seed=1)
    assert (result.nfev, result.fun < 1e-12) == (20_000, True)
    front = dc.minimize(problem := dc.problem("zdt", 1, dim=2), seed=1).fun
    assert dc.igd(front, problem.pareto_front()) < 0.01


def test_scipys_ways_to_give_a_seed_and_one_range_for_all():
    first, again = (run(seed=np.random.default_rng(3)) for _ in range(2))
    assert first.fun == again.fun != run(seed=np.random.default_rng(4)).fun
    np.testing.assert_array_equal(run(bounds=Bounds(-5, 3), x0=[1] * 4).x, run(x0=[1] * 4).x)


def test_progress_shows_the_count_and_the_best_and_only_on_request(capsys):
    result = run()
    assert capsys.readouterr().err == ""
    run(progress=True)
    assert f"best {result.fun:.6g}" in capsys.readouterr().err.split("500/500")[-1]


@pytest.mark.parametrize("workers", [1, 2])
def test_the_functions_exception_arrives_as_it_was(workers):
    class Diverged(Exception):
        def __init__(self, step, cause):
            super().__init__(f"step {step}: {cause}")
            self.step = step

    def fail(x, error):
        raise error()

    with pytest.raises(Diverged, match=r"^step 7: too stiff$") as caught:
        run(fail, args=lambda: Diverged(7, "too stiff"), workers=workers)
    assert caught.value.step == 7
    with pytest.raises(StopIteration):  # from a callback it would only stop the run
        run(fail, args=StopIteration, workers=workers)


def test_workers_are_other_processes_and_end_with_the_run():
    seen = set()
    run(lambda x: os.getpid(), workers=2, max_evals=50, callback=lambda r: seen.add(int(r.fun)))
    assert os.getpid() not in seen
    assert [psutil.pid_exists(pid) for pid in seen] == [False]


def test_a_problem_beyond_the_memory_is_refused():
    with pytest.raises(ValueError, match="GB of memory"):
        dc.problem("yao", 1, dim=1e11)
