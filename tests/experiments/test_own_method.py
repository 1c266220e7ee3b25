"""A user's class in `minimize`, in a study, and in the store."""

import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import decenter as dc
from decenter.algorithms import DE
from decenter.compare import run_study, write_ranking
from decenter.experiments.own_code import UNKNOWN, stored_name
from decenter.experiments.store import Store
from decenter.experiments.verify import verify
from helpers import sphere

SOURCE = """
import numpy as np
SIZE = 20

def around(x, step, rng):
    return x + step * rng.normal(size=(SIZE, len(x)))

class Climber:
    def __init__(self, lower, upper, max_evals, rng, step=0.01):
        self.box, self.rng, self.step = (lower, upper), rng, step * (upper - lower)
        self.x, self.value = rng.uniform(lower, upper), np.inf

    def ask(self):
        self.points = np.clip(around(self.x, self.step, self.rng), *self.box)
        return self.points

    def tell(self, values):
        if values.min() <= self.value:
            self.x, self.value = self.points[values.argmin()], values.min()
"""


def defined(source=SOURCE):
    """As in a notebook, where a class has no file."""
    names = {"__name__": "__main__"}
    exec(source, names)
    return names["Climber"]


def test_it_minimises_and_repeats_with_its_seed():
    def run(**keywords):
        return dc.minimize(sphere, [(-5, 3)] * 2, method=defined(), max_evals=2010, **keywords)

    assert run(seed=1).fun == run(seed=1).fun < 1e-3
    assert run(seed=1).fun not in (run(seed=2).fun, run(seed=1, step=0.02).fun)
    assert run(integrality=True, step=0.2, seed=1).x.tolist() == [0, 0]


def test_a_subclass_of_ours_is_a_method_too():
    class Same(DE):
        pass

    runs = [dc.minimize(sphere, [(0, 1)], method=m, max_evals=99, seed=1) for m in (Same, "de")]
    assert runs[0].fun == runs[1].fun


def test_a_front_makes_it_a_method_for_several_objectives():
    class LastBatch(defined()):
        def tell(self, values):
            self.values = values

        def front(self):
            return self.points, self.values

    problem = dc.problem("zdt", 1)
    result = dc.minimize(problem, method=LastBatch, max_evals=90, seed=1)
    np.testing.assert_array_equal(problem(result.x), result.fun)
    with pytest.raises(ValueError, match=r"Climber is for one.*with a function front"):
        dc.minimize(problem, method=defined())


@pytest.mark.parametrize(
    ("old", "new", "error", "message"),
    [
        ("def tell", "def told", TypeError, r"needs a function tell\(\)"),
        (", max_evals, rng, step=0.01", "", TypeError, r"must take \(lower, upper, max_evals"),
        ("return self.points", "return self.points[0]", ValueError, r"rows of 2.*shape \(2,\)"),
        ("return self.points", "return self.points[:0]", ValueError, r"shape \(0, 2\)"),
        ("return self.points", "return self.points + 9", ValueError, "left the box"),
        ("return self.points", "return self.points * np.nan", ValueError, "point 0 is nan"),
        ("return self.points", "pass", TypeError, r"Climber.ask\(\)"),
    ],
)
def test_a_mistake_in_the_class_is_named(old, new, error, message):
    with pytest.raises(error, match=message):
        dc.minimize(sphere, [(-5, 3)] * 2, method=defined(SOURCE.replace(old, new)))


@pytest.mark.parametrize(
    ("old", "new"),
    [("SIZE = 20", "SIZE = 21"), ("x + step", "x - step"), ("<=", "<"), ("0.01", "0.02")],
)
def test_an_edit_gives_another_name_and_a_comment_does_not(old, new):
    name = stored_name(defined())
    assert stored_name(defined("# a remark\n" + SOURCE)) == name
    assert stored_name(defined(SOURCE.replace(old, new))) != name


HOLDERS = {  # ways to keep the size of a batch, and to read it
    "namespace": ("from types import SimpleNamespace; S = SimpleNamespace(n=20)", "S.n"),
    "dataclass": ("import dataclasses; S = dataclasses.make_dataclass('C', ['n'])(20)", "S.n"),
    "scalar": ("S = np.int64(20)", "S"),
    "set": ("S = {20, 'a', 'b'}", "max(S - {'a', 'b'})"),
    "closure": ("S = (lambda n: lambda: n)(20)", "S()"),
    "numba": ("import numba; S = numba.njit(lambda: 20)", "S()"),
}


