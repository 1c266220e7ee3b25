"""Problems of other libraries here, and ours there. Each library judges the result itself."""

import ioh
import numpy as np
import pymoo.optimize
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.indicators.igd import IGD
from pymoo.problems import get_problem
from scipy.optimize import differential_evolution

import decenter as dc


def test_pymoo_with_one_objective_and_with_two():
    sphere, zdt1 = get_problem("sphere", n_var=3), get_problem("zdt1", n_var=4)
    np.testing.assert_allclose(dc.minimize(sphere, seed=1).x, 0.5, atol=1e-6)
    result = dc.minimize(zdt1, max_evals=10_000, seed=1)
    np.testing.assert_array_equal(zdt1.evaluate(result.x), result.fun)
    assert IGD(zdt1.pareto_front())(result.fun) < 0.01
    with pytest.raises(ValueError, match="ZDT1 has 2 objectives, but de is for one"):
        dc.minimize(zdt1, method="de")


@pytest.mark.parametrize("name", ["g6", "g11"])  # with inequalities, and with an equality
def test_pymoo_brings_its_constraints(name):
    problem = get_problem(name)
    result = dc.minimize(problem, max_evals=8000, polish=True, seed=1)
    assert result.fun == pytest.approx(problem.pareto_front().item(), abs=2e-4)
    G, H = problem.evaluate(result.x, return_values_of=["G", "H"])
    assert result.maxcv == max(0, *G, *abs(H)) <= 1e-4 * len(H)


def test_pymoo_with_constraints_and_two_objectives():
    problem = get_problem("tnk")
    result = dc.minimize(problem, max_evals=3000, seed=1)
    F, G = problem.evaluate(result.x, return_values_of=["F", "G"])
    np.testing.assert_array_equal(F, result.fun)
    assert len(F) > 30 and G.max() <= 0 == result.maxcv


def test_pygmo_wrapped_or_not_and_with_integers():
    pygmo = pytest.importorskip("pygmo")
    wrapped = pygmo.problem(pygmo.rosenbrock(2))
    result = dc.minimize(wrapped, seed=1)
    np.testing.assert_allclose(result.x, 1, atol=1e-3)
    assert wrapped.get_fevals() == result.nfev
    assert dc.minimize(pygmo.rosenbrock(2), seed=1).fun == result.fun
    assert dc.minimize(pygmo.zdt(1, 3), max_evals=1200).fun.shape[1] == 2
    mixed = dc.minimize(pygmo.minlp_rastrigin(1, 2), max_evals=200, seed=1).x
    assert (mixed % 1 == 0).tolist() == [False, True, True]
    wrapped = pygmo.problem(known := pygmo.hock_schittkowski_71())
    result = dc.minimize(wrapped, max_evals=5000, polish=True, seed=1)
    np.testing.assert_allclose(result.x, known.best_known(), atol=1e-3)
    assert wrapped.get_fevals() == result.nfev


def test_ioh_counts_the_same_run_and_a_maximum_is_sought_as_one():
    problem = ioh.get_problem(1, instance=1, dimension=3)
    result = dc.minimize(problem, seed=1)
    assert (problem.state.evaluations, problem.state.current_best.y) == (result.nfev, result.fun)
    np.testing.assert_allclose(result.x, problem.optimum.x, atol=1e-5)
    one_max = ioh.get_problem("OneMax", 1, 8, ioh.ProblemClass.PBO)
    assert dc.minimize(one_max, max_evals=3000, seed=1).fun == -8


@pytest.mark.parametrize("enforced", ["HIDDEN", "SOFT", "HARD"])
def test_ioh_brings_its_constraints(enforced):
    problem = ioh.get_problem(1, instance=1, dimension=2)
    problem.enforce_bounds()
    assert dc.minimize(problem, max_evals=100).success  # its own box is no constraint
    how = getattr(ioh.ConstraintEnforcement, enforced)
    problem.add_constraint(ioh.RealConstraint(lambda x: max(x[0], 0), enforced=how))
    result = dc.minimize(problem, method="de", max_evals=4000, seed=1)
    assert problem.optimum.x[0] > 0.2 and problem.state.evaluations == 4100
    np.testing.assert_allclose(result.x, [0, problem.optimum.x[1]], atol=1e-3)


def test_of_iohs_graph_problems_only_max_cut_is_free_of_constraints():
    cut, cover = (ioh.get_problem(n, problem_class=ioh.ProblemClass.GRAPH) for n in (2000, 2100))
    assert dc.minimize(cut, max_evals=100, seed=1).fun < 0
    assert dc.minimize(cover, max_evals=100, seed=1).maxcv > 100  # of half its nodes, 10 may stay


@pytest.mark.parametrize("vtype", [int, np.int32, np.bool_])
def test_pymoos_integers_stay_whole(vtype):
    problem = get_problem("sphere", n_var=3)
    problem.vtype = vtype
    assert dc.minimize(problem, max_evals=200, seed=1).fun == 3 * 0.5**2


def test_ours_in_scipy():
    problem = dc.problem("yao", 16)
    result = differential_evolution(problem, problem.bounds, rng=1)
    assert result.fun == pytest.approx(problem.optimum, abs=1e-6)


def test_ours_in_pymoo():
    one, two = dc.problem("yao", 16), dc.problem("zdt", 1, dim=3)
    result = pymoo.optimize.minimize(dc.as_pymoo(one), DE(), ("n_gen", 40), seed=1)
    assert result.F[0] == pytest.approx(one.optimum, abs=1e-3)
    problem = dc.as_pymoo(two)
    result = pymoo.optimize.minimize(problem, NSGA2(), ("n_gen", 40), seed=1)
    assert IGD(problem.pareto_front())(result.F) < 0.02
