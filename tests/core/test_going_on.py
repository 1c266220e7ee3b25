"""More budget for a finished run, and a checkpoint."""

import subprocess
import sys
import threading

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import LinearConstraint

import decenter as dc
from decenter._core import checkpoint
from helpers import sphere, two_spheres

BOX = [(-3, 4)] * 3
PLANE = LinearConstraint([1, 2, 2], 3, 3)


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setattr(checkpoint, "_PATIENCE", 0)  # every batch is saved, however quick
    return tmp_path / "new folder" / "run.pkl"


def run(fun=sphere, bounds=BOX, **keywords):
    return dc.minimize(fun, bounds, **{"method": "de", "max_evals": 1000, "seed": 1} | keywords)


def finish(opt, fun=sphere):
    batches = []
    while not opt.done:
        batches.append(opt.ask())
        opt.tell(fun(batches[-1]))
    return batches


def assert_same(result, expected):
    np.testing.assert_equal(dict(result), dict(expected))


class Failing:
    """The function, until it has been called so often."""

    def __init__(self, calls, fun=sphere):
        self.left, self.fun = calls, fun

    def __call__(self, x):
        self.left -= 1
        if self.left < 0:
            raise KeyboardInterrupt
        return self.fun(x)


@settings(max_examples=20)
@given(
    method=st.sampled_from(["de", "shade", "pso", "de-center-p"]),
    budget=st.integers(100, 400),
    more=st.lists(st.integers(1, 150), min_size=1, max_size=3),
)
def test_without_a_schedule_more_budget_is_as_if_it_had_been_there(method, budget, more):
    opt = dc.optimizer(method, BOX, max_evals=budget, seed=1)
    batches = finish(opt)
    for evaluations in more:
        opt.extend(evaluations)
        batches += finish(opt)
    whole = dc.optimizer(method, BOX, max_evals=budget + sum(more), seed=1)
    np.testing.assert_array_equal(np.vstack(batches), np.vstack(finish(whole)))
    assert opt.result().history[-1] == whole.result().history[-1]


@pytest.mark.parametrize("method", dc.methods())
def test_every_method_takes_more_budget(method):
    fun = two_spheres if method in dc.methods(2) else sphere
    opt = dc.optimizer(method, BOX, max_evals=737, seed=1)
    batches = finish(opt, fun)
    opt.extend(1500)
    points, result = np.vstack(batches + finish(opt, fun)), opt.result()
    assert len(points) == result.nfev == 2237
    assert np.all((points >= -3) & (points <= 4))
    best = np.minimum.accumulate(fun(points))
    np.testing.assert_array_equal(result.history["fun"], best[result.history["nfev"] - 1])
    np.testing.assert_array_equal(fun(result.x), result.fun)


@pytest.mark.parametrize("method", dc.methods())
def test_every_method_goes_on_from_a_checkpoint(method, tmp_path):
    fun = two_spheres if method in dc.methods(2) else sphere
    keywords, file = {"fun": fun, "method": method, "vectorized": True}, tmp_path / "run.pkl"
    run(**keywords, checkpoint=file, callback=lambda so_far: so_far.nfev > 300)
    assert_same(run(**keywords, checkpoint=file), run(**keywords))


@pytest.mark.parametrize("calls", [0, 420, 910])  # the last is within the polish
@pytest.mark.parametrize("keywords", [{}, {"constraints": PLANE}, {"method": "ce", "atol": 1e-9}])
def test_an_interrupted_run_ends_as_if_it_had_not_been(file, calls, keywords):
    with pytest.raises(KeyboardInterrupt):
        run(Failing(calls), checkpoint=file, polish=True, **keywords)
    expected = run(polish=True, **keywords)
    repeated = 101  # a batch, and the point by which the function is known
    rest = Failing(expected.nfev - calls + repeated)
    assert_same(run(rest, checkpoint=file, polish=True, **keywords), expected)
    assert_same(run(Failing(1), checkpoint=file, polish=True, **keywords), expected)