def holding(kind):
    definition, reading = HOLDERS[kind]
    return SOURCE.replace("SIZE = 20", definition).replace("SIZE", reading)


@pytest.mark.parametrize("kind", HOLDERS)
def test_an_edit_to_whatever_the_class_reads_gives_another_name(kind):
    names = [stored_name(defined(holding(kind).replace("20", n))) for n in ("20", "20", "21")]
    assert names[0] == names[1] != names[2]
    assert UNKNOWN not in names[0]


def test_the_name_is_the_same_in_every_process():
    code = f"from {stored_name.__module__} import *{holding('set')}print(stored_name(Climber))"
    command = [sys.executable, "-c", code]
    names = {subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": k}) for k in "12"}
    assert len(names) == 1


def test_an_edit_to_a_global_a_module_or_a_file_gives_the_runs_of_the_edit(tmp_path, monkeypatch):
    (tmp_path / "my_helpers.py").write_text("def scale(): return 1.0")
    (file := tmp_path / "factor.txt").write_text("1")
    monkeypatch.syspath_prepend(tmp_path)
    factors = f"my_helpers.scale() * np.loadtxt({str(file)!r}) * step * rng"
    climber = defined("import my_helpers" + SOURCE.replace("step * rng", factors))
    names, problem = climber.ask.__globals__, dc.problem("yao", 1, dim=3)
    study, found = dc.Study(problems=[problem], methods=[climber], max_evals=200, runs=1), set()
    for edit in [
        lambda: None,
        lambda: names.update(SIZE=10),
        lambda: setattr(names["my_helpers"], "scale", lambda: 0.5),
        lambda: file.write_text("0.5"),
    ]:
        edit()
        found.add(error := study.run(store=tmp_path / "runs", workers=1).errors["error"].item())
        assert error == dc.minimize(problem, method=climber, max_evals=200, seed=1).fun
    assert len(found) == 4


def test_a_method_that_does_not_repeat_is_computed_anew_and_says_so(tmp_path, caplog):
    unseeded = defined(SOURCE.replace("rng.normal", "np.random.default_rng().normal"))
    study = dc.Study(suite="yao", functions=[1], methods=[unseeded], max_evals=99, runs=1)
    assert len({study.run(store=tmp_path, workers=1).errors["error"].item() for _ in "12"}) == 2
    assert "The runs of Climber are computed anew" in caplog.text


def test_in_a_study_it_runs_once_and_is_ranked_against_the_stored_runs(tmp_path):
    store, methods = tmp_path / "runs", {"mine": {"method": defined(), "step": 0.02}}
    results = run_study("jade-10", methods, runs=2, functions=[1, 5], store=store, workers=1)
    assert results.methods == ["mine", "JADE", "JADE no archive"]
    assert [len(results.runs[5, method]) for method in results.methods] == [2, 10, 10]
    problem = dc.problem("cec2017", 5, dim=10)
    direct = dc.minimize(problem, method=defined(), step=0.02, max_evals=1e5, seed=2)
    assert results.errors_of(5, "mine")[2] == direct.fun - problem.optimum

    files = sorted(store.rglob("*.parquet"))
    again = run_study("jade-10", methods, runs=2, functions=[1, 5], store=store)
    assert (sorted(store.rglob("*.parquet")), again.runs) == (files, results.runs)
    assert {run.cell.code for _, run in Store(store).everything()} == {None}
    assert verify(Store(store)).replayed == 0

    write_ranking(results.errors, ["mine"], tmp_path, "mine")
    assert pd.read_csv(tmp_path / "mine-ranks.csv")["method"].iloc[-1] == "mine"


@pytest.mark.parametrize(
    ("methods", "error", "message"),
    [
        (defined(), TypeError, "must be a dict"),
        ({"JADE": "de"}, ValueError, "another label"),
        ({"mine": {"step": 1}}, ValueError, "must include 'method'"),
        ({"mine": {"method": defined(), "stride": 1}}, TypeError, "stride"),
        ({"mine": {"method": defined(), "step": np.ones(10)}}, TypeError, "must be plain"),
    ],
)
def test_a_study_refuses_before_any_work(methods, error, message, tmp_path):
    with pytest.raises(error, match=message):
        run_study("jade-10", methods, store=tmp_path / "runs")
    assert not (tmp_path / "runs").exists()
