"""Sorting, crowding, archives and IGD, against brute force and against moocore."""

import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import decenter as dc
from decenter.algorithms.multiobjective.mojade_adaptive import thin_by_neighbours
from decenter.algorithms.multiobjective.mopc import maximin
from decenter.parts import pareto
from decenter.parts.archive import Archive
from decenter.parts.decomposition import representatives


@st.composite
def tables(draw):
    """Few distinct levels give many ties and duplicates."""
    shape = draw(st.integers(4, 40)), draw(st.integers(2, 4))
    rng = np.random.default_rng(draw(st.integers(0, 1000)))
    return rng.integers(draw(st.sampled_from([2, 5, 10**6])), size=shape).astype(float)


def dominated(values):
    a, b = values[:, None], values[None]
    return ((a <= b).all(axis=2) & (a < b).any(axis=2)).any(axis=0)


def crowding(values):
    distances = np.zeros(len(values))
    for column in values.T:
        order = column.argsort(kind="stable")
        distances[order[1:-1]] += (column[order[2:]] - column[order[:-2]]) / (np.ptp(column) or 1)
        distances[order[[0, -1]]] = np.inf
    return distances


@given(tables())
def test_fronts_are_peeled_one_after_another(values):
    numbers = pareto.front_numbers(values)
    for front in range(numbers.max() + 1):
        left = numbers >= front
        np.testing.assert_array_equal(numbers[left] > front, dominated(values[left]))
    ranks = moocore.pareto_rank(values)
    np.testing.assert_array_equal(numbers, ranks - ranks.min())


@given(tables())
def test_the_first_front_has_each_point_once(values):
    np.testing.assert_array_equal(
        values[pareto.first_front(values)], np.unique(values[~dominated(values)], axis=0)
    )


@given(tables(), st.integers(1, 40))
def test_survivors_are_whole_fronts_and_one_thinned_point_by_point(values, count):
    count, numbers = min(count, len(values)), pareto.front_numbers(values)
    last = np.sort(numbers)[count - 1]
    safe, border = np.flatnonzero(numbers < last).tolist(), np.flatnonzero(numbers == last).tolist()
    while len(safe + border) > count:
        border.pop(crowding(values[border]).argmin())
    assert pareto.survivors(values, count).tolist() == sorted(safe + border)


@given(tables(), st.integers(4, 40))
def test_thinning_by_nearest_neighbours(values, count):
    count = min(count, len(values))
    left, k = list(range(len(values))), min(2 * (values.shape[1] - 1), count - 1)
    while True:
        squares = np.square(values[left, None] - values[left]).sum(axis=2)
        with np.errstate(divide="ignore"):
            spacing = np.log(np.sort(squares, axis=1)[:, 1 : k + 1]).cumsum(axis=1)[:, -1] / 2
        if len(left) == count:
            break
        left.pop(spacing.argmin())
    alive = np.ones(len(values), dtype=bool)
    np.testing.assert_allclose(
        thin_by_neighbours(values, alive, alive.copy(), count)[left], spacing
    )
    assert np.flatnonzero(alive).tolist() == left


@given(tables(), st.integers(1, 9))
def test_an_archive_with_room_keeps_exactly_the_non_dominated(values, patience):
    archive = Archive(100, patience)
    for rows in np.array_split(values, 3):
        archive.add(-rows, rows)
    points, kept = archive.contents()
    np.testing.assert_array_equal(kept, np.unique(moocore.filter_dominated(values), axis=0))
    np.testing.assert_array_equal(points, -kept)


def test_a_full_archive_drops_the_most_crowded():
    line, archive = np.array([(0.0, 10), (1, 9), (1.5, 8.5), (5, 5), (10, 0)]), Archive(4)
    archive.add(line, line)
    assert archive.contents()[1][:, 0].tolist() == [0, 1.5, 5, 10]


@given(tables())
def test_maximin_is_equation_3_12(values):
    margins = (values[:, None] - values[None]).min(axis=2)
    margins[(values[:, None] == values[None]).all(axis=2)] = -np.inf
    np.testing.assert_array_equal(maximin(values.T.copy(), 3), margins.max(axis=1)[:3])


def test_representatives_of_a_line_are_even_and_of_a_triangle_far_apart():
    line = np.column_stack([np.linspace(0, 1, 101), np.linspace(1, 0, 101)])
    np.testing.assert_allclose(line[representatives(line, 5), 0], [1, 0.75, 0.5, 0.25, 0])
    triangle = np.vstack([np.random.default_rng(0).dirichlet([5, 5, 5], 50), np.eye(3)])
    assert set(representatives(triangle, 3)) == {50, 51, 52}


def test_igd_worked_out_on_paper():
    front, points = [(0, 4), (3, 0), (9, 8)], [(0, 0), (9, 20)]  # distances of 4, 3 and 12
    assert dc.igd(points, front) == pytest.approx(19 / 3)
    assert dc.igd(points, front, "root") == pytest.approx(13 / 3)
    assert dc.igd(front, points) == pytest.approx((3 + 12) / 2)  # the other way round it is GD


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([(0, 0, 0)], "3 objectives"),
        ([0, 0], "rows"),
        (np.empty((0, 2)), "rows"),
        ([(0, np.nan)], "finite"),
    ],
)
def test_igd_refuses(points, message):
    with pytest.raises(ValueError, match=message):
        dc.igd(points, [(1, 1)])
