"""Each short cut gives the bits of the full evaluation, and really does less."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import decenter as dc
from decenter._core import optimize
from decenter.algorithms.de.classic import DE
from decenter.problems import incremental

ALL = [dc.problem("cec2013lsgo", f) for f in range(1, 16)]
ALL += [dc.problem("cec2013lsgo", f, ackley="plain") for f in (3, 6, 10)]
ALL += [dc.problem("cec2013lsgo", f, instance=1) for f in (1, 15)]  # only these are out of order
ALL += [dc.problem("cec2010lsgo", f) for f in range(1, 21)]
ABLE = [problem for problem in ALL if hasattr(problem.formula, "incremental")]
WILD = [np.nan, np.inf, -np.inf, 1e308, -1e308, 1e154, 1e6, 0.0, -0.0, 5e-324]

STEPS = st.tuples(
    st.sampled_from([1, 2, 7, 13]),  # rows
    st.sampled_from([0, 1, 2, 30, 200, 201, 900]),  # changed variables
    st.booleans(),  # whether one of them is wild
    st.sampled_from([None, "parent", "itself", "just below", "half", "wild"]),  # what to beat
)


def near_optimum(problem):
    """Where terms cancel, and rounding can leave them below zero."""
    point = np.empty(problem.dim)
    for part in problem.formula.formulas:
        point[part.variables] = part.shift
    return point


@pytest.mark.parametrize("problem", ABLE, ids=repr)
@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.integers(0, 2**32), st.sampled_from([1.0, 1e-9, 0.0]), st.lists(STEPS, min_size=6))
def test_any_series_of_batches_gets_the_full_values(problem, seed, spread, steps):
    rng, quick = np.random.default_rng(seed), problem.formula.incremental()
    width = spread * problem.upper[0]
    parents = near_optimum(problem) + rng.uniform(-width, width, (13, problem.dim))
    quick(parents)
    for rows, changes, wild, bar in steps:
        trials = parents[:rows].copy()
        for trial in trials:
            chosen = rng.choice(problem.dim, changes, replace=False)
            if rng.random() < 0.5:  # a run, as in exponential crossover
                chosen = (rng.integers(problem.dim) + np.arange(changes)) % problem.dim
            trial[chosen] += rng.uniform(-width, width, changes)
            trial[chosen[: int(wild)]] = rng.choice(WILD)
        with np.errstate(all="ignore"):
            true, old = problem(trials), problem(parents[:rows])
            bars = {"parent": old, "itself": true, "just below": np.nextafter(true, -np.inf)}
            to_beat = (bars | {"half": true / 2, "wild": rng.choice(WILD, rows)}).get(bar)
        quick._in_vain = 0  # or it would leave some batches to the full formula
        values = quick(trials, to_beat)
        lost = np.zeros(rows, bool) if to_beat is None else ~(true <= to_beat)
        np.testing.assert_array_equal(np.where(lost & (values == np.inf), true, values), true)
        better = ~lost & (true < np.inf)
        parents[:rows][better] = trials[better]


@pytest.fixture
def work(monkeypatch):
    """The number of terms that each call computed."""
    counts, evaluate = [], incremental._evaluate
    monkeypatch.setattr(
        incremental, "_evaluate", lambda *a: counts.append(evaluate(*a)) or counts[-1]
    )
    monkeypatch.setattr(optimize, "_WORTH_A_SHORT_CUT", 0)
    return counts


@pytest.mark.parametrize(
    ("function", "terms"), [(2, {1}), (7, {1, 25, 50, 100}), (8, {25, 50, 100})]
)
def test_one_variable_costs_one_term_or_group(function, terms, work):
    quick, x = dc.problem("cec2013lsgo", function).incremental(), np.zeros(1000)
    quick(x)
    for variable in range(300):
        x[variable] = 1.0
        quick(x)
    assert work[0] == 1000 and set(work[1:]) == terms


def test_a_trial_that_lost_is_forgotten(work):
    quick, parent = dc.problem("cec2013lsgo", 1).incremental().formula, np.zeros((1, 1000))
    value = quick(parent)
    for variable in range(3):
        quick(parent + 1e4 * np.eye(1000)[variable], value)
    assert work == [1000, 1, 1, 1]


def test_batches_that_save_nothing_go_to_the_full_formula_for_a_while(work):
    problem = dc.problem("cec2013lsgo", 1)
    quick, points = problem.incremental(), np.random.default_rng(1).random((105, 2, 1000))
    np.testing.assert_array_equal([quick(batch) for batch in points], list(map(problem, points)))
    assert len(work) == 5


def test_the_single_points_of_a_line_search_do_not_switch_it_off(work):
    quick = dc.problem("cec2013lsgo", 1).incremental()
    for x in np.random.default_rng(1).random((20, 1000)):
        quick(x)
    quick(x + np.eye(1000)[0])
    assert work[-1] == 1


def test_threads_can_share_one_and_it_pickles():
    problem = dc.problem("cec2013lsgo", 13)
    quick = pickle.loads(pickle.dumps(problem.incremental()))
    batches = np.random.default_rng(1).random((200, 9, problem.dim)) < 0.002
    with ThreadPoolExecutor(4) as pool:
        np.testing.assert_array_equal(list(pool.map(quick, batches)), list(map(problem, batches)))


def test_a_problem_without_the_ability_is_its_own_incremental_form():
    problem = dc.problem("yao", 1)
    assert problem.incremental() is problem


@pytest.mark.parametrize(
    ("method", "options"),
    [("de", {"crossover": "exp"}), *((name, {}) for name in dc.methods(1))],
    ids=str,
)
def test_a_run_is_the_same_with_and_without_short_cuts(method, options, work):
    problem, seen = dc.problem("cec2013lsgo", 8), []
    for fun, bounds in ((problem, None), (lambda points: problem(points), problem.bounds)):
        run = dc.minimize(
            fun, bounds, method=method, max_evals=1013, seed=1, vectorized=True, **options
        )
        seen.append((run.x.tobytes(), run.history.tobytes(), run.nfev, repr(run.records)))
    assert seen[0] == seen[1]


def test_our_methods_stop_early_and_a_subclass_gets_true_values(work):
    class Curious(DE):
        def tell(self, values):
            assert np.isfinite(values).all()
            super().tell(values)

    problem = dc.problem("cec2013lsgo", 8)
    ours = dc.minimize(problem, method="de", max_evals=1000, seed=1)
    assert len(work) == 20 and sum(work) < 0.6 * 1000 * 1000
    assert dc.minimize(problem, method=Curious, max_evals=1000, seed=1).fun == ours.fun