KILLED = """
import itertools, sys, time
import decenter as dc
from decenter._core import checkpoint

calls = itertools.count()

def slow(x):
    if next(calls) == 620:
        print("now", flush=True)
        time.sleep(600)
    return (x * x).sum()

checkpoint._PATIENCE = 0
dc.minimize(slow, [(-3, 4)] * 3, method="shade", max_evals=1000, checkpoint=sys.argv[1])
"""


def test_a_killed_run_goes_on_with_the_seed_that_it_drew(file):
    command = [sys.executable, "-c", KILLED, file]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        said = process.stdout.readline()
        process.kill()
    assert said == "now\n"
    result = run(Failing(401), method="shade", seed=None, checkpoint=file)
    assert_same(result, run(method="shade", seed=result.seed))


def test_a_finished_checkpoint_takes_more_budget(file):
    run(checkpoint=file, max_evals=730)
    result = run(Failing(271), checkpoint=file)
    np.testing.assert_array_equal(result.population, run().population)


def test_a_checkpoint_takes_other_ways_to_stop(file):
    assert run(checkpoint=file, max_time=0).nfev == 50
    assert run(checkpoint=file, max_time=0).nfev == 100
    assert_same(run(checkpoint=file, target=0.1), run(target=0.1))
    assert_same(run(checkpoint=file, target=0.01), run(target=0.01))
    assert run(Failing(1), checkpoint=file, target=5).success


def test_a_noisy_function_and_a_local_class_go_on(file):
    class Blind:
        def __init__(self, lower, upper, max_evals, rng):
            self.ask = lambda: rng.uniform(lower, upper, (100, 3))

        def ask(self): ...
        def tell(self, values): ...

    noise = np.random.default_rng(1).random
    for budget in (200, 400):
        assert (
            run(lambda x: noise(), method=Blind, checkpoint=file, max_evals=budget).nfev == budget
        )


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"fun": lambda x: sphere(x) + 1}, "gives other values"),
        ({"seed": 2}, "with seed=1"),
        ({"max_evals": 100}, "larger max_evals=200"),
        ({"F": 0.7}, "differs in the method or its options"),
        ({"bounds": [(-3, 5)] * 3}, "differs in bounds"),
        ({"constraints": PLANE, "x0": [0, 0, 0]}, "differs in x0, constraints"),
    ],
)
def test_another_call_is_refused_and_the_file_stays(file, keywords, message):
    run(checkpoint=file, max_evals=200)
    content = file.read_bytes()
    with pytest.raises(ValueError, match=message):
        run(checkpoint=file, **keywords)
    assert file.read_bytes() == content


@pytest.mark.parametrize("spoil", [lambda _: b"", lambda _: b"my notes", lambda whole: whole[:-9]])
def test_a_damaged_or_foreign_file_is_refused_and_stays(file, spoil):
    run(checkpoint=file, max_evals=50)
    file.write_bytes(content := spoil(file.read_bytes()))
    with pytest.raises(ValueError, match="is damaged, or is no checkpoint"):
        run(Failing(0), checkpoint=file)
    assert file.read_bytes() == content


def test_what_cannot_be_saved_fails_before_any_evaluation(tmp_path):
    class Locked:
        def __init__(self, lower, upper, max_evals, rng):
            self.lock = threading.Lock()

        def ask(self): ...
        def tell(self, values): ...

    with pytest.raises(TypeError, match="a method whose state pickles"):
        run(Failing(0), method=Locked, checkpoint=tmp_path / "run.pkl")
    with pytest.raises(TypeError, match="path of a file"):
        run(Failing(0), checkpoint=True)
    (tmp_path / "plain").touch()
    with pytest.raises(OSError, match="plain"):
        run(Failing(0), checkpoint=tmp_path / "plain" / "run.pkl")
