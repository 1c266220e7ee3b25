"""Each peer visits the points that it visits when called directly, and no more than the budget."""

import gc
import subprocess
import sys
import weakref
from importlib.metadata import PackageNotFoundError

import cma
import numpy as np
import pytest
import scipy.optimize
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.optimize import minimize as pymoo_minimize
from pymoo.problems import get_problem
from pymoo.util.ref_dirs import get_reference_directions

import decenter as dc
from decenter import peers
from decenter.experiments.own_code import stored_name
from decenter.peers import adapter
from helpers import sphere, two_spheres

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:pymoo")
BOX = [(-2.0, 3.0), (-1.0, 9.0), (0.5, 2.0)]
DIRECTIONS = get_reference_directions("das-dennis", 3, n_partitions=4)
ALL = {
    "de": peers.differential_evolution(popsize=4),
    "annealing": peers.dual_annealing(),
    "pycma": peers.pycma(),
    "ga": peers.pymoo(GA(pop_size=20)),
}


class Watched(list):
    def __call__(self, x):
        self.append(x.tolist())
        return scipy.optimize.rosen(x)


@pytest.mark.parametrize("x0", [None, [1.0, 2.0, 1.0]])
@pytest.mark.parametrize(
    ("name", "settings"),
    [("differential_evolution", {"popsize": 4, "maxiter": 5}), ("dual_annealing", {"maxiter": 9})],
)
def test_scipy_directly_and_then_anew(name, settings, x0):
    ours, theirs = Watched(), Watched([x0] if x0 else [])
    method = getattr(peers, name)(**settings)
    result = dc.minimize(ours, BOX, method=method, max_evals=901, seed=1, x0=x0)
    for start in range(int(result.records["starts"])):
        seed = int(result.records["first seed"]) + start
        getattr(scipy.optimize, name)(theirs, BOX, rng=seed, x0=None if start else x0, **settings)
    assert result.records["starts"] > 1
    assert len(ours) == 901 and ours == theirs[:901]


def test_pycma_directly_and_then_with_twice_the_population():
    ours, theirs, (lower, upper) = Watched(), Watched(), np.transpose(BOX)
    before = np.random.get_state()[1].copy()  # noqa: NPY002
    result = dc.minimize(ours, BOX, method=peers.pycma(0.1, maxiter=20), max_evals=400, seed=1)
    assert np.array_equal(np.random.get_state()[1], before)  # noqa: NPY002
    for start, size in enumerate([7, 14]):
        seed = int(result.records["first seed"]) + start
        options = {"bounds": [lower, upper], "CMA_stds": upper - lower, "seed": seed, "verbose": -9}
        options |= {"popsize": size, "maxiter": 20}
        x0 = np.random.default_rng(seed).uniform(lower, upper)
        cma.CMAEvolutionStrategy(x0, 0.1, options).optimize(theirs)
    assert len(ours) == 400 and ours == theirs[:400]


@pytest.mark.parametrize(
    ("algorithm", "name"),
    [
        (GA(pop_size=15), "ackley"),
        (NSGA2(pop_size=15), "zdt1"),
        (NSGA2(pop_size=15), "dtlz2"),
        (NSGA3(DIRECTIONS), "dtlz2"),
        (MOEAD(DIRECTIONS, n_neighbors=5), "dtlz2"),
    ],
)
def test_pymoo_directly(algorithm, name):
    problem = get_problem(name)
    ours = dc.minimize(problem, method=peers.pymoo(algorithm), max_evals=150, seed=1)
    theirs = pymoo_minimize(
        problem, algorithm, ("n_eval", 150), seed=int(ours.records["first seed"])
    )
    assert np.array_equal(*(np.unique(np.atleast_1d(f), axis=0) for f in (ours.fun, theirs.F)))


@pytest.mark.parametrize("max_evals", [7, 50])
def test_a_front_holds_only_points_with_their_true_values(max_evals):
    def fails_at_times(x):
        return two_spheres(x) if x[0] < 2 else [np.nan, 0]

    method = peers.pymoo(NSGA2(pop_size=20))
    result = dc.minimize(fails_at_times, BOX, method=method, max_evals=max_evals, seed=1)
    assert len(result.x) and np.array_equal(result.fun, [fails_at_times(x) for x in result.x])


def test_workers_give_the_runs_of_minimize_and_a_second_study_finds_them(tmp_path):
    given = {"problems": {"f": (sphere, BOX)}, "max_evals": 101, "runs": 2}
    errors = dc.Study(methods=ALL, **given).run(store=tmp_path, workers=2).errors
    for _, label, seed, error in errors.to_numpy():
        assert error == dc.minimize(sphere, BOX, method=ALL[label], max_evals=101, seed=seed).fun
    files = sorted(tmp_path.rglob("*.parquet"))
    dc.Study(methods={"again": peers.pymoo(GA(pop_size=20))}, **given).run(store=tmp_path)
    assert sorted(tmp_path.rglob("*.parquet")) == files


def test_the_name_has_the_settings_and_the_version_and_outlasts_the_process(monkeypatch):
    def names(size):
        methods = peers.pycma(popsize=size), peers.pymoo(NSGA2(pop_size=size))
        return [stored_name(method) for method in methods]

    code = """from pymoo.algorithms.moo.nsga2 import NSGA2
from decenter import peers
from decenter.experiments.own_code import stored_name
print(stored_name(peers.pycma(popsize=8)), stored_name(peers.pymoo(NSGA2(pop_size=8))))"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == names(8)
    old = names(8) + names(9)
    monkeypatch.setattr(adapter, "version", lambda _: "99")
    assert len({*old, *names(8)}) == 6
    with pytest.raises(ValueError, match="every worker needs cma"):
        dc.optimizer(ALL["pycma"], BOX)


@pytest.mark.parametrize("label", ALL)
def test_a_peer_that_was_cut_off_is_freed(label):
    run = dc.optimizer(ALL[label], BOX, max_evals=99, seed=1)
    run.tell([sphere(x) for x in run.ask()])
    search = weakref.ref(run.method._search)
    del run
    gc.collect()
    assert search() is None


def test_a_missing_package_names_the_extra(monkeypatch):
    def lacking(name):
        raise PackageNotFoundError(name)

    monkeypatch.setattr(adapter, "version", lacking)
    for make in (peers.pycma, peers.dual_annealing, lambda: peers.pymoo(None)):
        with pytest.raises(ImportError, match=r"greenlet is missing.*\[peers\]"):
            make()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: peers.pymoo(NSGA2), "fresh algorithm"),
        (lambda: peers.pycma(seed=3), "give seed to"),
        (lambda: peers.pycma(sigma0=7), "sigma0"),
        (lambda: peers.dual_annealing(popsize=3), "popsize"),
        (lambda: peers.pymoo(NSGA2()), "is for several"),
    ],
)
def test_a_mistake_is_named_before_any_work(make, message, tmp_path):
    with pytest.raises((TypeError, ValueError), match=message):
        given = {"problems": [dc.problem("yao", 1)], "max_evals": 99, "runs": 1}
        dc.Study(methods={"peer": make()}, **given).run(store=tmp_path / "runs")
    assert not (tmp_path / "runs").exists()
