"""The groups that values alone reveal, against those that the functions were built from."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import decenter as dc
from decenter.algorithms.large_scale.divided import HeaviestFirst
from decenter.parts.grouping import Grouping
from decenter.problems.constants import constants


def found_by(grouping, fun):
    while not grouping.done:
        grouping.tell(fun(grouping.ask()))
    return {frozenset(group.tolist()) for group in grouping.groups}


def as_published(fun, dim, half_width=1.0, limit=50):
    upper = np.full(dim, half_width)
    return found_by(Grouping(-upper, fun(-upper[None])[0], upper, 0 * upper, limit), fun)


def heaviest_first(fun, dim, half_width=1.0):
    task = dc.optimizer("de", [(-half_width, half_width)] * dim, seed=1)._task
    x = np.random.default_rng(1).uniform(task.lower, task.upper)
    return found_by(HeaviestFirst(task, x, fun(x[None])[0]), fun)


def squared_sums(groups, weights=None):
    weights = weights or [1] * len(groups)
    return lambda x: sum(w * x[:, g].sum(axis=1) ** 2 for g, w in zip(groups, weights, strict=True))


@pytest.mark.parametrize("find", [as_published, heaviest_first])
@given(labels=st.lists(st.integers(0, 8), min_size=1, max_size=40))
def test_any_partition_is_found(find, labels):
    groups = [np.flatnonzero(np.equal(labels, label)) for label in set(labels)]
    assert find(squared_sums(groups), len(labels)) == set(map(frozenset, groups))


@pytest.mark.parametrize("find", [as_published, heaviest_first])
@pytest.mark.parametrize(
    ("suite", "function", "sizes"),
    [
        *(("cec2013lsgo", function, None) for function in (4, 7, 9)),
        ("cec2010lsgo", 9, [50] * 10),
        ("cec2010lsgo", 18, [50] * 20),  # each is a chain
    ],
)
def test_the_suites_true_groups(find, suite, function, sizes):
    problem, data = dc.problem(suite, function), constants(suite, function)
    *joint, lone = np.split(data["permutation"], np.cumsum(sizes or data["sizes"]))
    true = {frozenset(group.tolist()) for group in [*joint, *lone[:, None]]}
    assert find(problem, 1000, problem.upper[0]) == true


def test_the_limit_cuts_a_chain():
    chain = squared_sums([[j, j + 1] for j in range(11)])
    pieces = {frozenset(range(start, start + 4)) for start in (0, 4, 8)}
    assert as_published(chain, 12, limit=4) == pieces


def test_the_heavier_of_two_blocks_keeps_what_they_share():
    blocks = squared_sums([np.arange(40), np.arange(39, 80)], weights=[1, 1e6])
    assert heaviest_first(blocks, 80) == {frozenset(range(39)), frozenset(range(39, 80))}


def test_a_value_that_is_not_finite_proves_no_independence():
    assert as_published(lambda x: np.where(x[:, 0] > 0, np.inf, 0), 3) == {frozenset(range(3))}
